import { complexMatrix, eigenOf, type ComplexMatrix } from '../../../numerics/hermitian';

type Form = 'plain' | 'conjugate' | 'transposed';

export function multiplied(a: ComplexMatrix, aForm: Form, b: ComplexMatrix, bForm: Form): ComplexMatrix {
  const n = a.size;
  const out = complexMatrix(n);
  const aRow = aForm === 'transposed' ? 1 : n;
  const aColumn = n + 1 - aRow;
  const bRow = bForm === 'transposed' ? 1 : n;
  const bColumn = n + 1 - bRow;
  const aSign = aForm === 'conjugate' ? -1 : 1;
  const bSign = bForm === 'conjugate' ? -1 : 1;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) {
      let re = 0;
      let im = 0;
      for (let k = 0, x = i * aRow, y = j * bColumn; k < n; k++, x += aColumn, y += bRow) {
        const aIm = aSign * a.im[x];
        const bIm = bSign * b.im[y];
        re += a.re[x] * b.re[y] - aIm * bIm;
        im += a.re[x] * bIm + aIm * b.re[y];
      }
      out.re[i * n + j] = re;
      out.im[i * n + j] = im;
    }
  return out;
}

/** ⟨μ|M|ν⟩, between two sets of modes that are held as rows. */
export const toModes = (matrix: ComplexMatrix, left: ComplexMatrix, right = left): ComplexMatrix =>
  multiplied(multiplied(left, 'conjugate', matrix, 'plain'), 'plain', right, 'transposed');

/** Σ |μ⟩ M ⟨ν| */
export const fromModes = (matrix: ComplexMatrix, left: ComplexMatrix, right = left): ComplexMatrix =>
  multiplied(multiplied(left, 'transposed', matrix, 'plain'), 'plain', right, 'conjugate');

export function diagonalMatrix(values: Float64Array): ComplexMatrix {
  const matrix = complexMatrix(values.length);
  values.forEach((value, i) => (matrix.re[i * (values.length + 1)] = value));
  return matrix;
}

/** Adds to `target`, and returns it. */
export function addMatrix(target: ComplexMatrix, other: ComplexMatrix, factor = 1): ComplexMatrix {
  for (let at = 0; at < target.re.length; at++) {
    target.re[at] += factor * other.re[at];
    target.im[at] += factor * other.im[at];
  }
  return target;
}

/** Of a real symmetric matrix, with real vectors as rows. */
export function realEigenOf(entries: Float64Array, size: number) {
  const { values, vectors } = eigenOf({ size, re: entries.slice(), im: new Float64Array(size * size) });
  return { values, vectors: vectors.re };
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function joined(parts: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(parts.reduce((total, part) => total + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** The root that keeps its square's sign, as an imaginary frequency is drawn. */
export const signedRoot = (square: number): number => Math.sign(square) * Math.sqrt(Math.abs(square));
