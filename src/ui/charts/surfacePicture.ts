import { formatNumber } from '../../case/display';
import { clamp, countBelow, interpolate, jointExtent, sum } from '../../numerics/arrays';
import { logTicks, roundStep, shareAlong, ticksCarryUnits, titleWithUnit, unitOf } from './axes';
import type { Look } from './figure';
import { INK } from './palette';
import type { Axis, ChartSpec } from './spec';
import { surfaceFacets } from './surfaceFacets';
import { stroke, svg, trace, type Attributes, type Point } from './svg';

/** At most about `most` ticks, each with its share of the way along the axis. */
function ticksOf(axis: Axis, most: number): { share: number; text: string }[] {
  const { size } = unitOf(axis);
  const [low, high] = axis.range.map((end) => end / size);
  const step = roundStep((1.3 * (high - low)) / most);
  const first = Math.ceil(low / step - 1e-6);
  const even = Array.from(
    { length: Math.floor(high / step + 1e-6) - first + 1 },
    (_, i) => (first + i) * step,
  );
  const { values, texts } = axis.log
    ? logTicks(axis, most)
    : { values: even.map((value) => value * size), texts: even.map((value) => formatNumber(value, 9)) };
  return values.map((value, i) => ({ share: shareAlong(axis, value), text: texts[i] }));
}

/** The values' range, widened to whole ticks. */
function heightAxis(scale: Axis, [lowest, highest]: readonly number[], most: number): Axis {
  const { size } = unitOf(scale);
  const span = Math.max(highest - lowest, 1e-7 * Math.abs(highest)) || 1;
  const step = size * roundStep((1.3 * span) / size / most);
  const range = [
    Math.floor(lowest / step + 0.02) * step,
    Math.ceil((lowest + span) / step - 0.02) * step,
  ] as const;
  return { ...scale, range, unit: unitOf(scale) };
}

export interface SurfacePicture {
  /** For an SVG element of the look's size. */
  drawing: SVGElement;
  /** The path over the surface at one x. */
  cutAt(x: number): string;
}

/**
 * A map as a surface in parallel projection, painted from the back to the front. The panel's axis is turned so that its
 * higher end lies at the back, where it hides the least. u runs along x and v along the panel, from 0 at the back to 1.
 */
