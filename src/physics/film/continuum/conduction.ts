import type { SkylineMatrix } from '../../../numerics/skyline';
import type { Carrier, SquareLaw } from './carriers';
import type { ReferenceElement } from './element';
import { LagLaw } from './lagLaw';
import type { Network, Segment } from './network';

/** Hot electrons conduct about in proportion to their temperature, so their flux is taken from the smoother ψ. */
const followsSquare = ({ kind, carrier }: Segment): boolean =>
  carrier.ratioLaw || (kind === 'electrons' && carrier.conductivityLaw !== undefined);

const isConstant = ({ ratioLaw, conductivityLaw }: Carrier): boolean => !ratioLaw && !conductivityLaw;

/** Conduction through the elements. Arrays over Gauss points are [segment × degree + point]. */
export class Conduction {
  /** −k·∂T/∂x at the Gauss points, as last evaluated. */
  readonly fourier: Float64Array;
  /** Its part of the state: the flux at each point, then each memory of each point. Nothing, if no carrier lags. */
  readonly size: number;
  readonly isLinear: boolean;
  readonly lags: LagLaw[];
  /** The factor on the gradient of T or ψ, as last evaluated. */
  private readonly factors: Float64Array;
  private readonly local: Float64Array;
  private readonly weighted: Float64Array;

  /** @param at where its part of the state begins */
  constructor(
    private readonly network: Network,
    private readonly reference: ReferenceElement,
    private readonly law: SquareLaw,
    readonly at: number,
  ) {
    const { segments } = network;
    const points = segments.length * reference.degree;
    const shared = new Map(segments.map(({ carrier }) => [carrier, new LagLaw(carrier)]));
    const lagged = [...shared.keys()].some(
      ({ fluxLag, gradientLag, viscousLag, poles }) => fluxLag + gradientLag + viscousLag > 0 || poles,
    );
    this.lags = segments.map(({ carrier }) => shared.get(carrier) ?? new LagLaw(carrier));
    this.size = lagged
      ? points * (1 + [...shared.values()].reduce((most, { memories }) => Math.max(most, memories), 1))
      : 0;
    this.isLinear = [...shared.keys()].every(isConstant);
    this.fourier = new Float64Array(points);
    this.factors = new Float64Array(points);
    this.local = new Float64Array(reference.degree + 1);
    this.weighted = new Float64Array(reference.degree + 1);
  }

  /** Differences from the first node are taken first, so that a uniform field has no flux at all. */
  evaluate(rise: Float64Array): void {
    const { local, fourier } = this;
    const { degree, slopes } = this.reference;
    const { segments } = this.network;
    for (let s = 0; s < segments.length; s++) {
      const { carrier, nodes, width } = segments[s];
      if (!isConstant(carrier)) {
        this.evaluateVarying(segments[s], s * degree, rise);
        continue;
      }
      const conductance = carrier.conductivity / width;
      const first = rise[nodes[0]];
      for (let j = 1; j <= degree; j++) local[j] = rise[nodes[j]] - first;
      for (let g = 0, row = 0; g < degree; g++, row += degree + 1) {
        let slope = 0;
        for (let j = 1; j <= degree; j++) slope += slopes[row + j] * local[j];
        fourier[s * degree + g] = -conductance * slope;
      }
    }
  }

  private evaluateVarying(segment: Segment, at: number, rise: Float64Array): void {
    const { law, local, weighted: localLattice, fourier, factors } = this;
    const { degree, slopes, values } = this.reference;
    const { nodes, latticeNodes } = segment;
    const perWidth = -1 / segment.width;
    const squared = followsSquare(segment);
    const first = squared ? law.value(rise[nodes[0]]) : rise[nodes[0]];
    const firstLattice = rise[latticeNodes[0]];
    for (let j = 1; j <= degree; j++) {
      local[j] = (squared ? law.value(rise[nodes[j]]) : rise[nodes[j]]) - first;
      localLattice[j] = rise[latticeNodes[j]] - firstLattice;
    }
    // Two points to a pass over the nodes; the middle one of an odd degree is its own partner.
    for (let a = 0, b = degree - 1; a <= b; a++, b--) {
      let slopeA = 0;
      let slopeB = 0;
      let latticeA = firstLattice;
      let latticeB = firstLattice;
      for (let j = 1, rowA = a * (degree + 1), rowB = b * (degree + 1); j <= degree; j++) {
        slopeA += slopes[rowA + j] * local[j];
        slopeB += slopes[rowB + j] * local[j];
        latticeA += values[rowA + j] * localLattice[j];
        latticeB += values[rowB + j] * localLattice[j];
      }
      const factorA = (factors[at + a] = this.factorAt(segment, a, law.slope(latticeA), rise));
      const factorB = (factors[at + b] = this.factorAt(segment, b, law.slope(latticeB), rise));
      fourier[at + a] = factorA * slopeA * perWidth;
      fourier[at + b] = factorB * slopeB * perWidth;
    }
  }

