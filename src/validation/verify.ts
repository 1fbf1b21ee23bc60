import { asPart, jobOf, jointCost, type Job } from '../case/job';
import { pathOf, withValue } from '../case/paths';
import { sortedUnique } from '../numerics/arrays';
import { restoreCase } from '../physics/cases';
import { readingJob } from '../physics/film/measures';
import type { FilmRun } from '../physics/film/run';
import { FilmJob } from '../physics/film/solve';
import { convergenceJob } from '../physics/study/convergence';
import { criticalFluenceJob } from '../physics/study/regimeMap';
import { crystalChecksJob } from './crystalChecks';
import { deviceChecksJob } from './deviceChecks';
import { measureChecksJob } from './measureChecks';
import type { Check, ReferenceProblem } from './problems';

export interface CheckResult extends Pick<Check, 'name' | 'value' | 'within' | 'disputed'> {
  computed: number;
}

export interface Verdict {
  id: string;
  checks: CheckResult[];
}

/** How much of its allowance a check uses: up to 1 passes. */
export function missRatio({ computed, value, within }: CheckResult): number {
  const ratio = Math.abs(computed - value) / within;
  return Number.isNaN(ratio) ? Infinity : ratio;
}

export const worstRatio = ({ checks }: Verdict): number => Math.max(...checks.map(missRatio));

/** A known miss misses only disputed references, and meets the values that replace them. */
export function standingOf(verdict: Verdict): 'pass' | 'known miss' | 'miss' {
  if (worstRatio(verdict) <= 1) return 'pass';
  return verdict.checks.every((check) => missRatio({ ...check, ...check.disputed }) <= 1)
    ? 'known miss'
    : 'miss';
}

function readCheck(run: FilmRun, { field, scalar, x = 0, y = 0, t = 0 }: Check): number {
  const scalars: Record<string, number | undefined> = { ...run.scalars };
  const fields: Record<string, Float64Array | undefined> = run.lateralFields ?? run.fields;
  const across = run.y ?? [0];
  if (scalar) return scalars[scalar] ?? NaN;
  return (
    fields[field ?? '']?.[
      (run.t.indexOf(t) * across.length + across.indexOf(y)) * run.x.length + run.x.indexOf(x)
    ] ?? NaN
  );
}

/** One job for checks that can share a run. It gives their values in order. */
function groupJob(data: unknown, checks: readonly Check[]): Job<number[]> {
  const [{ with: changes = {}, measure, convergence, critical, x: probe = 0 }] = checks;
  if (critical) return jobOf(criticalFluenceJob(critical), (value) => [value]);
  const changed = Object.entries(changes).reduce(
    (sofar, [key, value]) => withValue(sofar, pathOf(key), value),
    data,
  );
  const film = restoreCase(convergence ? withValue(changed, ['convergence'], convergence) : changed);
  if (film.lab === 'crystal') return crystalChecksJob(film, checks);
  if (film.lab === 'device') return deviceChecksJob(film, checks);
  if (film.lab === 'measure') return measureChecksJob(film, checks);
  if (film.convergence && convergence)
    return jobOf(convergenceJob(film, 0, { ...film.convergence, levels: 1 }), ({ rows }) => [rows[0].error]);
  if (measure)
    return jobOf(
      readingJob({ ...film, view: { ...film.view, probes: [probe] } }, 0, measure),
      ({ measures }) => checks.map((check) => measures[check.measure ?? ''] ?? NaN),
    );
  const [x, y, t] = (['x', 'y', 't'] as const).map((axis) =>
    sortedUnique(checks.flatMap((check) => (check.field ? (check[axis] ?? 0) : []))),
  );
  return jobOf(new FilmJob(film, 0, { x, t: film.steady ? [0] : t, y: film.spot && y }), (run) =>
    checks.map((check) => readCheck(run, check)),
  );
}

/** Solves a reference problem now, by the same paths as any other case, and reads off its checks. @param imported gives the case that a folder of samples holds */
export function verifyJob(
  { id, case: data, checks, samples }: ReferenceProblem,
  imported?: (folder: string) => object,
): Job<Verdict> {
  const groups = new Map<string, Check[]>();
  for (const check of checks) {
    const key = JSON.stringify([
      check.with,
      check.samples,
      check.convergence,
      check.critical,
      check.measure && (check.x ?? 0),
    ]);
    groups.set(key, [...(groups.get(key) ?? []), check]);
  }
  const parts = [...groups.values()].map((group) => {
    const folder = group[0].samples ?? samples;
    return { group, job: groupJob(folder ? Object.assign({}, imported?.(folder), data) : data, group) };
  });
  return {
    cost: jointCost(parts.map(({ job }) => job.cost)),
    *updates() {
      const computed = new Map<Check, number>();
      for (const [i, { group, job }] of parts.entries()) {
        const values = yield* asPart(job, i / parts.length, (i + 1) / parts.length);
        group.forEach((check, n) => computed.set(check, (values[n] - (check.minus ?? 0)) / (check.per ?? 1)));
      }
      return {
        id,
        checks: checks.map((check) => ({
          name: check.name,
          computed: computed.get(check) ?? NaN,
          value: check.value,
          within: check.within,
          disputed: check.disputed,
        })),
      };
    },
  };
}
