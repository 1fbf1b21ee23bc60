import { latticePoints } from '../../../numerics/integerLattice';
import { erf } from '../../../numerics/special';
import { combined, inner, norm, times } from '../../../numerics/vectors';
import { neighboursOf, placeOf, reciprocalOf, stretched, volumeOf, type Cell } from '../structure/cell';
import { COULOMB } from '../units';
import type { Potential } from './potentials';
import { termsOf, vectorsOf, type Term } from './terms';

/** A cell's energy, eV, with its atoms moved by three numbers each, Å. It adds the forces on them to `forces`, eV/Å. */
export type Field = (moves: Float64Array, forces: Float64Array) => number;

function termField(terms: readonly Term[]): Field {
  return (moves, forces) => {
    let energy = 0;
    for (const term of terms) {
      const gradient = new Float64Array(3 * term.neighbours.length);
      energy += term.energy(vectorsOf(term, moves), gradient);
      term.neighbours.forEach(({ atom }, n) => {
        for (let k = 0; k < 3; k++) {
          forces[3 * atom + k] -= gradient[3 * n + k];
          forces[3 * term.centre + k] += gradient[3 * n + k];
        }
      });
    }
    return energy;
  };
}

/** Both of Ewald's sums are cut where their terms have fallen to exp(−this²). */
export const EWALD_REACH = 4.8;

/** 1/Å. It makes the two sums about equally long. */
export const ewaldSplit = (cell: Cell): number =>
  (Math.sqrt(Math.PI) * cell.atoms.length ** (1 / 6)) / Math.cbrt(volumeOf(cell));

/** The part of point charges' energy that Ewald's split leaves to near pairs. */
export function screenedPairs(cell: Cell): Term[] {
  const { atoms } = cell;
  const split = ewaldSplit(cell);
  return neighboursOf(cell, EWALD_REACH / split).flatMap((list, centre) =>
    list.map((neighbour): Term => ({
      centre,
      neighbours: [neighbour],
      energy(v, gradient) {
        const r = Math.hypot(v[0], v[1], v[2]);
        const strength = 0.5 * COULOMB * atoms[centre].charge * atoms[neighbour.atom].charge;
        const energy = (strength * (1 - erf(split * r))) / r;
        const slope =
          -(energy + (strength * 2 * split * Math.exp(-((split * r) ** 2))) / Math.sqrt(Math.PI)) / r;
        for (let k = 0; k < 3; k++) gradient[k] += (slope * v[k]) / r;
        return energy;
      },
    })),
  );
}

/** Point charges, with no field from the crystal's surface. */
function coulombField(cell: Cell): Field {
  const { atoms } = cell;
  const volume = volumeOf(cell);
  const split = ewaldSplit(cell);
  const near = termField(screenedPairs(cell));
  const reciprocal = reciprocalOf(cell).map((row) => times(row, 2 * Math.PI));
  const waves = latticePoints(reciprocal, 2 * split * EWALD_REACH)
    .filter((point) => (point[0] || point[1] || point[2]) > 0)
    .map((point) => combined(reciprocal, point));
  const own = atoms.reduce(
    (total, { charge }) => total + (COULOMB * split * charge * charge) / Math.sqrt(Math.PI),
    0,
  );
  return (moves, forces) => {
    let energy = near(moves, forces) - own;
    const places = atoms.map((_, i) => placeOf(cell, i).map((part, k) => part + moves[3 * i + k]));
    for (const wave of waves) {
      const weight =
        (4 * Math.PI * COULOMB * Math.exp(-((norm(wave) / (2 * split)) ** 2))) / (volume * inner(wave, wave));
      const [cosines, sines] = [Math.cos, Math.sin].map((part) =>
        places.map((place, i) => atoms[i].charge * part(inner(wave, place))),
      );
      const [re, im] = [cosines, sines].map((parts) => parts.reduce((a, b) => a + b));
      energy += weight * (re * re + im * im);
      for (let i = 0; i < atoms.length; i++)
        for (let k = 0; k < 3; k++)
          forces[3 * i + k] += 2 * weight * wave[k] * (sines[i] * re - cosines[i] * im);
    }
    return energy;
  };
}

export const isCharged = ({ kind }: Potential): boolean => kind === 'rigid-ion';

/** The forces of a potential in any periodic cell, however thin. The other arguments are those of `termsOf`. */
export function fieldOf(potential: Potential, cell: Cell, stretch = 1, skin = 0): Field {
  const near = termField(termsOf(potential, cell, stretch, skin));
  const far = isCharged(potential) ? coulombField(stretched(cell, stretch)) : undefined;
  return (moves, forces) => near(moves, forces) + (far?.(moves, forces) ?? 0);
}
