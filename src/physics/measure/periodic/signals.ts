import { formatNumber, formatQuantity } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { sum, thinned } from '../../../numerics/arrays';
import { squaredModulus } from '../../../numerics/complex';
import type { Iteration } from '../../modelEntry';
import { decayRate, stalledNote } from '../../phonons/iterating';
import { setting } from '../experiment';
import { quantityOf } from '../experiments';
import type { Prediction, Predictor, Signal, Trial } from '../signal';
import { POINT_READINGS, profileOf, wrapped } from './readings';
import { heatCapacityOf, phononSlabOf, thicknessOf, waveSolverOf, type WaveSolver } from './solvers';
import { spectralRadius } from './spectralRadius';
import { scaledSlab } from './sweep';
import type { Wave } from './wave';

type Curve = Pick<Prediction, 'values' | 'imaginary'>;

const BYTES = 1e7;
/** To add up the modes at one depth. */
const SECONDS_PER_DEPTH = 1e-5;
/** rad. The error of a phase that is nearly zero is a share of this. */
const SMALL_ANGLE = 0.01;

/** The largest difference, as a share of the largest value. */
function errorOf({ experiment }: Trial, own: Curve, finer: Curve): number {
  const isAngle = quantityOf(experiment).dimension === DIMENSIONS.angle;
  let [miss, size] = [0, isAngle ? SMALL_ANGLE : 0];
  finer.values.forEach((value, i) => {
    const gap = own.values[i] - value;
    if (isAngle && Number.isNaN(gap)) return;
    const [ownPart, finerPart] = [own, finer].map(({ imaginary }) => imaginary?.[i] ?? 0);
    miss = Math.max(miss, Math.hypot(isAngle ? wrapped(gap) : gap, ownPart - finerPart));
    size = Math.max(size, Math.hypot(value, finerPart), Math.abs(own.values[i]));
  });
  return miss === 0 ? 0 : miss / size;
}

function iterationNotes({ subject }: Trial, iteration: Iteration, stopAt: number): string[] {
  if (iteration.end === 'stalled') return [stalledNote(iteration, stopAt)];
  const [last, rate] = [iteration.changes[iteration.changes.length - 1], decayRate(iteration)];
  const left = (last * rate) / (1 - rate);
  return left > subject.tolerance
    ? [
        `It stopped too soon: the change is only ${formatNumber(last, 2)}, but falls so slowly that about ${formatNumber(left, 2)} is still to come.`,
      ]
    : [];
}

/** What a prediction says beside its curve. */
function accountOf(trial: Trial, { grid, advice, sweeping }: WaveSolver, iteration?: Iteration) {
  return {
    grid,
    advice,
    iteration,
    scalars: iteration && { sweeps: iteration.changes.length },
    notes: iteration && sweeping ? iterationNotes(trial, iteration, sweeping.stopAt) : [],
  };
}

/** A place that passes the back wall by rounding alone is on it. */
function checkedDepth(trial: Trial, depth: number, field: string): number {
  const thickness = thicknessOf(trial);
  if (depth > thickness * (1 + 1e-9))
    throw new InputError(
      [...trial.path, field],
      `must lie in the slab, which is ${formatQuantity(thickness, DIMENSIONS.length)} thick`,
    );
  return Math.min(depth, thickness);
}

function* atProgress<Result>(work: Generator<void, Result, void>, progress: number) {
  let next = work.next();
  for (; !next.done; next = work.next()) yield progress;
  return next.value;
}

/** A stalled iteration is worse than any that converged. */
const badness = (iteration?: Iteration): number =>
  iteration?.end === 'stalled' ? Infinity : (iteration?.changes.length ?? 0);

function radiusSignal(trial: Trial, solver: WaveSolver, omegas: readonly number[]): Signal {
  if (!solver.sweeping)
    throw new InputError(
      ['models', trial.index, 'method'],
      'does not iterate, so it has no spectral radius; use source-iteration, general-synthetic or discrete-ordinates, of callaway or boltzmann',
    );
  const slab = phononSlabOf(trial);
  return {
    cost: { seconds: 1e-4 * omegas.length, bytes: BYTES },
    *predict() {
      const values = new Float64Array(omegas.length);
      for (const [i, omega] of omegas.entries()) {
        values[i] = spectralRadius(scaledSlab(slab, omega), trial.method);
        if (i % 100 === 0) yield i / omegas.length;
      }
      return { values, estimatedError: 0, grid: 'Fourier analysis of an error exp(ix/L)' };
    },
  };
}

