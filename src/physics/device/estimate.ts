import { jointExtent, largest } from '../../numerics/arrays';
import type { DeviceProblem } from './problem';
import type { DeviceRun, Points } from './run';

const PLACES = 23;

/** Where passes are compared. */
export const comparisonPlaces = ({ width, height }: DeviceProblem): Pick<Points, 'x' | 'y'> => {
  // The odd offset keeps them off the lines on which users put interfaces.
  const [x, y] = [width, height].map((length) =>
    Array.from({ length: PLACES }, (_, i) => (length * (i + 0.47)) / PLACES),
  );
  return { x, y };
};

/** The share of those places that is left out: corners where walls differ, and fronts, converge as slowly as a jump does. */
const SINGULAR_SHARE = 0.05;

/** Once a starting rise has decayed below this share, errors are measured against that much of it, and not against what is left. */
const FADED_SHARE = 0.01;

function startingSwing(problem: DeviceProblem): number {
  const { initialRise } = problem;
  const { x, y } = comparisonPlaces(problem);
  return initialRise ? largest(y.flatMap((up) => x.map((across) => Math.abs(initialRise(across, up))))) : 0;
}

/** The difference between two passes' temperatures, as a share of the run's range. */
export function temperatureDifference(
  { temperature: coarse = [] }: DeviceRun['fields'],
  { temperature: fine = [] }: DeviceRun['fields'],
  problem: DeviceProblem,
): number {
  const [low, high] = jointExtent(fine);
  const range =
    (problem.steady
      ? high - low
      : Math.max(Math.max(high, 0) - Math.min(low, 0), FADED_SHARE * startingSwing(problem))) || 1;
  const byFrame = fine.map((values, frame) => {
    const changed = Float64Array.from(values, (value, i) => Math.abs(value - coarse[frame][i]))
      .filter((change) => change >= 0)
      .toSorted();
    // A small hot spot must not be left out whole, so only places that differ noticeably count.
    const felt = changed.filter((change) => change >= 0.01 * changed[changed.length - 1]);
    return felt[Math.floor((1 - SINGULAR_SHARE) * felt.length)] ?? 0;
  });
  // A field that is flat to rounding has no error worth the name.
  return Math.max(...byFrame) / Math.max(range, 1e-9 * Math.abs(high));
}
