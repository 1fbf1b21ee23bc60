import { integrate, type Drive, type StiffSystem } from '../../numerics/esdirk';
import { faceHeadroom } from './faceCourses';
import type { Snapshot } from './model';
import {
  hasDrivenFace,
  hasLayerFormulas,
  suddenTimes,
  switchOffTimes,
  variesByFormula,
  type FilmProblem,
} from './problem';

export interface ObservedSystem extends StiffSystem {
  readonly snapshotSize: number;
  observe(state: Float64Array, out: Float64Array): void;
}

export interface Stepping {
  /** Allowed error of one step. */
  tolerance: number;
  /** The shortest time that must be resolved, s. */
  shortestTime: number;
  /** So many equal steps instead. */
  steps?: number;
  /** Those by the midpoint rule. */
  midpoint?: boolean;
}

/** The longest step during a pulse, in FWHM: cubic interpolation of a Gaussian then stays near the tolerance. */
const pulseStep = (tolerance: number): number => Math.min(0.6, 3 * tolerance ** 0.25);

/** A formula may hold a pulse that nothing announces, so steps stay short enough to meet one a hundredth of the run wide. */
const formulaStep = (problem: FilmProblem, tolerance: number): number | undefined =>
  variesByFormula(problem) ? (problem.duration * pulseStep(tolerance)) / 20 : undefined;

/** The light, with no more headroom than the other sources leave. */
function driveOf(problem: FilmProblem, tolerance: number): Drive {
  const light = problem.light.drive(pulseStep(tolerance));
  const stops = [...light.stops, ...switchOffTimes(problem).map((time) => ({ time, sudden: true }))];
  const ofLight = { ...light, stops: stops.toSorted((a, b) => a.time - b.time) };
  const loaded = hasDrivenFace(problem) || problem.supports.some(({ kind }) => kind === 'loaded');
  if (hasLayerFormulas(problem) || (loaded && (ofLight.channels > 0 || !variesByFormula(problem))))
    return { ...ofLight, headroom: () => 1 };
  return loaded ? { ...ofLight, headroom: faceHeadroom(problem) } : ofLight;
}

/**
 * Steps a system through a problem's pulses, and reports what it shows after every step.
 * @param between ascending times to report as well, from the interpolated state. On a mesh that moves, the state is
 * smooth in time where the value at a fixed depth is not.
 */
export function* implicitSnapshots(
  system: ObservedSystem,
  problem: FilmProblem,
  stepping: Stepping,
  between: readonly number[] = [],
): Generator<Snapshot> {
  const { duration } = problem;
  const { tolerance, shortestTime, steps } = stepping;
  const values = new Float64Array(system.snapshotSize);
  const rates = new Float64Array(system.snapshotSize);
  const nudged = new Float64Array(system.size);
  const drive = driveOf(problem, tolerance);
  const control = {
    duration,
    tolerance,
    firstStep: shortestTime / 4,
    fixedStep: steps && duration / steps,
    midpoint: stepping.midpoint,
    longestStep: formulaStep(problem, tolerance),
  };
  if (system.begin) {
    system.begin(nudged);
    system.observe(nudged, values);
    yield { time: 0, values, smooth: false };
  }
  const [lastState, lastRate] = [0, 1].map(() => new Float64Array(between.length > 0 ? system.size : 0));
  let next = 0;
  for (const { time, length, state, rate, smooth } of integrate(system, drive, control)) {
    for (; next < between.length && between[next] < time; next++) {
      const s = 1 - (time - between[next]) / length;
      if (!smooth || s <= 0) continue;
      for (let i = 0; i < nudged.length; i++)
        nudged[i] =
          lastState[i] +
          s * s * (3 - 2 * s) * (state[i] - lastState[i]) +
          length * s * (1 - s) * ((1 - s) * lastRate[i] - s * rate[i]);
      system.observe(nudged, values);
      yield { time: between[next], values, smooth: false, steps: 0 };
    }
    if (between.length > 0) {
      lastState.set(state);
      lastRate.set(rate);
    }
    // What is shown need not be linear in the state, so its rate is a difference along the state's rate.
    const nudge = 1e-4 * length;
    nudgeState(nudged, state, rate, nudge);
    system.observe(state, values);
    system.observe(nudged, rates);
    for (let i = 0; i < rates.length; i++) rates[i] = (rates[i] - values[i]) / nudge;
    yield { time, values, rates, smooth };
  }
}

function nudgeState(out: Float64Array, state: Float64Array, rate: Float64Array, nudge: number): void {
  for (let i = 0; i < out.length; i++) out[i] = state[i] + nudge * rate[i];
}

/** About how many steps `implicitSnapshots` takes, apart from any that follow a wave. */
export function expectedSteps(problem: FilmProblem, { tolerance, shortestTime, steps }: Stepping): number {
  const switches = suddenTimes(problem).length;
  const pulses = problem.light.shots.length;
  if (steps) return steps + 3 * switches;
  const events = Math.max(1, pulses, switches);
  const decades = Math.max(0.5, Math.log10(problem.duration / events / shortestTime));
  return (
    (5 * pulses) / pulseStep(tolerance) +
    problem.duration / (formulaStep(problem, tolerance) ?? Infinity) +
    15 * switches +
    events * decades * 0.8 * tolerance ** -0.25
  );
}
