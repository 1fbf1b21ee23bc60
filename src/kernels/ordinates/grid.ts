import type { Gates, PlaneGrid, Spans } from '../gates/gates';

export interface OrdinateMedium {
  /** No cell of another medium, and no end of the plane, lies beside any of these. */
  spans: Spans;
  /** v·Δt/Δx and v·Δt/Δy. */
  courantX: number;
  courantY: number;
  /** Δt/τ */
  collisions: number;
}

/**
 * Gray discrete ordinates on rectangular cells, in kelvin. With c = v·s·Δt in cells, a step is
 *   f ← f + rate·(T − f) + heating − Σ c·Δ(free·F + (1 − free)·⟨F⟩),
 * where F is the value on a face, Δ the change across the cell, and the sum is over the two axes.
 * Upwind takes F from the cell behind. DUGKS (Guo and Xu) follows it back half a step, into a linear profile of
 * f + ¾·rate·(T − f) + heating/2; its f is the distribution less half a step's collisions.
 */
export interface OrdinateGrid extends PlaneGrid {
  /** Each even-numbered direction shares its quadrant and its weight with the next. */
  directions: PlaneGrid['directions'];
  scheme: 'upwind' | 'van-leer' | 'central';
  /** From a cell to the one above it. */
  stride: number;
  media: readonly OrdinateMedium[];
  /** Before DUGKS takes slopes, these fill the cells beyond periodic and specular sides. The last plane is T. */
  halo: Gates;
  /**
   * These, and the ledger, work on F: a plane for each direction's faces across x, then one for each across y. A node
   * holds what leaves its cell downwind, so what comes in from a wall is set in the node beyond the wall.
   */
  walls: Gates;
}

export const ratesOf = (
  scheme: OrdinateGrid['scheme'],
  collisions: number,
): { rate: number; free: number } =>
  scheme === 'upwind'
    ? { rate: collisions, free: 1 }
    : { rate: collisions / (1 + collisions / 2), free: 1 / (1 + collisions / 4) };

/** The nodes beyond the material that the halo fills. */
export const haloNodes = ({ halo: { targets } }: OrdinateGrid): number[] =>
  targets.filter((_, n) => n % 2 === 1 && targets[n - 1] === 0);
