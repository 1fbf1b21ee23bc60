import type { Gates, PlaneGrid, Spans } from '../gates/gates';

/**
 * A phonon lattice in two dimensions. A population f is in kelvin, so that T = Σ w·f and J = Σ w·e·f. A step collides,
 *   f ← f + ω·(T − f) + drift·(e·J) + heating,
 * and then moves each population along its link e. Where none arrives that way, a gate supplies it.
 */
export interface PlaneLattice extends PlaneGrid {
  /**
   * 2, 5, 6, 8 or 9 links. The first four share a weight and a drift, and so do the next four. With a drift they are
   * east, north, west, south, north-east, north-west, south-west and south-east.
   */
  directions: readonly { x: number; y: number; weight: number; drift: number }[];
  /** The link (x, y) leads from a node to the one x + y·stride further on. Where rows are staggered, it ends in ½. */
  stride: number;
  spans: Spans;
  /** ω */
  relaxation: number;
  /** They read the populations as they leave a collision, as does the ledger, and set them as they arrive. */
  walls: Gates;
}

export const hopsOf = ({ directions, stride }: PlaneLattice): number[] =>
  directions.map(({ x, y }) => x + y * stride);

/** The collision without heating, as [leaving][arriving]. */
export const collisionMatrix = ({ directions, relaxation }: PlaneLattice): number[][] =>
  directions.map((leaving) =>
    directions.map(
      (arriving) =>
        (leaving === arriving ? 1 - relaxation : 0) +
        arriving.weight * (relaxation + leaving.drift * (leaving.x * arriving.x + leaving.y * arriving.y)),
    ),
  );
