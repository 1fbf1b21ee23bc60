import { extent } from './arrays';
import { DenseMatrix } from './dense';

/**
 * Prony's fit of c + exp(−damping·t)·cos(angularFrequency·t + phase) to evenly spaced samples.
 * @returns undefined if they do not ring like that
 */
export function fitRinging(
  samples: readonly number[],
  spacing: number,
): { angularFrequency: number; damping: number } | undefined {
  const [low, high] = extent(samples);
  const y = samples.map((value) => (value - low) / (high - low));
  const normal = new DenseMatrix(3);
  const fitted = new Float64Array(3);
  const rows = y.slice(2).map((_, n) => [y[n + 1], y[n], 1]);
  rows.forEach((row, n) =>
    row.forEach((left, i) => {
      fitted[i] += left * y[n + 2];
      row.forEach((right, j) => (normal.entries[3 * j + i] += left * right));
    }),
  );
  normal.factor();
  normal.solve(fitted);
  const [a, b, c] = fitted;
  const misfit = Math.max(...rows.map(([last, before], n) => Math.abs(a * last + b * before + c - y[n + 2])));
  const angularFrequency = Math.acos(a / (2 * Math.sqrt(-b))) / spacing;
  const turns = angularFrequency * spacing * samples.length;
  return misfit < 5e-3 && turns > 2
    ? { angularFrequency, damping: -Math.log(-b) / (2 * spacing) }
    : undefined;
}
