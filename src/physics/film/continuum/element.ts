import { lagrangeBasis, lagrangeSlopes } from '../../../numerics/lagrange';
import { memoize } from '../../../numerics/memoize';
import { gauss, lobatto } from '../../../numerics/quadrature';
import { ABSORPTION_SAMPLES } from '../../optics/light';

const rows = (points: Float64Array, row: (x: number) => Float64Array): Float64Array =>
  Float64Array.from([...points].flatMap((x) => [...row(x)]));

/**
 * An element of degree p on 0 … 1. Temperature lives on p + 1 Lobatto nodes, which makes the mass matrix diagonal, and
 * flux on p Gauss points. Degree 1 is the usual staggered finite-volume scheme. Tables are [point × nodes + node].
 */
export const referenceElement = memoize((degree: number) => {
  const { nodes, weights: masses } = lobatto(degree + 1);
  const { nodes: points, weights } = gauss(degree);
  const slopes = rows(points, (x) => lagrangeSlopes(nodes, x));
  const count = degree + 1;
  return {
    degree,
    nodes,
    masses,
    weights,
    slopes,
    values: rows(points, (x) => lagrangeBasis(nodes, x)),
    /** ∫ φi′ φj′ */
    stiffness: Float64Array.from({ length: count * count }, (_, ij) =>
      weights.reduce(
        (total, weight, g) =>
          total + weight * slopes[g * count + Math.floor(ij / count)] * slopes[g * count + (ij % count)],
        0,
      ),
    ),
    lightBasis: rows(ABSORPTION_SAMPLES, (x) => lagrangeBasis(nodes, x)),
    /** The flux is drawn through its Gauss points and one value on each edge. */
    fluxNodes: Float64Array.of(0, ...points, 1),
    fluxAtFront: lagrangeBasis(points, 0),
    fluxAtBack: lagrangeBasis(points, 1),
  };
});

export type ReferenceElement = ReturnType<typeof referenceElement>;
