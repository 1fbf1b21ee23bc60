import { COEFFICIENT, type DugksGrid, type Reconstruction } from '../../../kernels/dugks/grid';
import { raysOf, type PhononSlot } from './row';

export function dugksGrid(
  slots: readonly PhononSlot[],
  directions: number,
  step: number,
  reconstruction: Reconstruction,
): DugksGrid {
  const ahead = reconstruction.lead * step;
  const coefficients = new Float64Array(COEFFICIENT.count * slots.length);
  const set = (name: keyof typeof COEFFICIENT, i: number, value: number) =>
    (coefficients[COEFFICIENT[name] * slots.length + i] = value);
  const unscattered = (face: number) => {
    // A ghost stands for its neighbour, whose far end is at the wall.
    const [front, back] = [slots[face - 1], slots[face]];
    const twiceLifetime = front.lifetimes[front.isCell ? 2 : 0] + back.lifetimes[back.isCell ? 0 : 2];
    return twiceLifetime / (twiceLifetime + ahead);
  };
  /** The share of a wall's own emission that scatters back onto it within half a step. */
  const returned = (face: number) => (1 - unscattered(face)) / (1 + unscattered(face));

  slots.forEach(({ velocity, walls, width, lifetimes, isCell }, i) => {
    const toward = (neighbour: PhononSlot) =>
      neighbour.isCell ? (2 * width) / (width + neighbour.width) : 0;
    set('courant', i, (velocity * step) / width);
    set('partner', i, i);
    if (isCell) {
      set('isCell', i, 1);
      set('relaxation', i, step / (2 * (lifetimes[1] + ahead)));
      set('towardFront', i, toward(slots[i - 1]));
      set('towardBack', i, toward(slots[i + 1]));
    }
    if (i === 0) return;
    set('unscattered', i, unscattered(i));
    if (isCell === slots[i - 1].isCell) return;

    // Both sides of an interface emit E = reflected·θ + transmitted·θ′ + source, with θ = P + returned·E. Solve for E.
    const side = isCell ? 0 : 1;
    const wall = walls[side];
    const partner = wall.transmitted > 0 ? i + (side === 0 ? -2 : 2) : i;
    const facing = wall.transmitted > 0 ? slots[partner].walls[1 - side] : { reflected: 0, transmitted: 0 };
    const facingKeeps = 1 - facing.reflected * returned(partner);
    const across = wall.transmitted * returned(partner);
    const determinant =
      (1 - wall.reflected * returned(i)) * facingKeeps - across * facing.transmitted * returned(i);
    set('isWall', i, 1);
    set('specularity', i, wall.specularity);
    set('partner', i, partner);
    set('own', i, (facingKeeps * wall.reflected + across * facing.transmitted) / determinant);
    set('other', i, (facingKeeps * wall.transmitted + across * facing.reflected) / determinant);
    set('source', i, (facingKeeps * wall.source) / determinant);
  });

  return { slots: slots.length, ...raysOf(directions), coefficients, ...reconstruction };
}
