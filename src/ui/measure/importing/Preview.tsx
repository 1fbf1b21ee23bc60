import { useState } from 'react';
import { formatNumber, formatQuantity } from '../../../case/display';
import { InputError, orInputError } from '../../../case/inputError';
import { DIMENSIONS, type Dimension } from '../../../case/units';
import type { NumberTable } from '../../../formats/table';
import { extent, thinned } from '../../../numerics/arrays';
import {
  guessColumns,
  importData,
  questionOf,
  type Columns,
  type Imported,
} from '../../../physics/measure/columns';
import { withData } from '../../../physics/measure/edits';
import { experimentNames, EXPERIMENTS, kindOf } from '../../../physics/measure/experiments';
import { INK } from '../../charts/palette';
import { Sketch } from '../../charts/Sketch';
import { Button, Check, Select } from '../../controls/basics';
import { DataTable } from '../../controls/DataTable';
import { notify } from '../../state/notices';
import { useTheme } from '../../state/theme';
import { tryEditMeasure, useMeasure } from '../store';
import type { ImportRequest } from './state';

const SHOWN_ROWS = 4;
const OPEN = '';

const unitsOf = (dimension: Dimension, chosen: string | undefined, open: string): Record<string, string> => ({
  [OPEN]: open,
  ...Object.fromEntries(
    [...dimension.shown, ...(dimension === DIMENSIONS.angle ? ['rad'] : []), ...(chosen ? [chosen] : [])].map(
      (unit) => [unit, unit],
    ),
  ),
});

/** The points as they will be imported, so that a wrong column or unit shows at once. */
function Picture({ imported: { kind, quantity, data } }: { imported: Imported }) {
  const theme = useTheme((state) => state.theme);
  const { axis, quantities } = kindOf({ kind });
  const { name, dimension } = quantities[quantity];
  const range = extent(data.x);
  const [from, to] = range.map((end) => formatQuantity(end, axis.dimension));
  const line = {
    name,
    x: thinned(data.x, 300),
    y: thinned(data.y, 300),
    scattered: true,
    style: { color: INK[theme].accent, dash: [] },
  };
  return (
    <div>
      <Sketch
        spec={{
          x: { title: axis.name, dimension: axis.dimension, range, log: axis.log && range[0] > 0 },
          panels: [{ title: name, dimension, range: extent(data.y) }],
          lines: [line],
        }}
      />
      <p className="hint">
        {data.x.length} points, from {from} to {to}.
      </p>
    </div>
  );
}

