import { SkylineMatrix } from '../../../numerics/skyline';
import type { Network } from './network';

/** The matrix of a stage's Newton steps. Hanging nodes are eliminated by hand, which halves the band of the rest. */
export class Jacobian {
  /** Conduction adds its off-diagonal entries here. */
  readonly matrix: SkylineMatrix;
  /** Each node's heat capacity, plus whatever ties it to a face. */
  readonly columnSums: Float64Array;
  /** Per hanging node: the node that it hangs on; and with g = h × its coupling, g/(C + g) and 1/(C + g). */
  private readonly on: Int32Array;
  private readonly follows: Float64Array;
  private readonly yields: Float64Array;

  constructor(private readonly network: Network) {
    const hanging = network.nodeCount - network.conducting;
    this.matrix = new SkylineMatrix(network.reach);
    this.columnSums = new Float64Array(network.nodeCount);
    this.on = new Int32Array(hanging);
    this.follows = new Float64Array(hanging);
    this.yields = new Float64Array(hanging);
  }

  /** Adds the network's links for a stage of length h, and factors. */
  factor(h: number): void {
    const { matrix, columnSums, on, follows, yields } = this;
    const { from, to, conductance } = this.network.links;
    follows.fill(0);
    for (let l = 0; l < from.length; l++) {
      if (from[l] < matrix.size) {
        matrix.add(from[l], to[l], -h * conductance[l]);
        matrix.add(to[l], from[l], -h * conductance[l]);
      } else {
        on[from[l] - matrix.size] = to[l];
        follows[from[l] - matrix.size] += h * conductance[l];
      }
    }
    for (let n = 0; n < on.length; n++) {
      const capacity = columnSums[matrix.size + n];
      yields[n] = 1 / (capacity + follows[n]);
      follows[n] *= yields[n];
      columnSums[on[n]] += capacity * follows[n];
    }
    matrix.factor(columnSums);
  }

  solve(x: Float64Array): void {
    const { matrix, on, follows, yields } = this;
    const first = matrix.size;
    for (let n = 0; n < on.length; n++) x[on[n]] += follows[n] * x[first + n];
    matrix.solve(x);
    for (let n = 0; n < on.length; n++) x[first + n] = yields[n] * x[first + n] + follows[n] * x[on[n]];
  }
}
