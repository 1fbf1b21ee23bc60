import { bracket, extent, largest, mix, smallest } from '../../numerics/arrays';
import type { EnergyAudit } from './audit';
import type { DetailRecorder } from './details';
import type { Points } from './grids';
import { LEDGER, type Evolution, type Plan } from './model';
import { locate, type FilmProblem } from './problem';
import type { Recorder } from './recorder';
import type { FilmRun } from './run';

/** What one pass leaves behind. */
export interface Outcome {
  evolution: Evolution;
  check: Recorder;
  output: Recorder | undefined;
  details: DetailRecorder[];
  audit: EnergyAudit;
  steps: number;
}

export function energyError({ layers, steady }: FilmProblem, { audit, check }: Outcome): number {
  if (steady) return audit.error(0);
  const [low, high] = extent(check.fields.temperature ?? []);
  return audit.error(
    Math.max(0, high - low) *
      smallest(layers.map(({ medium, thickness }) => (medium.find('heatCapacity') ?? 0) * thickness)),
  );
}

/** Across a steady stack with no source: the flux times the thickness, over the drop from wall to wall. */
export function steadyScalars(
  problem: FilmProblem,
  { bulkConductivity }: Plan,
  { check }: Outcome,
): Partial<FilmRun['scalars']> {
  const { steady, faces, faceValues, initialTemperature, bounds } = problem;
  const { temperature } = check.fields;
  if (steady !== 'across' || !temperature || check.frames === 0 || check.ledger[LEDGER.source] !== 0)
    return {};
  const [front, back] = faces.map(({ kind }, side) =>
    kind === 'temperature' || kind === 'jump'
      ? faceValues[side](0) - initialTemperature
      : temperature[side === 0 ? 0 : check.depths.indexOf(largest(check.depths))],
  );
  const flux = (check.ledger[LEDGER.front] - check.ledger[LEDGER.back]) / 2;
  return {
    ...(front !== back && { conductivity: (flux * bounds[bounds.length - 1]) / (front - back) }),
    bulkConductivity,
  };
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
