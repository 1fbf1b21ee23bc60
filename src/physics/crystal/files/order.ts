import { InputError } from '../../../case/inputError';
import type { GivenSet } from '../../../formats/phonopy/forces';
import type { Structure } from '../../../formats/phonopy/poscar';
import { combined, minus, norm, plus, type Vector } from '../../../numerics/vectors';

/** phonopy's order of a diagonal supercell: by the cell's atoms, then by cell with the first index running fastest. */
export const positionsIn = ({ atoms }: Structure, [a, b, c]: Vector): Vector[] =>
  atoms.flatMap(({ position }) =>
    Array.from({ length: a * b * c }, (_, n) =>
      plus(position, [n % a, Math.floor(n / a) % b, Math.floor(n / (a * b))]),
    ),
  );

/** The best repeats must keep the forces this much nearer than any others do. */
const CLEAR_LEAD = 1.1;

/** The repeats under which the forces fall off fastest from the moved atom. @param name of the forces' file */
export function repeatsOf(cell: Structure, sets: readonly GivenSet[], name: string): Vector {
  const cells = sets[0].forces.length / 3 / cell.atoms.length;
  if (!Number.isInteger(cells))
    throw new InputError(
      name,
      `has forces on ${sets[0].forces.length / 3} atoms, which is no multiple of the cell’s ${cell.atoms.length}. It belongs to another cell`,
    );
  const factors = (whole: number) =>
    Array.from({ length: whole }, (_, n) => n + 1).filter((n) => whole % n === 0);
  const [best, second] = factors(cells)
    .flatMap((a) => factors(cells / a).map((b) => [a, b, cells / a / b]))
    .map((repeats) => {
      const positions = positionsIn(cell, repeats);
      let spread = 0;
      for (const { atom, forces } of sets)
        positions.forEach((position, s) => {
          const apart = minus(position, positions[atom]).map(
            (part, k) => part - repeats[k] * Math.round(part / repeats[k]),
          );
          spread += norm(forces.slice(3 * s, 3 * s + 3)) ** 2 * norm(combined(cell.vectors, apart)) ** 2;
        });
      return { repeats, spread };
    })
    .toSorted((p, q) => p.spread - q.spread);
  if (second && !(second.spread > CLEAR_LEAD * best.spread))
    throw new InputError(
      name,
      `could belong to a ${best.repeats.join(' × ')} or a ${second.repeats.join(' × ')} supercell. Add SPOSCAR or phonopy_disp.yaml, which say which`,
    );
  return best.repeats;
}
