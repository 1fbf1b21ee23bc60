import { InputError } from '../../../case/inputError';
import { extent } from '../../../numerics/arrays';
import {
  applied,
  AXES,
  inverse,
  matrixOf,
  minus,
  norm,
  rotated,
  times,
  type Vector,
} from '../../../numerics/vectors';
import {
  displacementsOf,
  forceSetsOf,
  solveConstants,
  spanningMoves,
  spansSpace,
  spreadOf,
  type ForceSet,
} from '../constants/displacements';
import type { Field } from '../forces/field';
import type { Supercell } from '../structure/supercell';
import type { Operation } from '../structure/symmetry';
import { Triples, type Triple } from './cubic';

/* Cubic constants in a supercell, held between primitive atom b and supercell atoms s and t at 27·((b·size + s)·size + t). */

type Work<Result> = Generator<void, Result, void>;

/** One atom moved, and then each of `pairs` as well. */
export interface PairedSet extends ForceSet {
  pairs: readonly ForceSet[];
}

/** Those of a supercell's operations that leave a displaced atom where it is. */
const keepingMove = (supercell: Supercell, operations: readonly Operation[], { atom, move }: ForceSet) =>
  operations.filter(
    ({ images, cartesian }) =>
      images[supercell.atomOf(atom)].atom === supercell.atomOf(atom) &&
      norm(minus(applied(cartesian, move), move)) < 1e-3 * norm(move),
  );

/** The forces of all the double displacements that symmetry leaves. @param amplitude Å */
export function* pairedSetsOf(
  field: Field,
  supercell: Supercell,
  operations: readonly Operation[],
  amplitude: number,
): Work<PairedSet[]> {
  const { size, cell } = supercell;
  const paired: PairedSet[] = [];
  for (const first of yield* forceSetsOf(field, size, displacementsOf(supercell, operations, amplitude))) {
    const kept = keepingMove(supercell, supercell.keeping(operations), first);
    const images = kept.map((operation) => supercell.permutation(operation, first.atom));
    const seconds = [];
    for (let atom = 0; atom < size; atom++) {
      if (images.some((image) => image[atom] < atom)) continue;
      const turns = kept.filter((_, n) => images[n][atom] === atom).map(({ cartesian }) => cartesian);
      for (const move of spanningMoves(turns, cell.vectors))
        seconds.push({ atom, move: times(move, amplitude) });
      yield;
    }
    const displaced: Field = (moves, forces) => {
      for (const k of AXES) moves[3 * first.atom + k] += first.move[k];
      return field(moves, forces);
    };
    const pairs = (yield* forceSetsOf(displaced, size, seconds)).map((pair) => ({
      ...pair,
      forces: Float64Array.from(pair.forces, (force, at) => force + first.forces[at]),
    }));
    paired.push({ ...first, pairs });
  }
  return paired;
}

/** [s·size + t]: where atom t lands when atom s is brought to the cell at the origin. */
const shiftsOf = (supercell: Supercell): Int32Array =>
  Int32Array.from({ length: supercell.size ** 2 }, (_, at) => {
    const [s, t] = [Math.floor(at / supercell.size), at % supercell.size];
    return supercell.indexOf(supercell.atomOf(t), minus(supercell.cellOf(t), supercell.cellOf(s)));
  });

/** Ends a least-squares fit in place: each row of `values` is three runs of `stride` numbers, one for each axis of the moves. */
function unspread(values: Float64Array, stride: number, moves: readonly Vector[]): void {
  const [x, y, z] = inverse(spreadOf(moves));
  for (let start = 0; start < values.length; start += 3 * stride)
    for (let at = start; at < start + stride; at++) {
      const a = values[at];
      const b = values[at + stride];
      const c = values[at + 2 * stride];
      values[at] = x[0] * a + x[1] * b + x[2] * c;
      values[at + stride] = y[0] * a + y[1] * b + y[2] * c;
      values[at + 2 * stride] = z[0] * a + z[1] * b + z[2] * c;
    }
}

/** How the first displacement, brought to the cell at the origin, changes Φ(s, t), at 9·(s·size + t). A row with no pair stays zero. */
function* changeOfSprings(
  supercell: Supercell,
  kept: readonly Operation[],
  first: PairedSet,
  atRest: (s: number, t: number) => Float64Array,
): Work<Float64Array> {
  const { size } = supercell;
  const change = new Float64Array(9 * size * size);
  const moves = Array.from({ length: size }, (): Vector[] => []);
  for (const operation of keepingMove(supercell, kept, first)) {
    const image = supercell.permutation(operation, first.atom);
    for (const { atom, move, forces } of first.pairs) {
      const turned = applied(operation.cartesian, move);
      moves[image[atom]].push(turned);
      for (let t = 0; t < size; t++) {
        const force = applied(
          operation.cartesian,
          AXES.map((k) => forces[3 * t + k] - first.forces[3 * t + k]),
        );
        for (let k = 0; k < 9; k++)
          change[9 * (image[atom] * size + image[t]) + k] -= turned[Math.floor(k / 3)] * force[k % 3];
      }
    }
    yield;
  }
  moves.forEach((own, s) => {
    if (own.length === 0) return;
    if (!spansSpace(own))
      throw new InputError(['forces', 'sets'], 'have `pairs` that move an atom in too few directions');
    unspread(change.subarray(9 * s * size, 9 * (s + 1) * size), 3, own);
    for (let t = 0; t < size; t++)
      atRest(s, t).forEach((value, k) => (change[9 * (s * size + t) + k] -= value));
  });
  return change;
}

