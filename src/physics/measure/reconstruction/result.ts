import { clamp, extent, interpolate, sum } from '../../../numerics/arrays';
import { dot } from '../../../numerics/leastSquares';
import { capacityOf, conductivityOf } from '../../phonons/spectrum';
import { spread } from '../dataSets';
import type { Law } from './law';
import { conductivityShares } from './misfit';
import type { Attempt, Deviation } from './search';
import { withLifetime, type Group, type Phonon } from './unknowns';

export interface Estimate {
  value: number;
  /** One standard deviation. There is none while the search runs. */
  error?: number;
  /** What simulated data were made with. */
  truth?: number;
}

/** One recovered law. Lifetimes are in s, and frequencies in Hz. */
export interface RecoveredBranch {
  name: string;
  frequencies: number[];
  start: number[];
  recovered: number[];
  /** One standard deviation of ln τ. */
  logErrors?: number[];
  corners: number[];
  /** Where the next two are quoted. */
  at: number;
  lifetime: Estimate;
  /** n of τ ∝ ν⁻ⁿ there. */
  exponent: Estimate;
  /** The true lifetimes of each branch that follows this law. */
  truths: { name: string; frequencies: number[]; lifetimes: number[] }[];
}

export interface Reconstruction {
  branches: RecoveredBranch[];
  conductivity: Estimate;
  /** The share of the conductivity on paths up to each length. */
  cumulative: {
    lengths: number[];
    start: number[];
    recovered: number[];
    errors?: number[];
    truth?: number[];
  };
  /** The modes, with their recovered free paths: a table of bands. */
  bands: Phonon[];
  /** The best value of the objective, each time that it fell. */
  misfits: number[];
  /** Undefined while the search runs. */
  converged?: boolean;
  warnings: string[];
}

export interface Background {
  guess: Law;
  truth?: readonly Phonon[];
  /** The frequency at which lifetimes are quoted, if the case names one. */
  at?: number;
}

const CURVE_POINTS = 120;
/** Each mode's step in the cumulative share is spread over this much of ln Λ, so that it has a slope. */
const BLUR = 0.12;

const lifetimeOf = ({ meanFreePath, groupVelocity }: Phonon): number => meanFreePath / groupVelocity;

const stepsAt = (phonons: readonly Phonon[], length: number) =>
  Float64Array.from(phonons, ({ meanFreePath }) => 1 / (1 + (meanFreePath / length) ** (1 / BLUR)));

function cumulativeOf(phonons: readonly Phonon[], lengths: readonly number[]): number[] {
  const shares = conductivityShares(phonons);
  return lengths.map((length) => dot(shares, stepsAt(phonons, length)));
}

/** The paths that carry all but the first and the last hundredth of the heat, with a margin. */
function pathRange(phonons: readonly Phonon[]): number[] {
  const sorted = phonons.toSorted((a, b) => a.meanFreePath - b.meanFreePath);
  let below = 0;
  const reached = [...conductivityShares(sorted)].map((share) => (below += share));
  const [short, long] = [0.01, 0.99].map(
    (share) => sorted[reached.findIndex((sofar) => sofar >= share)].meanFreePath,
  );
  return [short / 2, long * 2];
}

/** ln τ and n at a frequency. */
const quoted = (law: Law, at: number): number[] => [
  law(at),
  (law(at / 1.01) - law(at * 1.01)) / (2 * Math.log(1.01)),
];

function branchOf(
  group: Group,
  { unknowns, point }: Attempt,
  { guess, truth = [] }: Background,
  wanted: number,
  deviation?: Deviation,
): RecoveredBranch {
  const { range } = group.family;
  const law = unknowns.lawOf(group, point);
  const frequencies = spread(range, CURVE_POINTS, true);
  const at = clamp(wanted, ...range);
  const errorsOf = (read: (of: Law) => number[]) => {
    if (!deviation) return undefined;
    const slopes = unknowns.slopesOf(group, point, read);
    return slopes[0].map((_, i) => deviation(Float64Array.from(slopes, (column) => column[i])));
  };
  const truths = [...new Set(group.members.map((m) => unknowns.phonons[m].branch))].flatMap((name) => {
    const own = truth.filter(({ branch }) => branch === name).toSorted((a, b) => a.frequency - b.frequency);
    return own.length > 1
      ? { name, frequencies: own.map(({ frequency }) => frequency), lifetimes: own.map(lifetimeOf) }
      : [];
  });
  const known =
    truths.length === 1
      ? quoted(
          (frequency) =>
            interpolate(
              truths[0].frequencies.map(Math.log),
              truths[0].lifetimes.map(Math.log),
              Math.log(frequency),
            ),
          at,
        )
      : undefined;
  const [logLifetime, exponent] = quoted(law, at);
  const errors = errorsOf((of) => quoted(of, at));
  return {
    name: group.name,
    frequencies,
    start: frequencies.map(guess).map(Math.exp),
    recovered: frequencies.map(law).map(Math.exp),
    logErrors: errorsOf((of) => frequencies.map(of)),
    corners: unknowns.cornersOf(group, point),
    at,
    lifetime: {
      value: Math.exp(logLifetime),
      error: errors && errors[0] * Math.exp(logLifetime),
      truth: known && Math.exp(known[0]),
    },
    exponent: { value: exponent, error: errors?.[1], truth: known?.[1] },
    truths,
  };
}

/** Half of the heat capacity's mean frequency, to one digit: among the modes that both hold heat and carry it. */
const usualFrequency = (phonons: readonly Phonon[]): number =>
  Number(
    (
      sum(phonons.map(({ heatCapacity, frequency }) => heatCapacity * frequency)) /
      capacityOf(phonons) /
      2
    ).toPrecision(1),
  );

export function reconstructionOf(
  attempt: Attempt,
  background: Background,
  misfits: number[],
  deviation?: Deviation,
): Reconstruction {
  const { unknowns, point } = attempt;
  const { guess, truth, at = usualFrequency(unknowns.phonons) } = background;
  const bands = unknowns.phononsAt(point);
  const first = bands.map((phonon) => withLifetime(phonon, guess));
  const lengths = spread(extent([bands, first, truth ?? bands].flatMap(pathRange)), CURVE_POINTS, true);
  const recovered = cumulativeOf(bands, lengths);
  const shares = conductivityShares(bands);
  const modeSlopes = deviation ? unknowns.modeSlopes(point) : [];
  const errorOf = (perMode: Float64Array) =>
    deviation?.(Float64Array.from(modeSlopes, (column) => dot(column, perMode))) ?? NaN;
  const errors =
    deviation &&
    lengths.map((length, i) =>
      errorOf(
        stepsAt(bands, length).map(
          (step, m) => shares[m] * (step - recovered[i] - (step * (1 - step)) / BLUR),
        ),
      ),
    );
  const conductivity = conductivityOf(bands);
  return {
    branches: unknowns.groups.map((group) => branchOf(group, attempt, background, at, deviation)),
    conductivity: {
      value: conductivity,
      error: deviation && conductivity * errorOf(shares),
      truth: truth && conductivityOf(truth),
    },
    cumulative: {
      lengths,
      start: cumulativeOf(first, lengths),
      recovered,
      errors,
      truth: truth && cumulativeOf(truth, lengths),
    },
    bands,
    misfits,
    warnings: [],
  };
}
