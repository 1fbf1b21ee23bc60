import { NEIGHBOURING, reducedBasis } from '../../../numerics/integerLattice';
import {
  applied,
  combined,
  IDENTITY,
  inverse,
  minus,
  norm,
  plus,
  product,
  rounded,
  transposed,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import { areAlike, type Cell } from './cell';

/** x → rotation·x + translation, in the cell's own coordinates. */
export interface Operation {
  rotation: Matrix;
  translation: Vector;
  cartesian: Matrix;
  /** Each atom goes to this atom, in this cell. */
  images: { atom: number; cell: Vector }[];
}

export const cartesianOf = (vectors: Matrix, rotation: Matrix): Matrix =>
  product(product(transposed(vectors), rotation), inverse(transposed(vectors)));

/** The rotations and reflections that take a lattice into itself, the identity first. @param tolerance Å */
export function latticeRotations(vectors: Matrix, tolerance: number): Matrix[] {
  const basis = reducedBasis(vectors);
  const reduced = product(basis, vectors);
  const keeps = (image: Vector, original: Vector) =>
    Math.abs(norm(combined(reduced, image)) - norm(combined(reduced, original))) <= tolerance;
  const [e0, e1, e2] = IDENTITY;
  const [first, second, third] = IDENTITY.map((axis) => NEIGHBOURING.filter((image) => keeps(image, axis)));
  const found = first.flatMap((a) =>
    second
      .filter((b) => keeps(minus(a, b), minus(e0, e1)))
      .flatMap((b) =>
        third
          .filter((c) => keeps(minus(a, c), minus(e0, e2)) && keeps(minus(b, c), minus(e1, e2)))
          .map((c) => cartesianOf(basis, transposed([a, b, c])).map(rounded)),
      ),
  );
  const trace = (m: Matrix) => m[0][0] + m[1][1] + m[2][2];
  return found.toSorted((a, b) => trace(b) - trace(a));
}

function imagesUnder(
  { vectors, atoms }: Cell,
  rotation: Matrix,
  translation: Vector,
  tolerance: number,
): Operation['images'] | undefined {
  const images: Operation['images'] = [];
  for (const source of atoms) {
    const place = plus(applied(rotation, source.position), translation);
    const atom = atoms.findIndex((target) => {
      const apart = minus(place, target.position);
      return areAlike(source, target) && norm(combined(vectors, minus(apart, rounded(apart)))) <= tolerance;
    });
    if (atom < 0) return undefined;
    images.push({ atom, cell: rounded(minus(place, atoms[atom].position)) });
  }
  return images;
}

/** The space group's operations, the identity first. Unlike atoms are never exchanged. @param rotations to try; all of the lattice's, if none are given */
export function operationsOf(
  cell: Cell,
  tolerance: number,
  rotations = latticeRotations(cell.vectors, tolerance),
): Operation[] {
  const { atoms, vectors } = cell;
  const likeFirst = atoms.filter((atom) => areAlike(atom, atoms[0]));
  return rotations.flatMap((rotation) =>
    likeFirst.flatMap((target) => {
      const translation = minus(target.position, applied(rotation, atoms[0].position));
      const images = imagesUnder(cell, rotation, translation, tolerance);
      return images ? { rotation, translation, cartesian: cartesianOf(vectors, rotation), images } : [];
    }),
  );
}

/** The first atom of each set that symmetry makes equal. */
export const inequivalentAtoms = (operations: readonly Operation[]): number[] =>
  [...operations[0].images.keys()].filter((atom) =>
    operations.every(({ images }) => images[atom].atom >= atom),
  );
