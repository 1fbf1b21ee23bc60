import type { Grid, Parcel } from '../tracing/grid';
import type { Walker } from './walker';

/** The rise, and the flux along x and y. */
export const FIELDS = 3;

/** A run is sampled about this often for each grid line that it crosses. */
export const SAMPLES_PER_CELL = 0.7;

/** Sums what particles leave in each parcel: each field times the parcel's area. */
export class Tally {
  /** [frame][parcel][field]. One more parcel takes what falls in slivers that have none. */
  readonly sums: Float64Array;
  readonly frameSize: number;
  /** [medium][cell] */
  private readonly parcelAt: Int32Array;
  private readonly cells: number;
  private readonly samplesPerX: number;
  private readonly samplesPerY: number;

  constructor(
    private readonly walker: Walker,
    private readonly grid: Grid,
    parcels: readonly Parcel[],
    frames = 1,
  ) {
    this.cells = grid.x.cells * grid.y.cells;
    this.parcelAt = new Int32Array(walker.carriers.length * this.cells).fill(parcels.length);
    parcels.forEach(({ medium, cell }, parcel) => (this.parcelAt[medium * this.cells + cell] = parcel));
    this.frameSize = FIELDS * (parcels.length + 1);
    this.sums = new Float64Array(frames * this.frameSize);
    [this.samplesPerX, this.samplesPerY] = [grid.x, grid.y].map(
      ({ cells, edges }) => (SAMPLES_PER_CELL * cells) / (edges[cells] - edges[0]),
    );
  }

  frame(index: number): Float64Array {
    return this.sums.subarray(index * this.frameSize, (index + 1) * this.frameSize);
  }

  /** The walker's energy, J/m, at a distance along its run. */
  addPoint(frame: number, along: number, energy: number): void {
    const { walker, grid, sums } = this;
    const { x, y, dx, dy, medium } = walker.tracer;
    const cell = grid.y.cellAt(y + along * dy) * grid.x.cells + grid.x.cellAt(x + along * dx);
    const at = frame * this.frameSize + FIELDS * this.parcelAt[medium * this.cells + cell];
    sums[at] += energy / walker.carriers[medium].byCapacity.total;
    sums[at + 1] += energy * walker.speed * dx;
    sums[at + 2] += energy * walker.speed * dy;
  }

  /** A steady stream along the walker's run, of a power in W/m that grows by `slope` in each metre. */
  addRun(power: number, slope = 0): void {
    const { walker, sums, parcelAt } = this;
    const { x: columns, y: rows } = this.grid;
    const { x, y, dx, dy, medium } = walker.tracer;
    const samples =
      1 + ((walker.length * (Math.abs(dx) * this.samplesPerX + Math.abs(dy) * this.samplesPerY)) | 0);
    const step = samples === 1 ? walker.length : walker.length / samples;
    const risePerFlux = 1 / (walker.speed * walker.carriers[medium].byCapacity.total);
    const first = medium * this.cells;
    for (let n = 0, along = step * walker.random.next(); n < samples; n++, along += step) {
      const at =
        FIELDS *
        parcelAt[first + rows.cellAt(y + along * dy) * columns.cells + columns.cellAt(x + along * dx)];
      const amount = (power + slope * along) * step;
      sums[at] += amount * risePerFlux;
      sums[at + 1] += amount * dx;
      sums[at + 2] += amount * dy;
    }
  }
}
