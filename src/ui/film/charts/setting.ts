import { DIMENSIONS } from '../../../case/units';
import { extent, largest, smallest } from '../../../numerics/arrays';
import { FIELD_NAMES, FIELDS, type FieldName } from '../../../physics/film/fields';
import { layerBounds } from '../../../physics/film/problem';
import type { FilmCase } from '../../../physics/film/schema';
import type { ConductivityCurve } from '../../../physics/study/conductivityCurve';
import { roundRange } from '../../charts/axes';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import { logStart, type Curve } from '../results';
import { conductivityUnit } from '../../charts/quantities';

/** What every film chart is built from. Pinned curves come first, so that they are drawn underneath. */
export interface Setting {
  film: FilmCase;
  curves: Curve[];
  /** By model, for the one chart that needs them. */
  conductivities?: (ConductivityCurve | undefined)[];
}

/** A line's values, which follow the playback unless the case is steady. */
export const following = ({ film }: Setting, at: (time: number) => ArrayLike<number>): Line['y'] =>
  film.steady ? at(0) : at;

export const layerName = ({ layers }: FilmCase, index: number): string =>
  layers[index].material ?? `Layer ${index + 1}`;

export function depthAxis({ film, curves }: Setting): Axis {
  const log = film.view.depthScale === 'log';
  const total = layerBounds(film)[film.layers.length];
  const scenes = curves.map(({ scene }) => scene);
  const range = [
    log ? smallest([total / 50, ...scenes.map((scene) => scene.firstLogDepth)]) : 0,
    largest(scenes.map((scene) => scene.heatedDepth)),
  ] as const;
  return {
    title: 'Depth',
    dimension: DIMENSIONS.length,
    log,
    range: scenes.length > 0 ? range : [range[0], total],
  };
}

export function timeAxis({ film, curves }: Setting): Axis {
  const log = film.view.timeScale === 'log';
  const own = curves.filter((curve) => !curve.pinned);
  return {
    title: 'Time',
    dimension: DIMENSIONS.time,
    log,
    range: [log ? logStart(film, own) : 0, film.duration],
  };
}

export function layerBands(film: FilmCase): NonNullable<ChartSpec['bands']> {
  const bounds = layerBounds(film);
  return film.layers.map((_, i) => ({ from: bounds[i], to: bounds[i + 1], label: layerName(film, i) }));
}

/** The range of a field over several curves; undefined if none has it. */
export function rangeOver(curves: readonly Curve[], field: FieldName): [number, number] | undefined {
  const ends = curves.flatMap(({ scene }) => scene.ranges[field] ?? []);
  return ends.length > 0 ? extent(ends) : undefined;
}

/** The temperatures that the curves have, hottest first. Each gets a panel, since they can differ a hundredfold. */
export const temperatureFields = (curves: readonly Curve[]): FieldName[] =>
  rangeOver(curves, 'electronTemperature') ? ['electronTemperature', 'temperature'] : ['temperature'];

export function fieldAxis(
  field: FieldName,
  range: readonly [number, number] | undefined,
  besideElectrons: boolean,
): Axis {
  const apart: Partial<Record<FieldName, string>> = {
    temperature: 'Lattice',
    electronTemperature: 'Electrons',
  };
  const { name, dimension } = FIELDS[field];
  return {
    title: (besideElectrons && apart[field]) || name,
    dimension,
    range: roundRange(range ?? [0, 0]),
    ...(field === 'alongConductivity' && conductivityUnit(range?.[1] ?? 0)),
  };
}

/** The fields that some curve has. */
export const fieldsOf = (curves: readonly Curve[]): FieldName[] =>
  FIELD_NAMES.filter((name) => rangeOver(curves, name));

/** A map's scale. A field that takes both signs gets zero in the middle. */
export function mapScale(field: FieldName, [low, high]: readonly [number, number]): Axis {
  const { name: title, dimension } = FIELDS[field];
  const reach = Math.max(-low, high);
  if (low < -0.03 * reach) return { title, dimension, range: [-reach, reach], signed: true };
  const floor = Number.isFinite(low) ? low : 0;
  return { title, dimension, range: [floor, high > low ? high : floor + 1] };
}
