import { AXES, ORIGIN, type Matrix, type Vector } from '../../../numerics/vectors';

/** Φ = ∂²E/∂u∂u′ between an atom of the cell at the origin and an atom of any cell, as nine numbers by rows, eV/Å². */
export interface Bond {
  from: number;
  to: number;
  cell: Vector;
  block: Float64Array;
}

/** A crystal's force constants in real space. */
export class Bonds {
  private readonly byPair = new Map<string, Bond>();

  get list(): Bond[] {
    return [...this.byPair.values()];
  }

  /** The block of a pair, to read or to add to. */
  block(from: number, to: number, cell: Vector): Float64Array {
    const key = `${from} ${to} ${cell[0] + 0} ${cell[1] + 0} ${cell[2] + 0}`;
    const bond = this.byPair.get(key) ?? { from, to, cell, block: new Float64Array(9) };
    this.byPair.set(key, bond);
    return bond.block;
  }

  add(from: number, to: number, cell: Vector, values: ArrayLike<number>, factor = 1): void {
    const block = this.block(from, to, cell);
    for (let k = 0; k < 9; k++) block[k] += factor * values[k];
  }

  addAll(bonds: readonly Bond[], factor = 1): this {
    for (const { from, to, cell, block } of bonds) this.add(from, to, cell, block, factor);
    return this;
  }

  /** Takes the symmetric part of a matrix from an atom's own block. */
  relieve(atom: number, excess: Matrix): void {
    this.add(
      atom,
      atom,
      ORIGIN,
      AXES.flatMap((a) => AXES.map((b) => excess[a][b] + excess[b][a])),
      -0.5,
    );
  }
}
