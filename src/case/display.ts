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

/** A value with its error, both rounded to the error's second digit: 142.3 ± 4.1 W/(m K). */
export function formatUncertain(value: number, error: number, of: Dimension): string {
  const unit = readableUnit(Math.max(Math.abs(value), error), of);
  const [amount, spread] = [value / unit.size, error / unit.size];
  const decimals = 1 - Math.floor(Math.log10(Math.max(spread, 1e-6 * Math.abs(amount))));
  const decade = Math.floor(Math.log10(Math.max(Math.abs(amount), spread)));
  const shift = decade >= 6 || decade < -3 ? decade : 0;
  const [first, second] = [amount, spread].map((part) =>
    ((Math.round(part * 10 ** decimals) * 10 ** -decimals) / 10 ** shift || 0).toFixed(
      Math.min(20, Math.max(0, decimals + shift) || 0),
    ),
  );
  return `${shift ? `(${first} ± ${second})e${shift}` : `${first} ± ${second}`}${unit.symbol && ' '}${unit.symbol}`;
}
