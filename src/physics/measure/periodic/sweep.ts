import { complex, type Complex } from '../../../numerics/complex';
import type { Quadrature } from '../../../numerics/quadrature';
import { halfRange } from '../../phonons/directions';
import type { PhononSlab } from './wave';

/** A slab in Liu and Wu's units: its thickness, v and C are 1. */
export interface ScaledSlab {
  /** 1/Kn_R and 1/Kn_N. */
  resistive: number;
  normal: number;
  omega: number;
}

export const scaledSlab = (
  { thickness, speed, resistive, normal }: PhononSlab,
  omega: number,
): ScaledSlab => ({
  resistive: resistive * thickness,
  normal: normal * thickness,
  omega: (omega * thickness) / speed,
});

/** Eq. 4.1: nodes that crowd at both walls, where T varies as x·ln x. */
export const gradedNodes = (count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, i) => {
    const d = i / (count - 1);
    return d ** 3 * (10 - 15 * d + 6 * d * d);
  });

/** T is odd about the middle and q is even, so T + q at each node holds both: real and imaginary parts in turn. */
export type State = Float64Array;

/** Half of a node's value, plus (1) or less (−1) half of its mirror image's. */
function partAt(values: Float64Array, node: number, sign: number): Complex {
  const [own, mirror] = [2 * node, values.length - 2 - 2 * node];
  return complex(
    (values[own] + sign * values[mirror]) / 2,
    (values[own + 1] + sign * values[mirror + 1]) / 2,
  );
}

export const oddPart = (values: Float64Array, node: number): Complex => partAt(values, node, -1);
export const evenPart = (values: Float64Array, node: number): Complex => partAt(values, node, 1);

/**
 * Eq. 3.6, μ ∂h/∂x + (1/Kn_C + iω)·h = T/Kn_C + 3μq/Kn_N, by second-order upwind differences (first order in the first
 * cell). Only the rays that leave the front wall are followed: h(x, −μ) = −h(1 − x, μ).
 */
export class Sweeper {
  /** After a sweep, its even part is M = ⟨(μ³ − 3μ/5)·h⟩. */
  readonly highMoment: Float64Array;
  private readonly rule: Quadrature;
  /** For each direction, h at the last node and at the one before. */
  private readonly rays: Float64Array;
  private readonly densities: Float64Array;
  private readonly currents: Float64Array;

  constructor(
    readonly slab: ScaledSlab,
    readonly nodes: Float64Array,
    directions: number,
  ) {
    this.rule = halfRange(directions);
    this.rays = new Float64Array(4 * directions);
    this.highMoment = new Float64Array(2 * nodes.length);
    this.densities = new Float64Array(2 * nodes.length);
    this.currents = new Float64Array(2 * nodes.length);
  }

  /** Writes the moments of the rays that `state` scatters, and that a wall at `wall` kelvin sends in. */
  sweep(state: State, wall: number, result: State): void {
    const { densities, currents, rays } = this;
    for (let k = 0; k < rays.length; k++) rays[k] = k % 2 === 0 ? wall : 0;
    for (let node = 0; node < this.nodes.length; node++) this.advance(state, node);
    for (let k = 0; k < result.length; k++) {
      const mirror = result.length - 2 - k + 2 * (k % 2);
      result[k] = (densities[k] - densities[mirror] + currents[k] + currents[mirror]) / 2;
    }
  }

  private advance(state: State, node: number): void {
    const { nodes, rays, slab } = this;
    const { nodes: cosines, weights } = this.rule;
    const rate = slab.resistive + slab.normal;
    const temperature = oddPart(state, node);
    const flux = evenPart(state, node);
    // ∂h/∂x = own·h − last·h₋₁ + before·h₋₂
    const near = node > 0 ? nodes[node] - nodes[node - 1] : Infinity;
    const far = node > 1 ? nodes[node] - nodes[node - 2] : Infinity;
    const own = 1 / near + 1 / far;
    const before = node > 1 ? near / (far * (far - near)) : 0;
    const last = own + before;
    const drift = 3 * slab.normal;
    let [densityRe, densityIm, currentRe, currentIm, highRe, highIm] = [0, 0, 0, 0, 0, 0];
    for (let j = 0, k = 0; j < cosines.length; j++, k += 4) {
      const mu = cosines[j];
      if (node > 0) {
        const gainRe = rate * temperature.re + mu * (drift * flux.re + last * rays[k] - before * rays[k + 2]);
        const gainIm =
          rate * temperature.im + mu * (drift * flux.im + last * rays[k + 1] - before * rays[k + 3]);
        const loss = rate + mu * own;
        const inverse = 1 / (loss * loss + slab.omega * slab.omega);
        rays[k + 2] = rays[k];
        rays[k + 3] = rays[k + 1];
        rays[k] = (gainRe * loss + gainIm * slab.omega) * inverse;
        rays[k + 1] = (gainIm * loss - gainRe * slab.omega) * inverse;
      }
      const re = weights[j] * rays[k];
      const im = weights[j] * rays[k + 1];
      const high = mu * (mu * mu - 0.6);
      densityRe += re;
      densityIm += im;
      currentRe += mu * re;
      currentIm += mu * im;
      highRe += high * re;
      highIm += high * im;
    }
    this.densities[2 * node] = densityRe;
    this.densities[2 * node + 1] = densityIm;
    this.currents[2 * node] = currentRe;
    this.currents[2 * node + 1] = currentIm;
    this.highMoment[2 * node] = highRe;
    this.highMoment[2 * node + 1] = highIm;
  }
}
