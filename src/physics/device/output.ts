import type { Cell, Table } from '../../formats/csv';
import { rowsOf } from '../../numerics/arrays';
import type { FieldName } from './method';
import type { DeviceRun } from './run';

export interface Answer {
  run: DeviceRun;
  label: string | undefined;
  /** K. A run holds rises, and the output temperatures. */
  start: number;
  /** As they were asked for: in any order, and with repeats. */
  times: readonly number[];
}

const UNITS: Record<FieldName, string> = {
  temperature: 'K',
  heatFluxX: 'W/m^2',
  heatFluxY: 'W/m^2',
  temperatureError: 'K',
  heatFluxXError: 'W/m^2',
  heatFluxYError: 'W/m^2',
};

const NAMES = Object.keys(UNITS) as FieldName[];

const frameOf = ({ run, start }: Answer, name: FieldName, time: number): Float64Array =>
  Float64Array.from(run.fields[name]?.[run.t.indexOf(time)] ?? [], (value) =>
    name === 'temperature' ? start + value : value,
  );

/** One entry of the `runs` that `filmheat run` prints, with fields as [t][y][x]. JSON writes NaN, a pore, as null. */
export function runJson(answer: Answer): object {
  const { run, label, times } = answer;
  const planes = (name: FieldName) =>
    times.map((time) => rowsOf(frameOf(answer, name, time), run.x.length).map((row) => [...row]));
  const fields = Object.fromEntries(
    NAMES.filter((name) => run.fields[name]).map((name) => [name, planes(name)]),
  );
  const { model, method, status, processor, x, y, scalars, iteration, errorHistory, suppression, warnings } =
    run;
  return {
    model,
    label,
    method,
    status,
    processor,
    x,
    y,
    t: times,
    fields,
    scalars,
    iteration,
    errorHistory,
    suppression,
    warnings,
  };
}

/** One row for each model, time and place outside the pores. */
export function runsTable(answers: readonly Answer[]): Table {
  const names = NAMES.filter((name) => answers.some(({ run }) => run.fields[name]));
  function* rows(): Generator<Cell[]> {
    for (const answer of answers) {
      const { run, label = run.model } = answer;
      for (const time of answer.times) {
        const frames = names.map((name) => frameOf(answer, name, time));
        for (const [at, temperature] of frames[0].entries())
          if (!Number.isNaN(temperature))
            yield [
              label,
              time,
              run.x[at % run.x.length],
              run.y[Math.floor(at / run.x.length)],
              ...frames.map((values) => values.at(at)),
            ];
      }
    }
  }
  return {
    columns: ['model', 't (s)', 'x (m)', 'y (m)', ...names.map((name) => `${name} (${UNITS[name]})`)],
    rows: rows(),
  };
}
