import { largest, sum } from '../../../numerics/arrays';
import { complex } from '../../../numerics/complex';
import { dot } from '../../../numerics/leastSquares';
import { bandConductivity, conductivityOf } from '../../phonons/spectrum';
import type { DataSet } from '../dataSets';
import { compare, rootMeanSquare, usedPlaces, type Comparison } from '../fit/residuals';
import { inversionSeconds, invert, ringingOf, windowsFor, type Window } from '../grating/inversion';
import { sampleDecay, samplingOf, samplingSeconds } from '../grating/monteCarlo';
import { waveNumberOf } from '../grating/signal';
import { modesOf, SpectralTransform } from '../grating/transforms';
import { methodFor } from '../models';
import type { MeasureCase } from '../schema';
import type { LifetimeSettings } from './schema';
import type { Phonon } from './unknowns';

/** How well one set of lifetimes does. */
export interface Agreement {
  comparisons: Comparison[];
  /** Data less prediction at every point, on a unit amplitude, weighted by any errors that the data give. */
  gaps: Float64Array;
  /** The lifetimes' conductivity over the known one; 1 if none is known. */
  conductivityRatio: number;
}

/** The gratings' data against the Boltzmann solution, for any lifetimes. */
export class Misfit {
  readonly count: number;
  /** The weight α of the conductivity; 0 if none is known. */
  readonly weight: number;
  readonly isRandom: boolean;
  private readonly times: number[][];
  /** Of each set: its largest value if its units are arbitrary, and otherwise 1. */
  private readonly units: number[];
  /** Of each point: 1 without errors, and otherwise one over its error, scaled to a mean square of 1. */
  private readonly precisions: number[][];
  private windows: Window[][] = [];

  constructor(
    private readonly subject: MeasureCase,
    private readonly settings: LifetimeSettings,
    private readonly index: number,
    private readonly sets: readonly DataSet[],
  ) {
    this.times = sets.map(usedPlaces);
    this.count = sum(this.times.map(({ length }) => length));
    this.units = sets.map(({ number, y, used }) =>
      subject.experiments[number].normalise ? largest(used.map((i) => Math.abs(y[i]))) : 1,
    );
    const inverses = sets.map(({ errors, used }, n) => errors && used.map((i) => this.units[n] / errors[i]));
    const typical = rootMeanSquare(inverses.flatMap((own) => own ?? []));
    this.precisions = inverses.map(
      (own, n) => own?.map((value) => value / typical) ?? this.times[n].map(() => 1),
    );
    this.weight = settings.conductivity === undefined ? 0 : settings.weight;
    this.isRandom = methodFor(subject, index, subject.experiments[sets[0].number]) === 'monte-carlo';
  }

  /** Fixes the terms of the inversion for lifetimes like these, so that the misfit is smooth during a search. */
  prepare(phonons: readonly Phonon[]): void {
    this.windows = this.times.map((times, n) =>
      windowsFor(times, this.modesIn(n, phonons).map(ringingOf), this.subject.tolerance),
    );
  }

  /** Of one call of `of`. */
  seconds(phonons: readonly Phonon[]): number {
    return sum(
      this.times.map((times, n) =>
        this.isRandom
          ? samplingSeconds(this.modesIn(n, phonons), times, this.samplingIn(n))
          : inversionSeconds(this.windows[n], phonons.length),
      ),
    );
  }

  *of(phonons: readonly Phonon[]): Generator<number, Agreement, void> {
    const comparisons: Comparison[] = [];
    for (const [n, set] of this.sets.entries()) {
      const modes = this.modesIn(n, phonons);
      const transform = new SpectralTransform(modes);
      const values = this.isRandom
        ? (yield* sampleDecay(modes, this.times[n], this.samplingIn(n))).values
        : (yield* invert(this.windows[n], this.times[n], [1], (s) => [transform.at(s)]))[0];
      comparisons.push(compare(this.subject, set, values));
    }
    const gaps = new Float64Array(this.count);
    let at = 0;
    this.trust(comparisons).forEach((weights, n) =>
      weights.forEach((weight, i) => (gaps[at++] = weight * comparisons[n].residuals[i])),
    );
    const { conductivity } = this.settings;
    return {
      comparisons,
      gaps,
      conductivityRatio: conductivity ? conductivityOf(phonons) / conductivity : 1,
    };
  }

