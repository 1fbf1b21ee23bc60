import { linearSpace, sortedUnique } from '../../../numerics/arrays';
import { boundsOf, PORE, type Geometry, type Piece } from '../geometry';
import type { Tracer } from './tracer';

/** The lines of a grid along one axis. */
export class Axis {
  readonly cells: number;
  readonly edges: Float64Array;
  /** For each of many equal parts of the axis, the cell in which it starts. */
  private readonly guide: Int32Array;
  private readonly partsPerLength: number;

  constructor(edges: readonly number[]) {
    this.edges = Float64Array.from(edges);
    this.cells = edges.length - 1;
    this.guide = new Int32Array(64 * this.cells);
    this.partsPerLength = this.guide.length / edges[this.cells];
    for (let part = 0, cell = 0; part < this.guide.length; part++) {
      while (edges[cell + 1] * this.partsPerLength <= part) cell++;
      this.guide[part] = cell;
    }
  }

  /** A place outside is in the nearest cell. */
  cellAt(place: number): number {
    const part = (place * this.partsPerLength) | 0;
    if (part >= this.guide.length) return this.cells - 1;
    let cell = part < 0 ? 0 : this.guide[part];
    while (place > this.edges[cell + 1] && cell + 1 < this.cells) cell++;
    return cell;
  }

  sizeOf(cell: number): number {
    return this.edges[cell + 1] - this.edges[cell];
  }

  shareIn(cell: number, place: number): number {
    return Math.max(0, Math.min(1, (place - this.edges[cell]) / this.sizeOf(cell)));
  }
}

/** Cells are counted as [row][column]. */
export interface Grid {
  x: Axis;
  y: Axis;
}

/** The shorter side has at least this share of the longer one's cells. */
const LEAST_SHARE = 0.4;

/**
 * A nearly even grid whose lines follow the rectangles, and the bounds of circles that are about as small as a cell.
 * Where those are too many, it follows only the thinnest rectangles.
 * @param cells along the longer side
 * @param least cells between two lines that are followed
 */
export function gridOf(geometry: Geometry, cells: number, least = 1, more: readonly Piece[] = []): Grid {
  const { width, height } = geometry;
  const pieces = [...geometry.patches.map(({ piece }) => piece), ...more];
  const axisOf = (length: number, low: 'left' | 'bottom', high: 'right' | 'top') => {
    const count = Math.ceil(cells * Math.max(LEAST_SHARE, length / Math.max(width, height)));
    const spanOf = (piece: Piece) => boundsOf(piece)[high] - boundsOf(piece)[low];
    const linesOf = (chosen: readonly Piece[]) => {
      const ends = sortedUnique(chosen.flatMap((piece) => [boundsOf(piece)[low], boundsOf(piece)[high]]));
      return ends.filter(
        (at, i) => Math.min(at - Math.max(0, ends[i - 1] ?? 0), length - at) > 1e-8 * length,
      );
    };
    const rectangles = pieces.filter(({ kind }) => kind === 'rectangle');
    const smallCircles = pieces.filter(
      (piece) => piece.kind === 'circle' && spanOf(piece) * count < 2 * length,
    );
    const thinnest = rectangles
      .filter((piece) => spanOf(piece) * count < length)
      .toSorted((a, b) => spanOf(a) - spanOf(b))
      .slice(0, Math.ceil(count / 8));
    const followed = [[...rectangles, ...smallCircles], rectangles]
      .map(linesOf)
      .find((inner) => inner.length <= count);
    const lines = [0, ...(followed ?? linesOf(thinnest)), length];
    const between = (to: number, i: number) =>
      linearSpace(lines[i], to, Math.max(least, Math.round(((to - lines[i]) / length) * count))).slice(1);
    return new Axis([0, ...lines.slice(1).flatMap(between)]);
  };
  return { x: axisOf(width, 'left', 'right'), y: axisOf(height, 'bottom', 'top') };
}

/** The part of a cell that one medium fills, with its centre. */
export interface Parcel {
  cell: number;
  medium: number;
  area: number;
  x: number;
  y: number;
}

const SCAN_LINES = 16;

/** All parcels of material. They are exact along x, and summed over scan lines along y. It moves the tracer. */
export function parcelsOf(tracer: Tracer, { x: columns, y: rows }: Grid): Parcel[] {
  const parcels = new Map<number, Parcel>();
  const cells = columns.cells * rows.cells;
  const fill = (row: number, from: number, to: number) => {
    const { medium, y } = tracer;
    for (let column = columns.cellAt(from); column <= columns.cellAt(to); column++) {
      const left = Math.max(from, columns.edges[column]);
      const right = Math.min(to, columns.edges[column + 1]);
      if (right - left < 1e-6 * columns.sizeOf(column)) continue;
      const cell = row * columns.cells + column;
      const parcel = parcels.get(medium * cells + cell) ?? { cell, medium, area: 0, x: 0, y: 0 };
      parcels.set(medium * cells + cell, parcel);
      const area = ((right - left) * rows.sizeOf(row)) / SCAN_LINES;
      parcel.area += area;
      parcel.x += (((left + right) / 2 - parcel.x) * area) / parcel.area;
      parcel.y += ((y - parcel.y) * area) / parcel.area;
    }
  };
  for (let row = 0; row < rows.cells; row++)
    for (let line = 0; line < SCAN_LINES; line++) {
      // The odd offset keeps a line from touching a corner or a circle that the user has put at a round number.
      tracer.y = rows.edges[row] + (rows.sizeOf(row) * (line + 0.50013)) / SCAN_LINES;
      tracer.x = tracer.dy = 0;
      tracer.dx = 1;
      tracer.medium = tracer.faces[tracer.sideFace(0, tracer.y)].medium;
      for (let ended = false; !ended;) {
        const { side, beyond } = tracer.faces[tracer.look(2 * tracer.width)];
        if (tracer.medium !== PORE) fill(row, tracer.x, tracer.x + tracer.distance);
        tracer.advance(tracer.distance);
        tracer.medium = beyond;
        ended = side !== undefined;
      }
    }
  return [...parcels.values()];
}
