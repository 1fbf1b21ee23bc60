import type { ModelEntry } from '../../modelEntry';
import type { Frame } from '../method';
import type { DeviceProblem } from '../problem';
import type { Snapshot } from './march';

/** Each pass shrinks the cells and the steps by this factor. */
export const REFINE = 1.5;

/** An entry's fixed grid is the last of this many passes. */
export const FIXED_PASSES = 2;

/** What an entry fixes of a pass: the cells' size and the number of steps. The pass before the last is half as fine. */
export function fixedBy({ width, height }: DeviceProblem, { cells, steps }: ModelEntry, level: number) {
  const coarser = 2 ** (FIXED_PASSES - 1 - level);
  return {
    even: cells && (coarser * Math.max(width, height)) / cells,
    steps: steps && Math.ceil(steps / coarser),
  };
}

/** Of a steady state. Where no side passes heat, the flow round a periodic cell is the measure. */
export function steadyBalance(
  { width, height }: DeviceProblem,
  { power, powerSize }: Snapshot,
  [alongX, alongY]: readonly [number, number],
  /** A power that counts as none, W/m. */
  floor: number,
): Frame['balance'] {
  const turnover = Math.max(powerSize / 2, Math.abs(alongX) * height, Math.abs(alongY) * width, floor);
  return { imbalance: power, turnover };
}
