import { clamp } from '../../../numerics/arrays';
import { lagrangeBasisOf } from '../../../numerics/lagrange';
import { capacityAt } from '../continuum/carriers';
import type { ReferenceElement } from '../continuum/element';
import { illuminate, weigh, type Element, type Network } from '../continuum/network';
import { ContinuumSystem } from '../continuum/system';
import { DirectLayout, uniformField } from '../direct';
import type { FieldName } from '../fields';
import { LEDGER, type Evolution } from '../model';
import type { FilmProblem } from '../problem';
import { DEEPEST_SHARE, kineticSlope, kineticSpeed, type MeltLaw } from './law';

/**
 * Conduction with one sharp melt front in the first layer. The elements of each phase stretch with the front, and the
 * energy that their nodes sweep up is moved between nodes, so it is still conserved. The front takes its latent heat
 * from the lattice. To the state it adds the rises, the front's advance and speed, and the energy that it has taken.
 */
export class MeltingSystem extends ContinuumSystem {
  readonly layout: Evolution['layout'];
  private readonly direct: DirectLayout;
  private readonly fields: FieldName[];
  private readonly moving: Element[];
  /** Each moving edge lies at base + pull × the front's depth. */
  private readonly bases: number[];
  private readonly pulls: number[];
  private readonly frontNode: number;
  private readonly risesAt: number;
  private readonly advanceAt: number;
  private readonly onMesh: Float64Array;
  private readonly local: Float64Array;
  private readonly basis: Float64Array<ArrayBuffer>;
  private readonly elementOf: Int32Array;
  /** Of the present stage: the speed at which the mesh moves; the bounds that keep the front inside the layer; and what the front takes. */
  private speed = 0;
  private slowest = 0;
  private fastest = 0;
  private free = false;
  private taken = 0;
  private kinetic = 0;
  private kineticSlope = 0;
  /** The front's advance when the light was last spread over the mesh; and it, and `free`, at the last factoring. */
  private litAt = 0;
  private factoredAt = 0;
  private factoredFree = false;
  private settled = false;
  /** The share of a mismatch in speed that is taken up, by Aitken's rule from the last one. Unrelaxed, a steep profile makes the speed swing. */
  private relaxation = 1;
  private mismatch = NaN;

  constructor(
    problem: FilmProblem,
    network: Network,
    reference: ReferenceElement,
    private readonly stageTolerance: number,
    private readonly melt: MeltLaw & { liquidElements: number },
    depths: readonly number[],
  ) {
    super(problem, network, reference, stageTolerance);
    const { thickness } = problem.layers[0];
    this.moving = network.elements.filter(({ layer }) => layer === 0);
    const edges = [0, ...this.moving.map(({ to }) => to)];
    this.pulls = edges.map((edge, i) =>
      i <= melt.liquidElements ? edge / melt.seed : (thickness - edge) / (thickness - melt.seed),
    );
    this.bases = edges.map((edge, i) => (i <= melt.liquidElements ? 0 : edge - this.pulls[i] * melt.seed));
    this.frontNode = this.moving[melt.liquidElements].lattice.nodes[0];
    this.risesAt = this.size;
    this.advanceAt = this.risesAt + network.nodeCount;
    this.size = this.advanceAt + 3;
    this.fieldCount = 3;
    this.iterates = this.keepsRises = true;
    this.onMesh = new Float64Array(this.view.size);
    this.local = new Float64Array(reference.degree + 1);
    this.basis = new Float64Array(depths.length * (reference.degree + 2));
    this.elementOf = new Int32Array(depths.length);
    const onMesh = this.view.layout;
    this.fields = (Object.keys(onMesh) as FieldName[]).filter((name) => onMesh[name]?.some((piece) => piece));
    this.direct = new DirectLayout(
      problem,
      depths,
      this.fields,
      (name, layer) => onMesh[name]?.[layer] !== undefined,
    );
    const [meltDepth, frontTemperature, frontSpeed] = [0, 1, 2].map((i) =>
      uniformField(problem, this.direct.size + i),
    );
    this.layout = { ...this.direct.layout, meltDepth, frontTemperature, frontSpeed };
  }

  override get snapshotSize(): number {
    return this.direct.size + 3;
  }

  override solveStage(
    h: number,
    known: Float64Array,
    drive: Float64Array,
    out: Float64Array,
    time: number,
  ): boolean {
    if (!super.solveStage(h, known, drive, out, time)) return false;
    out.set(this.rise, this.risesAt);
    return true;
  }

