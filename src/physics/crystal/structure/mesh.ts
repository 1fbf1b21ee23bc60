import { Quotient } from '../../../numerics/integerLattice';
import {
  applied,
  AXES,
  combined,
  inverse,
  isWhole,
  minus,
  norm,
  plus,
  product,
  rounded,
  times,
  transposed,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import { reciprocalOf, type Cell } from './cell';
import type { Operation } from './symmetry';

/**
 * The wave vectors q = G⁻¹·(address + shift), for all whole addresses. A diagonal G gives a regular mesh, and any other
 * a generalised one. Its points are numbered by Smith's normal form.
 */
export class Mesh {
  readonly size: number;
  /** The first point of each set that symmetry and time reversal make equal, and how many each stands for. */
  readonly irreducible: { index: number; weight: number }[] = [];
  /** For each point, its place in `irreducible`. */
  readonly stars: Int32Array;
  /** The turns of an address that leave the mesh as it is, each with its Cartesian form. */
  readonly turns: { address: Matrix; cartesian: Matrix }[];
  private readonly quotient: Quotient;
  private readonly step: Matrix;

  constructor(
    private readonly cell: Cell,
    grid: Matrix,
    operations: readonly Operation[],
    private readonly shift: Vector = [0, 0, 0],
  ) {
    this.quotient = new Quotient(grid);
    this.size = this.quotient.size;
    this.step = inverse(grid);
    const all = operations.flatMap(({ rotation, cartesian }) =>
      [1, -1].map((sign) => ({
        address: product(product(grid, transposed(inverse(rotation))), this.step).map((row) =>
          times(row, sign),
        ),
        cartesian: cartesian.map((row) => times(row, sign)),
      })),
    );
    const kept = all.filter(
      ({ address }) => address.every((row) => isWhole(row)) && isWhole(minus(applied(address, shift), shift)),
    );
    this.turns = [
      ...new Map(
        kept.map((turn) => [
          turn.address.map(rounded).join(),
          { ...turn, address: turn.address.map(rounded) },
        ]),
      ).values(),
    ];
    this.stars = new Int32Array(this.size).fill(-1);
    for (let index = 0; index < this.size; index++) {
      if (this.stars[index] >= 0) continue;
      const place = plus(this.addressAt(index), shift);
      const star = new Set(
        this.turns.map(({ address }) => this.indexOf(rounded(minus(applied(address, place), shift)))),
      );
      for (const member of star) this.stars[member] = this.irreducible.length;
      this.irreducible.push({ index, weight: star.size });
    }
  }

  addressAt = (index: number): Vector => this.quotient.pointAt(index);
  indexOf = (address: Vector): number => this.quotient.indexOf(address);

  /** In the cell's reciprocal coordinates, each within ½ of zero. */
  pointAt(index: number): Vector {
    const q = applied(this.step, plus(this.addressAt(index), this.shift));
    return minus(q, rounded(q));
  }

  /** The corners of the six tetrahedra in each small cell, four to a tetrahedron. They share that cell's shortest long diagonal. */
  tetrahedra(): Int32Array {
    const edges = product(transposed(this.step), reciprocalOf(this.cell));
    const [signs] = [
      [1, 1, 1],
      [-1, 1, 1],
      [1, -1, 1],
      [1, 1, -1],
    ].toSorted((a, b) => Number((norm(combined(edges, a)) - norm(combined(edges, b))).toFixed(10)));
    const offsets = Array.from({ length: 8 }, (_, corner) =>
      AXES.map((axis) => ((corner >> axis) & 1) * signs[axis]),
    );
    const walks = [1, 2, 4].flatMap((first) =>
      [1, 2, 4].filter((second) => second !== first).flatMap((second) => [0, first, first + second, 7]),
    );
    const corners = new Int32Array(walks.length * this.size);
    for (let index = 0; index < this.size; index++) {
      const address = this.addressAt(index);
      const own = offsets.map((offset) => this.indexOf(plus(address, offset)));
      for (let n = 0; n < walks.length; n++) corners[index * walks.length + n] = own[walks[n]];
    }
    return corners;
  }
}
