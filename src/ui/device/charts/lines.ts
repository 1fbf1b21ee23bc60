import { DIMENSIONS } from '../../../case/units';
import { extent, jointExtent, largest, thinned } from '../../../numerics/arrays';
import { cutOf, probesOf } from '../../../physics/device/marks';
import { cutAt, firstLogTime, historyAt } from '../../../physics/device/raster';
import type { DeviceCase } from '../../../physics/device/schema';
import { plainEntry } from '../../../physics/device/sizes';
import { decades, roundRange } from '../../charts/axes';
import { conductivityUnit } from '../../charts/quantities';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import { styleOf } from '../../models/curves';
import type { Theme } from '../../state/theme';
import { rescales } from './maps';
import {
  FIELDS,
  lastOf,
  placeAxis,
  probeName,
  Strokes,
  type Curve,
  type MapField,
  type Setting,
} from './setting';

export const cutField = ({ view }: DeviceCase): MapField => view.cutField ?? view.field ?? 'temperature';

function fieldAxis(field: MapField, values: readonly ArrayLike<number>[]): Axis {
  const [low, high] = jointExtent(values);
  // A flux is judged against zero.
  const range: [number, number] =
    field === 'temperature' ? [low, high] : [Math.min(low, 0), Math.max(high, 0)];
  return {
    title: field === 'temperature' ? 'Rise' : 'Flux',
    dimension: FIELDS[field].dimension,
    range: roundRange(low <= high ? range : [0, 0]),
  };
}

const BARS = 16;

/** One standard error to either side, at some of a line's points. */
function errorBars(x: readonly number[], values: ArrayLike<number>, errors: ArrayLike<number>): Strokes {
  const bars = new Strokes();
  for (const i of thinned([...x.keys()].slice(1, -1), BARS))
    if (errors[i] > 0)
      bars.add([
        [x[i], values[i] - errors[i]],
        [x[i], values[i] + errors[i]],
      ]);
  return bars;
}

const ERRORS = {
  temperature: 'temperatureError',
  heatFluxX: 'heatFluxXError',
  heatFluxY: 'heatFluxYError',
  heatFlux: 'heatFluxXError',
} as const;

const barLine = (curve: Curve, theme: Theme, bars: Pick<Line, 'x' | 'y'>): Line => ({
  name: `${curve.name}, errors`,
  x: bars.x,
  y: bars.y,
  backdrop: true,
  style: { ...styleOf(curve, theme), dash: [], width: 1.4 },
});

/** Where the colours follow the peak, the axis leaves out the first frames, whose peaks would flatten the rest. */
export function cutChart({ device, curves }: Setting, theme: Theme): ChartSpec {
  const cut = cutOf(device);
  const field = cutField(device);
  const live = <Value>(at: (time: number) => Value) => (device.steady ? at(0) : at);
  const lines = curves.flatMap((curve): Line[] => {
    const { run } = curve.scene;
    // A pinned run may be of another size, so it is laid over this one.
    const stretch =
      (cut.along === 'x' ? device.width : device.height) / (run[cut.along][0] * 2 * run[cut.along].length);
    const own = { ...cut, at: cut.at / stretch };
    const x = run[cut.along].map((place) => place * stretch);
    const values = lastOf((time) => cutAt(run, field, own, time));
    const bars = lastOf((time) => errorBars(x, values(time), cutAt(run, ERRORS[field], own, time)));
    return [
      { name: curve.name, x, y: live(values), style: styleOf(curve, theme) },
      ...(run.fields.temperatureError
        ? [barLine(curve, theme, { x: live((time) => bars(time).x), y: live((time) => bars(time).y) })]
        : []),
    ];
  });
  const sampled = lines.flatMap(({ y }) =>
    typeof y === 'function'
      ? thinned(curves[0].scene.run.t, 16)
          .slice(rescales(device) ? -14 : 0)
          .map((time) => y(time))
      : [y],
  );
  return { x: placeAxis(device, cut.along), panels: [fieldAxis(field, sampled)], lines, legend: true };
}

