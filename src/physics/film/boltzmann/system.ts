import { runningSums, sum } from '../../../numerics/arrays';
import { gauss, legendre } from '../../../numerics/quadrature';
import { SkylineMatrix } from '../../../numerics/skyline';
import type { ObservedSystem } from '../implicit';
import { LEDGER, type Evolution } from '../model';
import { slabResponse } from './response';
import { mirror, MODES, type SlabSweep } from './slabSweep';

const POINTS = gauss(MODES).nodes;
/** Fields are drawn through the Gauss points and the upwind values on both edges. */
const NODES = Float64Array.of(0, ...POINTS, 1);
const BASIS = Float64Array.from({ length: MODES * MODES }, (_, k) =>
  legendre(k % MODES, 2 * POINTS[Math.floor(k / MODES)] - 1),
);
const HALF = 2 * MODES;

interface Part {
  sweep: SlabSweep;
  /** Where its distribution begins in the state, and its moments among the unknowns. */
  stateAt: number;
  momentAt: number;
  moments: Float64Array;
  heating: Float64Array;
  halves: Float64Array;
}

/**
 * The gray phonon Boltzmann equation on discrete ordinates:  ∂f/∂t + vμ ∂f/∂x = (T − f)/τ + S/C,  T = ⟨f⟩.
 * The state holds each slab's distribution, then each wall's emission, then the energy in through both faces.
 */
export class OrdinatesSystem implements ObservedSystem {
  readonly size: number;
  readonly fieldCount = 1;
  readonly iterates = false;
  readonly leastGrowth = 1.6;
  readonly snapshotSize: number;
  readonly layout: Evolution['layout'];
  private readonly parts: Part[];
  private readonly unknowns: Float64Array;
  private readonly matrix: SkylineMatrix;
  private readonly emissionAt: number;
  private readonly inflowAt: number;
  private readonly fieldSize: number;
  private readonly capacity: number;
  private factoredFor = NaN;
  private level = 0;

  constructor(sweeps: readonly SlabSweep[], edges: readonly number[][]) {
    const stateStarts = runningSums(sweeps.map((sweep) => sweep.size));
    const momentStarts = runningSums(sweeps.map((sweep) => sweep.elements * MODES + 2));
    const count = momentStarts[sweeps.length];
    this.unknowns = new Float64Array(count);
    this.parts = sweeps.map((sweep, s) => ({
      sweep,
      stateAt: stateStarts[s],
      momentAt: momentStarts[s],
      moments: this.unknowns.subarray(momentStarts[s], momentStarts[s + 1]),
      heating: new Float64Array(sweep.elements * MODES),
      halves: new Float64Array(2 * sweep.elements * HALF),
    }));
    this.emissionAt = stateStarts[sweeps.length];
    this.inflowAt = this.emissionAt + 2 * sweeps.length;
    this.size = this.inflowAt + 2;
    this.capacity = sum(sweeps.map(({ slab, widths }) => slab.heatCapacity * sum([...widths])));

    // A slab's unknowns reach the next slab's first; its last, an emission, depends on all of the next slab.
    const reach = new Int32Array(count);
    sweeps.forEach((_, s) => {
      reach.fill(Math.min(momentStarts[s + 1], count - 1), momentStarts[s], momentStarts[s + 1]);
      reach[momentStarts[s + 1] - 1] = Math.min(momentStarts[s + 2] ?? count, count) - 1;
    });
    this.matrix = new SkylineMatrix(reach);

    const offsets = runningSums(edges.map((own) => (own.length - 1) * NODES.length));
    this.fieldSize = offsets[edges.length];
    const pieces = (start: number) =>
      edges.map((own, layer) => ({ edges: own, nodes: NODES, offset: start + offsets[layer] }));
    this.layout = { temperature: pieces(LEDGER.size), heatFlux: pieces(LEDGER.size + this.fieldSize) };
    this.snapshotSize = LEDGER.size + 2 * this.fieldSize;
  }

  prepare(h: number, state: Float64Array): void {
    this.level = sum(this.parts.map((part) => this.energyOf(part, state))) / this.capacity;
    if (h === this.factoredFor) return;
    const { matrix, parts } = this;
    matrix.clear();
    parts.forEach(({ sweep, momentAt }, s) => {
      sweep.prepare(h);
      for (let side = 0; side < 2; side++) matrix.add(this.wallRow(s, side), this.wallRow(s, side), 1);
      slabResponse(sweep, h, {
        balance: (row, column, value) => matrix.add(momentAt + row, momentAt + column, value),
        arrival: (side, column, value) =>
          this.shareArrival(s, side, (row, share) => matrix.add(row, momentAt + column, -share * value)),
      });
    });
    matrix.factor();
    this.factoredFor = h;
  }

