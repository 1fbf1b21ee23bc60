import { InputError } from '../../../case/inputError';
import type { GivenBorn } from '../../../formats/phonopy/forces';
import { AXES, minus, rotated, type Matrix } from '../../../numerics/vectors';
import type { Crystal } from '../crystal';
import type { Forces } from '../schema';
import { inequivalentAtoms } from '../structure/symmetry';
import { plain } from './plain';

/** Symmetry may change a tensor by this share of its size, as noise. */
const LOPSIDED = 0.05;

/** The charges of every atom of the given cell. Those that a file leaves out follow as R·Z·Rᵀ. */
export function bornOf(
  { permittivity, charges }: GivenBorn,
  crystal: Crystal,
  name: string,
  ofAll = false,
): Forces['born'] {
  const { cell, operations } = crystal;
  const listed =
    ofAll || charges.length === cell.atoms.length ? [...cell.atoms.keys()] : inequivalentAtoms(operations);
  if (charges.length !== listed.length)
    throw new InputError(
      name,
      `has ${charges.length} Born charges, but the primitive cell has ${listed.length} ${ofAll ? '' : 'inequivalent '}atoms: ${listed.map((atom) => cell.atoms[atom].element).join(', ')}`,
    );
  const mean = (matrices: Matrix[]) =>
    plain(
      AXES.map((a) => AXES.map((b) => matrices.reduce((total, m) => total + m[a][b], 0) / matrices.length)),
    );
  const own = cell.atoms.map((_, atom) =>
    mean(
      operations.flatMap(({ images, cartesian }) =>
        listed.flatMap((from, n) => (images[from].atom === atom ? [rotated(charges[n], cartesian)] : [])),
      ),
    ),
  );
  const symmetric = mean(operations.map(({ cartesian }) => rotated(permittivity, cartesian)));
  const strays = (from: Matrix, to: Matrix) =>
    Math.hypot(...from.flatMap((row, a) => minus(row, to[a]))) >
    LOPSIDED * Math.max(1, Math.hypot(...from.flat()));
  if (strays(permittivity, symmetric) || listed.some((atom, n) => strays(charges[n], own[atom])))
    throw new InputError(
      name,
      `has tensors that lack this ${crystal.bravais.name} crystal’s symmetry. It belongs to another crystal, or to other axes`,
    );
  return {
    permittivity: symmetric,
    charges: crystal.primitiveAtoms().map((atom) => own[atom]),
  };
}
