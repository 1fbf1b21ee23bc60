import { sum } from '../../../numerics/arrays';
import { energyRise } from '../../phonons/statistics';
import type { ObservedSystem } from '../implicit';
import { LEDGER } from '../model';
import { mirror, MODES } from './block';
import { Heating, project } from './heating';
import { StackSolver } from './solver';
import type { KineticStack, Part } from './stack';
import type { KineticView } from './view';

/**
 * Boltzmann equations in time. The state holds the distribution; the unknowns of its last sweep; then the energy in
 * through both faces and from formulas.
 */
export class KineticSystem implements ObservedSystem {
  readonly size: number;
  readonly fieldCount = 2;
  readonly iterates = false;
  readonly leastGrowth = 1.6;
  readonly snapshotSize: number;
  readonly begin?: (state: Float64Array) => void;
  private readonly solver: StackSolver;
  private readonly heating: Heating;
  private readonly x: Float64Array;
  private readonly result: Float64Array;
  private readonly zeros: Float64Array;
  private readonly ledgerAt: number;
  private readonly capacity: number;
  private factoredFor = NaN;

  constructor(
    private readonly stack: KineticStack,
    private readonly view: KineticView,
  ) {
    this.solver = new StackSolver(stack);
    this.heating = new Heating(stack);
    [this.x, this.result, this.zeros] = [0, 1, 2].map(() => new Float64Array(stack.unknowns));
    this.ledgerAt = stack.size + stack.unknowns;
    this.size = this.ledgerAt + 3;
    this.snapshotSize = view.size;
    this.capacity = sum(
      stack.parts.map(
        ({ block: { data } }) => sum(data.bands.map((band) => band.heatCapacity)) * sum([...data.widths]),
      ),
    );
    if (stack.problem.layers.some(({ formulas }) => formulas.initial ?? formulas.initialElectrons))
      this.begin = (state) => stack.parts.forEach((part) => this.start(part, state));
  }

  prepare(h: number, state: Float64Array): void {
    this.stack.level = sum(this.stack.parts.map((part) => energyOf(part, state))) / this.capacity;
    if (h !== this.factoredFor) this.solver.factor(1 / h);
    this.factoredFor = h;
  }

  solveStage(h: number, known: Float64Array, drive: Float64Array, out: Float64Array, time: number): boolean {
    const { stack, x, result, zeros, ledgerAt } = this;
    stack.setFaces(time);
    out[ledgerAt + 2] = known[ledgerAt + 2] + h * this.heating.set(time, drive);
    stack.sweep(zeros, x, known);
    stack.closeWalls(zeros, x);
    this.solver.solve(x);
    for (let i = 0; i < x.length; i++) x[i] = -x[i];
    stack.sweep(x, result, known, out);
    stack.keepEmissions(x, out);
    for (let side = 0; side < 2; side++)
      out[ledgerAt + side] = known[ledgerAt + side] + h * stack.inflow(side, x, result);
    return true;
  }

  /** The error is that of each temperature and of the flux over C·v, since single directions carry their own fronts. */
  measure(error: Float64Array, sizes: Float64Array, errors: Float64Array): void {
    const { stack, x } = this;
    sizes.fill(0);
    errors.fill(0);
    for (const parts of stack.partsBySlab) {
      const { elements } = parts[0].block;
      /** By carrier: Σ C and Σ C·v, then for each element the modes of Σ C·⟨f⟩ and Σ C·v·⟨μf⟩. */
      const sums = [0, 1].map(() => new Float64Array(2 + 2 * MODES * elements));
      for (const part of parts) addModes(part, error, sums);
      sums.forEach((own, carrier) => {
        for (let at = 2; own[0] > 0 && at < own.length; at += MODES) {
          const total =
            Math.abs(own[at]) + Math.abs(own[at + 1]) + Math.abs(own[at + 2]) + Math.abs(own[at + 3]);
          errors[carrier] = Math.max(errors[carrier], total / own[((at - 2) / MODES) % 2]);
        }
      });
      for (const { block, at } of parts)
        for (let carrier = 0; carrier < (block.data.second === 'electrons' ? 2 : 1); carrier++)
          for (let e = 0, i = at + block.at(carrier, 0); e < elements; e++, i += MODES)
            sizes[carrier] = Math.max(sizes[carrier], Math.abs(stack.level + x[i]) + Math.abs(x[i + 1]));
    }
  }

  observe(state: Float64Array, out: Float64Array): void {
    this.view.observe(state, out);
    out[LEDGER.front] = state[this.ledgerAt];
    out[LEDGER.back] = state[this.ledgerAt + 1];
    out[LEDGER.source] = state[this.ledgerAt + 2];
  }

  /** Carriers start in equilibrium at their formula's temperature. */
  private start({ block, slab, at, stateAt, firstPort }: Part, state: Float64Array): void {
    const { problem, cells, grid, quantum, size } = this.stack;
    const { layers, bounds, initialTemperature } = problem;
    const { elements, directions, data } = block;
    data.bands.forEach(({ moment, port }, b) => {
      const { frequency } = grid.slabs[slab].ports[firstPort + port];
      const riseAt = (layer: number, offset: number) => {
        const { initial, initialElectrons = initial } = layers[layer].formulas;
        const kelvin =
          (moment === 0 ? initial : initialElectrons)?.(bounds[layer] + offset, 0) ?? initialTemperature;
        return quantum && frequency
          ? energyRise(frequency, initialTemperature, kelvin)
          : kelvin - initialTemperature;
      };
      cells[slab].forEach((cell, e) => {
        const modes = project(cell, (offset) => riseAt(cell.layer, offset));
        for (
          let ray = 0, to = stateAt + 2 * (b * elements + e) * directions * MODES;
          ray < 2 * directions;
          ray++
        )
          for (let i = 0; i < MODES; i++) state[to++] = mirror(Math.floor(ray / directions), i) * modes[i];
      });
      data.specularities.forEach((reflected, side) => {
        const { layer, from, to } = cells[slab][side * (elements - 1)];
        state[size + at + side * data.ports + port] = (1 - reflected) * riseAt(layer, side === 0 ? from : to);
      });
    });
  }
}

function energyOf({ block, stateAt }: Part, state: Float64Array): number {
  const { elements, directions, data, rule } = block;
  let energy = 0;
  let at = stateAt;
  for (const { heatCapacity } of data.bands)
    for (let half = 0; half < 2 * elements; half++) {
      let mean = 0;
      for (let d = 0; d < directions; d++, at += MODES) mean += rule.weights[d] * state[at];
      energy += (heatCapacity * data.widths[half >> 1] * mean) / 2;
    }
  return energy;
}

function addModes({ block, stateAt }: Part, f: Float64Array, sums: Float64Array[]): void {
  const { elements, directions, data } = block;
  const { nodes: cosines, weights } = block.rule;
  let at = stateAt;
  for (const { heatCapacity, velocity, moment } of data.bands) {
    const own = sums[moment];
    own[0] += heatCapacity;
    own[1] += heatCapacity * velocity;
    for (let half = 0; half < 2 * elements; half++, at += directions * MODES) {
      for (let i = 0, to = 2 + 2 * MODES * (half >> 1); i < MODES; i++, to++) {
        let mean = 0;
        let flux = 0;
        for (let d = 0, from = at + i; d < directions; d++, from += MODES) {
          mean += weights[d] * f[from];
          flux += weights[d] * cosines[d] * f[from];
        }
        own[to] += (mirror(half & 1, i) * heatCapacity * mean) / 2;
        own[to + MODES] += (mirror(half & 1, i + 1) * heatCapacity * velocity * flux) / 2;
      }
    }
  }
}
