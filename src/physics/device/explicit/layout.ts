import { MOMENTS, type Forcing } from '../../../kernels/gates/gates';
import { clamp } from '../../../numerics/arrays';
import { holds } from '../geometry';
import type { Pause } from '../method';
import type { DeviceProblem } from '../problem';
import { SIDES } from '../sides';
import { areaWeighted, patiently, type Mesh } from './mesh';

/** How a problem lies in a kernel's planes. */
export interface Layout {
  mesh: Mesh;
  /** Of each cell: its medium or PORE, and its node or −1. */
  media: Int16Array;
  nodeOf: Int32Array;
  nodes: number;
  /** Δt, s. */
  step: number;
  /** Of each medium: the flux along x and y, W/m², for each kelvin of ⟨x·f⟩ and ⟨y·f⟩. */
  fluxScales: readonly (readonly [number, number])[];
  /** A lattice heats a node over the half steps before and after its collision. */
  isLattice: boolean;
  /** The lattice itself is the exhibit, so maps draw it node by node. */
  showsNodes?: boolean;
}

/** Of each medium, over the background's. Energies are counted in kelvin of one background cell. */
export const capacityRatios = ({ media }: DeviceProblem): number[] =>
  media.map((medium) => medium.need('heatCapacity') / media[0].need('heatCapacity'));

/** A flux side's value is its flux over this, so that all sides' values are in kelvin. */
export const fluxUnit = ({ media }: DeviceProblem): number =>
  media[0].need('heatCapacity') * media[0].need('groupVelocity');

/** What heaters and sides do in each step. */
export class Drives {
  /** For each time at which heaters go off: the rise that they give each node in a step, and its energy. */
  private readonly groups: { until: number; rises: Float64Array; energy: number }[] = [];
  private last: { shares: number[]; forcing: Forcing } | undefined;
  private readonly ends: number[];

  private constructor(
    private readonly problem: DeviceProblem,
    private readonly layout: Layout,
  ) {
    this.ends = SIDES.map((name) => problem.sides[name]).map((side) =>
      'until' in side ? side.until : Infinity,
    );
  }

  static *of(problem: DeviceProblem, layout: Layout): Generator<Pause, Drives, void> {
    const drives = new Drives(problem, layout);
    const { mesh, media, nodeOf, nodes, step } = layout;
    const [ratios, capacity] = [capacityRatios(problem), problem.media[0].need('heatCapacity')];
    for (const until of new Set(problem.heaters.map((heater) => heater.until))) {
      const heaters = problem.heaters.filter((heater) => heater.until === until);
      const powers = yield* areaWeighted(
        problem,
        mesh,
        heaters.flatMap(({ pieces }) => pieces),
        (x, y) =>
          heaters.reduce(
            (total, { pieces, power }) => total + (pieces.some((piece) => holds(piece, x, y)) ? power : 0),
            0,
          ),
      );
      const group = { until, rises: new Float64Array(nodes), energy: 0 };
      yield* patiently(nodeOf.length, (cell) => {
        if (nodeOf[cell] < 0) return;
        const energy = (powers[cell] * step) / capacity;
        group.rises[nodeOf[cell]] = energy / ratios[media[cell]];
        group.energy += energy;
      });
      drives.groups.push(group);
    }
    return drives;
  }

  /** The forcing of a step. It is the same object for as long as nothing changes. */
  readonly at = (step: number): Forcing => {
    const from = step - (this.layout.isLattice ? 0.5 : 0);
    const shares = [
      ...this.ends.map((until) => this.stepsOn(until, step, step + 1)),
      ...this.groups.map(({ until }) => this.stepsOn(until, from, from + 1)),
    ];
    if (this.last?.shares.every((share, n) => share === shares[n])) return this.last.forcing;
    const sides = SIDES.map((name, n) => {
      const side = this.problem.sides[name];
      if (side.kind === 'flux') return (shares[n] * side.flux) / fluxUnit(this.problem);
      return side.kind === 'black' ? shares[n] * side.rise : side.kind === 'periodic' ? side.shift : 0;
    });
    this.last = { shares, forcing: { sides, heating: this.heating(shares.slice(SIDES.length)) } };
    return this.last.forcing;
  };

  /** The energy of the heaters between two times, in steps: with its sign, and without. */
  heat(from: number, to: number): { net: number; gross: number } {
    const parts = this.groups.map(({ until, energy }) => energy * this.stepsOn(until, from, to));
    return { net: parts.reduce((a, b) => a + b, 0), gross: parts.reduce((a, b) => a + Math.abs(b), 0) };
  }

  /** Turns what a kernel read before a step into the temperature and the flux of each cell. */
  toFields(read: Float64Array, step: number, out: Float64Array): void {
    const { nodeOf, media, nodes, fluxScales, isLattice } = this.layout;
    const pending =
      isLattice && this.heating(this.groups.map(({ until }) => this.stepsOn(until, step - 0.5, step)));
    for (let cell = 0; cell < nodeOf.length; cell++) {
      const node = nodeOf[cell];
      if (node < 0) continue;
      out[3 * cell] = read[node] + (pending ? pending[node] : 0);
      out[3 * cell + 1] = fluxScales[media[cell]][0] * read[nodes + node];
      out[3 * cell + 2] = fluxScales[media[cell]][1] * read[2 * nodes + node];
    }
  }

  /** The energy in the cells, and what the ledger has let in. */
  audit(read: Float64Array): Record<'held' | 'entered', { net: number; gross: number }> {
    const { nodeOf, media, nodes } = this.layout;
    const ratios = capacityRatios(this.problem);
    let [net, gross] = [0, 0];
    for (let cell = 0; cell < nodeOf.length; cell++) {
      const energy = nodeOf[cell] < 0 ? 0 : ratios[media[cell]] * read[nodeOf[cell]];
      net += energy;
      gross += Math.abs(energy);
    }
    const ledger = read.subarray(MOMENTS * nodes);
    const entered = {
      net: ledger.reduce((a, b) => a + b, 0),
      gross: ledger.reduce((a, b) => a + Math.abs(b), 0),
    };
    return { held: { net, gross }, entered };
  }

  /** For how many steps, between two times in steps, something is on. */
  private stepsOn(until: number, from: number, to: number): number {
    const start = Math.max(0, from);
    return clamp(until / this.layout.step - start, 0, Math.max(0, to - start));
  }

  private heating(shares: readonly number[]): Float64Array | undefined {
    if (shares.every((share) => share === 0)) return undefined;
    const total = new Float64Array(this.layout.nodes);
    this.groups.forEach(({ rises }, n) => {
      if (shares[n] > 0)
        for (let node = 0; node < total.length; node++) total[node] += shares[n] * rises[node];
    });
    return total;
  }
}
