import type { Matrix, Vector } from '../../numerics/vectors';
import type { GivenBorn, GivenRow } from './forces';
import type { Structure } from './poscar';

const list = (values: ArrayLike<number>): string =>
  `[ ${Array.from(values, (value) => Number(value.toFixed(15)))
    .map((value) => (Number.isInteger(value) ? value : value.toFixed(15)))
    .join(', ')} ]`;

const rowsOf = (matrix: Matrix, indent = ''): string[] => matrix.map((row) => `${indent}- ${list(row)}`);

const structureLines = ({ vectors, atoms }: Structure, indent = ''): string[] => [
  `${indent}lattice:`,
  ...rowsOf(vectors, indent),
  `${indent}points:`,
  ...atoms.flatMap(({ element, position, mass }) =>
    [`- symbol: ${element}`, `  coordinates: ${list(position)}`, `  mass: ${mass?.toFixed(8)}`].map(
      (line) => indent + line,
    ),
  ),
];

export interface Parameters {
  cell: Structure;
  supercell: Structure;
  primitiveMatrix: Matrix;
  supercellMatrix: Matrix;
  /** Those of the primitive cell's atoms, in eV/Å². */
  rows: GivenRow[];
  born?: GivenBorn;
}

/** A file that `phonopy.load` reads whole. */
export function parametersText({
  cell,
  supercell,
  primitiveMatrix,
  supercellMatrix,
  rows,
  born,
}: Parameters): string {
  const matrices = (flat: readonly number[]) =>
    Array.from({ length: flat.length / 9 }, (_, n) => [
      '-',
      ...rowsOf(
        [0, 3, 6].map((from) => flat.slice(9 * n + from, 9 * n + from + 3)),
        '  ',
      ),
    ]).flat();
  return [
    'physical_unit:\n  atomic_mass: "AMU"\n  length: "angstrom"\n  force_constants: "eV/angstrom^2"',
    'primitive_matrix:',
    ...rowsOf(primitiveMatrix),
    'supercell_matrix:',
    ...rowsOf(supercellMatrix),
    'unit_cell:',
    ...structureLines(cell, '  '),
    'supercell:',
    ...structureLines(supercell, '  '),
    ...(born
      ? [
          'born_effective_charge:',
          ...matrices(born.charges.flat(2)),
          'dielectric_constant:',
          ...rowsOf(born.permittivity),
        ]
      : []),
    `force_constants:\n  format: "compact"\n  shape: [ ${rows.length}, ${supercell.atoms.length} ]\n  elements:`,
    ...rows.flatMap(({ blocks }) => matrices(blocks)).map((line) => `  ${line}`),
    '',
  ].join('\n');
}

export interface Leg {
  labels: [string, string];
  /** Distances are in 1/Å without the 2π, and frequencies in THz. */
  stations: { q: Vector; distance: number; frequencies: number[] }[];
}

/** phonopy's band.yaml. */
export function bandsText(cell: Structure, reciprocal: Matrix, legs: readonly Leg[]): string {
  const stations = legs.flatMap((leg) => leg.stations);
  return [
    `nqpoint: ${stations.length}`,
    `npath: ${legs.length}`,
    'segment_nqpoint:',
    ...legs.map((leg) => `- ${leg.stations.length}`),
    'labels:',
    ...legs.map(({ labels }) => `- [ ${labels.map((label) => JSON.stringify(label)).join(', ')} ]`),
    'reciprocal_lattice:',
    ...rowsOf(reciprocal),
    `natom: ${cell.atoms.length}`,
    ...structureLines(cell),
    'phonon:',
    ...stations.flatMap(({ q, distance, frequencies }) => [
      `- q-position: ${list(q)}`,
      `  distance: ${distance.toFixed(7)}`,
      '  band:',
      ...frequencies.map((frequency) => `  - frequency: ${frequency.toFixed(10)}`),
    ]),
    '',
  ].join('\n');
}
