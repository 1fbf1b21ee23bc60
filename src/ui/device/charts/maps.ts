import { DIMENSIONS } from '../../../case/units';
import { bracket, jointExtent, largest, linearSpace, mix, rowsOf, thinned } from '../../../numerics/arrays';
import { cutOf, probesOf } from '../../../physics/device/marks';
import { between, fieldAt } from '../../../physics/device/raster';
import type { DeviceCase } from '../../../physics/device/schema';
import { INK, type LineStyle } from '../../charts/palette';
import { shownAspect } from '../../charts/quantities';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { arrows, streamlines } from './flow';
import { outlinesOf } from './outlines';
import {
  FIELDS,
  lastOf,
  placeAxis,
  rangeOver,
  Strokes,
  type Curve,
  type MapField,
  type Setting,
} from './setting';
import { flightTime, particlesAt } from './tracks';

export const mapField = ({ view }: DeviceCase): MapField => view.field ?? 'temperature';

/** A spot that is left to spread fades a hundredfold, so its colours follow each frame unless the view says otherwise. */
export const rescales = ({ steady, view, shapes }: DeviceCase): boolean =>
  !steady && (view.rescale ?? shapes.some(({ kind }) => kind === 'hot-spot'));

/** The run that the other maps are drawn as differences from, if they are. */
export const baselineOf = ({ device, curves }: Setting): Curve | undefined =>
  device.view.difference
    ? curves.find(({ pinned, model }) => !pinned && model.kind === 'fourier')
    : undefined;

export const mappedCurves = ({ curves }: Setting): Curve[] => curves.filter(({ pinned }) => !pinned);

/** The range of a field over all maps at one time. */
export function rangeAt(setting: Setting, field: MapField, time: number): [number, number] {
  return jointExtent(
    mappedCurves(setting).map(({ scene: { run, ranges } }) => {
      const { below, above, share } = bracket(run.t, time);
      const [earlier, later] = [ranges[field]?.at(below), ranges[field]?.at(above)];
      return earlier && later ? [0, 1].map((end) => mix(earlier[end], later[end], share)) : [];
    }),
  );
}

const size = ([low, high]: readonly [number, number]): number => Math.max(-low, high, 1e-300);

function differenceAt(
  { scene: { run } }: Curve,
  { scene: { run: other } }: Curve,
  field: MapField,
  time: number,
): Float64Array | undefined {
  const [own, theirs] = [fieldAt(run, field, time), fieldAt(other, field, time)];
  const alike = run.x.length === other.x.length && run.y.length === other.y.length;
  return (
    theirs &&
    own?.map(
      (value, i) =>
        value -
        (alike
          ? theirs[i]
          : between(other, theirs, run.x[i % run.x.length], run.y[Math.floor(i / run.x.length)])),
    )
  );
}

/** The size that all but the few pixels at a singular corner stay within. */
function usualSize(values: Float64Array | undefined): number {
  const sizes = Float64Array.from(thinned([...(values ?? [])], 5000), Math.abs)
    .filter((value) => value >= 0)
    .sort();
  return sizes.at(Math.floor(0.995 * sizes.length)) ?? 0;
}

function scaleOf(setting: Setting, field: MapField, baseline: Curve | undefined): Axis {
  const { name, dimension } = FIELDS[field];
  const curves = mappedCurves(setting);
  if (baseline) {
    const times = thinned(baseline.scene.run.t, 7);
    const most =
      largest(
        curves.flatMap((curve) => times.map((time) => usualSize(differenceAt(curve, baseline, field, time)))),
      ) || 1e-12;
    return { title: 'Difference', dimension, range: [-most, most], signed: true };
  }
  const [low, high] = rangeOver(curves, field);
  if (!(high - low > 1e-12 * size([low, high])))
    return { title: name, dimension, range: high > 0 ? [0, 2 * high] : [0, 1] };
  const signed =
    field !== 'heatFlux' && Math.min(-low, high) > (field === 'temperature' ? 0.5 : 0.1) * size([low, high]);
  const most = size([low, high]);
  return {
    title: name,
    dimension,
    signed,
    range: signed ? [-most, most] : [field === 'heatFlux' || (low < 0 && -low < 0.02 * high) ? 0 : low, high],
  };
}

const stroked = (name: string, strokes: Strokes | ((time: number) => Strokes), style: LineStyle): Line => ({
  name,
  style,
  backdrop: true,
  ...(typeof strokes === 'function'
    ? { x: (time) => strokes(time).x, y: (time) => strokes(time).y }
    : { x: strokes.x, y: strokes.y }),
});

/** A light line on a dark one shows on every colour of a map. */
const haloed = (
  name: string,
  strokes: Parameters<typeof stroked>[1],
  color: string,
  width: number,
  dash: number[] = [],
): Line[] => [
  stroked(`${name}, halo`, strokes, { color: '#14102c', dash, width: width + 1.3, opacity: 0.4 }),
  stroked(name, strokes, { color, dash, width }),
];

