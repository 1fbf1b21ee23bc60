import { complexMatrix, type ComplexMatrix } from '../../../numerics/hermitian';
import { inner, minus, ORIGIN, type Vector } from '../../../numerics/vectors';
import type { Term } from '../forces/terms';
import type { Supercell } from '../structure/supercell';

export type Work<Result> = Generator<void, Result, void>;

export interface Amplitudes {
  re: Float64Array;
  im: Float64Array;
}

export const amplitudes = (length: number): Amplitudes => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

/** Two atoms that share a term: one in the cell at the origin, and one in `cell`. */
export interface Link {
  from: number;
  to: number;
  cell: Vector;
}

/** How one block of a term's matrix, which starts at `at` and has rows `width` long, adds to a link's. */
interface Coupling {
  at: number;
  width: number;
  link: number;
  sign: number;
  /** Of the link's first atom, from the term's. */
  cell: Vector;
}

/** e^{2πi·q·R} for each R. */
export function phasesOf(q: Vector, places: readonly { cell: Vector }[]): Amplitudes {
  const phases = amplitudes(places.length);
  places.forEach(({ cell }, n) => {
    phases.re[n] = Math.cos(2 * Math.PI * inner(q, cell));
    phases.im[n] = Math.sin(2 * Math.PI * inner(q, cell));
  });
  return phases;
}

/**
 * Who pulls on whom in a periodic supercell, whatever its strain. The energy is a sum of terms, the same in every cell, and each
 * sees only its own coordinates: the moves of its neighbours less that of its centre. This turns matrices in those coordinates
 * into matrices at a wave vector, and back. Phases hold lattice vectors only, and atoms' moves are weighted by √mass.
 */
export class Frame {
  /** The coordinates of a cell. */
  readonly size: number;
  /** 1/√mass of each. */
  readonly weights: Float64Array;
  /** The supercell's wave vectors. The first is Γ. */
  readonly points: Vector[];
  /** The count of each term's coordinates, and where its matrix starts among those of all terms. */
  readonly widths: number[];
  readonly starts: number[] = [0];
  readonly links: Link[] = [];
  /** The links' phases at each of `points`. */
  readonly phases: Amplitudes[];
  private readonly couplings: Coupling[] = [];
  private readonly places: Map<string, number>;

  /** @param axes along which atoms move: the first, or all three @param anchored the terms' centres are fixed places, not atoms */
  constructor(
    readonly supercell: Supercell,
    readonly terms: readonly Term[],
    readonly axes: number,
    readonly anchored = false,
  ) {
    const { atoms } = supercell.primitive;
    this.size = axes * atoms.length;
    this.weights = Float64Array.from(
      { length: this.size },
      (_, i) => 1 / Math.sqrt(atoms[Math.floor(i / axes)].mass),
    );
    this.points = supercell.commensuratePoints();
    this.places = new Map(this.points.map((q, n) => [this.keyOf(q), n]));
    this.widths = terms.map(({ neighbours }) => axes * neighbours.length);
    const known = new Map<string, number>();
    terms.forEach(({ centre, neighbours }, t) => {
      const width = this.widths[t];
      this.starts.push(this.starts[t] + width * width);
      const ends = neighbours.flatMap(({ atom, cell }, n) => [
        { n, atom, cell, sign: 1 },
        ...(anchored ? [] : [{ n, atom: centre, cell: ORIGIN, sign: -1 }]),
      ]);
      for (const from of ends)
        for (const to of ends) {
          const cell = minus(to.cell, from.cell);
          const key = String([from.atom, to.atom, cell]);
          const link = known.get(key) ?? this.links.push({ from: from.atom, to: to.atom, cell }) - 1;
          known.set(key, link);
          const at = this.starts[t] + axes * (from.n * width + to.n);
          this.couplings.push({ at, width, link, sign: from.sign * to.sign, cell: from.cell });
        }
    });
    this.phases = this.points.map((q) => phasesOf(q, this.links));
  }

  /** The place among `points` of a wave that repeats with the supercell. */
  indexOf = (q: Vector): number => this.places.get(this.keyOf(q)) ?? -1;

  /** How far a term's coordinates move when those of every cell do. */
  localOf(t: number, moves: Float64Array): Float64Array {
    const { axes, anchored } = this;
    const { centre, neighbours } = this.terms[t];
    return new Float64Array(this.widths[t]).map(
      (_, a) =>
        moves[axes * neighbours[Math.floor(a / axes)].atom + (a % axes)] -
        (anchored ? 0 : moves[axes * centre + (a % axes)]),
    );
  }

