import type { Quadrature } from '../../../numerics/quadrature';
import type { Specularities } from '../../phonons/inPlane';

/** Legendre modes on each element: the distribution is a cubic in x. */
export const MODES = 4;

/** The sign that a mode takes when x is mirrored, for carriers flying to the back (0) and to the front (1). */
export const mirror = (heading: number, mode: number): number => (heading === 1 && mode % 2 === 1 ? -1 : 1);

export interface BlockBand {
  heatCapacity: number;
  velocity: number;
  /** Among the block's ports, and its share of that port's C·v. */
  port: number;
  share: number;
  /** The moment that it relaxes to: 0 for phonons, 1 for electrons. */
  moment: number;
  /** How fast a unit of power density warms it, K m³/J. */
  warming: number;
  /** By element: 1/τ of resistive scattering; and G/C, the rate at which it follows the other carriers' temperature. */
  resistive: Float64Array;
  exchange: Float64Array;
}

/** Bands that scatter into one another, between two walls. */
export interface BlockData {
  widths: Float64Array;
  bands: BlockBand[];
  ports: number;
  /** The unknown beside the phonons' temperature: the electrons', or the drift ⟨μf⟩ that normal collisions keep. */
  second?: 'electrons' | 'drift';
  /** By element: 1/τN. */
  normal: Float64Array;
  specularities: Specularities;
}

/** What drives a sweep besides scattering and the walls. */
export interface Forcing {
  /** f*, which an implicit stage starts from; absent in a steady case. */
  known?: Float64Array;
  /** All is counted from this uniform rise, which is an exact solution and would cost digits. */
  level: number;
  /** The modes of S, W/m³. */
  heating: Float64Array;
}

const DRY = 0;
const BALANCE = 1;
const WRITE = 2;

/**
 * Upwind discontinuous elements for  r·(f − f*) + vμ ∂f/∂x = (T + 3μ·J·τ/τN − f)/τ + s,  where r is 1/h in an implicit
 * stage and 0 in a steady case. Along one direction, with the flight time t = 1/(r + 1/τ), ρ = t·(all the sources),
 * β = 2vμt/Δx, and uᵢ the modes of the streaming term, an element is the tridiagonal system
 *   (1 + β)u₀ − u₁ = ρ₀ − f_in,   u₀ + 3βu₁ − u₂ = ρ₁,   u₁ + 5βu₂ − u₃ = ρ₂,   u₂ + (1 + 7β)u₃ = ρ₃,
 * after which f = (f_in + u₀ − u₁, u₀ − u₂, u₁ − u₃, u₂ + u₃) and f_out = f_in + 2u₀.
 * Such elements keep the diffusion limit however many free paths they span.
 *
 * A distribution is stored as [band][element][heading][direction][mode], each in the frame of its own flight.
 * The unknowns are the walls' emissions, [side][port], then the moments, [moment][element][mode].
 */
export class Block {
  readonly elements: number;
  readonly directions: number;
  /** Of a distribution; of the emissions; and of all the unknowns. */
  readonly size: number;
  readonly wallSize: number;
  readonly unknowns: number;
  /** By band and element: t, and t/τ, the share that has scattered. */
  readonly flight: Float64Array;
  readonly scattered: Float64Array;
  /** By band, element and direction: the four reciprocal pivots. */
  readonly pivots: Float64Array;
  /** By band and direction: the share that crosses the whole block. */
  readonly crossing: Float64Array;
  rate = NaN;
  private readonly flying: Float64Array[];
  private readonly reflected: Float64Array[];
  private readonly zeros: Float64Array;
  private readonly totalWeight: number;

  /** @param rule cosines on 0 … 1: a whole rule, or a part of one, whose results then add up with the other parts' */
  constructor(
    readonly data: BlockData,
    readonly rule: Quadrature,
  ) {
    const { widths, bands, ports, second } = data;
    this.elements = widths.length;
    this.directions = rule.nodes.length;
    this.size = bands.length * this.elements * 2 * this.directions * MODES;
    this.wallSize = 2 * ports;
    this.unknowns = this.wallSize + (second ? 2 : 1) * this.elements * MODES;
    [this.flight, this.scattered] = [0, 1].map(() => new Float64Array(bands.length * this.elements));
    this.pivots = new Float64Array(this.size / 2);
    this.crossing = new Float64Array(bands.length * this.directions);
    [this.flying, this.reflected] = [0, 1].map(() => [0, 1].map(() => new Float64Array(this.directions)));
    this.zeros = new Float64Array(this.directions * MODES);
    this.totalWeight = rule.weights.reduce((total, weight) => total + weight, 0);
  }

