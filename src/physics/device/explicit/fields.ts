import { clamp } from '../../../numerics/arrays';
import { PORE } from '../geometry';
import type { Frame } from '../method';
import type { DeviceProblem } from '../problem';
import { rowOffset, type Mesh } from './mesh';

/** For each cell, itself or the nearest that holds material. */
function standIns({ columns }: Mesh, media: Int16Array): Int32Array {
  const nearest = Int32Array.from(media, (medium, cell) => (medium === PORE ? -1 : cell));
  const queue = new Int32Array(media.length);
  let length = 0;
  for (const cell of nearest) if (cell >= 0) queue[length++] = cell;
  for (let n = 0; n < length && length < media.length; n++) {
    const cell = queue[n];
    const column = cell % columns;
    for (const next of [
      column > 0 ? cell - 1 : -1,
      column < columns - 1 ? cell + 1 : -1,
      cell - columns,
      cell + columns,
    ])
      if (nearest[next] === -1) nearest[(queue[length++] = next)] = nearest[cell];
  }
  return nearest;
}

/** The two cells along an axis that a place is read from. */
class Between {
  readonly cells = [0, 0];
  readonly weights = [0, 0];
  /** What each one's temperature is short of, where it lies across a periodic side. */
  readonly shifts = [0, 0];

  /** @param shift of the lower side, if it is periodic */
  constructor(
    private readonly count: number,
    private readonly shift: number | undefined,
  ) {}

  /** @param place in cells, from the first centre. Beyond the outer centres, the line through two goes on to the wall. */
  locate(place: number): void {
    const { count, shift = 0, cells, weights, shifts } = this;
    const low =
      this.shift === undefined ? clamp(Math.floor(place), 0, Math.max(0, count - 2)) : Math.floor(place);
    weights[1] = place - low;
    weights[0] = 1 - weights[1];
    cells[0] = (low + count) % count;
    cells[1] = (low + 1) % count;
    shifts[0] = low < 0 ? shift : 0;
    shifts[1] = low + 1 >= count ? -shift : 0;
  }
}

/** The temperature and the flux of each cell, and the frames that read them. */
export class CellFields {
  /** [3 × cell + slot] */
  readonly values: Float64Array;
  private readonly nearest: Int32Array;
  private readonly alongX: Between;
  private readonly alongY: Between;
  private readonly cells = new Int32Array(4);
  private readonly weights = new Float64Array(4);
  private readonly shifts = new Float64Array(4);

  constructor(
    private readonly problem: DeviceProblem,
    private readonly mesh: Mesh,
    private readonly media: Int16Array,
  ) {
    const { left, bottom } = problem.sides;
    this.values = new Float64Array(3 * media.length);
    this.nearest = standIns(mesh, media);
    this.alongX = new Between(mesh.columns, left.kind === 'periodic' ? left.shift : undefined);
    this.alongY = new Between(mesh.rows, bottom.kind === 'periodic' ? bottom.shift : undefined);
  }

  /** @param showsNodes maps draw each node's own patch */
  frame(balance: Frame['balance'], showsNodes = false): Frame {
    const at: Frame['at'] = (x, y, out) => this.interpolate(x, y, out);
    return showsNodes
      ? { balance, at, atNode: (x, y, out) => this.copy(this.cellAt(x, y), out) }
      : { balance, at };
  }

  private copy(cell: number, out: Float64Array): void {
    const from = 3 * this.nearest[cell];
    for (let slot = 0; slot < 3; slot++) out[slot] = this.values[from + slot];
  }

  /** The cell whose centre is nearest. On a staggered mesh, those patches are hexagons. */
  private cellAt(x: number, y: number): number {
    const { mesh, problem } = this;
    const { columns, rows } = mesh;
    const u = (x * columns) / problem.width;
    const v = (y * rows) / problem.height - 0.5;
    if (!mesh.staggered)
      return clamp(Math.round(v), 0, rows - 1) * columns + clamp(Math.floor(u), 0, columns - 1);
    let best = 0;
    let least = Infinity;
    for (let row = Math.max(0, Math.floor(v)); row < rows && row <= v + 1; row++) {
      const place = u - rowOffset(mesh, row);
      const column = clamp(Math.round(place), 0, columns - 1);
      const distance = (place - column) ** 2 + 0.75 * (v - row) ** 2;
      if (distance < least) best = row * columns + column;
      least = Math.min(least, distance);
    }
    return best;
  }

  /** Bilinear, among the cells of the point's own material. */
  private interpolate(x: number, y: number, out: Float64Array): void {
    const { mesh, problem, media, values, alongX, alongY, cells, weights, shifts } = this;
    alongY.locate((y * mesh.rows) / problem.height - 0.5);
    let mixed = false;
    for (let n = 0; n < 4; n++) {
      const i = n & 1;
      const j = n >> 1;
      if (i === 0) alongX.locate((x * mesh.columns) / problem.width - rowOffset(mesh, alongY.cells[j]));
      cells[n] = alongY.cells[j] * mesh.columns + alongX.cells[i];
      weights[n] = alongX.weights[i] * alongY.weights[j];
      shifts[n] = alongX.shifts[i] + alongY.shifts[j];
      mixed ||= media[cells[n]] !== media[cells[0]];
    }
    const medium = mixed ? problem.geometry.mediumAt(x, y) : media[cells[0]];
    let total = 0;
    out[0] = out[1] = out[2] = 0;
    for (let n = 0; n < 4; n++) {
      if (medium === PORE || media[cells[n]] !== medium) continue;
      const weight = mixed ? Math.abs(weights[n]) : weights[n];
      total += weight;
      out[0] += weight * shifts[n];
      for (let slot = 0; slot < 3; slot++) out[slot] += weight * values[3 * cells[n] + slot];
    }
    if (total < 1e-9) this.copy(this.cellAt(x, y), out);
    else for (let slot = 0; slot < 3; slot++) out[slot] /= total;
  }
}
