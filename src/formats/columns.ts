import { InputError, orInputError, quoted } from '../case/inputError';
import { DIMENSIONS, parseQuantity, type Dimension } from '../case/units';
import { unitIn } from './table';

export interface Column {
  dimension: Dimension;
  /** What its heading may be, once the unit is taken off. */
  names: RegExp;
}

export const HEAT_CAPACITY: Column = {
  dimension: DIMENSIONS.heatCapacity,
  names: /^(c_?v?|.*(capacity|specific ?heat))$/,
};
export const LIFETIME: Column = { dimension: DIMENSIONS.time, names: /^(τ|tau|lifetime|relaxation ?time)$/ };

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

/** Finds each quantity's column by its name, or else by a unit that is its alone. Other columns are left alone. */
export function findColumns<Name extends string>(
  columns: Record<Name, Column>,
  headings: readonly string[],
  file: string,
): Map<Name, { index: number; size: number }> {
  const names = Object.keys(columns) as Name[];
  const byUnit = (unit: string) => {
    const fitting = names.filter((name) => sizeOf(unit, columns[name].dimension));
    return fitting.length === 1 ? fitting[0] : undefined;
  };
  const found = new Map<Name, { index: number; size: number }>();
  headings.forEach((heading, index) => {
    const { name: words, unit } = unitIn(heading);
    const named = names.find((name) =>
      columns[name].names.test(words.toLowerCase().replace(/[_-]+(?=..)/g, ' ')),
    );
    const column = named ?? (unit ? byUnit(unit) : undefined);
    if (!column) return;
    const { dimension } = columns[column];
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
