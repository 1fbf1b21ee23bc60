import { InputError } from '../../../case/inputError';
import type { ObservedSystem } from '../implicit';
import { SIDES, type FilmProblem } from '../problem';
import { SquareLaw } from './carriers';
import { Conduction, isLagged, lagFactor, laggedFlux, nextMemory } from './conduction';
import type { ReferenceElement } from './element';
import { Jacobian } from './jacobian';
import type { FaceTerm, Network } from './network';
import { ContinuumView } from './view';

/** A held node is tied to its face by a conductance so large that it cannot move; the tie's flow is the face's flux. */
const TIE = 1e100;
const MOST_ITERATIONS = 16;

/**
 * Conduction with lags, at one or two temperatures:  ∂U/∂t = −∂q/∂x ∓ G (Te − Tl) + S.
 * Nodes advance their energy U, and every iteration moves energy only between nodes, so it is conserved to rounding
 * whether or not the iteration has converged.
 *
 * The state holds: node energies; the energy that came in through each face; the flux into each face; and, if any
 * carrier lags, the memories of the face terms and of the Gauss points, and the fluxes at the Gauss points.
 */
export class ContinuumSystem implements ObservedSystem {
  readonly size: number;
  readonly fieldCount = 2;
  readonly leastGrowth = 0;
  readonly view: ContinuumView;
  private readonly law: SquareLaw;
  private readonly conduction: Conduction;
  private readonly jacobian: Jacobian;
  readonly iterates: boolean;
  private readonly inflowAt: number;
  private readonly faceFluxAt: number;
  private readonly faceMemoryAt: number;
  private readonly memoryAt: number;
  private readonly fluxAt: number;
  private readonly rise: Float64Array;
  private readonly perCapacity: Float64Array;
  private readonly squareLawNodes: Int32Array;
  private readonly change: Float64Array;
  /** As in the factored matrix: dU/dθ of each node, and −∂gain/∂θ of each face term. */
  private readonly frozenCapacity: Float64Array;
  private readonly faceStiffness: Float64Array;
  private readonly faceGain: Float64Array;
  private readonly gaussFlux: Float64Array;
  private factoredFor = NaN;
  /** The rate at which the last iteration converged. */
  private contraction = 1;

  constructor(
    private readonly problem: FilmProblem,
    private readonly network: Network,
    private readonly reference: ReferenceElement,
    private readonly tolerance: number,
  ) {
    const { nodeCount, segments, faces } = network;
    const points = segments.length * reference.degree;
    const lagged = segments.some(({ carrier }) => isLagged(carrier));
    this.law = new SquareLaw(problem);
    this.conduction = new Conduction(network, reference, this.law);
    this.view = new ContinuumView(problem, network, reference);
    this.jacobian = new Jacobian(network);
    this.iterates =
      network.sommerfeld.some((value) => value !== 0) || segments.some(({ carrier }) => carrier.ratioLaw);
    this.inflowAt = nodeCount;
    this.faceFluxAt = nodeCount + 2;
    this.faceMemoryAt = nodeCount + 4;
    const end = this.faceMemoryAt + faces.length;
    this.memoryAt = lagged ? end : -1;
    this.fluxAt = end + points;
    this.size = lagged ? end + 2 * points : end;
    this.rise = new Float64Array(nodeCount);
    this.perCapacity = network.capacity.map((capacity) => 1 / capacity);
    this.squareLawNodes = Int32Array.from(
      [...network.sommerfeld.keys()].filter((i) => network.sommerfeld[i] > 0),
    );
    this.change = new Float64Array(nodeCount);
    this.frozenCapacity = network.capacity.slice();
    this.faceStiffness = new Float64Array(faces.length);
    this.faceGain = new Float64Array(faces.length);
    this.gaussFlux = new Float64Array(points);
  }

  get snapshotSize(): number {
    return this.view.size;
  }