  override measure(error: Float64Array, sizes: Float64Array, errors: Float64Array): void {
    const { field } = this.network;
    sizes.fill(0);
    errors.fill(0);
    this.rise.forEach((rise, i) => {
      sizes[field[i]] = Math.max(sizes[field[i]], Math.abs(rise));
      errors[field[i]] = Math.max(errors[field[i]], Math.abs(error[this.risesAt + i]));
    });
    // In seeds, which puts it on a scale like that of the rises.
    sizes[2] = 100 + this.moving[this.melt.liquidElements].from / this.melt.seed;
    errors[2] = Math.abs(error[this.advanceAt]) / this.melt.seed;
  }

  override observe(state: Float64Array, out: Float64Array): void {
    const { direct, onMesh, basis, elementOf, moving } = this;
    const advance = Math.max(0, state[this.advanceAt]);
    this.moveTo(advance);
    this.rise.set(state.subarray(this.risesAt, this.advanceAt));
    this.show(state, onMesh);
    out.set(onMesh.subarray(0, LEDGER.size));
    out[LEDGER.source] -= state[this.advanceAt + 2];
    const movedEdges = [0, ...moving.map(({ to }) => to)];
    let weighedFor: Float64Array | undefined;
    for (const name of this.fields) {
      const pieces = this.view.layout[name] ?? [];
      const at = direct.at(name);
      const nodes = pieces.find((piece) => piece)?.nodes ?? this.reference.nodes;
      const count = nodes.length;
      if (nodes !== weighedFor) this.locatePoints(movedEdges, (weighedFor = nodes));
      for (let p = 0; p < direct.points.length; p++) {
        const piece = pieces[direct.points[p].layer];
        if (!piece) continue;
        const first = piece.offset + elementOf[p] * count;
        let value = 0;
        for (let j = 0; j < count; j++) value += basis[p * count + j] * onMesh[first + j];
        out[at + p] = value;
      }
    }
    const molten = advance > this.melt.seed / 10;
    out.set(
      [advance, molten ? this.rise[this.frontNode] : NaN, molten ? state[this.advanceAt + 1] : NaN],
      direct.size,
    );
  }

  protected override guess(h: number, known: Float64Array, out: Float64Array): void {
    this.rise.set(out.subarray(this.risesAt, this.advanceAt));
    this.slowest = -known[this.advanceAt] / h;
    this.fastest =
      (DEEPEST_SHARE * this.problem.layers[0].thickness - this.melt.seed - known[this.advanceAt]) / h;
    this.speed = clamp(out[this.advanceAt + 1], this.slowest, this.fastest);
    this.free = this.speed > this.slowest && this.speed < this.fastest;
    this.mismatch = NaN;
  }

  protected override isSettled(): boolean {
    return this.settled;
  }

  /** The mesh follows the speed of the last iteration, and the latent heat that of this one. */
  protected override correct(
    h: number,
    known: Float64Array,
    drive: Float64Array,
    out: Float64Array,
    renew: boolean,
  ): boolean {
    const { advanceAt, melt, slowest, fastest } = this;
    const advance = Math.max(0, known[advanceAt] + h * this.speed);
    this.moveTo(advance);
    weigh(this.network, this.reference.masses);
    if (advance !== this.litAt && drive.some((power) => power !== 0)) {
      illuminate(this.problem, this.network, this.reference, [1]);
      this.litAt = advance;
    }
    this.storage.evaluate(this.rise, out);
    this.kinetic = this.speedAt(this.rise[this.frontNode]);
    const stretched = Math.abs((advance + melt.seed) / (this.factoredAt + melt.seed) - 1) > 0.1;
    const roundingMatters = super.correct(
      h,
      known,
      drive,
      out,
      renew || stretched || this.free !== this.factoredFree,
    );

    const driven = this.kinetic + this.kineticSlope * this.change[this.frontNode];
    out[advanceAt] = advance;
    out[advanceAt + 1] = this.speed;
    out[advanceAt + 2] =
      known[advanceAt + 2] + this.taken + (this.free ? h * melt.latentHeat * (driven - this.kinetic) : 0);
    const wanted = this.free ? driven : this.speedAt(this.rise[this.frontNode]);
    const mismatch = this.free ? wanted - this.speed : NaN;
    const secant = (this.relaxation * this.mismatch) / (this.mismatch - mismatch);
    if (secant > 0) this.relaxation = clamp(secant, 0.05, 1);
    this.mismatch = mismatch;
    const relaxed = this.free ? this.speed + this.relaxation * mismatch : wanted;
    const free = relaxed > slowest && relaxed < fastest;
    // A front that has just come free starts from the speed that it had; the next iteration finds its own.
    const next = free && !this.free ? this.speed : clamp(relaxed, slowest, fastest);
    this.settled =
      free === this.free &&
      h * Math.abs(next - this.speed) <= this.stageTolerance * (advance + 100 * melt.seed);
    [this.speed, this.free] = [next, free];
    return roundingMatters;
  }

