import { memoize } from './memoize';

/** A rule on [0, 1]: ascending nodes, and weights that sum to 1. Rules are shared; do not write to them. */
export interface Quadrature {
  nodes: Float64Array;
  weights: Float64Array;
}

/** The Legendre polynomial Pₙ(z), −1 ≤ z ≤ 1. */
export function legendre(n: number, z: number): number {
  let previous = 0;
  let current = 1;
  for (let k = 0; k < n; k++)
    [previous, current] = [current, ((2 * k + 1) * z * current - k * previous) / (k + 1)];
  return current;
}

const legendreSlope = (n: number, z: number): number =>
  (n * (legendre(n - 1, z) - z * legendre(n, z))) / (1 - z * z);

function polish(guess: number, newtonStep: (z: number) => number): number {
  let z = guess;
  for (let i = 0; i < 8; i++) z -= newtonStep(z);
  return z;
}

/** Gauss-Legendre: exact to degree 2·count − 1. */
export const gauss = memoize((count: number): Quadrature => {
  const roots = Float64Array.from({ length: count }, (_, i) =>
    polish(
      -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5)),
      (z) => legendre(count, z) / legendreSlope(count, z),
    ),
  );
  return {
    nodes: roots.map((z) => (z + 1) / 2),
    weights: roots.map((z) => 1 / ((1 - z * z) * legendreSlope(count, z) ** 2)),
  };
});

/** Gauss-Lobatto: includes both ends, exact to degree 2·count − 3. */
export const lobatto = memoize((count: number): Quadrature => {
  const n = count - 1;
  const roots = Float64Array.from({ length: count }, (_, i) =>
    polish(
      -Math.cos((Math.PI * i) / n),
      (z) => (z * legendre(n, z) - legendre(n - 1, z)) / (count * legendre(n, z)),
    ),
  );
  return {
    nodes: roots.map((z) => (z + 1) / 2),
    weights: roots.map((z) => 1 / (n * count * legendre(n, z) ** 2)),
  };
});

/** Gauss panels that shrink fourfold towards 0, for an integrand that varies on every scale down to `finest`. */
export function crowdedGauss(finest: number, perPanel: number): Quadrature {
  const panels = Math.max(1, Math.ceil(-Math.log(finest) / Math.log(4))) + 1;
  const { nodes, weights } = gauss(perPanel);
  const ranges = Array.from({ length: panels }, (_, i) => [
    i === 0 ? 0 : 4 ** (i - panels),
    4 ** (i + 1 - panels),
  ]);
  return {
    nodes: Float64Array.from(
      ranges.flatMap(([from, to]) => [...nodes].map((node) => from + node * (to - from))),
    ),
    weights: Float64Array.from(
      ranges.flatMap(([from, to]) => [...weights].map((weight) => weight * (to - from))),
    ),
  };
}
