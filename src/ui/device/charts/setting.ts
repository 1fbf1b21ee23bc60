import { DIMENSIONS, type Dimension } from '../../../case/units';
import { jointExtent } from '../../../numerics/arrays';
import type { Scene } from '../../../physics/device/scene';
import type { DeviceCase, MAP_FIELDS } from '../../../physics/device/schema';
import type { SizeCurve } from '../../../physics/device/sizes';
import type { Axis } from '../../charts/spec';
import type { Curve as CurveOf } from '../../models/curves';

export type Curve = CurveOf<Scene>;

/** What every chart of the lab is drawn from. */
export interface Setting {
  device: DeviceCase;
  /** Pinned ones first. */
  curves: readonly Curve[];
  /** By the JSON of a plain entry. */
  sizeCurves?: ReadonlyMap<string, SizeCurve | undefined>;
}

export type MapField = (typeof MAP_FIELDS)[number];

export const FIELDS: Record<MapField, { name: string; short: string; dimension: Dimension }> = {
  temperature: {
    name: 'Rise in temperature',
    short: 'Temperature',
    dimension: DIMENSIONS.temperatureDifference,
  },
  heatFlux: { name: 'Heat flux', short: 'Heat flux', dimension: DIMENSIONS.heatFlux },
  heatFluxX: { name: 'Flux to the right', short: 'Flux to the right', dimension: DIMENSIONS.heatFlux },
  heatFluxY: { name: 'Flux upwards', short: 'Flux upwards', dimension: DIMENSIONS.heatFlux },
};

export const placeAxis = ({ width, height }: DeviceCase, along: 'x' | 'y'): Axis => ({
  title: along,
  dimension: DIMENSIONS.length,
  range: [0, along === 'x' ? width : height],
});

/** The range of a field over all frames of some curves. */
export const rangeOver = (curves: readonly Curve[], field: MapField): [number, number] =>
  jointExtent(curves.flatMap(({ scene }) => scene.ranges[field] ?? []));

export const probeName = (index: number): string => String.fromCharCode(65 + index);

/** Remembers the last answer, since a chart asks for x and y, and for a line and its halo, at one time. */
export function lastOf<Value>(compute: (time: number) => Value): (time: number) => Value {
  let last: { time: number; value: Value } | undefined;
  return (time) => (last = last?.time === time ? last : { time, value: compute(time) }).value;
}

/** Points with NaN between the strokes. */
export class Strokes {
  readonly x: number[] = [];
  readonly y: number[] = [];

  add(points: Iterable<readonly [number, number]>): void {
    for (const [x, y] of [...points, [NaN, NaN]]) {
      this.x.push(x);
      this.y.push(y);
    }
  }
}
