import { runningSums } from '../../../numerics/arrays';
import { SkylineMatrix } from '../../../numerics/skyline';
import { reachOf } from '../../../numerics/sparse';
import type { ObservedSystem } from '../implicit';
import { LEDGER } from '../model';
import type { FilmProblem } from '../problem';
import type { Assembly } from './assembly';
import type { FaceLoads, Mode, SolidView } from './view';

/** What holds a fixed unknown still; its pull is the face's reaction. */
const TIE = 1e100;

/** A mode's part of a state: temperatures and velocities; displacements; each slot's Θ; and its memory. */
function partsOf({ size, slots }: Assembly, state: Float64Array, at: number) {
  const cut = (from: number, length: number) => state.subarray(at + from, at + from + length);
  return {
    rates: cut(0, size),
    displacements: cut(size, size),
    lagged: cut(2 * size, slots.length),
    memories: cut(2 * size + slots.length, slots.length),
  };
}

/**
 * Lord and Shulman's thermoelasticity:  C θ′ + T₀β (div u)′ = −div q + S,  ρ u″ = div σ,  with a Cattaneo flux.
 * The state holds each mode's part, then the energy in through each face.
 */
export class ThermoelasticSystem implements ObservedSystem {
  readonly size: number;
  readonly snapshotSize: number;
  readonly fieldCount = 2;
  readonly leastGrowth = 1.2;
  readonly iterates = false;
  private readonly starts: number[];
  private readonly work: {
    matrix: SkylineMatrix;
    change: Float64Array;
    /** Turns each unknown into kelvin. */ scales: Float64Array;
    isHeat: Uint8Array;
  }[];
  private readonly sizes = new Float64Array(2);
  private factoredFor = NaN;

  constructor(
    private readonly problem: FilmProblem,
    private readonly modes: readonly Mode[],
    private readonly loads: FaceLoads,
    private readonly view: SolidView,
  ) {
    this.starts = runningSums(modes.map(({ assembly }) => 2 * (assembly.size + assembly.slots.length)));
    this.size = this.starts[modes.length] + 2;
    this.snapshotSize = view.size;
    // The stress that a velocity carries, over the largest that a kelvin makes.
    const perKelvin =
      Math.max(
        ...modes[0].assembly.solids.slice(0, 100).map(({ thermalStress }) => Math.abs(thermalStress)),
      ) || 1;
    this.work = modes.map(({ assembly }) => {
      const { size, slots, conduction, expansion, stiffness, elements, solids } = assembly;
      const scales = new Float64Array(size);
      const isHeat = new Uint8Array(size);
      for (const { layer, heat, motion } of elements) {
        for (const unknown of heat) scales[unknown] = isHeat[unknown] = 1;
        for (const unknown of motion)
          scales[unknown] = Math.sqrt(solids[layer].density * solids[layer].modulus) / perKelvin;
      }
      const conducted = {
        forEach: (visit: (row: number, column: number, value: number) => void) =>
          conduction.forEach((row, slot, value) => visit(row, slots[slot].unknown, value)),
      };
      return {
        matrix: new SkylineMatrix(reachOf(size, conducted, expansion, stiffness)),
        change: new Float64Array(size),
        scales,
        isHeat,
      };
    });
  }

  prepare(h: number): void {
    if (h === this.factoredFor) return;
    this.factoredFor = h;
    this.modes.forEach(({ assembly }, m) => {
      const { matrix } = this.work[m];
      const { slots } = assembly;
      matrix.clear();
      for (const { lag } of slots) lag.prepare(h);
      assembly.mass.forEach((row, column, value) => matrix.add(row, column, value));
      assembly.conduction.forEach((row, slot, value) =>
        matrix.add(row, slots[slot].unknown, h * value * slots[slot].lag.gain),
      );
      assembly.stiffness.forEach((row, column, value) => matrix.add(row, column, h * h * value));
      assembly.damping.forEach((row, column, value) => matrix.add(row, column, h * value));
      assembly.expansion.forEach((row, column, value) => {
        matrix.add(row, column, h * this.problem.initialTemperature * value);
        matrix.add(column, row, -h * value);
      });
      for (const unknown of assembly.fixed) matrix.add(unknown, unknown, TIE);
      matrix.factor();
    });
  }

