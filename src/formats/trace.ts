import { InputError } from '../case/inputError';
import { DIMENSIONS, parseQuantity } from '../case/units';
import { thinned } from '../numerics/arrays';
import { readTable, unitIn } from './table';
import { decodeText } from './text';

/** So many points still fit in a link. */
const MOST_POINTS = 400;

const isTime = (unit = ''): boolean => /^[afpnuμm]?s$/.test(unit);

/** A signal against time, from a file's first two columns. @param unit of the times, if the header names none */
export function readTrace(bytes: Uint8Array, name: string, unit?: string): { t: number[]; values: number[] } {
  const pairs = readTable(decodeText(bytes, name), name, 2);
  const headings = pairs.headings.map((heading) => heading.toLowerCase());
  // A row of units may stand under the names.
  const units = headings.map(
    (heading, i) => unitIn(heading).unit ?? (i === 0 && isTime(heading) ? heading : undefined),
  );
  const swapped = !isTime(units[0]) && isTime(units[1]);
  const timeUnit = units[swapped ? 1 : 0] ?? unit;
  if (timeUnit === undefined)
    throw new InputError(
      name,
      'does not say what unit its times are in; choose one, or head the column as "t (ps)"',
    );
  if (pairs.rows.length < 2) throw new InputError(name, 'needs at least two rows of numbers');
  const size = parseQuantity(`1 ${timeUnit}`, DIMENSIONS.time, `${name}, the unit of time`);
  const rows = thinned(
    pairs.rows.map((row) => (swapped ? row.toReversed() : row)).toSorted(([a], [b]) => a - b),
    MOST_POINTS,
  );
  return {
    t: rows.map(([time]) => Number((time * size).toPrecision(12))),
    values: rows.map(([, value]) => value),
  };
}
