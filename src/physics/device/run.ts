import type { RunStatus } from '../accuracy';
import type { FieldName, Report } from './method';

/** Every x is read at every y and time. */
export interface Points {
  x: readonly number[];
  y: readonly number[];
  /** Ascending. */
  t: readonly number[];
}

export interface DeviceScalars {
  /** The largest imbalance in any frame, as a share of the energy that has moved. */
  energyError: number;
  /** On the scale of `tolerance`. Absent until it is known. */
  estimatedError?: number;
  solveSeconds: number;
  /** Of a steady flow with one drive, W/(m K): the mean flux over the whole cell, over the mean gradient. */
  conductivity?: number;
  /** Its standard error, from a random method. */
  conductivityError?: number;
  /** What the model gives the background material in bulk. */
  bulkConductivity?: number;
  sweeps?: number;
  [more: string]: number | undefined;
}

/** One model's answer to a case, in SI. */
export interface DeviceRun
  extends
    Points,
    Pick<
      Report,
      'grid' | 'processor' | 'iteration' | 'errorHistory' | 'tracks' | 'particleZones' | 'suppression'
    > {
  model: string;
  method: string;
  status: RunStatus;
  /** One array for each time solved so far, as [y][x]. Temperatures are rises. NaN marks a pore. */
  fields: Partial<Record<FieldName, (Float32Array | Float64Array)[]>>;
  scalars: DeviceScalars;
  warnings: string[];
}
