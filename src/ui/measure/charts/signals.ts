import { jointExtent } from '../../../numerics/arrays';
import { experimentNames, quantityOf } from '../../../physics/measure/experiments';
import type { Trace } from '../../../physics/measure/run';
import { roundRange } from '../../charts/axes';
import { INK, rampStyle, type LineStyle } from '../../charts/palette';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import { styleOf } from '../../models/curves';
import type { Theme } from '../../state/theme';
import {
  excludedBands,
  experimentAxis,
  leadingCurve,
  PERCENT,
  traceOf,
  wavePeriod,
  type Curve,
  type Setting,
} from './setting';

/** Alone on its chart, an experiment is drawn in its models' colours; with others, in a colour of its own. */
function styleIn(
  setting: Setting,
  group: readonly number[],
  number: number,
  curve: Curve,
  theme: Theme,
): LineStyle {
  const own = styleOf(curve, theme);
  if (group.length > 1)
    return {
      ...own,
      color: rampStyle(group.indexOf(number), group.length, theme).color,
      ...(setting.curves.length === 1 && { dash: [] }),
    };
  // A lone model is the answer, and not a baseline.
  return setting.subject.models.length === 1 && !curve.pinned
    ? { ...own, color: INK[theme].accent, dash: [] }
    : own;
}

function nameIn(
  { subject, curves }: Setting,
  group: readonly number[],
  number: number,
  curve: Curve,
): string {
  const name = (curve.scene.run.fit ?? curve.scene.run.lifetimes) ? `${curve.name}, fitted` : curve.name;
  const tag = experimentNames(subject)[number].replace(/^[^,]*, /, '');
  return group.length === 1 ? name : curves.length === 1 ? tag : `${tag}, ${curve.name}`;
}

function dataLines({ data }: Trace, color: string, name: string | undefined): Line[] {
  if (!data) return [];
  const points = (places: number[]) => ({
    x: places.map((i) => data.x[i]),
    y: places.map((i) => data.y[i]),
    scattered: true,
  });
  const used = new Set(data.used);
  const title = data.simulated ? 'Simulated data' : 'Data';
  return [
    {
      name: 'Left out',
      ...points([...data.x.keys()].filter((i) => !used.has(i))),
      backdrop: true,
      style: { color, dash: [], opacity: 0.25 },
    },
    {
      name: name ? `${name}, ${title.toLowerCase()}` : title,
      unlisted: name !== undefined,
      ...points(data.used),
      style: { color, dash: [], opacity: 0.75 },
    },
  ];
}

/** An oscillating field follows the playback, between the lines of its amplitude. */
function waveLines({ x, values, imaginary }: Trace, period: number, name: string, style: LineStyle): Line[] {
  const amplitude = values.map((value, i) => Math.hypot(value, imaginary?.[i] ?? 0));
  const at = (time: number) => {
    const angle = (2 * Math.PI * time) / period;
    return values.map((value, i) => value * Math.cos(angle) - (imaginary?.[i] ?? 0) * Math.sin(angle));
  };
  const faint = { ...style, dash: [], width: 1, opacity: 0.35 };
  return [
    ...[1, -1].map((sign) => ({
      name: `${name} ${sign}`,
      x,
      y: amplitude.map((value) => sign * value),
      style: faint,
      backdrop: true,
    })),
    { name, x, y: at, style },
  ];
}

/** The profiles after a few early sweeps. The first stands for them all in the legend. */
function iterateLines({ x, iterates = [] }: Trace, name: string, style: LineStyle): Line[] {
  const sweeps = iterates.map(({ sweep }) => sweep).join(', ');
  return iterates.map(({ sweep, values }, i) => ({
    name: `${name} after sweep ${i === 0 ? sweeps : sweep}`,
    x,
    y: values,
    offAxis: true,
    backdrop: i > 0,
    style,
  }));
}

