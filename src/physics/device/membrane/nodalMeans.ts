import type { Mesh } from './mesh';

/** A node counts if the directions that came near it have this much of the weight. */
const ENOUGH = 0.97;
const RECENTRINGS = 3;

/** Adds up fields over directions, each as its own mean along its line near each node. */
export class NodalMeans {
  /** Of the present line: each field's integral, weighted as by Mesh.spread. */
  readonly sums: Float64Array[];
  private readonly lengths: Float64Array;
  private readonly totals: Float64Array[];
  private readonly seen: Float64Array;
  /** For each corner of each cell, over all lines: the weighted length, and its moments about that corner, in cells. */
  private readonly moments: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    fields: number,
  ) {
    const nodal = () => new Float64Array(mesh.gridNodes);
    this.sums = Array.from({ length: fields }, nodal);
    this.totals = this.sums.map(nodal);
    this.lengths = nodal();
    this.seen = nodal();
    this.moments = new Float64Array(3 * mesh.corners.length);
  }

  /** Counts a sample that stands for a length of the line. */
  cover(cell: number, across: number, up: number, length: number): void {
    const { moments, lengths } = this;
    for (let corner = 0, at = 12 * cell; corner < 4; corner++, at += 3) {
      const offX = across - (corner & 1);
      const offY = up - (corner >> 1);
      const weight = length * (1 - Math.abs(offX)) * (1 - Math.abs(offY));
      lengths[this.mesh.corners[4 * cell + corner]] += weight;
      moments[at] += weight;
      moments[at + 1] += weight * offX;
      moments[at + 2] += weight * offY;
    }
  }

  /** @param share of its direction, among all */
  closeLine(share: number): void {
    const { lengths, sums, totals, seen } = this;
    const least = 1e-6 * lengths.reduce((most, length) => Math.max(most, length), 0);
    for (let node = 0; node < lengths.length; node++) {
      if (lengths[node] <= least) continue;
      seen[node] += share;
      for (let f = 0; f < sums.length; f++) totals[f][node] += sums[f][node] / lengths[node];
    }
    for (const field of [lengths, ...sums]) field.fill(0);
  }

  /**
   * Beside a wall a mean belongs to a point off its node, and is moved there along the field's own slope.
   * @param fallbacks for the first fields, where no line came near at all
   */
  atNodes(fallbacks: readonly Float64Array[]): Float64Array[] {
    const { seen } = this;
    return this.totals.map((totals, f) => {
      const means = totals.map((total, node) =>
        seen[node] > 0 ? total / seen[node] : (fallbacks.at(f)?.[node] ?? 0),
      );
      let field = this.filled(means);
      for (let n = 0; n < RECENTRINGS; n++) {
        const shifts = this.shiftsOf(field);
        field = this.filled(means.map((mean, node) => mean - shifts[node]));
      }
      return field;
    });
  }

  /** By how much the mean of a bilinear field near each node exceeds its value there, to first order. */
  private shiftsOf(field: Float64Array): Float64Array {
    const { moments } = this;
    const { corners } = this.mesh;
    const [shifts, weights] = [0, 1].map(() => new Float64Array(field.length));
    corners.forEach((node, n) => {
      const [alongX, alongY] = [
        field[corners[n | 1]] - field[corners[n & ~1]],
        field[corners[n | 2]] - field[corners[n & ~2]],
      ];
      weights[node] += moments[3 * n];
      shifts[node] += moments[3 * n + 1] * alongX + moments[3 * n + 2] * alongY;
    });
    return shifts.map((shift, node) => (weights[node] > 0 ? shift / weights[node] : 0));
  }

  /** A node that only some directions reach would show those alone, so it takes the mean of its neighbours in the material. */
  private filled(field: Float64Array): Float64Array<ArrayBuffer> {
    const { seen, moments } = this;
    const { corners } = this.mesh;
    const result = field.slice();
    const counts = new Float64Array(field.length);
    corners.forEach((node, n) => {
      if (seen[node] >= ENOUGH || moments[3 * n] === 0) return;
      for (const other of corners.subarray(n & ~3, (n & ~3) + 4))
        if (seen[other] >= ENOUGH) result[node] += (field[other] - result[node]) / ++counts[node];
    });
    return result;
  }
}
