import { complexMatrix, eigenOf, type ComplexMatrix } from '../../numerics/hermitian';
import { minus, plus, type Vector } from '../../numerics/vectors';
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
  /** Of each bond: where its block starts in the matrix; its vector in the cell's coordinates; and that block. */
  private readonly starts: Int32Array;
  private readonly offsets: Float64Array;
  private readonly blocks: Float64Array;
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
    this.offsets = Float64Array.from(
      all.flatMap(({ from, to, cell: where }) =>
        plus(minus(atoms[to].position, atoms[from].position), where),
      ),
    );
    this.blocks = new Float64Array(9 * all.length);
    all.forEach(({ block }, n) => this.blocks.set(block, 9 * n));
    this.weights = Float64Array.from(
      { length: size },
      (_, i) => 1 / Math.sqrt(atoms[Math.floor(i / 3)].mass),
    );
  }

  /** The force constants at q, eV/Å²: D without the masses. @param direction as in `Dipoles.addWaves` */
  constantsAt(q: Vector, direction?: Vector): ComplexMatrix {
    const { size, starts, offsets, blocks } = this;
    const matrix = complexMatrix(size);
    const { re, im } = matrix;
    const [x, y, z] = q.map((part) => 2 * Math.PI * part);
    for (let n = 0; n < starts.length; n++) {
      const angle = x * offsets[3 * n] + y * offsets[3 * n + 1] + z * offsets[3 * n + 2];
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      for (let a = 0, from = 9 * n, row = starts[n]; a < 3; a++, row += size)
        for (let at = row; at < row + 3; at++, from++) {
          re[at] += cos * blocks[from];
          im[at] += sin * blocks[from];
        }
    }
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
}
