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
