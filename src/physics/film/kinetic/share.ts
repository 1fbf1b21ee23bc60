import type { Quadrature } from '../../../numerics/quadrature';
import { Block, type BlockData, type Forcing } from './block';

/** Some of a block's bands or directions, as plain data that can go to another worker. */
export interface BlockShare {
  data: BlockData;
  rule: Quadrature;
  forcing: Forcing;
  /** Where the block's unknowns begin. */
  at: number;
}

/** Sweeps one share of a steady stack. The results of all its shares add up to the stack's own. */
export class ShareSweeper {
  private parts: (BlockShare & { block: Block })[] = [];

  load(shares: BlockShare[]): void {
    this.parts = shares.map((share) => ({ ...share, block: new Block(share.data, share.rule) }));
    for (const { block } of this.parts) block.prepare(0);
  }

  sweep(x: Float64Array): Float64Array {
    const result = new Float64Array(x.length);
    for (const { block, forcing, at } of this.parts)
      block.sweep(x.subarray(at), forcing, result.subarray(at, at + block.unknowns));
    return result;
  }
}

/** A `ShareSweeper` in another worker. Its promises are rejected if that worker stops answering. */
export interface Mate {
  load(shares: BlockShare[]): Promise<void>;
  sweep(x: Float64Array): Promise<Float64Array>;
}
