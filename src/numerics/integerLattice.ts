import {
  applied,
  AXES,
  combined,
  IDENTITY,
  inner,
  inverse,
  norm,
  plus,
  product,
  rounded,
  transposed,
  type Matrix,
  type Vector,
} from './vectors';

/** Whole, invertible P and Q that make P·M·Q diagonal, with each entry dividing the next: Smith's normal form. */
export function smithForm(matrix: Matrix): { left: Matrix; diagonal: Vector; right: Matrix } {
  const [m, left, right] = [matrix, IDENTITY, IDENTITY].map((given) => given.map((row) => [...row]));
  const addRow = (to: number, from: number, factor: number) =>
    [m, left].forEach((a) => AXES.forEach((j) => (a[to][j] += factor * a[from][j])));
  const addColumn = (to: number, from: number, factor: number) =>
    [m, right].forEach((a) => a.forEach((row) => (row[to] += factor * row[from])));
  for (const k of AXES) {
    const rest = AXES.slice(k).flatMap((i) => AXES.slice(k).map((j) => [i, j]));
    for (;;) {
      const [[row, column]] = rest
        .filter(([i, j]) => m[i][j] !== 0)
        .toSorted(([a, b], [c, d]) => Math.abs(m[a][b]) - Math.abs(m[c][d]));
      for (const a of [m, left]) [a[k], a[row]] = [a[row], a[k]];
      for (const line of [...m, ...right]) [line[k], line[column]] = [line[column], line[k]];
      for (const other of AXES.slice(k + 1)) {
        addRow(other, k, -Math.round(m[other][k] / m[k][k]));
        addColumn(other, k, -Math.round(m[k][other] / m[k][k]));
      }
      if (AXES.slice(k + 1).some((other) => m[other][k] !== 0 || m[k][other] !== 0)) continue;
      const undivided = rest.find(([i, j]) => m[i][j] % m[k][k] !== 0);
      if (!undivided) break;
      addRow(k, undivided[0], 1);
    }
    if (m[k][k] < 0) addRow(k, k, -2);
  }
  return { left, diagonal: AXES.map((k) => m[k][k]), right };
}

/** The whole vectors, counting two as one if they differ by a combination of a matrix's columns: the cells of a supercell, or the points of a mesh. */
export class Quotient {
  readonly size: number;
  private readonly left: Matrix;
  private readonly back: Matrix;
  private readonly periods: Vector;

  constructor(columns: Matrix) {
    const { left, diagonal } = smithForm(columns);
    this.left = left;
    this.back = inverse(left).map(rounded);
    this.periods = diagonal;
    this.size = diagonal[0] * diagonal[1] * diagonal[2];
  }

  indexOf(point: Vector): number {
    const { left, periods } = this;
    let index = 0;
    for (let k = 2; k >= 0; k--)
      index = index * periods[k] + (((inner(left[k], point) % periods[k]) + periods[k]) % periods[k]);
    return index;
  }

  pointAt(index: number): Vector {
    const [a, b] = this.periods;
    return applied(this.back, [index % a, Math.floor(index / a) % b, Math.floor(index / (a * b))]);
  }
}

/** Every whole vector whose entries are within these reaches of zero. */
export function box([a, b, c]: Vector): Vector[] {
  const points: Vector[] = [];
  for (let i = -a; i <= a; i++)
    for (let j = -b; j <= b; j++) for (let k = -c; k <= c; k++) points.push([i + 0, j + 0, k + 0]);
  return points;
}

export const NEIGHBOURING = box([1, 1, 1]);

/** Whole combinations of a lattice's vectors, as rows, that are its shortest three: Minkowski's reduction. */
export function reducedBasis(vectors: Matrix): Matrix {
  const basis = [...IDENTITY];
  const length = (row: Vector) => norm(combined(vectors, row));
  for (let changed = true; changed;) {
    changed = false;
    for (const i of AXES) {
      const [a, b] = [basis[(i + 1) % 3], basis[(i + 2) % 3]];
      const own = combined(vectors, basis[i]);
      const along = (other: Vector) =>
        plus(basis[i], other, -Math.round(inner(own, combined(vectors, other)) / length(other) ** 2));
      const candidates = [
        along(a),
        along(b),
        ...[1, -1].flatMap((s) => [1, -1].map((t) => plus(plus(basis[i], a, s), b, t))),
      ];
      const [best] = candidates.toSorted((p, q) => length(p) - length(q));
      if (length(best) < length(basis[i]) * (1 - 1e-9)) [basis[i], changed] = [best, true];
    }
  }
  return basis;
}

/** The whole combinations of a lattice's vectors that are no longer than a radius. */
export function latticePoints(vectors: Matrix, radius: number): Vector[] {
  const basis = reducedBasis(vectors);
  const reduced = product(basis, vectors);
  return box(transposed(inverse(reduced)).map((dual) => Math.floor(radius * norm(dual) + 1e-9)))
    .filter((point) => norm(combined(reduced, point)) <= radius)
    .map((point) => rounded(combined(basis, point)));
}