  /** The factor on the gradient at a Gauss point where the lattice has this temperature. */
  private factorAt(segment: Segment, point: number, lattice: number, rise: Float64Array): number {
    const { carrier, nodes } = segment;
    if (!carrier.conductivityLaw) return carrier.conductivity / lattice;
    const { values } = this.reference;
    let ownRise = 0;
    for (let j = 0; j < nodes.length; j++) ownRise += values[point * nodes.length + j] * rise[nodes[j]];
    const own = this.law.slope(ownRise);
    return (
      carrier.conductivityLaw(own, lattice) / (carrier.ratioLaw ? lattice : followsSquare(segment) ? own : 1)
    );
  }

  /** Adds to each node the energy that conduction brings it in a stage. */
  deliver(h: number, known: Float64Array, gain: Float64Array): void {
    const { local, fourier } = this;
    const { degree, slopes, weights } = this.reference;
    const { segments } = this.network;
    const points = fourier.length;
    const lagged = this.size > 0;
    for (let s = 0, at = 0; s < segments.length; s++, at += degree) {
      const { nodes, area, metric } = segments[s];
      const lag = this.lags[s].prepare(h);
      for (let g = 0; g < degree; g++) {
        const remembered = lagged ? lag.remembered(known, this.at + points + at + g, points) : 0;
        local[g] = h * area * weights[g] * (lag.gain * fourier[at + g] + remembered);
      }
      for (let g = 0; metric && g < degree; g++) local[g] *= metric[g];
      let total = 0;
      for (let a = 1, b = degree; a <= b; a++, b--) {
        let inflowA = 0;
        let inflowB = 0;
        for (let g = 0, row = 0; g < degree; g++, row += degree + 1) {
          inflowA += slopes[row + a] * local[g];
          inflowB += slopes[row + b] * local[g];
        }
        if (a === b) inflowB = 0;
        gain[nodes[a]] += inflowA;
        gain[nodes[b]] += inflowB;
        total += inflowA + inflowB;
      }
      gain[nodes[0]] -= total;
    }
  }

  /** After `evaluate`: adds the off-diagonal part of −∂gain/∂θ, with the factors taken as fixed. */
  linearize(h: number, rise: Float64Array, matrix: SkylineMatrix): void {
    const { law, local, weighted, factors } = this;
    const { degree, slopes, weights, stiffness } = this.reference;
    const count = degree + 1;
    const { segments } = this.network;
    for (let s = 0; s < segments.length; s++) {
      const segment = segments[s];
      const constant = isConstant(segment.carrier);
      const squared = followsSquare(segment);
      const { carrier, nodes, width, area, metric } = segment;
      const conductance = (h * this.lags[s].prepare(h).gain * area) / width;
      let mean = 0;
      let uneven = metric !== undefined;
      for (let g = 0; g < degree; g++) {
        const factor = constant ? carrier.conductivity : factors[s * degree + g];
        weighted[g] = weights[g] * factor * (metric ? metric[g] : 1);
        mean += weighted[g];
        uneven ||= Math.abs(factor * weights[0] - weighted[0]) > 0.1 * weighted[0];
      }
      for (let j = 0; j < count; j++)
        local[j] = squared ? conductance * law.slope(rise[nodes[j]]) : conductance;
      for (let i = 0; i < degree; i++) {
        for (let j = i + 1; j < count; j++) {
          // Where the factor is nearly even over the element, its mean serves, and saves the sum.
          let entry = uneven ? 0 : stiffness[i * count + j] * mean;
          for (let g = 0; uneven && g < degree; g++)
            entry += weighted[g] * slopes[g * count + i] * slopes[g * count + j];
          matrix.add(nodes[i], nodes[j], entry * local[j]);
          matrix.add(nodes[j], nodes[i], entry * local[i]);
        }
      }
    }
  }

  /** Writes its part of the state at the end of a stage. */
  finish(rise: Float64Array, known: Float64Array, out: Float64Array): void {
    if (this.size === 0) return;
    this.evaluate(rise);
    const { fourier, lags, at } = this;
    const { degree } = this.reference;
    const points = fourier.length;
    for (let s = 0, point = 0; s < lags.length; s++) {
      for (const end = point + degree; point < end; point++)
        out[at + point] = lags[s].advance(known, at + points + point, points, fourier[point], out);
    }
  }

  /** The flux at every Gauss point of a state whose rises are given. */
  fluxes(state: Float64Array, rise: Float64Array): Float64Array {
    if (this.size > 0) return state.subarray(this.at, this.at + this.fourier.length);
    this.evaluate(rise);
    return this.fourier;
  }
}
