import { sum } from '../../../numerics/arrays';
import { gauss } from '../../../numerics/quadrature';

/** The part of a unit vector that lies in the plane. Its weight counts its mirror image in the plane too. */
export interface Direction {
  x: number;
  y: number;
  weight: number;
}

/** Sines of the angle from z, and their weights. Each rule has the exact mean square, 2/3. */
function rings(count: number): { sine: number; weight: number }[] {
  if (count === 1) return [{ sine: Math.sqrt(2 / 3), weight: 1 }];
  const { nodes, weights } = gauss(count);
  // With cos θ = 1 − u², the sine is smooth in u. Two points are too few for that, and are taken in cos θ.
  return Array.from(nodes, (u, n) =>
    count === 2
      ? { sine: Math.sqrt(1 - (1 - u) ** 2), weight: weights[n] }
      : { sine: u * Math.sqrt(2 - u * u), weight: 2 * u * weights[n] },
  );
}

/**
 * Directions in three dimensions, folded into the plane: rings about z, each with evenly spread azimuths in proportion
 * to its length. Neighbouring rings thus differ in their azimuths, which softens rays. The quadrants follow one
 * another as (+, +), (−, +), (+, −), (−, −).
 */
export function foldedDirections(perQuadrant: number): Direction[] {
  const own = rings(perQuadrant < 3 ? 1 : perQuadrant < 10 ? 2 : Math.max(3, Math.round(Math.sqrt(perQuadrant / 2))));
  const length = sum(own.map(({ sine }) => sine));
  const counts = own.map(({ sine }) => Math.max(1, Math.floor((perQuadrant * sine) / length)));
  for (let ring = own.length - 1; sum(counts) < perQuadrant; ring--) counts[ring]++;
  const quadrant = own.flatMap(({ sine, weight }, ring) =>
    Array.from({ length: counts[ring] }, (_, n) => {
      const azimuth = (Math.PI / 2) * ((n + 0.5) / counts[ring]);
      return { x: sine * Math.cos(azimuth), y: sine * Math.sin(azimuth), weight: weight / (4 * counts[ring]) };
    }),
  );
  return [0, 1, 2, 3].flatMap((n) => quadrant.map(({ x, y, weight }) => ({ x: n & 1 ? -x : x, y: n & 2 ? -y : y, weight })));
}

/** The place of a direction's mirror image in a side across x (axis 0) or across y (axis 1). */
export function mirrorOf(direction: number, axis: number, count: number): number {
  const perQuadrant = count / 4;
  return (Math.floor(direction / perQuadrant) ^ (1 << axis)) * perQuadrant + (direction % perQuadrant);
}