/** Under Fourier's law a half-space has |q/T|² = ωCk. This is the k that a wave would be taken for. */
function conductivityReading(trial: Trial, depth: number): (wave: Wave, omega: number) => number {
  if (thicknessOf(trial) < Infinity)
    throw new InputError([...trial.path, 'geometry'], 'must be "half-space" for an apparent conductivity');
  if (depth > 0)
    throw new InputError([...trial.path, 'depth'], 'must be 0: an apparent conductivity is read at the wall');
  const heatCapacity = heatCapacityOf(trial);
  return ({ temperature, flux }, omega) =>
    squaredModulus(flux(0)) / squaredModulus(temperature(0)) / (omega * heatCapacity);
}

/** Against frequency. An iterative method reports its worst frequency's sweeps. */
export const periodicHeatingSignal: Predictor = (trial, frequencies) => {
  const solver = waveSolverOf(trial);
  const omegas = frequencies.map((frequency) => 2 * Math.PI * frequency);
  if (trial.quantity === 'spectralRadius') return radiusSignal(trial, solver, omegas);
  const depth = checkedDepth(trial, setting(trial.experiment, 'depth'), 'depth');
  const thickness = thicknessOf(trial);
  const read =
    trial.quantity === 'apparentConductivity'
      ? conductivityReading(trial, depth)
      : (wave: Wave) => POINT_READINGS[trial.quantity](wave, depth, thickness);
  const checked = new Set(thinned([...omegas.keys()], solver.mostAudits ?? Infinity));
  const reading = SECONDS_PER_DEPTH * (trial.quantity === 'penetrationDepth' ? 150 : 4);
  return {
    cost: { seconds: sum(omegas.map((omega) => solver.seconds(omega) + reading)), bytes: BYTES },
    rough: solver.rough ?? solver.sweeping !== undefined,
    *predict(audited) {
      const [values, finer] = [0, 1].map(() => new Float64Array(omegas.length));
      let worst: Iteration | undefined;
      for (const [i, omega] of omegas.entries()) {
        const { wave, iteration } = yield* atProgress(solver.solve(omega), i / omegas.length);
        if (badness(iteration) > badness(worst)) worst = iteration;
        values[i] = read(wave, omega);
        finer[i] = audited && solver.finer && checked.has(i) ? read(solver.finer(omega), omega) : values[i];
        yield (i + 1) / omegas.length;
      }
      return {
        ...accountOf(trial, solver, worst),
        values,
        estimatedError: audited
          ? (solver.errorFactor ?? 1) * errorOf(trial, { values }, { values: finer })
          : undefined,
      };
    },
  };
};

/** Against depth. */
export const thermalWaveSignal: Predictor = (trial, depths) => {
  const solver = waveSolverOf(trial);
  const omega = 2 * Math.PI * setting(trial.experiment, 'frequency');
  const x = depths.map((depth) => checkedDepth(trial, depth, 'to'));
  const thickness = thicknessOf(trial);
  return {
    cost: { seconds: solver.seconds(omega) + 2 * SECONDS_PER_DEPTH * x.length, bytes: BYTES },
    rough: solver.rough ?? solver.sweeping !== undefined,
    *predict(audited) {
      const { wave, iteration, iterates } = yield* atProgress(solver.solve(omega), 0.5);
      const read = (of: typeof wave) => profileOf(of, trial.quantity, x, thickness);
      const { notes = [], ...own } = read(wave);
      const account = accountOf(trial, solver, iteration);
      const prediction = { ...account, ...own, notes: [...account.notes, ...notes] };
      if (!audited) return prediction;
      yield 0.8;
      return {
        ...prediction,
        estimatedError: solver.finer
          ? (solver.errorFactor ?? 1) * errorOf(trial, own, read(solver.finer(omega)))
          : 0,
        iterates: iterates?.map((early) => ({ sweep: early.sweep, values: read(early.wave).values })),
      };
    },
  };
};