export function surfacePicture(
  { x, panels: [y] }: ChartSpec,
  map: NonNullable<ChartSpec['map']>,
  { theme, zoom, width, height }: Look,
): SurfacePicture {
  const ink = INK[theme];
  const { scale, values } = map.sample(0);
  const totals = values.map((row) => row.reduce((total, value) => total + (value - scale.range[0] || 0), 0));
  const turned = sum(totals.map((total, j) => total * (2 * j + 1 - totals.length))) > 0;
  const rows = turned ? values.toReversed() : values;
  const vOf = (share: number) => (turned ? 1 - share : share);
  // The outermost samples lie half a spacing inside the axes, and are drawn at their ends.
  const [us, vs] = [rows[0].length, rows.length].map((count) =>
    Array.from({ length: count }, (_, i) => (i === 0 ? 0 : i === count - 1 ? 1 : (i + 0.5) / count)),
  );

  const tall = height - 40 * zoom;
  const wall = 0.56 * tall;
  const levelCount = clamp(wall / zoom / 24, 2, 6);
  const z = heightAxis(scale, jointExtent(values), levelCount);
  const levels = ticksOf(z, levelCount * 1.3);
  const labelWidth = 7 * zoom * Math.max(...levels.map(({ text }) => text.length));
  const margins = labelWidth + (32 + 44) * zoom;
  const wide = Math.min(width - margins, 2.7 * tall);
  const left = (width - wide - margins) / 2 + labelWidth + 32 * zoom;
  const at = (u: number, v: number, up = 0): Point => [
    left + wide * (0.6 * u + 0.4 * (1 - v)),
    6 * zoom + wall * (1 - up) + (tall - wall) * (0.4 * u + 0.6 * v),
  ];
  const text = (words: string, [across, down]: Point, anchor: string, more: Attributes = {}) =>
    svg('text', { x: across, y: down, 'text-anchor': anchor, ...more }, [words]);
  const beside = ([across, down]: Point, right: number, lower: number): Point => [
    across + right * zoom,
    down + lower * zoom,
  ];
  const title = (axis: Axis, place: Point, degrees: number) =>
    text(ticksCarryUnits(axis) ? axis.title : titleWithUnit(axis), place, 'middle', {
      fill: ink.text,
      transform: `rotate(${degrees} ${place.join(' ')})`,
    });
  const slant = ([x0, y0]: Point, [x1, y1]: Point) => (180 / Math.PI) * Math.atan2(y1 - y0, x1 - x0);

  const xTicks = ticksOf(x, clamp((0.6 * wide) / zoom / 44, 2, 7)).map(({ share, text: words }) => ({
    u: share,
    words,
  }));
  const yTicks = ticksOf(y, clamp((0.4 * wide) / zoom / 38, 2, 6)).map(({ share, text: words }) => ({
    v: vOf(share),
    words,
  }));
  const grid = [
    ...xTicks.map(({ u }) => [at(u, 1), at(u, 0), at(u, 0, 1)]),
    ...yTicks.map(({ v }) => [at(1, v), at(0, v), at(0, v, 1)]),
    ...levels.map(({ share }) => [at(0, 1, share), at(0, 0, share), at(1, 0, share)]),
  ];
  const axes = [
    [at(0, 1, 1), at(0, 1), at(1, 1), at(1, 0), at(1, 0, 1)],
    ...xTicks.map(({ u }) => [at(u, 1), beside(at(u, 1), -4, 3)]),
    ...yTicks.map(({ v }) => [at(1, v), beside(at(1, v), 5, 2)]),
    ...levels.map(({ share }) => [at(0, 1, share), beside(at(0, 1, share), -4, 0)]),
  ];
  const labels = [
    ...xTicks.map(({ u, words }) => text(words, beside(at(u, 1), -9, 16), 'middle')),
    ...yTicks.map(({ v, words }) => text(words, beside(at(1, v), 8, 11), 'start')),
    ...levels.map(({ share, text: words }) => text(words, beside(at(0, 1, share), -7, 3), 'end')),
    title(x, beside(at(0.5, 1), -12, 35), slant(at(0, 1), at(1, 1))),
    title(y, beside(at(1, 0.5), y.log ? 40 : 26, y.log ? 36 : 32), slant(at(1, 1), at(1, 0))),
    title(z, beside(at(0, 1, 0.5), -labelWidth / zoom - 14, 0), -90),
  ];

  const nodes = rows.map((row, j) => us.map((u, i) => at(u, vs[j], shareAlong(z, row[i]))));
  const divisions = map.divisions.length <= 24 ? map.divisions.map((place) => vOf(shareAlong(y, place))) : [];
  const facets = surfaceFacets(
    nodes,
    rows,
    scale,
    divisions.map((v) => countBelow(vs, v)),
    zoom,
  );

  const box = [at(0, 1, 1), at(0, 0, 1), at(1, 0, 1), at(1, 0), at(1, 1), at(0, 1)];
  return {
    drawing: svg('g', {}, [
      svg('path', { d: `${trace(box)}Z`, fill: ink.band }),
      stroke(grid, ink.axis, { 'stroke-opacity': 0.45 }),
      svg('g', { 'stroke-width': 0.7 * zoom, 'stroke-linejoin': 'round' }, facets),
      stroke(axes, ink.axis),
      svg('g', { 'font-size': 12 * zoom, fill: ink.soft }, labels),
    ]),
    cutAt(place) {
      const u = clamp(shareAlong(x, place), 0, 1);
      const points = rows.map((row, j) => at(u, vs[j], shareAlong(z, interpolate(us, row, u))));
      return trace(points);
    },
  };
}
