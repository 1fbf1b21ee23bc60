import { jobOf, type Job } from '../../case/job';
import { extent, nearest, sortedUnique } from '../../numerics/arrays';
import type { Reading } from '../study/reading';
import { checkedRange, spread } from './dataSets';
import { kindOf } from './experiments';
import { rootMeanSquare } from './fit/residuals';
import { spotOf } from './measures';
import { lifetimeNumbers } from './reconstruction/numbers';
import type { MeasureRun } from './run';
import type { MeasureCase } from './schema';
import { MeasureJob } from './solve';

/** The numbers of a run that do not depend on a place. A fitted value that the data do not determine is left out. */
export function numbersOf({
  fit,
  lifetimes,
  traces: [first],
  scalars,
}: MeasureRun): Record<string, number | undefined> {
  return {
    ...first.scalars,
    ...scalars,
    ...Object.fromEntries(
      (fit?.inputs ?? []).flatMap(({ value, error, determined }, j) => [
        [`fitted${j + 1}`, determined ? value : undefined],
        [`uncertainty${j + 1}`, error / Math.abs(value)],
      ]),
    ),
    ...(lifetimes && lifetimeNumbers(lifetimes)),
    correlation: fit?.correlations[0].at(1),
    residual: first.data && rootMeanSquare(first.data.residuals),
  };
}

export function readingJob(subject: MeasureCase, index: number): Job<Reading> {
  const spot = spotOf(subject);
  const x = sortedUnique([
    ...spread(checkedRange(subject, 0), 60, kindOf(subject.experiments[0]).axis.log),
    spot.x,
  ]);
  return jobOf(new MeasureJob(subject, index, { x: [x], detail: 2 }), (run) => {
    const [{ values }] = run.traces;
    const all = { ...numbersOf(run), signal: values[nearest(x, spot.x)] };
    return {
      status: run.status,
      warnings: run.warnings,
      spot,
      measures: Object.fromEntries(Object.entries(all).filter(([, value]) => Number.isFinite(value))),
      history: { t: [], values: new Float64Array() },
      profile: { x, values },
      extents: { time: [], place: extent(x) },
    };
  });
}
