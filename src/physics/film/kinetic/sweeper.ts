import { ShareSweeper, type BlockShare, type Mate } from './share';
import type { KineticStack } from './stack';

/** Runs the sweeps of a steady iteration. */
export interface Sweeper {
  /** The stack's `sweep`. If it gives a promise, the result is ready once that settles. */
  sweep(x: Float64Array, result: Float64Array): Promise<unknown> | undefined;
  report(): { processor: 'cpu' | 'gpu'; notes: string[]; workers: number };
  dispose(): void;
}

export type Split = 'bands' | 'directions';

/** Every `count`-th band or direction. Bands are dealt on from block to block, so that small blocks spread evenly. */
export function shareOf(
  { parts, heating, level }: KineticStack,
  split: Split,
  index: number,
  count: number,
): BlockShare[] {
  let dealt = 0;
  return parts.map(({ block: { data, rule }, slab, at }) => {
    const own = (_: number, i: number) => split === 'bands' || i % count === index;
    return {
      data: split === 'bands' ? { ...data, bands: data.bands.filter(() => dealt++ % count === index) } : data,
      rule: { nodes: rule.nodes.filter(own), weights: rule.weights.filter(own) },
      forcing: { level, heating: heating[slab] },
      at,
    };
  });
}

/** Shares each sweep with other workers, if there are any. If one of them is lost, it goes on alone. */
export function teamSweeper(
  stack: KineticStack,
  split: Split,
  wanted: number,
  available: readonly Mate[],
): Sweeper {
  let mates = available.slice(0, wanted - 1);
  const count = mates.length + 1;
  const notes = count < wanted ? [`${wanted} workers were asked for, but only ${count} can run here.`] : [];
  const own = new ShareSweeper();
  // A mate that fails to load also fails to sweep, which is handled there.
  mates.forEach((mate, i) => void mate.load(shareOf(stack, split, i + 1, count)).catch(() => undefined));
  if (count > 1) own.load(shareOf(stack, split, 0, count));
  return {
    sweep(x, result) {
      if (mates.length === 0) {
        stack.sweep(x, result);
        return undefined;
      }
      const others = Promise.all(mates.map((mate) => mate.sweep(x)));
      result.set(own.sweep(x));
      return others.then(
        (parts) => {
          for (const part of parts) for (let i = 0; i < part.length; i++) result[i] += part[i];
        },
        () => {
          mates = [];
          notes.push('A worker was lost, so one finished the sweeps alone.');
          stack.sweep(x, result);
        },
      );
    },
    report: () => ({ processor: 'cpu', notes, workers: mates.length + 1 }),
    dispose() {},
  };
}