  solveStage(h: number, known: Float64Array, drive: Float64Array, out: Float64Array, time: number): boolean {
    out.set(known);
    this.sizes.fill(0);
    for (let m = 0; m < this.modes.length; m++) this.solveMode(m, h, known, drive, out, time);
    return true;
  }

  private solveMode(
    m: number,
    h: number,
    known: Float64Array,
    drive: Float64Array,
    out: Float64Array,
    time: number,
  ): void {
    const { assembly, strength } = this.modes[m];
    const { matrix, change, scales, isHeat } = this.work[m];
    const { size, slots, faceHeat, faceMotion, fixed } = assembly;
    const { loads, problem } = this;
    const before = partsOf(assembly, known, this.starts[m]);
    const { rates, displacements, lagged, memories } = partsOf(assembly, out, this.starts[m]);
    const walls = [0, 1].map((side) => (m === 0 ? loads.wall(side, time) : 0));
    const fluxes = [0, 1].map((side) => strength * loads.flux(side, time));
    const follow = () => {
      for (let i = 0; i < size; i++)
        displacements[i] = isHeat[i] ? 0 : before.displacements[i] + h * rates[i];
      for (let s = 0; s < slots.length; s++) {
        const { unknown, lag, side } = slots[s];
        lagged[s] = lag.advance(
          before.memories,
          s,
          0,
          rates[unknown] - (side === undefined ? 0 : walls[side]),
          memories,
        );
      }
    };

    // The residual is taken with the fixed unknowns at their values, and the stage is one correction of that.
    change.fill(0);
    assembly.mass.multiplyInto(change, 1, rates);
    for (const unknown of fixed) rates[unknown] = walls[faceHeat.indexOf(unknown)] ?? 0;
    assembly.mass.multiplyInto(change, -1, rates);
    follow();
    assembly.light.multiplyInto(change, h * strength, drive);
    assembly.conduction.multiplyInto(change, -h, lagged);
    assembly.expansion.multiplyInto(change, -h * problem.initialTemperature, rates);
    assembly.expansion.multiplyTransposeInto(change, h, rates);
    assembly.stiffness.multiplyInto(change, -h, displacements);
    assembly.damping.multiplyInto(change, -h, rates);
    for (let side = 0; side < 2; side++) {
      change[faceHeat[side]] += h * fluxes[side];
      change[faceMotion[side]] += h * (1 - 2 * side) * strength * loads.pressure(side, time);
    }
    matrix.solve(change);
    for (let i = 0; i < size; i++) {
      rates[i] += change[i];
      this.sizes[1 - isHeat[i]] = Math.max(this.sizes[1 - isHeat[i]], Math.abs(rates[i]) * scales[i]);
    }
    follow();

    if (m > 0) return;
    problem.faces.forEach((face, side) => {
      const tie = fixed.includes(faceHeat[side]) ? -TIE * change[faceHeat[side]] : 0;
      const slot =
        face.kind === 'jump' && face.length > 0
          ? slots.findLastIndex((candidate) => candidate.side === side)
          : -1;
      const jump =
        face.kind === 'jump' && slot >= 0
          ? (-assembly.solids[side * (assembly.solids.length - 1)].heat.conductivity * lagged[slot]) /
            face.length
          : 0;
      out[this.size - 2 + side] += (tie + h * (fluxes[side] + jump)) / strength;
    });
  }

  measure(error: Float64Array, sizes: Float64Array, errors: Float64Array): void {
    // The stress is of the size of the larger of the two.
    sizes.set([this.sizes[0], Math.max(...this.sizes)]);
    errors.fill(0);
    this.work.forEach(({ scales, isHeat }, m) => {
      for (let i = 0; i < scales.length; i++)
        errors[1 - isHeat[i]] = Math.max(
          errors[1 - isHeat[i]],
          Math.abs(error[this.starts[m] + i]) * scales[i],
        );
    });
  }

  observe(state: Float64Array, out: Float64Array): void {
    this.modes.forEach(({ assembly }, m) => {
      const { rates, displacements, lagged } = partsOf(assembly, state, this.starts[m]);
      this.view.write(m, rates, displacements, lagged, out);
    });
    out[LEDGER.electrons] = out[LEDGER.source] = 0;
    out.set(state.subarray(this.size - 2), LEDGER.front);
  }
}
