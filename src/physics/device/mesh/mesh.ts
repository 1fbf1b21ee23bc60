import { InputError } from '../../../case/inputError';
import { classesOf } from '../../../numerics/disjointSets';
import type { Boundary, DeviceProblem } from '../problem';
import { OPPOSITE, SIDES, type Side } from '../sides';
import type { Lines } from './lines';
import { Triangulation, type MeshOptions, type Triangle } from './triangulate';

/** What lies beyond a face: a side of the cell, a pore (which is diffuse), or a seam. */
export type Wall = Boundary;

/** Lines across the cell, at these values of a coordinate. */
export interface Seams {
  axis: 'x' | 'y';
  at: readonly number[];
}

const SEAM: Wall = { kind: 'periodic', shift: 0 };
const PORE_WALL: Wall = { kind: 'diffuse' };

/** The corners at which a face starts and ends. */
export const startOf = (face: number): number => (face % 3 === 2 ? face - 2 : face + 1);
export const endOf = (face: number): number => (face % 3 === 0 ? face + 2 : face - 1);
export const elementOf = (faceOrCorner: number): number => (faceOrCorner / 3) | 0;

/**
 * Triangles that fill the material. Element e has the corners 3e, 3e + 1 and 3e + 2, anticlockwise, and
 * each face has the number of the corner opposite it. A face's start meets the end of the face across it.
 */
export class Mesh {
  readonly lines: Lines;
  readonly count: number;
  /** By corner, m. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** By face: the outward normal times the length, and that length. */
  readonly normalX: Float64Array;
  readonly normalY: Float64Array;
  readonly lengths: Float64Array;
  /** By face: the one that it meets, if need be through a periodic side; or −1. */
  readonly across: Int32Array;
  /** Of the faces that meet none, or meet it through a periodic side. */
  readonly walls = new Map<number, Wall>();
  /** By element. */
  readonly areas: Float64Array;
  readonly media: Int32Array;
  readonly heaters: (readonly number[])[];
  /** The column and the row of each element's cell. */
  readonly places: [Int32Array, Int32Array];
  /** The elements of cell c are firstOfCell[c] … firstOfCell[c + 1] − 1. */
  readonly firstOfCell: Int32Array;

  constructor(
    readonly problem: DeviceProblem,
    { x, y, cells, lines }: Triangulation,
  ) {
    this.lines = lines;
    const triangles: Triangle[] = [];
    const homes: number[] = [];
    this.firstOfCell = new Int32Array(cells.length + 1);
    cells.forEach((own, cell) => {
      for (const triangle of own) if (triangle.medium >= 0) homes[triangles.push(triangle) - 1] = cell;
      this.firstOfCell[cell + 1] = triangles.length;
    });
    this.count = triangles.length;
    if (this.count === 0) throw new InputError('shapes', 'leave too little material for the mesh to find');
    const columns = lines.x.length - 1;
    const home = new Int32Array(homes);
    this.places = [home.map((cell) => cell % columns), home.map((cell) => cell / columns)];
    const byCorner = (value: (corner: number) => number) =>
      new Float64Array(3 * this.count).map((_, corner) => value(corner));
    const vertexAt = (corner: number) => triangles[elementOf(corner)].corners[corner % 3];
    this.x = byCorner((corner) => x[vertexAt(corner)]);
    this.y = byCorner((corner) => y[vertexAt(corner)]);
    const normalX = (this.normalX = byCorner((face) => this.y[endOf(face)] - this.y[startOf(face)]));
    const normalY = (this.normalY = byCorner((face) => this.x[startOf(face)] - this.x[endOf(face)]));
    this.lengths = byCorner((face) => Math.sqrt(normalX[face] ** 2 + normalY[face] ** 2));
    this.areas = new Float64Array(this.count).map(
      (_, e) => (normalX[3 * e] * normalY[3 * e + 1] - normalY[3 * e] * normalX[3 * e + 1]) / 2,
    );
    this.media = new Int32Array(triangles.map(({ medium }) => medium));
    this.heaters = triangles.map(({ heaters }) => heaters);
    this.across = new Int32Array(3 * this.count).fill(-1);
    const keyOf = (from: number, to: number) => from * x.length + to;
    const unmet = new Map<number, number>();
    for (let face = 0; face < 3 * this.count; face++) {
      const [from, to] = [vertexAt(startOf(face)), vertexAt(endOf(face))];
      const other = unmet.get(keyOf(to, from));
      if (other === undefined) unmet.set(keyOf(from, to), face);
      else this.meet(face, other);
      unmet.delete(keyOf(to, from));
    }
    for (const face of unmet.values()) this.walls.set(face, PORE_WALL);
    this.closeSides();
  }

