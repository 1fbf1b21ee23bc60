import { dot, leastSquares, normalSolver, type Squares } from '../../../numerics/leastSquares';
import { nelderMead } from '../../../numerics/nelderMead';
import type { Agreement, Misfit } from './misfit';
import type { Unknowns } from './unknowns';

/** A point that has been tried. */
export interface Attempt {
  unknowns: Unknowns;
  point: Float64Array;
  agreement: Agreement;
  /** What the search makes least, in units of the amplitude. */
  value: number;
}

/** One search from one start. */
export interface Search {
  misfit: Misfit;
  unknowns: Unknowns;
  start: Float64Array;
  /** Its answer is the final one, and not only the start of another stage. */
  last: boolean;
  /** The error of a prediction, below which a misfit means nothing. */
  tolerance: number;
  onAttempt: (attempt: Attempt) => void;
}

export type Optimiser = (search: Search) => Generator<number, Attempt & { converged: boolean }, void>;

/**
 * What the data leave open stays near the start of its stage: a change of this much in a variable, a factor of 7 in a
 * lifetime, costs as much as one point that is off by the noise.
 */
const PRIOR_WIDTH = 2;

const sizeOf = (misfit: Misfit, agreement: Agreement): number =>
  Math.sqrt(misfit.residuals(agreement).reduce((total, value) => total + value * value, 0) / misfit.count);

const MOST_ROUNDS = 12;

/** Levenberg and Marquardt's method, in rounds: the pull towards the start weakens as the misfit shows the noise to be less. */
export const bySquares: Optimiser = function* ({ misfit, unknowns, start, last, tolerance, onAttempt }) {
  function* attemptAt(point: Float64Array): Generator<number, Attempt, void> {
    const agreement = yield* misfit.of(unknowns.phononsAt(point));
    return { unknowns, point, agreement, value: sizeOf(misfit, agreement) };
  }
  let point = start;
  for (let round = 1; ; round++) {
    misfit.prepare(unknowns.phononsAt(point));
    let best = yield* attemptAt(point);
    let latest = best;
    onAttempt(best);
    const noise = best.value;
    const pull = noise / PRIOR_WIDTH;
    const residualsOf = (attempt: Attempt) =>
      Float64Array.from([
        ...misfit.residuals(attempt.agreement),
        ...attempt.point.map((value, j) => pull * (value - start[j])),
      ]);
    const squares: Squares<number> = {
      low: unknowns.low,
      high: unknowns.high,
      step: last ? 0.05 : 2,
      *residuals(at) {
        const residuals = residualsOf((latest = yield* attemptAt(at)));
        return residuals.every(Number.isFinite) ? residuals : undefined;
      },
      *slopes(at) {
        const columns = yield* misfit.slopes(unknowns.phononsAt(at), unknowns.modeSlopes(at), best.agreement);
        return columns.map((column, j) =>
          Float64Array.from([...column, ...at.map((_, i) => (i === j ? pull : 0))]),
        );
      },
    };
    const passed: number[] = [];
    const minimum = yield* leastSquares(
      squares,
      { point, residuals: residualsOf(best), converged: false },
      ({ residuals }) => {
        passed.push(dot(residuals, residuals));
        onAttempt((best = latest));
      },
      last ? 30 : 12,
    );
    point = best.point;
    // In a flat valley the variables still move, but ten steps gain less than a tenth of one point's noise.
    const stalled =
      (passed.at(-10) ?? Infinity) - (passed.at(-1) ?? 0) < 0.1 * Math.max(best.value, tolerance / 10) ** 2;
    const converged = Number.isFinite(best.value) && (minimum.converged || stalled);
    const quiet = best.value > 0.7 * noise || best.value < tolerance / 1000;
    if ((quiet && (converged || !last)) || round === MOST_ROUNDS) return { ...best, converged };
  }
};

/** The paper's search on its own objective. The first simplex moves each ln τ by a tenth of itself. */
export const bySimplex: Optimiser = function* ({ misfit, unknowns, start, last, tolerance, onAttempt }) {
  misfit.prepare(unknowns.phononsAt(start));
  function* attemptAt(free: Float64Array): Generator<number, Attempt, void> {
    const point = unknowns.within(free);
    const agreement = yield* misfit.of(unknowns.phononsAt(point));
    return { unknowns, point, agreement, value: misfit.absolute(agreement) };
  }
  const flatness = (last ? 2e-3 : 1e-2) * (misfit.isRandom ? 10 : 1);
  const { point, converged } = yield* nelderMead(
    {
      *objective(at) {
        const attempt = yield* attemptAt(at);
        onAttempt(attempt);
        return attempt.value;
      },
      steps: start.map((value) => Math.min(value / 10, -0.5)),
      isFlat: (best, worst) => worst - best <= flatness * best + tolerance / 30,
      mostIterations: (last ? 200 : 25) * unknowns.size,
    },
    start,
  );
  return { ...(yield* attemptAt(point)), converged };
};

/** One standard deviation of any number, from its slopes in the variables. */
export type Deviation = (slopes: Float64Array) => number;

/** Linearised about an answer, with the noise that its residuals show and the width of the prior. */
export function* deviationAt(
  misfit: Misfit,
  { unknowns, point, agreement }: Attempt,
): Generator<number, Deviation, void> {
  const noise = Math.max(
    1e-6,
    sizeOf(misfit, agreement) * Math.sqrt(misfit.count / (misfit.count - unknowns.size)),
  );
  const columns = yield* misfit.slopes(unknowns.phononsAt(point), unknowns.modeSlopes(point), agreement);
  const solve = normalSolver(
    columns.map((column) => Float64Array.from(column, (value) => value / noise)),
    columns.map(() => PRIOR_WIDTH ** -2),
  );
  return (slopes) => Math.sqrt(Math.max(0, dot(slopes, solve(slopes))));
}
