export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Unlike Math.max(...values), these take lists of any length. */
export const largest = (values: readonly number[]): number =>
  values.reduce((a, b) => Math.max(a, b), -Infinity);
export const smallest = (values: readonly number[]): number =>
  values.reduce((a, b) => Math.min(a, b), Infinity);

/** The lowest and highest value, passing over NaN. With no value, the low is above the high. */
export function extent(values: ArrayLike<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export const jointExtent = (lists: readonly ArrayLike<number>[]): [number, number] =>
  extent(
    lists
      .map(extent)
      .filter(([low, high]) => low <= high)
      .flat(),
  );

/** Views of an array's rows, each `width` long. */
export const rowsOf = (values: Float64Array, width: number): Float64Array[] =>
  Array.from({ length: values.length / width }, (_, row) => values.subarray(row * width, (row + 1) * width));

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

/** 0, v₀, v₀ + v₁, …: one entry longer than the input. */
export function runningSums(values: readonly number[]): number[] {
  const sums = [0];
  values.forEach((value, i) => sums.push(sums[i] + value));
  return sums;
}

/** `intervals` + 1 evenly spaced numbers, with exact ends. */
export function linearSpace(from: number, to: number, intervals: number): number[] {
  const values: number[] = [];
  for (let i = 0; i <= intervals; i++)
    values.push(i === intervals ? to : from + ((to - from) * i) / intervals);
  return values;
}

/** Numbers in geometric progression, with exact ends. Empty unless 0 < from < to. */
export function logSpace(from: number, to: number, perDecade: number): number[] {
  if (!(from > 0 && from < to)) return [];
  const intervals = Math.ceil(perDecade * Math.log10(to / from));
  return linearSpace(0, 1, intervals).map((share) => (share === 1 ? to : from * (to / from) ** share));
}

export function sortedUnique(values: readonly number[]): number[] {
  const sorted = new Float64Array(values).sort();
  const unique: number[] = [];
  // Adding 0 turns −0 into 0.
  for (let i = 0; i < sorted.length; i++) if (sorted[i] !== sorted[i - 1]) unique.push(sorted[i] + 0);
  return unique;
}

/** At most `count` (2 or more) of the values, evenly spread, with the first and the last. */
export const thinned = <T>(values: readonly T[], count: number): readonly T[] =>
  values.length <= count
    ? values
    : linearSpace(0, values.length - 1, count - 1).map((i) => values[Math.round(i)]);

/** How many entries of an ascending list are less than `value`. */
export function countBelow(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export interface Bracket {
  below: number;
  above: number;
  /** How far the value lies from `below` towards `above`, 0 to 1. */
  share: number;
}

/** The neighbours of `value` in an ascending list; a value outside it is held at the nearer end. */
export function bracket(ascending: ArrayLike<number>, value: number): Bracket {
  const above = Math.min(countBelow(ascending, value), ascending.length - 1);
  const below = Math.max(0, above - 1);
  const span = ascending[above] - ascending[below];
  return { below, above, share: span > 0 ? clamp((value - ascending[below]) / span, 0, 1) : 0 };
}

/** Linear interpolation. At either end the other value is not read, so it may be NaN. */
export const mix = (from: number, to: number, share: number): number =>
  share === 0 ? from : share === 1 ? to : from + (to - from) * share;

export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const { below, above, share } = bracket(xs, x);
  return mix(ys[below], ys[above], share);
}

/** The place of the entry nearest to `value` in an ascending list. */
export function nearest(ascending: ArrayLike<number>, value: number): number {
  const { below, above, share } = bracket(ascending, value);
  return share < 0.5 ? below : above;
}
