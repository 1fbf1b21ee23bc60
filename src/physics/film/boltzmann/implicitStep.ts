import { onCpuAlone, type Kernel } from '../../../kernels/choose';
import { SkylineMatrix } from '../../../numerics/skyline';
import { explicitSnapshots, type ExplicitRun } from '../explicit';
import { LEDGER, type Method } from '../model';
import { forcingOf, startingRises } from '../slots';
import { gridText, ordinateLadder } from './ladder';
import { GRAY_FEATURES, graySlabs, phononRow, raysOf, type PhononSlot } from './row';
import { CellView } from './view';

/**
 * First-order upwind faces and backward Euler steps:
 *   (f − f⁰)/Δt + v·|μ|·(f − f upwind)/Δx = (T − f)/τ + S/C.
 * The faces add a false conductivity of C·v·Δx/4. Guo and Xu iterate on T within a step, which stalls once Δt ≫ τ;
 * here all cells and directions are one banded system, factored once.
 *
 * The state is f as [slot × rays + ray]; then the energy in through each face, and each face's value in the last step.
 */
class ImplicitStep implements Kernel<Float64Array> {
  private readonly state: Float64Array;
  private readonly cosines: Float64Array;
  private readonly weights: Float64Array;
  private readonly rays: number;
  private readonly matrix: SkylineMatrix;
  /** C·Δx·w/Δt of each unknown. Rows are energy balances, so columns sum to this and to what black walls absorb. */
  private readonly masses: Float64Array;

  constructor(
    private readonly slots: readonly PhononSlot[],
    directions: number,
    private readonly step: number,
  ) {
    ({ cosines: this.cosines, weights: this.weights } = raysOf(directions));
    const rays = (this.rays = 2 * directions);
    const slotOf = (unknown: number) => Math.floor(unknown / rays);
    this.masses = Float64Array.from({ length: slots.length * rays }, (_, unknown) => {
      const { capacity, width } = slots[slotOf(unknown)];
      return (capacity * width * this.weights[unknown % rays]) / step;
    });
    this.state = new Float64Array(this.masses.length + 4);
    this.matrix = new SkylineMatrix(
      this.masses.map((_, unknown) => {
        const i = slotOf(unknown);
        if (!slots[i].isCell) return unknown;
        return slots[i + 1].isCell ? unknown + rays : (i + (i + 3 < slots.length ? 4 : 1)) * rays - 1;
      }),
    );
    const columnSums = this.masses.slice();
    slots.forEach(({ isCell }, i) => isCell && this.assemble(i, columnSums));
    this.matrix.factor(columnSums);
  }

  advance(from: number, to: number, heatingAt: (step: number) => Float64Array): void {
    const { state, slots, masses, rays } = this;
    for (let step = from; step < to; step++) {
      const heating = heatingAt(step);
      for (let i = 1; i < slots.length - 1; i++) {
        for (let at = i * rays; at < (i + 1) * rays; at++) state[at] = masses[at] * (state[at] + heating[i]);
      }
      const outer = [1, slots.length - 2];
      outer.forEach((i, side) => {
        const value = (state[masses.length + 2 + side] = heating[side * (slots.length - 1)]);
        for (const ray of this.entering(side))
          state[i * rays + ray] += this.flow(i, ray) * slots[i].walls[side].source * value;
      });
      this.matrix.solve(state);
      outer.forEach(
        (i, side) => (state[masses.length + side] += this.step * this.atWall(state, i, side).inflow),
      );
    }
  }

  read = () => this.state;
  load = (saved: Float64Array) => this.state.set(saved);
  dispose(): void {}

  /** Every direction starts in equilibrium. */
  startingState(rises: Float64Array): Float64Array {
    return this.state.map((_, at) => rises.at(Math.floor(at / this.rays)) ?? 0);
  }

  /** The flux is the one that the scheme moves, false part included. */
  observe(state: Float64Array, view: CellView, out: Float64Array): void {
    const { slots, rays, weights, cosines } = this;
    const [temperature, flux] = [0, 1].map(() => new Float64Array(slots.length));
    out[LEDGER.lattice] = 0;
    slots.forEach(({ isCell, capacity, width }, i) => {
      if (!isCell) return;
      for (let ray = 0; ray < rays; ray++) {
        temperature[i] += weights[ray] * state[i * rays + ray];
        flux[cosines[ray] > 0 ? i + 1 : i] +=
          Math.sign(cosines[ray]) * this.flow(i, ray) * state[i * rays + ray];
      }
      out[LEDGER.lattice] += capacity * width * temperature[i];
      if (!slots[i - 1].isCell) flux[i] = this.atWall(state, i, 0).inflow;
      if (!slots[i + 1].isCell) flux[i + 1] = -this.atWall(state, i, 1).inflow;
    });
    out.set(state.subarray(this.masses.length, this.masses.length + 2), LEDGER.front);
    view.writeCells('temperature', temperature, (i, side) => this.atWall(state, i, side).temperature, out);
    view.writeFaces('heatFlux', flux, out);
  }

