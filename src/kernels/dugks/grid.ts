/**
 * The discrete unified gas kinetic scheme in one dimension (Guo and Xu 2016, Int. J. Heat Mass Transfer), as numbers.
 *
 * A row of slots holds the cells of every slab, with a ghost slot on either side of each slab. Face i is in front of
 * slot i. A ghost is updated like a cell that does not relax, so it adds up what crosses its wall.
 *
 * A kernel's `read` gives the distribution φ̃ as [direction × slots + slot], then the rows of `FACE_ROWS`.
 */
export interface DugksGrid {
  slots: number;
  /** Signed direction cosines, and weights that sum to 1. */
  cosines: Float64Array;
  weights: Float64Array;
  /** [row × slots + slot], with the rows of `COEFFICIENT`. */
  coefficients: Float64Array;
}

export const COEFFICIENT = {
  /** 1 in a cell, 0 in a ghost. */
  isCell: 0,
  /** v·Δt/Δx */
  courant: 1,
  /** Δt/(2τ + Δt) */
  relaxation: 2,
  /** The cell's width over the distance to the centre in front, and to the one behind; 0 at a wall. */
  towardFront: 3,
  towardBack: 4,
  /** At the face: a = 2τ/(2τ + Δt/2), the share of the distribution that has not scattered. */
  unscattered: 5,
  /** 1 at a wall, which emits own·P(this face) + other·P(partner face) + source. P is the part of what arrives that does not depend on the emission. */
  isWall: 6,
  own: 7,
  other: 8,
  source: 9,
  partner: 10,
  count: 11,
} as const;

/** At each face, half a step back: its temperature; a wall's emission; and that emission less what arrives. */
export const FACE_ROWS = { temperature: 0, emission: 1, imbalance: 2, count: 3 } as const;