/** Shows how a table was read, and asks what its headings leave open. */
export function Preview({
  table,
  request,
  onDone,
}: {
  table: NumberTable;
  request: ImportRequest;
  onDone: () => void;
}) {
  const subject = useMeasure((own) => own);
  const { experiments } = subject;
  const [given, setGiven] = useState<Partial<Columns>>({});
  const [target, setTarget] = useState(request.number);
  const [refusal, setRefusal] = useState<string>();
  const columns = guessColumns(table, given, experiments[request.number ?? 0].kind);
  const { axis, quantities } = kindOf(columns);
  const quantity = quantities[columns.quantity];
  const question = questionOf(columns);
  const result = question
    ? undefined
    : orInputError(() => importData(table, columns, request.name ?? 'data'));
  const read = result instanceof InputError ? undefined : result;
  const vacant = [
    experiments.findIndex(({ kind, data }) => kind === columns.kind && !data),
    experiments.findIndex(({ data }) => !data),
  ];
  const number = target ?? vacant.find((n) => n >= 0) ?? experiments.length;

  const headings = table.rows[0].map((_, i) => table.headings[i] || `Column ${i + 1}`);
  const columnSelect = (
    label: string,
    name: 'x' | 'y' | 'over' | 'errors',
    open: string,
    reset: Partial<Columns> = {},
  ) => (
    <Select<string>
      label={label}
      value={columns[name] === undefined ? OPEN : `column ${columns[name]}`}
      choices={{
        [OPEN]: open,
        ...Object.fromEntries(headings.map((heading, i) => [`column ${i}`, heading])),
      }}
      onChange={(choice) =>
        setGiven({ ...given, ...reset, [name]: choice === OPEN ? undefined : Number(choice.slice(7)) })
      }
    />
  );
  function apply() {
    const error = read && tryEditMeasure((current) => withData(current, number, read.imported));
    if (!read || error) return setRefusal(error?.message);
    notify(
      ['Imported. Now set the experiment and the sample to those that were measured.', ...read.notes].join(
        ' ',
      ),
    );
    onDone();
  }
  return (
    <>
      {table.titles.length > 0 && <p className="hint">The file begins: {table.titles.join(' ')}</p>}
      <DataTable
        label="The first rows of the file"
        table={{
          columns: ['Line', ...headings],
          rows: table.rows
            .slice(0, SHOWN_ROWS)
            .map((row, n) => [String(table.lines[n]), ...row.map((value) => formatNumber(value, 6))]),
        }}
      />
      <div className="import-choices">
        <div>
          <Select
            label="Experiment"
            value={columns.kind}
            choices={Object.fromEntries(EXPERIMENTS.map(({ kind, title }) => [kind, title]))}
            onChange={(kind) => setGiven({ kind })}
          />
          {columnSelect(`${axis.name} is in`, 'x', 'Choose…', { xUnit: undefined })}
          <Select
            label={`Unit of the ${axis.name.toLowerCase()}`}
            value={columns.xUnit ?? OPEN}
            choices={unitsOf(axis.dimension, columns.xUnit, 'Choose…')}
            onChange={(unit) => setGiven({ ...given, xUnit: unit || undefined })}
          />
          <Select
            label="The signal"
            value={columns.quantity}
            choices={Object.fromEntries(
              Object.entries(quantities).map(([name, known]) => [name, known.name]),
            )}
            onChange={(name) =>
              setGiven({ kind: columns.kind, x: given.x, xUnit: given.xUnit, quantity: name })
            }
          />
          {columnSelect('The signal is in', 'y', 'Choose…', { quantity: columns.quantity, yUnit: undefined })}
          {columns.quantity === 'ratio' &&
            columnSelect('Divided by (out of phase)', 'over', 'Nothing', { y: columns.y })}
          {quantity.dimension.si && (
            <Select
              label="Unit of the signal"
              value={columns.yUnit ?? OPEN}
              choices={unitsOf(
                quantity.dimension,
                columns.yUnit,
                quantity.arbitrary ? 'Arbitrary' : 'Choose…',
              )}
              onChange={(unit) => setGiven({ ...given, yUnit: unit || undefined })}
            />
          )}
          {columnSelect('Its errors are in', 'errors', 'No column')}
          <Check checked={columns.negate === true} onChange={(negate) => setGiven({ ...given, negate })}>
            Reverse its sign
          </Check>
        </div>
        {read ? (
          <Picture imported={read.imported} />
        ) : (
          <p className={question ? 'callout' : 'callout error'} role="status">
            {question?.text ?? (result instanceof InputError && `${result.message}.`)}
          </p>
        )}
      </div>
      {refusal && (
        <p className="field-error" role="alert">
          {refusal}.
        </p>
      )}
      <div className="import-foot">
        <Select<string>
          label="Put the data"
          value={`place ${number}`}
          choices={Object.fromEntries(
            [
              ...experimentNames(subject).map(
                (name, n) => `In ${experiments[n].kind === columns.kind ? '' : 'place of '}${name}`,
              ),
              'In a new experiment',
            ].map((words, n) => [`place ${n}`, words]),
          )}
          onChange={(choice) => setTarget(Number(choice.slice(6)))}
        />
        <Button className="primary" disabled={!read} onClick={apply}>
          Import
        </Button>
      </div>
    </>
  );
}
