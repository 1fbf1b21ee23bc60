import { Dissection } from '../../../numerics/dissection';
import { SparseSymmetric } from '../../../numerics/multifrontal';
import type { Evolving, Snapshot } from '../mesh/march';
import { elementOf, endOf, forcingOf, startOf, type Mesh } from '../mesh/mesh';
import { emptyFields, type Fields } from '../mesh/view';

export interface Conductor {
  conductivity: number;
  heatCapacity: number;
}

/**
 * C ∂T/∂t = ∇·(k ∇T) + S on continuous linear elements with lumped heat capacities: second order, and conservative.
 * The unknowns are T less the ramp of the periodic sides, at the vertices.
 */
export class Conduction implements Evolving {
  readonly state: Float64Array;
  /** By corner. */
  private readonly vertices: Int32Array;
  private readonly ramp: Float64Array;
  /** By vertex: J/(m K), and how many ends of black faces hold it. */
  private readonly capacities: Float64Array;
  private readonly holds: Float64Array;
  private graph?: Dissection;
  private factored?: { rate: number; matrix: SparseSymmetric };

  /** @param islands of a steady case: one vertex of each is held */
  constructor(
    private readonly mesh: Mesh,
    private readonly conductors: readonly Conductor[],
    islands: readonly number[][] = [],
  ) {
    const { labels, count } = mesh.vertices(() => true);

    const initial = mesh.initialRise();
    this.vertices = labels;
    this.ramp = mesh.ramp();
    this.state = new Float64Array(count);
    this.capacities = new Float64Array(count);
    this.holds = new Float64Array(count);
    labels.forEach((vertex, corner) => {
      const e = elementOf(corner);
      const capacity = (conductors[mesh.media[e]].heatCapacity * mesh.areas[e]) / 3;

      this.capacities[vertex] += capacity;
      // Lumping the projection in this way keeps the heat, and cannot overshoot.
      const rise = (4 * initial[corner] + initial[startOf(corner)] + initial[endOf(corner)]) / 6;
      this.state[vertex] += capacity * (rise - this.ramp[corner]);
    });
    this.capacities.forEach((capacity, vertex) => (this.state[vertex] /= capacity || 1));
    for (const [face, { kind }] of mesh.walls)
      if (kind === 'black') for (const corner of [startOf(face), endOf(face)]) this.holds[labels[corner]]++;
    for (const [element] of islands) this.holds[labels[3 * element]] = 1;
  }

  start(): Snapshot {
    return this.snapshot(this.fields(), 0, 0);
  }

  /** With a rate of 0, the steady state. */
  *stage(rate: number, past: Float64Array, time: number): Generator<void, Snapshot, void> {
    const { mesh, state, holds, vertices, ramp } = this;
    if (this.factored?.rate !== rate) {
      this.graph ??= this.vertexGraph();
      yield;
      this.factored = { rate, matrix: this.assemble(this.graph, rate) };
      yield* this.factored.matrix.factor();
    }
    const loads = new Float64Array(state.length);
    for (let v = 0; v < state.length; v++) if (holds[v]) state[v] = 0;
    for (const [face, wall] of mesh.walls)
      for (const corner of [startOf(face), endOf(face)]) {
        const vertex = vertices[corner];
        if (wall.kind === 'black') state[vertex] += (forcingOf(wall, time) - ramp[corner]) / holds[vertex];
        else loads[vertex] += (forcingOf(wall, time) * mesh.lengths[face]) / 2;
      }
    for (let e = 0; e < mesh.count; e++)
      for (let k = 0, share = (mesh.heating(e, time) * mesh.areas[e]) / 3; k < 3; k++)
        loads[vertices[3 * e + k]] += share;
    const change = this.surplus(this.fields(), loads, rate, past);
    for (let v = 0; v < state.length; v++) if (holds[v]) change[v] = 0;
    this.factored.matrix.solve(change);
    for (let v = 0; v < state.length; v++) state[v] += change[v];
    const fields = this.fields();
    const drained = this.surplus(fields, loads, rate, past);
    let power = 0;
    let powerSize = 0;
    for (let v = 0; v < state.length; v++) {
      const out = holds[v] ? drained[v] : 0;
      power += loads[v] - out;
      powerSize += Math.abs(loads[v]) + Math.abs(out);
    }
    return this.snapshot(fields, power, powerSize);
  }

