import { clamp, countBelow, mix } from '../../../numerics/arrays';
import { SkylineMatrix } from '../../../numerics/skyline';
import { absorbedBetween } from '../../optics/profile';
import { capacityAt, conductivityAt, SquareLaw, type Carrier, type Conductor } from '../continuum/carriers';
import { drainedFace } from '../continuum/faces';
import { EnergyTable } from '../continuum/storage';
import { LEDGER, type Evolution } from '../model';
import type { FilmProblem } from '../problem';
import { LINEAR } from '../schemes/nodes';

/** Energy per volume against the rise. Each call leaves the slope there in `capacity`. */
type Heat = Pick<EnergyTable, 'energy' | 'capacity'>;

function heatOf(carrier: Carrier, law: SquareLaw): Heat {
  if (carrier.capacityLaw) return new EnergyTable(carrier.capacityLaw, law.start, law.floor);
  return {
    capacity: 0,
    energy(rise) {
      this.capacity = capacityAt(carrier, law.slope(rise));
      return carrier.capacity * rise + carrier.sommerfeld * law.value(rise);
    },
  };
}

/**
 * Zhang and Chen's control volumes, which never move, and their backward Euler step (equations 13 to 36).
 * Cells before the front are liquid. The cell that holds it has the front's lattice temperature, placed at the front
 * and not at its centre; it has the solid's heat capacity, and gives the latent heat.
 * Unknowns run cell by cell: the lattice, then any electrons.
 */
export class ControlVolumes {
  readonly layout: Evolution['layout'];
  readonly law: SquareLaw;
  readonly rise: Float64Array;
  /** Of the front at the start of the step, m. */
  depth = 0;
  private readonly cells: number;
  private readonly kinds: number;
  /** The solid, then the liquid. */
  private readonly phases: { carriers: Carrier[]; heats: Heat[]; conductor: Conductor }[];
  private readonly matrix: SkylineMatrix;
  /** By beam, the share of the light that each cell takes. */
  private readonly light: number[][];
  /** J/m² at the start of the step. */
  private readonly held: Float64Array;
  /** The rises at which properties are taken, and there the energy, offset + capacity × rise, in J/m². */
  private readonly about: Float64Array;
  private readonly offsets: Float64Array;
  private readonly capacities: Float64Array;
  /** From a cell's temperature to its front and its back face, m² K/W. */
  private readonly toFront: Float64Array;
  private readonly toBack: Float64Array;
  /** G·Δx of each cell, W/(m² K). */
  private readonly couplings: Float64Array;
  private readonly columnSums: Float64Array;
  private readonly response: Float64Array;
  /** The ledger, then each field at the layout's points. */
  readonly values: Float64Array;
  /** Of the step: its length, each beam's fluence, and each face's flux or rise. */
  private h = 0;
  private fluences: number[] = [];
  private walls = [0, 0];
  /** The front's cell at the start of the step, and in the last solve. */
  private startCell = 0;
  private cell = 0;
  /** What the liquid holds above the solid at the front's temperature, J/m³. */
  private gap = 0;

  constructor(
    private readonly problem: FilmProblem,
    private readonly edges: readonly number[],
    conductors: readonly [solid: Conductor, liquid: Conductor],
    private readonly latentHeat: number,
  ) {
    const law = (this.law = new SquareLaw(problem));
    const { electrons } = conductors[0];
    const cells = (this.cells = edges.length - 1);
    const kinds = (this.kinds = electrons ? 2 : 1);
    const size = cells * kinds;
    this.phases = conductors.map((conductor) => {
      const carriers = [conductor.lattice, ...(conductor.electrons ? [conductor.electrons] : [])];
      return { conductor, carriers, heats: carriers.map((own) => heatOf(own, law)) };
    });
    this.matrix = new SkylineMatrix(
      Int32Array.from({ length: size }, (_, n) => Math.min(size - 1, n + kinds)),
    );
    this.light = problem.light.beams.map(({ layers }) =>
      edges.slice(1).map((end, i) => absorbedBetween(layers[0], edges[i], end)),
    );
    [
      this.rise,
      this.held,
      this.about,
      this.offsets,
      this.capacities,
      this.toFront,
      this.toBack,
      this.couplings,
      this.columnSums,
      this.response,
    ] = Array.from({ length: 10 }, () => new Float64Array(size));
    const points = [0, ...edges.slice(1).map((end, i) => (edges[i] + end) / 2), edges[cells]];
    const field = (place: number, at: readonly number[]) => [
      { edges: at, nodes: LINEAR, stride: 1, offset: this.fieldAt(place) },
    ];
    this.layout = {
      temperature: field(0, points),
      electronTemperature: electrons && field(1, points),
      heatFlux: field(2, edges),
      electronConductivity: electrons?.conductivityLaw && field(3, points),
    };
    this.values = new Float64Array(this.fieldAt(4) + 3);
  }