  prepare(h: number): void {
    // A nonlinear step is factored at its first stage, which is nearer to the later ones than the start is.
    if (this.iterates) this.factoredFor = NaN;
    else if (h !== this.factoredFor) this.factor(h);
  }

  solveStage(h: number, known: Float64Array, drive: Float64Array, out: Float64Array): boolean {
    const { faces, capacity, sommerfeld } = this.network;
    if (!this.iterates) out.set(known);
    for (const { kind, node, value } of faces) {
      if (kind === 'held') out[node] = capacity[node] * value + sommerfeld[node] * this.law.value(value);
    }
    this.toRise(out);

    let previous = NaN;
    this.contraction = Math.max(this.contraction, 0.01) ** 0.8;
    for (let iteration = 1; ; iteration++) {
      // Far from the solution, as after a face is switched on, the matrix is renewed for every iteration.
      if (h !== this.factoredFor || (this.iterates && (iteration > 2 || previous > 0.3))) this.factor(h);
      const roundingMatters = this.correct(h, known, drive, out);
      const moved = this.iterates ? this.relativeChange() : 0;
      if (iteration > 1 && previous > 0) this.contraction = Math.min(1, moved / previous);
      previous = moved;
      const converged = moved * this.contraction <= this.tolerance;
      if (converged && (!roundingMatters || iteration > 4)) break;
      if (iteration === MOST_ITERATIONS || !Number.isFinite(moved)) return false;
    }
    this.finishStage(h, known, out);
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
    const { gaussFlux, conduction } = this;
    this.toRise(state);
    if (this.iterates) this.requireAboveZero();
    if (this.memoryAt < 0) conduction.evaluate(this.rise);
    else for (let i = 0; i < gaussFlux.length; i++) gaussFlux[i] = state[this.fluxAt + i];
    this.view.write(state, this.rise, this.memoryAt < 0 ? conduction.fourier : gaussFlux, out);
  }

  /** Laws that depend on the absolute temperature mean nothing once a face has drawn out all the heat. */
  private requireAboveZero(): void {
    for (const { kind, value, node, side } of this.network.faces) {
      if (kind !== 'flux' || value >= 0 || this.rise[node] > -0.97 * this.problem.initialTemperature)
        continue;
      throw new InputError(
        [SIDES[side], 'value'],
        'draws heat out until that face reaches absolute zero; weaken it, or shorten the duration',
      );
    }
  }

  private toRise(energy: Float64Array): void {
    const { nodeCount, capacity, sommerfeld } = this.network;
    const { rise, law, perCapacity, squareLawNodes } = this;
    for (let i = 0; i < nodeCount; i++) rise[i] = energy[i] * perCapacity[i];
    for (let n = 0; n < squareLawNodes.length; n++) {
      const i = squareLawNodes[n];
      rise[i] = law.rise(energy[i], capacity[i], sommerfeld[i]);
    }
  }

  /** A jump face fixes the gradient, so its flux follows the face layer's own conductivity and lags. */
  private jumpConductance({ carrier, node, latticeNode, length }: FaceTerm): number {
    const { law, rise } = this;
    return (
      (carrier.conductivity / length) *
      (carrier.ratioLaw ? law.slope(rise[node]) / law.slope(rise[latticeNode]) : 1)
    );
  }

  private jumpFourierFlux(term: FaceTerm): number {
    return this.jumpConductance(term) * (term.value - this.rise[term.node]);
  }

  private factor(h: number): void {
    const { nodeCount, capacity, sommerfeld, faces } = this.network;
    const { frozenCapacity, rise, law } = this;
    const { matrix, columnSums } = this.jacobian;
    matrix.clear();
    for (let i = 0; i < nodeCount; i++)
      columnSums[i] = frozenCapacity[i] = capacity[i] + sommerfeld[i] * law.slope(rise[i]);
    this.conduction.linearize(h, rise, matrix);
    faces.forEach((term, f) => {
      const jump = term.kind === 'jump' ? h * lagFactor(term.carrier, h) * this.jumpConductance(term) : 0;
      this.faceStiffness[f] = term.kind === 'held' ? TIE : jump;
      columnSums[term.node] += this.faceStiffness[f];
    });
    this.jacobian.factor(h);
    this.factoredFor = h;
  }