  private vertexGraph(): Dissection {
    const { vertices, state, mesh } = this;
    const neighbours = Array.from(state, (): number[] => []);
    const places = [new Int32Array(state.length), new Int32Array(state.length)] as const;
    vertices.forEach((vertex, corner) => {
      neighbours[vertex].push(vertices[startOf(corner)], vertices[endOf(corner)]);
      for (let axis = 0; axis < 2; axis++)
        places[axis][vertex] = Math.max(places[axis][vertex], mesh.places[axis][elementOf(corner)]);
    });
    return new Dissection(neighbours, places);
  }

  private assemble(graph: Dissection, rate: number): SparseSymmetric {
    const { vertices, holds, capacities } = this;
    const { normalX, normalY, areas, media } = this.mesh;
    const matrix = new SparseSymmetric(graph);
    for (let e = 0; e < areas.length; e++) {
      const factor = this.conductors[media[e]].conductivity / (4 * areas[e]);
      for (let i = 3 * e; i < 3 * e + 3; i++)
        for (let j = 3 * e; j < 3 * e + 3; j++)
          if (!holds[vertices[i]] && !holds[vertices[j]])
            matrix.add(
              vertices[i],
              0,
              vertices[j],
              0,
              factor * (normalX[i] * normalX[j] + normalY[i] * normalY[j]),
            );
    }
    for (let v = 0; v < holds.length; v++) matrix.add(v, 0, v, 0, holds[v] ? 1 : rate * capacities[v]);
    return matrix;
  }

  /** By vertex: the power that arrives and is not stored. */
  private surplus([, fluxX, fluxY]: Fields, loads: Float64Array, rate: number, past: Float64Array) {
    const { vertices, capacities, state } = this;
    const { normalX, normalY } = this.mesh;
    const surplus = loads.slice();
    for (let v = 0; v < state.length; v++) surplus[v] -= rate * capacities[v] * (state[v] - past[v]);
    for (let c = 0; c < vertices.length; c++)
      surplus[vertices[c]] -= (fluxX[c] * normalX[c] + fluxY[c] * normalY[c]) / 2;
    return surplus;
  }

  private fields(): Fields {
    const { vertices, state, ramp, mesh } = this;
    const { normalX, normalY, areas, media } = mesh;
    const [rise, fluxX, fluxY] = emptyFields(mesh);
    for (let c = 0; c < rise.length; c++) rise[c] = state[vertices[c]] + ramp[c];
    for (let e = 0, c = 0; e < mesh.count; e++, c += 3) {
      const factor = this.conductors[media[e]].conductivity / (2 * areas[e]);
      const second = factor * (rise[c + 1] - rise[c]);
      const third = factor * (rise[c + 2] - rise[c]);
      fluxX[c] = fluxX[c + 1] = fluxX[c + 2] = second * normalX[c + 1] + third * normalX[c + 2];
      fluxY[c] = fluxY[c + 1] = fluxY[c + 2] = second * normalY[c + 1] + third * normalY[c + 2];
    }
    return [rise, fluxX, fluxY];
  }

  private snapshot(fields: Fields, power: number, powerSize: number): Snapshot {
    const { areas, media } = this.mesh;
    const [rise] = fields;
    let stored = 0;
    let storedSize = 0;
    for (let c = 0; c < rise.length; c++) {
      const heat = (this.conductors[media[elementOf(c)]].heatCapacity * areas[elementOf(c)] * rise[c]) / 3;
      stored += heat;
      storedSize += Math.abs(heat);
    }
    return { fields, stored, storedSize, power, powerSize };
  }
}
