import {
  add,
  complex,
  conjugate,
  divide,
  modulus,
  multiply,
  scale,
  sqrt,
  type Complex,
} from '../../../numerics/complex';
import { DenseMatrix } from '../../../numerics/dense';
import type { Quadrature } from '../../../numerics/quadrature';
import { halfRange } from '../../phonons/directions';
import { gapTo, secularRoots } from './secular';
import { phononWaveNumber, waveOfModes, withImage, type PhononSlab, type Wave } from './wave';

/*
 * Callaway's gray model in its periodic state, exact in x. In units of the free path between collisions of either kind,
 * with s = iωτ, σ = 1 + s, and shares r and n of resistive and normal collisions:
 *   μ ∂h/∂x + σh = T + 3nμq,   T = ⟨h⟩,   q = ⟨μh⟩.
 * A mode exp(−σx/ν) has h = ν(1 + gμν)/(ν − μ), T = σ and q = sν, where g = 3ns/σ and z = ν² is a root of
 *   Σ wμ²(1 + gμ²)/(z − μ²) = s(r + s)/σ.
 * No term of this cancels as s or r tends to zero.
 */

const ONE = complex(1);

/** Fewer directions cannot integrate along a curve, and stay real. */
const FEWEST_BENT = 8;

const isThin = ({ thickness, resistive, normal }: PhononSlab): boolean =>
  thickness * (resistive + normal) < 0.03;

const isFast = ({ speed, resistive, normal }: PhononSlab, omega: number): boolean =>
  omega > 10 * speed * (resistive + normal);

/** The same integral, with its nodes moved by a map of 0 … 1 onto itself. */
const mapped = (
  { nodes, weights }: Quadrature,
  to: (t: number) => number,
  slope: (t: number) => number,
): Quadrature => ({
  nodes: nodes.map(to),
  weights: weights.map((weight, i) => weight * slope(nodes[i])),
});

/**
 * In a thin slab only grazing rays scatter, so directions crowd further towards μ = 0. A fast wave is carried inwards
 * only by rays near the normal, as the others cancel, so they crowd towards μ = 1.
 */
function realDirections(slab: PhononSlab, omega: number, count: number): Quadrature {
  const plain = halfRange(count);
  if (count < FEWEST_BENT) return plain;
  const grazing = isThin(slab)
    ? mapped(
        plain,
        (t) => t * t,
        (t) => 2 * t,
      )
    : plain;
  return isFast(slab, omega)
    ? mapped(
        grazing,
        (t) => t * (2 - t),
        (t) => 2 * (1 - t),
      )
    : grazing;
}

/**
 * A ray carries exp(−σx/μ), which at large ωτ swings ever faster as μ falls. It is analytic in μ, so the integral over
 * directions is taken along the arc from 0 to 1 on which σ/μ − σ is real, and nothing swings.
 */
function bentDirections(
  { nodes, weights }: Quadrature,
  sigma: Complex,
): { cosine: Complex; weight: Complex }[] {
  const turn = nodes.length < FEWEST_BENT ? ONE : scale(conjugate(sigma), 1 / modulus(sigma));
  return [...nodes].map((t, i) => {
    const inverse = divide(ONE, add(complex(t), scale(turn, 1 - t)));
    return {
      cosine: scale(inverse, t),
      weight: scale(multiply(turn, multiply(inverse, inverse)), weights[i]),
    };
  });
}

/** The sizes of the columns that add up to 1 in every row. */
export function sizesForOnes(columns: readonly Complex[][]): Complex[] {
  const size = 2 * columns.length;
  const matrix = new DenseMatrix(size);
  columns.forEach((column, j) =>
    column.forEach(({ re, im }, i) => {
      const at = 2 * (j * size + i);
      matrix.entries[at] = matrix.entries[at + size + 1] = re;
      matrix.entries[at + 1] = im;
      matrix.entries[at + size] = -im;
    }),
  );
  const sizes = new Float64Array(size).map((_, i) => 1 - (i % 2));
  matrix.factor();
  matrix.solve(sizes);
  return columns.map((_, j) => complex(sizes[2 * j], sizes[2 * j + 1]));
}

export const usualDirections = (slab: PhononSlab, omega: number): number =>
  isThin(slab) || isFast(slab, omega) ? 56 : 24;

/** @param omega rad/s, above zero @param count directions each way @returns undefined if the modes cannot be found */
export function eigenmodeWave(slab: PhononSlab, omega: number, count: number): Wave | undefined {
  const rate = slab.resistive + slab.normal;
  const s = complex(0, omega / (slab.speed * rate));
  const sigma = add(ONE, s);
  const drift = scale(divide(s, sigma), (3 * slab.normal) / rate);
  const directions = bentDirections(realDirections(slab, omega, count), sigma);
  const poles = directions.map(({ cosine }) => multiply(cosine, cosine));
  const evenShapes = poles.map((square) => add(ONE, multiply(drift, square)));
  const roots = secularRoots(
    poles,
    directions.map(({ weight }, i) => multiply(multiply(weight, poles[i]), evenShapes[i])),
    multiply(divide(s, sigma), complex(slab.resistive / rate, s.im)),
  );
  if (!roots) return undefined;
  const shapes = roots.map((root) => {
    const z = add(root.pole, root.offset);
    const length = scale(sqrt(z), divide(sigma, sqrt(z)).re < 0 ? -1 : 1);
    const decay = scale(divide(sigma, length), rate);
    const [less, plus] = withImage(decay, slab.thickness);
    const even = multiply(less, z);
    const odd = multiply(multiply(plus, length), add(ONE, multiply(drift, z)));
    // What the mode and its image send in from the front wall, in each direction.
    const entering = directions.map(({ cosine }, i) =>
      divide(add(multiply(even, evenShapes[i]), multiply(odd, cosine)), gapTo(root, poles[i])),
    );
    return { length, decay, entering };
  });
  const sizes = sizesForOnes(shapes.map(({ entering }) => entering));
  const modes = shapes.map(({ length, decay }, j) => ({
    decay,
    temperature: multiply(sizes[j], sigma),
    flux: scale(multiply(sizes[j], multiply(s, length)), slab.conductance),
  }));
  return sizes.every((size) => Number.isFinite(modulus(size)))
    ? waveOfModes(modes, slab.thickness, phononWaveNumber(slab, omega))
    : undefined;
}