  /** The rays that enter a cell at its front, or at its back. */
  private *entering(side: number): Generator<number> {
    for (let ray = 0; ray < this.rays / 2; ray++) yield ray + (side * this.rays) / 2;
  }

  /** C·v·w·|μ|, the flux that a ray carries for each kelvin. */
  private flow(i: number, ray: number): number {
    return this.slots[i].capacity * this.slots[i].velocity * this.weights[ray] * Math.abs(this.cosines[ray]);
  }

  private assemble(i: number, columnSums: Float64Array): void {
    const { matrix, slots, rays, weights, cosines } = this;
    const { walls, lifetimes } = slots[i];
    const own = i * rays;
    for (let ray = 0; ray < rays; ray++) {
      const scattering = (this.masses[own + ray] * this.step) / lifetimes[1];
      for (let other = 0; other < rays; other++)
        matrix.add(own + ray, own + other, -scattering * weights[other]);
    }
    walls.forEach(({ reflected, transmitted, specularity }, side) => {
      const outward = 2 * side - 1;
      for (const ray of this.entering(side)) {
        const take = (unknown: number, share: number) =>
          matrix.add(own + ray, unknown, -this.flow(i, ray) * share);
        if (slots[i + outward].isCell) {
          take(own + outward * rays + ray, 1);
          continue;
        }
        const mirrored = own + ((ray + rays / 2) % rays);
        take(mirrored, specularity);
        if (reflected + transmitted === 0) columnSums[mirrored] += this.flow(i, ray);
        for (const other of this.entering(side)) {
          const share = 4 * weights[other] * Math.abs(cosines[other]);
          take(own + ((other + rays / 2) % rays), (1 - specularity) * reflected * share);
          if (transmitted > 0) take(own + 3 * outward * rays + other, transmitted * share);
        }
      }
    });
  }

  private atWall(state: Float64Array, i: number, side: number): { temperature: number; inflow: number } {
    const { slots, rays, weights, cosines } = this;
    const { reflected, transmitted, source, specularity } = slots[i].walls[side];
    let [mean, arriving, beyond] = [0, 0, 0];
    for (const ray of this.entering(side)) {
      const leaving = state[i * rays + ((ray + rays / 2) % rays)];
      const share = 4 * weights[ray] * Math.abs(cosines[ray]);
      mean += 2 * weights[ray] * leaving;
      arriving += share * leaving;
      if (transmitted > 0) beyond += share * state[(i + 6 * side - 3) * rays + ray];
    }
    const emitted =
      reflected * arriving + transmitted * beyond + source * state[this.masses.length + 2 + side];
    return {
      temperature: ((1 + specularity) * mean + (1 - specularity) * emitted) / 2,
      inflow: (slots[i].capacity * slots[i].velocity * (emitted - arriving)) / 4,
    };
  }
}

/** Guo and Xu's implicit rival. It is stable with any step, and first order in Δx and Δt. */
export const implicitStep: Method = {
  accepts: GRAY_FEATURES,
  plan(problem, entry) {
    const slabs = graySlabs(problem);
    return ordinateLadder(problem, entry, slabs, {
      name: 'the step scheme',
      growth: [2, 1.15],
      steps: () => [Infinity, Infinity],
      cost: (rays) => ({ seconds: 2e-8 * rays + 4e-9 * rays ** 2, bytes: 50 * rays + 16 * rays ** 2 }),
      evolve(discretization) {
        const { counts, directions, steps } = discretization;
        const slots = phononRow(problem, slabs, counts);
        const kernel = new ImplicitStep(slots, directions, problem.duration / steps);
        const view = new CellView(problem, slots, counts);
        const rises = startingRises(problem, slots);
        const run: ExplicitRun = {
          kernel: onCpuAlone(kernel),
          steps,
          updates: slots.length * directions ** 2,
          initial: rises && kernel.startingState(rises),
          ...forcingOf(problem, slots),
          snapshotSize: view.size,
          observe: (state, out) => kernel.observe(state, view, out),
        };
        return {
          layout: view.layout,
          snapshots: (times) => explicitSnapshots(problem, run, times),
          report: () => ({ grid: gridText(discretization), processor: 'cpu' }),
        };
      },
    });
  },
};
