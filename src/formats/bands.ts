import { readInput, type Input } from '../case/fields';
import { InputError, orInputError } from '../case/inputError';
import { DIMENSIONS } from '../case/units';
import { findColumns, HEAT_CAPACITY, LIFETIME, type Column } from './columns';
import { readTable } from './table';
import { decodeText } from './text';

const COLUMNS = {
  heatCapacity: HEAT_CAPACITY,
  groupVelocity: { dimension: DIMENSIONS.speed, names: /^(v_?g?|.*(velocity|speed))$/ },
  meanFreePath: { dimension: DIMENSIONS.length, names: /^(mfp|λ|lambda|.*free ?path)$/ },
  lifetime: LIFETIME,
  frequency: { dimension: DIMENSIONS.frequency, names: /^(f|ν|nu|freq|frequency)$/ },
} satisfies Record<string, Column>;

type ColumnName = keyof typeof COLUMNS;
const UNHEADED: ColumnName[] = ['heatCapacity', 'groupVelocity', 'meanFreePath', 'frequency'];

export type BandRow = Record<'heatCapacity' | 'groupVelocity' | 'meanFreePath', number> & {
  frequency?: number;
};

/**
 * A table of phonon bands: heat capacity, speed, mean free path or lifetime, and perhaps frequency. With no headings it
 * must hold those in that order, in SI.
 * @param inputs the range of each
 */
export function readBands(
  bytes: Uint8Array,
  file: string,
  inputs: Record<keyof BandRow, Input>,
  most: number,
): BandRow[] {
  const { rows, lines, headings } = readTable(decodeText(bytes, file), file, 3, Infinity);
  let columns = findColumns(COLUMNS, headings, file);
  if (columns.size === 0 && headings.filter(Boolean).length < 3 && rows[0].length <= UNHEADED.length)
    columns = new Map(rows[0].map((_, index) => [UNHEADED[index], { index, size: 1 }]));
  const lacking = (
    ['heatCapacity', 'groupVelocity', columns.has('lifetime') ? 'lifetime' : 'meanFreePath'] as const
  ).find((name) => !columns.has(name));
  if (lacking)
    throw new InputError(
      file,
      `has no column for the ${lacking}; head them like "C (J/(m³ K)), v (m/s), mfp (nm)"`,
    );
  if (rows.length > most) throw new InputError(file, `has ${rows.length} bands, over the limit of ${most}`);
  return rows.map((row, r) => {
    const read = (name: ColumnName) => {
      const column = columns.get(name);
      return column && row[column.index] * column.size;
    };
    const checked = (name: keyof BandRow, given = read(name) ?? NaN) => {
      const value = orInputError(() => readInput(inputs[name], Number(given.toPrecision(12))));
      if (value instanceof InputError)
        throw new InputError(file, `line ${lines[r]}: the ${name} ${value.reason}`);
      return value;
    };
    const heatCapacity = checked('heatCapacity');
    const frequency = columns.has('frequency') && { frequency: checked('frequency') };
    // An absent band holds its row's place, whatever else it lists.
    if (heatCapacity === 0) return { heatCapacity, groupVelocity: 1, meanFreePath: 1, ...frequency };
    const groupVelocity = checked('groupVelocity');
    const meanFreePath = checked(
      'meanFreePath',
      read('meanFreePath') ?? groupVelocity * (read('lifetime') ?? NaN),
    );
    return { heatCapacity, groupVelocity, meanFreePath, ...frequency };
  });
}
