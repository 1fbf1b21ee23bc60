import type { KineticStack } from './stack';

/** Runs the sweeps of a steady iteration. */
export interface Sweeper {
  /** The stack's `sweep`. If it gives a promise, the result is ready once that settles. */
  sweep(x: Float64Array, result: Float64Array): Promise<unknown> | undefined;
  report(): { processor: 'cpu' | 'gpu'; notes: string[]; workers: number };
  dispose(): void;
}

export const ownSweeper = (stack: KineticStack): Sweeper => ({
  sweep(x, result) {
    stack.sweep(x, result);
    return undefined;
  },
  report: () => ({ processor: 'cpu', notes: [], workers: 1 }),
  dispose() {},
});
