import { InputError } from '../../../case/inputError';
import { NEIGHBOURING, reducedBasis } from '../../../numerics/integerLattice';
import {
  applied,
  combined,
  determinant,
  IDENTITY,
  inverse,
  isWhole,
  minus,
  norm,
  plus,
  product,
  rounded,
  times,
  transposed,
  type Matrix,
} from '../../../numerics/vectors';
import { areAlike, type Atom, type Cell } from './cell';
import { operationsOf } from './symmetry';

/** The usual primitive vectors of F, I, A, C and R lattices, as columns (Togo, Chaput, Tadano and Tanaka, table I). */
// prettier-ignore
const CENTRINGS: Matrix[] = [
  [[0, 1 / 2, 1 / 2], [1 / 2, 0, 1 / 2], [1 / 2, 1 / 2, 0]],
  [[-1 / 2, 1 / 2, 1 / 2], [1 / 2, -1 / 2, 1 / 2], [1 / 2, 1 / 2, -1 / 2]],
  [[1, 0, 0], [0, 1 / 2, -1 / 2], [0, 1 / 2, 1 / 2]],
  [[1 / 2, 1 / 2, 0], [-1 / 2, 1 / 2, 0], [0, 0, 1]],
  [[2 / 3, -1 / 3, -1 / 3], [1 / 3, 1 / 3, -2 / 3], [1 / 3, 1 / 3, 1 / 3]],
];

/** The vectors of the smallest cell, as columns in the given one: by a usual centring where one fits. */
export function primitiveMatrix(cell: Cell, tolerance: number): Matrix {
  const found = operationsOf(cell, tolerance, [IDENTITY]);
  const count = found.length;
  if (count === 1) return IDENTITY;
  const shifts = found.map(({ translation }) =>
    times(rounded(times(minus(translation, rounded(translation)), count)), 1 / count),
  );
  const spans = (columns: Matrix) => Math.abs(Math.abs(determinant(columns)) * count - 1) < 1e-6;
  const usual = CENTRINGS.find(
    (columns) =>
      spans(columns) &&
      transposed(columns).every((column) => shifts.some((shift) => isWhole(minus(column, shift)))),
  );
  if (usual) return usual;
  const short = shifts
    .flatMap((shift) => NEIGHBOURING.map((whole) => plus(shift, whole)))
    .filter((vector) => norm(vector) > 0)
    .toSorted((a, b) => norm(combined(cell.vectors, a)) - norm(combined(cell.vectors, b)));
  for (const [k, c] of short.entries())
    for (const [j, b] of short.slice(0, k).entries()) {
      const a = short.slice(0, j).find((candidate) => spans([candidate, b, c]));
      if (!a) continue;
      const rows = product(reducedBasis(product([a, b, c], cell.vectors)), [a, b, c]);
      return transposed(rows.map((row) => times(row, Math.sign(determinant(rows)))));
    }
  return IDENTITY;
}

/** The smaller cell whose vectors are a matrix's columns. Its atoms keep the order in which they first appear. */
export function primitiveOf(cell: Cell, columns: Matrix, tolerance: number): Cell {
  const vectors = product(transposed(columns), cell.vectors);
  const toPrimitive = inverse(columns);
  const atoms: Atom[] = [];
  for (const atom of cell.atoms) {
    const position = applied(toPrimitive, atom.position);
    const isSame = (other: Atom) => {
      const apart = minus(position, other.position);
      return areAlike(atom, other) && norm(combined(vectors, minus(apart, rounded(apart)))) <= 2 * tolerance;
    };
    if (!atoms.some(isSame))
      atoms.push({ ...atom, position: position.map((part) => part - Math.floor(part + 1e-6)) });
  }
  if (
    !toPrimitive.every((row) => isWhole(row, 1e-3)) ||
    Math.abs(atoms.length - cell.atoms.length * Math.abs(determinant(columns))) > 0.01
  )
    throw new InputError('primitive', 'does not give a cell that repeats to make this crystal');
  return { vectors, atoms };
}
