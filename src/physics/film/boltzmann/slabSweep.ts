import { gauss, legendre } from '../../../numerics/quadrature';
import { ABSORPTION_SAMPLES, absorbedAtSamples, type Light } from '../../optics/light';
import type { Slab } from './slabs';

/** Legendre modes on each element: the distribution is a cubic in x. */
export const MODES = 4;

/** The sign that a mode takes when x is mirrored, for phonons flying to the back (0) and to the front (1). */
export const mirror = (heading: number, mode: number): number => (heading === 1 && mode % 2 === 1 ? -1 : 1);

const LIGHT_BASIS = Array.from({ length: MODES }, (_, i) =>
  ABSORPTION_SAMPLES.map((x) => (2 * i + 1) * legendre(i, 2 * x - 1)),
);

/**
 * Upwind discontinuous elements for one slab, in an implicit stage of length h:
 *   f + h·vμ·∂f/∂x = f* + h·S/C + (h/τ)(T − f).
 * Along one direction, with ρ = (τ·(f* + h·S/C) + h·T)/(τ + h), β = (2vμ/Δx)·τh/(τ + h), and uᵢ the modes of the
 * streaming term, an element is the tridiagonal system
 *   (1 + β)u₀ − u₁ = ρ₀ − f_in,   u₀ + 3βu₁ − u₂ = ρ₁,   u₁ + 5βu₂ − u₃ = ρ₂,   u₂ + (1 + 7β)u₃ = ρ₃,
 * after which f = (f_in + u₀ − u₁, u₀ − u₂, u₁ − u₃, u₂ + u₃) and f_out = f_in + 2u₀.
 * Such elements keep the diffusion limit however many mean free paths they span.
 *
 * The distribution is stored as [element][heading][direction][mode], each in the frame of its own flight.
 */
export class SlabSweep {
  readonly elements: number;
  readonly size: number;
  readonly cosines: Float64Array;
  readonly weights: Float64Array;
  readonly widths: Float64Array;
  /** By beam: the modes of the rise that a unit of incident fluence makes. */
  readonly loads: Float64Array[];
  /** The flux-weighted mean that arrives at the front wall and at the back wall, from the last sweep. */
  readonly arriving = new Float64Array(2);
  /** By element: h/(τ + h). */
  readonly scattered: Float64Array;
  /** By element and direction: the four reciprocal pivots. */
  readonly pivots: Float64Array;
  private readonly kept: Float64Array;
  private readonly lifetimes: Float64Array;
  private readonly flying: Float64Array;

  constructor(
    readonly slab: Slab,
    edges: readonly number[][],
    readonly directions: number,
    light: Light,
  ) {
    const cells = slab.layers.flatMap(({ index, meanFreePath }) =>
      edges[index].slice(1).map((to, e) => ({ index, from: edges[index][e], to, meanFreePath })),
    );
    this.elements = cells.length;
    this.size = this.elements * 2 * directions * MODES;
    ({ nodes: this.cosines, weights: this.weights } = gauss(directions));
    this.widths = Float64Array.from(cells, ({ from, to }) => to - from);
    this.lifetimes = Float64Array.from(cells, ({ meanFreePath }) => meanFreePath / slab.velocity);
    this.scattered = new Float64Array(this.elements);
    this.kept = new Float64Array(this.elements);
    this.pivots = new Float64Array(this.elements * directions * MODES);
    this.flying = new Float64Array(directions);
    this.loads = light.beams.map((beam) =>
      Float64Array.from(
        cells.flatMap(({ index, from, to }) => {
          const shares = absorbedAtSamples(beam.layers[index], from, to);
          return LIGHT_BASIS.map(
            (basis) =>
              shares.reduce((total, share, s) => total + share * basis[s], 0) /
              (slab.heatCapacity * (to - from)),
          );
        }),
      ),
    );
  }

  prepare(h: number): void {
    const { pivots, cosines, directions } = this;
    for (let e = 0, at = 0; e < this.elements; e++) {
      const lifetime = this.lifetimes[e];
      this.kept[e] = lifetime / (lifetime + h);
      this.scattered[e] = h / (lifetime + h);
      const reach = (2 * this.slab.velocity * h * this.kept[e]) / this.widths[e];
      for (let d = 0; d < directions; d++, at += MODES) {
        const beta = reach * cosines[d];
        pivots[at] = 1 / (1 + beta);
        pivots[at + 1] = 1 / (3 * beta + pivots[at]);
        pivots[at + 2] = 1 / (5 * beta + pivots[at + 1]);
        pivots[at + 3] = 1 / (1 + 7 * beta + pivots[at + 2]);
      }
    }
  }

