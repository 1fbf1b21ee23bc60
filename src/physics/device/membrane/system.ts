import { SkylineMatrix } from '../../../numerics/skyline';
import { Entries, reachOf } from '../../../numerics/sparse';
import { placeOn } from '../tracing/faces';
import type { Parcel } from '../tracing/grid';
import type { Kernel } from './binning';
import type { Line } from './lines';
import type { Mesh } from './mesh';
import { spreadOnWall, Sweep } from './sweep';

/** Samples × paths between two pauses. */
const WORK_BETWEEN_PAUSES = 4e6;

/** The conductivity that a kernel offers to a wave of temperature along its line. */
const conductivityAt = ({ paths, weights }: Kernel, waveNumber: number): number =>
  paths.reduce((total, path, m) => total + (2 * weights[m] * path) / (1 + (waveNumber * path) ** 2), 0);

/**
 * The balance of heat at every unknown, under a mean fall of 1 K/m. It is the condition for the least entropy
 * production, so its matrix is symmetric and positive, and an error in the temperatures enters the conductivity squared.
 */
export class System {
  private readonly sweep: Sweep;

  /** @param falls of each line: the cosine between it and the flow */
  constructor(
    readonly mesh: Mesh,
    readonly lines: readonly Line[],
    readonly kernels: readonly Kernel[],
    readonly falls: readonly number[],
  ) {
    this.sweep = new Sweep(mesh, lines);
  }

  /**
   * One sweep: writes the heat that each unknown gains, and returns the mean flux along the flow.
   * @param drive 1, or 0 to leave out the mean fall
   */
  *balance(values: Float64Array, drive: number, gains: Float64Array): Generator<void, number, void> {
    gains.fill(0);
    let flux = 0;
    let work = 0;
    for (let k = 0; k < this.lines.length; k++) {
      flux += this.falls[k] * this.sweepLine(k, values, drive, gains);
      work += this.lines[k].cells.length * (this.kernels[k].paths.length + 6);
      if (work < WORK_BETWEEN_PAUSES) continue;
      work = 0;
      yield;
    }
    yield;
    return flux;
  }

  private sweepLine(k: number, values: Float64Array, drive: number, gains: Float64Array): number {
    const { sweep } = this;
    const [line, kernel] = [this.lines[k], this.kernels[k]];
    let flux = 0;
    if (kernel.paths.length === 0) return 0;
    for (const chord of line.chords) {
      sweep.load(values, line, chord, drive * this.falls[k]);
      sweep.integrate(chord, kernel);
      flux += sweep.deposit(gains, line, chord);
    }
    return flux;
  }

  /** The same lines, with paths so short that Fourier's law holds. */
  diffusive(path: number): System {
    const kernels = this.kernels.map((kernel) => ({
      paths: Float64Array.of(path),
      weights: Float64Array.of(conductivityAt(kernel, 0) / (2 * path)),
    }));
    return new System(this.mesh, this.lines, kernels, this.falls);
  }

  /** The heat that each unknown sends out for a kelvin: Σ C/τ over its volume, or Σ C·v/4 over its wall. */
  emission(): Float64Array {
    return this.lumped(
      ({ paths, weights }) => paths.reduce((total, path, m) => total + (2 * weights[m]) / path, 0),
      false,
    );
  }

  /** @param evenly a sample counts alike for the four corners of its cell */
  private lumped(rateOf: (kernel: Kernel, line: Line) => number, evenly: boolean): Float64Array {
    const { mesh } = this;
    const sums = new Float64Array(mesh.size);
    this.lines.forEach((line, k) => {
      const { chords, cells, across, up, weight } = line;
      const rate = weight * rateOf(this.kernels[k], line);
      const conductance = weight * this.kernels[k].weights.reduce((total, part) => total + part, 0);
      for (const { first, steps, step, from, to } of chords) {
        for (let i = 0, n = first; i <= steps; i++, n++) {
          const amount = rate * step * (i === 0 || i === steps ? 0.5 : 1);
          mesh.spread(sums, cells[n], evenly ? 0.5 : across[n], evenly ? 0.5 : up[n], amount);
        }
        if (from >= 0) for (const end of [from, to]) spreadOnWall(sums, end, conductance);
      }
    });
    return sums;
  }

  /**
   * An estimate of the change that would remove given gains: the sum of a local one, which serves short waves and long
   * paths, and a solution of Fourier's law, with the conductivity that waves as long as the cell feel.
   */
  corrector(parcels: readonly Parcel[]): (gains: Float64Array, change: Float64Array) => void {
    const { mesh } = this;
    const { grid, corners, gridNodes } = mesh;
    const local = this.lumped(
      (kernel, { step }) => conductivityAt(kernel, 1.5 / step) * (1.5 / step) ** 2,
      true,
    );
    const [width, height] = [grid.x.edges[grid.x.cells], grid.y.edges[grid.y.cells]];
    const waveNumber = 5 / Math.max(width, height);
    const [alongX, alongY] = (['cos', 'sin'] as const).map((part) =>
      this.lines.reduce(
        (total, line, k) => total + line[part] ** 2 * conductivityAt(this.kernels[k], waveNumber),
        0,
      ),
    );
    const floor = 1e-4 * (alongX + alongY) || 1;
    const entries = new Entries();
    // A faint leak makes the matrix regular, islands included.
    for (let node = 0; node < gridNodes; node++)
      entries.add(node, node, (floor * waveNumber ** 2) / gridNodes);
    for (const { cell, area } of parcels) {
      const share = area / (2 * width * height);
      const sideways = (share * (alongX + floor)) / grid.x.sizeOf(cell % grid.x.cells) ** 2;
      const upwards = (share * (alongY + floor)) / grid.y.sizeOf(Math.floor(cell / grid.x.cells)) ** 2;
      const [a, b, c, d] = corners.subarray(4 * cell, 4 * cell + 4);
      entries.link(a, b, sideways);
      entries.link(c, d, sideways);
      entries.link(a, c, upwards);
      entries.link(b, d, upwards);
    }
    const matrix = new SkylineMatrix(reachOf(gridNodes, entries));
    entries.forEach((row, column, value) => matrix.add(row, column, value));
    matrix.factor();

    const wallNodes = [...mesh.walls.values()].flatMap(({ face, intervals }) =>
      Array.from({ length: intervals + 1 }, (_, i) => {
        const { x, y } = placeOn(face, i / intervals, { x: 0, y: 0 });
        return mesh.locate(x, y);
      }),
    );
    return (gains, change) => {
      change.set(gains);
      wallNodes.forEach((place, n) => mesh.spread(change, ...place, gains[gridNodes + n]));
      matrix.solve(change);
      wallNodes.forEach((place, n) => (change[gridNodes + n] = mesh.read(change, ...place)));
      for (let i = 0; i < change.length; i++) if (local[i] > 0) change[i] += gains[i] / local[i];
    };
  }
}
