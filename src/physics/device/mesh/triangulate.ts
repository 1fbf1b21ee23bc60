import { countBelow } from '../../../numerics/arrays';
import { boundsOf, holds, type Piece } from '../geometry';
import type { DeviceProblem } from '../problem';
import type { Lines } from './lines';

export interface Triangle {
  /** Anticlockwise. */
  corners: [number, number, number];
  medium: number;
  /** The places, in the problem's list, of the heaters that cover it. */
  heaters: readonly number[];
}

export interface MeshOptions {
  /** Both diagonals cut each cell. Linear elements can then carry a flow that is free of divergence. */
  crossed?: boolean;
}

/** A vertex this near to a circle, in radii, lies on it. */
const ON_CIRCLE = 1e-6;

/** The grid's cells as triangles, split where a circle crosses them, so that its wall is a polygon of chords. */
export class Triangulation {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** [row × columns + column] */
  readonly cells: Triangle[][] = [];

  constructor(
    problem: DeviceProblem,
    readonly lines: Lines,
    { crossed = false }: MeshOptions,
  ) {
    this.layGrid(crossed);
    for (const { piece, medium } of problem.geometry.patches)
      this.paint(piece, (triangle) => (triangle.medium = medium));
    problem.heaters.forEach(({ pieces }, heater) => {
      for (const piece of pieces)
        this.paint(piece, (triangle) => (triangle.heaters = [...new Set([...triangle.heaters, heater])]));
    });
    for (const piece of problem.hotSpots) this.paint(piece, () => {});
  }

  private addVertex(x: number, y: number): number {
    this.x.push(x);
    return this.y.push(y) - 1;
  }

  private layGrid(crossed: boolean): void {
    const { x, y } = this.lines;
    for (const atY of y) for (const atX of x) this.addVertex(atX, atY);
    for (let j = 0; j + 1 < y.length; j++)
      for (let i = 0; i + 1 < x.length; i++) {
        const first = j * x.length + i;
        const ring = [first, first + 1, first + 1 + x.length, first + x.length];
        // The diagonals point at the centre, so the mesh has the cell's symmetries and splits its corners.
        const turn = Number(2 * i + 2 < x.length !== 2 * j + 2 < y.length);
        const centre = crossed ? this.addVertex((x[i] + x[i + 1]) / 2, (y[j] + y[j + 1]) / 2) : -1;
        this.cells.push(
          (crossed ? [0, 1, 2, 3] : [turn, turn + 2]).map((k) => ({
            corners: [ring[k], ring[(k + 1) % 4], crossed ? centre : ring[(k + 2) % 4]],
            medium: 0,
            heaters: [],
          })),
        );
      }
  }

  /** Makes the triangles follow a piece, and marks those inside it. */
  private paint(piece: Piece, mark: (triangle: Triangle) => void): void {
    const { lines, cells } = this;
    const { left, right, bottom, top } = boundsOf(piece);
    const range = (edges: number[], from: number, to: number) => [
      Math.max(0, countBelow(edges, from) - 2),
      Math.min(edges.length - 1, countBelow(edges, to) + 1),
    ];
    const [[firstColumn, endColumn], [firstRow, endRow]] = [
      range(lines.x, left, right),
      range(lines.y, bottom, top),
    ];
    const crossings = new Map<string, number>();
    for (let j = firstRow; j < endRow; j++)
      for (let i = firstColumn; i < endColumn; i++) {
        const cell = j * (lines.x.length - 1) + i;
        if (piece.kind === 'circle') {
          cells[cell] = cells[cell].flatMap((triangle) => this.cut(triangle, piece, crossings));
          for (const triangle of cells[cell])
            if (triangle.corners.every((vertex) => this.sideOf(vertex, piece) <= 0)) mark(triangle);
        } else if (holds(piece, (lines.x[i] + lines.x[i + 1]) / 2, (lines.y[j] + lines.y[j + 1]) / 2))
          cells[cell].forEach(mark);
      }
  }

  /** −1 inside, 0 on the circle, 1 outside. */
  private sideOf(vertex: number, { x, y, radius }: Piece & { kind: 'circle' }): number {
    const beyond = ((this.x[vertex] - x) ** 2 + (this.y[vertex] - y) ** 2) / radius ** 2 - 1;
    return Math.abs(beyond) < 2 * ON_CIRCLE ? 0 : Math.sign(beyond);
  }

  private cut(
    triangle: Triangle,
    circle: Piece & { kind: 'circle' },
    known: Map<string, number>,
  ): Triangle[] {
    const { x, y } = this;
    for (let k = 0; k < 3; k++) {
      const [a, b, c] = [0, 1, 2].map((turn) => triangle.corners[(k + turn) % 3]);
      const side = this.sideOf(a, circle);
      if (side * this.sideOf(b, circle) >= 0) continue;
      const [from, to] = side < 0 ? [a, b] : [b, a];
      const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
      const [fromX, fromY] = [x[from] - circle.x, y[from] - circle.y];
      const [square, along] = [dx * dx + dy * dy, fromX * dx + fromY * dy];
      const share =
        (Math.sqrt(along ** 2 + square * (circle.radius ** 2 - fromX ** 2 - fromY ** 2)) - along) / square;
      const crossing =
        known.get(`${from} ${to}`) ?? this.addVertex(x[from] + share * dx, y[from] + share * dy);
      known.set(`${from} ${to}`, crossing);
      return [
        ...this.cut({ ...triangle, corners: [a, crossing, c] }, circle, known),
        ...this.cut({ ...triangle, corners: [crossing, b, c] }, circle, known),
      ];
    }
    return [triangle];
  }
}
