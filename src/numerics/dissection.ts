import { extent } from './arrays';

/** One step of a multifrontal elimination. */
export interface Front {
  /** The nodes that it eliminates, then the later ones that they are coupled to, in the order of elimination. */
  nodes: number[];
  pivots: number;
  /** How many of the fronts before it, not yet taken up, hand it their remainders. */
  children: number;
}

const LEAF = 6;

/** The graph of a symmetric matrix on a plane mesh, in George's nested dissection order: n log n fill, n^1.5 work. */
export class Dissection {
  /** Node i is coupled to columns[start[i]] … columns[start[i + 1] − 1], itself first. */
  readonly start: Int32Array;
  readonly columns: Int32Array;
  readonly fronts: Front[] = [];
  /** Of each node in the elimination. */
  readonly rank: Int32Array;

  /** @param places two coordinates of each node, in which the mesh is about uniform */
  constructor(
    neighbours: readonly (readonly number[])[],
    private readonly places: readonly [ArrayLike<number>, ArrayLike<number>],
  ) {
    const count = neighbours.length;
    const columns: number[] = [];
    const marks = new Int32Array(count).fill(-1);
    this.start = new Int32Array(count + 1);
    neighbours.forEach((others, node) => {
      columns.push(node);
      marks[node] = node;
      for (const other of others)
        if (marks[other] !== node) {
          marks[other] = node;
          columns.push(other);
        }
      this.start[node + 1] = columns.length;
    });
    this.columns = Int32Array.from(columns);
    this.rank = new Int32Array(count);
    this.split([...neighbours.keys()], new Uint8Array(count));
    let next = 0;
    for (const { nodes } of this.fronts) for (const node of nodes) this.rank[node] = next++;
    this.addFill(marks.fill(-1));
  }

  private split(nodes: number[], isBeyond: Uint8Array): void {
    const { start, columns } = this;
    const [{ axis, low, high }] = this.places
      .map((own) => {
        const [from, to] = extent(nodes.map((node) => own[node]));
        return { axis: own, low: from, high: to };
      })
      .sort((a, b) => b.high - b.low - (a.high - a.low));
    if (nodes.length <= LEAF || !(high > low)) {
      this.fronts.push({ nodes, pivots: nodes.length, children: 0 });
      return;
    }
    const [near, beyond, separator]: number[][] = [[], [], []];
    for (const node of nodes)
      if (axis[node] > (low + high) / 2) {
        isBeyond[node] = 1;
        beyond.push(node);
      }
    for (const node of nodes) {
      if (isBeyond[node]) continue;
      let touches = 0;
      for (let a = start[node]; a < start[node + 1]; a++) touches |= isBeyond[columns[a]];
      (touches ? separator : near).push(node);
    }
    for (const node of beyond) isBeyond[node] = 0;
    this.split(near, isBeyond);
    this.split(beyond, isBeyond);
    this.fronts.push({ nodes: separator, pivots: separator.length, children: 2 });
  }

  private addFill(marks: Int32Array): void {
    const { start, columns, rank } = this;
    const waiting: number[][] = [];
    let done = 0;
    this.fronts.forEach((front, f) => {
      done += front.pivots;
      const rest: number[] = [];
      const take = (node: number) => {
        if (rank[node] >= done && marks[node] !== f) rest.push(node);
        marks[node] = f;
      };
      for (const node of front.nodes) for (let a = start[node]; a < start[node + 1]; a++) take(columns[a]);
      for (let child = 0; child < front.children; child++) waiting.pop()?.forEach(take);
      waiting.push(rest.sort((a, b) => rank[a] - rank[b]));
      front.nodes = front.nodes.concat(rest);
    });
  }
}

/** About the multiplications that factor, and the entries of the factor, of a grid with `width` unknowns to a cell's side. */
export function dissectionSize(columns: number, rows: number, width: number) {
  const across = Math.min(columns, rows);
  return {
    operations: (12 * across + 60) * columns * rows * width ** 3,
    entries: (8 * Math.log2(across + 1) + 4) * columns * rows * width ** 2,
  };
}
