import { LEDGER, type Evolution, type Piecewise } from '../model';
import type { FilmProblem } from '../problem';
import type { ReferenceElement } from './element';
import type { Network } from './network';

/** Lays a continuum state out as a snapshot: the ledger, both temperatures and the total flux, element by element. */
export class ContinuumView {
  readonly size: number;
  readonly layout: Evolution['layout'];
  /** The node behind each temperature in the snapshot. */
  private readonly temperatureNodes: Int32Array;
  private readonly fluxAt: number;
  /** At each inner edge, the weight of the element in front: the one that holds less heat knows the flux better. */
  private readonly frontWeights: Float64Array;

  constructor(
    problem: FilmProblem,
    private readonly network: Network,
    private readonly reference: ReferenceElement,
  ) {
    const { elements } = network;
    const edges = problem.layers.map(() => [0]);
    const metal = problem.layers.map(() => false);
    for (const { layer, to, electrons } of elements) {
      edges[layer].push(to);
      metal[layer] = electrons !== undefined;
    }
    let offset: number = LEDGER.size;
    const place = (layerEdges: number[], nodes: Float64Array): Piecewise => {
      const piece = { edges: layerEdges, nodes, offset };
      offset += (layerEdges.length - 1) * nodes.length;
      return piece;
    };
    const temperature = edges.map((own) => place(own, reference.nodes));
    const electronTemperature = edges.map((own, layer) =>
      metal[layer] ? place(own, reference.nodes) : undefined,
    );
    this.fluxAt = offset;
    this.layout = {
      temperature,
      electronTemperature,
      heatFlux: edges.map((own) => place(own, reference.fluxNodes)),
    };
    this.size = offset;

    this.temperatureNodes = new Int32Array(this.fluxAt - LEDGER.size);
    [
      ...elements.map(({ lattice }) => lattice),
      ...elements.flatMap(({ electrons }) => electrons ?? []),
    ].forEach(({ nodes }, i) => this.temperatureNodes.set(nodes, i * nodes.length));
    const held = elements.map(({ lattice }) => lattice.carrier.capacity * lattice.width);
    this.frontWeights = Float64Array.from(held.slice(1), (behind, e) => behind / (held[e] + behind));
  }

  /** @param state node energies, then the energy and the flux in through each face */
  write(state: Float64Array, rise: Float64Array, gaussFlux: Float64Array, out: Float64Array): void {
    const { nodeCount, field, segments, elements } = this.network;
    const { degree, fluxAtFront, fluxAtBack } = this.reference;
    const { temperatureNodes, fluxAt } = this;
    const stride = degree + 2;
    out.fill(0);
    for (let i = 0; i < nodeCount; i++) out[field[i] === 0 ? LEDGER.lattice : LEDGER.electrons] += state[i];
    out[LEDGER.front] = state[nodeCount];
    out[LEDGER.back] = state[nodeCount + 1];
    for (let i = 0; i < temperatureNodes.length; i++) out[LEDGER.size + i] = rise[temperatureNodes[i]];

    for (let s = 0; s < segments.length; s++) {
      const at = fluxAt + segments[s].element * stride + 1;
      for (let g = 0; g < degree; g++) out[at + g] += gaussFlux[s * degree + g];
    }
    for (let e = 1; e < elements.length; e++) {
      const at = fluxAt + e * stride;
      const weight = this.frontWeights[e - 1];
      let edge = 0;
      for (let g = 0; g < degree; g++) {
        edge +=
          weight * fluxAtBack[g] * out[at - stride + 1 + g] + (1 - weight) * fluxAtFront[g] * out[at + 1 + g];
      }
      out[at - 1] = out[at] = edge;
    }
    out[fluxAt] = state[nodeCount + 2];
    out[this.size - 1] = -state[nodeCount + 3];
  }
}
