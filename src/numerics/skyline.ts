/**
 * A banded matrix whose band varies from row to row, and its LU factors. There is no pivoting: it serves
 * the positive definite and diagonally dominant matrices of implicit transport steps.
 */
export class SkylineMatrix {
  readonly size: number;
  private readonly diagonal: Float64Array;
  /** Row k's entries right of the diagonal, and column k's below it, lie at start[k] … start[k + 1] − 1. */
  private readonly start: Int32Array;
  private readonly upper: Float64Array;
  private readonly lower: Float64Array;

  /** @param reach for each unknown, the highest index that it is coupled to */
  constructor(reach: ArrayLike<number>) {
    this.size = reach.length;
    this.start = new Int32Array(this.size + 1);
    for (let k = 0, last = 0; k < this.size; k++) {
      last = Math.max(last, reach[k], k); // elimination fills in up to any earlier row's reach
      this.start[k + 1] = this.start[k] + last - k;
    }
    this.diagonal = new Float64Array(this.size);
    this.upper = new Float64Array(this.start[this.size]);
    this.lower = new Float64Array(this.start[this.size]);
  }

  clear(): void {
    this.diagonal.fill(0);
    this.upper.fill(0);
    this.lower.fill(0);
  }

  add(row: number, column: number, value: number): void {
    if (column > row) this.upper[this.start[row] + column - row - 1] += value;
    else if (column < row) this.lower[this.start[column] + row - column - 1] += value;
    else this.diagonal[row] += value;
  }

  /**
   * Replaces the matrix by its factors.
   * @param columnSums if given (it is overwritten), each pivot is its column's sum less the entries below it,
   * as in Grassmann, Taksar and Heyman's elimination, and the stored diagonal is not read. A heat capacity
   * then survives beside conductances 1e20 times larger, where a summed diagonal would round it away.
   */
  factor(columnSums?: Float64Array): void {
    const { size, start, diagonal, upper, lower } = this;
    for (let k = 0; k < size; k++) {
      const from = start[k];
      const to = start[k + 1];
      let pivot = diagonal[k];
      if (columnSums) {
        pivot = columnSums[k];
        for (let a = from; a < to; a++) pivot -= lower[a];
        const share = columnSums[k] / pivot;
        for (let a = from, i = k + 1; a < to; a++, i++) columnSums[i] -= share * upper[a];
      }
      const inverse = 1 / (pivot || Number.EPSILON); // a matrix that rounding has made singular still gives a solution
      diagonal[k] = inverse;
      for (let a = from; a < to; a++) lower[a] *= inverse;
      for (let a = from, i = k + 1; a < to; a++, i++) {
        const left = lower[a];
        const top = upper[a];
        if (left === 0 && top === 0) continue;
        diagonal[i] -= left * top;
        for (let b = a + 1, target = start[i]; b < to; b++, target++) {
          upper[target] -= left * upper[b];
          lower[target] -= lower[b] * top;
        }
      }
    }
  }

  /** After `factor`: overwrites the right-hand side with the solution. */
  solve(x: Float64Array): void {
    const { size, start, diagonal, upper, lower } = this;
    for (let k = 0; k < size; k++) {
      const value = x[k];
      for (let a = start[k], to = start[k + 1], i = k + 1; a < to; a++, i++) x[i] -= lower[a] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      let value = x[k];
      for (let a = start[k], to = start[k + 1], i = k + 1; a < to; a++, i++) value -= upper[a] * x[i];
      x[k] = value * diagonal[k];
    }
  }
}
