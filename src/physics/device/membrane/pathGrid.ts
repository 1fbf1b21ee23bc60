import { clamp } from '../../../numerics/arrays';
import { DenseMatrix } from '../../../numerics/dense';
import { meanRise } from '../../phonons/inPlane';

/** A mode is interpolated from so many paths. */
export const STENCIL = 6;
const CONDITIONS = STENCIL + 3;

/**
 * How far a mode flies in the plane, on average, before it scatters or meets a face of the membrane: ∫ K du.
 * @param path its free path in the plane
 * @param span how far it goes in the plane between the two faces
 */
export const reachOf = (path: number, span: number): number =>
  span === Infinity ? path : path * meanRise(span / path);

/**
 * Free paths in a geometric series. Two points of a line, u apart, lie on one flight of a mode with the chance
 * K(u) = exp(−u/path)·max(0, 1 − u/span). `fit` writes K as a sum over the grid's own exp(−u/Λ), by least squares, and
 * keeps exactly its value and slope at 0 and its integral: the ballistic conductance, scattering rate and conductivity.
 */
export class PathGrid {
  readonly paths: Float64Array;
  /** After `fit`: shares[j] belongs to paths[first + j·stride]. */
  readonly shares = new Float64Array(STENCIL);
  readonly stride: number;
  first = 0;
  private readonly logRatio: number;
  /** 1/Λ of a stencil's paths, in units of its first. */
  private readonly rates: Float64Array;
  /** [share][condition] */
  private readonly inverse = new Float64Array(STENCIL * CONDITIONS);
  private readonly targets = new Float64Array(CONDITIONS);

  /** @param walled flights end on walls, so a mode beyond the longest path keeps its conductance and not its conductivity */
  constructor(
    shortest: number,
    longest: number,
    count: number,
    private readonly walled = true,
  ) {
    const logRatio = (this.logRatio = Math.log(longest / shortest) / (count - 1));
    this.paths = Float64Array.from({ length: count }, (_, m) => shortest * Math.exp(m * logRatio));
    // Paths much closer than a factor of 2 are too alike to be told apart by a fit.
    this.stride = clamp(Math.round(Math.LN2 / logRatio), 1, Math.floor((count - 1) / (STENCIL - 1)));
    const rates = (this.rates = this.shares.map((_, j) => Math.exp(-j * this.stride * logRatio)));
    const system = new DenseMatrix(CONDITIONS);
    rates.forEach((rate, j) =>
      [...rates.map((other) => 1 / (rate + other)), 1, rate, 1 / rate].forEach((entry, i) => {
        system.entries[j * CONDITIONS + i] = system.entries[i * CONDITIONS + j] = entry;
      }),
    );
    system.factor();
    for (let j = 0; j < STENCIL; j++) {
      const row = this.inverse.subarray(j * CONDITIONS, (j + 1) * CONDITIONS);
      row[j] = 1;
      system.solve(row);
    }
  }

  fit(path: number, span: number): void {
    const { paths, shares, stride, targets, rates, inverse } = this;
    const reach = reachOf(path, span);
    const last = paths.length - 1;
    const lastFirst = last - (STENCIL - 1) * stride;
    if (reach <= paths[0] || reach >= paths[last]) {
      const short = reach <= paths[0];
      shares.fill(0);
      this.first = short ? 0 : lastFirst;
      if (short) shares[0] = reach / paths[0];
      else shares[STENCIL - 1] = this.walled ? 1 : reach / paths[last];
      return;
    }
    const below = Math.floor(Math.log(reach / paths[0]) / this.logRatio);
    this.first = Math.max(0, Math.min(lastFirst, below - 2 * stride));
    const unit = paths[this.first];
    // At the ends of the grid there are no paths to shape a cut-off with, and an exponential of the same reach serves.
    const plain = span === Infinity || below < 2 * stride || below >= last - stride;
    const rate = unit / (plain ? reach : path);
    const cutOff = plain ? Infinity : span / unit;
    for (let j = 0; j < STENCIL; j++) targets[j] = reachOf(1 / (rate + rates[j]), cutOff);
    targets[STENCIL] = 1;
    targets[STENCIL + 1] = rate + 1 / cutOff;
    targets[STENCIL + 2] = reach / unit;
    for (let j = 0, entry = 0; j < STENCIL; j++) {
      let share = 0;
      for (let i = 0; i < CONDITIONS; i++) share += inverse[entry++] * targets[i];
      shares[j] = share;
    }
  }

  /** Adds the fitted mode, times an amount, to a row of values on the grid. */
  addTo(row: Float64Array, amount: number): void {
    for (let j = 0; j < STENCIL; j++) row[this.first + j * this.stride] += amount * this.shares[j];
  }

  /** Interpolates a row of values on the grid to the fitted mode. */
  readFrom(row: Float64Array): number {
    let value = 0;
    for (let j = 0; j < STENCIL; j++) value += row[this.first + j * this.stride] * this.shares[j];
    return value;
  }
}
