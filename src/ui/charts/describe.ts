import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { extent, jointExtent } from '../../numerics/arrays';
import { unitOf, valueAlong } from './axes';
import { isLive, pointsAt, type Axis, type ChartSpec } from './spec';

const MOST_DESCRIBED = 12;

const said = (axis: Axis, value: number, digits: number): string =>
  formatQuantity(
    Math.abs(value) < 1e-9 * unitOf(axis).size && !axis.log ? 0 : value,
    axis.dimension,
    digits,
    axis.log ? undefined : unitOf(axis),
  );

/** A chart in words: what it shows, and where each curve starts, peaks and ends. */
export function describeChart(spec: ChartSpec, time: number): string {
  const { x, panels } = spec;
  if (spec.map) {
    const { scale, values } = spec.map.sample(time);
    const [low, high] = jointExtent(values);
    const row = Math.max(
      0,
      values.findIndex((candidate) => candidate.includes(high)),
    );
    const [across, down] = [
      valueAlong(x, (values[row].indexOf(high) + 0.5) / values[row].length),
      valueAlong(panels[0], (row + 0.5) / values.length),
    ];
    const axes = `${x.title.toLowerCase()} and ${panels[0].title.toLowerCase()}`;
    return `${scale.title} over ${axes} runs from ${said(scale, low, 4)} to ${said(scale, high, 4)}, and is highest near ${said(x, across, 2)} and ${said(panels[0], down, 2)}.`;
  }
  const curves = spec.lines
    .filter((line) => !line.backdrop)
    .slice(0, MOST_DESCRIBED)
    .flatMap((line) => {
      const points = pointsAt(line, time);
      const known = Array.from(points.y, (_, i) => i).filter((i) => Number.isFinite(points.y[i]));
      if (known.length === 0) return [];
      const axis = panels[line.panel ?? 0];
      const point = (i: number) => `${said(axis, points.y[i], 4)} at ${said(x, points.x[i], 3)}`;
      const [first, last] = [known[0], known[known.length - 1]];
      const [low, high] = extent(points.y);
      const turn = (word: string, value: number, isEnd: (i: number) => boolean) =>
        isEnd(first) || isEnd(last)
          ? ''
          : `, ${word} ${point(known.find((i) => points.y[i] === value) ?? first)},`;
      const near = (value: number) => (i: number) => Math.abs(points.y[i] - value) <= 0.01 * (high - low);
      const name = panels.length > 1 ? `${line.name}, ${axis.title.toLowerCase()}` : line.name;
      return `${name}: from ${point(first)}${turn('up to', high, near(high)) || turn('down to', low, near(low))} to ${point(last)}.`;
    });
  return [...(isLive(spec) ? [`At ${formatQuantity(time, DIMENSIONS.time)}.`] : []), ...curves].join(' ');
}
