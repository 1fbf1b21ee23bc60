import { unitSize, type Dimension } from './units';

export interface ShownUnit {
  symbol: string;
  /** In SI. */
  size: number;
}

const ladders = new WeakMap<Dimension, ShownUnit[]>();

/** The unit in which a value of this size reads best. */
export function readableUnit(value: number, of: Dimension): ShownUnit {
  const ladder = ladders.get(of) ?? of.shown.map((symbol) => ({ symbol, size: unitSize(symbol, of) }));
  ladders.set(of, ladder);
  return ladder.findLast(({ size }) => Math.abs(value) >= 0.9995 * size) ?? ladder[0];
}

/** Rounded to significant digits, with an exponent only where it is needed. */
export function formatNumber(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size === 0 || (size >= 1e-3 && size < 1e6)
    ? String(rounded)
    : rounded.toExponential().replace('e+', 'e');
}

export function formatQuantity(
  value: number,
  of: Dimension,
  digits = 3,
  unit = readableUnit(value, of),
): string {
  const gap = unit.symbol === '' || unit.symbol === '°' ? '' : ' ';
  return `${formatNumber(value / unit.size, digits)}${gap}${unit.symbol}`;
}

export const formatPercent = (share: number, digits = 3): string => `${formatNumber(100 * share, digits)} %`;
