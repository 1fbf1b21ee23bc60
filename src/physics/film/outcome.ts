import { bracket, extent, mix, smallest } from '../../numerics/arrays';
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

/**
 * The temperature less the case's exact formula, if every layer has one. A scheme that knows only its nodes is judged
 * at those, so the formula is joined between them by straight lines as the temperature is.
 */
function errorField(
  { layers, bounds }: FilmProblem,
  { x, t }: Points,
  { layout }: Evolution,
  temperature: Float64Array | undefined,
): FilmRun['fields'] {
  if (!temperature || !layers.every(({ formulas }) => formulas.exact)) return {};
  const exactAt = x.map((depth) => {
    const { layer, offset } = locate(bounds, depth);
    const piece = layout.temperature?.[layer];
    const places = piece?.nodes.length === 2 ? piece.edges : [offset];
    const { below, above, share } = bracket(places, offset);
    const exact = (i: number, time: number) =>
      layers[layer].formulas.exact?.(bounds[layer] + places[i], time) ?? NaN;
    return (time: number) => mix(exact(below, time), exact(above, time), share);
  });
  return { error: temperature.map((value, i) => value - exactAt[i % x.length](t[Math.floor(i / x.length)])) };
}

/** A recording as a run's fields. With a spot, the plain ones are those at the first lateral point. */
export function fieldsOf(
  problem: FilmProblem,
  points: Points,
  evolution: Evolution,
  { fields, width }: Recorder,
): Pick<FilmRun, 'fields' | 'lateralFields'> {
  const depths = points.x.length;
  if (!problem.spot)
    return { fields: { ...fields, ...errorField(problem, points, evolution, fields.temperature) } };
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
