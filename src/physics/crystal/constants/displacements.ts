import { InputError, type Path } from '../../../case/inputError';
import {
  applied,
  AXES,
  combined,
  determinant,
  inverse,
  matrixOf,
  minus,
  norm,
  plus,
  times,
  unit,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import type { Field } from '../forces/field';
import type { Supercell } from '../structure/supercell';
import { inequivalentAtoms, type Operation } from '../structure/symmetry';

export interface Displacement {
  /** In the supercell. */
  atom: number;
  /** Cartesian, Å. */
  move: Vector;
}

/** The forces on all of a supercell's atoms when one is moved: three numbers each, eV/Å. */
export interface ForceSet extends Displacement {
  forces: ArrayLike<number>;
}

// prettier-ignore
const DIRECTIONS: Vector[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, 1], [0, 1, 1], [1, -1, 0], [1, 0, -1], [0, 1, -1], [1, 1, 1], [1, 1, -1], [1, -1, 1], [-1, 1, 1], [1, 2, 3]];

/** Σ u·uᵀ */
export const spreadOf = (moves: readonly Vector[]): Matrix =>
  AXES.map((a) => AXES.map((b) => moves.reduce((total, move) => total + move[a] * move[b], 0)));

export function spansSpace(moves: readonly Vector[]): boolean {
  const spread = spreadOf(moves);
  return determinant(spread) > 1e-6 * (spread[0][0] + spread[1][1] + spread[2][2]) ** 3;
}

/** The fewest unit moves whose images under some turns span space. An opposite move is added unless a turn supplies it. */
export function spanningMoves(turns: readonly Matrix[], vectors: Matrix): Vector[] {
  const options = DIRECTIONS.map((direction) => {
    const move = unit(combined(vectors, direction));
    const images = turns.map((turn) => applied(turn, move));
    return {
      images,
      moves: images.some((image) => norm(plus(image, move)) < 1e-3) ? [move] : [move, times(move, -1)],
    };
  });
  const choices = [
    ...options.map((a) => [a]),
    ...options.flatMap((a, i) => options.slice(0, i).map((b) => [b, a])),
    options.slice(0, 3),
  ].toSorted((a, b) => a.flatMap(({ moves }) => moves).length - b.flatMap(({ moves }) => moves).length);
  return (choices.find((choice) => spansSpace(choice.flatMap(({ images }) => images))) ?? []).flatMap(
    ({ moves }) => moves,
  );
}

/** The displacements that symmetry leaves to be computed. @param amplitude Å */
export function displacementsOf(
  supercell: Supercell,
  operations: readonly Operation[],
  amplitude: number,
): Displacement[] {
  const kept = supercell.keeping(operations);
  const { vectors } = supercell.cell;
  return inequivalentAtoms(kept).flatMap((atom) =>
    spanningMoves(
      kept.filter(({ images }) => images[atom].atom === atom).map(({ cartesian }) => cartesian),
      vectors,
    ).map((move) => ({
      atom: atom * supercell.cells,
      move: times(move, amplitude),
    })),
  );
}

/** Forces that act at rest are taken away. */
export function* forceSetsOf(
  field: Field,
  size: number,
  displacements: readonly Displacement[],
): Generator<void, ForceSet[], void> {
  const atRest = new Float64Array(3 * size);
  field(new Float64Array(3 * size), atRest);
  const sets: ForceSet[] = [];
  for (const { atom, move } of displacements) {
    const moves = new Float64Array(3 * size);
    moves.set(move, 3 * atom);
    const forces = atRest.map((force) => -force);
    field(moves, forces);
    sets.push({ atom, move, forces });
    yield;
  }
  return sets;
}

/**
 * Solves F = −Φ·u by least squares. Every operation carries every set to some atom of the cell at the origin.
 * @returns Φ between primitive atom b and supercell atom s, at 9·(b·size + s)
 */
export function solveConstants(
  supercell: Supercell,
  operations: readonly Operation[],
  sets: readonly ForceSet[],
  field: Path,
): Float64Array {
  const { size, primitive } = supercell;
  const constants = new Float64Array(9 * size * primitive.atoms.length);
  const moves = primitive.atoms.map((): Vector[] => []);
  for (const operation of supercell.keeping(operations))
    for (const { atom, move, forces } of sets) {
      const target = operation.images[supercell.atomOf(atom)].atom;
      const turned = applied(operation.cartesian, move);
      moves[target].push(turned);
      supercell.permutation(operation, atom).forEach((image, s) => {
        const force = applied(operation.cartesian, [forces[3 * s], forces[3 * s + 1], forces[3 * s + 2]]);
        for (let k = 0; k < 9; k++)
          constants[9 * (target * size + image) + k] -= turned[Math.floor(k / 3)] * force[k % 3];
      });
    }
  moves.forEach((own, atom) => {
    if (!spansSpace(own))
      throw new InputError(
        field,
        `do not move ${primitive.atoms[atom].element}, atom ${atom + 1} of the primitive cell, in enough directions. They may belong to another cell, or need a looser symmetry tolerance`,
      );
    const unspread = inverse(spreadOf(own));
    for (let at = 9 * atom * size; at < 9 * (atom + 1) * size; at += 9)
      for (const column of AXES)
        applied(
          unspread,
          AXES.map((row) => constants[at + 3 * row + column]),
        ).forEach((value, row) => (constants[at + 3 * row + column] = value));
  });
  return constants;
}

/** The size of F + Φ·u over that of F, for all sets together. */
export function misfitOf(supercell: Supercell, constants: Float64Array, sets: readonly ForceSet[]): number {
  let [missed, whole] = [0, 0];
  for (const { atom, move, forces } of sets)
    for (let s = 0; s < supercell.size; s++) {
      const seen = supercell.indexOf(supercell.atomOf(s), minus(supercell.cellOf(s), supercell.cellOf(atom)));
      const pulled = combined(
        matrixOf(constants, 9 * (supercell.atomOf(atom) * supercell.size + seen)),
        move,
      );
      for (const k of AXES) {
        missed += (forces[3 * s + k] + pulled[k]) ** 2;
        whole += forces[3 * s + k] ** 2;
      }
    }
  return Math.sqrt(missed / whole) || 0;
}