  protected override stiffen(h: number): void {
    const { degree, slopes, values, weights } = this.reference;
    const { latentHeat, liquidElements, seed } = this.melt;
    const kelvin = this.law.slope(this.rise[this.frontNode]);
    this.kineticSlope = kineticSlope(this.melt, kelvin);
    [this.factoredFree, this.factoredAt] = [this.free, this.moving[liquidElements].from - seed];
    if (this.free) this.jacobian.columnSums[this.frontNode] += h * latentHeat * this.kineticSlope;
    if (this.speed === 0) return;
    this.moving.forEach(({ lattice: { nodes, carrier } }, e) => {
      for (let g = 0, row = 0; g < degree; g++, row += degree + 1) {
        const carried = h * weights[g] * this.meshSpeed(e, g) * capacityAt(carrier, kelvin);
        for (let i = 0; i <= degree; i++)
          for (let j = 0; j <= degree; j++)
            this.jacobian.matrix.add(nodes[i], nodes[j], carried * slopes[row + i] * values[row + j]);
      }
    });
  }

  protected override deliver(h: number): void {
    const { degree, slopes, values, weights } = this.reference;
    const { change, rise, local, storage, frontNode, moving, melt } = this;
    for (let e = 0; this.speed !== 0 && e < moving.length; e++) {
      for (const segment of [moving[e].lattice, moving[e].electrons]) {
        if (!segment) continue;
        for (let j = 0; j <= degree; j++) local[j] = storage.density(segment, rise[segment.nodes[j]]);
        for (let g = 0, row = 0; g < degree; g++, row += degree + 1) {
          let density = 0;
          for (let j = 0; j <= degree; j++) density += values[row + j] * local[j];
          const swept = h * weights[g] * this.meshSpeed(e, g) * density;
          for (let j = 0; j <= degree; j++) change[segment.nodes[j]] -= slopes[row + j] * swept;
        }
      }
    }
    // The phases hold different heat at the front's temperature. The model's latent heat is constant, so that gap is booked too.
    const gap =
      storage.density(moving[0].lattice, rise[frontNode]) -
      storage.density(moving[melt.liquidElements].lattice, rise[frontNode]);
    this.taken = h * (melt.latentHeat * (this.free ? this.kinetic : this.speed) - gap * this.speed);
    change[frontNode] -= this.taken;
  }

  /** Finds the element that each point to be read now lies in, and its weights there. */
  private locatePoints(movedEdges: readonly number[], nodes: Float64Array): void {
    const { points } = this.direct;
    const basisAt = lagrangeBasisOf(nodes);
    for (let p = 0, element = 0; p < points.length; p++) {
      const { layer, offset } = points[p];
      const edges = layer === 0 ? movedEdges : (this.view.layout.temperature?.[layer]?.edges ?? []);
      if (p > 0 && points[p - 1].layer !== layer) element = 0;
      while (element < edges.length - 2 && edges[element + 1] < offset) element++;
      this.elementOf[p] = element;
      basisAt(
        (offset - edges[element]) / (edges[element + 1] - edges[element]),
        this.basis,
        p * nodes.length,
      );
    }
  }

  private speedAt(rise: number): number {
    return kineticSpeed(this.melt, this.law.slope(rise));
  }

  private meshSpeed(element: number, point: number): number {
    const share = this.reference.fluxNodes[point + 1];
    return this.speed * ((1 - share) * this.pulls[element] + share * this.pulls[element + 1]);
  }

  private moveTo(advance: number): void {
    const depth = this.melt.seed + advance;
    this.moving.forEach((element, e) => {
      element.from = this.bases[e] + this.pulls[e] * depth;
      element.to = this.bases[e + 1] + this.pulls[e + 1] * depth;
      element.lattice.width = element.to - element.from;
      if (element.electrons) element.electrons.width = element.lattice.width;
    });
  }
}
