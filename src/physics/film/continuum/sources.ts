import { gauss } from '../../../numerics/quadrature';
import type { FilmProblem } from '../problem';
import { capacityAt } from './carriers';
import type { Conduction } from './conduction';
import type { ReferenceElement } from './element';
import type { Faces } from './faces';
import { fluxLagOnly, LagLaw } from './lagLaw';
import type { Network } from './network';

interface SourcePoint {
  node: number;
  x: number;
  volume: number;
  layer: number;
  lag: LagLaw;
}

/** Heat sources given by formulas. Its part of the state: the energy that they have added, then each point's memories. */
export class Sources {
  readonly size: number;
  private readonly points: SourcePoint[];
  /** What each point gets in the present stage, J/m². */
  private readonly gains: Float64Array;

  constructor(
    private readonly problem: FilmProblem,
    { elements }: Network,
    { nodes, masses }: ReferenceElement,
    readonly at: number,
  ) {
    this.points = elements
      .filter(
        ({ layer }) => problem.layers[layer].formulas.source ?? problem.layers[layer].formulas.laggedSource,
      )
      .flatMap(({ layer, from, to, lattice, electrons }) => {
        const heated = electrons ?? lattice;
        const lag = new LagLaw(fluxLagOnly(heated.carrier));
        return [...nodes].map((node, j) => ({
          node: heated.nodes[j],
          x: problem.bounds[layer] + from + node * (to - from),
          volume: heated.area * heated.width * masses[j],
          layer,
          lag,
        }));
      });
    this.size =
      1 + this.points.length * this.points.reduce((most, { lag }) => Math.max(most, lag.memories), 1);
    this.gains = new Float64Array(this.points.length);
  }

  /** Evaluates the formulas for a stage, and writes its part of the state: none of it depends on the temperatures. */
  advance(h: number, time: number, known: Float64Array, out: Float64Array): void {
    const { points, gains, at } = this;
    out[at] = known[at];
    for (let p = 0; p < points.length; p++) {
      const { x, volume, layer, lag } = points[p];
      const { source, laggedSource } = this.problem.layers[layer].formulas;
      const lagged = laggedSource
        ? lag.prepare(h).advance(known, at + 1 + p, points.length, laggedSource(x, time), out)
        : 0;
      gains[p] = h * volume * (lagged + (source?.(x, time) ?? 0));
      out[at] += gains[p];
    }
  }

  deliver(gain: Float64Array): void {
    for (let p = 0; p < this.points.length; p++) gain[this.points[p].node] += this.gains[p];
  }
}

/** The initial rise of every node. A node that two layers share takes the later one's formula. */
export function initialRises(
  { layers, bounds, initialTemperature }: FilmProblem,
  { elements }: Network,
  { nodes }: ReferenceElement,
  rise: Float64Array,
): void {
  rise.fill(0);
  for (const { layer, from, to, lattice, electrons } of elements) {
    const { initial, initialElectrons = initial } = layers[layer].formulas;
    nodes.forEach((node, j) => {
      const x = bounds[layer] + from + node * (to - from);
      if (initial) rise[lattice.nodes[j]] = initial(x, 0) - initialTemperature;
      if (electrons && initialElectrons)
        rise[electrons.nodes[j]] = initialElectrons(x, 0) - initialTemperature;
    });
  }
}

/**
 * Sets the lags' memories for an initial field. The flux starts at zero; or, if a rate is given, at what that rate
 * implies by the energy balance, counted from the front face. Where the flux has no lag, it cannot be chosen.
 */
export function initialMemories(
  problem: FilmProblem,
  network: Network,
  { fluxNodes, degree }: ReferenceElement,
  conduction: Conduction,
  faces: Faces,
  rise: Float64Array,
  state: Float64Array,
): void {
  const { layers, bounds, initialTemperature } = problem;
  const { nodes, weights } = gauss(8);
  const perColumn = network.elements.length / network.columns;
  let flux = problem.faces[0].kind === 'flux' ? problem.faceValues[0](0) : 0;
  const atFaces = [flux];
  const fluxes = network.elements.slice(0, perColumn).map(({ layer, from, to, lattice }) => {
    const { initialRate, source } = layers[layer].formulas;
    const divergence = (x: number) =>
      initialRate
        ? (source?.(x, 0) ?? 0) - capacityAt(lattice.carrier, initialTemperature) * initialRate(x, 0)
        : 0;
    const upTo = (share: number) =>
      flux +
      weights.reduce(
        (total, weight, g) =>
          total +
          weight * share * (to - from) * divergence(bounds[layer] + from + nodes[g] * share * (to - from)),
        0,
      );
    const own = fluxNodes.slice(1).map(upTo);
    flux = own[degree];
    return own;
  });
  atFaces.push(-flux);

  conduction.evaluate(rise);
  const points = conduction.fourier.length;
  network.segments.forEach(({ carrier, element, kind }, s) => {
    for (let g = 0, point = s * degree; conduction.size > 0 && g < degree; g++, point++) {
      const own = kind === 'lattice' && element >= 0 ? fluxes[element % perColumn][g] : 0;
      state[conduction.at + point] = carrier.fluxLag > 0 ? own : conduction.fourier[point];
      state[conduction.at + points + point] =
        carrier.fluxLag * own - carrier.gradientLag * conduction.fourier[point];
    }
  });
  faces.hold(0, rise.slice());
  faces.terms.forEach(({ kind, carrier, side }, f) => {
    state[faces.fluxAt(f)] = atFaces[side];
    if (kind === 'jump')
      state[faces.memoryAt(f)] =
        carrier.fluxLag * atFaces[side] - carrier.gradientLag * faces.fourierFlux(f, rise);
  });
}
