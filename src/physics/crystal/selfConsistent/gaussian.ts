import { eigenOf, type ComplexMatrix } from '../../../numerics/hermitian';
import type { Vector } from '../../../numerics/vectors';
import type { Operation } from '../structure/symmetry';
import { phasesOf, type Amplitudes, type Frame } from './frame';
import { addMatrix, diagonalMatrix, fromModes, joined } from './matrices';
import type { Orbit } from './orbits';

/** The part of the energy that is taken as harmonic: that of distant charges. Its matrices are weighted by the masses. */
export interface Background {
  energy: number;
  gradient: Float64Array;
  matrixAt(q: Vector): ComplexMatrix;
  /** At each of the frame's points. */
  matrices: ComplexMatrix[];
}

/** Atoms and their energy, at one strain, in any units in which a frequency is √(stiffness/mass). */
export interface System {
  frame: Frame;
  /** The symmetry that is kept, and what it makes of the terms. */
  operations: readonly Operation[];
  orbits: Orbit[];
  hbar: number;
  /** Each term's coordinates with the atoms at their given places. */
  rests: Float64Array[];
  background?: Background;
  /** The spread of a term's coordinate past which the atoms have left their places. */
  widest: number;
}

/** The modes at one wave vector. A frequency of zero marks a translation, which takes no part. */
export interface Wave {
  frequencies: Float64Array;
  vectors: ComplexMatrix;
}

/** The trial density: that of harmonic modes about the centroids. */
export interface Gaussian {
  /** Of a cell's centroids, from the given places. */
  shift: Float64Array;
  /** At each of the frame's points. */
  waves: Wave[];
}

/** The statistics of modes at a temperature. */
export class Bath {
  /** @param heat kT */
  constructor(
    readonly hbar: number,
    readonly heat: number,
  ) {}

  occupation = (frequency: number): number => 1 / Math.expm1((this.hbar * frequency) / this.heat);

  /** ⟨Q²⟩ = (ħ/2ω)·(1 + 2n) */
  variance = (frequency: number): number =>
    frequency > 0 ? (this.hbar * (0.5 + this.occupation(frequency))) / frequency : 0;

  /** A mode's free energy, less the mean energy of its springs. */
  freeOfSprings(frequency: number): number {
    if (frequency === 0) return 0;
    const quantum = this.hbar * frequency;
    const free = quantum / 2 + this.heat * Math.log(-Math.expm1(-quantum / this.heat));
    return free - 0.5 * frequency ** 2 * this.variance(frequency);
  }

  /** ∂⟨Q·Q′⟩/∂D between each pair of modes, by rows: the divided difference of the variance in ω². It is negative. */
  responses(left: Float64Array, right: Float64Array): Float64Array {
    const [own, other] = [left, right].map((frequencies) => frequencies.map(this.variance));
    return new Float64Array(left.length * right.length).map((_, at) => {
      const i = Math.floor(at / right.length);
      const a = left[i];
      const b = right[at % right.length];
      if (a === 0 || b === 0) return 0;
      if (Math.abs(a - b) > 1e-5 * a) return (own[i] - other[at % right.length]) / (a * a - b * b);
      const mean = (a + b) / 2;
      const n = this.occupation(mean);
      const thermal = n > 0 ? (this.hbar ** 2 * n * (n + 1)) / this.heat : 0;
      return -(this.variance(mean) + thermal) / (2 * mean * mean);
    });
  }
}

/** The links' force constants, from the terms' stiffnesses. */
export function springsOf(frame: Frame, stiffnesses: readonly Float64Array[]): Amplitudes {
  const re = joined(stiffnesses);
  return frame.blocksOf({ re, im: new Float64Array(re.length) });
}

/** D at each of the frame's points. */
export function matricesOf({ frame, background }: System, springs: Amplitudes): ComplexMatrix[] {
  return frame.phases.map((phases, n) => {
    const matrix = frame.matrixAt(springs, phases);
    return background ? addMatrix(matrix, background.matrices[n]) : matrix;
  });
}

