import { NEIGHBOURING, Quotient, reducedBasis } from '../../../numerics/integerLattice';
import {
  applied,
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
import type { Cell } from './cell';
import type { Operation } from './symmetry';

/** A block of primitive cells that repeats. Atom s is a copy of primitive atom `atomOf(s)`; the first copy of each is in the cell at the origin. */
export class Supercell {
  readonly cells: number;
  readonly size: number;
  /** In the primitive cell's coordinates. */
  readonly origins: readonly Vector[];
  private readonly quotient: Quotient;
  private readonly toOwn: Matrix;
  /** Its shortest vectors, as rows in the primitive cell's coordinates. */
  private readonly short: Matrix;
  private readonly toShort: Matrix;
  private readonly around: Vector[];

  /** @param columns its vectors, in whole multiples of the primitive ones */
  constructor(
    readonly primitive: Cell,
    readonly columns: Matrix,
  ) {
    this.quotient = new Quotient(columns);
    this.toOwn = inverse(columns);
    this.cells = this.quotient.size;
    this.size = this.cells * primitive.atoms.length;
    this.origins = Array.from({ length: this.cells }, (_, index) => {
      const point = this.quotient.pointAt(index);
      return minus(
        point,
        applied(
          columns,
          applied(this.toOwn, point).map((part) => Math.floor(part + 1e-9)),
        ),
      );
    });
    this.short = product(reducedBasis(product(transposed(columns), primitive.vectors)), transposed(columns));
    this.toShort = inverse(this.short);
    this.around = NEIGHBOURING.map((step) => combined(this.short, step));
  }

  atomOf = (s: number): number => Math.floor(s / this.cells);
  cellOf = (s: number): Vector => this.origins[s % this.cells];
  indexOf = (atom: number, cell: Vector): number => atom * this.cells + this.quotient.indexOf(cell);

  /** In the primitive cell's coordinates. */
  positionOf = (s: number): Vector => plus(this.primitive.atoms[this.atomOf(s)].position, this.cellOf(s));

  /** As a cell in its own right. */
  get cell(): Cell {
    const { primitive, columns } = this;
    return {
      vectors: product(transposed(columns), primitive.vectors),
      atoms: Array.from({ length: this.size }, (_, s) => ({
        ...primitive.atoms[this.atomOf(s)],
        position: applied(this.toOwn, this.positionOf(s)),
      })),
    };
  }

  /** The atom at a place in the primitive cell's coordinates, or −1. @param tolerance Å */
  atomAt(position: Vector, tolerance: number): number {
    const { atoms, vectors } = this.primitive;
    for (const [atom, own] of atoms.entries()) {
      const apart = minus(position, own.position);
      if (norm(combined(vectors, minus(apart, rounded(apart)))) <= tolerance)
        return this.indexOf(atom, rounded(apart));
    }
    return -1;
  }

  /** Those of a crystal's operations that also take this block's lattice into itself. */
  keeping = (operations: readonly Operation[]): Operation[] =>
    operations.filter(({ rotation }) =>
      product(this.toOwn, product(rotation, this.columns)).every((row) => isWhole(row)),
    );

  /** Where each atom goes under an operation that is followed by the shift that brings atom `centre` to the cell at the origin. */
  permutation({ rotation, images }: Operation, centre: number): Int32Array {
    const cellAfter = (s: number) => plus(applied(rotation, this.cellOf(s)), images[this.atomOf(s)].cell);
    const home = cellAfter(centre);
    return Int32Array.from({ length: this.size }, (_, s) =>
      this.indexOf(images[this.atomOf(s)].atom, minus(cellAfter(s), home)),
    );
  }

  /** The cells of those images of atom s that are nearest to a primitive atom: several, where they are equally near. */
  nearestCells(atom: number, s: number): Vector[] {
    const { vectors, atoms } = this.primitive;
    const apart = minus(this.positionOf(s), atoms[atom].position);
    const home = combined(this.short, rounded(times(combined(this.toShort, apart), -1)));
    const lengths = this.around.map((step) => norm(combined(vectors, plus(plus(apart, home), step))));
    const least = Math.min(...lengths);
    return this.around
      .filter((_, i) => lengths[i] < least + 1e-4)
      .map((step) => plus(plus(this.cellOf(s), home), step));
  }

  /** The wave vectors whose waves repeat with it, in the primitive cell's reciprocal coordinates. The first is Γ. */
  commensuratePoints(): Vector[] {
    const points = new Quotient(transposed(this.columns));
    return Array.from({ length: points.size }, (_, index) => {
      const q = combined(this.toOwn, points.pointAt(index));
      return minus(q, rounded(q));
    });
  }
}
