import { add, mul } from './lanes';

/**
 * Row i of the matrix says xᵢ = Σ row[j]·xⱼ. This solves the four rows from `pivot` on for their own unknowns, and
 * substitutes them in all other rows. Columns before `pivot` + 4 are then void. `columns` is even.
 */
export function substituteFour(matrix: usize, rows: i32, columns: i32, pivot: i32): void {
  const width = (<usize>columns) << 3, first = (<usize>pivot) << 3;
  const block = matrix + <usize>pivot * width;
  for (let p: usize = 0; p < 4; p++) {
    const own = block + p * width, column = first + 8 * p;
    const scale = f64x2.splat(1 / (1 - load<f64>(own + column)));
    for (let at = first; at < width; at += 16) v128.store(own + at, mul(scale, v128.load(own + at)));
    for (let row = block; row < block + 4 * width; row += width) {
      if (row == own || load<f64>(row + column) == 0) continue;
      const share = v128.load64_splat(row + column);
      for (let at = first; at < width; at += 16)
        v128.store(row + at, add(v128.load(row + at), mul(share, v128.load(own + at))));
    }
  }
  const second = block + width, third = second + width, fourth = third + width;
  for (let row = matrix, end = matrix + <usize>rows * width; row < end; row += width) {
    if (row >= block && row <= fourth) continue;
    const lead = row + first;
    if (!v128.any_true(v128.or(v128.load(lead), v128.load(lead, 16)))) continue;
    const a = v128.load64_splat(lead), b = v128.load64_splat(lead, 8);
    const c = v128.load64_splat(lead, 16), d = v128.load64_splat(lead, 24);
    for (let at = first + 32; at < width; at += 16) {
      const near = add(mul(a, v128.load(block + at)), mul(b, v128.load(second + at)));
      const far = add(mul(c, v128.load(third + at)), mul(d, v128.load(fourth + at)));
      v128.store(row + at, add(v128.load(row + at), add(near, far)));
    }
  }
}
