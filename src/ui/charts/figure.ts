import type { Data, Layout } from 'plotly.js';
import { bracket, mix } from '../../numerics/arrays';
import type { Theme } from '../state/theme';
import { logTicks, shareAlong, ticksCarryUnits, titleWithUnit, unitOf, valueAlong } from './axes';
import { HEAT_SCALE, INK, MARKERS, SIGNED_SCALE } from './palette';
import { asText } from './plotly';
import { pointsAt, type Axis, type ChartSpec, type Line } from './spec';

export interface Look {
  theme: Theme;
  /** 1 on a desk; more for a projector or an exported picture. */
  zoom: number;
  width: number;
  height: number;
}

/**
 * From SI to the numbers that Plotly is given, and back. Plotly draws a map quickly only on linear axes, so a map's
 * logarithmic axis is a linear one of logarithms.
 */
export function plotScale(spec: ChartSpec, axis: Axis) {
  const { size } = unitOf(axis);
  return axis.log && spec.map
    ? {
        to: (value: number) => Math.log10(Math.max(value, axis.range[0])),
        from: (value: number) => 10 ** value,
      }
    : { to: (value: number) => value / size, from: (value: number) => value * size };
}

export const axisName = (panel = 0): string => (panel === 0 ? 'y' : `y${panel + 1}`);
export const layoutName = (panel = 0): string => axisName(panel).replace('y', 'yaxis');

export function plotted(spec: ChartSpec, line: Line, time: number): { x: Float64Array; y: Float64Array } {
  const convert = (axis: Axis, values: ArrayLike<number>) => {
    const { to } = plotScale(spec, axis);
    const converted = new Float64Array(values);
    for (let i = 0; i < converted.length; i++) converted[i] = to(converted[i]);
    return converted;
  };
  const { x, y } = pointsAt(line, time);
  return { x: convert(spec.x, x), y: convert(spec.panels[line.panel ?? 0], y) };
}

function axisLayout(
  spec: ChartSpec,
  axis: Axis,
  { theme, zoom }: Look,
  pixels: number,
  vertical: boolean,
): object {
  const ink = INK[theme];
  const { to } = plotScale(spec, axis);
  const trueLog = axis.log && !spec.map;
  const range = axis.range.map((end) => (trueLog ? Math.log10(to(end)) : to(end)));
  const room = Math.max(3, Math.floor(pixels / zoom / (vertical ? 26 : 62)));
  const ticks = axis.ticks ?? (axis.log ? logTicks(axis, room) : undefined);
  return {
    type: trueLog ? 'log' : 'linear',
    range: axis.reversed ? range.toReversed() : range,
    uirevision: range.join(),
    title: {
      text: asText(ticksCarryUnits(axis) ? axis.title : titleWithUnit(axis)),
      standoff: 6 * zoom,
      font: { size: 12.5 * zoom, color: ink.text },
    },
    ...(ticks
      ? { tickvals: ticks.values.map(to), ticktext: ticks.texts.map(asText) }
      : { nticks: Math.min(room, 8) + 1 }),
    // Plotly would otherwise measure every label, which is a third of a redraw.
    tickangle: 0,
    ticklabeloverflow: 'allow',
    exponentformat: 'e',
    minexponent: 5,
    hoverformat: '.6~g',
    gridcolor: axis.ticks ? ink.axis : ink.grid,
    showgrid: axis.ticks !== undefined || (vertical && !spec.map),
    zeroline: vertical && !spec.map,
    zerolinecolor: ink.axis,
    showline: true,
    linecolor: ink.axis,
    ticks: 'outside',
    ticklen: 4,
    tickcolor: ink.axis,
  };
}

