import type { ObservedSystem } from '../implicit';
import { LEDGER } from '../model';
import type { FilmProblem } from '../problem';
import { SquareLaw } from './carriers';
import { Conduction } from './conduction';
import type { ReferenceElement } from './element';
import { Faces } from './faces';
import { Jacobian } from './jacobian';
import type { Network } from './network';
import { initialMemories, initialRises, Sources } from './sources';
import { Storage } from './storage';
import { ContinuumView } from './view';
import { ViscousSource } from './viscosity';

const MOST_ITERATIONS = 16;

/**
 * Conduction with lags, at one or two temperatures:  ∂U/∂t = −∂q/∂x ∓ G (Te − Tl) + S.
 * Nodes advance their energy U, and every iteration moves energy only between nodes, so it is conserved to rounding
 * whether or not the iteration has converged. The state holds the node energies, then the parts of the faces, the
 * sources and the conduction.
 */
export class ContinuumSystem implements ObservedSystem {
  size: number;
  fieldCount = 2;
  iterates: boolean;
  readonly leastGrowth: number;
  readonly view: ContinuumView;
  readonly begin: ((state: Float64Array) => void) | undefined;
  protected readonly law: SquareLaw;
  protected readonly storage: Storage;
  protected readonly faces: Faces;
  protected readonly jacobian: Jacobian;
  protected readonly rise: Float64Array;
  /** The residual, and then the Newton step. */
  protected readonly change: Float64Array;
  /** dU/dθ of each node, as in the factored matrix. */
  protected readonly frozenCapacity: Float64Array;
  /** The state holds something made from a stage's last rises, so those must match its energies exactly. */
  protected keepsRises: boolean;
  private readonly conduction: Conduction;
  private readonly sources: Sources;
  private readonly viscous: ViscousSource | undefined;
  private readonly hasCouplingLaws: boolean;
  private readonly scratch: Float64Array;
  private factoredFor = NaN;
  /** The rate at which the last iteration converged. */
  private contraction = 1;
  /** In a pulse's faint wing, a correction is judged by how large the fields are about to become. */
  private headroom = 1;

  constructor(
    protected readonly problem: FilmProblem,
    protected readonly network: Network,
    protected readonly reference: ReferenceElement,
    private readonly tolerance: number,
    private readonly showsFlux = true,
  ) {
    const { nodeCount } = network;
    this.law = new SquareLaw(problem);
    this.storage = new Storage(network, reference.masses, this.law);
    this.faces = new Faces(network.faces, this.law, nodeCount);
    this.sources = new Sources(problem, network, reference, nodeCount + this.faces.size);
    this.conduction = new Conduction(network, reference, this.law, this.sources.at + this.sources.size);
    this.viscous = network.segments.some(({ carrier }) => carrier.viscousLag > 0)
      ? new ViscousSource(network, this.sources, this.conduction)
      : undefined;
    this.size = this.conduction.at + this.conduction.size;
    this.view = new ContinuumView(problem, network, reference, this.law);
    this.jacobian = new Jacobian(network);
    this.hasCouplingLaws = network.elements.some(({ conductor }) => conductor.couplingLaw);
    this.iterates = !this.storage.isLinear || !this.conduction.isLinear || this.hasCouplingLaws;
    this.keepsRises = this.conduction.size > 0;
    // Across a spot, factoring costs as much as a dozen steps.
    this.leastGrowth = network.columns > 1 ? 1.5 : 0;
    [this.rise, this.change, this.frozenCapacity, this.scratch] = [0, 1, 2, 3].map(
      () => new Float64Array(nodeCount),
    );
    this.begin = problem.layers.some(
      ({ formulas }) => formulas.initial ?? formulas.initialElectrons ?? formulas.initialRate,
    )
      ? (state) => this.startFromFormulas(state)
      : undefined;
  }

  get snapshotSize(): number {
    return this.view.size;
  }

  /** A nonlinear step is factored at its first stage, which is nearer to the later ones than the start is. */
  prepare(_h: number, _state: Float64Array, headroom: number): void {
    this.headroom = headroom;
    if (this.iterates && this.leastGrowth === 0) this.factoredFor = NaN;
  }

  solveStage(h: number, known: Float64Array, drive: Float64Array, out: Float64Array, time: number): boolean {
    if (!this.iterates) out.set(known);
    this.guess(h, known, out);
    if (this.faces.hold(time, this.rise)) this.storage.evaluate(this.rise, out);
    this.sources.advance(h, time, known, out);
    if (this.viscous) known = this.viscous.feed(h, known, drive);

    let previous = NaN;
    // A rate that was measured long ago is trusted less and less, until a second iteration measures it again.
    this.contraction = Math.min(1, 1.6 * Math.max(this.contraction, 0.003));
    for (let iteration = 1; ; iteration++) {
      // Far from the solution, as after a face is switched on, the matrix is renewed for every iteration.
      const renew =
        h !== this.factoredFor ||
        (this.iterates && (iteration > (this.leastGrowth > 0 ? 4 : 2) || previous > 0.3));
      const roundingMatters = this.correct(h, known, drive, out, renew);
      const moved = this.iterates ? this.relativeChange() / this.headroom : 0;
      if (iteration > 1 && previous > 0) this.contraction = Math.min(1, moved / previous);
      previous = moved;
      const done =
        moved * this.contraction <= this.tolerance && this.isSettled() && (!roundingMatters || iteration > 4);
      if (!this.storage.isLinear && (!done || this.keepsRises)) this.storage.toRise(out, this.rise);
      if (done) break;
      if (iteration === MOST_ITERATIONS || !Number.isFinite(moved)) return false;
    }
    this.faces.finish(h, this.rise, known, out);
    this.conduction.finish(this.rise, known, out);
    return true;
  }

