import { SolverError } from '../../../numerics/esdirk';
import { addScaled, gmresCycle } from '../../../numerics/gmres';
import { complexMatrix, eigenOf, type ComplexMatrix } from '../../../numerics/hermitian';
import { combined, inner, matrixOf, plus, rotated, times } from '../../../numerics/vectors';
import type { Operation } from '../structure/symmetry';
import { amplitudes, type Amplitudes, type Frame, type Work } from './frame';
import { addMatrix, diagonalMatrix, dot, fromModes, joined, toModes } from './matrices';
import type { Solution, Trial } from './minimise';
import { stiffening } from './vertices';

/** Without `fourth`, the Hessian is the bubble alone. */
export interface Vertices {
  third: Float64Array[];
  fourth?: Float64Array[];
}

type Response = (change: Amplitudes) => Work<Amplitudes>;

const PRECISION = 1e-5;
const MOST_PRODUCTS = 150;

/** Λ: how the terms' covariances follow a change of their stiffnesses that is a wave, of the frame's point n. */
export function responseAt({ system: { frame }, gaussian: { waves }, bath }: Trial, n: number): Response {
  const q = frame.points[n];
  const ahead = frame.points.map((k) => waves[frame.indexOf(plus(k, q))]);
  const responses = waves.map((wave, k) => bath.responses(ahead[k].frequencies, wave.frequencies));
  return function* (change) {
    const springs = frame.blocksOf(change, q);
    const blocks = frame.emptyBlocks();
    for (const [k, { vectors }] of waves.entries()) {
      const mixing = toModes(frame.matrixAt(springs, frame.phases[k]), ahead[k].vectors, vectors);
      for (let at = 0; at < mixing.re.length; at++) {
        mixing.re[at] *= responses[k][at];
        mixing.im[at] *= responses[k][at];
      }
      frame.addWave(fromModes(mixing, ahead[k].vectors, vectors), frame.phases[k], blocks);
      if (frame.size > 12 || k % 16 === 0) yield;
    }
    return frame.matricesOf(blocks, q);
  };
}

/** ½·V⁗·δC: how the terms' stiffnesses follow their covariances. */
export function followed(
  { starts }: Frame,
  fourth: readonly Float64Array[],
  { re, im }: Amplitudes,
): Amplitudes {
  const change = amplitudes(re.length);
  fourth.forEach((tensor, t) => {
    for (let row = starts[t], at = 0; row < starts[t + 1]; row++)
      for (let column = starts[t]; column < starts[t + 1]; column++, at++) {
        change.re[row] += 0.5 * tensor[at] * re[column];
        change.im[row] += 0.5 * tensor[at] * im[column];
      }
  });
  return change;
}

/** Solves (1 − ½·V⁗·Λ)·δK = V‴·δR: the springs follow the spreads that they change. */
export function* dressed(
  frame: Frame,
  fourth: Float64Array[],
  respond: Response,
  bare: Amplitudes,
  precision = PRECISION,
): Work<Amplitudes> {
  const half = bare.re.length;
  const split = (both: Float64Array) => ({ re: both.subarray(0, half), im: both.subarray(half) });
  const target = joined([bare.re, bare.im]);
  const found = new Float64Array(2 * half);
  const goal = precision * Math.sqrt(dot(target, target));
  if (!(goal > 1e-100)) return bare;
  function* apply(change: Float64Array, out: Float64Array): Work<void> {
    const { re, im } = followed(frame, fourth, yield* respond(split(change)));
    out.set(change);
    addScaled(out, -1, joined([re, im]));
  }
  let left = Infinity;
  const weights = found.map(() => 1);
  yield* gmresCycle({ apply, weights }, found, target, MOST_PRODUCTS, (norm) => (left = norm) < goal);
  if (!(left < (1e-3 * goal) / precision))
    throw new SolverError('the full Hessian does not converge; use the bubble alone');
  return split(found);
}

