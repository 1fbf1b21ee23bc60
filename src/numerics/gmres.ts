export interface KrylovSystem {
  /** out = A·v. It may pause. */
  apply(v: Float64Array, out: Float64Array): Generator<void, void, void>;
  /** Of the inner product. */
  weights: Float64Array;
}

export function weightedDot(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += weights[i] * a[i] * b[i];
  return total;
}

export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/**
 * One cycle of Saad and Schultz's GMRES: adds to x the step that leaves the least of a residual b − A·x, which is not zero.
 * @param most    products with A; one vector is kept for each
 * @param isDone  is told the residual's norm after each product
 */
export function* gmresCycle(
  system: KrylovSystem,
  x: Float64Array,
  residual: Float64Array,
  most: number,
  isDone: (norm: number) => boolean,
): Generator<void, void, void> {
  const { weights } = system;
  const normalize = (v: Float64Array) => {
    const norm = Math.sqrt(weightedDot(weights, v, v));
    for (let i = 0; i < v.length; i++) v[i] /= norm;
    return norm;
  };
  const basis = [residual.slice()];
  const target = [normalize(basis[0])];
  /** The Hessenberg matrix by columns, made triangular by Givens rotations. */
  const columns: number[][] = [];
  const rotations: [cosine: number, sine: number][] = [];
  for (let n = 0; n < most; n++) {
    const next = new Float64Array(x.length);
    yield* system.apply(basis[n], next);
    const column = basis.map((earlier) => {
      const overlap = weightedDot(weights, earlier, next);
      addScaled(next, -overlap, earlier);
      return overlap;
    });
    const below = normalize(next);
    rotations.forEach(([cosine, sine], i) => {
      [column[i], column[i + 1]] = [
        cosine * column[i] + sine * column[i + 1],
        cosine * column[i + 1] - sine * column[i],
      ];
    });
    const length = Math.hypot(column[n], below);
    if (!(length > 0)) break;
    rotations.push([column[n] / length, below / length]);
    target.push((-below / length) * target[n]);
    target[n] *= column[n] / length;
    column[n] = length;
    columns.push(column);
    basis.push(next);
    if (isDone(Math.abs(target[n + 1])) || below === 0) break;
  }
  for (let n = columns.length - 1; n >= 0; n--) {
    const amount = target[n] / columns[n][n];
    for (let i = 0; i < n; i++) target[i] -= amount * columns[n][i];
    addScaled(x, amount, basis[n]);
  }
}
