import { mix, sum } from '../../../numerics/arrays';
import { determinant, IDENTITY, plus, product, times, type Matrix } from '../../../numerics/vectors';
import type { Averages } from './averages';
import type { Work } from './frame';
import { backgroundMean, Bath, type Gaussian } from './gaussian';
import { dot, realEigenOf } from './matrices';
import { errorOf, minimise, Unbound, type Plan, type Solution } from './minimise';
import type { Sampling } from './sampling';
import type { Specimen } from './specimen';

export interface Conditions {
  sampling?: Sampling;
  /** What is held while the cell relaxes: a pressure, in the specimen's units, or the volume. Without it, the whole cell. */
  held?: number | 'volume';
}

export interface State extends Solution {
  temperature: number;
  released: boolean;
  deformation: Matrix;
  /** Of a crystal: ∂F/∂ε over the volume, and its error, for each of the strains that it may take. */
  stresses: number[];
  stressErrors: number[];
  /** Of a relaxed one: its elastic constants between the strains that were free, by rows, as far as the steps have shown them. */
  moduli?: Float64Array;
}

type Start = Pick<Gaussian, 'shift'> & Partial<Gaussian>;

const DIFFERENCE = 1e-4;
/** Strains: that which probes the moduli, the longest step, and that below which a step ends the search. */
const [PROBE, LONGEST, SETTLED] = [5e-3, 0.035, 1e-6];
const MOST_STRAINS = 40;

const strained = (deformation: Matrix, strains: readonly Matrix[], amounts: ArrayLike<number>): Matrix =>
  product(
    strains.reduce((total, strain, k) => total.map((row, a) => plus(row, strain[a], amounts[k])), IDENTITY),
    deformation,
  );

/** A function of a symmetric matrix. */
function applying(of: (value: number, highest: number) => number, matrix: Float64Array): Float64Array {
  const size = Math.sqrt(matrix.length);
  const { values, vectors } = realEigenOf(matrix, size);
  const own = values.map((value) => of(value, Math.max(...values.map(Math.abs))));
  return matrix.map((_, at) =>
    own.reduce(
      (total, value, n) =>
        total + value * vectors[n * size + Math.floor(at / size)] * vectors[n * size + (at % size)],
      0,
    ),
  );
}

const timesVector = (matrix: Float64Array, vector: Float64Array): Float64Array =>
  vector.map((_, i) => dot(matrix.subarray(i * vector.length, (i + 1) * vector.length), vector));

/** The update of Broyden, Fletcher, Goldfarb and Shanno, with Powell's damping: where the curvature fails, the steps grow. */
function updated(moduli: Float64Array, step: Float64Array, seen: Float64Array): Float64Array {
  const size = step.length;
  const expected = timesVector(moduli, step);
  const foreseen = dot(expected, step);
  const trust = Math.min(1, (0.8 * foreseen) / Math.max(0, foreseen - dot(seen, step)));
  const change = seen.map((value, i) => mix(expected[i], value, trust));
  const found = dot(change, step);
  if (!(found > 0)) return moduli;
  return moduli.map((value, at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    return value + (change[i] * change[j]) / found - (expected[i] * expected[j]) / foreseen;
  });
}

/** Brings a specimen to rest at a temperature: its Gaussian, and its cell where that may relax. */
export class Equilibrium {
  constructor(
    readonly specimen: Specimen,
    readonly conditions: Conditions,
  ) {}

  /** The lowest of the states that the specimen's own starts lead to. @param watch is called before each */
  *lowest(temperature: number, released: boolean, watch?: () => Plan['onStep']): Work<State> {
    let best: State | undefined;
    for (const shift of this.specimen.starts(released)) {
      const state = yield* this.fresh(temperature, released, shift, watch?.());
      if (!best || state.freeEnergy < best.freeEnergy - 1e-9 * Math.abs(best.freeEnergy)) best = state;
    }
    if (!best) throw new Error('a specimen has a start');
    return best;
  }

  *fresh(temperature: number, released: boolean, shift: Float64Array, onStep?: Plan['onStep']): Work<State> {
    // A cell that may change its shape must start off the symmetric one, or it would never leave it.
    const shapes =
      released && this.conditions.held !== undefined
        ? (this.specimen.elastic?.strains(true).slice(1) ?? [])
        : [];
    const deformation = strained(
      IDENTITY,
      shapes,
      shapes.map((_, k) => PROBE / (k + 2)),
    );
    return yield* this.relaxed(
      yield* this.solved({ temperature, released, deformation }, { shift }, onStep),
      onStep,
    );
  }

  /** The state that another turns into at a new temperature. @param shift other centroids to start from */
  *following(state: State, temperature: number, shift = state.gaussian.shift): Work<State> {
    const next = yield* this.solved({ ...state, temperature }, { ...state.gaussian, shift });
    return yield* this.relaxed({ ...next, moduli: state.moduli });
  }

