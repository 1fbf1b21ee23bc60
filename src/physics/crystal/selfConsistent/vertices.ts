import { memoize } from '../../../numerics/memoize';
import type { ComplexMatrix } from '../../../numerics/hermitian';
import type { Vector } from '../../../numerics/vectors';
import type { Cloud, Spread } from './averages';
import { amplitudes, type Amplitudes, type Frame, type Work } from './frame';
import type { Trial } from './minimise';
import { symmetrised } from './orbits';

/** The most coordinates of a term whose fourth derivatives are kept: six neighbours. */
export const WIDEST_TERM = 18;

/**
 * A symmetric tensor's indices but one, as ascending lists; and for each entry and each choice of the one, where its sum is held.
 * @param key width and rank
 */
const layoutOf = memoize((key: string) => {
  const [width, rank] = key.split(' ').map(Number);
  const lists: number[] = [];
  const known = new Map<number, number>();
  const sources = new Int32Array(rank * width ** rank);
  for (let at = 0; at < width ** rank; at++) {
    const sorted = Array.from({ length: rank }, (_, n) => Math.floor(at / width ** n) % width).toSorted(
      (a, b) => a - b,
    );
    for (let n = 0; n < rank; n++) {
      const others = sorted.toSpliced(n, 1);
      const code = others.reduce((sofar, index) => sofar * width + index);
      if (!known.has(code)) known.set(code, lists.push(...others) / (rank - 1) - 1);
      sources[rank * at + n] = (known.get(code) ?? 0) * width + sorted[n];
    }
  }
  return { lists: Int32Array.from(lists), sources };
});

/** ⟨V‴⟩ = ⟨r·w·w⟩ or ⟨V⁗⟩ = ⟨r·w·w·w⟩, with r the gradient that the mean springs miss and w = C⁻¹y. */
function* meanDerivative(
  { places, gradients, weights, group }: Cloud,
  { width, centre, inverse }: Spread,
  [slope, springs]: Float64Array[],
  rank: number,
): Work<Float64Array> {
  const { lists, sources } = layoutOf(`${width} ${rank}`);
  const sums = new Float64Array((lists.length / (rank - 1)) * width);
  const [missed, scaled] = [new Float64Array(width), new Float64Array(width)];
  const pause = Math.ceil(5e6 / sums.length);
  for (let n = 0; n < weights.length * group; n++) {
    for (let a = 0; a < width; a++) {
      missed[a] = gradients[n * width + a] - slope[a];
      scaled[a] = 0;
      for (let b = 0; b < width; b++) {
        const offset = places[n * width + b] - centre[b];
        missed[a] -= springs[a * width + b] * offset;
        scaled[a] += inverse[a * width + b] * offset;
      }
    }
    const weight = weights[Math.floor(n / group)] / group;
    for (let from = 0, at = 0; from < lists.length;) {
      let factor = weight;
      for (let k = 1; k < rank; k++) factor *= scaled[lists[from++]];
      for (let a = 0; a < width; a++) sums[at++] += factor * missed[a];
    }
    if (n % pause === pause - 1) yield;
  }
  const tensor = new Float64Array(width ** rank);
  sources.forEach((source, at) => (tensor[Math.floor(at / rank)] += sums[source] / rank));
  return tensor;
}

/** The mean third or fourth derivatives of each term. */
export function* verticesOf({ system, spreads, estimate }: Trial, rank: 3 | 4): Work<Float64Array[]> {
  const { gradients, stiffnesses } = estimate.mean;
  const own = [];
  for (const [t, cloud] of estimate.clouds.entries()) {
    own.push(cloud && (yield* meanDerivative(cloud, spreads[t], [gradients[t], stiffnesses[t]], rank)));
    yield;
  }
  return symmetrised(system.orbits, rank, own);
}

/** How the terms' stiffnesses change when the centroids move by one unit of a mode. */
export function stiffening(
  frame: Frame,
  third: readonly Float64Array[],
  q: Vector,
  vectors: ComplexMatrix,
  mode: number,
): Amplitudes {
  const change = amplitudes(frame.starts[third.length]);
  third.forEach((tensor, t) => {
    const { re, im } = frame.localWave(t, q, vectors, mode);
    tensor.forEach((value, at) => {
      const to = frame.starts[t] + Math.floor(at / re.length);
      change.re[to] += value * re[at % re.length];
      change.im[to] += value * im[at % re.length];
    });
  });
  return change;
}
