import { jobOf, type Job } from '../case/job';
import { nearest, sortedUnique } from '../numerics/arrays';
import { numbersOf } from '../physics/measure/reading';
import type { MeasureCase } from '../physics/measure/schema';
import { MeasureJob } from '../physics/measure/solve';
import type { Check } from './problems';

/** Reads checks off one run of a measurement's first model: the field `signal` or `data` of its first experiment at x, or a scalar. */
export function measureChecksJob(subject: MeasureCase, checks: readonly Check[]): Job<number[]> {
  const places = sortedUnique(checks.flatMap(({ field, x = 0 }) => (field === 'signal' ? x : [])));
  return jobOf(
    new MeasureJob(subject, 0, { x: [places.length > 0 ? places : undefined], detail: 2 }),
    (run) => {
      const [{ values, data }] = run.traces;
      return checks.map(({ field, scalar = '', x = 0 }) => {
        if (field === 'signal') return values[places.indexOf(x)];
        return (field === 'data' ? data?.y[nearest(data.x, x)] : numbersOf(run)[scalar]) ?? NaN;
      });
    },
  );
}
