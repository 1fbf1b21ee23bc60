import type { Fields } from '../mesh/view';
import type { Layout } from './layout';

/** What a sweep of one azimuth reads and adds to. All is by corner, but for the heating and the distributions. */
export interface Sweep {
  /** Starts with each pool's temperature T, then, with normal scattering, the drift u = 3q/(C·v) along x and y. */
  unknowns: Float64Array;
  /** Of an implicit step, 1/s; 0 if steady. */
  rate: number;
  /** By element, W/m³. */
  heating?: Float64Array;
  /** Sums over directions and bands of h − T, laid out like the temperatures. */
  change: Float64Array;
  /** The energy's temperature, and the flux. */
  fields: Fields;
}

/**
 * Solves  s·∇h + (1/Λ + 1/Λ_N)(h − T) + (rate/v)(h − past) = s·u/Λ_N + S/(C·v)  for the rays of one azimuth, by the
 * upwind Galerkin method on discontinuous linear triangles. It is of second order and keeps the diffusion limit.
 * Each element is solved for h − T, which stays accurate in cells that are millions of free paths wide.
 * @param h the distribution, with its ghosts filled
 */
export function sweepAzimuth(
  layout: Layout,
  azimuth: number,
  { unknowns, rate, heating, change, fields }: Sweep,
  h: Float64Array,
  past?: Float64Array,
): void {
  const { slots, upwind, phonons } = layout;
  const { normalX, normalY, areas, media } = layout.mesh;
  const { x, y, weight } = layout.directions.azimuths[azimuth];
  const [rise, fluxX, fluxY] = fields;
  const corners = slots.length;
  const order = layout.order(azimuth);
  for (let n = 0; n < order.length; n++) {
    const e = order[n];
    const rays = layout.rays[media[e]];
    if (rays.diffusive) continue;
    const { count, sines, speeds, collisions, inScattering, inEnergy, inFlux, pools } = rays;
    const c = 3 * e;
    // What leaves by each face, and what enters.
    const out0 = x * normalX[c] + y * normalY[c];
    const out1 = x * normalX[c + 1] + y * normalY[c + 1];
    const out2 = x * normalX[c + 2] + y * normalY[c + 2];
    const in0 = (Math.abs(out0) - out0) / 2;
    const in1 = (Math.abs(out1) - out1) / 2;
    const in2 = (Math.abs(out2) - out2) / 2;
    const half = areas[e] / 2;
    const own = slots[c];
    // from01 is where face 0 reads its value at corner 1.
    const from01 = upwind[2 * c];
    const from02 = upwind[2 * c + 1];
    const from12 = upwind[2 * c + 2];
    const from10 = upwind[2 * c + 3];
    const from20 = upwind[2 * c + 4];
    const from21 = upwind[2 * c + 5];
    const warming = heating ? (4 * heating[e]) / rays.capacity : 0;
    const normal = half * phonons.media[media[e]].normal;
    let push0 = 0;
    let push1 = 0;
    let push2 = 0;
    if (normal > 0) {
      const along0 = x * unknowns[corners + c] + y * unknowns[2 * corners + c];
      const along1 = x * unknowns[corners + c + 1] + y * unknowns[2 * corners + c + 1];
      const along2 = x * unknowns[corners + c + 2] + y * unknowns[2 * corners + c + 2];
      push0 = normal * (2 * along0 + along1 + along2);
      push1 = normal * (along0 + 2 * along1 + along2);
      push2 = normal * (along0 + along1 + 2 * along2);
    }
    for (let p = 0; p < pools.length; p++) {
      const at = pools[p].pool * corners + c;
      const t0 = unknowns[at];
      const t1 = unknowns[at + 1];
      const t2 = unknowns[at + 2];
      const slope = out1 * (t1 - t0) + out2 * (t2 - t0);
      let scattered0 = 0,
        scattered1 = 0,
        scattered2 = 0;
      let held0 = 0,
        held1 = 0,
        held2 = 0;
      let carried0 = 0,
        carried1 = 0,
        carried2 = 0;
      let share = 0;
      for (let r = pools[p].from, end = pools[p].to; r < end; r++) {
        const j01 = in0 * (h[from01 + r] - t1);
        const j02 = in0 * (h[from02 + r] - t2);
        const j12 = in1 * (h[from12 + r] - t2);
        const j10 = in1 * (h[from10 + r] - t0);
        const j20 = in2 * (h[from20 + r] - t0);
        const j21 = in2 * (h[from21 + r] - t1);
        let b0 = slope + push0 + 2 * (j10 + j20) + j12 + j21;
        let b1 = slope + push1 + 2 * (j01 + j21) + j02 + j20;
        let b2 = slope + push2 + 2 * (j02 + j12) + j01 + j10;
        const path = half / sines[r];
        let mass = path * collisions[r];
        if (rate > 0 || warming !== 0) {
          const stay = path / speeds[r];
          const q0 = rate * ((past ? past[own + r] : 0) - t0);
          const q1 = rate * ((past ? past[own + count + r] : 0) - t1);
          const q2 = rate * ((past ? past[own + 2 * count + r] : 0) - t2);
          const all = q0 + q1 + q2 + warming;
          b0 += stay * (all + q0);
          b1 += stay * (all + q1);
          b2 += stay * (all + q2);
          mass += stay * rate;
        }
        const a00 = 2 * (mass + in1 + in2) - out0;
        const a01 = mass + in2 - out1;
        const a02 = mass + in1 - out2;
        const a10 = mass + in2 - out0;
        const a11 = 2 * (mass + in0 + in2) - out1;
        const a12 = mass + in0 - out2;
        const a20 = mass + in1 - out0;
        const a21 = mass + in0 - out1;
        const a22 = 2 * (mass + in0 + in1) - out2;
        // The matrix's symmetric part is definite, so elimination needs no pivoting.
        const first = 1 / a00;
        const s11 = a11 - a10 * first * a01;
        const s12 = a12 - a10 * first * a02;
        const s21 = a21 - a20 * first * a01;
        const s22 = a22 - a20 * first * a02;
        b1 -= a10 * first * b0;
        b2 -= a20 * first * b0;
        const inverse = 1 / (s11 * s22 - s12 * s21);
        const d1 = (b1 * s22 - b2 * s12) * inverse;
        const d2 = (b2 * s11 - b1 * s21) * inverse;
        const d0 = (b0 - a01 * d1 - a02 * d2) * first;
        h[own + r] = t0 + d0;
        h[own + count + r] = t1 + d1;
        h[own + 2 * count + r] = t2 + d2;
        scattered0 += inScattering[r] * d0;
        scattered1 += inScattering[r] * d1;
        scattered2 += inScattering[r] * d2;
        held0 += inEnergy[r] * d0;
        held1 += inEnergy[r] * d1;
        held2 += inEnergy[r] * d2;
        carried0 += inFlux[r] * d0;
        carried1 += inFlux[r] * d1;
        carried2 += inFlux[r] * d2;
        share += inEnergy[r];
      }
      change[at] += weight * scattered0;
      rise[c] += weight * (held0 + share * t0);
      fluxX[c] += weight * x * carried0;
      fluxY[c] += weight * y * carried0;
      change[at + 1] += weight * scattered1;
      rise[c + 1] += weight * (held1 + share * t1);
      fluxX[c + 1] += weight * x * carried1;
      fluxY[c + 1] += weight * y * carried1;
      change[at + 2] += weight * scattered2;
      rise[c + 2] += weight * (held2 + share * t2);
      fluxX[c + 2] += weight * x * carried2;
      fluxY[c + 2] += weight * y * carried2;
    }
  }
}