/** D at any wave vector: the Fourier interpolation. */
export function matrixAt({ frame, background }: System, springs: Amplitudes, q: Vector): ComplexMatrix {
  const matrix = frame.matrixAt(springs, phasesOf(q, frame.links));
  return background ? addMatrix(matrix, background.matrixAt(q)) : matrix;
}

/** Those modes at Γ that move the centre of mass most. */
export function translationsOf({ axes, size, weights, anchored }: Frame, vectors: ComplexMatrix): number[] {
  const drift = (mode: number) => {
    const total = new Float64Array(2 * axes);
    for (let i = 0; i < size; i++) {
      total[i % axes] += vectors.re[mode * size + i] / weights[i];
      total[axes + (i % axes)] += vectors.im[mode * size + i] / weights[i];
    }
    return Math.hypot(...total);
  };
  const drifts = Array.from({ length: size }, (_, mode) => drift(mode));
  return anchored ? [] : [...drifts.keys()].toSorted((a, b) => drifts[b] - drifts[a]).slice(0, axes);
}

/** The covariance of each term's coordinates. */
export function covariancesOf(frame: Frame, { waves }: Gaussian, bath: Bath): Float64Array[] {
  const blocks = frame.emptyBlocks();
  waves.forEach(({ frequencies, vectors }, n) =>
    frame.addWave(
      fromModes(diagonalMatrix(frequencies.map(bath.variance)), vectors),
      frame.phases[n],
      blocks,
    ),
  );
  const { re } = frame.matricesOf(blocks);
  return frame.widths.map((_, t) => re.subarray(frame.starts[t], frame.starts[t + 1]));
}

export const widestSpread = (covariances: readonly Float64Array[]): number =>
  Math.sqrt(covariances.reduce((most, own) => own.reduce((a, b) => Math.max(a, b), most), 0));

/** No mode starts below this share of the highest. */
const SOFTEST_START = 0.02;

/** A first Gaussian: the harmonic modes, with unstable ones turned over, and all stiffened if the atoms would stray. */
export function firstGaussian(
  system: System,
  shift: Float64Array,
  stiffnesses: readonly Float64Array[],
  bath: Bath,
): Gaussian {
  const { frame } = system;
  const waves = matricesOf(system, springsOf(frame, stiffnesses)).map((matrix): Wave => {
    const { values, vectors } = eigenOf(matrix);
    return { frequencies: values.map((value) => Math.sqrt(Math.abs(value))), vectors };
  });
  const highest = waves.reduce((most, { frequencies }) => Math.max(most, ...frequencies), 0);
  const floor = highest > 1e-4 ? SOFTEST_START * highest : 1;
  for (const wave of waves) wave.frequencies = wave.frequencies.map((own) => Math.max(own, floor));
  for (const mode of translationsOf(frame, waves[0].vectors)) waves[0].frequencies[mode] = 0;
  const gaussian = { shift, waves };
  while (widestSpread(covariancesOf(frame, gaussian, bath)) > system.widest / 3)
    for (const wave of waves) wave.frequencies = wave.frequencies.map((own) => 1.3 * own);
  return gaussian;
}

/** The background's mean energy in a cell, and its gradient in the centroids. */
export function backgroundMean(
  { weights, size }: Frame,
  { energy, gradient, matrices }: Background,
  { shift, waves }: Gaussian,
  bath: Bath,
): { energy: number; gradient: Float64Array } {
  const pull = shift.map(
    (_, i) =>
      shift.reduce((total, move, j) => total + (matrices[0].re[i * size + j] * move) / weights[j], 0) /
      weights[i],
  );
  let mean = shift.reduce((total, move, i) => total + move * (gradient[i] + pull[i] / 2), energy);
  waves.forEach(({ frequencies, vectors }, n) => {
    const { re, im } = fromModes(diagonalMatrix(frequencies.map(bath.variance)), vectors);
    for (let at = 0; at < re.length; at++)
      mean += (re[at] * matrices[n].re[at] + im[at] * matrices[n].im[at]) / (2 * waves.length);
  });
  return { energy: mean, gradient: gradient.map((value, i) => value + pull[i]) };
}