  /** The paper's objective: the mean absolute gap, plus α·|1 − k/k_known|. */
  absolute({ gaps, conductivityRatio }: Agreement): number {
    return (
      gaps.reduce((total, gap) => total + Math.abs(gap), 0) / this.count +
      this.weight * Math.abs(1 - conductivityRatio)
    );
  }

  /** Their mean square is its counterpart in squares: that of the gaps, plus (α·ln(k/k_known))². */
  residuals({ gaps, conductivityRatio }: Agreement): number[] {
    return [...gaps, this.weight * Math.sqrt(this.count) * Math.log(conductivityRatio)];
  }

  /**
   * The slopes of `residuals`, from the exact transform whatever solves the decay.
   * @param modeSlopes ∂ln τ of each mode, for each variable
   */
  *slopes(
    phonons: readonly Phonon[],
    modeSlopes: readonly Float64Array[],
    { comparisons }: Agreement,
  ): Generator<number, number[][], void> {
    const columns = modeSlopes.map((): number[] => []);
    const [re, im] = [0, 1].map(() => new Float64Array(phonons.length));
    const movedBy = modeSlopes.map((slopes) => Int32Array.from(slopes.keys()).filter((m) => slopes[m] !== 0));
    const weights = this.trust(comparisons);
    for (const [n, times] of this.times.entries()) {
      const transform = new SpectralTransform(this.modesIn(n, phonons));
      const changes = yield* invert(
        this.windows[n],
        times,
        modeSlopes.map(() => 0),
        (s) => {
          transform.at(s);
          transform.slopes(re, im);
          return modeSlopes.map((slopes, j) => {
            const moved = movedBy[j];
            let real = 0;
            let imaginary = 0;
            for (let k = 0; k < moved.length; k++) {
              const m = moved[k];
              real += slopes[m] * re[m];
              imaginary += slopes[m] * im[m];
            }
            return complex(real, imaginary);
          });
        },
      );
      const weighed = (values: Float64Array) => values.map((value, i) => weights[n][i] * value);
      const predicted = weighed(comparisons[n].predicted);
      const gaps = weighed(comparisons[n].residuals);
      changes.map(weighed).forEach((change, j) => {
        // Data in arbitrary units meet the prediction times a scale, which moves too.
        const rescaled = this.subject.experiments[this.sets[n].number].normalise
          ? (dot(change, predicted) - dot(change, gaps)) / dot(predicted, predicted)
          : 0;
        change.forEach((value, i) => columns[j].push(rescaled * predicted[i] - value));
      });
    }
    const shares = conductivityShares(phonons);
    return columns.map((column, j) => [
      ...column,
      this.weight * Math.sqrt(this.count) * dot(shares, modeSlopes[j]),
    ]);
  }

  /** The weight of each point's residual. Arbitrary units stay the data's own, so a fit cannot gain by shrinking its prediction. */
  private trust(comparisons: readonly Comparison[]): number[][] {
    return this.precisions.map((own, n) =>
      own.map((precision) => (precision * Math.abs(comparisons[n].scale)) / this.units[n]),
    );
  }

  private modesIn(n: number, phonons: readonly Phonon[]) {
    return modesOf(phonons, waveNumberOf(this.subject.experiments[this.sets[n].number]));
  }

  private samplingIn(n: number) {
    return samplingOf(this.subject.models[this.index], this.sets[n].number);
  }
}

/** The correlation ρ of each gap with the next. */
export const memoryOf = ({ gaps }: Agreement): number => dot(gaps.subarray(1), gaps) / dot(gaps, gaps);

/**
 * Noise is unrelated from point to point, but the misfit of a wrong law is not.
 * @param floor gaps smaller than this mean nothing
 */
export const isStreaky = (agreement: Agreement, floor: number): boolean =>
  rootMeanSquare(agreement.gaps) > floor && memoryOf(agreement) > 0.1 + 2 / Math.sqrt(agreement.gaps.length);

/** Each mode's share of the bulk conductivity, which is also ∂ln k/∂ln τ. */
export function conductivityShares(phonons: readonly Phonon[]): Float64Array {
  const total = conductivityOf(phonons);
  return Float64Array.from(phonons, (phonon) => bandConductivity(phonon) / total);
}
