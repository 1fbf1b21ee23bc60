import type { Texture } from 'gpu.js';
import type { GpuPlanes } from '../gpuPlanes';
import { MOMENTS, readLength, type Gates, type PlaneGrid } from './gates';

// `ranges` holds each gate's first term and their number; `terms` holds planes, nodes and weights.
const EVALUATE = `function (f, ranges, terms, given) {
  const first = ranges{0, this.thread.x};
  const count = ranges{1, this.thread.x};
  let total = given{0, this.thread.x};
  for (let n = 0; n < this.constants.terms; n++) {
    if (n >= count) { break; }
    const term = first + n;
    const plane = terms{0, term};
    const node = terms{1, term};
    total += terms{2, term} * f{plane, node};
  }
  return total;
}`;

const SET = `function (f, gateOf, values) {
  const gate = gateOf{this.thread.z, this.thread.x};
  if (gate < 0) { return f{this.thread.z, this.thread.x}; }
  return values{0, gate};
}`;

const ADD = 'function (a, b) { return a{0, this.thread.x} + b{0, this.thread.x}; }';

const FIRST = 'function (a) { return a{0, 0}; }';

const MOMENT = `function (f, directions) {
  let total = 0;
  for (let d = 0; d < this.constants.directions; d++) {
    total += directions{this.thread.z, d} * f{d, this.thread.x};
  }
  return total;
}`;

/** The constants that these kernels need. */
export const gateConstants = ({ directions, ledger }: PlaneGrid, ...others: Gates[]) => ({
  directions: directions.length,
  terms: [ledger, ...others].reduce(
    (most, { ends }) => ends.reduce((sofar, end, gate) => Math.max(sofar, end - (ends[gate - 1] ?? 0)), most),
    1,
  ),
});

export class GatesOnGpu {
  readonly evaluate: (f: Texture) => Texture;
  readonly force: (sides: readonly number[]) => void;

  constructor(
    private readonly kernels: GpuPlanes,
    private readonly gates: Gates,
  ) {
    const { ends, sources, weights } = gates;
    const length = Math.max(1, gates.count);
    const firsts = ends.map((_, gate) => ends[gate - 1] ?? 0);
    const ranges = kernels.table([firsts, ends.map((end, gate) => end - firsts[gate])]);
    const terms = kernels.table([
      ...[0, 1].map((part) => weights.map((_, n) => sources[2 * n + part])),
      weights,
    ]);
    const [upload, evaluate] = [kernels.planeUploader(1, length), kernels.planes(EVALUATE, 1, length)];
    let given = upload([[]]);
    this.evaluate = (f) => evaluate(f, ranges, terms, given);
    this.force = (sides) => (given = upload([gates.constants(sides)]));
  }

  /** For each slot, the gate that sets it, or −1. */
  gateTable(planes: number, nodes: number): Texture {
    const { targets, targetGates } = this.gates;
    const table = Array.from({ length: planes }, () => new Float32Array(nodes).fill(-1));
    targetGates.forEach((gate, n) => (table[targets[2 * n]][targets[2 * n + 1]] = gate));
    return this.kernels.table(table);
  }

  /** A function that gives a copy of its planes with the gates' slots set. */
  setter(planes: number, nodes: number): (f: Texture) => Texture {
    if (this.gates.count === 0) return (f) => f;
    const [gateOf, set] = [this.gateTable(planes, nodes), this.kernels.planes(SET, planes)];
    return (f) => set(f, gateOf, this.evaluate(f));
  }
}

/** The ledger of a grid, and the `read` and reset that go with it. */
export function readoutOnGpu(kernels: GpuPlanes, grid: PlaneGrid) {
  const { nodes, directions } = grid;
  const length = Math.max(1, grid.ledger.count);
  const ledger = new GatesOnGpu(kernels, grid.ledger);
  const weights = kernels.table([
    directions.map(({ weight }) => weight),
    directions.map(({ x, weight }) => weight * x),
    directions.map(({ y, weight }) => weight * y),
  ]);
  const [moments, first] = [kernels.planes(MOMENT, MOMENTS), kernels.planes(FIRST, 1, 1)];
  // A kernel cannot read its own output, so two take turns.
  const adders = [ADD, ADD].map((code) => kernels.planes(code, 1, length));
  const zeros = kernels.table([new Float32Array(length)]);
  const out = new Float64Array(readLength(grid));
  let [totals, turn] = [zeros, 0];
  return {
    force: ledger.force,
    tally(f: Texture): void {
      if (grid.ledger.count > 0) totals = adders[(turn = 1 - turn)](totals, ledger.evaluate(f));
    },
    reset: () => void (totals = zeros),
    settle: (f: Texture) => kernels.fetch(first(f), out),
    read(f: Texture): Float64Array {
      kernels.fetch(moments(f, weights), out);
      if (grid.ledger.count > 0) kernels.fetch(totals, out.subarray(MOMENTS * nodes));
      return out;
    },
  };
}