  beginStep(from: number, to: number): void {
    const { light, faces, faceValues, initialTemperature } = this.problem;
    this.h = to - from;
    this.fluences = light.beams.map(({ schedule }) => schedule.fluence(to) - schedule.fluence(from));
    this.walls = faces.map(({ kind }, side) =>
      kind === 'adiabatic' ? 0 : faceValues[side](to) - (kind === 'flux' ? 0 : initialTemperature),
    );
  }

  /** Takes the properties at the present rises. @param frontRise where the phases' energies are matched */
  linearize(frontRise: number): void {
    const [solid, liquid] = this.phases;
    this.about.set(this.rise);
    for (let i = 0; i < this.cells; i++) this.evaluate(i, i < this.cell ? 1 : 0);
    this.gap = liquid.heats[0].energy(frontRise) - solid.heats[0].energy(frontRise);
  }

  /** The step, if the front ends it at this depth. @returns the lattice's rise there */
  solve(depth: number): number {
    const { edges, cells, kinds, h, matrix, columnSums, rise, toFront, toBack } = this;
    this.placeFront(depth);
    matrix.clear();
    columnSums.set(this.capacities);
    for (let n = 0; n < rise.length; n++) rise[n] = this.held[n] - this.offsets[n];
    for (let n = 0; n + kinds < rise.length; n++)
      this.link(n, n + kinds, h / (toBack[n] + toFront[n + kinds]));
    for (let i = 0; kinds > 1 && i < cells; i++) this.link(2 * i, 2 * i + 1, h * this.couplings[i]);
    this.fluences.forEach((fluence, beam) => {
      for (let i = 0; fluence !== 0 && i < cells; i++)
        rise[(i + 1) * kinds - 1] += fluence * this.light[beam][i];
    });
    for (let side = 0; side < 2; side++) {
      for (let kind = 0; kind < kinds; kind++) {
        const [node, conductance, supply] = this.faceTerm(side, kind);
        columnSums[node] += h * conductance;
        rise[node] += h * supply;
      }
    }
    const turned = Math.sign(this.cell - this.startCell);
    for (let i = Math.min(this.cell, this.startCell); i < Math.max(this.cell, this.startCell); i++)
      rise[i * kinds] += turned * this.gap * (edges[i + 1] - edges[i]);
    rise[this.cell * kinds] -= this.latentHeat * (depth - this.depth);
    matrix.factor(columnSums);
    matrix.solve(rise);
    return rise[this.cell * kinds];
  }

  /** After `solve`: how far the front cools for each further metre melted, K/m. */
  coolingByMelt(): number {
    const node = this.cell * this.kinds;
    this.response.fill(0)[node] = this.latentHeat;
    this.matrix.solve(this.response);
    return this.response[node];
  }

  /** How far the last solve lies from where the properties were taken, as a share of the absolute temperature. */
  mismatch(): number {
    const { rise, about, law } = this;
    let most = 0;
    for (let n = 0; n < rise.length; n++)
      most = Math.max(most, Math.abs(rise[n] - about[n]) / law.slope(about[n]));
    return most;
  }

  /** Adopts the last solve, and writes its ledger and fields. */
  endStep(depth: number): void {
    const { values, held, rise, edges, cells, kinds, toFront, toBack, law } = this;
    values[LEDGER.source] +=
      this.gap * (edges[this.cell] - edges[this.startCell]) - this.latentHeat * (depth - this.depth);
    [this.depth, this.startCell] = [depth, this.cell];
    const fluxAt = this.fieldAt(2);
    values.fill(0, fluxAt, fluxAt + cells + 1);
    for (let kind = 0; kind < kinds; kind++) {
      const at = this.fieldAt(kind);
      let total = 0;
      for (let i = 0, n = kind; i < cells; i++, n += kinds) {
        total += held[n] = this.offsets[n] + this.capacities[n] * rise[n];
        values[at + 1 + i] = rise[n];
        if (i > 0) values[fluxAt + i] += (rise[n - kinds] - rise[n]) / (toBack[n - kinds] + toFront[n]);
      }
      values[kind === 0 ? LEDGER.lattice : LEDGER.electrons] = total;
      for (let side = 0; side < 2; side++) {
        const [node, conductance, supply] = this.faceTerm(side, kind);
        const inflow = supply - conductance * rise[node];
        const atFace = rise[node] + (inflow && inflow * (side === 0 ? toFront : toBack)[node]);
        if (inflow < 0 && conductance === 0 && atFace < -0.97 * law.start) throw drainedFace(side);
        values[LEDGER.front + side] += this.h * inflow;
        values[fluxAt + side * cells] += (1 - 2 * side) * inflow;
        values[at + side * (cells + 1)] = atFace;
      }
    }
    if (this.layout.electronConductivity) this.showConductivity();
  }

