/** A full square matrix, stored by columns, and its LU factors with partial pivoting. */
export class DenseMatrix {
  /** [column × size + row] */
  readonly entries: Float64Array;
  private readonly swaps: Int32Array;

  constructor(readonly size: number) {
    this.entries = new Float64Array(size * size);
    this.swaps = new Int32Array(size);
  }

  /** Replaces the matrix by its factors, a column at a time. */
  factor(): void {
    const { size, entries, swaps } = this;
    for (let k = 0, own = 0; k < size; k++, own += size) {
      this.eliminate(entries.subarray(own, own + size), k);
      let best = k;
      for (let i = k + 1; i < size; i++)
        if (Math.abs(entries[own + i]) > Math.abs(entries[own + best])) best = i;
      swaps[k] = best;
      for (let column = 0; best !== k && column <= own; column += size)
        swap(entries, column + k, column + best);
      const inverse = 1 / entries[own + k];
      for (let i = k + 1; i < size; i++) entries[own + i] *= inverse;
    }
  }

  /** After `factor`: overwrites the right-hand side with the solution. */
  solve(x: Float64Array): void {
    const { size, entries } = this;
    this.eliminate(x, size);
    for (let k = size - 1, own = k * size; k >= 0; k--, own -= size) {
      const value = (x[k] /= entries[own + k]);
      for (let i = 0; i < k; i++) x[i] -= value * entries[own + i];
    }
  }

  /** Applies the first `count` swaps and columns of L. Four columns share each pass over x, which halves the time. */
  private eliminate(x: Float64Array, count: number): void {
    const { size, entries, swaps } = this;
    for (let k = 0; k < count; k++) swap(x, k, swaps[k]);
    let k = 0;
    for (; k + 4 <= count; k += 4) {
      const a = k * size;
      const b = a + size;
      const c = b + size;
      const d = c + size;
      const x0 = x[k];
      const x1 = (x[k + 1] -= x0 * entries[a + k + 1]);
      const x2 = (x[k + 2] -= x0 * entries[a + k + 2] + x1 * entries[b + k + 2]);
      const x3 = (x[k + 3] -= x0 * entries[a + k + 3] + x1 * entries[b + k + 3] + x2 * entries[c + k + 3]);
      for (let i = k + 4; i < size; i++)
        x[i] -= x0 * entries[a + i] + x1 * entries[b + i] + x2 * entries[c + i] + x3 * entries[d + i];
    }
    for (; k < count; k++)
      for (let i = k + 1, value = x[k]; i < size; i++) x[i] -= value * entries[k * size + i];
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
