import { extent, sum } from '../../../numerics/arrays';
import type { Snapshot } from '../mesh/march';
import { elementOf } from '../mesh/mesh';
import { emptyFields, type Fields } from '../mesh/view';
import { Edges, type Inflow } from './edges';
import { FourierRegions } from './fourierRegions';
import type { Layout } from './layout';
import { sweepAzimuth } from './sweep';

/** What drives a sweep besides the unknowns. */
export interface Forcing {
  time: number;
  /** Of an implicit step: the state that it starts from, and the one that it writes. */
  past?: Float64Array;
  state?: Float64Array;
}

/** Rays through elements between two pauses. */
const WORK_PER_PAUSE = 5e5;

/**
 * The Boltzmann equation as a fixed point of sweeps. The unknowns, in kelvin, are each pool's temperature
 * by corner, then the drift if there is normal scattering, then what the edges send in.
 */
export class Transport {
  readonly unknowns: Float64Array;
  readonly edges: Edges;
  readonly drifts: boolean;
  /** Of the unknowns, in a sum of mean squares: over the material, and over the flux through the edges. */
  readonly weights: Float64Array;
  /** Of an implicit step, 1/s; 0 if steady. */
  rate = 0;
  /** A forced sweep has ended, and no other is under way. */
  isWhole = false;
  /** As the last forced sweep found them. */
  private readonly fields: Fields;
  private inflow: Inflow = { power: 0, powerSize: 0 };
  private readonly unforcedFields: Fields;
  private readonly regions: FourierRegions;
  private readonly distribution: Float64Array;
  /** Where the edges' unknowns start. */
  private readonly moments: number;

  /** @param start the rise, by corner, with which all phonons are in equilibrium at first */
  constructor(
    readonly layout: Layout,
    start: Float64Array,
  ) {
    const { mesh, phonons } = layout;
    const corners = start.length;
    this.drifts = phonons.media.some(({ normal }) => normal > 0);
    this.moments = (this.drifts ? 3 : phonons.pools) * corners;
    this.edges = new Edges(layout, this.moments);
    this.regions = new FourierRegions(layout, this.edges);
    this.distribution = new Float64Array(layout.size);
    this.fields = emptyFields(mesh);
    this.fields[0].set(start);
    this.unforcedFields = emptyFields(mesh);
    const unknowns = (this.unknowns = new Float64Array(this.edges.end));
    const weights = (this.weights = new Float64Array(this.edges.end));
    const area = mesh.areas.reduce((total, own) => total + own, 0);
    for (let c = 0; c < corners; c++) {
      const { pools } = layout.raysAt(c);
      const share = mesh.areas[elementOf(c)] / (3 * area);
      for (const { pool } of pools) {
        unknowns[pool * corners + c] = start[c];
        weights[pool * corners + c] = share / pools.length;
      }
      if (this.drifts) weights[corners + c] = weights[2 * corners + c] = share / 9;
    }
    const totals = phonons.media.map(({ conductances }) => sum(conductances));
    const outline = sum(layout.edges.map(({ face }) => mesh.lengths[face]));
    this.edges.forEachUnknown((place, corner, conductance, { face }) => {
      unknowns[place] = start[corner];
      weights[place] =
        (conductance * mesh.lengths[face]) / (2 * outline * totals[mesh.media[elementOf(face)]]);
    });
  }

  /** The state that implicit steps carry: each azimuth's distribution, then the rise by corner. */
  equilibrium(): Float64Array {
    const { size, slots, directions } = this.layout;
    const [rise] = this.fields;
    const state = new Float64Array(size * directions.azimuths.length + rise.length);
    slots.forEach((slot, c) => state.fill(rise[c], slot, slot + this.layout.raysAt(c).count));
    for (let a = 1; a < directions.azimuths.length; a++) state.copyWithin(a * size, 0, size);
    state.set(rise, state.length - rise.length);
    return state;
  }

  /** Writes how one sweep would change the unknowns. Without a forcing, that is linear in them. */
  *sweep(unknowns: Float64Array, change: Float64Array, forcing?: Forcing): Generator<void, void, void> {
    const { layout, edges, rate } = this;
    const { mesh, size, directions } = layout;
    const { time, past, state } = forcing ?? {};
    const fields = forcing ? this.fields : this.unforcedFields;
    const heating = time === undefined ? undefined : mesh.areas.map((_, e) => mesh.heating(e, time));
    const sweep = { unknowns, rate, heating, change, fields };
    const count = directions.azimuths.length;
    for (const sums of [change, ...fields]) sums.fill(0);
    edges.clear();
    if (forcing) this.isWhole = false;
    for (let a = 0, work = 0; a < count; a++) {
      const h = state?.subarray(a * size, (a + 1) * size) ?? this.distribution;
      edges.enter(a, unknowns, h, time);
      sweepAzimuth(layout, a, sweep, h, past?.subarray(a * size, (a + 1) * size));
      edges.leave(a, h, change, forcing !== undefined);
      if ((work += size / 3) < WORK_PER_PAUSE) continue;
      work = 0;
      yield;
    }
    const conducted = this.regions.balance(sweep, past?.subarray(count * size), time);
    state?.set(fields[0], count * size);
    edges.emit(change, time);
    if (this.drifts) this.setDrift(fields, change);
    for (let i = this.drifts ? 3 * mesh.count : this.moments; i < change.length; i++)
      change[i] -= unknowns[i];
    if (time !== undefined && heating) {
      this.isWhole = true;
      const { power, powerSize } = edges.inflow(time);
      const heated = heating.map((own, e) => own * mesh.areas[e]);
      this.inflow = {
        power: heated.reduce((total, own) => total + own, power + conducted.power),
        powerSize: heated.reduce((total, own) => total + Math.abs(own), powerSize + conducted.powerSize),
      };
    }
    yield;
  }

  private setDrift([, fluxX, fluxY]: Fields, next: Float64Array): void {
    const corners = fluxX.length;
    for (let c = 0; c < corners; c++) {
      const perFlux = 0.75 / this.layout.carriersAt(c).conductances[0];
      next[corners + c] = perFlux * fluxX[c];
      next[2 * corners + c] = perFlux * fluxY[c];
    }
  }

  /** The lowest and highest temperature that the unknowns would have after a change. */
  extentAfter(change: Float64Array): [number, number] {
    const { unknowns, weights, layout } = this;
    const temperatures = unknowns.subarray(0, layout.phonons.pools * layout.slots.length);
    return extent(temperatures.map((value, i) => (weights[i] > 0 ? value + change[i] : NaN)));
  }

  /** Of the last forced sweep. */
  snapshot(): Snapshot {
    const { layout, fields } = this;
    let stored = 0;
    let storedSize = 0;
    for (let c = 0; c < fields[0].length; c++) {
      const heat = (layout.raysAt(c).capacity * layout.mesh.areas[elementOf(c)] * fields[0][c]) / 3;
      stored += heat;
      storedSize += Math.abs(heat);
    }
    const [rise, fluxX, fluxY] = fields.map((field) => field.slice());
    return { fields: [rise, fluxX, fluxY], stored, storedSize, ...this.inflow };
  }
}
