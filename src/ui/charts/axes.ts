import { formatNumber, formatQuantity, readableUnit, type ShownUnit } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { mix } from '../../numerics/arrays';
import type { Axis } from './spec';

/** 1, 2 or 5 times a power of ten, and not much less than the step wanted. */
export function roundStep(wanted: number): number {
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return decade * ([1, 2, 5].find((multiple) => wanted <= 1.3 * multiple * decade) ?? 10);
}

/** Widens a range to round ends with a margin. Small changes then leave it alone, so axes hold still under a slider. */
export function roundRange([low, high]: readonly [number, number]): [number, number] {
  const span = high - low;
  if (!(span > 1e-11 * Math.abs(high))) return [low - 1, high + 1];
  const step = roundStep(span / 5);
  const from = Math.floor(low / step + 0.1) * step;
  const to = Math.ceil(high / step - 0.1) * step;
  const margin = 0.04 * (to - from);
  return [from - margin, to + margin];
}

export const unitOf = ({ unit, range, dimension }: Axis): ShownUnit =>
  unit ?? readableUnit(Math.max(Math.abs(range[0]), Math.abs(range[1])) / 1.5, dimension);

/** On a logarithmic axis of time or length, each tick carries its own unit: 1 ps, 1 ns, 1 µs. */
export const ticksCarryUnits = ({ log, dimension }: Axis): boolean =>
  log === true && dimension.shown.length > 1;

export function titleWithUnit(axis: Axis): string {
  const { symbol } = unitOf(axis);
  return symbol ? `${axis.title} (${symbol})` : axis.title;
}

/** Ticks at the decades, thinned to `most`, in SI. */
export function logTicks(axis: Axis, most: number): { values: number[]; texts: string[] } {
  // Decades are those of the unit on show, which need not be a power of ten in SI.
  const base = ticksCarryUnits(axis) ? 1 : unitOf(axis).size;
  const [low, high] = axis.range.map((end) => Math.log10(end / base));
  const stride = [1, 2, 3, 6].find((decades) => (high - low) / decades <= most) ?? 9;
  const multiples = high - low < 2.1 && 3 * (high - low) <= most + 1 ? [1, 2, 5] : [1];
  const values: number[] = [];
  for (let decade = Math.floor(low / stride) * stride; decade <= high + 1e-9; decade += stride) {
    values.push(
      ...multiples
        .map((multiple) => multiple * 10 ** decade)
        .filter((value) => Math.log10(value) >= low - 1e-9 && Math.log10(value) <= high + 1e-9),
    );
  }
  const text = (value: number) => {
    if (axis.dimension === DIMENSIONS.time && value >= 10) return `${formatNumber(value)} s`;
    return ticksCarryUnits(axis)
      ? formatQuantity(value, axis.dimension)
      : formatNumber(value / unitOf(axis).size);
  };
  const inSi = values.map((value) => value * base);
  return { values: inSi, texts: inSi.map(text) };
}

/** The value that lies a share of the way along an axis. */
export const valueAlong = (
  { range: [low, high], log }: Pick<Axis, 'range' | 'log'>,
  share: number,
): number => (log ? low * (high / low) ** share : mix(low, high, share));

export const shareAlong = (
  { range: [low, high], log }: Pick<Axis, 'range' | 'log'>,
  value: number,
): number =>
  log ? Math.log(Math.max(value, low) / low) / Math.log(high / low) : (value - low) / (high - low);

export const decades = ([low, high]: readonly [number, number]): [number, number] => [
  10 ** Math.floor(Math.log10(low)),
  10 ** Math.ceil(Math.log10(high * 1.001)),
];
