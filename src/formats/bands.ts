import { readInput, type Input } from '../case/fields';
import { InputError, orInputError, quoted } from '../case/inputError';
import { DIMENSIONS, parseQuantity, type Dimension } from '../case/units';
import { readTable, unitIn } from './table';
import { decodeText } from './text';

interface Column {
  dimension: Dimension;
  /** What its heading may be, once the unit is taken off. */
  names: RegExp;
}

const COLUMNS = {
  heatCapacity: { dimension: DIMENSIONS.heatCapacity, names: /^(c_?v?|.*(capacity|specific ?heat))$/ },
  groupVelocity: { dimension: DIMENSIONS.speed, names: /^(v_?g?|.*(velocity|speed))$/ },
  meanFreePath: { dimension: DIMENSIONS.length, names: /^(mfp|λ|lambda|.*free ?path)$/ },
  lifetime: { dimension: DIMENSIONS.time, names: /^(τ|tau|lifetime|relaxation ?time)$/ },
  frequency: { dimension: DIMENSIONS.frequency, names: /^(f|ν|nu|freq|frequency)$/ },
} satisfies Record<string, Column>;

type ColumnName = keyof typeof COLUMNS;
const NAMES = Object.keys(COLUMNS) as ColumnName[];
const UNHEADED: ColumnName[] = ['heatCapacity', 'groupVelocity', 'meanFreePath', 'frequency'];

export type BandRow = Record<'heatCapacity' | 'groupVelocity' | 'meanFreePath', number> & {
  frequency?: number;
};

/** The size of a unit in SI, if it is of this dimension. An angular frequency is turned into a plain one. */
function sizeOf(written: string, dimension: Dimension): number | undefined {
  // A heading in capitals has lost the case of its unit.
  const upper = (text: string) => text.normalize('NFKC').toUpperCase();
  const unit = dimension.shown.find((usual) => upper(usual) === written) ?? written;
  const angular = dimension === DIMENSIONS.frequency && unit.includes('rad');
  const size = orInputError(() =>
    parseQuantity(
      `1 ${angular ? unit.replace('rad', 'm') : unit}`,
      angular ? DIMENSIONS.speed : dimension,
      '',
    ),
  );
  return size instanceof InputError ? undefined : angular ? size / (2 * Math.PI) : size;
}

/** Finds each quantity's column by its name, or else by its unit. Other columns are left alone. */
function findColumns(
  headings: readonly string[],
  file: string,
): Map<ColumnName, { index: number; size: number }> {
  const found = new Map<ColumnName, { index: number; size: number }>();
  headings.forEach((heading, index) => {
    const { name: words, unit } = unitIn(heading);
    const named = NAMES.find((name) =>
      COLUMNS[name].names.test(words.toLowerCase().replace(/[_-]+(?=..)/g, ' ')),
    );
    const column = named ?? (unit ? NAMES.find((name) => sizeOf(unit, COLUMNS[name].dimension)) : undefined);
    if (!column) return;
    const { dimension } = COLUMNS[column];
    const size = unit ? sizeOf(unit, dimension) : 1;
    if (!size)
      throw new InputError(
        file,
        `the column ${quoted(heading)} must be ${dimension.name}, such as ${dimension.si}`,
      );
    const earlier = found.get(column);
    if (earlier)
      throw new InputError(
        file,
        `both ${quoted(headings[earlier.index])} and ${quoted(heading)} could be the ${column}; keep one`,
      );
    found.set(column, { index, size });
  });
  return found;
}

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
  let columns = findColumns(headings, file);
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
