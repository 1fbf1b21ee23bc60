import { times, type Matrix, type Vector } from '../../../numerics/vectors';
import { displacementsOf } from '../constants/displacements';
import type { Crystal } from '../crystal';
import { ANGSTROM } from '../units';
import { reciprocalOf } from './cell';
import { spaceGroupOf, type SpaceGroup } from './spaceGroup';
import { zoneOf, type Face } from './zone';

/** What symmetry says of a crystal, before any force is known. Lengths are in m, and wave vectors in cycles per m. */
export interface Facts {
  spaceGroup?: SpaceGroup;
  operations: number;
  lattice: string;
  primitive: { vectors: Matrix; atoms: { element: string; position: Vector }[] };
  reciprocal: Matrix;
  zone: Face[];
  /** The named ones, in reciprocal coordinates, and the usual path through them. */
  points: Record<string, Vector>;
  path: string;
  /** `columns` are its vectors, in multiples of the primitive ones. */
  supercell: { columns: Matrix; atoms: number; commensuratePoints: Vector[] };
  /** The atom counts from 1 in the primitive cell; the direction is Cartesian. */
  displacements: { atom: number; direction: Vector }[];
}

/** @param program as in `spaceGroupOf`; without it the group has no name */
export function factsOf(crystal: Crystal, program?: BufferSource): Facts {
  const { cell, operations, bravais } = crystal;
  const supercell = crystal.supercell();
  const reciprocal = reciprocalOf(cell);
  const perMetre = (vector: Vector) => times(vector, 1 / ANGSTROM);
  return {
    spaceGroup: program && spaceGroupOf(cell, crystal.tolerance, program),
    operations: operations.length,
    lattice: bravais.name,
    primitive: {
      vectors: cell.vectors.map((vector) => times(vector, ANGSTROM)),
      atoms: cell.atoms.map(({ element, position }) => ({ element, position })),
    },
    reciprocal: reciprocal.map(perMetre),
    zone: zoneOf(reciprocal).map(({ centre, corners }) => ({
      centre: perMetre(centre),
      corners: corners.map(perMetre),
    })),
    points: bravais.points,
    path: bravais.path,
    supercell: {
      columns: supercell.columns,
      atoms: supercell.size,
      commensuratePoints: supercell.commensuratePoints(),
    },
    displacements: displacementsOf(supercell, operations, 1).map(({ atom, move }) => ({
      atom: supercell.atomOf(atom) + 1,
      direction: move,
    })),
  };
}