  /**
   * Sweeps both ways for the distribution less a uniform `level`, which is an exact solution and would cost digits.
   * @param heating the modes of h·S/C
   * @param moments [front emission, the modes of T, back emission]. Without `out`, these are taken as zero, and the
   * modes are overwritten by ⟨f*⟩ + h·S/C − h·⟨vμ ∂f/∂x⟩: the right-hand side of the equations for T.
   */
  sweep(
    h: number,
    known: Float64Array,
    level: number,
    heating: Float64Array,
    moments: Float64Array,
    out?: Float64Array,
  ): void {
    const { elements, directions, pivots, cosines, weights, flying } = this;
    if (!out) moments.fill(0);
    for (let heading = 0; heading < 2; heading++) {
      const sign = 1 - 2 * heading;
      flying.fill(moments[heading * (moments.length - 1)]);
      for (let n = 0; n < elements; n++) {
        const e = heading === 0 ? n : elements - 1 - n;
        const kept = this.kept[e];
        const scattered = out ? this.scattered[e] : 0;
        const mode = 1 + e * MODES;
        const s0 = kept * (heating[mode - 1] - level) + scattered * moments[mode];
        const s1 = sign * (kept * heating[mode] + scattered * moments[mode + 1]);
        const s2 = kept * heating[mode + 1] + scattered * moments[mode + 2];
        const s3 = sign * (kept * heating[mode + 2] + scattered * moments[mode + 3]);
        const streaming = (2 * h * this.slab.velocity) / this.widths[e];
        let m0 = 0;
        let m1 = 0;
        let m2 = 0;
        let m3 = 0;
        for (
          let d = 0, at = (2 * e + heading) * directions * MODES, p = e * directions * MODES;
          d < directions;
          d++, at += MODES, p += MODES
        ) {
          const entering = flying[d];
          const y0 = (kept * known[at] + s0 - entering) * pivots[p];
          const y1 = (kept * known[at + 1] + s1 - y0) * pivots[p + 1];
          const y2 = (kept * known[at + 2] + s2 - y1) * pivots[p + 2];
          const u3 = (kept * known[at + 3] + s3 - y2) * pivots[p + 3];
          const u2 = y2 + pivots[p + 2] * u3;
          const u1 = y1 + pivots[p + 1] * u2;
          const u0 = y0 + pivots[p] * u1;
          flying[d] = entering + 2 * u0;
          if (out) {
            out[at] = level + (entering + u0 - u1);
            out[at + 1] = u0 - u2;
            out[at + 2] = u1 - u3;
            out[at + 3] = u2 + u3;
          } else {
            const along = streaming * cosines[d];
            m0 += weights[d] * (known[at] - level - along * u0);
            m1 += weights[d] * (known[at + 1] - 3 * along * u1);
            m2 += weights[d] * (known[at + 2] - 5 * along * u2);
            m3 += weights[d] * (known[at + 3] - 7 * along * u3);
          }
        }
        if (out) continue;
        moments[mode] += (m0 + heating[mode - 1]) / 2;
        moments[mode + 1] += (sign * m1 + heating[mode]) / 2;
        moments[mode + 2] += (m2 + heating[mode + 1]) / 2;
        moments[mode + 3] += (sign * m3 + heating[mode + 2]) / 2;
      }
      let arriving = 0;
      for (let d = 0; d < directions; d++) arriving += 2 * weights[d] * cosines[d] * flying[d];
      this.arriving[1 - heading] = arriving;
    }
  }

  /** For each element and heading, ½Σw·f and ½Σwμ·f by mode, into out[(2·element + heading) × 8 + …]. */
  halfMoments(f: Float64Array, out: Float64Array): void {
    const { directions, weights, cosines } = this;
    for (let block = 0; block < 2 * this.elements; block++) {
      for (let mode = 0; mode < MODES; mode++) {
        let mean = 0;
        let flux = 0;
        for (let d = 0, at = block * directions * MODES + mode; d < directions; d++, at += MODES) {
          const part = weights[d] * f[at];
          mean += part;
          flux += part * cosines[d];
        }
        out[2 * MODES * block + mode] = mean / 2;
        out[2 * MODES * block + MODES + mode] = flux / 2;
      }
    }
  }
}
