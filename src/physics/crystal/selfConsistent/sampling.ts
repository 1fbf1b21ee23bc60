import { extent, sum } from '../../../numerics/arrays';
import { addScaled } from '../../../numerics/gmres';
import { Random } from '../../../numerics/random';
import { plus, times } from '../../../numerics/vectors';
import { averagesOf, centreOf, cloudAt, type Averager, type Averages, type Cloud } from './averages';
import { amplitudes, phasesOf, type Amplitudes, type Work } from './frame';
import type { Bath, Gaussian, System } from './gaussian';
import { diagonalMatrix, fromModes } from './matrices';

export interface Sampling {
  /** Configurations in a population: an even number. */
  size: number;
  /** A population is replaced once its effective size falls below this share of it. */
  threshold: number;
  /** The longest step, as a share of the preconditioned gradient. */
  step: number;
  seed: number;
}

/** A population is cut into so many parts, whose scatter gives the error bars. */
const BATCHES = 12;

/** Configurations of the whole supercell, drawn from one Gaussian in ± pairs, with every term evaluated in every cell. */
class Population {
  readonly clouds: Cloud[] = [];
  /** Of each pair's first: its mass-weighted moves, as [point][coordinate]. */
  private readonly draws: Amplitudes[] = [];
  private readonly weights: Float64Array;
  private drawnAt: Float64Array = new Float64Array();

  constructor(
    private readonly system: System,
    private readonly bath: Bath,
    private readonly origin: Gaussian,
    size: number,
  ) {
    this.weights = new Float64Array(size);
  }

  *fill(random: Random): Work<this> {
    const { system, origin, weights } = this;
    const { supercell, terms, axes, widths, anchored, size } = system.frame;
    const { cells, origins } = supercell;
    const moves = yield* this.drawn(random);
    for (const [t, term] of terms.entries()) {
      const width = widths[t];
      const centre = centreOf(system, t, origin.shift);
      const ends = origins.flatMap((own) =>
        term.neighbours.map(({ atom, cell }) => size * supercell.indexOf(0, plus(own, cell)) + axes * atom),
      );
      const places = new Float64Array(weights.length * cells * width);
      moves.forEach((move, pair) => {
        for (let end = 0, at = 2 * pair * cells * width; end < ends.length; end++) {
          const own = size * Math.floor(end / term.neighbours.length) + axes * term.centre;
          for (let k = 0; k < axes; k++, at++) {
            const offset = move[ends[end] + k] - (anchored ? 0 : move[own + k]);
            places[at] = centre[at % width] + offset;
            places[at + cells * width] = centre[at % width] - offset;
          }
        }
      });
      this.clouds.push(cloudAt(term, places, weights, cells));
      yield;
    }
    this.drawnAt = this.logDensities(origin);
    return this;
  }

  /** Weights each configuration by ρ/ρ₀. @returns the effective size (Σρ)²/Σρ², as a share of the size */
  reweight(gaussian: Gaussian): number {
    const logs = this.logDensities(gaussian).map((value, n) => value - this.drawnAt[n]);
    const [, highest] = extent(logs);
    const ratios = logs.map((value) => Math.exp(value - highest));
    const total = ratios.reduce((a, b) => a + b);
    this.weights.set(ratios.map((ratio) => ratio / total));
    return 1 / (this.weights.reduce((squares, weight) => squares + weight * weight, 0) * logs.length);
  }

  /** u = √Ψ·z, which does not depend on how degenerate modes were chosen. @returns each pair's moves, as [cell][coordinate] */
  private *drawn(random: Random): Work<Float64Array[]> {
    const { points, size, weights, supercell, indexOf } = this.system.frame;
    const cells = points.length;
    const roots = this.origin.waves.map(({ frequencies, vectors }) =>
      fromModes(diagonalMatrix(frequencies.map(this.bath.variance).map(Math.sqrt)), vectors),
    );
    const places = supercell.origins.map((cell) => ({ cell }));
    const phases = points.map((q) => phasesOf(q, places));
    const opposites = points.map((q) => indexOf(times(q, -1)));
    const all: Float64Array[] = [];
    while (2 * all.length < this.weights.length) {
      const draw = amplitudes(cells * size);
      for (let n = 0; n < cells; n++)
        for (let j = 0; j < size; j++) {
          const x = random.normal() / 2;
          const y = random.normal() / 2;
          for (let i = 0, at = j; i < size; i++, at += size) {
            const re = roots[n].re[at] * x - roots[n].im[at] * y;
            const im = roots[n].re[at] * y + roots[n].im[at] * x;
            draw.re[n * size + i] += re;
            draw.im[n * size + i] += im;
            draw.re[opposites[n] * size + i] += re;
            draw.im[opposites[n] * size + i] -= im;
          }
        }
      const moves = new Float64Array(cells * size);
      for (let n = 0; n < cells; n++)
        for (let i = 0; i < size; i++) {
          const re = (draw.re[n * size + i] * weights[i]) / Math.sqrt(cells);
          const im = (draw.im[n * size + i] * weights[i]) / Math.sqrt(cells);
          const { re: cos, im: sin } = phases[n];
          for (let cell = 0; cell < cells; cell++) moves[cell * size + i] += re * cos[cell] - im * sin[cell];
        }
      this.draws.push(draw);
      if (all.push(moves) % Math.ceil(1e5 / (size * cells * cells)) === 0) yield;
    }
    return all;
  }

