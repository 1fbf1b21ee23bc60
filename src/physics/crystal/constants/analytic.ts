import { minus, ORIGIN, type Vector } from '../../../numerics/vectors';
import { vectorsOf, type Term } from '../forces/terms';
import { Bonds, type Bond } from './bonds';

/** Å. Central differences of an exact gradient are then good to about nine digits. */
const STEP = 2e-5;

/** The second derivatives of a term in the vectors to its neighbours, by rows. */
export function termCurvature({ energy }: Term, vectors: Float64Array): Float64Array {
  const size = vectors.length;
  const curvature = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const [ahead, behind] = [STEP, -STEP].map((step) => {
      const gradient = new Float64Array(size);
      energy(vectors.with(row, vectors[row] + step), gradient);
      return gradient;
    });
    for (let column = 0; column < size; column++) {
      const half = (ahead[column] - behind[column]) / (4 * STEP);
      curvature[row * size + column] += half;
      curvature[column * size + row] += half;
    }
  }
  return curvature;
}

/** Force constants straight from a potential's terms, with no supercell. Each vector runs from the centre, so the sum rule holds by itself. */
export function differentiated(terms: readonly Term[]): Bond[] {
  const bonds = new Bonds();
  for (const term of terms) {
    const curvature = termCurvature(term, vectorsOf(term));
    const size = 3 * term.neighbours.length;
    const centre: { atom: number; cell: Vector } = { atom: term.centre, cell: ORIGIN };
    term.neighbours.forEach((first, a) =>
      term.neighbours.forEach((second, b) => {
        const block = Float64Array.from(
          { length: 9 },
          (_, k) => curvature[(3 * a + Math.floor(k / 3)) * size + 3 * b + (k % 3)],
        );
        for (const from of [first, centre])
          for (const to of [second, centre])
            bonds.add(
              from.atom,
              to.atom,
              minus(to.cell, from.cell),
              block,
              (from === centre) === (to === centre) ? 1 : -1,
            );
      }),
    );
  }
  return bonds.list;
}
