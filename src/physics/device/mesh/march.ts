import { runningSums, smallest, sortedUnique, sum } from '../../../numerics/arrays';
import type { Frame, Pause } from '../method';
import type { DeviceProblem } from '../problem';
import type { Fields, MeshView } from './view';

/** What is known of a state. Powers and energies are per metre of depth. */
export interface Snapshot {
  fields: Fields;
  /** The heat held, and the same with every part counted as positive. */
  stored: number;
  storedSize: number;
  /** The net power in, and the same with every part counted as positive. */
  power: number;
  powerSize: number;
}

/** A linear system du/dt = f(u, t). */
export interface Evolving {
  /** u, which starts as the initial state. */
  state: Float64Array;
  start(): Snapshot;
  /** Overwrites `state` with the u of rate·(u − past) = f(u, time). */
  stage(rate: number, past: Float64Array, time: number): Generator<void, Snapshot, void>;
}

export interface Pace {
  /** Steps in an e-fold of the time since the start or a switch-off. */
  perFold: number;
  /** No step is longer than the duration over this. */
  fewest: number;
  /** The steps are even, and so many in all. */
  steps?: number;
}

/** Equal steps from one time to another. */
export interface Stretch {
  from: number;
  to: number;
  steps: number;
}

const GAMMA = 1 - Math.SQRT1_2;
/** From one stretch to the next the steps grow by this factor. Each new size needs a new factoring. */
const GROWTH = 3;
/** Times before this share of the duration are not resolved. */
const EARLIEST = 1e-9;

function switchesOf({ sides, heaters, duration }: DeviceProblem): number[] {
  const ends = [...Object.values(sides), ...heaters].flatMap((own) => ('until' in own ? own.until : []));
  return sortedUnique([0, ...ends.filter((end) => end < duration), duration]);
}

/** The shortest wait from a jump in the forcing to an asked time. */
export function shortestWait(problem: DeviceProblem, times: readonly number[]): number {
  const switches = switchesOf(problem);
  const waits = switches.map((from) => (times.find((time) => time > from * (1 + 1e-6)) ?? Infinity) - from);
  return Math.max(EARLIEST * problem.duration, Math.min(problem.duration, smallest(waits)));
}

/** Steps that start short after each jump in the forcing, so that it does not ring, and land on the next. */
export function stretchesOf(
  problem: DeviceProblem,
  wait: number,
  { perFold, fewest, steps }: Pace,
): Stretch[] {
  const switches = switchesOf(problem);
  return switches.slice(1).flatMap((to, i) => {
    const [from, span] = [switches[i], to - switches[i]];
    if (steps) return { from, to, steps: Math.max(1, Math.round((steps * span) / problem.duration)) };
    const count = 1 + Math.max(1, Math.ceil(Math.log((2 * span) / wait) / Math.log(GROWTH)));
    const ends = runningSums(Array.from({ length: count }, (_, n) => GROWTH ** n));
    const at = (n: number) => (n === count ? to : from + (span * ends[n]) / ends[count]);
    return Array.from({ length: count }, (_, n) => ({
      from: at(n),
      to: at(n + 1),
      steps: Math.ceil(
        Math.max(perFold * Math.log(GROWTH), (fewest * (at(n + 1) - at(n))) / problem.duration),
      ),
    }));
  });
}

export const stepsIn = (stretches: readonly Stretch[]): number => sum(stretches.map(({ steps }) => steps));

/** Runs work that pauses, as part of a pass. */
export function* pausing<Result>(
  work: Generator<void, Result, void>,
  pause: () => Pause,
): Generator<Pause, Result, void> {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    yield pause();
  }
}

/** Alexander's two-stage method, of second order and L-stable. Frames between steps are linear in time. */
export function* march(
  system: Evolving,
  view: MeshView,
  stretches: readonly Stretch[],
  times: readonly number[],
): Generator<Frame | Pause, void, void> {
  const { state } = system;
  const past = new Float64Array(state.length);
  const total = stepsIn(stretches);
  let before = system.start();
  const initial = before;
  let [gained, moved, taken, frames] = [0, 0, 0, 0];
  const pause = () => ({ progress: taken / total });
  for (; times[frames] <= 0; frames++) yield view.frame(before.fields, { imbalance: 0, turnover: 0 });
  for (const { from, to, steps } of stretches)
    for (let n = 0, step = (to - from) / steps; n < steps && frames < times.length; n++) {
      const [middle, end] = [from + (n + 0.5) * step, from + (n + 1) * step];
      past.set(state);
      const first = yield* pausing(system.stage(1 / (GAMMA * step), past, middle), pause);
      for (let i = 0; i < past.length; i++) past[i] += (1 / GAMMA - 1) * (state[i] - past[i]);
      const after = yield* pausing(system.stage(1 / (GAMMA * step), past, middle), pause);
      gained += step * ((1 - GAMMA) * first.power + GAMMA * after.power);
      moved += step * ((1 - GAMMA) * first.powerSize + GAMMA * after.powerSize);
      taken++;
      const balance = {
        imbalance: after.stored - initial.stored - gained,
        turnover: Math.max(moved, initial.storedSize, after.storedSize),
      };
      for (; frames < times.length && (times[frames] <= end || taken === total); frames++) {
        const back = Math.max(0, (end - times[frames]) / step);
        const earlier = before.fields;
        const blend = (k: number) =>
          after.fields[k].map((value, i) => value + back * (earlier[k][i] - value));
        yield view.frame([blend(0), blend(1), blend(2)], balance);
      }
      before = after;
      yield pause();
    }
}