function decorations(spec: ChartSpec, { theme, zoom }: Look, plotWidth: number) {
  const ink = INK[theme];
  const { to } = plotScale(spec, spec.x);
  const [low, high] = spec.x.range;
  const inside = (x: number) => Math.min(high, Math.max(low, x));
  const share = (x: number) => shareAlong(spec.x, inside(x));
  // Annotations, unlike shapes, are placed on a logarithmic axis by their logarithm.
  const labelAt = (x: number) => (spec.x.log && !spec.map ? Math.log10(to(x)) : to(x));
  const tall = { xref: 'x', yref: 'paper', y0: 0, y1: 1 };
  const bands = (spec.bands ?? []).map((band) => ({
    ...band,
    pixels: (share(band.to) - share(band.from)) * plotWidth,
  }));
  const shaded = bands
    .filter((band, i) => i % 2 === 1 && band.pixels > 0)
    .slice(0, bands.length > 80 ? 0 : undefined);
  const marks = (spec.marks ?? []).filter(({ x }) => x <= high * (1 + 1e-9));
  const down = plotScale(spec, spec.panels[0]).to;
  const text = {
    xref: 'x',
    yref: 'paper',
    y: 1,
    showarrow: false,
    font: { size: 11.5 * zoom, color: ink.soft },
  };
  return {
    shapes: [
      ...shaded.map((band) => ({
        ...tall,
        type: 'rect',
        x0: to(inside(band.from)),
        x1: to(inside(band.to)),
        fillcolor: ink.band,
        line: { width: 0 },
        layer: 'below',
      })),
      ...marks.map(({ x }) => ({
        ...tall,
        type: 'line',
        x0: to(inside(x)),
        x1: to(inside(x)),
        line: { width: 1, color: ink.axis, dash: 'dot' },
        layer: 'below',
      })),
      ...(spec.map && spec.map.divisions.length <= 24 ? spec.map.divisions : []).map((y) => ({
        type: 'line',
        xref: 'paper',
        x0: 0,
        x1: 1,
        y0: down(y),
        y1: down(y),
        line: { width: 1, color: 'rgba(255,255,255,0.55)', dash: 'dot' },
      })),
    ],
    annotations: [
      ...bands
        .filter(({ label, pixels }) => pixels > (8 * label.length + 16) * zoom)
        .map((band) => {
          const middle = (share(band.from) + share(band.to)) / 2;
          const clear = (4 * band.label.length + 8) * zoom;
          const inTheWay = marks
            .map(({ x }) => (share(x) - middle) * plotWidth)
            .find((gap) => Math.abs(gap) < clear);
          return {
            ...text,
            x: labelAt(valueAlong(spec.x, middle)),
            xshift: inTheWay === undefined ? 0 : inTheWay - (inTheWay > 0 ? clear : -clear),
            yanchor: 'bottom',
            text: asText(band.label),
          };
        }),
      ...marks.map(({ x, label }) => ({
        ...text,
        x: labelAt(inside(x)),
        yanchor: 'bottom',
        yshift: -3,
        text: asText(label),
      })),
    ],
  };
}

/** About how many characters a tick has: 300.0002 takes more room than 300. */
function tickLength(axis: Axis): number {
  const [low, high] = axis.range.map((end) => end / unitOf(axis).size);
  const decimals = Math.max(0, Math.ceil(-Math.log10((high - low) / 6)));
  return axis.log
    ? 6
    : Math.min(
        12,
        Math.max(Math.abs(low), Math.abs(high)).toFixed(Math.min(decimals || 0, 12)).length +
          (low < 0 ? 1 : 0),
      );
}

export const marginOf = (spec: ChartSpec, zoom: number) => ({
  l: (27 + 7 * Math.max(spec.aspect ? 3 : 5, ...spec.panels.map(tickLength))) * zoom,
  r: (spec.map ? 76 : ticksCarryUnits(spec.x) ? 28 : 20) * zoom,
  t: (spec.bands ? 20 : 10) * zoom,
  b: 42 * zoom,
});

/** Widens margins until what is left between them has the chart's aspect, if it has one. */
export function fitted(
  { aspect }: ChartSpec,
  margin: ReturnType<typeof marginOf>,
  width: number,
  height: number,
) {
  if (!aspect) return margin;
  const [across, up] = [width - margin.l - margin.r, height - margin.t - margin.b];
  const [spareX, spareY] = [across - up / aspect, up - across * aspect].map(
    (spare) => Math.max(0, spare) / 2,
  );
  return { l: margin.l + spareX, r: margin.r + spareX, t: margin.t + spareY, b: margin.b + spareY };
}

const PANEL_GAP = 0.09;

/** A panel's bottom and top, as shares of the plot's height. */
export function panelDomain({ panels }: ChartSpec, panel: number): [number, number] {
  const share = (1 - PANEL_GAP * (panels.length - 1)) / panels.length;
  const top = 1 - panel * (share + PANEL_GAP);
  return [Math.max(0, top - share), top];
}

export function figureLayout(spec: ChartSpec, look: Look): Partial<Layout> {
  const { theme, zoom, width, height } = look;
  const ink = INK[theme];
  const margin = fitted(spec, marginOf(spec, zoom), width, height);
  const plotWidth = width - margin.l - margin.r;
  const count = spec.panels.length;
  const panels = spec.panels.map((axis, i) => {
    const domain = panelDomain(spec, i);
    return [
      layoutName(i),
      {
        ...axisLayout(spec, axis, look, (domain[1] - domain[0]) * (height - margin.t - margin.b), true),
        domain,
      },
    ] as const;
  });
  return {
    width,
    height,
    margin: { ...margin, autoexpand: false },
    paper_bgcolor: 'rgba(0,0,0,0)',
    plot_bgcolor: 'rgba(0,0,0,0)',
    font: { family: '"Inter Variable", Inter, system-ui, sans-serif', size: 12 * zoom, color: ink.soft },
    showlegend: false,
    hovermode: 'closest',
    // Dragging a chart on a touch screen must scroll the page.
    dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom',
    hoverlabel: { bgcolor: ink.paper, bordercolor: ink.axis, font: { color: ink.text } },
    xaxis: { ...axisLayout(spec, spec.x, look, plotWidth, false), anchor: axisName(count - 1) },
    ...Object.fromEntries(panels),
    ...decorations(spec, look, plotWidth),
  } as Partial<Layout>;
}