export function historyChart({ device, curves }: Setting, theme: Theme): ChartSpec | string {
  const field = cutField(device);
  const probes = probesOf(device);
  const lines = curves.flatMap((curve) =>
    probes.flatMap(({ x, y }, i): Line[] => {
      const { run } = curve.scene;
      const values = historyAt(run, field, x, y);
      const several = probes.length > 1;
      return [
        {
          name: several ? `${curve.name} at ${probeName(i)}` : curve.name,
          x: run.t,
          y: values,
          style: styleOf(curve, theme),
          marker: several ? i : undefined,
        },
        ...(run.fields.temperatureError
          ? [barLine(curve, theme, errorBars(run.t, values, historyAt(run, ERRORS[field], x, y)))]
          : []),
      ];
    }),
  );
  const values = lines.map(({ y }) => y as ArrayLike<number>);
  if (!(jointExtent(values)[0] < Infinity)) return 'The probes are in pores. Drag them onto the material.';
  const log = device.view.timeScale === 'log';
  return {
    x: {
      title: 'Time',
      dimension: DIMENSIONS.time,
      log,
      range: [log ? firstLogTime(device) : 0, device.duration],
    },
    panels: [fieldAxis(field, values)],
    lines,
    cursor: true,
  };
}

/** Each model's conductivity when the whole structure is scaled, with a dot for the case itself. */
export function sizeChart({ device, curves, sizeCurves }: Setting, theme: Theme): ChartSpec | string {
  const own = curves.filter(({ pinned, scene }) => !pinned && scene.run.scalars.conductivity !== undefined);
  const keys = own.map(({ index }) => JSON.stringify(plainEntry(device.models[index])));
  const lines = own.flatMap((curve, i): Line[] => {
    const { name, scene } = curve;
    const found = keys.indexOf(keys[i]) === i ? sizeCurves?.get(keys[i]) : undefined;
    const style = styleOf(curve, theme);
    const here = scene.run.status === 'unconverged' ? NaN : (scene.run.scalars.conductivity ?? NaN);
    return [
      ...(found ? [{ name, x: found.sizes, y: found.conductivities, style }] : []),
      { name: `${name}, this case`, x: [device.width], y: [here], style, dots: true },
    ];
  });
  const [, high] = jointExtent(lines.map(({ y }) => y as number[]));
  if (!(high > 0)) return own.length > 0 && high > -Infinity ? 'No heat gets through.' : 'Solving…';
  const [smallest, widest] = jointExtent([
    [device.width / 3, device.width * 3],
    ...lines.map(({ x }) => x as number[]),
  ]);
  const log = high > 300 * largest(own.map(({ scene }) => scene.run.scalars.conductivity ?? 0));
  const [low] = jointExtent(lines.map(({ y }) => (y as number[]).filter((value) => value > 0)));
  return {
    x: { title: 'Size', dimension: DIMENSIONS.length, log: true, range: [smallest, widest] },
    panels: [
      {
        title: 'Conductivity',
        dimension: DIMENSIONS.conductivity,
        ...conductivityUnit(high),
        log,
        range: log ? decades([low, high]) : roundRange([0, high]),
      },
    ],
    lines,
  };
}

/** How long a random method needs for a given error. It falls as one over the root of the time. */
export function errorChart({ device, curves }: Setting, theme: Theme): ChartSpec | string {
  const of = cutField(device) === 'temperature' ? 'temperature' : 'flux';
  const lines = curves.flatMap((curve): Line[] => {
    const history = curve.scene.run.errorHistory;
    const shown = [...(history?.seconds.keys() ?? [])].filter(
      (i) => history && history.seconds[i] > 0 && history[of][i] > 0,
    );
    return history && shown.length > 0
      ? [
          {
            name: curve.name,
            x: shown.map((i) => history.seconds[i]),
            y: shown.map((i) => history[of][i]),
            style: styleOf(curve, theme),
            dots: shown.length < 13,
          },
        ]
      : [];
  });
  if (lines.length === 0) return 'Monte Carlo and the hybrid show here how their error falls.';
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    decades(extent(lines.flatMap((line) => line[axis] as number[]))),
  );
  return {
    x: { title: 'Time to solve', dimension: DIMENSIONS.time, log: true, range: x },
    panels: [
      {
        title: `Error in the ${of}`,
        dimension: DIMENSIONS.number,
        unit: { symbol: '%', size: 0.01 },
        log: true,
        range: y,
      },
    ],
    lines,
    legend: true,
  };
}
