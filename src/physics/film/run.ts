import { bracket, mix, nearest } from '../../numerics/arrays';
import type { RunStatus } from '../accuracy';
import type { FieldName } from './fields';
import type { Points } from './grids';
import type { Iteration } from '../modelEntry';
import type { DetailName } from './model';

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
  /** Of a steady stack, W/(m K): its flux over the mean gradient; and the same from its layers' bulk values alone. */
  conductivity?: number;
  bulkConductivity?: number;
  sweeps?: number;
}

/** A `Detail`, on fewer depths and times than the fields. */
export interface RecordedDetail extends Required<Points> {
  /** [frame][abscissa, which is `y`][depth] */
  values: Float64Array;
}

/** One model's answer to a case, in SI. */
export interface FilmRun extends Points {
  model: string;
  method: string;
  status: RunStatus;
  frames: number;
  /** Each is indexed [frame × x.length + depth]. NaN marks a layer that lacks the field. */
  fields: Partial<Record<FieldName, Float64Array>>;
  /** With a spot: the fields at each of `y`, as [frame][y][x]. `fields` is then the first of those. */
  lateralFields?: FilmRun['fields'];
  /** [frame × LEDGER.size + entry] */
  ledger: Float64Array;
  details?: Partial<Record<DetailName, RecordedDetail>>;
  iteration?: Iteration;
  scalars: RunScalars;
  processor: 'cpu' | 'gpu';
  /** The grid and steps, in words. */
  grid: string;
  warnings: string[];
  /** Those of the warnings that are about the physics, and not the solver. */
  outOfRange: string[];
}

/** A field against depth at any time, joining frames by straight lines. Past the frames solved so far it is NaN. */
export function profileAt(run: FilmRun, field: FieldName, time: number): Float64Array {
  const values = run.fields[field];
  const width = run.x.length;
  const profile = new Float64Array(width);
  const { below, above, share } = bracket(run.t, time);
  if (!values || above >= run.frames) return profile.fill(NaN);
  for (let i = 0; i < width; i++)
    profile[i] = mix(values[below * width + i], values[above * width + i], share);
  return profile;
}

/** A field at any depth, for each of the run's times. */
export function historyAt(run: FilmRun, field: FieldName, depth: number): Float64Array {
  const values = run.fields[field];
  const width = run.x.length;
  const history = new Float64Array(run.t.length).fill(NaN);
  const { below, above, share } = bracket(run.x, depth * (1 - 1e-13)); // an interface reads the layer in front
  for (let frame = 0; values && frame < run.frames; frame++)
    history[frame] = mix(values[frame * width + below], values[frame * width + above], share);
  return history;
}

/** With a spot: a field at one time and depth, for each of the run's `y`. */
export function cutAt(run: FilmRun, field: FieldName, time: number, depth: number): Float64Array {
  const values = run.lateralFields?.[field];
  const cut = new Float64Array(run.y?.length ?? 0);
  const when = bracket(run.t, time);
  if (!values || when.above >= run.frames) return cut.fill(NaN);
  const { below, above, share } = bracket(run.x, depth * (1 - 1e-13));
  const at = (frame: number, column: number) => {
    const row = (frame * cut.length + column) * run.x.length;
    return mix(values[row + below], values[row + above], share);
  };
  return cut.map((_, column) => mix(at(when.below, column), at(when.above, column), when.share));
}

export const nearestDepth = ({ x }: RecordedDetail, depth: number): number => nearest(x, depth);

/** A detail against its abscissa, at one of its depths and any time. */
export function detailAt({ x, y, t, values }: RecordedDetail, column: number, time: number): Float64Array {
  const { below, above, share } = bracket(t, time);
  const at = (frame: number, row: number) => values[(frame * y.length + row) * x.length + column];
  return Float64Array.from(y, (_, row) => mix(at(below, row), at(above, row), share));
}
