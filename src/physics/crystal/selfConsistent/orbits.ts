import { addScaled } from '../../../numerics/gmres';
import { applied, minus, norm, times, type Vector } from '../../../numerics/vectors';
import type { Operation } from '../structure/symmetry';
import type { Frame } from './frame';

/** The terms that symmetry makes equal: for each operation, where the first goes, and the matrix that takes its coordinates along. */
export type Orbit = { term: number; turn: Float64Array }[];

/** Å. Far more than the loosest symmetry tolerance moves an atom's image, and less than any two atoms are apart. */
const SAME_PLACE = 0.35;

function imageOf({ terms, axes, widths }: Frame, t: number, { cartesian, images }: Operation): Orbit {
  const { centre, neighbours, energy } = terms[t];
  const turned = neighbours.map(({ vector }) => applied(cartesian, vector));
  // A pair is listed once, so its image may be listed from the other end.
  const readings: [centre: number, sign: number, vectors: Vector[]][] = [[images[centre].atom, 1, turned]];
  if (neighbours.length === 1) readings.push([images[neighbours[0].atom].atom, -1, [times(turned[0], -1)]]);
  for (const [from, sign, vectors] of readings)
    for (const [term, other] of terms.entries()) {
      if (other.centre !== from || other.energy !== energy || widths[term] !== widths[t]) continue;
      const order = vectors.map((vector) =>
        other.neighbours.findIndex((neighbour) => norm(minus(neighbour.vector, vector)) < SAME_PLACE),
      );
      if (order.includes(-1)) continue;
      const turn = new Float64Array(widths[t] ** 2);
      order.forEach((to, n) => {
        for (let a = 0; a < axes; a++)
          for (let b = 0; b < axes; b++)
            turn[(axes * to + a) * widths[t] + axes * n + b] = sign * cartesian[a][b];
      });
      return [{ term, turn }];
    }
  return [];
}

/** @param operations the identity first */
export function orbitsOf(frame: Frame, operations: readonly Operation[]): Orbit[] {
  const seen = new Set<number>();
  return [...frame.terms.keys()].flatMap((t) => {
    if (seen.has(t)) return [];
    const orbit = operations.flatMap((operation) => imageOf(frame, t, operation));
    for (const { term } of orbit) seen.add(term);
    return [orbit];
  });
}

/** Applies an orthogonal matrix, or its inverse, to every index of a tensor. */
function turnedTensor(tensor: Float64Array, rank: number, turn: Float64Array, back: boolean): Float64Array {
  const width = Math.round(Math.sqrt(turn.length));
  const rest = tensor.length / width;
  let current = tensor;
  for (let index = 0; index < rank; index++) {
    const next = new Float64Array(tensor.length);
    for (let i = 0; i < width; i++)
      for (let j = 0; j < width; j++) {
        const factor = turn[back ? j * width + i : i * width + j];
        if (Math.abs(factor) < 1e-14) continue;
        for (let r = 0; r < rest; r++) next[r * width + i] += factor * current[j * rest + r];
      }
    current = next;
  }
  return current;
}

/** One tensor for each term, as symmetry allows them: the mean over its orbit of those that are given. */
export function symmetrised(
  orbits: readonly Orbit[],
  rank: number,
  given: readonly (Float64Array | undefined)[],
): Float64Array[] {
  const all: Float64Array[] = [];
  for (const orbit of orbits) {
    const pulled = orbit.flatMap(({ term, turn }) =>
      given[term] ? [orbit.length > 1 ? turnedTensor(given[term], rank, turn, true) : given[term]] : [],
    );
    const mean = new Float64Array(pulled[0].length);
    for (const tensor of pulled) addScaled(mean, 1 / pulled.length, tensor);
    all[orbit[0].term] = mean;
    for (const { term, turn } of orbit) all[term] ??= turnedTensor(mean, rank, turn, false);
  }
  return all;
}

/** The part of a cell's moves or forces that has the symmetry. */
export function symmetricPart(operations: readonly Operation[], values: Float64Array): Float64Array {
  const axes = values.length / operations[0].images.length;
  const mean = new Float64Array(values.length);
  for (const { cartesian, images } of operations)
    images.forEach(({ atom }, from) => {
      for (let a = 0; a < axes; a++)
        for (let b = 0; b < axes; b++)
          mean[axes * atom + a] += (cartesian[a][b] * values[axes * from + b]) / operations.length;
    });
  return mean;
}
