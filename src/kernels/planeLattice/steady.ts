import { Dissection, type Block } from '../dissection';
import { forEachNode, MOMENTS, readLength, type Forcing } from '../gates/gates';
import { collisionMatrix, hopsOf, type PlaneLattice } from './grid';

/** A lattice's nodes as a grid. */
export interface NodeGrid {
  columns: number;
  rows: number;
  /** Of each cell, by rows; −1 in a pore. */
  nodeOf: Int32Array;
}

/** Visits what makes up the population that arrives at a node along a link. It returns what the sides add. */
function arrivals(lattice: PlaneLattice, sides: readonly number[]) {
  const { walls, nodes } = lattice;
  const [hops, constants] = [hopsOf(lattice), walls.constants(sides)];
  const gateOf = new Int32Array(hops.length * nodes).fill(-1);
  walls.targetGates.forEach(
    (gate, n) => (gateOf[walls.targets[2 * n] * nodes + walls.targets[2 * n + 1]] = gate),
  );
  return (
    link: number,
    node: number,
    visit: (link: number, node: number, weight: number) => void,
  ): number => {
    const gate = gateOf[link * nodes + node];
    if (gate < 0) visit(link, node - hops[link], 1);
    else walls.forEachTerm(gate, visit);
    return gate < 0 ? 0 : constants[gate];
  };
}

/** The sets of nodes that exchange heat with one another, but with no wall that sets a temperature. */
export function floatingParts(lattice: PlaneLattice): number[][] {
  const arriving = arrivals(lattice, [0, 0, 0, 0]);
  const parent = Int32Array.from({ length: lattice.nodes }, (_, node) => node);
  const rootOf = (start: number) => {
    let node = start;
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  const anchors: number[] = [];
  forEachNode(lattice.spans, (node) => {
    for (let link = 0; link < lattice.directions.length; link++) {
      let fed = false;
      arriving(link, node, (_, source) => {
        parent[rootOf(node)] = rootOf(source);
        fed = true;
      });
      if (!fed) anchors.push(node);
    }
  });
  const anchored = new Set(anchors.map(rootOf));
  const parts = new Map<number, number[]>();
  forEachNode(lattice.spans, (node) => {
    const root = rootOf(node);
    if (!anchored.has(root) && !parts.get(root)?.push(node)) parts.set(root, [node]);
  });
  return [...parts.values()];
}

/**
 * The state that a step leaves unchanged, as a kernel's `read` gives it, with one step in the ledger. The unknowns are
 * the populations that leave the collisions. It yields its progress.
 * @param pinned one node of each floating part. It loses half of its T in a step, so T is 0 there if the part gains no heat.
 */
export function* steadyLattice(
  lattice: PlaneLattice,
  { columns, rows, nodeOf }: NodeGrid,
  { sides, heating }: Forcing,
  pinned: ReadonlySet<number>,
): Generator<number, Float64Array, void> {
  const { nodes, directions, ledger } = lattice;
  const each = directions.length;
  const arriving = arrivals(lattice, sides);
  const usual = collisionMatrix(lattice);
  const leaking = usual.map((row) => row.map((value, link) => value - directions[link].weight / 2));
  const cellOf = new Int32Array(nodes);
  nodeOf.forEach((node, cell) => node >= 0 && (cellOf[node] = cell));

  function blockOf(cell: number): Block | undefined {
    const node = nodeOf[cell];
    if (node < 0) return undefined;
    const [read, links, weights]: number[][] = [[], [], []];
    const given = directions.map((_, link) =>
      arriving(link, node, (from, source, weight) => {
        read.push(cellOf[source] * each + from);
        links.push(link);
        weights.push(weight);
      }),
    );
    const values: number[] = [];
    for (const row of pinned.has(node) ? leaking : usual) {
      let constant = heating?.[node] ?? 0;
      for (let link = 0; link < each; link++) constant += row[link] * given[link];
      for (let n = 0; n < links.length; n++) values.push(row[links[n]] * weights[n]);
      values.push(constant);
    }
    return { rows: directions.map((_, link) => cell * each + link), columns: read, values };
  }

  const sent = yield* new Dissection({ columns, rows, each, blockOf }).solve();
  const out = new Float64Array(readLength(lattice));
  let total = 0;
  const gather = (link: number, node: number, weight: number) =>
    (total += weight * sent[cellOf[node] * each + link]);
  forEachNode(lattice.spans, (node) => {
    const arrived = directions.map(({ x, y, weight }, link) => {
      total = 0;
      const f = arriving(link, node, gather) + total;
      out[node] += weight * f;
      out[nodes + node] += weight * x * f;
      out[2 * nodes + node] += weight * y * f;
      return f;
    });
    // What leaves for a black wall is read by no equation, but is by the ledger.
    usual.forEach((row, link) => {
      sent[cellOf[node] * each + link] ||= row.reduce(
        (sum, value, n) => sum + value * arrived[n],
        heating?.[node] ?? 0,
      );
    });
  });
  ledger.constants(sides).forEach((constant, gate) => {
    total = constant;
    ledger.forEachTerm(gate, gather);
    out[MOMENTS * nodes + gate] = total;
  });
  return out;
}
