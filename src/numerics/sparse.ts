/** A sparse matrix as a list of entries, which may repeat. */
export class Entries {
  readonly rows: number[] = [];
  readonly columns: number[] = [];
  readonly values: number[] = [];

  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(value);
  }

  /** The four entries of a conductance between two unknowns. */
  link(a: number, b: number, conductance: number): void {
    this.add(a, a, conductance);
    this.add(b, b, conductance);
    this.add(a, b, -conductance);
    this.add(b, a, -conductance);
  }

  forEach(visit: (row: number, column: number, value: number) => void): void {
    for (let n = 0; n < this.values.length; n++) visit(this.rows[n], this.columns[n], this.values[n]);
  }

  /** out += factor·A·x */
  multiplyInto(out: Float64Array, factor: number, x: Float64Array): void {
    const { rows, columns, values } = this;
    for (let n = 0; n < values.length; n++) out[rows[n]] += factor * values[n] * x[columns[n]];
  }

  /** out += factor·Aᵀ·x */
  multiplyTransposeInto(out: Float64Array, factor: number, x: Float64Array): void {
    const { rows, columns, values } = this;
    for (let n = 0; n < values.length; n++) out[columns[n]] += factor * values[n] * x[rows[n]];
  }
}

/** The reach, for a skyline matrix, that holds all of these. */
export function reachOf(size: number, ...matrices: Pick<Entries, 'forEach'>[]): Int32Array {
  const reach = new Int32Array(size);
  for (const matrix of matrices)
    matrix.forEach(
      (row, column) => (reach[Math.min(row, column)] = Math.max(reach[Math.min(row, column)], row, column)),
    );
  return reach;
}
