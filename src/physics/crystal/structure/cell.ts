import { latticePoints } from '../../../numerics/integerLattice';
import {
  combined,
  determinant,
  inverse,
  minus,
  norm,
  plus,
  rounded,
  times,
  transposed,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';

export interface Atom {
  element: string;
  /** amu */
  mass: number;
  /** In units of e. */
  charge: number;
  /** In multiples of the cell's vectors. */
  position: Vector;
}

/** Atoms that repeat along three vectors, which are its rows, in Å. */
export interface Cell {
  vectors: Matrix;
  atoms: readonly Atom[];
}

export const volumeOf = ({ vectors }: Cell): number => Math.abs(determinant(vectors));

/** As rows, in cycles per Å: without the 2π. */
export const reciprocalOf = ({ vectors }: Pick<Cell, 'vectors'>): Matrix => transposed(inverse(vectors));

export const placeOf = ({ vectors, atoms }: Cell, atom: number): Vector =>
  combined(vectors, atoms[atom].position);

export const stretched = (cell: Cell, factor: number): Cell => ({
  ...cell,
  vectors: cell.vectors.map((vector) => times(vector, factor)),
});

export const areAlike = (a: Atom, b: Atom): boolean =>
  a.element === b.element && a.mass === b.mass && a.charge === b.charge;

export interface Neighbour {
  atom: number;
  /** The cell that it is in, counted from that of the centre. */
  cell: Vector;
  /** From the centre, Å. */
  vector: Vector;
}

/** For each atom, all others within a distance, over every periodic image. */
export function neighboursOf({ vectors, atoms }: Cell, reach: number): Neighbour[][] {
  const offsets = atoms.map((centre) =>
    atoms.map(({ position }) => {
      const apart = minus(position, centre.position);
      const home = rounded(times(apart, -1));
      return { home, vector: combined(vectors, plus(apart, home)) };
    }),
  );
  const widest = offsets.flat().reduce((most, { vector }) => Math.max(most, norm(vector)), 0);
  const shifts = latticePoints(vectors, reach + widest).map((cell) => ({
    cell,
    shift: combined(vectors, cell),
  }));
  return offsets.map((row) => {
    const found: Neighbour[] = [];
    for (const [atom, { home, vector }] of row.entries())
      for (const { cell, shift } of shifts) {
        const square =
          (vector[0] + shift[0]) ** 2 + (vector[1] + shift[1]) ** 2 + (vector[2] + shift[2]) ** 2;
        if (square <= reach * reach && square > 1e-16)
          found.push({ atom, cell: plus(home, cell), vector: plus(vector, shift) });
      }
    return found;
  });
}

/** Between two atoms, Å. It is never more than the spacing of the closest packing. */
export const shortestDistance = (cell: Cell): number =>
  neighboursOf(cell, 1.13 * Math.cbrt(volumeOf(cell) / cell.atoms.length))
    .flat()
    .reduce((least, { vector }) => Math.min(least, norm(vector)), Infinity);
