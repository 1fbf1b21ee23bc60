import { extent, interpolate, sum } from '../../numerics/arrays';
import type { FieldName } from './fields';
import { historyAt, type FilmRun } from './run';

export interface Trace {
  t: readonly number[];
  values: readonly number[];
}

/** What a reflectance trace is taken to follow: the electrons, where there are any. */
export const tracedField = (run: FilmRun, depth: number): FieldName =>
  historyAt(run, 'electronTemperature', depth).some(Number.isFinite) ? 'electronTemperature' : 'temperature';

const furthest = (values: ArrayLike<number>): number =>
  extent(values).reduce((low, high) => (-low > high ? low : high));

/**
 * Scales the part of a trace that lies within the run to the peak of the computed rise, and compares the two.
 * The misfit is that of Liu, Li and Lou: the root mean square difference, over the range of the trace.
 */
export function compareTrace(
  trace: Trace,
  run: FilmRun,
  depth: number,
  start: number,
): { t: number[]; scaled: number[]; misfit: number } {
  const rise = historyAt(run, tracedField(run, depth), depth).map((kelvin) => kelvin - start);
  const inside = [...trace.t.keys()].filter((i) => trace.t[i] >= 0 && trace.t[i] <= run.t[run.t.length - 1]);
  const [t, values] = [trace.t, trace.values].map((column) => inside.map((i) => column[i]));
  const factor = furthest(rise) / furthest(values);
  const [low, high] = extent(values.map((value) => factor * value));
  const squares = sum(t.map((time, i) => (factor * values[i] - interpolate(run.t, rise, time)) ** 2));
  return {
    t,
    scaled: values.map((value) => start + factor * value),
    misfit: Math.sqrt(squares / t.length) / (high - low),
  };
}