function valueAxis(
  { subject }: Setting,
  group: readonly number[],
  values: readonly ArrayLike<number>[],
): Axis {
  const { name, dimension, log } = quantityOf(subject.experiments[group[0]]);
  const [low, high] = jointExtent(values);
  const plain = { title: name, dimension };
  if (log && low > 0 && high > 4 * low)
    return { ...plain, log, range: [Math.max(low, 1e-9 * high) / 1.15, high * 1.15] };
  return { ...plain, range: roundRange(low <= high ? [low, high] : [0, 0]) };
}

/** Data, and each model's prediction; faintly, where a fit started and how it came closer. */
export function signalChart(setting: Setting, group: readonly number[], theme: Theme): ChartSpec | string {
  const { subject, curves } = setting;
  const leading = leadingCurve(setting);
  const lines = group.flatMap((number) =>
    curves.flatMap((curve): Line[] => {
      const trace = traceOf(setting, curve, number);
      if (!trace) return [];
      const style = styleIn(setting, group, number, curve, theme);
      const name = nameIn(setting, group, number, curve);
      const { data, approaches = [] } = trace;
      const period = wavePeriod(subject.experiments[number], trace);
      const alone = group.length === 1 && !curve.pinned;
      const faint = (opacity: number) => ({ ...style, dash: [], width: 1.2, opacity });
      const before = (alone && curve === leading ? approaches : []).map((y, step): Line => ({
        name: step === 0 ? 'Start of the fit' : `Step ${step}`,
        x: data?.used.map((i) => data.x[i]) ?? [],
        y,
        offAxis: true,
        backdrop: step > 0,
        style: step === 0 ? { ...faint(0.7), dash: [1, 1.4] } : faint(0.22),
      }));
      const swept =
        alone && !period && (subject.view.charts?.includes('race') ?? true)
          ? iterateLines(trace, name, faint(0.45))
          : [];
      return [
        ...before,
        ...swept,
        ...(curve === leading
          ? dataLines(
              trace,
              group.length > 1 ? style.color : INK[theme].soft,
              group.length > 1 ? name : undefined,
            )
          : []),
        ...(period ? waveLines(trace, period, name, style) : [{ name, x: trace.x, y: trace.values, style }]),
      ];
    }),
  );
  if (lines.length === 0) return 'Solving…';
  const x = experimentAxis(subject, group);
  const { ceiling = Infinity } = quantityOf(subject.experiments[group[0]]);
  const inView = lines.flatMap(({ x: places, y, offAxis, scattered }) =>
    offAxis || typeof y === 'function' || typeof places === 'function'
      ? []
      : [
          Array.from(y).filter(
            (value, i) =>
              (scattered === true || value <= ceiling) && places[i] >= x.range[0] && places[i] <= x.range[1],
          ),
        ],
  );
  return {
    x,
    panels: [valueAxis(setting, group, inView)],
    lines,
    bands: excludedBands(subject, group),
    legend: true,
  };
}

/** Noise scatters evenly about zero. A trend means that the model, or an input that is held fixed, is off. */
export function residualChart(setting: Setting, group: readonly number[], theme: Theme): ChartSpec | string {
  const { subject, curves } = setting;
  const lines = group.flatMap((number) =>
    curves.flatMap((curve): Line[] => {
      const data = curve.pinned ? undefined : traceOf(setting, curve, number)?.data;
      const style = styleIn(setting, group, number, curve, theme);
      return data
        ? [
            {
              name: nameIn(setting, group, number, curve),
              x: data.used.map((i) => data.x[i]),
              y: data.residuals,
              scattered: true,
              style,
            },
          ]
        : [];
    }),
  );
  if (lines.length === 0) return 'These experiments have no data.';
  const { relative, dimension } = quantityOf(subject.experiments[group[0]]);
  const most = Math.max(...jointExtent(lines.map(({ y }) => y as number[])).map(Math.abs), 1e-9);
  return {
    x: experimentAxis(subject, group),
    panels: [
      { title: 'Data less model', ...(relative ? PERCENT : { dimension }), range: roundRange([-most, most]) },
    ],
    lines,
    bands: excludedBands(subject, group),
  };
}
