/** A complex square matrix, as [row × size + column]. */
export interface ComplexMatrix {
  size: number;
  re: Float64Array;
  im: Float64Array;
}

export const complexMatrix = (size: number): ComplexMatrix => ({
  size,
  re: new Float64Array(size * size),
  im: new Float64Array(size * size),
});

export interface Eigensystem {
  /** Ascending. */
  values: Float64Array;
  /** Each row is the unit eigenvector of one value. Its size is 0 if the vectors were not asked for. */
  vectors: ComplexMatrix;
}

/** Reflects a Hermitian matrix to a real tridiagonal one, in place. `basis`, if it has a size, gets the vectors of the new basis as rows. */
function tridiagonalise(
  { size: n, re, im }: ComplexMatrix,
  basis: ComplexMatrix,
): { main: Float64Array; beside: Float64Array } {
  const [vRe, vIm, pRe, pIm, beside] = [0, 1, 2, 3, 4].map(() => new Float64Array(n));
  const turned = basis.size > 0;
  for (let i = 0; turned && i < n; i++) basis.re[i * n + i] = 1;
  let [phaseRe, phaseIm] = [1, 0];
  for (let k = 0; k < n - 1; k++) {
    let square = 0;
    for (let i = k + 1; i < n; i++) square += (vRe[i] = re[i * n + k]) ** 2 + (vIm[i] = im[i * n + k]) ** 2;
    const length = (beside[k] = Math.sqrt(square));
    const first = Math.hypot(vRe[k + 1], vIm[k + 1]);
    const [signRe, signIm] = first > 0 ? [vRe[k + 1] / first, vIm[k + 1] / first] : [1, 0];
    if (square > 1e-280) {
      // H = I − β·v·v† takes the column to −sign·length in its first place; then A ← A − v·w† − w·v†.
      vRe[k + 1] += signRe * length;
      vIm[k + 1] += signIm * length;
      const beta = 1 / (square + first * length);
      let along = 0;
      for (let i = k + 1; i < n; i++) {
        let sumRe = 0;
        let sumIm = 0;
        for (let j = k + 1, at = i * n + j; j < n; j++, at++) {
          sumRe += re[at] * vRe[j] - im[at] * vIm[j];
          sumIm += re[at] * vIm[j] + im[at] * vRe[j];
        }
        along += vRe[i] * (pRe[i] = beta * sumRe) + vIm[i] * (pIm[i] = beta * sumIm);
      }
      for (let i = k + 1; i < n; i++) {
        pRe[i] -= 0.5 * beta * along * vRe[i];
        pIm[i] -= 0.5 * beta * along * vIm[i];
      }
      for (let i = k + 1; i < n; i++)
        for (let j = k + 1, at = i * n + j; j < n; j++, at++) {
          re[at] -= vRe[i] * pRe[j] + vIm[i] * pIm[j] + pRe[i] * vRe[j] + pIm[i] * vIm[j];
          im[at] -= vIm[i] * pRe[j] - vRe[i] * pIm[j] + pIm[i] * vRe[j] - pRe[i] * vIm[j];
        }
      for (let c = 0; turned && c < n; c++) {
        let sumRe = 0;
        let sumIm = 0;
        for (let j = k + 1, at = j * n + c; j < n; j++, at += n) {
          sumRe += basis.re[at] * vRe[j] - basis.im[at] * vIm[j];
          sumIm += basis.re[at] * vIm[j] + basis.im[at] * vRe[j];
        }
        for (let j = k + 1, at = j * n + c; j < n; j++, at += n) {
          basis.re[at] -= beta * (sumRe * vRe[j] + sumIm * vIm[j]);
          basis.im[at] -= beta * (sumIm * vRe[j] - sumRe * vIm[j]);
        }
      }
    }
    // No later reflection touches this vector, so it can take the phase that makes the new entry real.
    [phaseRe, phaseIm] = [-(phaseRe * signRe - phaseIm * signIm), -(phaseRe * signIm + phaseIm * signRe)];
    for (let at = (k + 1) * n; turned && at < (k + 2) * n; at++) {
      const real = basis.re[at];
      basis.re[at] = real * phaseRe - basis.im[at] * phaseIm;
      basis.im[at] = real * phaseIm + basis.im[at] * phaseRe;
    }
  }
  return { main: Float64Array.from({ length: n }, (_, i) => re[i * n + i]), beside };
}

