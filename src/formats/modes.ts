import { formatQuantity } from '../case/display';
import { InputError } from '../case/inputError';
import { LIMITS } from '../case/limits';
import { DIMENSIONS } from '../case/units';
import { findColumns, HEAT_CAPACITY, LIFETIME, type Column } from './columns';
import { readTable } from './table';
import { decodeText } from './text';

/** In the order of a table with no headings. */
export const MODE_COLUMNS = ['heatCapacity', 'vx', 'vy', 'vz', 'lifetime'] as const;
type ColumnName = (typeof MODE_COLUMNS)[number];

const SPEED_OF_LIGHT = 3e8;

const velocity = (axis: string) => ({
  dimension: DIMENSIONS.speed,
  names: new RegExp(`^((v_?g?|.*velocity)[ _,]*${axis}|${axis}[ _].*velocity)$`),
  range: [-SPEED_OF_LIGHT, SPEED_OF_LIGHT],
});

const COLUMNS: Record<ColumnName, Column & { range: number[] }> = {
  heatCapacity: { ...HEAT_CAPACITY, range: [0, 1e12] },
  vx: velocity('x'),
  vy: velocity('y'),
  vz: velocity('z'),
  lifetime: { ...LIFETIME, range: [1e-20, 1e6] },
};

/** Why a mode cannot have this value, in SI, if it cannot. */
export function faultIn(name: ColumnName, value: number): string | undefined {
  const { range, dimension } = COLUMNS[name];
  if (value >= range[0] && value <= range[1]) return undefined;
  const [low, high, given] = [...range, value].map((number) => formatQuantity(number, dimension));
  return `must be from ${low} to ${high}, not ${given}`;
}

/** A table of phonon modes, each with its heat capacity per volume, velocity and lifetime. Those that hold no heat are left out. */
export function readModes(bytes: Uint8Array, file: string): Record<ColumnName, number[]> {
  const { rows, lines, headings } = readTable(decodeText(bytes, file), file, MODE_COLUMNS.length, Infinity);
  let columns = findColumns(COLUMNS, headings, file);
  if (
    columns.size === 0 &&
    headings.filter(Boolean).length < MODE_COLUMNS.length &&
    rows[0].length === MODE_COLUMNS.length
  )
    columns = new Map(MODE_COLUMNS.map((name, index) => [name, { index, size: 1 }]));
  const places = MODE_COLUMNS.map((name) => {
    const column = columns.get(name);
    if (column) return { name, ...column };
    throw new InputError(
      file,
      `has no column for the ${name}; head them like "C (J/(m³ K)), vx (m/s), vy (m/s), vz (m/s), tau (ps)"`,
    );
  });
  const modes: Record<ColumnName, number[]> = { heatCapacity: [], vx: [], vy: [], vz: [], lifetime: [] };
  rows.forEach((row, r) => {
    if (row[places[0].index] === 0) return;
    for (const { name, index, size } of places) {
      const value = size === 1 ? row[index] : Number((row[index] * size).toPrecision(12));
      const fault = faultIn(name, value);
      if (fault) throw new InputError(file, `line ${lines[r]}: the ${name} ${fault}`);
      modes[name].push(value);
    }
  });
  const { length } = modes.heatCapacity;
  if (length === 0) throw new InputError(file, 'has no mode with a heat capacity');
  if (length > LIMITS.modes)
    throw new InputError(file, `has ${length} modes, over the limit of ${LIMITS.modes}`);
  return modes;
}
