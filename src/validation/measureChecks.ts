import { jobOf, type Job } from '../case/job';
import { interpolate, nearest, sortedUnique } from '../numerics/arrays';
import { numbersOf } from '../physics/measure/reading';
import type { MeasureCase } from '../physics/measure/schema';
import { MeasureJob } from '../physics/measure/solve';
import type { Check } from './problems';

/**
 * Reads checks off one run of a measurement's first model: the field `signal` or `data` of its first experiment at x,
 * `logLifetime` (log₁₀ of the first reconstructed lifetime in s) at the frequency x, or a scalar.
 */
export function measureChecksJob(subject: MeasureCase, checks: readonly Check[]): Job<number[]> {
  const places = sortedUnique(checks.flatMap(({ field, x = 0 }) => (field === 'signal' ? x : [])));
  return jobOf(
    new MeasureJob(subject, 0, { x: [places.length > 0 ? places : undefined], detail: 2 }),
    (run) => {
      const [{ values, data }] = run.traces;
      return checks.map(({ field, scalar = '', x = 0 }) => {
        if (field === 'signal') return values[places.indexOf(x)];
        if (field === 'logLifetime') {
          const branch = run.lifetimes?.branches[0];
          return branch
            ? interpolate(branch.frequencies.map(Math.log), branch.recovered.map(Math.log10), Math.log(x))
            : NaN;
        }
        return (field === 'data' ? data?.y[nearest(data.x, x)] : numbersOf(run)[scalar]) ?? NaN;
      });
    },
  );
}
