import { smallest, sum } from '../../../numerics/arrays';

/** The part of a unit vector that lies in the plane. Its weight counts its mirror image in the plane too. */
export interface Direction {
  x: number;
  y: number;
  weight: number;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const PHASES = 32;

/** The sets have an even number of directions in a quadrant. */
export const offeredPerQuadrant = (wanted: number): number => 2 * Math.max(1, Math.round(wanted / 2));

type Vector = [x: number, y: number];

/**
 * Evenly spread in cos θ and in azimuth, and paired by the golden ratio from a phase; then mirrored in the diagonal, and
 * scaled to ⟨x²⟩ = 1/3, which gives the exact bulk conductivity.
 */
function goldenQuadrant(count: number, phase: number): Vector[] {
  const levels = count / 2;
  const turn = (level: number) => (phase + level * GOLDEN) % 1;
  const octant = Array.from({ length: levels }, (_, level) => level)
    .toSorted((a, b) => turn(a) - turn(b))
    .map((level, n): Vector => {
      const [sine, azimuth] = [
        Math.sqrt(1 - ((level + 0.5) / levels) ** 2),
        ((Math.PI / 4) * (n + 0.5)) / levels,
      ];
      return [sine * Math.cos(azimuth), sine * Math.sin(azimuth)];
    });
  const scale = Math.sqrt(count / (3 * sum(octant.map(([x, y]) => x * x + y * y))));
  return octant.flatMap(([x, y]): Vector[] => [
    [scale * x, scale * y],
    [scale * y, scale * x],
  ]);
}

/** How far the means of |x|, |x|³, x⁴ and |x·y| are from those of a sphere. The first sets the ballistic flux. */
function momentError(quadrant: readonly Vector[]): number {
  const miss = (of: (x: number, y: number) => number, exact: number) =>
    Math.abs(sum(quadrant.map(([x, y]) => of(x, y))) / quadrant.length - exact);
  return (
    2 * miss((x) => x, 1 / 2) +
    miss((x) => x ** 3, 1 / 4) +
    miss((x) => x ** 4, 1 / 5) +
    miss((x, y) => x * y, 2 / (3 * Math.PI))
  );
}

/**
 * Directions in three dimensions, folded into the plane, with equal weights and the symmetry of a square. No two of an
 * octant share an azimuth or a speed in the plane, so rays and fronts fall apart, where a product rule stacks them.
 * The quadrants follow one another as (+, +), (−, +), (+, −), (−, −).
 */
export function foldedDirections(perQuadrant: number): Direction[] {
  const candidates = Array.from({ length: PHASES }, (_, n) => goldenQuadrant(perQuadrant, n / PHASES));
  const errors = candidates.map(momentError);
  const quadrant = candidates[errors.indexOf(smallest(errors))];
  return [0, 1, 2, 3].flatMap((n) =>
    quadrant.map(([x, y]) => ({ x: n & 1 ? -x : x, y: n & 2 ? -y : y, weight: 0.25 / perQuadrant })),
  );
}

/** The place of a direction's mirror image in a side across x (axis 0) or across y (axis 1). */
export function mirrorOf(direction: number, axis: number, count: number): number {
  const perQuadrant = count / 4;
  return (Math.floor(direction / perQuadrant) ^ (1 << axis)) * perQuadrant + (direction % perQuadrant);
}