function flowLines(setting: Setting, { scene: { run } }: Curve, onLight: boolean): Line[] {
  const { device } = setting;
  const { flow = run.tracks ? 'none' : 'arrows' } = device.view;
  if (flow === 'none') return [];
  const draw = (time: number) => {
    const strongest = size(
      rescales(device) ? rangeAt(setting, 'heatFlux', time) : rangeOver(mappedCurves(setting), 'heatFlux'),
    );
    return (flow === 'arrows' ? arrows : streamlines)(device, run, time, strongest);
  };
  const strokes = device.steady ? draw(0) : lastOf(draw);
  return onLight
    ? [stroked('Flow', strokes, { color: '#1c2230', dash: [], width: 1, opacity: 0.7 })]
    : haloed('Flow', strokes, '#ffffff', 1);
}

function particleLines({ device, curves }: Setting, { scene: { run } }: Curve): Line[] {
  const { tracks, particleZones = [] } = run;
  if (!tracks) return [];
  const window = (device.steady ? flightTime(curves) : device.duration) / 14;
  const zones = new Strokes();
  for (const { left, right, bottom, top } of particleZones)
    zones.add([
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
      [left, bottom],
    ]);
  return [
    ...haloed('Particles fly here', zones, '#7df9c0', 1, [3, 2]),
    ...[1, -1].flatMap((sign) =>
      haloed(
        `Particles ${sign}`,
        lastOf((time) => particlesAt(device, tracks, sign, time, window)),
        sign > 0 ? '#ffffff' : '#5ee6ff',
        1.2,
      ),
    ),
  ];
}

/** The corners of each probe's marker, and where the first points, in turns: as in the chart of their histories. */
const MARKER_SHAPES = [
  [16, 0],
  [4, 0.125],
  [3, 0.25],
  [4, 0],
  [3, 0.75],
  [2.5, 0.25],
];

function probeMarks(device: DeviceCase): Strokes {
  const marks = new Strokes();
  const aspect = shownAspect(device.width, device.height);
  const radius = 0.018 * Math.max(1, aspect);
  (device.steady ? [] : probesOf(device)).forEach(({ x, y }, i) => {
    const [corners, start] = MARKER_SHAPES[i];
    const angles = linearSpace(0, 2, 2 * corners).map((turns) => 2 * Math.PI * (start + turns));
    marks.add(
      angles.map((angle) => [
        x + radius * device.width * Math.cos(angle),
        y + ((radius * device.height) / aspect) * Math.sin(angle),
      ]),
    );
  });
  return marks;
}

function markLines(device: DeviceCase, theme: Theme): Line[] {
  const { walls, heaters } = outlinesOf(device);
  const { along, at } = cutOf(device);
  const cut = new Strokes();
  cut.add(
    along === 'x'
      ? [
          [0, at],
          [device.width, at],
        ]
      : [
          [at, 0],
          [at, device.height],
        ],
  );
  return [
    stroked('Walls', walls, { color: INK[theme].axis, dash: [], width: 2.4 }),
    ...haloed('Heaters', heaters, '#ffffff', 1, [1.5, 1.5]),
    stroked('Cut', cut, { color: '#22d3ee', dash: [2, 2], width: 1.3 }),
    ...haloed('Probes', probeMarks(device), '#22d3ee', 1.6),
  ];
}

/** One model's map. All maps of a case share a scale, so that their colours can be compared. */
export function mapOf(setting: Setting, curve: Curve, theme: Theme): ChartSpec {
  const { device } = setting;
  const { run } = curve.scene;
  const field = mapField(device);
  const found = baselineOf(setting);
  const baseline = found === curve ? undefined : found;
  const whole = scaleOf(setting, field, baseline);
  const relative = rescales(device);
  const scale: Axis = relative
    ? {
        title: `${baseline ? 'Difference' : FIELDS[field].short} over the peak now`,
        dimension: DIMENSIONS.number,
        signed: whole.signed,
        range: [whole.signed ? -1 : 0, 1],
      }
    : whole;
  function sample(time: number) {
    const values =
      (baseline ? differenceAt(curve, baseline, field, time) : fieldAt(run, field, time)) ??
      new Float64Array(run.x.length * run.y.length).fill(NaN);
    const peak = relative ? size(rangeAt(setting, field, time)) : 1;
    for (let i = 0; relative && i < values.length; i++) values[i] /= peak;
    return { scale, values: rowsOf(values, run.x.length) };
  }
  return {
    x: placeAxis(device, 'x'),
    panels: [placeAxis(device, 'y')],
    aspect: shownAspect(device.width, device.height),
    map: { sample, divisions: [], live: !device.steady },
    lines: [
      ...flowLines(setting, curve, scale.signed === true),
      ...markLines(device, theme),
      ...particleLines(setting, curve),
    ],
  };
}
