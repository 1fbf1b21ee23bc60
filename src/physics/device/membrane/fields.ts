import { SLOT, type Frame } from '../method';
import type { Parcel } from '../tracing/grid';
import { kernelOf, type Binned } from './binning';
import type { Mesh } from './mesh';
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

/** Gives a node that no line came near the mean of its neighbours that one did. */
function fillGaps({ corners }: Mesh, known: Float64Array, fields: readonly Float64Array[]): void {
  const counts = new Float64Array(known.length);
  for (let cell = 0; cell < corners.length; cell += 4) {
    const nodes = corners.subarray(cell, cell + 4);
    for (const node of nodes)
      for (const other of known[node] > 0 ? [] : nodes) {
        if (known[other] === 0) continue;
        counts[node]++;
        for (const field of fields) field[node] += (field[other] - field[node]) / counts[node];
      }
  }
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
  const nodal = () => new Float64Array(mesh.gridNodes);
  const [excess, fluxX, fluxY, seen] = [nodal(), nodal(), nodal(), nodal()];
  const [length, lineExcess, lineX, lineY] = [nodal(), nodal(), nodal(), nodal()];
  const responses = lines.map(() => new Float64Array(paths.length));
  const importance = conductances.map((row) => Math.abs(row.reduce((total, weight) => total + weight, 0)));
  const wholeImportance = importance.reduce((total, part) => total + part, 0);

  const gather = (k: number) => {
    const line = lines[k];
    const { cells, across, up, handedness } = line;
    const byCapacity = kernelOf(paths, capacities[k]);
    for (const field of [length, lineExcess, lineX, lineY]) field.fill(0);
    for (const chord of line.chords) {
      const { first, steps, step } = chord;
      sweep.load(values, line, chord, falls[k]);
      sweep.integrate(chord, { paths, weights: conductances[k] }, responses[k]);
      for (let i = 0, n = first; i <= steps; i++, n++) {
        const flux = step * ((i > 0 ? sweep.flux(i - 1) : 0) + (i < steps ? sweep.flux(i) : 0));
        mesh.spread(length, cells[n], across[n], up[n], i === 0 || i === steps ? step : 2 * step);
        mesh.spread(
          lineX,
          cells[n],
          across[n],
          up[n],
          flux * line.cos * (torus.mirroredX ? handedness[n] : 1),
        );
        mesh.spread(
          lineY,
          cells[n],
          across[n],
          up[n],
          flux * line.sin * (torus.mirroredY ? handedness[n] : 1),
        );
      }
      sweep.integrate(chord, byCapacity);
      const odd = (i: number) => (i >= 0 && i < steps ? (sweep.ahead[i] - sweep.behind[i]) / 2 : 0);
      for (let i = 0, n = first; i <= steps; i++, n++)
        mesh.spread(lineExcess, cells[n], across[n], up[n], step * (odd(i - 1) + odd(i)));
    }
    for (let m = 0; m < paths.length; m++) responses[k][m] *= -line.weight;
    for (let node = 0; node < length.length; node++) {
      if (length[node] < 1e-4 * line.step) continue;
      seen[node] += importance[k] / wholeImportance || 0;
      excess[node] += lineExcess[node] / length[node] / capacity;
      fluxX[node] += lineX[node] / length[node];
      fluxY[node] += lineY[node] / length[node];
    }
  };
  for (let k = 0; k < lines.length; k++) {
    gather(k);
    yield;
  }
  // A node that only a few directions reach would show those alone.
  const known = seen.map((share) => (share > 0.9 ? share : 0));
  for (const field of [excess, fluxX, fluxY])
    field.set(field.map((value, node) => (known[node] ? value / known[node] : 0)));
  fillGaps(mesh, known, [excess, fluxX, fluxY]);
  return { temperature: excess.map((value, node) => value + values[node]), fluxX, fluxY, responses };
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
