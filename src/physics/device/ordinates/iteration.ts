import { extent } from '../../../numerics/arrays';
import { addScaled, gmresCycle, weightedDot } from '../../../numerics/gmres';
import type { Iteration } from '../../modelEntry';
import { decayRate } from '../../phonons/iterating';
import { forcingOf } from '../mesh/mesh';
import type { Correction } from './diffusionCorrection';
import type { Forcing, Transport } from './transport';

export interface Stop {
  /** A root-mean-square change, as a share of the temperature difference. */
  at: number;
  /** Or this share of the first change, if that is larger. */
  ofFirst?: number;
  mostSweeps: number;
  /** What is still to come, at the rate at which the changes fall, must be that small too. */
  insists?: boolean;
}

/** A way to the fixed point. It leaves the transport as a forced sweep from its last unknowns found it. */
export type Iterate = (
  transport: Transport,
  correct: Correction,
  forcing: Forcing,
  stop: Stop,
  record: Iteration,
) => Generator<void, void, void>;

/** An iteration whose change has grown so much is given up. */
const DIVERGED = 100;
/** The numbers that GMRES may keep in its basis, and the most vectors. */
const BASIS_VALUES = 2e7;
const LONGEST_CYCLE = 150;

export const cycleLength = (unknowns: number): number =>
  Math.max(10, Math.min(LONGEST_CYCLE, Math.floor(BASIS_VALUES / unknowns)));

/** The temperature difference that a change is measured by. A field that is flat is measured by its level. */
function spanOf(transport: Transport, change: Float64Array, time: number): number {
  const walls = Object.values(transport.layout.mesh.problem.sides).flatMap((side) =>
    side.kind === 'black' ? forcingOf(side, time) : [],
  );
  const [low, high] = extent([...transport.extentAfter(change), ...walls]);
  return Math.max(high - low, 1e-3 * Math.abs(high)) || 1;
}

const sizeOf = ({ weights }: Transport, change: Float64Array) =>
  Math.sqrt(weightedDot(weights, change, change));

/** What a slow iteration has still to change. */
export function stillToCome(record: Iteration): number {
  const [last, rate] = [record.changes[record.changes.length - 1], decayRate(record)];
  return last === 0 ? 0 : rate < 1 && record.changes.length > 1 ? (last * rate) / (1 - rate) : Infinity;
}

/** Each corrected change is taken as it is. */
export const stationary: Iterate = function* (transport, correct, forcing, stop, record) {
  const change = new Float64Array(transport.unknowns.length);
  let best = { kelvin: Infinity, sweep: 0 };
  let first: number | undefined;
  while (record.end === 'running') {
    yield* transport.sweep(transport.unknowns, change, forcing);
    correct(change);
    const kelvin = sizeOf(transport, change);
    const size = kelvin / spanOf(transport, change, forcing.time);
    const sweep = record.changes.push(size);
    first ??= kelvin;
    if (kelvin < 0.99 * best.kelvin) best = { kelvin, sweep };
    const isSettled = !stop.insists || size < 1e-14 || stillToCome(record) <= 10 * stop.at;
    if (size <= stop.at && isSettled) record.end = 'converged';
    else if (!(kelvin <= DIVERGED * first) || sweep >= stop.mostSweeps || sweep > 200 + 2 * best.sweep)
      record.end = 'stalled';
    else addScaled(transport.unknowns, 1, change);
  }
};

/** GMRES finds the mix of all the changes so far that leaves the least corrected change. */
export const krylov: Iterate = function* (transport, correct, forcing, stop, record) {
  const { unknowns, weights } = transport;
  const { changes } = record;
  const change = new Float64Array(unknowns.length);
  const system = {
    weights,
    *apply(v: Float64Array, out: Float64Array) {
      yield* transport.sweep(v, out);
      correct(out);
      for (let i = 0; i < out.length; i++) out[i] = -out[i];
    },
  };
  for (let before = Infinity, goal = stop.at; ;) {
    yield* transport.sweep(unknowns, change, forcing);
    correct(change);
    const span = spanOf(transport, change, forcing.time);
    const kelvin = sizeOf(transport, change);
    const size = kelvin / span;
    // The sweep that reads off a converged answer checks it, and is not counted.
    if (changes.length === 0) goal = Math.max(goal, (stop.ofFirst ?? 0) * size);
    if (changes.length === 0 || (size > 2 * goal && changes.length < stop.mostSweeps)) changes.push(size);
    if (size <= 2 * goal) record.end = 'converged';
    else if (changes.length >= stop.mostSweeps || !(kelvin < 0.95 * before)) record.end = 'stalled';
    if (record.end !== 'running') return;
    before = kelvin;
    const most = Math.min(cycleLength(unknowns.length), stop.mostSweeps - changes.length);
    yield* gmresCycle(system, unknowns, change, most, (norm) => {
      changes.push(norm / span);
      return norm <= goal * span;
    });
  }
};
