import { SLOT, type Frame } from '../method';
import type { Parcel } from '../tracing/grid';
import { kernelOf, type Binned } from './binning';
import type { Mesh } from './mesh';
import { NodalMeans } from './nodalMeans';
import { Sweep } from './sweep';
import type { System } from './system';
import type { Torus } from './torus';

/** What a last sweep finds, under a mean fall of 1 K/m. */
export interface Fields {
  /** At the grid's nodes. The temperature is its periodic part. */
  temperature: Float64Array;
  fluxX: Float64Array;
  fluxY: Float64Array;
  /** For each direction and each path of the grid: the mean flux along the line, for a unit weight in the kernel. */
  responses: Float64Array[];
}

/**
 * Each direction is averaged onto the nodes on its own, so that the maps do not show where its line happens to run.
 * The temperature is the mean of all modes by heat capacity; a mode and its reverse differ from T_L by half of what
 * lies ahead less what lies behind.
 */
export function* fieldsOf(
  { mesh, lines, falls }: System,
  torus: Torus,
  values: Float64Array,
  paths: Float64Array,
  { conductances, capacities, capacity }: Binned,
): Generator<void, Fields, void> {
  const sweep = new Sweep(mesh, lines);
  const means = new NodalMeans(mesh, 3);
  const [temperatures, fluxesX, fluxesY] = means.sums;
  const responses = lines.map(() => new Float64Array(paths.length));
  const shares = capacities.map((row) => row.reduce((total, part) => total + part, 0));
  const moving = shares.reduce((total, share) => total + share, 0);

  const gather = (k: number) => {
    const line = lines[k];
    const { cells, across, up, handedness, cos, sin } = line;
    const byCapacity = kernelOf(paths, capacities[k]);
    const share = moving > 0 ? shares[k] / moving : 1 / lines.length;
    for (const chord of line.chords) {
      const { first, steps, step } = chord;
      sweep.load(values, line, chord, falls[k]);
      sweep.integrate(chord, { paths, weights: conductances[k] }, responses[k]);
      for (let i = 0, n = first; i <= steps; i++, n++) {
        const flux = (step / 2) * ((i > 0 ? sweep.flux(i - 1) : 0) + (i < steps ? sweep.flux(i) : 0));
        mesh.spread(fluxesX, cells[n], across[n], up[n], flux * cos * (torus.mirroredX ? handedness[n] : 1));
        mesh.spread(fluxesY, cells[n], across[n], up[n], flux * sin * (torus.mirroredY ? handedness[n] : 1));
      }
      sweep.integrate(chord, byCapacity);
      for (let i = 0, n = first, before = 0; i <= steps; i++, n++) {
        const after = i < steps ? (sweep.ahead[i] - sweep.behind[i]) / (2 * capacity) : 0;
        const length = i === 0 || i === steps ? step / 2 : step;
        const own = share * mesh.read(values, cells[n], across[n], up[n]);
        mesh.spread(temperatures, cells[n], across[n], up[n], length * own + (step * (before + after)) / 2);
        means.cover(cells[n], across[n], up[n], length);
        before = after;
      }
    }
    for (let m = 0; m < paths.length; m++) responses[k][m] *= -line.weight;
    means.closeLine(share);
  };
  for (let k = 0; k < lines.length; k++) {
    gather(k);
    yield;
  }
  const [temperature, fluxX, fluxY] = means.atNodes([values]);
  return { temperature, fluxX, fluxY, responses };
}

/** @param fall the mean fall in temperature, K/m, and its direction */
export function frameOf(
  mesh: Mesh,
  parcels: readonly Parcel[],
  { temperature, fluxX, fluxY }: Fields,
  fall: { size: number; cos: number; sin: number },
  balance: Frame['balance'],
): Frame {
  const riseAt = (x: number, y: number) =>
    mesh.read(temperature, ...mesh.locate(x, y)) - fall.cos * x - fall.sin * y;
  const area = parcels.reduce((total, parcel) => total + parcel.area, 0);
  const mean = parcels.reduce((total, parcel) => total + parcel.area * riseAt(parcel.x, parcel.y), 0) / area;
  return {
    at(x, y, out) {
      const place = mesh.locate(x, y);
      out[SLOT.temperature] = fall.size * (riseAt(x, y) - mean);
      out[SLOT.heatFluxX] = fall.size * mesh.read(fluxX, ...place);
      out[SLOT.heatFluxY] = fall.size * mesh.read(fluxY, ...place);
    },
    balance,
  };
}
