import { minus, ORIGIN, type Vector } from '../../../numerics/vectors';
import { termCurvature } from '../constants/analytic';
import { vectorsOf, type Term } from '../forces/terms';

/** An atom of the primitive cell, in any cell. */
export interface Place {
  atom: number;
  cell: Vector;
}

/** Φ₃ = ∂³E/∂u∂u′∂u″, as 27 numbers with the last axis running fastest, eV/Å³. The first place is in the cell at the origin. */
export interface Triple {
  places: readonly Place[];
  block: Float64Array;
}

/** A crystal's cubic force constants in real space. */
export class Triples {
  private readonly byPlaces = new Map<string, Triple>();

  get list(): Triple[] {
    return [...this.byPlaces.values()];
  }

  /** The block of three atoms, to add to. */
  block(first: Place, second: Place, third: Place): Float64Array {
    const [a, b] = [minus(second.cell, first.cell), minus(third.cell, first.cell)];
    const key = `${first.atom} ${second.atom} ${third.atom} ${a[0]} ${a[1]} ${a[2]} ${b[0]} ${b[1]} ${b[2]}`;
    const known = this.byPlaces.get(key);
    if (known) return known.block;
    const places = [
      { atom: first.atom, cell: ORIGIN },
      { atom: second.atom, cell: a },
      { atom: third.atom, cell: b },
    ];
    const block = new Float64Array(27);
    this.byPlaces.set(key, { places, block });
    return block;
  }
}

/** Å. Central differences of a curvature with nine digits are then good to about six. */
const STEP = 5e-4;

/** The third derivatives of a term in the places of its neighbours and, last, of its centre, as a cube of side `width`. */
function* thirdDerivatives(term: Term): Generator<void, { cube: Float64Array; width: number }, void> {
  const vectors = vectorsOf(term);
  const size = vectors.length;
  const width = size + 3;
  const cube = new Float64Array(width ** 3);
  for (let a = 0; a < size; a++) {
    const [ahead, behind] = [STEP, -STEP].map((step) =>
      termCurvature(term, vectors.with(a, vectors[a] + step)),
    );
    for (let b = 0; b < size; b++)
      for (let c = 0; c < size; c++)
        cube[(a * width + b) * width + c] = (ahead[b * size + c] - behind[b * size + c]) / (2 * STEP);
    yield;
  }
  // Moving the centre is moving all of its neighbours the other way, so the sum rule holds by itself.
  for (const stride of [1, width, width * width])
    for (let at = 0; at < cube.length; at++) {
      const own = Math.floor(at / stride) % width;
      if (own < size) cube[at + (size + (own % 3) - own) * stride] -= cube[at];
    }
  return { cube, width };
}

/** Cubic constants straight from a potential's terms, with no supercell. */
export function* differentiatedThrice(terms: readonly Term[]): Generator<void, Triple[], void> {
  const triples = new Triples();
  for (const term of terms) {
    const { cube, width } = yield* thirdDerivatives(term);
    const places: Place[] = [...term.neighbours, { atom: term.centre, cell: ORIGIN }];
    for (const [a, first] of places.entries()) {
      for (const [b, second] of places.entries())
        for (const [c, third] of places.entries()) {
          const block = triples.block(first, second, third);
          const start = 3 * ((a * width + b) * width + c);
          for (let k = 0; k < 27; k++)
            block[k] += cube[start + (Math.floor(k / 9) * width + (Math.floor(k / 3) % 3)) * width + (k % 3)];
        }
      yield;
    }
  }
  return triples.list;
}
