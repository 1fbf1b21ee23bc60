import { memoize } from '../../numerics/memoize';
import { gauss, type Quadrature } from '../../numerics/quadrature';

/** Below this many, plain Gauss points are needed to integrate the low moments exactly. */
const FEWEST_CROWDED = 6;

/**
 * Direction cosines on 0 … 1, since the distribution jumps at 0 on a wall. They are Gauss points in √μ: rays that graze
 * the walls are the last to scatter or to leave, and set the error in a thin film.
 */
export const halfRange = memoize((count: number): Quadrature => {
  const { nodes, weights } = gauss(count);
  return count < FEWEST_CROWDED
    ? { nodes, weights }
    : { nodes: nodes.map((root) => root * root), weights: weights.map((weight, i) => 2 * nodes[i] * weight) };
});