  measure(error: Float64Array, sizes: Float64Array, errors: Float64Array): void {
    const { nodeCount, field } = this.network;
    const { rise, frozenCapacity } = this;
    sizes.fill(0);
    errors.fill(0);
    for (let i = 0; i < nodeCount; i++) {
      sizes[field[i]] = Math.max(sizes[field[i]], Math.abs(rise[i]));
      errors[field[i]] = Math.max(errors[field[i]], Math.abs(error[i]) / frozenCapacity[i]);
    }
  }

  observe(state: Float64Array, out: Float64Array): void {
    this.storage.toRise(state, this.rise);
    this.show(state, out);
  }

  /** Writes the snapshot of a state whose rises are in `rise`. */
  protected show(state: Float64Array, out: Float64Array): void {
    const { faces, rise } = this;
    if (this.iterates) faces.requireAboveZero(rise);
    this.view.write(state, rise, out);
    if (this.showsFlux) this.view.writeFlux(state, this.conduction.fluxes(state, rise), faces.fluxAt(0), out);
    out[LEDGER.front] = state[faces.at];
    out[LEDGER.back] = state[faces.at + 1];
    out[LEDGER.source] = state[this.sources.at];
  }

  // A system whose mesh moves overrides the next five.

  /** Sets `rise` to a first guess, from the guess at the state. */
  protected guess(_h: number, _known: Float64Array, out: Float64Array): void {
    this.storage.toRise(out, this.rise);
  }

  protected isSettled(): boolean {
    return true;
  }

  /** Adds any further terms to the matrix before it is factored, and to the residual. */
  protected stiffen(_h: number): void {}
  protected deliver(_h: number): void {}

  /**
   * One Newton step on the energies in `out`. It leaves the rises as the linearized step gives them.
   * @returns true if the residual's terms were so much larger than the energy held that their rounding shows in it
   */
  protected correct(
    h: number,
    known: Float64Array,
    drive: Float64Array,
    out: Float64Array,
    renew: boolean,
  ): boolean {
    const { nodeCount, links, loads } = this.network;
    const { change, rise, frozenCapacity } = this;
    const { from, to, conductance } = links;
    this.conduction.evaluate(rise);
    if (this.hasCouplingLaws) this.updateCouplings();
    if (renew) this.factor(h);

    if (loads.length === 0) for (let i = 0; i < nodeCount; i++) change[i] = known[i] - out[i];
    for (let beam = 0; beam < loads.length; beam++) {
      const fluence = h * drive[beam];
      const load = loads[beam];
      if (beam === 0) for (let i = 0; i < nodeCount; i++) change[i] = known[i] - out[i] + fluence * load[i];
      else if (fluence !== 0) for (let i = 0; i < nodeCount; i++) change[i] += fluence * load[i];
    }
    for (let l = 0; l < from.length; l++) {
      const passed = h * conductance[l] * (rise[from[l]] - rise[to[l]]);
      change[from[l]] -= passed;
      change[to[l]] += passed;
    }
    this.conduction.deliver(h, known, change);
    this.faces.deliver(h, known, rise, change);
    this.sources.deliver(change);
    this.deliver(h);

    let residual = 0;
    for (let i = 0; i < nodeCount; i++) residual += Math.abs(change[i]);
    this.jacobian.solve(change);
    let held = 0;
    for (let i = 0; i < nodeCount; i++) {
      out[i] += frozenCapacity[i] * change[i];
      rise[i] += change[i];
      held += Math.abs(out[i]);
    }
    this.faces.settle(change);
    return residual > 1e6 * held;
  }

  private factor(h: number): void {
    const { matrix, columnSums } = this.jacobian;
    matrix.clear();
    this.storage.evaluate(this.rise, this.scratch, this.frozenCapacity);
    columnSums.set(this.frozenCapacity);
    this.conduction.linearize(h, this.rise, matrix);
    this.faces.stiffen(h, this.rise, columnSums);
    this.stiffen(h);
    this.jacobian.factor(h);
    this.factoredFor = h;
  }

  private updateCouplings(): void {
    const { rise, law } = this;
    const { masses } = this.reference;
    let link = 0;
    for (const { lattice, electrons, conductor } of this.network.elements) {
      for (let j = 0; electrons && j < masses.length; j++, link++) {
        const coupling =
          conductor.couplingLaw?.(law.slope(rise[electrons.nodes[j]]), law.slope(rise[lattice.nodes[j]])) ??
          conductor.coupling;
        this.network.links.conductance[link] = coupling * electrons.area * electrons.width * masses[j];
      }
    }
  }

  /** The last correction as a share of each field's largest rise. */
  private relativeChange(): number {
    const { nodeCount, field } = this.network;
    const { change, rise } = this;
    let latticeRise = 0;
    let latticeChange = 0;
    let electronRise = 0;
    let electronChange = 0;
    for (let i = 0; i < nodeCount; i++) {
      const size = Math.abs(rise[i]);
      const moved = Math.abs(change[i]);
      if (field[i] === 0) {
        if (size > latticeRise) latticeRise = size;
        if (!(moved <= latticeChange)) latticeChange = moved;
      } else {
        if (size > electronRise) electronRise = size;
        if (!(moved <= electronChange)) electronChange = moved;
      }
    }
    const noise = 1e-7 * Math.max(latticeRise, electronRise) + Number.MIN_VALUE;
    return Math.max(latticeChange / (latticeRise + noise), electronChange / (electronRise + noise));
  }

  private startFromFormulas(state: Float64Array): void {
    const { problem, network, reference, rise } = this;
    initialRises(problem, network, reference, rise);
    this.storage.evaluate(rise, state);
    initialMemories(problem, network, reference, this.conduction, this.faces, rise, state);
  }
}
