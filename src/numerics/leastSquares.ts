import { clamp } from './arrays';
import { DenseMatrix } from './dense';

/** A sum of squares to make least. Its variables should be scaled so that a change of 1 is a large one, as logarithms are. */
export interface Squares<Pause> {
  /** Undefined where the point cannot be evaluated. */
  residuals(point: Float64Array): Generator<Pause, Float64Array | undefined, void>;
  /** The slopes of the residuals, one column for each variable, where they are known without differences. */
  slopes?(point: Float64Array): Generator<Pause, Float64Array[], void>;
  low: ArrayLike<number>;
  high: ArrayLike<number>;
  /** Of the central differences. The search ends when its own steps are a hundredth of this. */
  step: number;
  /** It also ends when three steps together lower the sum by less than this, as they do along a flat valley. */
  negligible?: number;
}

export interface Minimum {
  point: Float64Array;
  residuals: Float64Array;
  converged: boolean;
}

export const dot = (a: Float64Array, b: Float64Array): number =>
  a.reduce((total, value, i) => total + value * b[i], 0);

/** The slopes of the residuals, one column for each variable. At a bound, or where one side fails, a difference is one-sided. */
export function* jacobianAt<Pause>(
  squares: Squares<Pause>,
  point: Float64Array,
  here: Float64Array,
): Generator<Pause, Float64Array[], void> {
  if (squares.slopes) return yield* squares.slopes(point);
  const columns: Float64Array[] = [];
  for (let j = 0; j < point.length; j++) {
    const sides: { at: number; values: Float64Array }[] = [];
    for (const shift of [squares.step, -squares.step]) {
      const at = clamp(point[j] + shift, squares.low[j], squares.high[j]);
      const values = at === point[j] ? undefined : yield* squares.residuals(point.with(j, at));
      sides.push(values ? { at, values } : { at: point[j], values: here });
    }
    const [ahead, behind] = sides;
    columns.push(ahead.values.map((value, i) => (value - behind.values[i]) / (ahead.at - behind.at || 1)));
  }
  return columns;
}

/** A function that solves (JᵀJ + diag(damping))·x = b. */
export function normalSolver(
  columns: readonly Float64Array[],
  damping: ArrayLike<number>,
): (b: Float64Array) => Float64Array {
  const matrix = new DenseMatrix(columns.length);
  columns.forEach((one, j) =>
    columns.forEach(
      (other, i) => (matrix.entries[j * columns.length + i] = dot(one, other) + (i === j ? damping[j] : 0)),
    ),
  );
  matrix.factor();
  return (b) => {
    const x = b.slice();
    matrix.solve(x);
    return x;
  };
}

/** No variable moves further than this in one step. */
const LONGEST_STEP = 1.5;

/**
 * Levenberg and Marquardt's method, with bounds: a variable that the slope presses against its bound sits out that step.
 * @param onStep is told each better point
 */
export function* leastSquares<Pause>(
  squares: Squares<Pause>,
  start: Minimum,
  onStep: (reached: Minimum) => void,
  mostSteps = 80,
): Generator<Pause, Minimum, void> {
  const { low, high } = squares;
  let { point, residuals } = start;
  let damping = 1e-3;
  const sums: number[] = [];
  for (let n = 0; n < mostSteps; n++) {
    const here = residuals;
    sums.push(dot(here, here));
    if (n > 4 && sums[n - 3] - sums[n] < (squares.negligible ?? 0))
      return { point, residuals, converged: true };
    const all = yield* jacobianAt(squares, point, here);
    const descent = Float64Array.from(all, (column) => -dot(column, here));
    const pinned = (j: number) =>
      (point[j] <= low[j] && descent[j] < 0) || (point[j] >= high[j] && descent[j] > 0);
    const columns = all.map((column, j) => (pinned(j) ? column.map(() => 0) : column));
    const stiffest = Math.max(...columns.map((column) => dot(column, column)));
    if (!(stiffest > 0)) return { point, residuals, converged: true };
    for (;;) {
      const change = normalSolver(
        columns,
        columns.map(() => damping * stiffest),
      )(descent.map((value, j) => (pinned(j) ? 0 : value)));
      const shrink = Math.min(1, LONGEST_STEP / Math.max(...change.map(Math.abs)));
      const from = point;
      const trial = from.map((value, j) => clamp(value + shrink * change[j], low[j], high[j]));
      const moved = Math.max(...trial.map((value, j) => Math.abs(value - from[j])));
      const values = moved > 0 ? yield* squares.residuals(trial) : undefined;
      const gain = values ? 1 - dot(values, values) / dot(here, here) : -1;
      if (values && gain > 0) {
        [point, residuals] = [trial, values];
        onStep({ point, residuals, converged: false });
      }
      // A short step shows a minimum only if it was not the damping that kept it short, or if even so it fails.
      const settled = moved < squares.step / 100 && (damping < 1e-6 || !(gain > 0));
      if (settled || (gain > 0 && gain < 1e-9 && damping < 1e-6) || !Number.isFinite(moved))
        return { point, residuals, converged: Number.isFinite(moved) };
      damping = gain > 0 ? Math.max(damping / 12, 1e-12) : damping * 8;
      if (gain > 0) break;
    }
  }
  return { point, residuals, converged: false };
}
