import { sum } from '../../../numerics/arrays';
import { SolverError } from '../../../numerics/esdirk';
import {
  byQuadrature,
  centreOf,
  HERMITE_ORDER,
  Spread,
  staticAverages,
  type Averages,
  type Estimate,
} from './averages';
import { directionOf, inMetric, lengthening, scatterOf, sizeOf, stepped, type Direction } from './direction';
import type { Work } from './frame';
import {
  backgroundMean,
  covariancesOf,
  firstGaussian,
  widestSpread,
  type Bath,
  type Gaussian,
  type System,
} from './gaussian';
import { newtonDirection } from './newton';
import { bySampling, type Sampling } from './sampling';

/** The free energy has no minimum near the start. */
export class Unbound extends SolverError {}

/** One step of a minimisation. The gradient and its error are the changes that a whole step would make, as shares. */
export interface Step {
  freeEnergy: number;
  freeEnergyError: number;
  gradient: number;
  gradientError: number;
  gaussian: Gaussian;
  sample: Estimate['sample'];
}

/** A Gaussian, with the averages over it. */
export interface Trial {
  system: System;
  bath: Bath;
  gaussian: Gaussian;
  spreads: Spread[];
  estimate: Estimate;
}

export interface Solution extends Step, Trial {
  /** The largest error of a frequency as a share of it, or of a centroid as a share of its spread. */
  error: number;
  converged: boolean;
}

export interface Plan {
  /** Without it, the averages are noise-free. */
  sampling?: Sampling;
  /** The centroids stay where they start. */
  pinned?: boolean;
  onStep?: (step: Step) => void;
}

/** With a larger error, a result is no answer. */
export const WORST_ERROR = 0.3;
const MOST_STEPS = 400;
const NOISE_FREE_GOAL = 1e-7;
/** Sampling stops once the gradient is this share of its own error. */
const MEANINGFUL = 0.1;
/** With this effective share, a population is as good as new. */
const CLOSE = 0.95;
const FIRST_STEP = 0.4;
/** Where plain steps must be shorter than this, and the centroids are still, Newton’s take over. */
const CRAWL = 0.05;
/** No step changes a frequency, or moves a centroid over its spread, by more. */
const TRUST = 0.25;

/** The error of any result of the averages. */
export function errorOf({ mean, others }: Estimate, result: (averages: Averages) => number): number {
  const own = result(mean);
  return Math.hypot(...others.map(({ weight, averages }) => weight * (result(averages) - own)));
}

/**
 * Finds the Gaussian of least F = F_harm + ⟨V − V_harm⟩ in a cell: the one whose mean force vanishes and whose springs are ⟨V″⟩.
 * @param start without waves, from the harmonic modes at its centroids
 */
export function* minimise(
  system: System,
  bath: Bath,
  start: Pick<Gaussian, 'shift'> & Partial<Gaussian>,
  { sampling, pinned, onStep }: Plan,
): Work<Solution> {
  const { frame, background } = system;
  const sampler = sampling && bySampling(system, bath, sampling);
  let guess = staticAverages(system, start.shift);
  let gaussian = start.waves
    ? { shift: start.shift, waves: start.waves }
    : firstGaussian(system, start.shift, guess.stiffnesses, bath);
  let length = FIRST_STEP;
  let before: Direction | undefined;
  let anew = false;
  let confirmed = false;
  let crawling = false;
  /** The size of Newton’s last step, which then tells how far is left. */
  let remaining = Infinity;
  for (let count = 1; ; count++) {
    const covariances = covariancesOf(frame, gaussian, bath);
    if (!(widestSpread(covariances) < system.widest))
      throw new Unbound('no springs hold these atoms at this temperature: the crystal melts or collapses');
    const spreads = covariances.map((own, t) => new Spread(centreOf(system, t, gaussian.shift), own));
    const estimate: Estimate = sampler
      ? yield* sampler(gaussian, spreads, guess, anew)
      : byQuadrature(system, spreads, guess);
    const far = background && backgroundMean(frame, background, gaussian, bath);
    const steer = (averages: Averages) => {
      const direction = directionOf(system, gaussian, averages, far?.gradient);
      if (pinned) for (const part of [direction.move.re, direction.move.im]) part.fill(0);
      return direction;
    };
    guess = estimate.mean;
    const direction = steer(guess);
    const gradient = Math.min(
      sizeOf(direction, gaussian, bath),
      remaining < NOISE_FREE_GOAL ? remaining : Infinity,
    );
    if (!Number.isFinite(gradient + guess.energy)) throw new Unbound('the mean energy is not finite');
    const ends = gradient < NOISE_FREE_GOAL || count === MOST_STEPS;
    if (ends && !sampler)
      estimate.others = [
        { weight: 1, averages: byQuadrature(system, spreads, guess, HERMITE_ORDER + 2).mean },
      ];
    const gradientError =
      estimate.others.length > 0 ? sizeOf(yield* scatterOf(direction, estimate, steer), gaussian, bath) : 0;
    const modes = sum(
      gaussian.waves.flatMap(({ frequencies }) => Array.from(frequencies, (own) => bath.freeOfSprings(own))),
    );
    const step: Step = {
      freeEnergy: modes / frame.points.length + guess.energy + (far?.energy ?? 0),
      freeEnergyError: errorOf(estimate, ({ energy }) => energy),
      gradient,
      gradientError,
      gaussian,
      sample: estimate.sample,
    };
    onStep?.(step);
    const share = estimate.sample?.share ?? 1;
    const settled = share >= (sampling?.threshold ?? 0) && gradient < MEANINGFUL * gradientError;
    // Reweighted tails are thinly sampled, which biases F low, so the answer comes from a population drawn close to it.
    anew = settled && share < CLOSE && !confirmed;
    confirmed ||= anew;
    const converged = gradient < NOISE_FREE_GOAL || (settled && !anew);
    if (converged || ends)
      return {
        ...step,
        system,
        bath,
        spreads,
        estimate,
        error: Math.hypot(gradient, gradientError),
        converged,
      };
    crawling ||=
      !sampler &&
      count > 5 &&
      length < CRAWL &&
      Math.hypot(...direction.move.re, ...direction.move.im) < 1e-9;
    if (crawling) {
      const newton = yield* newtonDirection({ system, bath, gaussian, spreads, estimate }, direction);
      remaining = sizeOf(newton, gaussian, bath);
      ({ gaussian } = stepped(system, gaussian, newton, Math.min(1, TRUST / remaining)));
      continue;
    }
    // A new population changes the gradient by its noise, which says nothing of the curvature.
    if (before && (estimate.sample?.share ?? 0) < 1 - 1e-12)
      length *= lengthening(inMetric(before, gaussian, bath), inMetric(direction, gaussian, bath));
    length = Math.min(Math.max(length, 1e-3), sampling?.step ?? 1e3, TRUST / gradient);
    ({ gaussian, carried: before } = stepped(system, gaussian, direction, length));
    yield;
  }
}
