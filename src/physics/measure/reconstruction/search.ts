import { dot, leastSquares, normalSolver, type Squares } from '../../../numerics/leastSquares';
import { nelderMead, type Vertex } from '../../../numerics/nelderMead';
import { conductivityOf } from '../../phonons/spectrum';
import { isStreaky, memoryOf, type Agreement, type Misfit } from './misfit';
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

const MOST_ROUNDS = 14;

/** The predictions themselves are good to about this share of the tolerance, so no data count as less noisy. */
const FINEST_SHARE = 0.02;

/** Levenberg and Marquardt's method, in rounds: the pull towards the start weakens as the misfit shows the noise to be less. */
export const bySquares: Optimiser = function* ({ misfit, unknowns, start, last, tolerance, onAttempt }) {
  function* attemptAt(point: Float64Array): Generator<number, Attempt, void> {
    const agreement = yield* misfit.of(unknowns.phononsAt(point));
    return { unknowns, point, agreement, value: sizeOf(misfit, agreement) };
  }
  const floor = FINEST_SHARE * tolerance;
  let point = start;
  for (let round = 1; ; round++) {
    misfit.prepare(unknowns.phononsAt(point));
    let best = yield* attemptAt(point);
    let latest = best;
    onAttempt(best);
    const noise = Math.max(best.value, floor);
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
      negligible: (last ? 0.3 : 3) * noise ** 2,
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
    const minimum = yield* leastSquares(
      squares,
      { point, residuals: residualsOf(best), converged: false },
      () => onAttempt((best = latest)),
      last ? 16 : 8,
    );
    point = best.point;
    const converged = Number.isFinite(best.value) && (minimum.converged || best.value < floor / 2);
    const quiet = !(Math.max(best.value, floor) < 0.5 * noise);
    if ((quiet && (converged || !last)) || round === MOST_ROUNDS) return { ...best, converged };
  }
};

const RESTART_GAIN = 0.01;

/**
 * The paper's search on its own objective. The first simplex moves each ln τ by a tenth of itself. A simplex can
 * collapse on the objective's creases, so the last stage starts afresh from its answer until that gains nothing.
 */
export const bySimplex: Optimiser = function* ({ misfit, unknowns, start, last, tolerance, onAttempt }) {
  misfit.prepare(unknowns.phononsAt(start));
  // The variables are bent so that the first alone sets the conductivity. The crease of α·|1 − k/k_known| is then flat.
  const logConductivity = (point: Float64Array) => Math.log(conductivityOf(unknowns.phononsAt(point)));
  const offset = logConductivity(start) - start[0];
  function* attemptAt(free: Float64Array): Generator<number, Attempt, void> {
    const shape = unknowns.within(free.with(0, start[0]));
    const point = unknowns.within(unknowns.scaled(shape, offset + free[0] - logConductivity(shape)));
    const agreement = yield* misfit.of(unknowns.phononsAt(point));
    return { unknowns, point, agreement, value: misfit.absolute(agreement) };
  }
  const flatness = (last ? 2e-4 : 1e-2) * (misfit.isRandom && last ? 100 : 1);
  const isFlat = (best: number, worst: number) =>
    worst - best <= flatness * best + (FINEST_SHARE * tolerance) / 100;
  let best: Vertex = { point: start, value: Infinity };
  for (let round = 1; ; round++) {
    const found: Vertex & { converged: boolean } = yield* nelderMead(
      {
        *objective(at) {
          const attempt = yield* attemptAt(at);
          onAttempt(attempt);
          return attempt.value;
        },
        steps: best.point.map((value) => Math.min(value / 10, -0.5) * (round === 1 ? 1 : (-1) ** round / 5)),
        isFlat,
        mostIterations: (last ? 150 : 25) * unknowns.size,
      },
      best.point,
    );
    const settled = best.value - found.value < RESTART_GAIN * found.value + FINEST_SHARE * tolerance;
    if (!last || settled || round === MOST_ROUNDS)
      return { ...(yield* attemptAt(found.point)), converged: settled };
    best = found;
  }
};

/** One standard deviation of any number, from its slopes in the variables. */
export type Deviation = (slopes: Float64Array) => number;

/** Linearised about an answer, with the noise that its residuals show and the width of the prior. */
export function* deviationAt(
  misfit: Misfit,
  { unknowns, point, agreement }: Attempt,
  tolerance: number,
): Generator<number, Deviation, void> {
  const noise = Math.max(
    FINEST_SHARE * tolerance,
    sizeOf(misfit, agreement) * Math.sqrt(misfit.count / (misfit.count - unknowns.size)),
  );
  // Residuals that run in streaks count as fewer points: (1 − ρ)/(1 + ρ) as many.
  const memory = isStreaky(agreement, 0) ? memoryOf(agreement) : 0;
  const widening = Math.sqrt(Math.min(misfit.count, (1 + memory) / (1 - memory)));
  const columns = yield* misfit.slopes(unknowns.phononsAt(point), unknowns.modeSlopes(point), agreement);
  const scaled = (values: number[]) => Float64Array.from(values, (value) => value / (noise * widening));
  const [jacobian, residuals] = [columns.map(scaled), scaled(misfit.residuals(agreement))];
  const solve = normalSolver(
    jacobian,
    columns.map(() => PRIOR_WIDTH ** -2),
  );
  // A search that stopped short of the least squares is off by this step too.
  const remaining = solve(Float64Array.from(jacobian, (column) => dot(column, residuals)));
  return (slopes) => Math.sqrt(Math.max(0, dot(slopes, solve(slopes))) + dot(slopes, remaining) ** 2);
}