  /** The same for one mode of a wave, at the term in the cell at the origin. */
  localWave(t: number, q: Vector, vectors: ComplexMatrix, mode: number): Amplitudes {
    const { axes, weights, size } = this;
    const { centre, neighbours } = this.terms[t];
    const phases = phasesOf(q, neighbours);
    const wave = amplitudes(this.widths[t]);
    for (let a = 0; a < wave.re.length; a++) {
      const n = Math.floor(a / axes);
      const [far, own] = [neighbours[n].atom, centre].map((atom) => axes * atom + (a % axes));
      const [re, im] = [vectors.re, vectors.im].map((part) => weights[far] * part[mode * size + far]);
      const pull = this.anchored ? 0 : weights[own];
      wave.re[a] = re * phases.re[n] - im * phases.im[n] - pull * vectors.re[mode * size + own];
      wave.im[a] = re * phases.im[n] + im * phases.re[n] - pull * vectors.im[mode * size + own];
    }
    return wave;
  }

  /** Adds a term's gradient to that in a cell's coordinates. */
  addGradient(t: number, local: Float64Array, gradient: Float64Array): void {
    const { axes } = this;
    const { centre, neighbours } = this.terms[t];
    local.forEach((value, a) => {
      gradient[axes * neighbours[Math.floor(a / axes)].atom + (a % axes)] += value;
      if (!this.anchored) gradient[axes * centre + (a % axes)] -= value;
    });
  }

  emptyBlocks = (): Amplitudes => amplitudes(this.axes ** 2 * this.links.length);

  /** The links' blocks, from the terms' matrices, which vary from cell to cell as the wave q. */
  blocksOf(matrices: Amplitudes, q = ORIGIN): Amplitudes {
    const blocks = this.emptyBlocks();
    this.couple(q, (term, link, cos, sin) => {
      blocks.re[link] += cos * matrices.re[term] + sin * matrices.im[term];
      blocks.im[link] += cos * matrices.im[term] - sin * matrices.re[term];
    });
    return blocks;
  }

  /** The adjoint of `blocksOf`: the covariances of the terms' coordinates, from those of the links' atoms. */
  matricesOf(blocks: Amplitudes, q = ORIGIN): Amplitudes {
    const matrices = amplitudes(this.starts[this.terms.length]);
    this.couple(q, (term, link, cos, sin) => {
      matrices.re[term] += cos * blocks.re[link] - sin * blocks.im[link];
      matrices.im[term] += cos * blocks.im[link] + sin * blocks.re[link];
    });
    return matrices;
  }

  /** Σ block·phase/√(m·m′) over the links. */
  matrixAt(blocks: Amplitudes, phases: Amplitudes): ComplexMatrix {
    const { axes, size, links, weights } = this;
    const matrix = complexMatrix(size);
    const { re, im } = matrix;
    for (let n = 0, from = 0; n < links.length; n++) {
      const row = axes * links[n].from;
      const column = axes * links[n].to;
      const cos = weights[row] * weights[column] * phases.re[n];
      const sin = weights[row] * weights[column] * phases.im[n];
      for (let a = 0; a < axes; a++)
        for (let b = 0, at = (row + a) * size + column; b < axes; b++, at++, from++) {
          re[at] += cos * blocks.re[from] - sin * blocks.im[from];
          im[at] += cos * blocks.im[from] + sin * blocks.re[from];
        }
    }
    return matrix;
  }

  /** The adjoint of `matrixAt`, over the count of cells: one wave's share of the links' covariances. */
  addWave({ re, im }: ComplexMatrix, phases: Amplitudes, blocks: Amplitudes): void {
    const { axes, size, links, weights } = this;
    for (let n = 0, to = 0; n < links.length; n++) {
      const row = axes * links[n].from;
      const column = axes * links[n].to;
      const weight = (weights[row] * weights[column]) / this.points.length;
      const cos = weight * phases.re[n];
      const sin = weight * phases.im[n];
      for (let a = 0; a < axes; a++)
        for (let b = 0, at = (row + a) * size + column; b < axes; b++, at++, to++) {
          blocks.re[to] += cos * re[at] + sin * im[at];
          blocks.im[to] += cos * im[at] - sin * re[at];
        }
    }
  }

  private couple(q: Vector, add: (term: number, link: number, cos: number, sin: number) => void): void {
    const { axes } = this;
    for (const { at, width, link, sign, cell } of this.couplings) {
      const angle = 2 * Math.PI * inner(q, cell);
      const cos = sign * Math.cos(angle);
      const sin = sign * Math.sin(angle);
      for (let a = 0; a < axes; a++)
        for (let b = 0; b < axes; b++) add(at + a * width + b, (link * axes + a) * axes + b, cos, sin);
    }
  }

  private keyOf(q: Vector): string {
    const { cells } = this.supercell;
    return String(q.map((part) => ((Math.round(part * cells) % cells) + cells) % cells));
  }
}
