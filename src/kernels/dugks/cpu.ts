import { rowsOf } from '../../numerics/arrays';
import type { Kernel } from '../choose';
import { COEFFICIENT, REPORT, type DugksGrid } from './grid';

/** The reference kernel, in double precision. */
class Dugks implements Kernel<Float64Array> {
  private readonly state: Float64Array;
  /** By direction, then the rows of `REPORT`. */
  private readonly rows: Float64Array[];
  private readonly report: Float64Array[];
  private readonly coefficients: Float64Array[];
  /** By direction: φ̄ at each face. */
  private readonly carried: Float64Array[];
  /** Of that, at each face: the mean, and the flux-weighted mean. At a wall they count only what arrives. */
  private readonly faceMean: Float64Array;
  private readonly arriving: Float64Array;

  constructor(private readonly grid: DugksGrid) {
    const { slots, cosines, coefficients } = grid;
    this.state = new Float64Array((cosines.length + REPORT.count) * slots);
    this.rows = rowsOf(this.state, slots);
    this.report = this.rows.slice(cosines.length);
    this.coefficients = rowsOf(coefficients, slots);
    this.carried = rowsOf(new Float64Array(cosines.length * slots), slots);
    [this.faceMean, this.arriving] = rowsOf(new Float64Array(2 * slots), slots);
  }

  advance(from: number, to: number, heatingAt: (step: number) => Float64Array): void {
    const rays = this.grid.cosines.length;
    for (let step = from; step < to; step++) {
      const heating = heatingAt(step);
      this.cellMeans();
      this.faceMean.fill(0);
      this.arriving.fill(0);
      for (let d = 0; d < rays; d++) this.carryToFaces(d, heating);
      this.settleFaces(heating);
      for (let d = 0; d < rays; d++) this.update(d, heating);
    }
  }

  read = () => this.state;
  load = (saved: Float64Array) => this.state.set(saved);
  dispose(): void {}

  private cellMeans(): void {
    const { slots, weights } = this.grid;
    const mean = this.report[REPORT.earlierMean].fill(0);
    for (let d = 0; d < weights.length; d++) {
      const f = this.rows[d];
      const weight = weights[d];
      for (let i = 0; i < slots; i++) mean[i] += weight * f[i];
    }
  }

  /** φ̄ at each face: the upwind cell's value and slope, taken back along the ray by the lead. */
  private carryToFaces(d: number, heating: Float64Array): void {
    const { slots, cosines, weights, lead, limited } = this.grid;
    const { faceMean, arriving, coefficients } = this;
    const isCell = coefficients[COEFFICIENT.isCell];
    const courant = coefficients[COEFFICIENT.courant];
    const relaxation = coefficients[COEFFICIENT.relaxation];
    const towardFront = coefficients[COEFFICIENT.towardFront];
    const towardBack = coefficients[COEFFICIENT.towardBack];
    const mean = this.report[REPORT.earlierMean];
    const f = this.rows[d];
    const carried = this.carried[d];
    const weight = weights[d];
    const fluxWeight = 4 * weight * Math.abs(cosines[d]);
    const travel = lead * cosines[d];
    const downwind = cosines[d] > 0 ? 1 : 0;
    let here = 0;
    let next = 0;
    for (let i = 0; i < slots - 1; i++) {
      const previous = here;
      here = next;
      next = f[i + 1] + lead * (3 * relaxation[i + 1] * (mean[i + 1] - f[i + 1]) + heating[i + 1]);
      if (isCell[i] === 0) continue;
      const front = (here - previous) * towardFront[i];
      const back = (next - here) * towardBack[i];
      let slope = front + back;
      if (towardFront[i] * towardBack[i] > 0)
        slope = !limited ? slope / 2 : front * back > 0 ? (2 * front * back) / slope : 0;
      const value = here + (downwind - 0.5 - courant[i] * travel) * slope;
      carried[i + downwind] = value;
      faceMean[i + downwind] += weight * value;
      arriving[i + downwind] += fluxWeight * value;
    }
  }

  private rescattered(face: number): number {
    const unscattered = this.coefficients[COEFFICIENT.unscattered][face];
    return (1 - unscattered) / (1 + unscattered);
  }

  private knownArrival(face: number): number {
    const unscattered = this.coefficients[COEFFICIENT.unscattered][face];
    return unscattered * (this.arriving[face] + 2 * this.rescattered(face) * this.faceMean[face]);
  }

  private settleFaces(heating: Float64Array): void {
    const { faceMean, arriving, report } = this;
    const c = this.coefficients;
    const isWall = c[COEFFICIENT.isWall];
    report[REPORT.temperature].set(faceMean);
    for (let i = 0; i < isWall.length; i++) {
      if (isWall[i] === 0) continue;
      const unscattered = c[COEFFICIENT.unscattered][i];
      const emission =
        c[COEFFICIENT.own][i] * this.knownArrival(i) +
        c[COEFFICIENT.other][i] * this.knownArrival(c[COEFFICIENT.partner][i]) +
        c[COEFFICIENT.source][i] * heating[i - c[COEFFICIENT.isCell][i]];
      const mirrored = c[COEFFICIENT.specularity][i] * (faceMean[i] - arriving[i] / 2);
      report[REPORT.temperature][i] =
        (emission + 2 * unscattered * faceMean[i]) / (1 + unscattered) + mirrored;
      report[REPORT.emission][i] = emission + (1 - unscattered) * mirrored;
      report[REPORT.imbalance][i] = (1 - this.rescattered(i)) * emission - this.knownArrival(i);
    }
  }

  private update(d: number, heating: Float64Array): void {
    const { slots, cosines } = this.grid;
    const { coefficients, report } = this;
    const isCell = coefficients[COEFFICIENT.isCell];
    const courant = coefficients[COEFFICIENT.courant];
    const relaxation = coefficients[COEFFICIENT.relaxation];
    const unscattered = coefficients[COEFFICIENT.unscattered];
    const specularity = coefficients[COEFFICIENT.specularity];
    const mean = report[REPORT.earlierMean];
    const faceTemperature = report[REPORT.temperature];
    const emission = report[REPORT.emission];
    const f = this.rows[d];
    const carried = this.carried[d];
    const mirrored = this.carried[(d + cosines.length / 2) % cosines.length];
    const cosine = cosines[d];
    const upwind = cosine > 0 ? -1 : 0;
    let front = 0;
    for (let i = 0, face = 1; i < slots; i++, face++) {
      let back = 0;
      if (face < slots) {
        const scattered = (1 - unscattered[face]) * faceTemperature[face];
        back =
          isCell[face + upwind] > 0
            ? unscattered[face] * carried[face] + scattered
            : emission[face] +
              specularity[face] * (unscattered[face] * mirrored[face] + scattered - emission[face]);
      }
      f[i] +=
        2 * relaxation[i] * (mean[i] - f[i]) - courant[i] * cosine * (back - front) + isCell[i] * heating[i];
      front = back;
    }
  }
}

export const dugksOnCpu = (grid: DugksGrid): Kernel<Float64Array> => new Dugks(grid);
