import { runningSums } from '../../../numerics/arrays';
import type { FieldName } from '../fields';
import { LEDGER, type Evolution } from '../model';
import type { Assembly } from './assembly';

/** A mode across the film, with its share of the spot. */
export interface Mode {
  assembly: Assembly;
  strength: number;
}

const AT_NODES = ['temperature', 'displacement', 'lateralDisplacement'] as const;
const AT_POINTS = ['heatFlux', 'stress', 'strain'] as const;

/** Lays the modes out as a snapshot, one after another. */
export class SolidView {
  readonly size: number;
  readonly layout: Evolution['layout'] = {};
  readonly lateral: Evolution['lateral'];
  private readonly stride: number;
  private readonly offsets: number[] = [];

  constructor(
    private readonly modes: readonly Mode[],
    edges: readonly number[][],
    hasSpot: boolean,
    private readonly initialTemperature: number,
  ) {
    const { nodes, fluxNodes } = modes[0].assembly.reference;
    const firsts = runningSums(edges.map((own) => own.length - 1));
    let offset: number = LEDGER.size;
    for (const name of [...AT_NODES, ...AT_POINTS]) {
      const own = (AT_NODES as readonly FieldName[]).includes(name) ? nodes : fluxNodes.slice(1, -1);
      const start = offset;
      if (hasSpot || name !== 'lateralDisplacement')
        this.layout[name] = edges.map((layer, i) => ({
          edges: layer,
          nodes: own,
          offset: start + firsts[i] * own.length,
        }));
      this.offsets.push(start);
      offset += firsts[edges.length] * own.length;
    }
    this.stride = offset - LEDGER.size;
    this.size = LEDGER.size + modes.length * this.stride;
    const weights = (y: number, field: FieldName) =>
      modes.map(({ assembly }) =>
        Math[field === 'lateralDisplacement' ? 'sin' : 'cos'](assembly.wavenumber * y),
      );
    this.lateral = hasSpot ? { stride: this.stride, weights } : undefined;
  }

  /** The first three arrays may hold other values where they are not read. The uniform mode also gives the heat held. */
  write(
    m: number,
    rises: Float64Array,
    displacements: Float64Array,
    lagged: Float64Array,
    out: Float64Array,
  ): void {
    const { assembly, strength } = this.modes[m];
    const { elements, solids, wavenumber } = assembly;
    const { degree, slopes, values, masses, weights } = assembly.reference;
    const [riseAt, forwardAt, sidewaysAt, fluxAt, stressAt, strainAt] = this.offsets.map(
      (offset) => offset + m * this.stride,
    );
    let held = 0;
    for (let e = 0; e < elements.length; e++) {
      const { layer, width, heat, motion, slots } = elements[e];
      const { modulus, shear, thermalStress, heat: carrier } = solids[layer];
      for (let j = 0, at = e * (degree + 1); j <= degree; j++, at++) {
        out[riseAt + at] = rises[heat[j]];
        out[forwardAt + at] = displacements[motion[j]];
        out[sidewaysAt + at] = wavenumber > 0 ? displacements[motion[j] + 1] : 0;
        held += carrier.capacity * width * masses[j] * rises[heat[j]];
      }
      for (let g = 0, at = e * degree; g < degree; g++, at++) {
        let rise = 0;
        let sideways = 0;
        let strain = 0;
        let gradient = 0;
        for (let j = 0, entry = g * (degree + 1); j <= degree; j++, entry++) {
          rise += values[entry] * rises[heat[j]];
          sideways += values[entry] * out[sidewaysAt + e * (degree + 1) + j];
          strain += (slopes[entry] * displacements[motion[j]]) / width;
          gradient += (slopes[entry] * lagged[slots[j]]) / width;
        }
        out[fluxAt + at] = -carrier.conductivity * gradient;
        out[stressAt + at] =
          modulus * strain + (modulus - 2 * shear) * wavenumber * sideways - thermalStress * rise;
        out[strainAt + at] = strain;
        held += this.initialTemperature * thermalStress * width * weights[g] * strain;
      }
    }
    if (m === 0) out[LEDGER.lattice] = held / strength;
  }
}

/** What each face does to a mode at a time. Flux and pressure follow the spot; a wall's temperature is uniform. */
export interface FaceLoads {
  flux(side: number, time: number): number;
  pressure(side: number, time: number): number;
  wall(side: number, time: number): number;
}
