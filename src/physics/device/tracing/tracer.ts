import { clamp, countBelow } from '../../../numerics/arrays';
import { SIDES } from '../sides';
import { facesOf, graceOf, type Face, type Layout } from './faces';

export const NO_FACE = -1;

/** Up to so many inner faces are tried one by one. More are sorted into a grid of bins. */
const FEW_FACES = 8;

/** A point that moves in straight lines through the exact geometry. Moving allocates nothing. */
export class Tracer {
  readonly faces: readonly Face[];
  readonly width: number;
  readonly height: number;
  x = 0.5;
  y = 0.5;
  /** The part of the direction that lies in the plane. It need not be a unit vector. */
  dx = 0.5;
  dy = 0.5;
  medium = 0;
  /** Of the last `look`: how far the way is free, in units of the direction. */
  distance = 0.5;

  private readonly grace: number;
  private readonly columns: number;
  private readonly rows: number;
  /** The faces of bin b are listed at binStarts[b] … binStarts[b + 1] − 1. */
  private readonly binStarts: Int32Array;
  private readonly binned: Int32Array;
  /** For each arc: the unit vector to its middle, and the least that a point on it reaches along that. */
  private readonly arcs: Float64Array;
  /** For each side: its first face, and where each but its last ends. */
  private readonly sideFaces: { first: number; ends: Float64Array }[];

  constructor(layout: Layout) {
    const { width, height } = layout.geometry;
    const faces = (this.faces = facesOf(layout));
    this.width = width;
    this.height = height;
    this.grace = graceOf(layout.geometry);
    this.sideFaces = SIDES.map((name) => ({
      first: faces.findIndex(({ side }) => side === name),
      ends: Float64Array.from(faces.filter(({ side }) => side === name).slice(0, -1), ({ to }) => to),
    }));
    this.arcs = Float64Array.from(
      faces.flatMap(({ from, to, radius }) => [
        Math.cos((from + to) / 2),
        Math.sin((from + to) / 2),
        radius * Math.cos((to - from) / 2) - this.grace,
      ]),
    );
    const inner = this.sideFaces[0].first;
    const wanted = inner > FEW_FACES ? 2 * inner : 1;
    this.columns = clamp(Math.round(Math.sqrt((wanted * width) / height)), 1, wanted);
    this.rows = Math.ceil(wanted / this.columns);
    const bins = Array.from({ length: this.columns * this.rows }, (): number[] => []);
    for (let index = 0; index < inner; index++)
      for (const bin of this.binsOf(faces[index])) bins[bin].push(index);
    this.binned = Int32Array.from(bins.flat());
    this.binStarts = new Int32Array(bins.length + 1);
    bins.forEach((bin, b) => (this.binStarts[b + 1] = this.binStarts[b] + bin.length));
  }

  private *binsOf({ shape, x, y, radius, from, to }: Face): Generator<number> {
    const span = (own: 'x' | 'y', centre: number, length: number, count: number) =>
      (shape === own || shape === 'arc' ? [centre - radius, centre + radius] : [from, to]).map((end, i) =>
        clamp(Math.floor(((end + (4 * i - 2) * this.grace) / length) * count), 0, count - 1),
      );
    const [left, right] = span('x', x, this.width, this.columns);
    const [bottom, top] = span('y', y, this.height, this.rows);
    for (let row = bottom; row <= top; row++)
      for (let column = left; column <= right; column++) yield row * this.columns + column;
  }

  /** The face of a side, by its place in SIDES, at a coordinate along it. */
  sideFace(side: number, along: number): number {
    const { first, ends } = this.sideFaces[side];
    return first + countBelow(ends, along);
  }

  /** The same inner face, seen from behind. */
  twinOf(index: number): number {
    const inner = this.sideFaces[0].first;
    return (index + inner / 2) % inner;
  }

