import { sum } from '../../../numerics/arrays';
import type { Complex } from '../../../numerics/complex';
import { abscissa, inverseIn, WINDOW_RATIO, windowOf } from '../../../numerics/laplace';
import type { Mode } from './transforms';

/** An oscillation that the series must resolve for as long as it matters. */
export interface Ringing {
  /** rad/s */
  frequency: number;
  /** A bound on its size at a time. */
  size(time: number): number;
}

/** Those of a mode that have not scattered yet give exp(−t/τ)·sin(q·v·t)/(q·v·t). */
export const ringingOf = ({ share, streaming, rate }: Mode): Ringing => ({
  frequency: streaming,
  size: (time) => (share * Math.exp(-rate * time)) / Math.max(1, streaming * time),
});

export interface Window {
  window: number;
  terms: number;
  /** Of the times that it serves. */
  places: number[];
  /** A bound on the oscillations that are too fast for its terms. */
  missed: number;
}

/** They give any exponential to a third of the tolerance, and one that lasts for the window to a hundredth of it. */
const fewestTerms = (tolerance: number): number =>
  Math.max(64, Math.round(80 + 10 * Math.log(1e-3 / tolerance)));
const MOST_TERMS = 1e5;
/** The filter leaves a frequency ω alone if there are 2·ω·T terms for it. */
const TERMS_PER_RADIAN = 2;
/** Oscillations may be left out up to this share of the tolerance. */
const NEGLECTED = 0.03;

/** @param times ascending; those at 0 get no window */
export function windowsFor(
  times: readonly number[],
  ringing: readonly Ringing[],
  tolerance: number,
): Window[] {
  const fastestFirst = ringing.toSorted((a, b) => b.frequency - a.frequency);
  const windows: Window[] = [];
  times.forEach((time, i) => {
    if (time <= 0) return;
    const window = windowOf(time, times[times.length - 1]);
    if (windows.at(-1)?.window !== window) {
      let [missed, terms] = [0, fewestTerms(tolerance)];
      for (const oscillation of fastestFirst) {
        const needed = fewestTerms(tolerance) + Math.ceil(TERMS_PER_RADIAN * oscillation.frequency * window);
        const size = oscillation.size(Math.max(time, window / WINDOW_RATIO));
        if (missed + size > NEGLECTED * tolerance && needed <= MOST_TERMS) {
          terms = needed;
          break;
        }
        missed += size;
      }
      windows.push({ window, terms, places: [], missed });
    }
    windows[windows.length - 1].places.push(i);
  });
  return windows;
}

export const termsIn = (windows: readonly Window[]): number => sum(windows.map(({ terms }) => terms));

/** Of one mode at one s, and of one term at one time. */
const [SECONDS_PER_MODE, SECONDS_PER_TERM] = [6e-8, 4e-9];

export const inversionSeconds = (windows: readonly Window[], modes: number): number =>
  sum(
    windows.map(
      ({ terms, places }) => terms * (SECONDS_PER_MODE * (modes + 4) + SECONDS_PER_TERM * places.length),
    ),
  );

const TERMS_PER_PAUSE = 200;

/**
 * Inverts several transforms that are evaluated together.
 * @param starts their values at t = 0
 */
export function* invert(
  windows: readonly Window[],
  times: readonly number[],
  starts: readonly number[],
  transforms: (s: Complex) => readonly Complex[],
): Generator<number, Float64Array[], void> {
  const results = starts.map((start) => new Float64Array(times.length).fill(start));
  const all = termsIn(windows);
  let done = 0;
  for (const { window, terms, places } of windows) {
    const [re, im] = [0, 1].map(() => starts.map(() => new Float64Array(terms)));
    for (let j = 0; j < terms; j++) {
      const values = transforms(abscissa(j, window));
      for (let n = 0; n < values.length; n++) {
        re[n][j] = values[n].re;
        im[n][j] = values[n].im;
      }
      if (++done % TERMS_PER_PAUSE === 0) yield done / all;
    }
    const inverses = starts.map((_, n) => inverseIn(window, re[n], im[n]));
    for (const i of places) {
      for (let n = 0; n < results.length; n++) results[n][i] = inverses[n](times[i]);
      if (terms > 10 * TERMS_PER_PAUSE) yield done / all;
    }
  }
  yield 1;
  return results;
}
