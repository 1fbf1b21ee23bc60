import { PORE } from '../geometry';
import { lengthOf, shareAlong, type Face, type Layout } from '../tracing/faces';
import type { Axis, Grid } from '../tracing/grid';
import type { Tracer } from '../tracing/tracer';

/** Whether a face scatters the phonons of the material that meet it. */
export const isWall = ({ medium, beyond, side }: Face, { sides }: Layout): boolean =>
  medium !== PORE && beyond === PORE && (side === undefined || sides[side].kind !== 'specular');

/** Whether a slit lies within cells, whose temperature then runs on across it as if it were not there. */
export function hidesSlit({ geometry }: Layout, { x, y }: Grid): boolean {
  const hides = (axis: Axis, from: number, to: number) => {
    const cell = axis.cellAt((from + to) / 2);
    return to - from < 0.5 * axis.sizeOf(cell) && from > 0 && to < axis.edges[axis.cells];
  };
  return geometry.patches.some(
    ({ piece, medium }) =>
      medium === PORE &&
      piece.kind === 'rectangle' &&
      ((hides(x, piece.left, piece.right) && y.cellAt(piece.top) - y.cellAt(piece.bottom) > 4) ||
        (hides(y, piece.bottom, piece.top) && x.cellAt(piece.right) - x.cellAt(piece.left) > 4)),
  );
}

/** Numbers the nodes of an axis. A periodic one is folded, so that the two ends are near each other and the band stays narrow. */
const numbering = (cells: number, periodic: boolean): number[] =>
  Array.from({ length: cells + 1 }, (_, i) =>
    periodic ? (i === cells ? 0 : 2 * i < cells ? 2 * i : 2 * (cells - i) - 1) : i,
  );

/**
 * The unknowns, which are the periodic part of the temperature at which phonons set out: bilinear on a grid that covers
 * the pores too, and then linear along each wall.
 */
export class Mesh {
  readonly gridNodes: number;
  readonly size: number;
  /** Of each cell: lower left, lower right, upper left, upper right. */
  readonly corners: Int32Array;
  /** By the index of its face. */
  readonly walls = new Map<number, { face: Face; first: number; intervals: number }>();

  constructor(
    layout: Layout,
    tracer: Tracer,
    readonly grid: Grid,
  ) {
    const across = numbering(grid.x.cells, layout.sides.left.kind === 'periodic');
    const up = numbering(grid.y.cells, layout.sides.bottom.kind === 'periodic');
    const [columns, rows] = [across, up].map((nodes) => new Set(nodes).size);
    const node = (i: number, j: number) =>
      columns <= rows ? up[j] * columns + across[i] : across[i] * rows + up[j];
    this.corners = Int32Array.from({ length: 4 * grid.x.cells * grid.y.cells }, (_, n) =>
      node(((n >> 2) % grid.x.cells) + (n & 1), Math.floor((n >> 2) / grid.x.cells) + ((n >> 1) & 1)),
    );
    this.size = this.gridNodes = columns * rows;
    const pitch = { y: tracer.width / grid.x.cells, x: tracer.height / grid.y.cells };
    for (const [index, face] of tracer.faces.entries()) {
      if (!isWall(face, layout)) continue;
      const step = face.shape === 'arc' ? Math.min(pitch.x, pitch.y, 0.7 * face.radius) : pitch[face.shape];
      const intervals = Math.ceil(Math.min(lengthOf(face) / step, 4 * (columns + rows)));
      this.walls.set(index, { face, first: this.size, intervals });
      this.size += intervals + 1;
    }
  }

  /** A point on a wall, as an index of an unknown plus the share of the way to the next. NaN on any other face. */
  wallPlace(index: number, x: number, y: number): number {
    const wall = this.walls.get(index);
    return wall ? wall.first + Math.min(shareAlong(wall.face, x, y), 1 - 1e-9) * wall.intervals : NaN;
  }

  /** Reads a field at shares of the way across and up a cell. */
  read(field: Float64Array, cell: number, across: number, up: number): number {
    const { corners } = this;
    const lower = field[corners[4 * cell]];
    const upper = field[corners[4 * cell + 2]];
    return (
      (1 - up) * (lower + across * (field[corners[4 * cell + 1]] - lower)) +
      up * (upper + across * (field[corners[4 * cell + 3]] - upper))
    );
  }

  /** The transpose of `read`. */
  spread(field: Float64Array, cell: number, across: number, up: number, amount: number): void {
    const { corners } = this;
    const upper = amount * up;
    const lower = amount - upper;
    field[corners[4 * cell]] += lower * (1 - across);
    field[corners[4 * cell + 1]] += lower * across;
    field[corners[4 * cell + 2]] += upper * (1 - across);
    field[corners[4 * cell + 3]] += upper * across;
  }

  /** The arguments of `read` and `spread` for a point. */
  locate(x: number, y: number): [cell: number, across: number, up: number] {
    const { grid } = this;
    const column = grid.x.cellAt(x);
    const row = grid.y.cellAt(y);
    return [row * grid.x.cells + column, grid.x.shareIn(column, x), grid.y.shareIn(row, y)];
  }
}
