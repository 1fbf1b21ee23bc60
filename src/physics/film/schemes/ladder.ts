import { clamp, linearSpace } from '../../../numerics/arrays';
import type { ModelEntry } from '../../modelEntry';
import type { Pass, Plan } from '../model';
import { shortestPulse, type FilmProblem } from '../problem';

/**
 * The ladder of a scheme with equal cells in each layer and equal steps: both double from rung to rung.
 * @param leastSteps what the scheme needs on a grid to be stable or sound
 */
export function uniformLadder(
  problem: FilmProblem,
  entry: ModelEntry,
  passOf: (counts: number[], steps: number, fixed: boolean) => Pass,
  leastSteps: (counts: number[]) => number = () => 1,
): Plan {
  const { layers, light, duration } = problem;
  const first = layers.map(({ thickness }, i) =>
    clamp(Math.ceil((3 * thickness) / light.detail(i, 0)) || 0, 8, 400),
  );
  const firstSteps = Math.ceil(Math.max(40, (4 * duration) / shortestPulse(problem)));
  const at = (level: number, cells?: number, steps?: number) => {
    const counts = first.map((count) => cells ?? count * 2 ** level);
    return passOf(
      counts,
      steps ?? Math.max(firstSteps * 2 ** level, leastSteps(counts)),
      (cells ?? steps) !== undefined,
    );
  };
  return {
    edges: layers.map(({ thickness }, i) => linearSpace(0, thickness, Math.min(first[i], 24))),
    frontShare: 0.03,
    fixed:
      entry.cells === undefined && entry.steps === undefined ? undefined : at(2, entry.cells, entry.steps),
    pass: (level) => at(level),
  };
}
