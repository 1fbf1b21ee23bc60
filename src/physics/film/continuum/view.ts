import type { FieldName } from '../fields';
import { LEDGER, type Evolution, type Piecewise } from '../model';
import type { FilmProblem } from '../problem';
import { conductivityAt, type SquareLaw } from './carriers';
import type { ReferenceElement } from './element';
import type { Network, Segment } from './network';

/** Lays a continuum state out as a snapshot: the ledger, then for each column its fields, element by element. */
export class ContinuumView {
  readonly size: number;
  /** From one column to the next. */
  readonly stride: number;
  readonly layout: Evolution['layout'] = {};
  private readonly perColumn: number;
  /** For each temperature in the snapshot, its place there and its node. */
  private readonly places: number[] = [];
  private readonly nodes: number[] = [];
  /** The electrons' segments with their places, where their conductivity is a law worth showing. */
  private readonly shownConductors: [Segment, number][] = [];
  private readonly fluxAt: number;

  constructor(
    problem: FilmProblem,
    private readonly network: Network,
    private readonly reference: ReferenceElement,
    private readonly law: SquareLaw,
  ) {
    const { elements, columns } = network;
    const count = reference.degree + 1;
    this.perColumn = elements.length / columns;
    const edges = problem.layers.map(() => [0]);
    const metal = problem.layers.map(() => false);
    for (const { layer, to, electrons } of elements.slice(0, this.perColumn)) {
      edges[layer].push(to);
      metal[layer] = electrons !== undefined;
    }
    let offset: number = LEDGER.size;
    const lay = (name: FieldName, nodes: Float64Array, metalsOnly: boolean): number => {
      const start = offset;
      this.layout[name] = edges.map((own, layer): Piecewise | undefined => {
        if (metalsOnly && !metal[layer]) return undefined;
        offset += (own.length - 1) * nodes.length;
        return { edges: own, nodes, offset: offset - (own.length - 1) * nodes.length };
      });
      return start;
    };
    const latticeAt = lay('temperature', reference.nodes, false);
    const electronsAt = lay('electronTemperature', reference.nodes, true);
    const conductorsAt = elements.some(({ electrons }) => electrons?.carrier.conductivityLaw)
      ? lay('electronConductivity', reference.nodes, true)
      : -1;
    this.fluxAt = lay('heatFlux', reference.fluxNodes, false);
    this.stride = offset - LEDGER.size;
    this.size = LEDGER.size + columns * this.stride;

    const { places, nodes } = this;
    const show = (segment: Segment, at: number) =>
      segment.nodes.forEach((node, j) => places.push(at + j) && nodes.push(node));
    for (let column = 0; column < columns; column++) {
      let metals = 0;
      elements
        .slice(column * this.perColumn, (column + 1) * this.perColumn)
        .forEach(({ lattice, electrons }, e) => {
          show(lattice, column * this.stride + latticeAt + e * count);
          if (!electrons) return;
          const at = column * this.stride + metals++ * count;
          show(electrons, at + electronsAt);
          if (conductorsAt >= 0) this.shownConductors.push([electrons, at + conductorsAt]);
        });
    }
  }

  write(state: Float64Array, rise: Float64Array, out: Float64Array): void {
    const { nodeCount, field } = this.network;
    const { places, nodes, law } = this;
    out.fill(0, 0, this.size);
    let lattice = 0;
    let electrons = 0;
    for (let i = 0; i < nodeCount; i++) {
      if (field[i] === 0) lattice += state[i];
      else electrons += state[i];
    }
    out[LEDGER.lattice] = lattice;
    out[LEDGER.electrons] = electrons;
    for (let i = 0; i < places.length; i++) out[places[i]] = rise[nodes[i]];
    for (const [segment, at] of this.shownConductors) {
      segment.nodes.forEach(
        (node, j) =>
          (out[at + j] = conductivityAt(
            segment.carrier,
            law.slope(rise[node]),
            law.slope(rise[segment.latticeNodes[j]]),
          )),
      );
    }
  }

  /** After `write`. @param faceFluxAt where the state holds the flux in through each face term */
  writeFlux(state: Float64Array, gaussFlux: Float64Array, faceFluxAt: number, out: Float64Array): void {
    const { segments, elements, faces } = this.network;
    const { degree, fluxAtFront, fluxAtBack } = this.reference;
    const { perColumn } = this;
    const width = degree + 2;
    const fluxOf = (element: number) =>
      this.fluxAt + Math.floor(element / perColumn) * this.stride + (element % perColumn) * width;
    for (let s = 0; s < segments.length && segments[s].element >= 0; s++) {
      const at = fluxOf(segments[s].element) + 1;
      for (let g = 0; g < degree; g++) out[at + g] += gaussFlux[s * degree + g];
    }
    // At an inner edge, the element that holds less heat knows the flux better.
    for (let e = 1; e < elements.length; e++) {
      if (e % perColumn === 0) continue;
      const at = fluxOf(e);
      const behind = elements[e].lattice.carrier.capacity * elements[e].lattice.width;
      const weight =
        behind / (behind + elements[e - 1].lattice.carrier.capacity * elements[e - 1].lattice.width);
      let edge = 0;
      for (let g = 0; g < degree; g++)
        edge +=
          weight * fluxAtBack[g] * out[at - width + 1 + g] + (1 - weight) * fluxAtFront[g] * out[at + 1 + g];
      out[at - 1] = out[at] = edge;
    }
    faces.forEach(
      ({ side, column }, f) =>
        (out[fluxOf(column * perColumn) + side * (perColumn * width - 1)] +=
          (1 - 2 * side) * state[faceFluxAt + f]),
    );
  }
}
