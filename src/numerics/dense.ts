/** A full square matrix, stored by columns, and its LU factors with partial pivoting. */
export class DenseMatrix {
  /** [column × size + row] */
  readonly entries: Float64Array;
  private readonly swaps: Int32Array;

  constructor(readonly size: number) {
    this.entries = new Float64Array(size * size);
    this.swaps = new Int32Array(size);
  }

  /** Replaces the matrix by its factors. */
  factor(): void {
    const { size, entries, swaps } = this;
    for (let k = 0, own = 0; k < size; k++, own += size) {
      let best = k;
      for (let i = k + 1; i < size; i++)
        if (Math.abs(entries[own + i]) > Math.abs(entries[own + best])) best = i;
      swaps[k] = best;
      for (let column = own; best !== k && column < entries.length; column += size) {
        const held = entries[column + k];
        entries[column + k] = entries[column + best];
        entries[column + best] = held;
      }
      const inverse = 1 / entries[own + k];
      for (let i = k + 1; i < size; i++) entries[own + i] *= inverse;
      for (let column = own + size; column < entries.length; column += size) {
        const top = entries[column + k];
        if (top !== 0) for (let i = k + 1; i < size; i++) entries[column + i] -= top * entries[own + i];
      }
    }
  }

  /** After `factor`: overwrites the right-hand side with the solution. */
  solve(x: Float64Array): void {
    const { size, entries, swaps } = this;
    for (let k = 0, own = 0; k < size; k++, own += size) {
      const value = x[swaps[k]];
      x[swaps[k]] = x[k];
      x[k] = value;
      for (let i = k + 1; i < size; i++) x[i] -= value * entries[own + i];
    }
    for (let k = size - 1, own = k * size; k >= 0; k--, own -= size) {
      const value = (x[k] /= entries[own + k]);
      for (let i = 0; i < k; i++) x[i] -= value * entries[own + i];
    }
  }
}
