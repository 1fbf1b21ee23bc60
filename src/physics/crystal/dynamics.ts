import { complexMatrix, eigenOf, type ComplexMatrix } from '../../numerics/hermitian';
import { inner, type Vector } from '../../numerics/vectors';
import { Bonds, type Bond } from './constants/bonds';
import type { Dipoles } from './constants/dipoles';
import type { Cell } from './structure/cell';
import { ROOT_TO_THZ } from './units';

/** The normal modes at one wave vector. */
export interface Modes {
  /** THz, ascending. An imaginary one is given as negative. */
  frequencies: Float64Array;
  /** One row for each. Atom i of the cell at R moves as Re[W·e^{2πi·q·(R + τᵢ)}]/√mᵢ. */
  vectors: ComplexMatrix;
}

/** D(q) = Σ Φ·e^{2πi·q·(R + τⱼ − τᵢ)}/√(mᵢmⱼ), with q in the cell's reciprocal coordinates. */
export class Dynamics {
  /** Three for each atom. */
  readonly size: number;
  /** Of each bond: where its block starts in the matrix; the place of its cell in `cells`; and that block. */
  private readonly starts: Int32Array;
  private readonly places: Int32Array;
  private readonly blocks: Float64Array;
  /** The cells that bonds reach, each once, so that its phase is found once. */
  private readonly cells: Vector[] = [];
  private readonly weights: Float64Array;

  /** @param bonds what is left once the dipoles' share is taken out */
  constructor(
    readonly cell: Cell,
    readonly bonds: readonly Bond[],
    readonly dipoles?: Dipoles,
  ) {
    const { atoms } = cell;
    const size = (this.size = 3 * atoms.length);
    const all = dipoles ? new Bonds().addAll(bonds).addAll(dipoles.bonds).list : bonds;
    this.starts = Int32Array.from(all, ({ from, to }) => 3 * from * size + 3 * to);
    const known = new Map<string, number>();
    this.places = Int32Array.from(all, ({ cell: where }) => {
      const key = where.join();
      if (!known.has(key)) known.set(key, this.cells.push(where) - 1);
      return known.get(key) ?? 0;
    });
    this.blocks = new Float64Array(9 * all.length);
    all.forEach(({ block }, n) => this.blocks.set(block, 9 * n));
    this.weights = Float64Array.from(
      { length: size },
      (_, i) => 1 / Math.sqrt(atoms[Math.floor(i / 3)].mass),
    );
  }

  /** The force constants at q, eV/Å²: D without the masses. @param direction as in `Dipoles.addWaves` */
  constantsAt(q: Vector, direction?: Vector): ComplexMatrix {
    const { size, starts, places, blocks, cells } = this;
    const matrix = complexMatrix(size);
    const { re, im } = matrix;
    const [cosines, sines] = [new Float64Array(cells.length), new Float64Array(cells.length)];
    for (let n = 0; n < cells.length; n++) {
      const angle = 2 * Math.PI * inner(q, cells[n]);
      cosines[n] = Math.cos(angle);
      sines[n] = Math.sin(angle);
    }
    for (let n = 0; n < starts.length; n++) {
      const cos = cosines[places[n]];
      const sin = sines[places[n]];
      for (let a = 0, from = 9 * n, row = starts[n]; a < 3; a++, row += size)
        for (let at = row; at < row + 3; at++, from++) {
          re[at] += cos * blocks[from];
          im[at] += sin * blocks[from];
        }
    }
    this.turnToAtoms(matrix, q);
    this.dipoles?.addWaves(matrix, q, direction);
    return matrix;
  }

  /** eV/(Å² amu), and exactly Hermitian. */
  matrixAt(q: Vector, direction?: Vector): ComplexMatrix {
    const { size, weights } = this;
    const matrix = this.constantsAt(q, direction);
    const { re, im } = matrix;
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++) {
        const weight = 0.5 * weights[i] * weights[j];
        const imaginary = weight * (im[i * size + j] - im[j * size + i]);
        re[i * size + j] = re[j * size + i] = weight * (re[i * size + j] + re[j * size + i]);
        im[j * size + i] = -imaginary;
        im[i * size + j] = imaginary;
      }
    return matrix;
  }

  modesAt(q: Vector, direction?: Vector, withVectors = true): Modes {
    const { values, vectors } = eigenOf(this.matrixAt(q, direction), withVectors);
    return {
      frequencies: values.map((value) => Math.sign(value) * Math.sqrt(Math.abs(value)) * ROOT_TO_THZ),
      vectors,
    };
  }

  /** Multiplies each block by e^{2πi·q·(τⱼ − τᵢ)}. */
  private turnToAtoms({ size, re, im }: ComplexMatrix, q: Vector): void {
    const angles = this.cell.atoms.map(({ position }) => 2 * Math.PI * inner(q, position));
    for (let i = 0; i < angles.length; i++)
      for (let j = 0; j < angles.length; j++) {
        const cos = Math.cos(angles[j] - angles[i]);
        const sin = Math.sin(angles[j] - angles[i]);
        for (let a = 0, row = 3 * i * size + 3 * j; a < 3; a++, row += size)
          for (let at = row; at < row + 3; at++) {
            const real = re[at];
            re[at] = real * cos - im[at] * sin;
            im[at] = real * sin + im[at] * cos;
          }
      }
  }
}
