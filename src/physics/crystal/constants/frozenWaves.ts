import { InputError } from '../../../case/inputError';
import { complexMatrix, type ComplexMatrix } from '../../../numerics/hermitian';
import { reducedBasis } from '../../../numerics/integerLattice';
import {
  AXES,
  IDENTITY,
  inner,
  isWhole,
  minus,
  plus,
  product,
  rounded,
  times,
  transposed,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import type { Field } from '../forces/field';
import type { Cell } from '../structure/cell';
import { Supercell } from '../structure/supercell';

const MOST_CELLS = 64;

/** The smallest supercell in which a wave repeats. It has as many cells as the common denominator of k's coordinates. */
export function commensurateCell(cell: Cell, k: Vector): Supercell {
  const cells = Array.from({ length: MOST_CELLS }, (_, n) => n + 1).find((count) =>
    isWhole(times(k, count), 1e-6 * count),
  );
  if (!cells)
    throw new InputError(
      'samples',
      `the wave (${k.map((part) => Number(part.toFixed(4))).join(', ')}) repeats in no supercell of up to ${MOST_CELLS} cells; use fractions such as 1/3`,
    );
  // Euclid's algorithm on the lattice vectors leaves two along which the wave does not change.
  const rows = AXES.map((axis) => ({ vector: IDENTITY[axis], phase: rounded(times(k, cells))[axis] }));
  for (;;) {
    const [least, ...others] = rows
      .filter(({ phase }) => phase !== 0)
      .toSorted((a, b) => Math.abs(a.phase) - Math.abs(b.phase));
    if (others.length === 0) break;
    for (const row of others) {
      const factor = Math.round(row.phase / least.phase);
      Object.assign(row, {
        vector: plus(row.vector, least.vector, -factor),
        phase: row.phase - factor * least.phase,
      });
    }
  }
  const vectors: Matrix = rows.map(({ vector, phase }) => times(vector, phase === 0 ? 1 : cells));
  return new Supercell(cell, transposed(product(reducedBasis(product(vectors, cell.vectors)), vectors)));
}

/**
 * The force constants at k, from the forces of standing waves (Lawler, Chang and Shirley). Moving atom j along β by
 * d·cos(2πk·R) in every cell gives one column. The phases are then changed to those of `Dynamics`.
 * @param amplitude d, Å
 */
export function frozenConstants(
  supercell: Supercell,
  field: Field,
  k: Vector,
  amplitude: number,
): ComplexMatrix {
  const { primitive, size, cells, origins } = supercell;
  const matrix = complexMatrix(3 * primitive.atoms.length);
  const angles = origins.map((origin) => 2 * Math.PI * inner(k, origin));
  // Where 2k is a reciprocal lattice vector, the wave is its own mirror image.
  const projection = (isWhole(times(k, 2)) ? 1 : 2) / (cells * 2 * amplitude);
  for (let column = 0; column < matrix.size; column++) {
    const moved = Math.floor(column / 3);
    const [ahead, behind] = [amplitude, -amplitude].map((reach) => {
      const [moves, forces] = [new Float64Array(3 * size), new Float64Array(3 * size)];
      angles.forEach((angle, n) => (moves[3 * (moved * cells + n) + (column % 3)] = reach * Math.cos(angle)));
      field(moves, forces);
      return forces;
    });
    for (let s = 0; s < size; s++) {
      const atom = supercell.atomOf(s);
      const angle =
        2 * Math.PI * inner(k, minus(primitive.atoms[moved].position, primitive.atoms[atom].position)) -
        angles[s % cells];
      for (const a of AXES) {
        const slope = -projection * (ahead[3 * s + a] - behind[3 * s + a]);
        matrix.re[(3 * atom + a) * matrix.size + column] += slope * Math.cos(angle);
        matrix.im[(3 * atom + a) * matrix.size + column] += slope * Math.sin(angle);
      }
    }
  }
  return matrix;
}
