import { DIMENSIONS, type Dimension } from '../../../../case/units';
import { jointExtent } from '../../../../numerics/arrays';
import { isFinal } from '../../../../physics/accuracy';
import { roundRange } from '../../../charts/axes';
import { INK, lineStyle, type LineStyle } from '../../../charts/palette';
import type { Axis, Line } from '../../../charts/spec';
import { styleOf } from '../../../models/curves';
import type { Theme } from '../../../state/theme';
import { WAITING, type Curve, type Setting } from '../setting';

export const ys = (lines: readonly Line[], panel = 0): number[][] =>
  lines.filter((line) => (line.panel ?? 0) === panel && !line.offAxis).map(({ y }) => y as number[]);

/** Round ends about some values, in units in which those may be tiny. */
export function rangeOf(values: readonly ArrayLike<number>[]): [number, number] {
  const [low, high] = jointExtent(values);
  const slack = 1e-3 * Math.abs(high);
  return roundRange(high - low > 1e-9 * Math.abs(high) ? [low, high] : [low - slack, high + slack]);
}

/** A teaching model's quantities are plain numbers. */
export const axisOf = (
  { subject }: Setting,
  title: string,
  dimension: Dimension,
  range: Axis['range'],
  unit?: Axis['unit'],
): Axis => (subject.toy ? { title, dimension: DIMENSIONS.number, range } : { title, dimension, range, unit });

export const TERAHERTZ_UNIT = { symbol: 'THz', size: 1e12 };

export const faint = (theme: Theme): LineStyle => ({ color: INK[theme].soft, dash: [], width: 1.6 });

/** Places in the palette for the other things that one model shows. */
export const HUES = { hessian: 3, bubble: 4, heating: 1, cooling: 2, harmonic: 1, exact: 2 };

/** One of a model's several lines. Further models are told apart by their dashes. */
export function sideStyle(curve: Curve, theme: Theme, hue: keyof typeof HUES): LineStyle {
  const { color, dash } = lineStyle(HUES[hue], theme);
  const own = styleOf(curve, theme);
  return { ...own, color, dash: curve.pinned || curve.repeat > 0 ? own.dash : dash };
}

/** With several models on a chart, each line says whose it is. */
export const nameIn = (all: readonly unknown[], curve: Curve, name: string): string =>
  all.length > 1 ? `${name}: ${curve.name}` : name;

/** What stands in place of a chart that no run has filled. */
export const missing = ({ curves }: Setting): string =>
  curves.some(({ model, scene }) => model.kind === 'self-consistent' && isFinal(scene.run))
    ? 'This crystal has nothing to show here.'
    : WAITING;