  /** Where a moment's modes on an element lie among the unknowns. */
  at(moment: number, element: number): number {
    return this.wallSize + (moment * this.elements + element) * MODES;
  }

  prepare(rate: number): void {
    const { pivots, directions, elements, crossing } = this;
    const { widths, bands, normal } = this.data;
    const cosines = this.rule.nodes;
    this.rate = rate;
    crossing.fill(1);
    bands.forEach(({ velocity, resistive }, b) => {
      for (let e = 0, k = b * elements; e < elements; e++, k++) {
        this.flight[k] = 1 / (rate + resistive[e] + normal[e]);
        this.scattered[k] = this.flight[k] * (resistive[e] + normal[e]);
        const reach = (2 * velocity * this.flight[k]) / widths[e];
        for (let d = 0, at = k * directions * MODES; d < directions; d++, at += MODES) {
          const beta = reach * cosines[d];
          const p0 = (pivots[at] = 1 / (1 + beta));
          const p1 = (pivots[at + 1] = 1 / (3 * beta + p0));
          const p2 = (pivots[at + 2] = 1 / (5 * beta + p1));
          const p3 = (pivots[at + 3] = 1 / (1 + 7 * beta + p2));
          crossing[b * directions + d] *= 1 - 2 * p0 * (1 - p0 * p1 * (1 - p1 * p2 * (1 - p2 * p3)));
        }
      }
    });
  }

  /**
   * Sweeps every band both ways from the unknowns `x`.
   * @param result gets the flux-weighted mean that arrives at each wall, in place of its emission; and, unless `out` is
   * given, how far each moment's equation is from balance, in W/m²: for a temperature, ∫Σ(C/τ)(T − ⟨f⟩)·Pᵢ dx
   * @param out gets the distribution
   */
  sweep(x: Float64Array, forcing: Forcing, result: Float64Array, out?: Float64Array): void {
    const { bands, specularities } = this.data;
    const [front, back] = specularities;
    const { flying, reflected, directions } = this;
    result.fill(0);
    for (let b = 0; b < bands.length; b++) {
      if (front + back > 0) {
        // A first flight finds what the mirrors would return; all later bounces form a geometric series.
        for (let heading = 0; heading < 2; heading++) {
          reflected[heading].fill(0);
          this.fly(DRY, b, heading, x, forcing, result, result);
        }
        for (let d = 0; d < directions; d++) {
          const across = this.crossing[b * directions + d];
          const bounces = 1 / (1 - front * back * across * across);
          reflected[0][d] = front * bounces * (flying[1][d] + across * back * flying[0][d]);
          reflected[1][d] = back * bounces * (flying[0][d] + across * front * flying[1][d]);
        }
      }
      for (let heading = 0; heading < 2; heading++)
        this.fly(out ? WRITE : BALANCE, b, heading, x, forcing, result, out ?? result);
      if (!out) this.addLocalTerms(b, x, forcing, result);
    }
  }

