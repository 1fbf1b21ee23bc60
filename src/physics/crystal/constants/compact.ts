import { inner, minus, times } from '../../../numerics/vectors';
import { Dynamics } from '../dynamics';
import type { Supercell } from '../structure/supercell';
import { Bonds, type Bond } from './bonds';
import type { Dipoles } from './dipoles';

/* Force constants in a supercell, held as Φ between primitive atom b and supercell atom s, at 9·(b·size + s). */

/** Projects them, in place, onto those that keep the acoustic sum rule and Φ(a, b) = Φ(b, a)ᵀ. */
export function symmetrise(supercell: Supercell, constants: Float64Array): void {
  const { size, cells } = supercell;
  const atoms = size / cells;
  const [byRow, byColumn, whole] = [atoms, atoms, 1].map((count) => new Float64Array(9 * count));
  constants.forEach((value, at) => {
    const pair = Math.floor(at / 9);
    byRow[9 * Math.floor(pair / size) + (at % 9)] += value / size;
    byColumn[9 * supercell.atomOf(pair % size) + (at % 9)] += value / size;
    whole[at % 9] += value / (size * atoms);
  });
  const level = constants.map((value, at) => {
    const pair = Math.floor(at / 9);
    return (
      value -
      byRow[9 * Math.floor(pair / size) + (at % 9)] -
      byColumn[9 * supercell.atomOf(pair % size) + (at % 9)] +
      whole[at % 9]
    );
  });
  for (let b = 0; b < atoms; b++)
    for (let s = 0; s < size; s++) {
      const mirror = 9 * (supercell.atomOf(s) * size + supercell.indexOf(b, times(supercell.cellOf(s), -1)));
      for (let k = 0; k < 9; k++)
        constants[9 * (b * size + s) + k] =
          (level[9 * (b * size + s) + k] + level[mirror + 3 * (k % 3) + Math.floor(k / 3)]) / 2;
    }
}

/** What a crystal's forces, dipoles and all, look like in any supercell: the inverse transform over its commensurate points. */
export function foldedInto(supercell: Supercell, dynamics: Dynamics): Float64Array {
  const { size, cells, primitive } = supercell;
  const constants = new Float64Array(9 * size * primitive.atoms.length);
  const apart = primitive.atoms.flatMap(({ position }) =>
    Array.from({ length: size }, (_, s) => minus(supercell.positionOf(s), position)),
  );
  for (const q of supercell.commensuratePoints()) {
    const { re, im, size: width } = dynamics.constantsAt(q);
    apart.forEach((vector, pair) => {
      const angle = 2 * Math.PI * inner(q, vector);
      const [cos, sin] = [Math.cos(angle) / cells, Math.sin(angle) / cells];
      const start = 3 * Math.floor(pair / size) * width + 3 * supercell.atomOf(pair % size);
      for (let k = 0; k < 9; k++) {
        const at = start + Math.floor(k / 3) * width + (k % 3);
        constants[9 * pair + k] += re[at] * cos + im[at] * sin;
      }
    });
  }
  return constants;
}

/** Each constant goes to the nearest image of its atom; equally near images share it, or degeneracies would split. */
export function bondsOf(supercell: Supercell, constants: Float64Array): Bond[] {
  const bonds = new Bonds();
  for (let pair = 0; 9 * pair < constants.length; pair++) {
    const [from, s] = [Math.floor(pair / supercell.size), pair % supercell.size];
    const images = supercell.nearestCells(from, s);
    for (const cell of images)
      bonds.add(
        from,
        supercell.atomOf(s),
        cell,
        constants.subarray(9 * pair, 9 * pair + 9),
        1 / images.length,
      );
  }
  return bonds.list;
}

/** The dipoles' share is taken out of the supercell, and put back with its true, endless range. */
export function dynamicsOf(supercell: Supercell, constants: Float64Array, dipoles?: Dipoles): Dynamics {
  const share = dipoles && foldedInto(supercell, new Dynamics(supercell.primitive, [], dipoles));
  return new Dynamics(
    supercell.primitive,
    bondsOf(supercell, share ? constants.map((value, at) => value - share[at]) : constants),
    dipoles,
  );
}
