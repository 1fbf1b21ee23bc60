import type { FieldName } from './fields';
import type { Points } from './grids';

/**
 * `solving`: the first pass is under way, and only `frames` of the times are filled.
 * `refining`: all frames are there, but a finer pass will replace them.
 * `converged`: the estimated error is within the tolerance.
 * `limited`: it is not, because a front, a fixed grid or the work limit keeps it above, but the curves can be trusted.
 * `unconverged`: the error is too large for the result to count as an answer.
 */
export type RunStatus = 'solving' | 'refining' | 'converged' | 'limited' | 'unconverged';

export interface RunScalars {
  /** J/m² */
  absorbedFluence: number;
  /** The largest imbalance at any step, as a share of the energy put in. */
  energyError: number;
  /** On the scale of `tolerance`. Absent until two passes have been compared. */
  estimatedError?: number;
  solveSeconds: number;
  reflectance?: number;
  transmittance?: number;
}

/** One model's answer to a case, in SI. */
export interface FilmRun extends Points {
  model: string;
  method: string;
  status: RunStatus;
  frames: number;
  /** Each is indexed [frame × x.length + depth]. NaN marks a layer that lacks the field. */
  fields: Partial<Record<FieldName, Float64Array>>;
  /** [frame × LEDGER.size + entry] */
  ledger: Float64Array;
  scalars: RunScalars;
  processor: 'cpu' | 'gpu';
  /** The grid and steps, in words. */
  grid: string;
  warnings: string[];
}

export const isFinal = ({ status }: FilmRun): boolean => status !== 'solving' && status !== 'refining';