  private fly(
    task: number,
    b: number,
    heading: number,
    x: Float64Array,
    { known: given, level, heating }: Forcing,
    result: Float64Array,
    out: Float64Array,
  ): void {
    const { elements, directions, pivots, rate } = this;
    const { widths, normal, second, ports } = this.data;
    const { nodes: cosines, weights } = this.rule;
    const { heatCapacity, velocity, port, share, moment, warming, exchange } = this.data.bands[b];
    const flying = this.flying[heading];
    const reflected = this.reflected[heading];
    const known = given ?? this.zeros;
    const drifts = second === 'drift';
    const sign = 1 - 2 * heading;
    for (let d = 0; d < directions; d++) flying[d] = x[heading * ports + port] + reflected[d];

    for (let n = 0; n < elements; n++) {
      const e = heading === 0 ? n : elements - 1 - n;
      const k = b * elements + e;
      const flight = this.flight[k];
      const kept = rate * flight;
      const own = this.at(moment, e);
      const other = second ? this.at(1 - moment, e) : own;
      const ofOther = flight * exchange[e];
      const ofOwn = this.scattered[k] - ofOther;
      const ofHeat = flight * warming;
      const ofDrift = drifts ? 3 * flight * normal[e] : 0;
      const h = e * MODES;
      const s0 = ofHeat * heating[h] + ofOwn * x[own] + ofOther * x[other] - kept * level;
      const s1 = sign * (ofHeat * heating[h + 1] + ofOwn * x[own + 1] + ofOther * x[other + 1]);
      const s2 = ofHeat * heating[h + 2] + ofOwn * x[own + 2] + ofOther * x[other + 2];
      const s3 = sign * (ofHeat * heating[h + 3] + ofOwn * x[own + 3] + ofOther * x[other + 3]);
      const j0 = sign * ofDrift * x[other];
      const j1 = ofDrift * x[other + 1];
      const j2 = sign * ofDrift * x[other + 2];
      const j3 = ofDrift * x[other + 3];
      const stored = (rate * widths[e]) / (2 * velocity);
      let m0 = 0;
      let m1 = 0;
      let m2 = 0;
      let m3 = 0;
      let q0 = 0;
      let q1 = 0;
      let q2 = 0;
      let q3 = 0;
      let to = (2 * k + heading) * directions * MODES;
      for (
        let d = 0, at = given ? to : 0, p = k * directions * MODES;
        d < directions;
        d++, at += MODES, to += MODES, p += MODES
      ) {
        const entering = flying[d];
        const cosine = cosines[d];
        const y0 = (kept * known[at] + s0 + cosine * j0 - entering) * pivots[p];
        const y1 = (kept * known[at + 1] + s1 + cosine * j1 - y0) * pivots[p + 1];
        const y2 = (kept * known[at + 2] + s2 + cosine * j2 - y1) * pivots[p + 2];
        const u3 = (kept * known[at + 3] + s3 + cosine * j3 - y2) * pivots[p + 3];
        const u2 = y2 + pivots[p + 2] * u3;
        const u1 = y1 + pivots[p + 1] * u2;
        const u0 = y0 + pivots[p] * u1;
        flying[d] = entering + 2 * u0;
        if (task === WRITE) {
          out[to] = level + entering + u0 - u1;
          out[to + 1] = u0 - u2;
          out[to + 2] = u1 - u3;
          out[to + 3] = u2 + u3;
        } else if (task === BALANCE) {
          const weight = weights[d];
          const r0 = weight * (cosine * u0 - stored * (known[at] - level));
          const r1 = weight * (cosine * u1 - stored * known[at + 1] * (1 / 3));
          const r2 = weight * (cosine * u2 - stored * known[at + 2] * (1 / 5));
          const r3 = weight * (cosine * u3 - stored * known[at + 3] * (1 / 7));
          m0 += r0;
          m1 += r1;
          m2 += r2;
          m3 += r3;
          if (drifts) {
            q0 += cosine * r0;
            q1 += cosine * r1;
            q2 += cosine * r2;
            q3 += cosine * r3;
          }
        }
      }
      if (task !== BALANCE) continue;
      const scale = heatCapacity * velocity * this.scattered[k];
      result[own] += scale * m0;
      result[own + 1] += sign * scale * m1;
      result[own + 2] += scale * m2;
      result[own + 3] += sign * scale * m3;
      if (!drifts) continue;
      result[other] += 3 * sign * scale * q0;
      result[other + 1] += 3 * scale * q1;
      result[other + 2] += 3 * sign * scale * q2;
      result[other + 3] += 3 * scale * q3;
    }
    if (task === DRY) return;
    let arriving = 0;
    for (let d = 0; d < directions; d++) arriving += 2 * weights[d] * cosines[d] * flying[d];
    result[(1 - heading) * ports + port] += share * arriving;
  }

  /** The parts of the balance that do not stream: storage, heating, exchange, and the drag on the drift. */
  addLocalTerms(b: number, x: Float64Array, { heating }: Forcing, result: Float64Array): void {
    const { widths, second } = this.data;
    const { heatCapacity, moment, warming, exchange, resistive } = this.data.bands[b];
    for (let e = 0; e < this.elements; e++) {
      const scale = this.totalWeight * heatCapacity * this.scattered[b * this.elements + e] * widths[e];
      const own = this.at(moment, e);
      const other = second ? this.at(1 - moment, e) : own;
      for (let i = 0; i < MODES; i++) {
        const mass = scale / (2 * i + 1);
        result[own + i] +=
          mass *
          (this.rate * x[own + i] -
            warming * heating[e * MODES + i] +
            exchange[e] * (x[own + i] - x[other + i]));
        if (second === 'drift') result[other + i] += 3 * mass * (this.rate + resistive[e]) * x[other + i];
      }
    }
  }
}