  solveStage(h: number, known: Float64Array, drive: Float64Array, out: Float64Array): boolean {
    const { parts, unknowns, level } = this;
    for (const { sweep, stateAt, heating, moments } of parts) {
      heating.fill(0);
      sweep.loads.forEach((load, beam) => {
        for (let i = 0; i < load.length; i++) heating[i] += h * drive[beam] * load[i];
      });
      sweep.sweep(h, known.subarray(stateAt), level, heating, moments);
    }
    parts.forEach(({ sweep }, s) => {
      sweep.slab.walls.forEach(({ reflected, transmitted, source }, side) => {
        unknowns[this.wallRow(s, side)] += source - (reflected + transmitted === 0 ? level : 0);
        this.shareArrival(s, side, (row, share) => (unknowns[row] += share * sweep.arriving[side]));
      });
    });
    this.matrix.solve(unknowns);
    parts.forEach(({ sweep, stateAt, heating, moments }, s) => {
      sweep.sweep(h, known.subarray(stateAt), level, heating, moments, out.subarray(stateAt));
      for (let side = 0; side < 2; side++)
        out[this.emissionAt + 2 * s + side] = level + unknowns[this.wallRow(s, side)];
    });
    for (let side = 0; side < 2; side++) {
      const s = side * (parts.length - 1);
      const { slab, arriving } = parts[s].sweep;
      const { reflected, source } = slab.walls[side];
      const imbalance = reflected === 1 ? source : unknowns[this.wallRow(s, side)] - arriving[side];
      out[this.inflowAt + side] = known[this.inflowAt + side] + h * slab.conductance * imbalance;
    }
    return true;
  }

  /** The error is that of the temperature and of the flux over C·v, since single directions carry their own fronts. */
  measure(error: Float64Array, sizes: Float64Array, errors: Float64Array): void {
    sizes[0] = errors[0] = 0;
    for (const { sweep, stateAt, moments, halves } of this.parts) {
      sweep.halfMoments(error.subarray(stateAt), halves);
      for (let e = 0, at = 0; e < sweep.elements; e++, at += 2 * HALF) {
        let ofTemperature = 0;
        let ofFlux = 0;
        for (let i = 0; i < MODES; i++) {
          ofTemperature += Math.abs(halves[at + i] + mirror(1, i) * halves[at + HALF + i]);
          ofFlux += Math.abs(halves[at + MODES + i] - mirror(1, i) * halves[at + HALF + MODES + i]);
        }
        errors[0] = Math.max(errors[0], ofTemperature, ofFlux);
        sizes[0] = Math.max(
          sizes[0],
          Math.abs(this.level + moments[1 + e * MODES]) + Math.abs(moments[2 + e * MODES]),
        );
      }
    }
  }

  observe(state: Float64Array, out: Float64Array): void {
    out[LEDGER.lattice] = 0;
    out[LEDGER.electrons] = 0;
    out[LEDGER.front] = state[this.inflowAt];
    out[LEDGER.back] = state[this.inflowAt + 1];
    let to: number = LEDGER.size;
    this.parts.forEach(({ sweep, stateAt, halves }, s) => {
      const { elements, slab, widths } = sweep;
      sweep.halfMoments(state.subarray(stateAt), halves);
      /** A half moment (0 or MODES) of what leaves an element along a heading; outside the slab, of the emission. */
      const leaving = (e: number, heading: number, moment: number): number => {
        if (e < 0 || e === elements) return state[this.emissionAt + 2 * s + heading] / (moment === 0 ? 2 : 4);
        const at = (2 * e + heading) * HALF + moment;
        return halves[at] + halves[at + 1] + halves[at + 2] + halves[at + 3];
      };
      const fluxScale = slab.heatCapacity * slab.velocity;
      for (let e = 0, at = 0; e < elements; e++, at += 2 * HALF, to += NODES.length) {
        out[LEDGER.lattice] += slab.heatCapacity * widths[e] * (halves[at] + halves[at + HALF]);
        for (let edge = 0; edge < 2; edge++) {
          const node = to + edge * (MODES + 1);
          out[node] = leaving(e + edge - 1, 0, 0) + leaving(e + edge, 1, 0);
          out[node + this.fieldSize] =
            fluxScale * (leaving(e + edge - 1, 0, MODES) - leaving(e + edge, 1, MODES));
        }
        for (let g = 0; g < MODES; g++) {
          let temperature = 0;
          let flux = 0;
          for (let i = 0; i < MODES; i++) {
            temperature += BASIS[g * MODES + i] * (halves[at + i] + mirror(1, i) * halves[at + HALF + i]);
            flux +=
              BASIS[g * MODES + i] * (halves[at + MODES + i] - mirror(1, i) * halves[at + HALF + MODES + i]);
          }
          out[to + 1 + g] = temperature;
          out[to + 1 + g + this.fieldSize] = fluxScale * flux;
        }
      }
    });
  }

  private energyOf({ sweep, stateAt }: Part, state: Float64Array): number {
    const { elements, directions, weights, widths, slab } = sweep;
    let energy = 0;
    for (let block = 0, at = stateAt; block < 2 * elements; block++) {
      for (let d = 0; d < directions; d++, at += MODES) energy += widths[block >> 1] * weights[d] * state[at];
    }
    return (slab.heatCapacity * energy) / 2;
  }

  private wallRow(slab: number, side: number): number {
    const { momentAt, moments } = this.parts[slab];
    return momentAt + side * (moments.length - 1);
  }

  /** What arrives at a wall is in part reflected by it, and in part emitted by the wall that it touches. */
  private shareArrival(slab: number, side: number, add: (row: number, share: number) => void): void {
    add(this.wallRow(slab, side), this.parts[slab].sweep.slab.walls[side].reflected);
    const neighbour = slab + 2 * side - 1;
    if (this.parts[neighbour])
      add(this.wallRow(neighbour, 1 - side), this.parts[neighbour].sweep.slab.walls[1 - side].transmitted);
  }
}
