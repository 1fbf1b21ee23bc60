/**
 * A phonon lattice in one dimension. Each cell has three populations, in kelvin: one that moves a cell forward in a
 * step, one that moves back, and one that stays. Their sum is T. With J and Π the difference and the sum of the two
 * that move, a collision keeps T and makes
 *   J ← (1 − ωJ)·J,   Π ← Π + ωΠ·(w·T − Π).
 * Half of a step's heat is added, in equilibrium, before the populations move, and half after.
 * With w = 1 none stay, which is the two-stream lattice.
 *
 * The first and the last slot are not cells but the faces. There the source is the face's value, `forward` is what
 * came in through the face in the last step, less what left, and `still` is the sum of that over all steps.
 */
export interface PhononLattice {
  slots: number;
  /** w, the share of an equilibrium that moves. */
  moving: number;
  /** ωΠ */
  viscousRelaxation: number;
  /** [row × slots + slot], with the rows of `LINK`. */
  links: Float64Array;
}

export const LINK = {
  /** ωJ */
  relaxation: 0,
  /** What enters a cell at its front is passed × what comes from the slot in front + reflected × what the cell sends there. */
  frontPassed: 1,
  frontReflected: 2,
  backPassed: 3,
  backReflected: 4,
  count: 5,
} as const;

/** The state is [population × slots + slot]. */
export const POPULATION = { forward: 0, backward: 1, still: 2, count: 3 } as const;
