import { jobOf, type Job } from '../case/job';
import { pathOf, valueAt } from '../case/paths';
import { minus, norm, times } from '../numerics/vectors';
import { chartChoices } from '../physics/crystal/charts';
import type { CrystalRun } from '../physics/crystal/run';
import { shareBelow } from '../physics/crystal/scattering/transport';
import type { ChartName, CrystalCase } from '../physics/crystal/schema';
import { SELF_CONSISTENT_NEEDS } from '../physics/crystal/selfConsistent/measures';
import { crystalJob } from '../physics/crystal/solvers';
import type { Check } from './problems';

/** The parts of a run that are only found for a chart, by a word in the check's field or scalar. */
const NEEDS: [RegExp, ChartName][] = [
  [/^gruneisen/, 'gruneisen'],
  [/^density/, 'density'],
  [/^block/, 'constants'],
  [/^(meanSquareDisplacement|bondVariance)/, 'spread'],
  ...SELF_CONSISTENT_NEEDS,
];

/**
 * Reads checks off one run of a crystal's first model: a scalar, or the field that a path names. The path starts at the result for
 * the wave vector `q`, or at the force constants between the first atom and the one at `pair`, or else at the run.
 * `density`, `lineShape` and `shareBelow` are read at the frequency `x`.
 */
export function crystalChecksJob(subject: CrystalCase, checks: readonly Check[]): Job<number[]> {
  const points = [...new Set(checks.flatMap(({ q }) => q ?? []))];
  const frequencies = checks.flatMap(({ field, x = 0 }) =>
    field === 'density' || field === 'lineShape' ? x : [],
  );
  const needed = NEEDS.flatMap(([word, chart]) =>
    checks.some(({ field, scalar }) => word.test(field ?? scalar ?? '')) ? chart : [],
  );
  const charts = chartChoices(subject).filter((chart) => needed.includes(chart));
  function read(run: CrystalRun, { scalar, field = '', q, pair, x = 0 }: Check): unknown {
    if (scalar) return run.scalars[scalar];
    if (field === 'density') return run.density?.total[frequencies.indexOf(x)];
    if (field === 'shareBelow') return run.transport && shareBelow(run.transport.carriers, x);
    if (field === 'lineShape') return run.lineShape?.chosen[frequencies.indexOf(x)];
    const scale = subject.cell?.scale ?? NaN;
    const start = pair
      ? run.constants?.find(
          ({ from, vector }) => from === 1 && norm(minus(times(vector, 1 / scale), pair)) < 1e-4,
        )
      : q
        ? run.points?.[points.indexOf(q)]
        : run;
    return valueAt(start, pathOf(field));
  }
  return jobOf(
    crystalJob(subject, 0, { charts, frequencies, points: points.join(' ') || undefined }),
    (run) => checks.map((check) => Number(read(run, check))),
  );
}