function rotateRows(values: Float64Array, n: number, row: number, cos: number, sin: number): void {
  for (let a = row * n, b = a + n; a < (row + 1) * n; a++, b++) {
    const lower = values[b];
    values[b] = sin * values[a] + cos * lower;
    values[a] = cos * values[a] - sin * lower;
  }
}

/** Implicit QL steps with Wilkinson's shift, until `main` holds the eigenvalues. */
function diagonalise(main: Float64Array, beside: Float64Array, basis: ComplexMatrix): void {
  const n = main.length;
  const negligible =
    Number.EPSILON * main.reduce((most, value, i) => Math.max(most, Math.abs(value) + beside[i]), 0);
  for (let top = 0; top < n; top++)
    for (let steps = 0; steps < 60; steps++) {
      let end = top;
      while (end < n - 1 && Math.abs(beside[end]) > negligible) end++;
      if (end === top) break;
      const ratio = (main[top + 1] - main[top]) / (2 * beside[top]);
      let chased =
        main[end] - main[top] + beside[top] / (ratio + (ratio < 0 ? -1 : 1) * Math.sqrt(ratio * ratio + 1));
      let [sin, cos, shift] = [1, 1, 0];
      for (let i = end - 1; i >= top; i--) {
        const bulge = sin * beside[i];
        const kept = cos * beside[i];
        const length = (beside[i + 1] = Math.sqrt(bulge * bulge + chased * chased));
        sin = length > 0 ? bulge / length : 0;
        cos = length > 0 ? chased / length : 1;
        const lower = main[i + 1] - shift;
        const mixed = (main[i] - lower) * sin + 2 * cos * kept;
        shift = sin * mixed;
        main[i + 1] = lower + shift;
        chased = cos * mixed - kept;
        if (basis.size === 0) continue;
        rotateRows(basis.re, n, i, cos, sin);
        rotateRows(basis.im, n, i, cos, sin);
      }
      main[top] -= shift;
      beside[top] = chased;
      beside[end] = 0;
    }
}

/** The eigenvalues and eigenvectors of a Hermitian matrix, which is overwritten. */
export function eigenOf(matrix: ComplexMatrix, withVectors = true): Eigensystem {
  const n = matrix.size;
  const basis = complexMatrix(withVectors ? n : 0);
  const { main, beside } = tridiagonalise(matrix, basis);
  diagonalise(main, beside, basis);
  const order = [...main.keys()].toSorted((a, b) => main[a] - main[b]);
  const vectors = complexMatrix(basis.size);
  if (withVectors)
    order.forEach((from, to) => {
      vectors.re.set(basis.re.subarray(from * n, (from + 1) * n), to * n);
      vectors.im.set(basis.im.subarray(from * n, (from + 1) * n), to * n);
    });
  return { values: Float64Array.from(order, (from) => main[from]), vectors };
}

/** ⟨a|M|b⟩, for two rows of `vectors`. */
export function element(
  { size: n, re, im }: ComplexMatrix,
  vectors: ComplexMatrix,
  a: number,
  b: number,
): [re: number, im: number] {
  let [totalRe, totalIm] = [0, 0];
  for (let i = 0; i < n; i++) {
    let sumRe = 0;
    let sumIm = 0;
    for (let j = 0; j < n; j++) {
      sumRe += re[i * n + j] * vectors.re[b * n + j] - im[i * n + j] * vectors.im[b * n + j];
      sumIm += re[i * n + j] * vectors.im[b * n + j] + im[i * n + j] * vectors.re[b * n + j];
    }
    totalRe += vectors.re[a * n + i] * sumRe + vectors.im[a * n + i] * sumIm;
    totalIm += vectors.re[a * n + i] * sumIm - vectors.im[a * n + i] * sumRe;
  }
  return [totalRe, totalIm];
}
