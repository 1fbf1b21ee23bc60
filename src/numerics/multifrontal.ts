import type { Dissection } from './dissection';

/** Multiplications between two pauses of a factoring. */
const WORK_PER_PAUSE = 1e7;

interface Factor {
  unknowns: Int32Array;
  pivots: number;
  /** [row × pivots + column] of L, with 1/D on the diagonal. */
  lower: Float64Array;
}

/**
 * A sparse symmetric matrix with `width` unknowns to a node, and its factors L·D·Lᵀ.
 * There is no pivoting: it serves definite and quasi-definite matrices.
 */
export class SparseSymmetric {
  private readonly values: Float64Array;
  private factors: Factor[] = [];
  private work = new Float64Array(0);

  constructor(
    private readonly graph: Dissection,
    private readonly width = 1,
  ) {
    this.values = new Float64Array(graph.columns.length * width ** 2);
  }

  /** Adds to the entry of unknown i of node a and unknown j of node b. Its mirror image must be added too. */
  add(a: number, i: number, b: number, j: number, value: number): void {
    const { width } = this;
    const { start, columns } = this.graph;
    this.values[(columns.indexOf(b, start[a]) * width + i) * width + j] += value;
  }

  /** It pauses now and then. */
  *factor(): Generator<void, void, void> {
    const { width, values } = this;
    const { fronts, start, columns, rank } = this.graph;
    const place = new Int32Array(rank.length * width);
    const waiting: { unknowns: Int32Array; remainder: Float64Array }[] = [];
    const largest = width * fronts.reduce((most, { nodes }) => Math.max(most, nodes.length), 0);
    const dense = new Float64Array((largest + 3) * largest);
    let work = 0;
    this.work = new Float64Array(largest);
    this.factors = [];
    for (const front of fronts) {
      const [size, pivots] = [front.nodes.length * width, front.pivots * width];
      const unknowns = new Int32Array(size);
      for (let i = 0; i < size; i++)
        place[(unknowns[i] = front.nodes[Math.floor(i / width)] * width + (i % width))] = i;
      dense.fill(0, 0, (size + 3) * size);
      for (let n = 0; n < front.pivots; n++)
        for (let node = front.nodes[n], a = start[node]; a < start[node + 1]; a++) {
          if (rank[columns[a]] < rank[node]) continue;
          const corner = place[columns[a] * width] * size + n * width;
          for (let i = 0; i < width; i++)
            for (let j = 0; j < width; j++)
              dense[corner + j * size + i] = values[(a * width + i) * width + j];
        }
      for (const child of waiting.splice(waiting.length - front.children))
        extendAdd(dense, size, place, child.unknowns, child.remainder);
      const lower = new Float64Array(size * pivots);
      for (let row = 0; row < size; row += 4) {
        eliminateRows(dense, lower, size, pivots, row);
        work += 4 * (row + 4) * (pivots + 4);
        if (work < WORK_PER_PAUSE) continue;
        work = 0;
        yield;
      }
      const remainder = new Float64Array(((size - pivots) * (size - pivots + 1)) / 2);
      for (let i = pivots, at = 0; i < size; i++)
        for (let j = pivots; j <= i; j++) remainder[at++] = dense[i * size + j];
      waiting.push({ unknowns: unknowns.subarray(pivots), remainder });
      if (pivots > 0) this.factors.push({ unknowns, pivots, lower });
    }
  }

  /** After `factor`: overwrites the right-hand side, [node × width + unknown], with the solution. */
  solve(x: Float64Array): void {
    const { factors, work } = this;
    for (const { unknowns, pivots, lower } of factors)
      for (let i = 0; i < unknowns.length; i++) {
        let value = x[unknowns[i]];
        for (let j = 0, end = Math.min(i, pivots), at = i * pivots; j < end; j++)
          value -= lower[at + j] * work[j];
        x[unknowns[i]] = work[i] = value;
      }
    for (let f = factors.length - 1; f >= 0; f--) {
      const { unknowns, pivots, lower } = factors[f];
      for (let j = 0; j < pivots; j++) work[j] = x[unknowns[j]] * lower[j * pivots + j];
      for (let i = unknowns.length - 1; i >= 0; i--) {
        const value = i < pivots ? (x[unknowns[i]] = work[i]) : x[unknowns[i]];
        for (let j = 0, end = Math.min(i, pivots), at = i * pivots; j < end; j++)
          work[j] -= lower[at + j] * value;
      }
    }
  }
}

function extendAdd(
  dense: Float64Array,
  size: number,
  place: Int32Array,
  unknowns: Int32Array,
  remainder: Float64Array,
): void {
  for (let i = 0, at = 0; i < unknowns.length; i++)
    for (let j = 0, row = place[unknowns[i]] * size; j <= i; j++)
      dense[row + place[unknowns[j]]] += remainder[at++];
}

/** Turns four rows into those of L·D and the remainder. They share each pass over a row of L, which halves the time. */
function eliminateRows(dense: Float64Array, lower: Float64Array, size: number, pivots: number, row: number) {
  const a = row * size;
  const b = a + size;
  const c = b + size;
  const d = c + size;
  const end = Math.min(row + 4, size);
  for (let j = 0; j < end; j++) {
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let k = 0, at = j * pivots, count = Math.min(j, pivots); k < count; k++) {
      const entry = lower[at + k];
      sumA += entry * dense[a + k];
      sumB += entry * dense[b + k];
      sumC += entry * dense[c + k];
      sumD += entry * dense[d + k];
    }
    dense[a + j] -= sumA;
    dense[b + j] -= sumB;
    dense[c + j] -= sumC;
    dense[d + j] -= sumD;
    if (j >= pivots) continue;
    if (j >= row) lower[j * pivots + j] = 1 / dense[j * size + j];
    for (let i = Math.max(row, j + 1); i < end; i++)
      lower[i * pivots + j] = dense[i * size + j] * lower[j * pivots + j];
  }
}
