import { sum } from '../../../numerics/arrays';
import { combined, type Vector } from '../../../numerics/vectors';
import type { Dynamics } from '../dynamics';
import type { Supercell } from '../structure/supercell';
import { levelsOf } from './slopes';

/** A supercell in which some atoms are missing or changed. */
export interface Defective {
  supercell: Supercell;
  dynamics: Dynamics;
  /** For each of its atoms, the primitive atom whose place it has. */
  sites: number[];
}

/**
 * The levels of a defective supercell, each weighted by how much of it is a wave of the perfect crystal's wave vector q:
 * (1/N)·Σ|Σ over cells of W|². Frequencies are in THz.
 */
export function unfolded(
  { supercell, dynamics, sites }: Defective,
  q: Vector,
): { frequency: number; weight: number }[] {
  const { frequencies, vectors } = dynamics.modesAt(combined(supercell.columns, q));
  const weights = [...frequencies].map((_, band) => {
    const [re, im] = [0, 1].map(() => new Float64Array(3 * supercell.primitive.atoms.length));
    for (let i = 0; i < vectors.size; i++) {
      const to = 3 * sites[Math.floor(i / 3)] + (i % 3);
      re[to] += vectors.re[band * vectors.size + i];
      im[to] += vectors.im[band * vectors.size + i];
    }
    return re.reduce((total, real, i) => total + real * real + im[i] * im[i], 0) / supercell.cells;
  });
  return levelsOf(frequencies).map(([first, count]) => ({
    frequency: frequencies[first],
    weight: sum(weights.slice(first, first + count)),
  }));
}
