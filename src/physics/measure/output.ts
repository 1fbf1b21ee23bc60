import type { Cell, Table } from '../../formats/csv';
import { experimentNames, kindOf, quantityName, quantityOf } from './experiments';
import { lifetimeRows } from './reconstruction/numbers';
import type { MeasureRun } from './run';
import type { MeasureCase } from './schema';

/** One entry of the `runs` that `filmheat run` and `filmheat fit` print. */
export function runJson(subject: MeasureCase, run: MeasureRun, label: string | undefined): object {
  const { traces, processor: _processor, grid: _grid, misfits: _misfits, ...rest } = run;
  const list = (values: Float64Array | undefined) => values && [...values];
  return {
    ...rest,
    label,
    experiments: traces.map(({ x, values, imaginary, errors, scalars, data, sensitivities }, n) => ({
      kind: subject.experiments[n].kind,
      quantity: quantityName(subject.experiments[n]),
      x,
      signal: list(values),
      imaginary: list(imaginary),
      errors: list(errors),
      scalars,
      data,
      sensitivities,
    })),
  };
}

/** One row for each fitted input, each point of a curve, and each point of the data. */
export function runsTable(subject: MeasureCase, runs: readonly { run: MeasureRun; name: string }[]): Table {
  const names = experimentNames(subject);
  const rows = runs.flatMap(({ run, name }): Cell[][] => [
    ...(run.fit?.inputs ?? []).map(({ key, value, error, dimension }) => [
      name,
      '',
      'fitted',
      key,
      undefined,
      '',
      value,
      error,
      dimension.si,
    ]),
    ...(run.lifetimes ? lifetimeRows(run.lifetimes) : []).map((row) => [name, '', 'reconstructed', ...row]),
    ...run.traces.flatMap(({ x, values, errors, data }, n) => {
      const experiment = subject.experiments[n];
      const row = (what: string, at: number, value: number, error?: number): Cell[] => [
        name,
        names[n],
        what,
        quantityName(experiment),
        at,
        kindOf(experiment).axis.dimension.si,
        value,
        error,
        quantityOf(experiment).dimension.si,
      ];
      const source = data?.simulated ? 'simulated data' : 'data';
      return [
        ...x.map((at, i) => row('predicted', at, values[i], errors?.[i])),
        ...(data?.x ?? []).map((at, i) =>
          row(
            data?.used.includes(i) ? source : `${source}, left out`,
            at,
            data?.y[i] ?? NaN,
            data?.errors?.[i],
          ),
        ),
      ];
    }),
  ]);
  return {
    columns: ['model', 'experiment', 'what', 'quantity', 'x', 'unit of x', 'value', 'error', 'unit'],
    rows,
  };
}
