import { SkylineMatrix } from '../../../numerics/skyline';
import type { Network } from './network';

/** The matrix of a stage's Newton steps. Hanging nodes are eliminated by hand, which halves the band of the rest. */
export class Jacobian {
  /** Conduction adds its off-diagonal entries here. */
  readonly matrix: SkylineMatrix;
  /** Each node's heat capacity, plus whatever ties it to a face. */
  readonly columnSums: Float64Array;
  /** Per hanging node, with g = h × its coupling: g/(C + g), and 1/(C + g). */
  private readonly follows: Float64Array;
  private readonly yields: Float64Array;

  constructor(private readonly network: Network) {
    this.matrix = new SkylineMatrix(network.reach);
    this.columnSums = new Float64Array(network.nodeCount);
    this.follows = new Float64Array(network.hanging.on.length);
    this.yields = new Float64Array(network.hanging.on.length);
  }

  /** Adds the network's links for a stage of length h, and factors. */
  factor(h: number): void {
    const { matrix, columnSums, follows, yields } = this;
    const { links, hanging } = this.network;
    for (let l = 0; l < links.from.length; l++) {
      if (links.from[l] >= matrix.size) continue;
      matrix.add(links.from[l], links.to[l], -h * links.conductance[l]);
      matrix.add(links.to[l], links.from[l], -h * links.conductance[l]);
    }
    for (let n = 0; n < follows.length; n++) {
      const capacity = columnSums[matrix.size + n];
      yields[n] = 1 / (capacity + h * hanging.conductance[n]);
      follows[n] = h * hanging.conductance[n] * yields[n];
      columnSums[hanging.on[n]] += capacity * follows[n];
    }
    matrix.factor(columnSums);
  }

  solve(x: Float64Array): void {
    const { matrix, follows, yields } = this;
    const { on } = this.network.hanging;
    const first = matrix.size;
    for (let n = 0; n < on.length; n++) x[on[n]] += follows[n] * x[first + n];
    matrix.solve(x);
    for (let n = 0; n < on.length; n++) x[first + n] = yields[n] * x[first + n] + follows[n] * x[on[n]];
  }
}
