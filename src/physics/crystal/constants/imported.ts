import { InputError } from '../../../case/inputError';
import { applied } from '../../../numerics/vectors';
import type { Crystal } from '../crystal';
import type { Forces } from '../schema';
import type { Supercell } from '../structure/supercell';
import type { ForceSet } from './displacements';

/** The supercell of imported forces, the place in it of each of their atoms, and a function that puts one of their sets into its order of atoms. */
export function importedOrder(
  crystal: Crystal,
  forces: Forces,
): { supercell: Supercell; places: number[]; reordered: (set: ForceSet) => ForceSet } {
  const supercell = crystal.supercellOf(forces.supercell, ['forces', 'supercell']);
  if (forces.positions.length !== supercell.size)
    throw new InputError(
      ['forces', 'positions'],
      `has ${forces.positions.length} atoms, but the supercell holds ${supercell.size}`,
    );
  const places = forces.positions.map((position) =>
    supercell.atomAt(applied(crystal.toPrimitive, position), 3 * crystal.tolerance),
  );
  const stray = places.findIndex((place, i) => place < 0 || places.indexOf(place) < i);
  if (stray >= 0)
    throw new InputError(
      ['forces', 'positions', stray],
      'is no place of its own in this crystal’s supercell',
    );
  return {
    supercell,
    places,
    reordered({ atom, move, forces: given }) {
      const own = new Float64Array(given.length);
      for (let at = 0; at < own.length; at++) own[3 * places[Math.floor(at / 3)] + (at % 3)] = given[at];
      return { atom: places[atom], move, forces: own };
    },
  };
}
