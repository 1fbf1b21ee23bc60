import {
  add,
  argument,
  complex,
  divide,
  modulus,
  multiply,
  scale,
  sqrt,
  subtract,
  type Complex,
} from '../../../numerics/complex';
import type { Quadrature } from '../../../numerics/quadrature';
import { halfRange } from '../../phonons/directions';
import { FEW_DIRECTIONS } from './iteration';
import type { ScaledSlab } from './sweep';
import { syntheticTerms } from './synthetic';

/* How a sweep changes an error (T, q)·exp(ix/L) in an endless solid: Liu and Wu's Eqs. 3.23 and 3.28, with θ = 1. */

/** What a moment gains from the old T, and from the old q. */
type Row = readonly Complex[];

const ONE = complex(1);
const POWERS = [0, 1, 2, 3, 4];

/** ⟨μᵏ/(σ + iμ)⟩ for each of POWERS. */
function summedMeans(sigma: Complex, { nodes, weights }: Quadrature): Complex[] {
  return POWERS.map((power) =>
    [...nodes]
      .flatMap((node, j) =>
        [node, -node].map((mu) =>
          divide(complex((weights[j] * mu ** power) / 2), add(sigma, complex(0, mu))),
        ),
      )
      .reduce(add),
  );
}

/** The recurrence loses digits at large σ, and a sum misses the pole at small σ. */
function exactMeans(sigma: Complex): Complex[] {
  if (modulus(sigma) > 3) return summedMeans(sigma, halfRange(24));
  const ratio = divide(add(sigma, complex(0, 1)), add(sigma, complex(0, -1)));
  const means = [complex(argument(ratio) / 2, -Math.log(modulus(ratio)) / 2)];
  for (const power of POWERS.slice(0, -1)) {
    const plain = complex(power % 2 === 0 ? 1 / (power + 1) : 0);
    means.push(multiply(subtract(plain, multiply(sigma, means[power])), complex(0, -1)));
  }
  return means;
}

/** The rows of ⟨h⟩, ⟨μh⟩, ⟨μ²h⟩ and ⟨μ³h⟩ after a sweep. */
const sweptRows = ({ resistive, normal }: ScaledSlab, means: readonly Complex[]): Row[] =>
  POWERS.slice(0, -1).map((k) => [scale(means[k], resistive + normal), scale(means[k + 1], 3 * normal)]);

const combined = (a: Complex, first: Row, b: Complex, second: Row): Row =>
  first.map((entry, j) => add(multiply(a, entry), multiply(b, second[j])));

/** Eqs. 3.13 and 3.14 for one wave. Without damping they are Eq. 3.28. */
function syntheticRows(slab: ScaledSlab, [temperature, flux, , third]: readonly Row[]): Row[] {
  const { path, storage, diffusion, damping } = syntheticTerms(slab);
  const high = combined(path, third, scale(path, -0.6), flux);
  const over = (term: Complex) => divide(term, add(storage, diffusion));
  return [
    combined(over(damping), temperature, over(complex(0, 3)), high),
    combined(over(damping), flux, over(complex(0, -3 * slab.omega)), high),
  ];
}

const determinant = ([[a, b], [c, d]]: readonly Row[]): Complex => subtract(multiply(a, d), multiply(b, c));

/** (I − K₀)⁻¹(K − K₀). */
function correctedRows(swept: readonly Row[], few: readonly Row[]): Row[] {
  const [first, second] = [0, 1].map((i) => combined(ONE, swept[i], complex(-1), few[i]));
  const [[a, b], [c, d]] = few;
  const inverse = [
    [subtract(ONE, d), b],
    [c, subtract(ONE, a)],
  ];
  const size = determinant(inverse);
  return inverse.map(([left, right]) => combined(divide(left, size), first, divide(right, size), second));
}

function largestEigenvalue(rows: readonly Row[]): number {
  const [[a, b], [c, d]] = rows;
  const [mean, half] = [scale(add(a, d), 0.5), scale(subtract(a, d), 0.5)];
  const spread = sqrt(add(multiply(half, half), multiply(b, c)));
  return Math.max(modulus(add(mean, spread)), modulus(subtract(mean, spread)));
}

/** The share of such an error that is left after each sweep of a method. */
export function spectralRadius(slab: ScaledSlab, method: string): number {
  const sigma = complex(slab.resistive + slab.normal, slab.omega);
  const swept = sweptRows(slab, exactMeans(sigma));
  if (method === 'source-iteration') return largestEigenvalue(swept);
  if (method === 'general-synthetic') return largestEigenvalue(syntheticRows(slab, swept));
  return largestEigenvalue(
    correctedRows(swept, sweptRows(slab, summedMeans(sigma, halfRange(FEW_DIRECTIONS)))),
  );
}
