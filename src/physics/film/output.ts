import type { Cell, Table } from '../../formats/csv';
import { FIELD_NAMES, FIELDS } from './fields';
import type { Points } from './grids';
import type { FilmRun } from './run';

/** A run at the points as they were asked for: in any order, and with repeats. */
export interface Answer {
  run: FilmRun;
  label: string | undefined;
  asked: Points;
}

const frameOf = ({ run }: Answer): Map<number, number> => new Map(run.t.map((time, frame) => [time, frame]));

/** One entry of the `runs` that `filmheat run` prints. JSON writes NaN, a field that a layer lacks, as null. */
export function runJson(answer: Answer): object {
  const { run, label, asked } = answer;
  const frames = frameOf(answer);
  const rows = (values: Float64Array) =>
    asked.t.map((time) => {
      const at = (frames.get(time) ?? 0) * run.x.length;
      return [...values.subarray(at, at + run.x.length)];
    });
  const fields = Object.fromEntries(Object.entries(run.fields).map(([name, values]) => [name, rows(values)]));
  const columns = run.y ?? [];
  const planes = (values: Float64Array) =>
    asked.t.map((time) =>
      columns.map((_, j) => {
        const at = ((frames.get(time) ?? 0) * columns.length + j) * run.x.length;
        return [...values.subarray(at, at + run.x.length)];
      }),
    );
  const lateralFields =
    run.lateralFields &&
    Object.fromEntries(Object.entries(run.lateralFields).map(([name, values]) => [name, planes(values)]));
  const { model, method, status, processor, x, y, scalars, iteration, warnings } = run;
  return {
    model,
    label,
    method,
    status,
    processor,
    x,
    y,
    t: asked.t,
    fields,
    lateralFields,
    scalars,
    iteration,
    warnings,
  };
}

/** One row for each model, time and place. */
export function runsTable(answers: readonly Answer[]): Table {
  const names = FIELD_NAMES.filter((name) => answers.some(({ run }) => run.fields[name]));
  const lateral = answers.some(({ run }) => run.y);
  function* rows(): Generator<Cell[]> {
    for (const answer of answers) {
      const { run, label, asked } = answer;
      const frames = frameOf(answer);
      const fields = run.lateralFields ?? run.fields;
      const columns = run.y ?? [0];
      for (const time of asked.t) {
        for (const [j, y] of columns.entries()) {
          const at = ((frames.get(time) ?? 0) * columns.length + j) * run.x.length;
          for (const [i, x] of run.x.entries())
            yield [
              label ?? run.model,
              time,
              x,
              ...(lateral ? [y] : []),
              ...names.map((name) => fields[name]?.[at + i]),
            ];
        }
      }
    }
  }
  return {
    columns: [
      'model',
      't (s)',
      'x (m)',
      ...(lateral ? ['y (m)'] : []),
      ...names.map((name) => `${name} (${FIELDS[name].dimension.si.replace('²', '^2') || '1'})`),
    ],
    rows: rows(),
  };
}
