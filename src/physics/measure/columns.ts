import { InputError, orInputError, quoted } from '../../case/inputError';
import { LIMITS } from '../../case/limits';
import { DIMENSIONS, parseQuantity, type Dimension } from '../../case/units';
import { unitIn, type NumberTable } from '../../formats/table';
import { sum } from '../../numerics/arrays';
import type { Data } from './experiment';
import { EXPERIMENTS, kindOf } from './experiments';

/** What the columns of a table mean. Columns count from 0. What is undefined is still a question to the user. */
export interface Columns {
  kind: string;
  quantity: string;
  x?: number;
  xUnit?: string;
  y?: number;
  yUnit?: string;
  /** The ratio is −y over this column. */
  over?: number;
  errors?: number;
  /** The file's sign is the opposite of the quantity's. */
  negate?: boolean;
}

const SPELLED: [RegExp, string][] = [
  [/^deg(rees?)?\.?$/i, '°'],
  [/^radians?$/i, 'rad'],
  [/^([fpnuμm]?)(s|sec)$/i, '$1s'],
  [/^([kMG]?)hz$/i, '$1Hz'],
];

const sizeOf = (unit: string, dimension: Dimension): number | InputError =>
  orInputError(() => parseQuantity(`1 ${unit}`, dimension, 'unit'));

/** The unit that a heading gives, in brackets, after a slash, or as its last word; undefined if it gives none of this dimension. */
export function headingUnit(heading: string | undefined, dimension: Dimension): string | undefined {
  const written = unitIn(heading ?? '').unit ?? /(?:^|[\s_,])([^\s_,]+)$/.exec(heading ?? '')?.[1];
  // Headings in capitals are common, and a delay is never in petaseconds or megaseconds.
  const cased = dimension === DIMENSIONS.time ? written?.toLowerCase() : written?.replace(/^K(?=hz)/i, 'k');
  const unit = cased && SPELLED.reduce((sofar, [pattern, symbol]) => sofar.replace(pattern, symbol), cased);
  // In a heading all in small letters, "mhz" may be mega or milli.
  return unit && written !== 'mhz' && dimension.si && !(sizeOf(unit, dimension) instanceof InputError)
    ? unit
    : undefined;
}

const ERROR_HEADING = /err|sigma|σ|std|uncert|±/i;

