import { InputError, orInputError } from '../../../case/inputError';
import { sum } from '../../../numerics/arrays';
import { SolverError } from '../../../numerics/esdirk';
import { jacobianAt, leastSquares, type Minimum, type Squares } from '../../../numerics/leastSquares';
import type { DataSet } from '../dataSets';
import { quantityName } from '../experiments';
import type { Reconstruction } from '../reconstruction/result';
import type { MeasureCase } from '../schema';
import { freeInputs, uncertainInputs, withVariables, type Variable } from './inputs';
import { compareAll, rootMeanSquare, type Comparison } from './residuals';
import { appraise, type Fit } from './uncertainty';

/** A point that a fit has passed. */
export interface FitStep {
  subject: MeasureCase;
  comparisons: Comparison[];
  /** The root mean square of all residuals, each in the noise of its set as the fit last knew it. */
  misfit: number;
  /** Of a reconstruction, whose misfit is in the data's own units: the lifetimes at this point. */
  lifetimes?: () => Reconstruction;
}

/** Sets that measure the same thing in the same units are taken to be equally noisy. */
function noiseGroups({ experiments }: MeasureCase, sets: readonly DataSet[]): number[] {
  const keys = sets.map(({ number, errors }) => {
    const experiment = experiments[number];
    return [
      experiment.kind,
      quantityName(experiment),
      errors !== undefined,
      experiment.normalise && number,
    ].join();
  });
  return keys.map((key) => keys.indexOf(key));
}

/** How often sets of different noise are weighed anew. */
const ROUNDS = 3;

/**
 * Fits a case's free inputs to its data by least squares. Each set's noise is estimated from its residuals.
 * @param onStep is told each better point @param rough the signals jitter
 */
export function* fitInputs(
  subject: MeasureCase,
  index: number,
  sets: readonly DataSet[],
  rough: boolean,
  onStep: (step: FitStep) => void,
): Generator<number, { fitted: MeasureCase; fit: Fit }, void> {
  const free = freeInputs(subject);
  const groups = noiseGroups(subject, sets);
  const count = sum(sets.map(({ used }) => used.length));
  const unknowns = free.length + sets.filter(({ number }) => subject.experiments[number].normalise).length;
  if (count <= unknowns)
    throw new InputError(
      ['fit', 'free'],
      `asks for ${unknowns} numbers from ${count} points; free fewer inputs, or widen the range`,
    );

  const noiseOf = (comparisons: readonly Comparison[]) =>
    groups.map((group) => {
      const own = comparisons.filter((_, n) => groups[n] === group).flatMap(({ weighted }) => [...weighted]);
      return rootMeanSquare(own) * Math.sqrt(count / (count - unknowns)) || Number.MIN_VALUE;
    });
  let noise: number[] = [];
  let latest: Omit<FitStep, 'misfit'> = { subject, comparisons: [] };
  const scaled = (comparisons: readonly Comparison[]) =>
    Float64Array.from(
      comparisons.flatMap(({ weighted }, n) => [...weighted].map((value) => value / noise[n])),
    );
  const squaresOver = (
    base: MeasureCase,
    variables: readonly Variable[],
    low: number[],
    high: number[],
  ): Squares<number> => ({
    low,
    high,
    step: rough ? 0.02 : 1e-3,
    *residuals(point) {
      const varied = orInputError(() => withVariables(base, variables, point));
      try {
        if (varied instanceof InputError) return undefined;
        latest = { subject: varied, comparisons: yield* compareAll(varied, index, sets) };
      } catch (error) {
        if (error instanceof InputError || error instanceof SolverError) return undefined;
        throw error;
      }
      const residuals = scaled(latest.comparisons);
      return residuals.every(Number.isFinite) ? residuals : undefined;
    },
  });

  const [low, high] = (['low', 'high'] as const).map((end) => free.map((input) => input.to(input[end])));
  const squares = squaresOver(subject, free, low, high);
  const start = Float64Array.from(free, (input) => input.to(input.value));
  const first = withVariables(subject, free, start);
  let best = { subject: first, comparisons: yield* compareAll(first, index, sets) };
  if (!best.comparisons.every(({ weighted }) => weighted.every(Number.isFinite)))
    throw new InputError(
      ['fit', 'free'],
      'cannot start: the model predicts nothing at some of the data’s points',
    );
  let minimum: Minimum = { point: start, residuals: new Float64Array(), converged: false };
  const steps = [best];
  const report = () => onStep({ ...best, misfit: rootMeanSquare(scaled(best.comparisons)) });
  for (let round = 0; round < (new Set(groups).size > 1 ? ROUNDS : 1); round++) {
    noise = noiseOf(best.comparisons);
    if (round === 0) report();
    minimum = yield* leastSquares(squares, { ...minimum, residuals: scaled(best.comparisons) }, () => {
      steps.push((best = latest));
      report();
    });
  }

  noise = noiseOf(best.comparisons);
  const residuals = scaled(best.comparisons);
  const uncertain = uncertainInputs(best.subject);
  const ends = (end: 0 | 1) => uncertain.map((input) => input.to(input.parameter.input.range[end]));
  const columns = yield* jacobianAt(squares, minimum.point, residuals);
  const fixed = yield* jacobianAt(
    squaresOver(best.subject, uncertain, ends(0), ends(1)),
    Float64Array.from(uncertain, (input) => input.to(input.value)),
    residuals,
  );
  const fit = appraise({
    free,
    uncertain,
    point: minimum.point,
    converged: minimum.converged,
    columns,
    fixed,
    residuals: best.comparisons.map(({ weighted }, n) => weighted.map((value) => value / noise[n])),
    // Residuals of rounding or of the solver's own error have patterns that mean nothing.
    exact: best.comparisons.every(({ predicted, scale }, n) =>
      sets[n].used.every(
        (i, at) =>
          Math.abs(sets[n].y[i] / scale - predicted[at]) <=
          subject.tolerance * Math.max(...predicted.map(Math.abs)),
      ),
    ),
    misfits: steps.map(({ comparisons }) => rootMeanSquare(scaled(comparisons))),
  });
  return { fitted: best.subject, fit };
}