  /** Finds the first face within `limit` ahead, or NO_FACE, and sets `distance`. It does not move. */
  look(limit: number): number {
    const { x, y, dx, dy, width, height } = this;
    let side = -1;
    let free = limit;
    const endX = x + free * dx;
    if (dx < 0 ? endX < 0 : endX > width && dx > 0) {
      free = Math.max(0, (dx < 0 ? -x : width - x) / dx);
      side = dx < 0 ? 0 : 1;
    }
    const endY = y + free * dy;
    if (dy < 0 ? endY < 0 : endY > height && dy > 0) {
      free = Math.max(0, (dy < 0 ? -y : height - y) / dy);
      side = dy < 0 ? 2 : 3;
    }
    this.distance = free;
    const face =
      this.binned.length === 0
        ? NO_FACE
        : this.binStarts.length === 2
          ? this.nearestIn(0)
          : this.nearestAlong();
    if (face !== NO_FACE || side < 0) return face;
    return this.sideFace(side, side < 2 ? y + free * dy : x + free * dx);
  }

  advance(distance: number): void {
    this.x += distance * this.dx;
    this.y += distance * this.dy;
  }

  /** From a side of the cell to the same place on the opposite one. */
  wrap({ shape, facing }: Face): void {
    if (shape === 'x') this.x = facing > 0 ? this.width : 0;
    else this.y = facing > 0 ? this.height : 0;
  }

  /** In a side of the cell. */
  mirror({ shape }: Face): void {
    if (shape === 'x') this.dx = -this.dx;
    else this.dy = -this.dy;
  }

  /** Visits the bins that the way crosses, in order, until one holds a hit. */
  private nearestAlong(): number {
    const { x, y, dx, dy, columns, rows } = this;
    const binWidth = this.width / columns;
    const binHeight = this.height / rows;
    let column = Math.max(0, Math.min(columns - 1, (x / binWidth) | 0));
    let row = Math.max(0, Math.min(rows - 1, (y / binHeight) | 0));
    let found = NO_FACE;
    for (;;) {
      const face = this.nearestIn(row * columns + column);
      if (face !== NO_FACE) found = face;
      const toColumn = dx === 0 ? Infinity : ((dx > 0 ? column + 1 : column) * binWidth - x) / dx;
      const toRow = dy === 0 ? Infinity : ((dy > 0 ? row + 1 : row) * binHeight - y) / dy;
      if (this.distance <= toColumn && this.distance <= toRow) return found;
      if (toColumn < toRow) column += dx > 0 ? 1 : -1;
      else row += dy > 0 ? 1 : -1;
      if (column < 0 || column >= columns || row < 0 || row >= rows) return found;
    }
  }

  /** Only a face that is met from its front counts, so a point that has just left one cannot meet it again by rounding. */
  private nearestIn(bin: number): number {
    const { x, y, dx, dy, medium, grace, arcs } = this;
    let found = NO_FACE;
    for (let n = this.binStarts[bin], end = this.binStarts[bin + 1]; n < end; n++) {
      const index = this.binned[n];
      const face = this.faces[index];
      if (face.medium !== medium) continue;
      let distance: number;
      if (face.shape === 'arc') {
        const fromX = x - face.x;
        const fromY = y - face.y;
        const outwards = fromX * dx + fromY * dy;
        if (face.facing > 0 && outwards >= 0) continue;
        const square = dx * dx + dy * dy;
        const room =
          outwards * outwards - square * (fromX * fromX + fromY * fromY - face.radius * face.radius);
        if (room <= 0) continue;
        distance = (-outwards - face.facing * Math.sqrt(room)) / square;
        if (distance >= this.distance || distance < -grace) continue;
        const reach =
          (fromX + distance * dx) * arcs[3 * index] + (fromY + distance * dy) * arcs[3 * index + 1];
        if (reach < arcs[3 * index + 2]) continue;
      } else {
        const upright = face.shape === 'x';
        const towards = upright ? dx : dy;
        if (towards * face.facing >= 0) continue;
        distance = (face.x - (upright ? x : y)) / towards;
        if (distance >= this.distance || distance < -grace) continue;
        const along = upright ? y + distance * dy : x + distance * dx;
        if (along < face.from - grace || along > face.to + grace) continue;
      }
      this.distance = Math.max(0, distance);
      found = index;
    }
    return found;
  }
}
