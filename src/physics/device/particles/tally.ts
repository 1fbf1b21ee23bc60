import type { Grid, Parcel } from '../tracing/grid';
import type { Walker } from './walker';

/** The rise, and the flux along x and y. */
export const FIELDS = 3;

/** Sums what particles leave in each parcel: each field times the parcel's area. */
export class Tally {
  /** [frame][parcel][field]. One more parcel takes what falls in slivers that have none. */
  readonly sums: Float64Array;
  readonly frameSize: number;
  /** [medium][cell] */
  private readonly parcelAt: Int32Array;
  private readonly cells: number;
  /** A run is sampled about once in each cell that it crosses. */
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
    this.samplesPerX = grid.x.cells / walker.tracer.width;
    this.samplesPerY = grid.y.cells / walker.tracer.height;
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
    const { tracer, length, speed, random } = this.walker;
    const samples =
      Math.ceil(
        length * Math.max(Math.abs(tracer.dx) * this.samplesPerX, Math.abs(tracer.dy) * this.samplesPerY),
      ) || 1;
    const step = length / samples;
    for (let n = 0, along = step * random.next(); n < samples; n++, along += step)
      this.addPoint(0, along, ((power + slope * along) * step) / speed);
  }
}
