/**
 * The discrete unified gas kinetic scheme in one dimension (Guo and Xu 2016, Int. J. Heat Mass Transfer), as numbers.
 *
 * A row of slots holds the cells of every slab, with a ghost slot on either side of each slab. Face i is in front of
 * slot i. A ghost is updated like a cell that does not relax, so it adds up what crosses its wall.
 *
 * A kernel's source is the rise that each cell is given in a step, and in the outer ghosts the faces' values. Its `read`
 * gives the distribution φ̃ as [direction × slots + slot], then the rows of `REPORT`.
 */
export interface DugksGrid extends Reconstruction {
  slots: number;
  /** Signed direction cosines, the forward ones and then their mirror images, and weights that sum to 1. */
  cosines: Float64Array;
  weights: Float64Array;
  /** [row × slots + slot], with the rows of `COEFFICIENT`. */
  coefficients: Float64Array;
}

export interface Reconstruction {
  /** The share of a step by which faces are ahead of cells: 1/2 in DUGKS. With 0 it is plain upwinding, by Euler steps. */
  lead: number;
  /** Slopes are van Leer's, and not central. */
  limited: boolean;
}

export const COEFFICIENT = {
  /** 1 in a cell, 0 in a ghost. */
  isCell: 0,
  /** v·Δt/Δx */
  courant: 1,
  /** Δt/(2τ + 2·lead·Δt) */
  relaxation: 2,
  /** The cell's width over the distance to the centre in front, and to the one behind; 0 at a wall. */
  towardFront: 3,
  towardBack: 4,
  /** At the face: a = 2τ/(2τ + lead·Δt), the share of the distribution that has not scattered. */
  unscattered: 5,
  /** 1 at a wall, which emits own·P(this face) + other·P(partner face) + source·(its value). P is the part of what arrives that does not depend on the emission. */
  isWall: 6,
  own: 7,
  other: 8,
  source: 9,
  partner: 10,
  /** The share of each ray that an insulated wall reflects like a mirror. */
  specularity: 11,
  count: 12,
} as const;

/**
 * At each face, inside the last step: its temperature; a wall's diffuse emission; and what it emits less what arrives.
 * Then each cell's temperature before that step.
 */
export const REPORT = { temperature: 0, emission: 1, imbalance: 2, earlierMean: 3, count: 4 } as const;
