import { formatNumber } from '../../../case/display';
import { parameterName } from '../../../case/teaching';
import type { Dimension } from '../../../case/units';
import { sum } from '../../../numerics/arrays';
import { dot, normalSolver } from '../../../numerics/leastSquares';
import type { FreeInput, Variable } from './inputs';

export interface FittedInput {
  key: string;
  name: string;
  dimension: Dimension;
  value: number;
  /** One standard deviation, from the scatter and the fixed inputs together. */
  error: number;
  /** The part of it from the scatter of the data alone; and from each uncertain input. They add as squares. */
  scatter: number;
  budget: { key: string; name: string; error: number }[];
  /** False where the data say next to nothing about it, so that its value means nothing. */
  determined: boolean;
  atBound: boolean;
}

export interface Fit {
  inputs: FittedInput[];
  /** Of the fitted inputs with each other, from the scatter alone. */
  correlations: number[][];
  converged: boolean;
  /** After each step: the root mean square residual, over the noise. */
  misfits: number[];
  warnings: string[];
}

interface Outcome {
  free: readonly FreeInput[];
  uncertain: readonly (Variable & { spread: number })[];
  point: Float64Array;
  converged: boolean;
  /** Slopes of all residuals, over their noise: against the free inputs, and against the uncertain ones. */
  columns: Float64Array[];
  fixed: Float64Array[];
  /** Set by set, over their noise. */
  residuals: Float64Array[];
  /** The model meets the data to its own accuracy. */
  exact: boolean;
  misfits: number[];
}

/** Beyond this correlation, each of two inputs is ten times less certain than it would be if the other were known. */
const INSEPARABLE = 0.995;

/** In its variable: a factor of about 2 for a positive input. */
const UNDETERMINED = 0.7;

/** The correlation of each residual with the next. It is near 0 for noise, and near 1 where the model misses a trend. */
function trendOf(residuals: readonly Float64Array[]): { trend: number; count: number } {
  const count = sum(residuals.map(({ length }) => length));
  const trend =
    sum(residuals.map((own) => dot(own.subarray(1), own.subarray(0, -1)))) /
    sum(residuals.map((own) => dot(own, own)));
  return { trend, count };
}

/**
 * The covariance of the free inputs is (JᵀJ)⁻¹ from the scatter. An error δ in a fixed input, whose slopes are c,
 * moves the answer by −(JᵀJ)⁻¹Jᵀc·δ.
 */
export function appraise({
  free,
  uncertain,
  point,
  converged,
  columns,
  fixed,
  residuals,
  exact,
  misfits,
}: Outcome): Fit {
  // The small ridge leaves a direction that the data cannot see with a huge variance, and not none.
  const solve = normalSolver(
    columns,
    columns.map((column) => 1e-12 * dot(column, column) + 1e-12),
  );
  const covariance = free.map((_, j) => solve(new Float64Array(free.length).with(j, 1)));
  const shifts = fixed.map((slopes, c) =>
    solve(Float64Array.from(columns, (column) => dot(column, slopes) * uncertain[c].spread)),
  );
  const inputs = free.map((input, j): FittedInput => {
    const value = input.from(point[j]);
    const size = input.logarithmic ? value : input.from(1);
    const scatter = size * Math.sqrt(covariance[j][j]);
    const budget = uncertain.map(({ parameter }, c) => ({
      key: parameter.key,
      name: parameterName(parameter),
      error: size * Math.abs(shifts[c][j]),
    }));
    return {
      key: input.parameter.key,
      name: parameterName(input.parameter),
      dimension: input.parameter.input.dimension,
      value,
      error: Math.hypot(scatter, ...budget.map(({ error }) => error)),
      scatter,
      budget,
      determined: scatter < UNDETERMINED * size,
      atBound: point[j] <= input.to(input.low) || point[j] >= input.to(input.high),
    };
  });
  const correlations = covariance.map((row, j) =>
    [...row].map((value, i) => value / Math.sqrt(covariance[i][i] * covariance[j][j])),
  );
  const pairs = inputs.flatMap((one, j) =>
    inputs
      .slice(0, j)
      .flatMap((other, i) =>
        Math.abs(correlations[j][i]) > INSEPARABLE ? { one, other, correlation: correlations[j][i] } : [],
      ),
  );
  const lower = ({ name }: FittedInput) => name[0].toLowerCase() + name.slice(1);
  const { trend, count } = trendOf(residuals);
  const warnings = [
    ...(converged
      ? []
      : [
          'The fit did not settle, so its values are no answer. Start nearer, set bounds, or free fewer inputs.',
        ]),
    ...pairs.map(
      ({ one, other, correlation }) =>
        `These data cannot separate the ${lower(other)} from the ${lower(one)}: their correlation is ${formatNumber(correlation, 4)}. Fix one of them, or add an experiment that weighs them differently.`,
    ),
    ...inputs
      .filter(
        (input) => !input.determined && !pairs.some(({ one, other }) => input === one || input === other),
      )
      .map((input) => `These data do not determine the ${lower(input)}, so its value means nothing.`),
    ...inputs
      .filter(({ atBound }) => atBound)
      .map((input) => `The ${lower(input)} has stopped at a bound, where error bars do not hold.`),
    ...(!exact && trend > Math.max(0.5, 3 / Math.sqrt(count))
      ? [
          `The residuals follow a trend, and are no mere noise: the model or a fixed input is off. The error bars assume noise, and may be ${formatNumber(Math.sqrt((1 + trend) / (1 - trend)), 1)} times too small.`,
        ]
      : []),
  ];
  return { inputs, correlations, converged, misfits, warnings };
}
