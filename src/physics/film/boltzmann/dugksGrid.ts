import { COEFFICIENT, type DugksGrid } from '../../../kernels/dugks/grid';
import { gauss } from '../../../numerics/quadrature';
import type { Slab } from './slabs';

/** A cell, or a ghost beside a wall with its neighbour's width. */
export interface Slot {
  slab: Slab;
  layer: number;
  from: number;
  width: number;
  lifetime: number;
  isCell: boolean;
}

export const slotsOf = (slabs: readonly Slab[], counts: readonly number[]): Slot[] =>
  slabs.flatMap((slab) => {
    const cells = slab.layers.flatMap(({ index, thickness, meanFreePath }) =>
      Array.from({ length: counts[index] }, (_, i): Slot => {
        const width = thickness / counts[index];
        return {
          slab,
          layer: index,
          from: i * width,
          width,
          lifetime: meanFreePath / slab.velocity,
          isCell: true,
        };
      }),
    );
    return [{ ...cells[0], isCell: false }, ...cells, { ...cells[cells.length - 1], isCell: false }];
  });

export function dugksGrid(slots: readonly Slot[], directions: number, step: number): DugksGrid {
  const coefficients = new Float64Array(COEFFICIENT.count * slots.length);
  const set = (name: keyof typeof COEFFICIENT, i: number, value: number) =>
    (coefficients[COEFFICIENT[name] * slots.length + i] = value);
  const unscattered = (face: number) => {
    const twiceLifetime = slots[face - 1].lifetime + slots[face].lifetime;
    return twiceLifetime / (twiceLifetime + step / 2);
  };
  /** The share of a wall's own emission that scatters back onto it within half a step. */
  const returned = (face: number) => (1 - unscattered(face)) / (1 + unscattered(face));

  slots.forEach(({ slab, width, lifetime, isCell }, i) => {
    const toward = (neighbour: Slot) => (neighbour.isCell ? (2 * width) / (width + neighbour.width) : 0);
    set('courant', i, (slab.velocity * step) / width);
    set('partner', i, i);
    if (isCell) {
      set('isCell', i, 1);
      set('relaxation', i, step / (2 * lifetime + step));
      set('towardFront', i, toward(slots[i - 1]));
      set('towardBack', i, toward(slots[i + 1]));
    }
    if (i === 0) return;
    set('unscattered', i, unscattered(i));
    if (isCell === slots[i - 1].isCell) return;

    // Both sides of an interface emit E = reflected·θ + transmitted·θ′ + source, with θ = P + returned·E. Solve for E.
    const side = isCell ? 0 : 1;
    const wall = slab.walls[side];
    const partner = wall.transmitted > 0 ? i + (side === 0 ? -2 : 2) : i;
    const facing =
      wall.transmitted > 0 ? slots[partner].slab.walls[1 - side] : { reflected: 0, transmitted: 0 };
    const facingKeeps = 1 - facing.reflected * returned(partner);
    const across = wall.transmitted * returned(partner);
    const determinant =
      (1 - wall.reflected * returned(i)) * facingKeeps - across * facing.transmitted * returned(i);
    set('isWall', i, 1);
    set('partner', i, partner);
    set('own', i, (facingKeeps * wall.reflected + across * facing.transmitted) / determinant);
    set('other', i, (facingKeeps * wall.transmitted + across * facing.reflected) / determinant);
    set('source', i, (facingKeeps * wall.source) / determinant);
  });

  const { nodes, weights } = gauss(directions);
  return {
    slots: slots.length,
    cosines: Float64Array.of(...nodes, ...nodes.map((cosine) => -cosine)),
    weights: Float64Array.of(...weights, ...weights).map((weight) => weight / 2),
    coefficients,
  };
}
