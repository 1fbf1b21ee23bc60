import { linearSpace, sortedUnique, sum } from '../../../numerics/arrays';
import { complex, sqrt, type Complex } from '../../../numerics/complex';
import { eigenOf } from '../../../numerics/hermitian';
import { plus, type Vector } from '../../../numerics/vectors';
import { phasesOf, type Work } from './frame';
import { matrixAt, springsOf, type Gaussian, type Wave } from './gaussian';
import { toModes } from './matrices';
import type { Solution } from './minimise';
import { stiffening } from './vertices';

/** The poles are gathered on an even grid, with this many steps up to the highest frequency, and this many in all. */
const [STEPS, BINS] = [1000, 4000];
/** Modes below this share of the highest frequency are translations. */
const STILL = 1e-4;

export const highestOf = ({ waves }: Gaussian): number =>
  waves.reduce((most, { frequencies }) => Math.max(most, ...frequencies), 0);

/** One mode with its bubble self-energy, Π(z) = Σ strength/(z² − s²): it can split in two, or join another, at each s. */
export class Line {
  private readonly squares: Float64Array;
  private readonly strengths: Float64Array;

  constructor(
    readonly frequency: number,
    bins: Float64Array,
    step: number,
  ) {
    this.squares = bins.map((_, n) => (n * step) ** 2).filter((_, n) => bins[n] !== 0);
    this.strengths = bins.filter((strength) => strength !== 0);
  }

  /** ω² + Π(Ω + iδ) */
  dressedSquare(at: number, smearing: number): Complex {
    const { squares, strengths } = this;
    const [real, imaginary] = [at * at - smearing * smearing, 2 * at * smearing];
    let re = this.frequency ** 2;
    let im = 0;
    for (let n = 0; n < squares.length; n++) {
      const gap = real - squares[n];
      const share = strengths[n] / (gap * gap + imaginary * imaginary);
      re += share * gap;
      im -= share * imaginary;
    }
    return complex(re, im);
  }

  /** σ = −(Ω/π)·Im 1/(Ω² − ω² − Π), whose integral over positive Ω is a half. */
  spectrumAt(at: number, smearing: number): number {
    const { re, im } = this.dressedSquare(at, smearing);
    return im < 0 ? (-at * im) / (Math.PI * ((at * at - re) ** 2 + im * im)) : 0;
  }

  /** The Lorentzian's centre and half-width, from Π at the auxiliary frequency. */
  oneShot(smearing: number): { centre: number; halfWidth: number } {
    const { re, im } = sqrt(this.dressedSquare(this.frequency, smearing));
    return { centre: re, halfWidth: Math.abs(im) };
  }

  /** Frequencies that resolve the peaks, which may be far narrower than the steps of an even grid. */
  peakPlaces(even: readonly number[], smearing: number): number[] {
    const gap = (at: number) => at * at - this.dressedSquare(at, smearing).re;
    const gaps = even.map(gap);
    return even.slice(1).flatMap((end, n) => {
      if (!(gaps[n] < 0 && gaps[n + 1] >= 0)) return [];
      let [low, high] = [even[n], end];
      for (let i = 0; i < 24; i++)
        if (gap((low + high) / 2) < 0) low = (low + high) / 2;
        else high = (low + high) / 2;
      const width = -this.dressedSquare(high, smearing).im / (2 * high);
      return linearSpace(-4, 4, 32)
        .map((place) => high + width * Math.sinh(place))
        .filter((at) => at > 0 && at < even[even.length - 1]);
    });
  }

  /** Where the spectral function is highest. */
  peakAmong(places: readonly number[], smearing: number): number {
    let around = places;
    for (let round = 0; round < 4; round++) {
      const heights = around.map((at) => this.spectrumAt(at, smearing));
      const best = heights.indexOf(Math.max(...heights));
      around = linearSpace(around[Math.max(0, best - 1)], around[Math.min(around.length - 1, best + 1)], 12);
    }
    return around[6];
  }
}

/** The modes at any wave vector, with their self-energies summed over the waves `mesh`. Degenerate modes share their mean. */
export function* linesAt(
  { system, gaussian, estimate, bath }: Solution,
  third: Float64Array[],
  q: Vector,
  mesh: readonly Vector[],
): Work<Line[]> {
  const { frame } = system;
  const springs = springsOf(frame, estimate.mean.stiffnesses);
  const highest = highestOf(gaussian);
  const step = highest / STEPS;
  function waveAt(k: Vector): Wave {
    const { values, vectors } = eigenOf(matrixAt(system, springs, k));
    return {
      frequencies: values.map((value) => (value > (STILL * highest) ** 2 ? Math.sqrt(value) : 0)),
      vectors,
    };
  }
  const own = waveAt(q);
  const changes = Array.from(own.frequencies, (_, mode) =>
    frame.blocksOf(stiffening(frame, third, q, own.vectors, mode), q),
  );
  const bins = changes.map(() => new Float64Array(BINS + 1));
  function add(mode: number, at: number, strength: number): void {
    const place = Math.min(at / step, BINS - 1);
    bins[mode][Math.floor(place)] += strength * (1 - (place % 1));
    bins[mode][Math.floor(place) + 1] += strength * (place % 1);
  }
  for (const [n, k] of mesh.entries()) {
    const [left, right] = [waveAt(plus(k, q)), waveAt(k)];
    const [leftCounts, rightCounts] = [left, right].map(({ frequencies }) =>
      frequencies.map(bath.occupation),
    );
    const phases = phasesOf(k, frame.links);
    changes.forEach((change, mode) => {
      const { size, re, im } = toModes(frame.matrixAt(change, phases), left.vectors, right.vectors);
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) {
          const a = left.frequencies[i];
          const b = right.frequencies[j];
          if (a === 0 || b === 0) continue;
          const weight =
            (bath.hbar * (re[i * size + j] ** 2 + im[i * size + j] ** 2)) / (4 * a * b * mesh.length);
          add(mode, a + b, weight * (a + b) * (1 + leftCounts[i] + rightCounts[j]));
          add(mode, Math.abs(a - b), weight * (a - b) * (rightCounts[j] - leftCounts[i]));
        }
    });
    if (frame.size > 12 || n % 16 === 15) yield;
  }
  return Array.from(own.frequencies, (frequency) => {
    const alike = bins.filter((_, mode) => Math.abs(own.frequencies[mode] - frequency) < 1e-6 * highest);
    const mean = alike[0].map((_, n) =>
      frequency > 0 ? sum(alike.map((list) => list[n])) / alike.length : 0,
    );
    return new Line(frequency, mean, step);
  });
}

/** Frequencies for a chart of some lines: up to where two of the highest modes can be made at once. */
export function* placesFor(lines: readonly Line[], highest: number, smearing: number): Work<number[]> {
  const even = linearSpace(0, 2.1 * Math.max(highest, ...lines.map(({ frequency }) => frequency)), 300);
  const places = [...even];
  for (const line of lines) {
    places.push(...line.peakPlaces(even, smearing));
    yield;
  }
  return sortedUnique(places);
}
