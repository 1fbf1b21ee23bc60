import type { RunStatus } from '../accuracy';
import type { Iteration } from '../modelEntry';
import type { Fit } from './fit/uncertainty';
import type { Reconstruction } from './reconstruction/result';
import type { Prediction } from './signal';

/** An experiment's data beside one model's prediction, in that prediction's units. */
export interface ComparedData {
  x: number[];
  y: number[];
  errors?: number[];
  simulated: boolean;
  /** The places of the points that count, and their residuals: data less prediction, as a share for a relative quantity. */
  used: number[];
  residuals: number[];
  /** The data as given are this many times `y`. */
  scale: number;
}

/** How a signal changes with the logarithm of an input; for a relative quantity, how its logarithm does. */
export interface Sensitivity {
  key: string;
  name: string;
  values: number[];
}

/** One model's prediction of one experiment. */
export interface Trace extends Pick<
  Prediction,
  'values' | 'imaginary' | 'errors' | 'iterates' | 'iteration'
> {
  x: readonly number[];
  scalars: Record<string, number>;
  data?: ComparedData;
  /** At the data's used points: where a fit started, and a few of its steps. */
  approaches?: Float64Array[];
  sensitivities?: { x: readonly number[]; inputs: Sensitivity[] };
}

/** One model's answer to a case, in SI. With a fit, its traces are those of the fitted values. */
export interface MeasureRun {
  model: string;
  method: string;
  status: RunStatus;
  processor: 'cpu';
  grid: string;
  warnings: string[];
  scalars: { estimatedError?: number; solveSeconds: number };
  /** Of the first experiment that iterates. */
  iteration?: Iteration;
  /** One for each experiment. */
  traces: Trace[];
  fit?: Fit;
  /** While it runs: the best so far. */
  lifetimes?: Reconstruction;
  /** While a fit runs: the misfit after each step so far. */
  misfits?: number[];
}