/** Projects cubic constants onto those that keep the sum rule in each index, and are the same in any order of their atoms. */
function* symmetrised(supercell: Supercell, shifts: Int32Array, constants: Float64Array): Work<Float64Array> {
  const { size, cells } = supercell;
  const exchanged = (given: Float64Array, pair: 'first' | 'last') => {
    const result = new Float64Array(given.length);
    const order = Int32Array.from({ length: 27 }, (_, k) => {
      const [a, b, c] = [Math.floor(k / 9), Math.floor(k / 3) % 3, k % 3];
      return pair === 'first' ? 9 * b + 3 * a + c : 9 * a + 3 * c + b;
    });
    for (let b = 0, at = 0; at < given.length; b++)
      for (let s = 0; s < size; s++)
        for (let t = 0; t < size; t++) {
          const from =
            pair === 'first'
              ? (supercell.atomOf(s) * size + shifts[s * size + b * cells]) * size + shifts[s * size + t]
              : (b * size + t) * size + s;
          for (let k = 0; k < 27; k++) result[at++] = given[27 * from + order[k]];
        }
    return result;
  };
  const levelled = (given: Float64Array) => {
    for (let row = 0; row < given.length; row += 27 * size)
      for (let k = row; k < row + 27; k++) {
        let total = 0;
        for (let t = 0; t < size; t++) total += given[k + 27 * t];
        for (let t = 0; t < size; t++) given[k + 27 * t] -= total / size;
      }
    return given;
  };
  const twice = levelled(exchanged(levelled(constants), 'last'));
  yield;
  const level = levelled(exchanged(exchanged(twice, 'first'), 'last'));
  yield;
  const even = exchanged(level, 'last').map((value, at) => value + level[at]);
  const second = exchanged(even, 'first');
  yield;
  return exchanged(second, 'last').map((value, at) => (value + second[at] + even[at]) / 6);
}

/** Blocks below this share of the largest constant are rounding. */
const FAINTEST = 1e-7;

/** Each block goes to the images that are nearest to one of its atoms, with a third for each choice of that atom. */
function* triplesOf(supercell: Supercell, constants: Float64Array): Work<Triple[]> {
  const { size, primitive } = supercell;
  const faintest = FAINTEST * Math.max(...extent(constants).map(Math.abs));
  const triples = new Triples();
  for (const atom of primitive.atoms.keys()) {
    const centre = { atom, cell: [0, 0, 0] };
    const images = Array.from({ length: size }, (_, s) =>
      supercell.nearestCells(atom, s).map((cell) => ({ atom: supercell.atomOf(s), cell })),
    );
    for (let s = 0; s < size; s++) {
      for (let t = 0; t < size; t++) {
        const given = constants.subarray(27 * ((atom * size + s) * size + t)).subarray(0, 27);
        if (given.every((value) => Math.abs(value) <= faintest)) continue;
        const share = 1 / (3 * images[s].length * images[t].length);
        for (const second of images[s])
          for (const third of images[t]) {
            const own = triples.block(centre, second, third);
            const once = triples.block(second, third, centre);
            const twice = triples.block(third, centre, second);
            for (let k = 0; k < 27; k++) {
              own[k] += share * given[k];
              once[3 * (k % 9) + Math.floor(k / 9)] += share * given[k];
              twice[9 * (k % 3) + Math.floor(k / 3)] += share * given[k];
            }
          }
      }
      yield;
    }
  }
  return triples.list;
}

/** Solves ΔΦ = Φ₃·u by least squares, where ΔΦ is the change of the springs that a first displacement u makes. */
export function* solveCubic(
  supercell: Supercell,
  operations: readonly Operation[],
  sets: readonly PairedSet[],
): Work<Triple[]> {
  const { size, primitive } = supercell;
  const kept = supercell.keeping(operations);
  const shifts = shiftsOf(supercell);
  const springs = solveConstants(supercell, operations, sets, ['forces', 'sets']);
  const atRest = (s: number, t: number) =>
    springs.subarray(9 * (supercell.atomOf(s) * size + shifts[s * size + t])).subarray(0, 9);
  const constants = new Float64Array(27 * size * size * primitive.atoms.length);
  const moves = primitive.atoms.map((): Vector[] => []);
  for (const first of sets) {
    const change = yield* changeOfSprings(supercell, kept, first, atRest);
    const atom = supercell.atomOf(first.atom);
    for (const operation of kept) {
      const target = operation.images[atom].atom;
      const turned = applied(operation.cartesian, first.move);
      const image = supercell.permutation(operation, atom * supercell.cells);
      moves[target].push(turned);
      for (let s = 0; s < size; s++)
        for (let t = 0; t < size; t++) {
          const block = rotated(matrixOf(change, 9 * (s * size + t)), operation.cartesian);
          let at = 27 * ((target * size + image[s]) * size + image[t]);
          for (let a = 0; a < 3; a++)
            for (let b = 0; b < 3; b++)
              for (let c = 0; c < 3; c++) constants[at++] += turned[a] * block[b][c];
        }
      yield;
    }
  }
  const length = 27 * size * size;
  moves.forEach((own, atom) => unspread(constants.subarray(atom * length, (atom + 1) * length), 9, own));
  return yield* triplesOf(supercell, yield* symmetrised(supercell, shifts, constants));
}
