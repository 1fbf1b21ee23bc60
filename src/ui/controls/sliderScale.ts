import type { Input } from '../../case/fields';
import { clamp } from '../../numerics/arrays';

export const SLIDER_STEPS = 400;

export type Span = readonly [number, number];

const isLogarithmic = ({ slider: [low, high], whole }: Input): boolean =>
  low > 0 && high > 10 * low && !whole;

/** The span to show: the present one if it holds the value, else the input's own, else one as wide around it. */
export function spanFor(input: Input, value: number, present: Span = input.slider): Span {
  const [low, high] = present;
  if (!isLogarithmic(input)) {
    const [from, to] = input.slider;
    if ((value < low || value > high) && value >= from && value <= to) return input.slider;
    return value >= low && value <= high
      ? present
      : [Math.max(input.range[0], Math.min(low, value)), Math.min(input.range[1], Math.max(high, 2 * value))];
  }
  const size = Math.abs(value);
  if (size === 0 || (size >= low * 0.999 && size <= high * 1.001)) return present;
  const shift = 10 ** Math.round(Math.log10(size / Math.sqrt(low * high)));
  return [Math.max(input.range[0], low * shift), Math.min(input.range[1], high * shift)];
}

export function sliderPosition(input: Input, [low, high]: Span, value: number): number {
  const share = isLogarithmic(input)
    ? Math.log(Math.abs(value) / low) / Math.log(high / low)
    : (value - low) / (high - low);
  return Math.round(clamp(share, 0, 1) * sliderSteps(input, [low, high]));
}

/** A whole number gets one step for each value, so that the arrow keys always move it. */
export const sliderSteps = (input: Input, [low, high]: Span): number =>
  input.whole ? high - low : SLIDER_STEPS;

/** The value at a position, rounded so that it reads well in the given unit. A logarithmic slider keeps the sign. */
export function sliderValue(
  input: Input,
  [low, high]: Span,
  position: number,
  unitSize: number,
  sign: number,
): number {
  if (input.whole) return low + position;
  const share = position / SLIDER_STEPS;
  if (isLogarithmic(input)) {
    const size = clamp(Number((low * (high / low) ** share).toPrecision(3)), low, high);
    return position === 0 && input.zero ? 0 : sign < 0 ? -size : size;
  }
  const grain = 10 ** Math.floor(Math.log10((high - low) / unitSize / SLIDER_STEPS));
  const shown = Math.round((low + share * (high - low)) / unitSize / grain) * grain;
  return clamp(Number((shown * unitSize).toPrecision(12)), low, high);
}