/** Π(0) = ½·V‴·Λ·(1 − ½·V⁗·Λ)⁻¹·V‴ between the modes of the frame's point n. The free energy's Hessian is ω² + Π(0). */
function* staticSelfEnergy(solution: Solution, { third, fourth }: Vertices, n: number): Work<ComplexMatrix> {
  const { frame } = solution.system;
  const { frequencies, vectors } = solution.gaussian.waves[n];
  const respond = responseAt(solution, n);
  const bare = Array.from(frequencies, (_, mode) => stiffening(frame, third, frame.points[n], vectors, mode));
  const { size, re, im } = complexMatrix(frame.size);
  for (const [mode, change] of bare.entries()) {
    if (frequencies[mode] === 0) continue;
    const spread = yield* respond(fourth ? yield* dressed(frame, fourth, respond, change) : change);
    bare.forEach((other, row) => {
      const real = (dot(other.re, spread.re) + dot(other.im, spread.im)) / 4;
      const imaginary = (dot(other.re, spread.im) - dot(other.im, spread.re)) / 4;
      re[row * size + mode] += real;
      re[mode * size + row] += real;
      im[row * size + mode] += imaginary;
      im[mode * size + row] -= imaginary;
    });
  }
  return { size, re, im };
}

/** The Hessian's eigenvalues, ascending and without the translations' zeros. `selfEnergy` is overwritten. */
function eigenvaluesWith(selfEnergy: ComplexMatrix, frequencies: Float64Array): Float64Array {
  const apart = 1e3 * Math.max(...frequencies) ** 2;
  const own = diagonalMatrix(frequencies.map((frequency) => frequency ** 2 || apart));
  const moving = frequencies.filter((frequency) => frequency > 0).length;
  return eigenOf(addMatrix(selfEnergy, own), false).values.subarray(0, moving);
}

/** The Hessian's lowest eigenvalue at Γ; undefined where only translations are there. */
export function* softestAtCentre(solution: Solution, vertices: Vertices): Work<number | undefined> {
  const { frequencies } = solution.gaussian.waves[0];
  return eigenvaluesWith(yield* staticSelfEnergy(solution, vertices, 0), frequencies).at(0);
}

/** One of each set of the frame's points that symmetry and time reversal make equal, with the size of the set. */
function irreduciblePoints({ points, indexOf }: Frame, operations: readonly Operation[]): [number, number][] {
  return points.flatMap((q, n): [number, number][] => {
    const star = new Set(
      operations.flatMap(({ rotation }) =>
        [1, -1].map((sign) => indexOf(times(combined(rotation, q), sign))),
      ),
    );
    return Math.min(...star) === n ? [[n, star.size]] : [];
  });
}

/** A crystal's Π(0) as force constants in its supercell, laid out as in constants/compact.ts; and the Hessian's lowest eigenvalue there. */
export function* hessianConstants(
  solution: Solution,
  vertices: Vertices,
  operations: readonly Operation[],
): Work<{ constants: Float64Array; lowest: number }> {
  const { frame } = solution.system;
  const { supercell, size, weights } = frame;
  const uneven = new Float64Array(3 * size * supercell.size);
  let lowest = Infinity;
  for (const [n, count] of irreduciblePoints(frame, operations)) {
    const { frequencies, vectors } = solution.gaussian.waves[n];
    const selfEnergy = yield* staticSelfEnergy(solution, vertices, n);
    const { re, im } = fromModes(selfEnergy, vectors);
    lowest = Math.min(lowest, ...eigenvaluesWith(selfEnergy, frequencies));
    for (let at = 0; at < uneven.length; at++) {
      const s = Math.floor(at / 9) % supercell.size;
      const i = 3 * Math.floor(at / 9 / supercell.size) + Math.floor((at % 9) / 3);
      const j = 3 * supercell.atomOf(s) + (at % 3);
      const angle = 2 * Math.PI * inner(frame.points[n], supercell.cellOf(s));
      const part = re[i * size + j] * Math.cos(angle) + im[i * size + j] * Math.sin(angle);
      uneven[at] += (count * part) / (supercell.cells * weights[i] * weights[j]);
    }
  }
  // The mean over the operations fills in the points that were left out.
  const constants = new Float64Array(uneven.length);
  for (const operation of operations) {
    operation.images.forEach(({ atom }, from) =>
      supercell.permutation(operation, from * supercell.cells).forEach((to, s) =>
        rotated(matrixOf(uneven, 9 * (from * supercell.size + s)), operation.cartesian)
          .flat()
          .forEach(
            (value, k) => (constants[9 * (atom * supercell.size + to) + k] += value / operations.length),
          ),
      ),
    );
    yield;
  }
  return { constants, lowest };
}