function lineTrace(spec: ChartSpec, line: Line, index: number, time: number, zoom: number): object {
  const { color, dash, width = 2.25, opacity = 1 } = line.style;
  const [across, up] = [spec.x, spec.panels[line.panel ?? 0]].map((axis) => unitOf(axis).symbol);
  return {
    type: 'scatter',
    mode: line.scattered ? 'markers' : line.dots ? 'lines+markers' : 'lines',
    ...((line.dots ?? line.scattered) && {
      marker: { color, size: (line.dotSize ?? (line.scattered ? 4.5 : 7)) * zoom },
    }),
    uid: `line${index}`,
    name: asText(line.name),
    legendgroup: asText(line.name),
    showlegend:
      !line.backdrop && !line.unlisted && spec.lines.findIndex(({ name }) => name === line.name) === index,
    ...plotted(spec, line, time),
    yaxis: axisName(line.panel),
    opacity,
    line: {
      color,
      width: width * zoom,
      dash: dash.map((length) => `${length * 2.25 * zoom}px`).join() || 'solid',
    },
    ...(line.filled && { fill: 'tozeroy', fillcolor: `${color}38` }),
    ...(line.enclosed && { fill: 'toself', fillcolor: `${color}38` }),
    ...(line.backdrop || spec.map
      ? { hoverinfo: 'skip' }
      : { hovertemplate: `${asText(line.name)}<br>%{y} ${up} at %{x} ${across}<extra></extra>` }),
  };
}

/** A few markers along a line, staggered from line to line. */
function markerTrace(
  spec: ChartSpec,
  line: Line,
  index: number,
  time: number,
  { zoom, theme }: Look,
): object {
  const { x: places, y: values } = pointsAt(line, time);
  const x = [0, 1, 2].map((n) => valueAlong(spec.x, (n + 0.2 + 0.7 * ((index * 0.382) % 1)) / 3));
  const y = x
    .map((at) => bracket(places, at))
    .map(({ below, above, share }) => mix(values[below], values[above], share));
  return {
    type: 'scatter',
    mode: 'markers',
    showlegend: false,
    hoverinfo: 'skip',
    ...plotted(spec, { ...line, x, y }, time),
    yaxis: axisName(line.panel),
    opacity: line.style.opacity,
    marker: {
      symbol: MARKERS[line.marker ?? 0].symbol,
      size: 8.5 * zoom,
      color: line.style.color,
      line: { width: 1, color: INK[theme].paper },
    },
  };
}

function mapTrace(
  spec: ChartSpec,
  map: NonNullable<ChartSpec['map']>,
  { zoom, theme }: Look,
  time: number,
): object {
  const { scale, values } = map.sample(time);
  const spread = (axis: Axis, count: number) => {
    const [from, to] = axis.range.map(plotScale(spec, axis).to);
    return [from + (to - from) / count / 2, (to - from) / count];
  };
  const [x0, dx] = spread(spec.x, values[0].length);
  const [y0, dy] = spread(spec.panels[0], values.length);
  const { size, symbol } = unitOf(scale);
  return {
    type: 'heatmap',
    z: values.map((row) => row.map((value) => value / size)),
    x0,
    dx,
    y0,
    dy,
    zmin: scale.range[0] / size,
    zmax: scale.range[1] / size,
    zsmooth: 'fast',
    hoverongaps: false,
    colorscale: (scale.signed ? SIGNED_SCALE : HEAT_SCALE).map(([share, rgb]) => [
      share,
      `rgb(${rgb.join()})`,
    ]),
    colorbar: {
      thickness: 10 * zoom,
      outlinewidth: 0,
      xpad: 4,
      ypad: 0,
      nticks: 6,
      title: {
        text: asText(titleWithUnit(scale)),
        side: 'right',
        font: { size: 12 * zoom, color: INK[theme].text },
      },
    },
    hovertemplate: `%{z:.5~g} ${symbol}<extra></extra>`,
  };
}

export const figureData = (spec: ChartSpec, look: Look, time: number): Data[] =>
  [
    ...(spec.map ? [mapTrace(spec, spec.map, look, time)] : []),
    ...spec.lines.map((line, i) => lineTrace(spec, line, i, time, look.zoom)),
    ...spec.lines.flatMap((line, i) =>
      line.marker === undefined ? [] : [markerTrace(spec, line, i, time, look)],
    ),
  ] as Data[];
