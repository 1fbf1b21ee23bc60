import type { Conduction } from './conduction';
import type { Network } from './network';
import type { Sources } from './sources';

/**
 * A viscous flux is driven by (k·τV/C)·∂²q/∂x², and ∂q/∂x = S − C·∂T/∂t. The gradient lag stands for the second part.
 * This is the first, k·τV·∂(S/C)/∂x, which feeds the flux's memory.
 */
export class ViscousSource {
  /** S/C at each node, times the stage's length. */
  private readonly rises: Float64Array;
  private fed: Float64Array | undefined;

  constructor(
    private readonly network: Network,
    private readonly sources: Sources,
    private readonly conduction: Conduction,
  ) {
    this.rises = new Float64Array(network.nodeCount);
  }

  /** After the sources have advanced: the known part of a stage, with this term added. */
  feed(h: number, known: Float64Array, drive: Float64Array): Float64Array {
    const { rises, conduction } = this;
    const { loads, capacity, segments } = this.network;
    rises.fill(0);
    this.sources.deliver(rises);
    for (let i = 0; i < rises.length; i++) {
      for (let beam = 0; beam < loads.length; beam++) rises[i] += h * drive[beam] * loads[beam][i];
      rises[i] /= capacity[i];
    }
    conduction.evaluate(rises);
    const { fourier, at } = conduction;
    const degree = fourier.length / segments.length;
    const fed = (this.fed ??= new Float64Array(known.length));
    fed.set(known);
    for (let s = 0, point = 0; s < segments.length; s++) {
      for (const end = point + degree; point < end; point++)
        fed[at + fourier.length + point] -= segments[s].carrier.viscousLag * fourier[point];
    }
    return fed;
  }
}
