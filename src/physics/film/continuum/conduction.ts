import type { SkylineMatrix } from '../../../numerics/skyline';
import type { Carrier, SquareLaw } from './carriers';
import type { ReferenceElement } from './element';
import type { Network } from './network';

/*
 * The lags are carried by the memory w = τq·q + τT·k·∂T/∂x, which obeys ∂w/∂t = −(q + k·∂T/∂x) and never jumps.
 * In an implicit stage of length h from w*, with the Fourier flux f = −k·∂T/∂x:
 */
export const laggedFlux = (
  { fluxLag, gradientLag }: Carrier,
  h: number,
  memory: number,
  fourier: number,
): number => (memory + (gradientLag + h) * fourier) / (fluxLag + h);

export const nextMemory = (
  { fluxLag, gradientLag }: Carrier,
  h: number,
  memory: number,
  fourier: number,
): number => (fluxLag * memory + h * (fluxLag - gradientLag) * fourier) / (fluxLag + h);

/** ∂q/∂f in such a stage. */
export const lagFactor = ({ fluxLag, gradientLag }: Carrier, h: number): number =>
  (gradientLag + h) / (fluxLag + h);

export const isLagged = ({ fluxLag, gradientLag }: Carrier): boolean => fluxLag !== gradientLag;

/** Conduction through the elements. Arrays over Gauss points are [segment × degree + point]. */
export class Conduction {
  /** −k·∂T/∂x at the Gauss points, as last evaluated. */
  readonly fourier: Float64Array;
  private readonly local: Float64Array;
  private readonly localLattice: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly reference: ReferenceElement,
    private readonly law: SquareLaw,
  ) {
    this.fourier = new Float64Array(network.segments.length * reference.degree);
    this.local = new Float64Array(reference.degree + 1);
    this.localLattice = new Float64Array(reference.degree + 1);
  }

  /** Differences from the first node are taken first, so that a uniform field has no flux at all. */
  evaluate(rise: Float64Array): void {
    const { law, local, localLattice, fourier } = this;
    const { degree, slopes, values } = this.reference;
    const { segments } = this.network;
    for (let s = 0, at = 0; s < segments.length; s++) {
      const { carrier, nodes, latticeNodes, width } = segments[s];
      const conductance = carrier.conductivity / width;
      if (carrier.ratioLaw) {
        const first = law.value(rise[nodes[0]]);
        const firstLattice = rise[latticeNodes[0]];
        for (let j = 1; j <= degree; j++) {
          local[j] = law.value(rise[nodes[j]]) - first;
          localLattice[j] = rise[latticeNodes[j]] - firstLattice;
        }
        for (let g = 0, row = 0; g < degree; g++, row += degree + 1) {
          let slope = 0;
          let lattice = firstLattice;
          for (let j = 1; j <= degree; j++) {
            slope += slopes[row + j] * local[j];
            lattice += values[row + j] * localLattice[j];
          }
          fourier[at++] = (-conductance * slope) / law.slope(lattice);
        }
      } else {
        const first = rise[nodes[0]];
        for (let j = 1; j <= degree; j++) local[j] = rise[nodes[j]] - first;
        for (let g = 0, row = 0; g < degree; g++, row += degree + 1) {
          let slope = 0;
          for (let j = 1; j <= degree; j++) slope += slopes[row + j] * local[j];
          fourier[at++] = -conductance * slope;
        }
      }
    }
  }

  /**
   * Adds to each node the energy that conduction brings it in a stage.
   * @param memoryAt where the memories begin in `known`; negative if no carrier lags
   */
  deliver(h: number, known: Float64Array, memoryAt: number, gain: Float64Array): void {
    const { local, fourier } = this;
    const { degree, slopes, weights } = this.reference;
    const { segments } = this.network;
    for (let s = 0, at = 0; s < segments.length; s++, at += degree) {
      const { carrier, nodes } = segments[s];
      const ofMemory = h / (carrier.fluxLag + h);
      const ofFourier = h * lagFactor(carrier, h);
      for (let g = 0; g < degree; g++) {
        local[g] =
          weights[g] *
          (ofFourier * fourier[at + g] + (memoryAt < 0 ? 0 : ofMemory * known[memoryAt + at + g]));
      }
      let total = 0;
      for (let j = 1; j <= degree; j++) {
        let inflow = 0;
        for (let g = 0, entry = j; g < degree; g++, entry += degree + 1) inflow += slopes[entry] * local[g];
        gain[nodes[j]] += inflow;
        total += inflow;
      }
      gain[nodes[0]] -= total;
    }
  }

  /** Adds the off-diagonal part of −∂gain/∂θ. The ratio law's Tl is taken as fixed. */
  linearize(h: number, rise: Float64Array, matrix: SkylineMatrix): void {
    const { law, local, localLattice: weighted } = this;
    const { degree, slopes, values, weights, stiffness } = this.reference;
    const count = degree + 1;
    for (const { carrier, nodes, latticeNodes, width } of this.network.segments) {
      const conductance = (h * lagFactor(carrier, h) * carrier.conductivity) / width;
      let mean = 0;
      let uneven = false;
      for (let g = 0; carrier.ratioLaw && g < degree; g++) {
        let lattice = 0;
        for (let j = 0; j < count; j++) lattice += values[g * count + j] * rise[latticeNodes[j]];
        weighted[g] = weights[g] / law.slope(lattice);
        mean += weighted[g];
        uneven ||= Math.abs((weighted[g] * weights[0]) / (weighted[0] * weights[g]) - 1) > 0.1;
      }
      for (let j = 0; j < count; j++)
        local[j] = carrier.ratioLaw ? conductance * law.slope(rise[nodes[j]]) : conductance;
      for (let i = 0; i < degree; i++) {
        for (let j = i + 1; j < count; j++) {
          // Where Tl is nearly even over the element, its mean serves, and saves the sum.
          let entry = uneven ? 0 : stiffness[i * count + j] * (carrier.ratioLaw ? mean : 1);
          for (let g = 0; uneven && g < degree; g++)
            entry += weighted[g] * slopes[g * count + i] * slopes[g * count + j];
          matrix.add(nodes[i], nodes[j], entry * local[j]);
          matrix.add(nodes[j], nodes[i], entry * local[i]);
        }
      }
    }
  }
}