  private showConductivity(): void {
    const { values, law } = this;
    const [lattice, electrons, at] = [0, 1, 3].map((place) => this.fieldAt(place));
    for (let p = 0; p < this.cells + 2; p++)
      values[at + p] = conductivityAt(
        this.phases[this.depth > 0 && p <= this.cell ? 1 : 0].carriers[1],
        law.slope(values[electrons + p]),
        law.slope(values[lattice + p]),
      );
  }

  private fieldAt(place: number): number {
    return LEDGER.size + place * (this.cells + 2);
  }

  private link(a: number, b: number, conductance: number): void {
    this.matrix.add(a, b, -conductance);
    this.matrix.add(b, a, -conductance);
  }

  /** The flux in through a face is supply − conductance × the node's rise. */
  private faceTerm(side: number, kind: number): [node: number, conductance: number, supply: number] {
    const face = this.problem.faces[side];
    const cell = side * (this.cells - 1);
    const node = cell * this.kinds + kind;
    if (face.kind === 'adiabatic' || face.kind === 'flux')
      return [node, 0, kind === this.kinds - 1 ? this.walls[side] : 0];
    const wet = side === 0 && Math.max(this.depth, this.cell) > 0;
    const jump = face.kind === 'jump' && face.length / this.conductivity(wet ? 1 : 0, cell, kind);
    const conductance = 1 / ((side === 0 ? this.toFront : this.toBack)[node] + (jump || 0));
    return [node, conductance, conductance * this.walls[side]];
  }

  private conductivity(phase: number, cell: number, kind: number): number {
    const { about, law } = this;
    const first = cell * this.kinds;
    return conductivityAt(
      this.phases[phase].carriers[kind],
      law.slope(about[first + kind]),
      law.slope(about[first]),
    );
  }

  private coupling(phase: number, cell: number): number {
    const { about, law } = this;
    const { coupling, couplingLaw } = this.phases[phase].conductor;
    return couplingLaw?.(law.slope(about[2 * cell + 1]), law.slope(about[2 * cell])) ?? coupling;
  }

  /** A cell of one phase. Its two half resistances make the harmonic means of equations 14, 15, 20 and 21. */
  private evaluate(cell: number, phase: number): void {
    const { kinds, about } = this;
    const width = this.edges[cell + 1] - this.edges[cell];
    for (let kind = 0, n = cell * kinds; kind < kinds; kind++, n++) {
      const heat = this.phases[phase].heats[kind];
      this.offsets[n] = width * (heat.energy(about[n]) - heat.capacity * about[n]);
      this.capacities[n] = width * heat.capacity;
      this.toFront[n] = this.toBack[n] = width / 2 / this.conductivity(phase, cell, kind);
    }
    if (kinds > 1) this.couplings[cell] = width * this.coupling(phase, cell);
  }

  /** Equations 27, 28 and 36: the lattice conducts to the front through the liquid, and from it through the solid. */
  private placeFront(depth: number): void {
    const { edges, kinds, toFront, toBack } = this;
    const cell = clamp(countBelow(edges, depth) - 1, 0, this.cells - 1);
    for (let i = Math.min(cell, this.cell); i <= Math.max(cell, this.cell); i++)
      this.evaluate(i, i < cell ? 1 : 0);
    this.cell = cell;
    if (depth === 0 && this.depth === 0) return;
    const width = edges[cell + 1] - edges[cell];
    // The floor keeps a front that lies on a held face from having no resistance at all.
    const fraction = Math.max(1e-6, (depth - edges[cell]) / width);
    for (let kind = 0, n = cell * kinds; kind < kinds; kind++, n++) {
      toFront[n] = (fraction * width) / this.conductivity(1, cell, kind);
      toBack[n] *= 2 * (1 - fraction);
      if (kind > 0) toFront[n] = toBack[n] = (toFront[n] + toBack[n]) / 2;
    }
    if (kinds > 1) this.couplings[cell] = mix(this.couplings[cell], width * this.coupling(1, cell), fraction);
  }
}