  /** −½·u·Ψ⁻¹·u of each configuration. */
  private logDensities({ shift, waves }: Gaussian): Float64Array {
    const { size, weights } = this.system.frame;
    const drift = shift.map(
      (move, i) => ((this.origin.shift[i] - move) * Math.sqrt(waves.length)) / weights[i],
    );
    const logs = new Float64Array(this.weights.length);
    waves.forEach(({ frequencies, vectors }, n) =>
      frequencies.map(this.bath.variance).forEach((variance, mode) => {
        if (variance === 0) return;
        let [driftRe, driftIm] = [0, 0];
        for (let i = 0; n === 0 && i < size; i++) {
          driftRe += vectors.re[mode * size + i] * drift[i];
          driftIm -= vectors.im[mode * size + i] * drift[i];
        }
        this.draws.forEach((draw, pair) => {
          let re = 0;
          let im = 0;
          for (let i = n * size, at = mode * size; at < (mode + 1) * size; i++, at++) {
            re += vectors.re[at] * draw.re[i] + vectors.im[at] * draw.im[i];
            im += vectors.re[at] * draw.im[i] - vectors.im[at] * draw.re[i];
          }
          logs[2 * pair] -= ((driftRe + re) ** 2 + (driftIm + im) ** 2) / (2 * variance);
          logs[2 * pair + 1] -= ((driftRe - re) ** 2 + (driftIm - im) ** 2) / (2 * variance);
        });
      }),
    );
    return logs;
  }

  shareOf = ([from, to]: readonly number[]): number =>
    this.weights.subarray(from, to).reduce((a, b) => a + b, 0);
}

function blended(parts: readonly { share: number; averages: Averages }[]): Averages {
  const mean = (name: 'gradients' | 'stiffnesses') =>
    parts[0].averages[name].map(({ length }, t) => {
      const total = new Float64Array(length);
      for (const { share, averages } of parts) addScaled(total, share, averages[name][t]);
      return total;
    });
  return {
    energy: sum(parts.map(({ share, averages }) => share * averages.energy)),
    gradients: mean('gradients'),
    stiffnesses: mean('stiffnesses'),
  };
}

/** Reuses one population, reweighted, for as long as it resembles the Gaussian, and then draws another. */
export function bySampling(system: System, bath: Bath, { size, threshold, seed }: Sampling): Averager {
  let current: Population | undefined;
  let population = 0;
  let share = 0;
  return function* (gaussian, spreads, guess, anew) {
    // The step that falls below the threshold is still shown, unless it leaves too little to steer by.
    const spent = anew || share < threshold;
    share = current && !spent ? current.reweight(gaussian) : 0;
    if (!current || !(share > threshold / 2)) {
      current = yield* new Population(system, bath, gaussian, size).fill(new Random(seed, ++population));
      share = current.reweight(gaussian);
    }
    const count = Math.min(BATCHES, size / 2);
    const parts = [];
    for (let n = 0; n < count; n++) {
      const groups = [n, n + 1].map((edge) => 2 * Math.round((edge * size) / 2 / count));
      parts.push({
        share: current.shareOf(groups),
        averages: averagesOf(system, current.clouds, spreads, guess, groups),
      });
      yield;
    }
    return {
      mean: blended(parts),
      others: parts.map((part) => ({
        weight: part.share * Math.sqrt(count / (count - 1)),
        averages: part.averages,
      })),
      clouds: current.clouds,
      sample: { population, share },
    };
  };
}
