import { sum } from '../../../numerics/arrays';
import { complexMatrix, eigenOf, type ComplexMatrix } from '../../../numerics/hermitian';
import type { Averages, Estimate } from './averages';
import { amplitudes, type Amplitudes, type Work } from './frame';
import { matricesOf, springsOf, translationsOf, type Bath, type Gaussian, type System } from './gaussian';
import { addMatrix, diagonalMatrix, multiplied, toModes } from './matrices';
import { symmetricPart } from './orbits';

/** The preconditioned gradient: D → ⟨V″⟩ at each point, between its modes; and the move Φ⁻¹⟨f⟩, along each mode at Γ. */
export interface Direction {
  matrices: ComplexMatrix[];
  move: Amplitudes;
}

export function directionOf(
  system: System,
  { waves }: Gaussian,
  averages: Averages,
  far?: Float64Array,
): Direction {
  const { frame } = system;
  const matrices = matricesOf(system, springsOf(frame, averages.stiffnesses)).map((matrix, n) =>
    addMatrix(
      toModes(matrix, waves[n].vectors),
      diagonalMatrix(waves[n].frequencies.map((own) => own * own)),
      -1,
    ),
  );
  const gradient = far ? symmetricPart(system.operations, far) : new Float64Array(frame.size);
  averages.gradients.forEach((local, t) => frame.addGradient(t, local, gradient));
  const { frequencies, vectors } = waves[0];
  const along = (part: Float64Array, sign: number) =>
    frequencies.map((frequency, mode) =>
      frequency > 0
        ? (sign *
            gradient.reduce(
              (total, value, i) => total + part[mode * frame.size + i] * frame.weights[i] * value,
              0,
            )) /
          frequency ** 2
        : 0,
    );
  return { matrices, move: { re: along(vectors.re, -1), im: along(vectors.im, 1) } };
}

/** The largest change that a direction makes: of a frequency as a share of it, or of a centroid over its spread. */
export function sizeOf({ matrices, move }: Direction, { waves }: Gaussian, bath: Bath): number {
  let most = 0;
  waves.forEach(({ frequencies }, n) => {
    const { size, re, im } = matrices[n];
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i && frequencies[i] > 0; j++) {
        const scale = (frequencies[i] + frequencies[j]) ** 2 * frequencies[i] * frequencies[j];
        if (scale > 0) most = Math.max(most, (re[i * size + j] ** 2 + im[i * size + j] ** 2) / scale);
      }
  });
  waves[0].frequencies.map(bath.variance).forEach((variance, mode) => {
    if (variance > 0) most = Math.max(most, (move.re[mode] ** 2 + move.im[mode] ** 2) / variance);
  });
  return Math.sqrt(most);
}

/** A direction's numbers, scaled so that half of their squares' sum is the free energy that a whole step would gain. */
export function inMetric({ matrices, move }: Direction, { waves }: Gaussian, bath: Bath): number[] {
  const parts: number[] = [];
  waves.forEach(({ frequencies }, n) =>
    bath.responses(frequencies, frequencies).forEach((response, at) => {
      const scale = Math.sqrt(-response / (2 * waves.length));
      parts.push(scale * matrices[n].re[at], scale * matrices[n].im[at]);
    }),
  );
  waves[0].frequencies.forEach((frequency, mode) =>
    parts.push(frequency * move.re[mode], frequency * move.im[mode]),
  );
  return parts;
}

/**
 * Steps in √D, whose square can never lose positivity. @returns the new Gaussian, and the direction as it is between the new modes
 */
export function stepped(
  { frame }: System,
  { shift, waves }: Gaussian,
  { matrices, move }: Direction,
  length: number,
) {
  const { size, weights } = frame;
  const turns = waves.map(({ frequencies }, n) => {
    const root = diagonalMatrix(frequencies);
    for (let at = 0; at < size * size; at++) {
      const a = frequencies[Math.floor(at / size)];
      const b = frequencies[at % size];
      if (a === 0 || b === 0) continue;
      root.re[at] += (length * matrices[n].re[at]) / (a + b);
      root.im[at] += (length * matrices[n].im[at]) / (a + b);
    }
    return eigenOf(root);
  });
  const next = turns.map(({ values, vectors }, n) => ({
    frequencies: values.map(Math.abs),
    vectors: multiplied(vectors, 'plain', waves[n].vectors, 'plain'),
  }));
  for (const mode of translationsOf(frame, next[0].vectors)) next[0].frequencies[mode] = 0;
  const mixed = (of: (mode: number, i: number) => number) =>
    shift.map((_, i) => move.re.reduce((total, _part, mode) => total + of(mode, i), 0));
  const { re, im } = waves[0].vectors;
  const moves = mixed((mode, i) => move.re[mode] * re[mode * size + i] - move.im[mode] * im[mode * size + i]);
  const turn = turns[0].vectors;
  const carried: Direction = {
    matrices: matrices.map((matrix, n) => toModes(matrix, turns[n].vectors)),
    move: {
      re: mixed((old, i) => turn.re[i * size + old] * move.re[old] + turn.im[i * size + old] * move.im[old]),
      im: mixed((old, i) => turn.re[i * size + old] * move.im[old] - turn.im[i * size + old] * move.re[old]),
    },
  };
  return {
    gaussian: { shift: shift.map((own, i) => own + length * weights[i] * moves[i]), waves: next },
    carried,
  };
}

/** Barzilai and Borwein's factor on the last step's length, from how the direction changed over it. */
export function lengthening(before: readonly number[], after: readonly number[]): number {
  const along = sum(before.map((value, i) => value * (value - after[i])));
  return along > 0 ? along / sum(before.map((value, i) => (value - after[i]) ** 2)) : 2;
}

/** The error of each of a direction's numbers. */
export function* scatterOf(
  own: Direction,
  { others }: Estimate,
  of: (averages: Averages) => Direction,
): Work<Direction> {
  const partsOf = ({ matrices, move }: Direction) => [move, ...matrices];
  const scatter = {
    move: amplitudes(own.move.re.length),
    matrices: own.matrices.map(({ size }) => complexMatrix(size)),
  };
  const [mean, squares] = [own, scatter].map(partsOf);
  for (const { weight, averages } of others) {
    partsOf(of(averages)).forEach(({ re, im }, n) => {
      for (let at = 0; at < re.length; at++)
        squares[n].re[at] += weight ** 2 * ((re[at] - mean[n].re[at]) ** 2 + (im[at] - mean[n].im[at]) ** 2);
    });
    yield;
  }
  for (const { re } of squares) re.set(re.map(Math.sqrt));
  return scatter;
}
