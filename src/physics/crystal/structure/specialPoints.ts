import { box, reducedBasis } from '../../../numerics/integerLattice';
import {
  applied,
  combined,
  cross,
  determinant,
  IDENTITY,
  inner,
  minus,
  norm,
  plus,
  product,
  times,
  transposed,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import { reciprocalOf } from './cell';
import { cartesianOf, latticeRotations } from './symmetry';
import { zoneOf } from './zone';

export interface Bravais {
  name: string;
  /** The vectors of the conventional cell, as columns in the primitive one. */
  conventional: Matrix;
  /** In the primitive cell's reciprocal coordinates. */
  points: Record<string, Vector>;
  path: string;
}

type Named = [name: string, points: Record<string, Vector>, path: string];

/** Points are in the conventional cell's reciprocal coordinates, by the number of lattice rotations and of primitive cells in that cell. */
// prettier-ignore
const NAMED: Record<string, Named> = {
  '48 1': ['simple cubic', { X: [0.5, 0, 0], M: [0.5, 0.5, 0], R: [0.5, 0.5, 0.5] }, 'Γ X M Γ R X'],
  '48 2': ['body-centred cubic', { H: [1, 0, 0], N: [0.5, 0.5, 0], P: [0.5, 0.5, 0.5] }, 'Γ H N Γ P H'],
  '48 4': ['face-centred cubic', { X: [1, 0, 0], W: [1, 0.5, 0], K: [0.75, 0.75, 0], L: [0.5, 0.5, 0.5], U: [1, 0.25, 0.25] }, 'Γ X W K Γ L'],
  '24 1': ['hexagonal', { M: [0.5, 0, 0], K: [1 / 3, 1 / 3, 0], A: [0, 0, 0.5], L: [0.5, 0, 0.5], H: [1 / 3, 1 / 3, 0.5] }, 'Γ M K Γ A'],
  '16 1': ['tetragonal', { X: [0.5, 0, 0], M: [0.5, 0.5, 0], Z: [0, 0, 0.5], R: [0.5, 0, 0.5], A: [0.5, 0.5, 0.5] }, 'Γ X M Γ Z R A Z'],
  '8 1': ['orthorhombic', { X: [0.5, 0, 0], Y: [0, 0.5, 0], Z: [0, 0, 0.5], S: [0.5, 0.5, 0], U: [0.5, 0, 0.5], T: [0, 0.5, 0.5], R: [0.5, 0.5, 0.5] }, 'Γ X S Y Γ Z U R T Z'],
};

const SYSTEMS: Record<number, string> = {
  2: 'triclinic',
  4: 'monoclinic',
  8: 'centred orthorhombic',
  12: 'rhombohedral',
  16: 'body-centred tetragonal',
};

const traceOf = (m: Matrix): number => m[0][0] + m[1][1] + m[2][2];

/** The conventional vectors, as rows of whole numbers, of a lattice with three axes at right angles or a sixfold one. */
function conventionalRows(vectors: Matrix, rotations: readonly Matrix[]): Matrix | undefined {
  const basis = reducedBasis(vectors);
  const place = (row: Vector) => combined(vectors, row);
  // The shortest first; of equally long ones, those that point most nearly along x, then y, then z.
  const candidates = box([3, 3, 3])
    .map((step) => combined(basis, step))
    .filter((row) => norm(row) > 0)
    .toSorted(
      (a, b) =>
        (norm(place(a)) - norm(place(b))) * 1e3 - inner(minus(place(a), place(b)), [1, 0.5, 0.25]) * 0.1,
    );
  const turns = (trace: number) =>
    rotations.filter((rotation) => determinant(rotation) > 0 && traceOf(rotation) === trace);
  const axisOf = (rotation: Matrix) =>
    candidates.find((row) => norm(minus(applied(rotation, row), row)) === 0) ?? IDENTITY[2];
  const isAcross = (a: Vector, b: Vector) =>
    Math.abs(inner(place(a), place(b))) < 1e-3 * norm(place(a)) * norm(place(b));
  const [sixfold] = turns(2);
  if (sixfold) {
    const c = axisOf(sixfold);
    const a =
      [IDENTITY[0], ...candidates].find(
        (row) =>
          isAcross(row, c) &&
          norm(place(row)) < 1.001 * norm(place(candidates.find((other) => isAcross(other, c)) ?? row)),
      ) ?? IDENTITY[0];
    const b =
      turns(0)
        .map((rotation) => applied(rotation, a))
        .find((row) => inner(cross(place(a), place(row)), place(c)) > 0) ?? IDENTITY[1];
    return [a, b, c];
  }
  const distinct = (rows: Vector[]) =>
    rows
      .filter((row, i) => rows.findIndex((other) => other.join() === row.join()) === i)
      .toSorted((a, b) => candidates.indexOf(a) - candidates.indexOf(b));
  const [fourfold, twofold] = [1, -1].map((trace) => distinct(turns(trace).map(axisOf)));
  if (fourfold.length === 1)
    return [...twofold.filter((row) => isAcross(row, fourfold[0])).slice(0, 2), fourfold[0]];
  return fourfold.length === 3 ? fourfold : rotations.length === 8 ? twofold : undefined;
}

/** For a zone with no usual names: the centre and one corner of each kind of face. */
function unnamedPoints(vectors: Matrix, rotations: readonly Matrix[]): Pick<Bravais, 'points' | 'path'> {
  const turns = rotations.map((rotation) => cartesianOf(vectors, rotation));
  const faces = zoneOf(reciprocalOf({ vectors })).toSorted((a, b) => norm(a.centre) - norm(b.centre));
  const kinds = faces.filter(({ centre }, i) =>
    faces
      .slice(0, i)
      .every((other) =>
        turns.every((turn) => norm(minus(applied(turn, centre), other.centre)) > 1e-3 * norm(centre)),
      ),
  );
  const listed = kinds.slice(0, 4).flatMap(({ centre, corners }, i): [string, Vector][] => [
    [`F${i + 1}`, centre],
    [`E${i + 1}`, times(plus(corners[0], corners[1]), 0.5)],
  ]);
  return {
    points: Object.fromEntries(listed.map(([name, point]) => [name, applied(vectors, point)])),
    path:
      kinds
        .slice(0, 4)
        .map((_, i) => `Γ F${i + 1} E${i + 1} `)
        .join('') + 'Γ',
  };
}

/** The kind of a primitive lattice, with its zone's special points, whatever its orientation and its choice of vectors. */
export function bravaisOf(vectors: Matrix, tolerance: number): Bravais {
  const rotations = latticeRotations(vectors, tolerance);
  const rows = conventionalRows(vectors, rotations);
  const named = rows && NAMED[`${rotations.length} ${Math.abs(Math.round(determinant(rows)))}`];
  const conventional = transposed(rows ?? IDENTITY);
  if (!rows || !named) {
    const { points, path } = unnamedPoints(vectors, rotations);
    return {
      name: SYSTEMS[rotations.length] ?? 'lattice',
      conventional,
      points: { Γ: [0, 0, 0], ...points },
      path,
    };
  }
  const [name, points, path] = named;
  const reciprocal = reciprocalOf({ vectors: product(rows, vectors) });
  const own = Object.entries(points).map(
    ([label, point]) =>
      [
        label,
        applied(vectors, combined(reciprocal, point)).map((part) => Number(part.toFixed(12)) + 0),
      ] as const,
  );
  return { name, conventional, points: { Γ: [0, 0, 0], ...Object.fromEntries(own) }, path };
}
