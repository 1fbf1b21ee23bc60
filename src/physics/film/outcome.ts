import { extent, smallest } from '../../numerics/arrays';
import type { EnergyAudit } from './audit';
import type { Points } from './grids';
import type { Evolution } from './model';
import { locate, type FilmProblem } from './problem';
import type { Recorder } from './recorder';
import type { FilmRun } from './run';

/** What one pass leaves behind. */
export interface Outcome {
  evolution: Evolution;
  check: Recorder;
  output: Recorder | undefined;
  audit: EnergyAudit;
  steps: number;
}

export function energyError({ layers }: FilmProblem, { audit, check }: Outcome): number {
  const [low, high] = extent(check.fields.temperature ?? []);
  return audit.error(
    Math.max(0, high - low) *
      smallest(layers.map(({ medium, thickness }) => medium.need('heatCapacity') * thickness)),
  );
}

/** The temperature less the case's exact formula, if every layer has one. */
function errorField(
  { layers, bounds }: FilmProblem,
  { x, t }: Points,
  temperature: Float64Array | undefined,
): FilmRun['fields'] {
  if (!temperature || !layers.every(({ formulas }) => formulas.exact)) return {};
  const exact = x.map((depth) => layers[locate(bounds, depth).layer].formulas.exact);
  return {
    error: temperature.map(
      (value, i) => value - (exact[i % x.length]?.(x[i % x.length], t[Math.floor(i / x.length)]) ?? NaN),
    ),
  };
}

/** A recording as a run's fields. With a spot, the plain ones are those at the first lateral point. */
export function fieldsOf(
  problem: FilmProblem,
  points: Points,
  { fields, width }: Recorder,
): Pick<FilmRun, 'fields' | 'lateralFields'> {
  const depths = points.x.length;
  if (!problem.spot) return { fields: { ...fields, ...errorField(problem, points, fields.temperature) } };
  const firstRow = (values: Float64Array) => {
    const cut = new Float64Array(depths * points.t.length);
    points.t.forEach((_, frame) =>
      cut.set(values.subarray(frame * width, frame * width + depths), frame * depths),
    );
    return cut;
  };
  return {
    fields: Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, firstRow(values)])),
    lateralFields: points.y && fields,
  };
}
