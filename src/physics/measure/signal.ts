import type { Cost } from '../../case/job';
import type { Iteration, ModelEntry } from '../modelEntry';
import type { Experiment } from './experiment';
import type { MeasureCase } from './schema';

/** One experiment on the sample, as one model sees it. */
export interface Trial {
  subject: MeasureCase;
  experiment: Experiment;
  /** Of the experiment in the case, for errors. */
  path: readonly ['experiments', number];
  /** The name of the quantity that is wanted. */
  quantity: string;
  entry: ModelEntry;
  /** Of the entry in `models`. */
  index: number;
  method: string;
}

export interface Prediction {
  /** The quantity at each point asked for, in SI. NaN where it has no meaning, such as the phase at a node. */
  values: Float64Array;
  /** Of an oscillating field whose real part `values` is: its imaginary part, so that the page can play it. */
  imaginary?: Float64Array;
  /** Standard errors, from a random method. */
  errors?: Float64Array;
  /** If audited: on the scale of `tolerance`, as a share of the largest value. */
  estimatedError?: number;
  /** How it was solved, in words. */
  grid: string;
  /** Plain sentences that the user should read. */
  notes?: string[];
  /** What to do about too large an error. */
  advice?: string;
  /** Further numbers, in SI. Each name is one of MEASURES. */
  scalars?: Record<string, number>;
  iteration?: Iteration;
  /** Of an iterative method, if audited: the quantity after a few of its sweeps. */
  iterates?: { sweep: number; values: Float64Array }[];
}

export interface Signal {
  /** Nominal, of one prediction, and known before anything large is allocated. */
  cost: Cost;
  /** Its values jitter with its inputs, as those of an adaptive or a random solver do, so slopes need wide steps. */
  rough?: boolean;
  /**
   * Yields its progress, 0 to 1, every 20 ms or so.
   * @param audited estimate the error too. A fit calls this many times without
   */
  predict(audited: boolean): Generator<number, Prediction, void>;
}

/** Checks a trial, and solves nothing. @param x ascending places on the experiment's axis */
export type Predictor = (trial: Trial, x: readonly number[]) => Signal;