  /**
   * One Newton step on the energies in `out`.
   * @returns true if the residual's terms were so much larger than the energy held that their rounding shows in it
   */
  private correct(h: number, known: Float64Array, drive: Float64Array, out: Float64Array): boolean {
    const { nodeCount, links, faces, loads } = this.network;
    const { change, rise, faceGain, frozenCapacity } = this;
    const { from, to, conductance } = links;
    for (let i = 0; i < nodeCount; i++) change[i] = known[i] - out[i];
    for (let beam = 0; beam < loads.length; beam++) {
      const fluence = h * drive[beam];
      const load = loads[beam];
      if (fluence !== 0) for (let i = 0; i < nodeCount; i++) change[i] += fluence * load[i];
    }
    this.conduction.evaluate(rise);
    this.conduction.deliver(h, known, this.memoryAt, change);
    for (let l = 0; l < from.length; l++) {
      const passed = h * conductance[l] * (rise[from[l]] - rise[to[l]]);
      change[from[l]] -= passed;
      change[to[l]] += passed;
    }
    for (let f = 0; f < faces.length; f++) {
      const term = faces[f];
      if (term.kind === 'jump')
        faceGain[f] =
          h * laggedFlux(term.carrier, h, known[this.faceMemoryAt + f], this.jumpFourierFlux(term));
      else faceGain[f] = term.kind === 'flux' ? h * term.value : 0;
      change[term.node] += faceGain[f];
    }

    let residual = 0;
    for (let i = 0; i < nodeCount; i++) residual += Math.abs(change[i]);
    this.jacobian.solve(change);
    let held = 0;
    for (let i = 0; i < nodeCount; i++) {
      out[i] += frozenCapacity[i] * change[i];
      held += Math.abs(out[i]);
    }
    for (let f = 0; f < faces.length; f++) faceGain[f] -= this.faceStiffness[f] * change[faces[f].node];
    this.toRise(out);
    return residual > 1e6 * held;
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

  /** Fills in the part of the state that follows from the temperatures. */
  private finishStage(h: number, known: Float64Array, out: Float64Array): void {
    const { faces, segments } = this.network;
    const { inflowAt, faceFluxAt, faceMemoryAt, memoryAt, fluxAt } = this;
    for (let side = 0; side < 2; side++) {
      out[inflowAt + side] = known[inflowAt + side];
      out[faceFluxAt + side] = 0;
    }
    for (let f = 0; f < faces.length; f++) {
      const term = faces[f];
      out[inflowAt + term.side] += this.faceGain[f];
      out[faceFluxAt + term.side] += this.faceGain[f] / h;
      out[faceMemoryAt + f] =
        term.kind === 'jump'
          ? nextMemory(term.carrier, h, known[faceMemoryAt + f], this.jumpFourierFlux(term))
          : 0;
    }
    if (memoryAt < 0) return;
    this.conduction.evaluate(this.rise);
    const { fourier } = this.conduction;
    for (let s = 0, at = 0; s < segments.length; s++) {
      const { carrier } = segments[s];
      const fluxOfMemory = laggedFlux(carrier, h, 1, 0);
      const fluxOfFourier = laggedFlux(carrier, h, 0, 1);
      const memoryOfMemory = nextMemory(carrier, h, 1, 0);
      const memoryOfFourier = nextMemory(carrier, h, 0, 1);
      for (const end = at + this.reference.degree; at < end; at++) {
        out[fluxAt + at] = fluxOfMemory * known[memoryAt + at] + fluxOfFourier * fourier[at];
        out[memoryAt + at] = memoryOfMemory * known[memoryAt + at] + memoryOfFourier * fourier[at];
      }
    }
  }
}
