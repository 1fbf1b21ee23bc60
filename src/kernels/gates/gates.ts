/*
 * A two-dimensional kernel holds planes of nodes, and treats every node alike. All that walls, pores, interfaces and
 * periodic sides do is linear, and is left to gates: a gate is a weighted sum of slots, which it puts in other slots.
 */

export type Slot = readonly [plane: number, node: number];
export type Term = readonly [plane: number, node: number, weight: number];

/** A term with this plane reads the value of a side, whose number stands in place of the node. */
export const SIDE = -1;

export const scaled = (terms: readonly Term[], factor: number): Term[] =>
  factor === 0 ? [] : terms.map(([plane, node, weight]) => [plane, node, weight * factor]);

export class Gates {
  /** How many terms there are up to each gate's last. */
  readonly ends: number[] = [];
  /** A plane and a node for each term. */
  readonly sources: number[] = [];
  readonly weights: number[] = [];
  /** A plane and a node for each slot that a gate sets, and that gate. */
  readonly targets: number[] = [];
  readonly targetGates: number[] = [];
  private readonly sideTerms: { gate: number; side: number; weight: number }[] = [];

  get count(): number {
    return this.ends.length;
  }

  add(terms: readonly Term[], targets: readonly Slot[] = []): void {
    const gate = this.count;
    for (const [plane, node, weight] of terms)
      if (plane === SIDE) this.sideTerms.push({ gate, side: node, weight });
      else {
        this.sources.push(plane, node);
        this.weights.push(weight);
      }
    this.ends.push(this.weights.length);
    for (const [plane, node] of targets) {
      this.targets.push(plane, node);
      this.targetGates.push(gate);
    }
  }

  /** What the sides add to each gate. */
  constants(sides: readonly number[]): Float64Array {
    const constants = new Float64Array(this.count);
    for (const { gate, side, weight } of this.sideTerms) constants[gate] += weight * sides[side];
    return constants;
  }

  forEachTerm(gate: number, visit: (plane: number, node: number, weight: number) => void): void {
    for (let n = gate > 0 ? this.ends[gate - 1] : 0; n < this.ends[gate]; n++)
      visit(this.sources[2 * n], this.sources[2 * n + 1], this.weights[n]);
  }
}

/** What drives one step. A kernel reads it only when it is another object than in the step before. */
export interface Forcing {
  sides: readonly number[];
  /** The rise that each node is given, K. */
  heating?: Float64Array;
}

/**
 * What the two-dimensional kernels share. Their `load` takes a temperature for each node, and starts from its
 * equilibrium. Their `read` gives three planes, ⟨f⟩, ⟨x·f⟩ and ⟨y·f⟩, and then the total of each gate of the ledger.
 */
export interface PlaneGrid {
  /** The length of a plane. It is even. */
  nodes: number;
  /** One for each plane of the state. The weights sum to 1. */
  directions: readonly { x: number; y: number; weight: number }[];
  /** Gates that set nothing: they add up the energy that comes in through the sides. */
  ledger: Gates;
}

export const MOMENTS = 3;

export const readLength = ({ nodes, ledger }: PlaneGrid): number => MOMENTS * nodes + ledger.count;

/** Runs of nodes that hold material: the first of each, and its length. */
export type Spans = readonly number[];

export function forEachNode(spans: Spans, visit: (node: number) => void): void {
  for (let n = 0; n < spans.length; n += 2)
    for (let node = spans[n], end = node + spans[n + 1]; node < end; node++) visit(node);
}

/** Adds a node, which must lie beyond those so far. */
export function extendSpans(spans: number[], node: number): void {
  const last = spans.length - 1;
  if (last > 0 && spans[last - 1] + spans[last] === node) spans[last]++;
  else spans.push(node, 1);
}

/** A forcing that stirs every node and side, for a trial. */
export function stirring(nodes: number, spans: Spans): Forcing {
  const heating = new Float64Array(nodes);
  forEachNode(spans, (node) => (heating[node] = Math.sin(node)));
  return { sides: [1, -0.5, 0.7, 0.2], heating };
}
