/* Vectors of three numbers, and 3 × 3 matrices as lists of rows. */

export type Vector = readonly number[];
export type Matrix = readonly Vector[];

export const AXES = [0, 1, 2] as const;

export const diagonal = (entries: Vector): Matrix =>
  AXES.map((i) => AXES.map((j) => (i === j ? entries[i] : 0)));

export const IDENTITY = diagonal([1, 1, 1]);
export const ORIGIN: Vector = [0, 0, 0];

export const inner = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vector): number => Math.sqrt(inner(a, a));
export const times = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const unit = (a: Vector): Vector => times(a, 1 / norm(a));

/** a + factor·b */
export const plus = (a: Vector, b: Vector, factor = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const minus = (a: Vector, b: Vector): Vector => plus(a, b, -1);

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Never −0, so that equal vectors print alike. */
export const rounded = (a: Vector): Vector => a.map((value) => Math.round(value) + 0);
export const isWhole = (a: Vector, slack = 1e-6): boolean =>
  a.every((value) => Math.abs(value - Math.round(value)) < slack);

/** M·v */
export const applied = (m: Matrix, v: Vector): Vector => [inner(m[0], v), inner(m[1], v), inner(m[2], v)];

/** Σ vᵢ·(row i) */
export const combined = (m: Matrix, v: Vector): Vector =>
  plus(plus(times(m[0], v[0]), m[1], v[1]), m[2], v[2]);

export const transposed = (m: Matrix): Matrix => AXES.map((j) => AXES.map((i) => m[i][j]));
export const product = (a: Matrix, b: Matrix): Matrix => a.map((row) => combined(b, row));
export const determinant = (m: Matrix): number => inner(m[0], cross(m[1], m[2]));

export function inverse(m: Matrix): Matrix {
  const scale = 1 / determinant(m);
  return transposed(AXES.map((i) => times(cross(m[(i + 1) % 3], m[(i + 2) % 3]), scale)));
}

/** R·M·Rᵀ */
export const rotated = (m: Matrix, rotation: Matrix): Matrix =>
  product(product(rotation, m), transposed(rotation));

export const matrixOf = (flat: ArrayLike<number>, from = 0): Matrix =>
  AXES.map((i) => AXES.map((j) => flat[from + 3 * i + j]));
