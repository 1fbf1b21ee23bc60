import { jobOf, type Job } from '../case/job';
import { sortedUnique } from '../numerics/arrays';
import { restoreCase } from '../physics/cases';
import type { FilmRun } from '../physics/film/run';
import { FilmJob } from '../physics/film/solve';
import type { Check, ReferenceProblem } from './problems';

export interface CheckResult extends Pick<Check, 'name' | 'value' | 'within'> {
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
export const passes = (verdict: Verdict): boolean => worstRatio(verdict) <= 1;

function readCheck(run: FilmRun, { field, scalar, x = NaN, t = NaN }: Check): number {
  const scalars: Record<string, number | undefined> = { ...run.scalars };
  const fields: Record<string, Float64Array | undefined> = run.fields;
  if (scalar) return scalars[scalar] ?? NaN;
  return fields[field ?? '']?.[run.t.indexOf(t) * run.x.length + run.x.indexOf(x)] ?? NaN;
}

/** Solves a reference problem now, by the same path as any other case, and reads off its checks. */
export function verifyJob({ id, case: data, checks }: ReferenceProblem): Job<Verdict> {
  const [x, t] = (['x', 't'] as const).map((axis) =>
    sortedUnique(checks.flatMap((check) => check[axis] ?? [])),
  );
  return jobOf(new FilmJob(restoreCase(data), 0, { x, t }), (run) => ({
    id,
    checks: checks.map((check) => ({
      name: check.name,
      computed: readCheck(run, check),
      value: check.value,
      within: check.within,
    })),
  }));
}
