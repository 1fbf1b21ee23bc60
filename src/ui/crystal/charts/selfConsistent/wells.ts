import { DIMENSIONS } from '../../../../case/units';
import { extent, interpolate, jointExtent } from '../../../../numerics/arrays';
import type { WellAnswer } from '../../../../physics/crystal/selfConsistent/results';
import { roundRange } from '../../../charts/axes';
import { INK, type LineStyle } from '../../../charts/palette';
import type { Axis, ChartSpec, Line } from '../../../charts/spec';
import { styleOf } from '../../../models/curves';
import type { Theme } from '../../../state/theme';
import { fromZero, having, WAITING, type Setting } from '../setting';
import { faint, nameIn, sideStyle, ys } from './parts';

const plain = (title: string, range: Axis['range']): Axis => ({ title, dimension: DIMENSIONS.number, range });

/** The chart ends where every density has fallen to this share of its peak. */
const TAIL = 2e-3;

/** The potential with each answer's free energy as a level, above their densities. */
export function wellChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'well');
  const last = all.at(-1);
  if (!last) return WAITING;
  const { places, potential, harmonic, exact } = last.part;
  const answers: [string, number[], WellAnswer | undefined, LineStyle][] = [
    ['Harmonic', places, harmonic, { ...sideStyle(last.curve, theme, 'harmonic'), dash: [3, 2] }],
    ...all.map(({ curve, part }): (typeof answers)[number] => [
      nameIn(all, curve, 'Variational'),
      part.places,
      part.variational,
      styleOf(curve, theme),
    ]),
    ['Exact', places, exact, { ...sideStyle(last.curve, theme, 'exact'), dash: [] }],
  ];
  const known = answers.flatMap(([name, x, answer, style]) => (answer ? { name, x, style, ...answer } : []));
  const range = roundRange(
    jointExtent(known.map(({ x, density }) => x.filter((_, i) => density[i] > TAIL * Math.max(...density)))),
  );
  const [low, high] = extent([extent(potential)[0], 0, ...known.map(({ freeEnergy }) => freeEnergy)]);
  const lines: Line[] = [
    {
      name: 'Potential',
      x: places,
      y: potential.map((value) => (value < 2.5 * high - 1.5 * low ? value : NaN)),
      style: faint(theme),
    },
    ...known.flatMap(({ name, x, style, freeEnergy, density }): Line[] => [
      { name: `${name} free energy`, x: range, y: [freeEnergy, freeEnergy], style, unlisted: true },
      { name, panel: 1, x, y: density, style },
    ]),
  ];
  return {
    x: plain('Position', range),
    panels: [
      plain('Energy', roundRange([low, high + 0.3 * (high - low)])),
      plain('Density', fromZero(ys(lines, 1))),
    ],
    lines,
    legend: true,
  };
}

export function landscapeChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'landscape');
  const last = all.at(-1);
  if (!last) return WAITING;
  const { places, potential } = last.part;
  const order = last.curve.scene.run.scalars.reducedOrder ?? 0;
  const lines: Line[] = [
    { name: 'Energy at rest', x: places, y: potential, style: faint(theme) },
    ...all.map(({ curve, part }) => ({
      name: nameIn(all, curve, 'Free energy'),
      panel: 1,
      x: part.places,
      y: part.freeEnergy,
      style: { width: 2.5, ...styleOf(curve, theme) },
    })),
    {
      name: 'The centroid',
      panel: 1,
      x: [order],
      y: [interpolate(places, last.part.freeEnergy, order)],
      dots: true,
      dotSize: 12,
      backdrop: true,
      style: { color: INK[theme].text, dash: [] },
    },
  ];
  // Near a transition the free energy's wells are shallow, so its axis is fitted to the part between them.
  const heightOf = (values: readonly number[], margin: number): Axis['range'] => {
    const skipped = Math.round(margin * values.length);
    const top = 1.15 * extent(values.slice(skipped, values.length - skipped))[1];
    return [-0.08 * top, top];
  };
  return {
    x: plain(setting.subject.toy?.kind === 'ring' ? 'Distortion' : 'Centroid', extent(places)),
    panels: [
      plain('Energy', heightOf(potential, 0.04)),
      plain('Free energy', heightOf(last.part.freeEnergy, 0.21)),
    ],
    lines,
    legend: true,
  };
}
