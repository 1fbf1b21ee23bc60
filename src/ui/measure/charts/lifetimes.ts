import { DIMENSIONS } from '../../../case/units';
import { clamp, jointExtent } from '../../../numerics/arrays';
import type { Reconstruction } from '../../../physics/measure/reconstruction/result';
import { INK, lineStyle } from '../../charts/palette';
import type { ChartSpec, Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import type { Setting } from './setting';

const LINES = [1, 2, 5, 3, 4, 6];
/** Ticks that each carry a unit would collide on a phone. */
const IN_TERAHERTZ = { ...DIMENSIONS.frequency, shown: ['THz'] };
const WAITING = 'The spectral Boltzmann model’s reconstruction shows here.';

export const reconstructionsIn = ({ curves }: Setting) =>
  curves.flatMap((curve) => (curve.scene.run.lifetimes ? { curve, found: curve.scene.run.lifetimes } : []));

/** The one whose start, truth and error bands are drawn; the others get a line each. */
function split(setting: Setting): { leading?: Reconstruction; others: ReturnType<typeof reconstructionsIn> } {
  const all = reconstructionsIn(setting);
  const first = all.find(({ curve }) => !curve.pinned);
  return { leading: first?.found, others: all.filter((one) => one !== first) };
}

const band = (
  name: string,
  x: readonly number[],
  edge: (i: number, sign: number) => number,
  color: string,
): Line => ({
  name: `${name}, one standard deviation`,
  x: [...x, ...x.toReversed()],
  y: [...x.map((_, i) => edge(i, 1)), ...x.map((_, i) => edge(i, -1)).toReversed()],
  style: { color, dash: [], width: 0 },
  enclosed: true,
  backdrop: true,
  offAxis: true,
});

const startStyle = (theme: Theme) => ({ color: INK[theme].soft, dash: [1, 1.4], width: 1.5 });
const truthStyle = (theme: Theme) => ({ color: INK[theme].text, dash: [2.5, 2], width: 1.5 });
const colorOf = (rank: number, theme: Theme) => lineStyle(LINES[rank % LINES.length], theme).color;
const otherStyle = (rank: number, theme: Theme) => ({
  color: colorOf(rank, theme),
  dash: [6, 1.5],
  width: 1.5,
  opacity: 0.7,
});

export function lifetimesChart(setting: Setting, theme: Theme): ChartSpec | string {
  const { leading, others } = split(setting);
  if (!leading) return WAITING;
  const { branches } = leading;
  const lines: Line[] = [
    ...branches.flatMap(({ name, frequencies, recovered, logErrors }, rank) =>
      logErrors
        ? band(
            name,
            frequencies,
            (i, sign) => recovered[i] * Math.exp(sign * logErrors[i]),
            colorOf(rank, theme),
          )
        : [],
    ),
    ...others.flatMap(({ curve, found }) =>
      found.branches.map(({ name, frequencies, recovered }, rank) => ({
        name: `${name}, ${curve.name}`,
        x: frequencies,
        y: recovered,
        style: otherStyle(rank, theme),
      })),
    ),
    ...branches.map(({ name, frequencies, recovered }, rank) => ({
      name: branches.length > 1 ? `${name}, recovered` : 'Recovered',
      x: frequencies,
      y: recovered,
      style: { color: colorOf(rank, theme), dash: [] },
    })),
    ...branches.flatMap(({ name, truths }, rank) =>
      truths.map(({ frequencies, lifetimes }) => ({
        name: branches.length > 1 ? `${name}, true` : 'True',
        x: frequencies,
        y: lifetimes,
        style: { ...truthStyle(theme), ...(branches.length > 1 && { color: colorOf(rank, theme) }) },
      })),
    ),
    ...branches.map(({ frequencies, start }) => ({
      name: 'Start',
      x: frequencies,
      y: start,
      style: startStyle(theme),
    })),
  ];
  // A continuum reaches down to frequencies that neither hold nor carry heat.
  const [lowest, highest] = jointExtent(branches.map(({ frequencies }) => frequencies));
  const from = Math.max(lowest, highest / 200);
  const inView = (x: ArrayLike<number>, y: ArrayLike<number>) => Array.from(y).filter((_, i) => x[i] >= from);
  const [low, high] = jointExtent(
    lines.flatMap(({ x, y, offAxis }) =>
      offAxis || typeof x === 'function' || typeof y === 'function' ? [] : [inView(x, y)],
    ),
  );
  return {
    x: {
      title: 'Frequency',
      dimension: IN_TERAHERTZ,
      log: true,
      range: [from / 1.08, highest * 1.08],
    },
    panels: [
      {
        title: 'Lifetime',
        dimension: DIMENSIONS.time,
        log: true,
        range: [10 ** Math.floor(Math.log10(low)), 10 ** Math.ceil(Math.log10(high * 1.1))],
      },
    ],
    lines,
    legend: true,
  };
}

export function cumulativeChart(setting: Setting, theme: Theme): ChartSpec | string {
  const { leading, others } = split(setting);
  if (!leading) return WAITING;
  const { lengths: x, start, recovered, errors, truth } = leading.cumulative;
  const color = colorOf(0, theme);
  return {
    x: { title: 'Mean free path', dimension: DIMENSIONS.length, log: true, range: [x[0], x[x.length - 1]] },
    panels: [{ title: 'Cumulative share', dimension: DIMENSIONS.number, range: [0, 1.03] }],
    lines: [
      ...(errors
        ? [band('Recovered', x, (i, sign) => clamp(recovered[i] + sign * errors[i], 0, 1), color)]
        : []),
      ...others.map(({ curve, found: { cumulative } }, rank) => ({
        name: curve.name,
        x: cumulative.lengths,
        y: cumulative.recovered,
        style: otherStyle(rank + 1, theme),
      })),
      { name: 'Recovered', x, y: recovered, style: { color, dash: [] } },
      ...(truth ? [{ name: 'True', x, y: truth, style: truthStyle(theme) }] : []),
      { name: 'Start', x, y: start, style: startStyle(theme) },
    ],
    legend: true,
  };
}
