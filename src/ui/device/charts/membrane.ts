import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { extent, jointExtent } from '../../../numerics/arrays';
import type { Suppression } from '../../../physics/device/method';
import { decades, roundRange } from '../../charts/axes';
import { INK, rampStyle } from '../../charts/palette';
import { freePathAxis } from '../../charts/quantities';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import { styleOf } from '../../models/curves';
import type { Theme } from '../../state/theme';
import type { Curve, Setting } from './setting';

const NONE = 'The porous membrane model shows this.';

const withSuppression = ({ curves }: Setting): { curve: Curve; suppression: Suppression }[] =>
  curves.flatMap((curve) =>
    curve.scene.run.suppression ? { curve, suppression: curve.scene.run.suppression } : [],
  );

const suppressionAxis = (lines: readonly Line[]): Axis => ({
  title: 'Over its bulk value',
  dimension: DIMENSIONS.number,
  range: roundRange(jointExtent([[0, 0.5], ...lines.map(({ y }) => y as number[])])),
});

export function suppressionChart(setting: Setting, theme: Theme): ChartSpec | string {
  const lines = withSuppression(setting).map(({ curve, suppression: { paths, byPath } }): Line => ({
    name: curve.name,
    x: paths,
    y: byPath,
    style: styleOf(curve, theme),
    dots: paths.length < 13,
  }));
  if (lines.length === 0) return NONE;
  return {
    x: freePathAxis(decades(jointExtent(lines.map(({ x }) => x as number[])))),
    panels: [suppressionAxis(lines)],
    lines,
    legend: true,
  };
}

/** Of the last model that has it, one line for each of a few free paths. */
export function directionChart(setting: Setting, theme: Theme): ChartSpec | string {
  const { angles = [], byAngle = [] } = withSuppression(setting).at(-1)?.suppression ?? {};
  if (byAngle.length === 0) return NONE;
  const lines = byAngle.map(({ path, values }, rank): Line => ({
    name: formatQuantity(path, DIMENSIONS.length, 2),
    x: angles,
    y: values,
    style: rampStyle(rank, byAngle.length, theme),
  }));
  const quarter = Math.PI / 2;
  const [low, high] = extent(angles);
  return {
    x: {
      title: 'Direction, from x',
      dimension: DIMENSIONS.angle,
      range: [quarter * Math.floor(low / quarter), quarter * Math.ceil(high / quarter)],
    },
    panels: [suppressionAxis(lines)],
    lines,
    legend: true,
  };
}

/** Each mode's conductivity against its free path along the flow: in bulk, and in the membrane. */
export function sharesChart(setting: Setting, theme: Theme): ChartSpec | string {
  const found = withSuppression(setting)
    .map(({ curve, suppression }) => ({
      curve,
      shares: suppression.shares
        .filter(({ path, bulk }) => path !== 0 && bulk > 0)
        .toSorted((a, b) => Math.abs(a.path) - Math.abs(b.path)),
    }))
    .filter(({ shares }) => shares.length > 0);
  const last = found.at(-1);
  if (!last) return NONE;
  const line = (
    name: string,
    { shares }: typeof last,
    part: 'bulk' | 'effective',
    style: Line['style'],
  ): Line => ({
    name,
    x: shares.map(({ path }) => Math.abs(path)),
    y: shares.map((share) => share[part]),
    style,
    ...(shares.length > 60 ? { scattered: true } : { dots: true }),
  });
  const lines = [
    line('In bulk', last, 'bulk', { color: INK[theme].axis, dash: [1, 1.4], width: 1.6 }),
    ...found.map((own) => line(own.curve.name, own, 'effective', styleOf(own.curve, theme))),
  ];
  const [shortest, longest] = jointExtent(lines.map(({ x }) => x as number[]));
  return {
    x: {
      ...freePathAxis(decades([Math.max(shortest, 1e-6 * longest), longest])),
      title: 'Free path along the flow',
    },
    panels: [
      {
        title: 'Conductivity',
        dimension: DIMENSIONS.conductivity,
        range: roundRange(jointExtent([[0], ...lines.map(({ y }) => y as number[])])),
      },
    ],
    lines,
    legend: true,
  };
}
