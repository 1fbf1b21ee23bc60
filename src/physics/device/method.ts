import type { Cost } from '../../case/job';
import type { GpuProvider } from '../../kernels/gpuDevice';
import type { Iteration, ModelEntry } from '../modelEntry';
import type { Feature } from './features';
import type { DeviceProblem } from './problem';

/** Places in what a frame gives at a point: the rise in K, the flux in W/m², and, of a random method, their standard errors. */
export const SLOT = {
  temperature: 0,
  heatFluxX: 1,
  heatFluxY: 2,
  temperatureError: 3,
  heatFluxXError: 4,
  heatFluxYError: 5,
  count: 6,
} as const;

export type FieldName = Exclude<keyof typeof SLOT, 'count'>;

/** The solution at one time. It is read before the pass goes on, so it may look into arrays that are reused. */
export interface Frame {
  /**
   * Writes the fields into `out`, by SLOT. The point is in the cell or on its sides, and in no pore of the exact
   * geometry; it may still be in a pore of a staircase grid, and then reads the nearest material.
   * With no black side, a steady rise has a mean of zero over the material.
   */
  at(x: number, y: number, out: Float64Array): void;
  /** The same from the nearest node alone, for maps that should show a lattice as it is. */
  atNode?(x: number, y: number, out: Float64Array): void;
  /** The energy so far (or, if steady, the power) that is not accounted for, and the amount that it is a share of. */
  balance: { imbalance: number; turnover: number };
}

/** Work that gives no frame yet. One is due every 20 ms or so, so that the job can be cancelled. */
export interface Pause {
  /** Of the pass, 0 to 1. */
  progress: number;
  /** Of a steady pass: the answer so far, built only if it will be shown. */
  draft?: () => Frame;
}

/** A particle's path, for drawing. */
export interface Track {
  /** Corners, as x, y and the time since it set out (steady) or since the start. NaN marks a jump across a periodic side. */
  points: Float32Array;
  /** It carries an excess of energy, or a lack. */
  sign: 1 | -1;
}

/** What a membrane does to each kind of mode. A suppression is a mode's conductivity over its bulk value. */
export interface Suppression {
  /** Ascending free paths, m, and the suppression at each, over all directions. */
  paths: number[];
  byPath: number[];
  /** Directions in the plane, from x, in radians; and the suppression in each, for a few of the paths. NaN where it is 0/0. */
  angles: number[];
  byAngle: { path: number; values: number[] }[];
  /** The material's modes, or bins of them if they are many: the free path along the flow, m, and W/(m K) in bulk and here. */
  shares: { path: number; bulk: number; effective: number }[];
}

export interface Report {
  /** The grid and steps, in words. */
  grid: string;
  processor: 'cpu' | 'gpu';
  /** Plain sentences that the user should read. */
  notes?: string[];
  /** Of a steady pass: the mean over the whole cell, pores included, W/m². */
  meanFlux?: readonly [x: number, y: number];
  meanFluxError?: readonly [x: number, y: number];
  /** On the scale of `tolerance`, where the pass knows it without another, as from its error bars. */
  estimatedError?: number;
  /** On that scale too: an error that comparing passes cannot see, such as a pore that neither grid holds. */
  leastError?: number;
  iteration?: Iteration;
  /** Of a random method: its error, on the scale of `tolerance`, against the seconds that it had used. */
  errorHistory?: { seconds: number[]; temperature: number[]; flux: number[] };
  tracks?: Track[];
  /** Of a hybrid: where the particles fly. */
  particleZones?: { left: number; right: number; bottom: number; top: number }[];
  suppression?: Suppression;
  /** Further numbers, in SI. Each name is one of MEASURES. */
  scalars?: Record<string, number>;
}

export interface Pass {
  /** Nominal, from the problem alone, so that one case gives one answer on every machine. */
  cost: Cost;
  /**
   * Yields one frame for each time, in order, and pauses between them. A steady case has the one time 0.
   * It must free what it holds in a `finally`, since it may be abandoned.
   * @param times ascending, from 0 to the duration
   */
  run(times: readonly number[]): Generator<Frame | Pause, Report, void>;
}

/** A ladder of ever finer passes. The first is quick; the difference between two neighbours estimates the error. */
export interface Plan {
  /** Undefined past the last. */
  pass(level: number): Pass | undefined;
  /** By about this factor the error falls from one pass to the next. Without it, 2. */
  gain?: number;
  /** The user has fixed the grid: every pass is run, and the last is the answer. Those before it only measure its error. */
  fixed?: boolean;
}

export interface Method {
  /** What a case may hold. All else is refused for it, by name. */
  accepts: readonly Feature[];
  /** It has a gpu.js kernel, so the entry's `processor` applies. */
  usesGpu?: boolean;
  /** Checks the problem and lays out its grids. It allocates nothing large and solves nothing. */
  plan(problem: DeviceProblem, entry: ModelEntry, context: PlanContext): Plan;
}

export interface PlanContext {
  /** Of the entry in the case, for errors. */
  path: readonly ['models', number];
  /** Those that each pass will be run for, since the earliest can set its steps and so its cost. */
  times: readonly number[];
  gpu?: GpuProvider;
}
