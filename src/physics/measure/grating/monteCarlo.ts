import { sum } from '../../../numerics/arrays';
import { Lottery, Random } from '../../../numerics/random';
import { numberOption, type ModelEntry } from '../../modelEntry';
import { USUAL_PARTICLES } from './models';
import type { Mode } from './transforms';

export interface Sampling {
  particles: number;
  seed: number;
  /** Tells the experiments of one case apart. */
  stream: number;
}

export const samplingOf = (entry: ModelEntry, stream: number): Sampling => ({
  particles: numberOption(entry, 'particles') ?? USUAL_PARTICLES,
  seed: numberOption(entry, 'seed') ?? 1,
  stream,
});

const SECONDS_PER_EVENT = 5e-8;
const EVENTS_PER_PAUSE = 2e5;

export const samplingSeconds = (
  modes: readonly Mode[],
  times: readonly number[],
  { particles }: Sampling,
): number =>
  SECONDS_PER_EVENT *
  particles *
  (8 + times.length + times[times.length - 1] * sum(modes.map(({ share, rate }) => share * rate)));

/**
 * Deviational particles, each with the same energy. One starts in a mode drawn by C, and leaves a collision in one drawn
 * by C/τ. The mean over its starting place is taken exactly, so the amplitude is the mean of cos(q·Δx).
 * Each particle has random numbers of its own, so similar lifetimes give similar noise.
 */
export function* sampleDecay(
  modes: readonly Mode[],
  times: readonly number[],
  { particles, seed, stream }: Sampling,
): Generator<number, { values: Float64Array; errors: Float64Array }, void> {
  const first = new Lottery(modes.map(({ share }) => share));
  const later = new Lottery(modes.map(({ share, rate }) => share * rate));
  const sums = new Float64Array(times.length);
  const squares = new Float64Array(times.length);
  let events = 0;
  for (let particle = 0; particle < particles; particle++) {
    const random = new Random(seed, stream, particle);
    for (let i = 0, now = 0, phase = 0, lottery = first; i < times.length; lottery = later) {
      const { streaming, rate } = modes[lottery.pick(random.next())];
      const speed = streaming * (2 * random.next() - 1);
      const flight = -Math.log(random.next()) / rate;
      for (; i < times.length && times[i] <= now + flight; i++, events++) {
        const seen = Math.cos(phase + speed * (times[i] - now));
        sums[i] += seen;
        squares[i] += seen * seen;
      }
      now += flight;
      phase += speed * flight;
      if (++events > EVENTS_PER_PAUSE) {
        events = 0;
        yield particle / particles;
      }
    }
  }
  yield 1;
  const values = sums.map((total) => total / particles);
  return {
    values,
    errors: squares.map((total, i) =>
      Math.sqrt(Math.max(0, total / particles - values[i] ** 2) / (particles - 1)),
    ),
  };
}
