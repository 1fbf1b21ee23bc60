import { Arena } from './simd/arena';

/** Linear equations, solved for their own unknowns: `rows` = values × (`columns`, 1), by rows. */
export interface Block {
  rows: ArrayLike<number>;
  columns: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** Equations x = A·x + b on a grid of cells, each with so many unknowns: the unknown k of a cell is cell × each + k. */
export interface GridSystem {
  columns: number;
  rows: number;
  each: number;
  /** The equations of a cell's unknowns, if it has any. A column may repeat. */
  blockOf(cell: number): Block | undefined;
}

/** Cells in the order of the dissection: `from` … `to` − 1. */
interface Box {
  from: number;
  to: number;
  halves?: [Box, Box];
}

const LEAF_CELLS = 4;

function dissect(columns: number, rows: number): { root: Box; order: number[] } {
  const order: number[] = [];
  function split(left: number, bottom: number, width: number, height: number): Box {
    const from = order.length;
    if (width * height <= LEAF_CELLS) {
      for (let n = 0; n < width * height; n++)
        order.push((bottom + Math.floor(n / width)) * columns + left + (n % width));
      return { from, to: order.length };
    }
    const [w, h] = [width >> 1, height >> 1];
    const halves: [Box, Box] =
      width >= height
        ? [split(left, bottom, w, height), split(left + w, bottom, width - w, height)]
        : [split(left, bottom, width, h), split(left, bottom + h, width, height - h)];
    return { from, to: order.length, halves };
  }
  return { root: split(0, 0, columns, rows), order };
}

/**
 * A direct solve by nested dissection. A box of cells is reduced to what it sends out in terms of what it takes in, and
 * two halves are joined by solving for what passes between them. On n × n cells that takes a time of order n³ and a
 * memory of n²·log n. There is no pivoting, which suits an A that amplifies nothing.
 */
export class Dissection {
  private readonly tree: { root: Box; order: number[] };
  /** Of each cell, its place in the order. */
  private readonly rank: Int32Array;
  /** Of each unknown, the ranks of the first and the last cell that read it. */
  private readonly firstReader: Int32Array;
  private readonly lastReader: Int32Array;
  /** Of each unknown, its column in the join under way, or −1. */
  private readonly place: Int32Array;
  /** The unknowns inside each box in terms of those that come into it, from the smallest box up. */
  private readonly solved: Block[] = [];
  private readonly arena = new Arena();
  private readonly matrix = this.arena.reserve(0);
  private room = 0;

  constructor(private readonly system: GridSystem) {
    const { columns, rows, each } = system;
    this.tree = dissect(columns, rows);
    this.rank = new Int32Array(columns * rows);
    this.firstReader = new Int32Array(columns * rows * each).fill(columns * rows);
    this.lastReader = new Int32Array(columns * rows * each).fill(-1);
    this.place = new Int32Array(columns * rows * each).fill(-1);
  }

  /** Yields the share of the cells that is done, often. Unknowns that no equation reads are left at 0. */
  *solve(): Generator<number, Float64Array, void> {
    const { system, tree, firstReader, lastReader } = this;
    for (const [rank, cell] of tree.order.entries()) {
      this.rank[cell] = rank;
      const read = system.blockOf(cell)?.columns ?? [];
      for (let n = 0; n < read.length; n++) {
        firstReader[read[n]] = Math.min(firstReader[read[n]], rank);
        lastReader[read[n]] = rank;
      }
      if (rank % 1024 === 0) yield 0;
    }
    yield* this.reduce(tree.root);
    const x = new Float64Array(this.place.length);
    for (const [n, { rows, columns, values }] of this.solved.toReversed().entries()) {
      for (let row = 0, at = 0; row < rows.length; row++) {
        let total = 0;
        for (let column = 0; column < columns.length; column++) total += values[at++] * x[columns[column]];
        x[rows[row]] = total + values[at++];
      }
      if (n % 256 === 0) yield 1;
    }
    return x;
  }

  private *reduce(box: Box): Generator<number, Block, void> {
    const parts = box.halves
      ? [yield* this.reduce(box.halves[0]), yield* this.reduce(box.halves[1])]
      : this.tree.order.slice(box.from, box.to).flatMap((cell) => this.system.blockOf(cell) ?? []);
    const { place, arena, matrix } = this;
    const { inner, outer, passing } = this.sort(parts, box);
    // The inner unknowns come first, in rows and in columns, padded to a multiple of four.
    const pivots = 4 * Math.ceil(inner.length / 4);
    const [height, width] = [pivots + passing.length, pivots + 2 * Math.ceil((outer.length + 1) / 2)];
    inner.forEach((unknown, n) => (place[unknown] = n));
    for (const list of [outer, passing]) list.forEach((unknown, n) => (place[unknown] = pivots + n));
    const front = this.assemble(parts, height, width, pivots + outer.length);
    for (let pivot = 0; pivot < pivots; pivot += 4) {
      arena.simd.substituteFour(matrix, height, width, pivot);
      if (pivot % 32 === 28) yield box.to / this.rank.length;
    }
    const blockOf = (rows: number[]): Block => {
      const length = outer.length + 1;
      const values = new Float64Array(rows.length * length);
      for (let row = 0, at = 0; row < rows.length; row++)
        for (let from = place[rows[row]] * width + pivots, end = from + length; from < end; from++)
          values[at++] = front[from];
      return { rows, columns: outer, values };
    };
    this.solved.push(blockOf(inner));
    const sent = blockOf([...inner.filter((unknown) => this.leaves(unknown, box)), ...passing]);
    for (const list of [inner, outer, passing]) for (const unknown of list) place[unknown] = -1;
    return sent;
  }

  private leaves(unknown: number, { from, to }: Box): boolean {
    return this.firstReader[unknown] < from || this.lastReader[unknown] >= to;
  }

  /** The box's own unknowns that its parts read; those that come from outside; and its own that only the outside reads. */
  private sort(parts: readonly Block[], box: Box): Record<'inner' | 'outer' | 'passing', number[]> {
    const { place, rank } = this;
    const [inner, outer, passing]: number[][] = [[], [], []];
    for (const { columns } of parts)
      for (let n = 0; n < columns.length; n++) {
        if (place[columns[n]] >= 0) continue;
        place[columns[n]] = 0;
        const owner = rank[Math.floor(columns[n] / this.system.each)];
        (owner >= box.from && owner < box.to ? inner : outer).push(columns[n]);
      }
    for (const { rows } of parts)
      for (let n = 0; n < rows.length; n++)
        if (place[rows[n]] < 0 && this.leaves(rows[n], box)) passing.push(rows[n]);
    return { inner, outer, passing };
  }

  private assemble(parts: readonly Block[], height: number, width: number, constant: number): Float64Array {
    const { place, arena } = this;
    // Nothing else lives in the arena, so more room follows on from the room so far.
    if (height * width > this.room) arena.reserve(height * width - this.room);
    this.room = Math.max(this.room, height * width);
    const front = arena.doubles(this.matrix, height * width).fill(0);
    for (const { rows, columns, values } of parts)
      for (let row = 0; row < rows.length; row++) {
        if (place[rows[row]] < 0) continue;
        const [from, to] = [row * (columns.length + 1), place[rows[row]] * width];
        for (let n = 0; n < columns.length; n++) front[to + place[columns[n]]] += values[from + n];
        front[to + constant] += values[from + columns.length];
      }
    return front;
  }
}