function kindFor({ headings }: NumberTable, likely: string): string {
  const fits = ({ axis }: (typeof EXPERIMENTS)[number]) =>
    headings.some((heading) => axis.heading.test(heading) || headingUnit(heading, axis.dimension));
  const { ratio, outOfPhase } = kindOf({ kind: 'tdtr' }).quantities;
  const lockIn = headings.some(
    (heading) => ratio.heading?.test(heading) || (heading.length > 1 && outOfPhase.heading?.test(heading)),
  );
  const ranked = [...(lockIn ? ['tdtr'] : []), likely, 'fdtr', 'pump-probe'];
  return ranked.find((kind) => fits(kindOf({ kind }))) ?? likely;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Reads what it can off the headings, and leaves the rest open.
 * @param given the user's choices so far, which stand @param likely the kind of experiment, if the headings do not say
 */
export function guessColumns(table: NumberTable, given: Partial<Columns>, likely: string): Columns {
  const { headings, rows } = table;
  const all = [...rows[0].keys()];
  const kind = given.kind ?? kindFor(table, likely);
  const { axis, quantities } = kindOf({ kind });
  /** The one column that passes a test; of several, none. */
  const only = (test: (heading: string) => unknown, taken: (number | undefined)[]) => {
    const found = all.filter((i) => !taken.includes(i) && test(headings[i] ?? ''));
    return found.length === 1 ? found[0] : undefined;
  };
  const x =
    given.x ??
    only((heading) => axis.heading.test(heading), []) ??
    only((heading) => headingUnit(heading, axis.dimension), []) ??
    (all.length === 2 ? 0 : undefined);
  const errors = 'errors' in given ? given.errors : only((heading) => ERROR_HEADING.test(heading), [x]);
  const columnOf = (name: string) => only((heading) => quantities[name]?.heading?.test(heading), [x, errors]);
  const names = Object.keys(quantities);
  const [inPhase, outOfPhase] = ['inPhase', 'outOfPhase'].map(columnOf);
  const divides =
    kind === 'tdtr' && columnOf('ratio') === undefined && inPhase !== undefined && outOfPhase !== undefined;
  const quantity =
    given.quantity ??
    (divides && given.y === undefined
      ? 'ratio'
      : (names.find(
          (name) => columnOf(name) !== undefined && columnOf(name) === (given.y ?? columnOf(name)),
        ) ?? names[0]));
  const byDivision = divides && quantity === 'ratio' && given.y === undefined;
  const y = given.y ?? (byDivision ? inPhase : (columnOf(quantity) ?? only(() => true, [x, errors])));
  const over =
    quantity !== 'ratio' ? undefined : 'over' in given ? given.over : byDivision ? outOfPhase : undefined;
  const usual =
    y === undefined ? 0 : median(rows.map((row) => (over === undefined ? row[y] : -row[y] / row[over])));
  return {
    kind,
    quantity,
    x,
    xUnit: given.xUnit ?? (x === undefined ? undefined : headingUnit(headings[x], axis.dimension)),
    y,
    yUnit:
      given.yUnit ?? (y === undefined ? undefined : headingUnit(headings[y], quantities[quantity].dimension)),
    over,
    errors,
    // A ratio is positive and the phase of a passive sample lags, whichever way a file writes them.
    negate:
      given.negate ??
      (quantity === 'ratio' ? usual < 0 : kind === 'fdtr' && quantity === 'phase' && usual > 0),
  };
}

/** The first thing that must still be chosen, if any: the name of its choice, and the question. */
export function questionOf({
  kind,
  quantity,
  x,
  xUnit,
  y,
  yUnit,
}: Columns): { about: keyof Columns; text: string } | undefined {
  const { axis, quantities } = kindOf({ kind });
  const { name, dimension, arbitrary } = quantities[quantity];
  if (x === undefined) return { about: 'x', text: `Which column holds the ${axis.name.toLowerCase()}?` };
  if (xUnit === undefined) return { about: 'xUnit', text: `In what unit is the ${axis.name.toLowerCase()}?` };
  if (y === undefined || y === x) return { about: 'y', text: `Which column holds the signal, ${name}?` };
  return yUnit === undefined && dimension.si && !arbitrary
    ? { about: 'yUnit', text: `In what unit is the ${name.toLowerCase()}?` }
    : undefined;
}

/** Averages neighbours until no more than the limit are left. */
function averaged(points: number[][]): number[][] {
  const size = Math.ceil(points.length / LIMITS.dataPoints);
  return Array.from({ length: Math.ceil(points.length / size) }, (_, n) => {
    const group = points.slice(n * size, (n + 1) * size);
    const mean = (column: number) => sum(group.map((point) => point[column])) / group.length;
    return [mean(0), mean(1), Math.hypot(...group.map((point) => point[2])) / group.length];
  });
}

export interface Imported {
  kind: string;
  quantity: string;
  data: Data;
  normalise?: boolean;
}

/** A table's points in SI, by columns that leave no question. @returns also what was done to them, in words */
export function importData(
  table: NumberTable,
  columns: Columns,
  name: string,
): { imported: Imported; notes: string[] } {
  const question = questionOf(columns);
  if (question) throw new InputError(name, question.text);
  const { kind, quantity, x = 0, y = 1, over, errors, xUnit = '', yUnit, negate } = columns;
  const { axis, quantities } = kindOf({ kind });
  const { dimension, arbitrary } = quantities[quantity];
  const [xSize, ySize] = (
    [
      [xUnit, axis.dimension],
      [yUnit ?? dimension.si, dimension],
    ] as const
  ).map(([unit, of]) => {
    const size = sizeOf(unit, of);
    if (size instanceof InputError) throw new InputError(name, `${quoted(unit)} is not a unit of ${of.name}`);
    return size;
  });
  const points = table.rows.map((row, n) => {
    const value = (negate ? -1 : 1) * ySize * (over === undefined ? row[y] : -row[y] / row[over]);
    const fault = !Number.isFinite(value)
      ? 'the out-of-phase signal is zero'
      : errors !== undefined && !(row[errors] > 0) && 'an error must be above zero';
    if (fault) throw new InputError(name, `line ${table.lines[n]}: ${fault}`);
    return [xSize * row[x], value, errors === undefined ? 0 : ySize * row[errors]];
  });
  if (points.length < 2) throw new InputError(name, 'needs at least two rows of numbers');
  const kept = averaged(points.toSorted(([a], [b]) => a - b));
  const column = (i: number) => kept.map((point) => Number(point[i].toPrecision(7)));
  return {
    imported: {
      kind,
      quantity,
      data: {
        x: column(0),
        y: column(1),
        ...(errors !== undefined && { errors: column(2) }),
        name: name.slice(-200),
      },
      ...(arbitrary && yUnit === undefined && { normalise: true }),
    },
    notes: [
      ...(negate ? ['The signs were reversed, to match the model’s.'] : []),
      ...(kept.length < points.length
        ? [`Its ${points.length} rows were averaged down to ${kept.length} points.`]
        : []),
    ],
  };
}