  private meet(face: number, other: number): void {
    this.across[face] = other;
    this.across[other] = face;
  }

  private facesOn(side: Side): number[] {
    const { width, height } = this.problem;
    const [at, line] = side === 'left' || side === 'right' ? [this.x, width] : [this.y, height];
    const level = side === 'left' || side === 'bottom' ? 0 : line;
    return [...this.walls.keys()].filter((face) => at[startOf(face)] === level && at[endOf(face)] === level);
  }

  /** A face of a periodic side whose partner is in a pore stays a pore's wall. */
  private closeSides(): void {
    const { sides } = this.problem;
    for (const side of SIDES) {
      const periodic = sides[side].kind === 'periodic';
      const partners = periodic ? this.facesOn(OPPOSITE[side]) : [];
      const along = side === 'left' || side === 'right' ? this.y : this.x;
      for (const face of this.facesOn(side)) {
        const isAt = (a: number, b: number) => Math.abs(along[a] - along[b]) < 0.01 * this.lengths[face];
        const partner = partners.find(
          (other) => isAt(startOf(face), endOf(other)) && isAt(endOf(face), startOf(other)),
        );
        if (partner !== undefined) this.meet(face, partner);
        if (!periodic || partner !== undefined) this.walls.set(face, sides[side]);
      }
    }
  }

  /** The faces on the seams then meet as those of periodic sides do. */
  part({ axis, at }: Seams): void {
    const places = this[axis];
    this.across.forEach((other, face) => {
      const place = places[startOf(face)];
      if (other >= 0 && place === places[endOf(face)] && at.includes(place)) this.walls.set(face, SEAM);
    });
  }

  /** Numbers the vertices: corners are one where a chain of faces that `joins` them leads from one to the other. */
  vertices(joins: (face: number, other: number) => boolean): ReturnType<typeof classesOf> {
    return classesOf(3 * this.count, (join) =>
      this.across.forEach((other, face) => {
        if (other >= 0 && joins(face, other)) join(startOf(face), endOf(other));
      }),
    );
  }

  /** Of the heaters in an element, W/m³. */
  heating(element: number, time: number): number {
    let total = 0;
    for (const heater of this.heaters[element]) {
      const { power, until } = this.problem.heaters[heater];
      if (time < until) total += power;
    }
    return total;
  }

  /** By corner: the rise that falls evenly by the periodic sides' drops, and is zero at the centre. */
  ramp(): Float64Array {
    const { width, height, sides } = this.problem;
    const [alongX, alongY] = [sides.left, sides.bottom].map((side) =>
      side.kind === 'periodic' ? side.shift : 0,
    );
    return this.x.map((x, corner) => alongX * (0.5 - x / width) + alongY * (0.5 - this.y[corner] / height));
  }

  /** By corner: the starting rise, projected on each element from three points inside it. */
  initialRise(): Float64Array {
    const { x, y } = this;
    const { initialRise } = this.problem;
    if (!initialRise) return new Float64Array(x.length);
    const inward = (at: Float64Array, c: number) => (4 * at[c] + at[startOf(c)] + at[endOf(c)]) / 6;
    const samples = x.map((_, c) => initialRise(inward(x, c), inward(y, c)));
    return samples.map((own, c) => (5 * own - samples[startOf(c)] - samples[endOf(c)]) / 3);
  }
}

/** It pauses between its stages. */
export function* meshOf(
  problem: DeviceProblem,
  lines: Lines,
  options: MeshOptions = {},
): Generator<void, Mesh, void> {
  const triangulation = new Triangulation(problem, lines, options);
  yield;
  const mesh = new Mesh(problem, triangulation);
  yield;
  return mesh;
}

/** The rise of a black wall, or the flux in through a flux wall, at a time. */
export function forcingOf(wall: Wall, time: number): number {
  if (wall.kind === 'black') return time < wall.until ? wall.rise : 0;
  return wall.kind === 'flux' && time < wall.until ? wall.flux : 0;
}