  private *solved(
    { temperature, released, deformation }: Pick<State, 'temperature' | 'released' | 'deformation'>,
    start: Start,
    onStep?: Plan['onStep'],
  ): Work<State> {
    const { specimen } = this;
    const system = specimen.system(released, deformation);
    yield;
    const bath = new Bath(system.hbar, specimen.boltzmann * temperature);
    const solution = yield* minimise(system, bath, start, { sampling: this.conditions.sampling, onStep });
    const volume = (specimen.elastic?.volume ?? 1) * determinant(deformation);
    const stresses = [];
    const stressErrors = [];
    // F is least in the Gaussian, so only ⟨V⟩ changes with a strain: through each term's vectors, and the distant charges.
    for (const strain of specimen.elastic?.strains(released) ?? []) {
      const pulls = system.rests.map((rest) =>
        rest.map((_, a) => sum(strain[a % 3].map((part, b) => part * rest[a - (a % 3) + b]))),
      );
      const virial = ({ gradients }: Averages) => sum(gradients.map((own, t) => dot(own, pulls[t]))) / volume;
      let distant = 0;
      for (const amount of system.background ? [DIFFERENCE, -DIFFERENCE] : []) {
        yield;
        const { background } = specimen.system(released, strained(deformation, [strain], [amount]));
        if (background)
          distant += backgroundMean(system.frame, background, solution.gaussian, bath).energy / (2 * amount);
      }
      stresses.push(virial(solution.estimate.mean) + distant / volume);
      stressErrors.push(errorOf(solution.estimate, virial));
      yield;
    }
    return { ...solution, temperature, released, deformation, stresses, stressErrors };
  }

  /** Quasi-Newton steps in the strains, until the stress is the pressure that is held. */
  private *relaxed(first: State, onStep?: Plan['onStep']): Work<State> {
    const { held } = this.conditions;
    const skipped = held === 'volume' ? 1 : 0;
    const strains = this.specimen.elastic?.strains(first.released).slice(skipped) ?? [];
    if (held === undefined || strains.length === 0) return first;
    const residualOf = ({ stresses }: State) =>
      Float64Array.from(
        stresses.slice(skipped),
        (stress, k) => stress + (k === 0 && held !== 'volume' ? Math.sqrt(3) * held : 0),
      );
    const moved = (from: State, step: Float64Array, watch?: Plan['onStep']) => {
      const deformation = strained(from.deformation, strains, step);
      const scale = held === 'volume' ? 1 / Math.cbrt(determinant(deformation)) : 1;
      return this.solved(
        { ...from, deformation: deformation.map((row) => times(row, scale)) },
        from.gaussian,
        watch,
      );
    };
    const changeOf = (from: State, to: State) =>
      residualOf(to).map((value, k) => value - residualOf(from)[k]);
    const size = strains.length;
    let moduli = first.moduli ?? new Float64Array(size * size);
    for (let k = 0; !first.moduli && k < size; k++) {
      const probed = yield* moved(first, new Float64Array(size).with(k, -PROBE));
      changeOf(probed, first).forEach((change, j) => {
        moduli[k * size + j] += change / (2 * PROBE);
        moduli[j * size + k] += change / (2 * PROBE);
      });
    }
    // With positive moduli, every step leads downhill.
    moduli = applying((value, highest) => Math.max(Math.abs(value), 1e-3 * highest), moduli);
    let state = first;
    for (let count = 0; count < MOST_STRAINS; count++) {
      const residual = residualOf(state);
      const whole = timesVector(
        applying((value) => 1 / value, moduli),
        residual,
      );
      const length = Math.hypot(...whole);
      const { stressErrors, sample } = state;
      // A sampled stress jumps by its error with each population, so less is asked of it as the tries mount.
      if (
        length < SETTLED ||
        (sample &&
          residual.every((value, k) => Math.abs(value) < 0.4 * (count + 1) * stressErrors[k + skipped]))
      )
        return { ...state, moduli };
      const step = whole.map((amount) => -amount * Math.min(1, LONGEST / length));
      const next = yield* moved(state, step, onStep);
      const change = changeOf(state, next);
      // A change that is lost in the noise says nothing of the moduli.
      if (Math.hypot(...change) > 10 * Math.hypot(...stressErrors) || !sample)
        moduli = updated(moduli, step, change);
      state = next;
      if (!(determinant(state.deformation) < 2.5)) break;
    }
    throw new Unbound('no cell balances the pressure at this temperature: the crystal gives way');
  }
}

/** −⅓ of the stress's trace. */
export const pressureOf = ({ stresses }: State): number => -stresses[0] / Math.sqrt(3);
