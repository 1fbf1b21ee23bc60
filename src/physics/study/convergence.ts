import { InputError } from '../../case/inputError';
import { asPart, jointCost, type Job } from '../../case/job';
import type { Table } from '../../formats/csv';
import { largest, linearSpace, sortedUnique } from '../../numerics/arrays';
import { methodOf } from '../film/methods';
import { methodNameOf } from '../film/models';
import { layerBounds } from '../film/problem';
import type { FilmCase } from '../film/schema';
import { FilmJob } from '../film/solve';

export type ConvergenceSettings = NonNullable<FilmCase['convergence']>;

export interface ConvergenceRow {
  cells: number;
  steps: number;
  /** The largest at the grid's nodes at the end of the run, K. */
  error: number;
  /** log₂ of the last row's error over this one's. */
  order?: number;
}

export interface Convergence {
  /** Without an exact formula, each grid is compared with the next. */
  against: 'exact formula' | 'next grid';
  rows: ConvergenceRow[];
}

/** Solves one model on ever finer fixed grids, and measures how its error falls. */
export function convergenceJob(
  film: FilmCase,
  index: number,
  { refine, cells, steps, levels }: ConvergenceSettings,
): Job<Convergence> {
  const entry = film.models[index];
  const { gridless, stepFollowsCells } = methodOf(film, index);
  if (film.steady === 'along')
    throw new InputError('steady', 'is "along", which is solved with no grid to refine');
  if (gridless)
    throw new InputError(['models', index, 'method'], `"${methodNameOf(film, index)}" has no grid to refine`);
  if (stepFollowsCells && refine === 'steps')
    throw new InputError(
      ['convergence', 'refine'],
      'cannot be "steps" on a lattice, whose step follows its cells',
    );
  const exact = !film.spot && film.layers.every(({ formulas }) => formulas?.exact !== undefined);
  const bounds = layerBounds(film);
  const growth = { both: [2, 2], cells: [2, 1], steps: [1, 2], diffusive: [2, 4] }[refine];
  const grids = Array.from({ length: levels + (exact ? 0 : 1) }, (_, level) => ({
    cells: cells * growth[0] ** level,
    steps: stepFollowsCells ? undefined : steps * growth[1] ** level,
  }));
  const jobs = grids.map((grid) => {
    const x = sortedUnique(film.layers.flatMap((_, i) => linearSpace(bounds[i], bounds[i + 1], grid.cells)));
    return new FilmJob(
      { ...film, models: [{ ...entry, ...grid }] },
      0,
      { x, t: [film.duration] },
      { unmeasured: true, fields: ['temperature'] },
    );
  });
  const cost = jointCost(jobs.map((job) => job.cost));
  const against = exact ? 'exact formula' : 'next grid';
  return {
    cost,
    *updates() {
      const rows: ConvergenceRow[] = [];
      let coarser: number[] = [];
      let done = 0;
      for (const [level, job] of jobs.entries()) {
        const { fields } = yield* asPart(job, done, (done += job.cost.seconds / cost.seconds));
        const temperature = [...(fields.temperature ?? [])];
        const errors = exact
          ? [...(fields.error ?? [])]
          : coarser.map((value, i) => value - temperature[i * growth[0]]);
        coarser = temperature;
        if (errors.length === 0) continue;
        const error = largest(errors.map(Math.abs));
        const judged = exact ? level : level - 1;
        rows.push({
          cells: grids[judged].cells,
          steps: grids[judged].steps ?? jobs[judged].fixedSteps,
          error,
          order: rows.length > 0 ? Math.log2(rows[rows.length - 1].error / error) : undefined,
        });
        yield { progress: done, result: () => ({ against, rows }), milestone: true };
      }
      return { against, rows };
    },
  };
}

export const convergenceTable = (
  studies: readonly { name: string; rows: readonly ConvergenceRow[] }[],
): Table => ({
  columns: ['Model', 'Cells a layer', 'Steps', 'Error (K)', 'Order'],
  rows: studies.flatMap(({ name, rows }) =>
    rows.map(({ cells, steps, error, order }) => [name, cells, steps, error, order]),
  ),
});
