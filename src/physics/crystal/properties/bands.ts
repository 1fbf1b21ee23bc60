import { NEIGHBOURING } from '../../../numerics/integerLattice';
import { combined, inner, minus, norm, plus, rounded, times, type Vector } from '../../../numerics/vectors';
import type { Crystal } from '../crystal';
import type { Dynamics } from '../dynamics';
import type { Bands, PointResult } from '../run';
import type { Path, PathPoint } from '../structure/path';
import { TERAHERTZ } from '../units';
import { gruneisenOf, isCentre, velocitiesOf } from './slopes';
import { unfolded, type Defective } from './unfolding';

export const inHertz = (frequencies: Float64Array): number[] =>
  Array.from(frequencies, (value) => value * TERAHERTZ);

/** At Γ itself the slopes of sound are undefined, so they are read this share of a step inside the leg. */
const INSIDE = 0.2;

/** @param volumes the crystal in a smaller and a larger cell, for Grüneisen parameters */
export function* bandsAlong(
  dynamics: Dynamics,
  { stations, corners }: Path,
  withSpeeds: boolean,
  volumes?: readonly Dynamics[],
): Generator<void, Bands, void> {
  const byBand = () => Array.from({ length: dynamics.size }, (): number[] => []);
  const [frequencies, speeds, gruneisen] = [byBand(), byBand(), byBand()];
  const sloped = withSpeeds || volumes !== undefined;
  for (const [n, { q, direction }] of stations.entries()) {
    const modes = dynamics.modesAt(q, direction, sloped);
    modes.frequencies.forEach((frequency, band) => frequencies[band].push(frequency * TERAHERTZ));
    if (sloped) {
      const next = stations[stations[n + 1]?.direction === direction ? n + 1 : n - 1];
      const near = isCentre(q) ? plus(q, minus(next.q, q), INSIDE) : q;
      const own = near === q ? modes : dynamics.modesAt(near);
      if (withSpeeds)
        velocitiesOf(dynamics, near, own, direction).forEach((velocity, band) =>
          speeds[band].push(norm(velocity)),
        );
      if (volumes)
        gruneisenOf(dynamics, volumes, near, own).forEach((value, band) => gruneisen[band].push(value));
    }
    if (dynamics.size > 12 || n % 20 === 0) yield;
  }
  return {
    distances: stations.map(({ distance }) => distance),
    corners,
    q: stations.map(({ q }) => q),
    frequencies,
    ...(withSpeeds && { speeds }),
    ...(volumes && { gruneisen }),
  };
}

/** The shares of a path at which it meets a wave vector, or one that symmetry makes equal to it. */
export function placesOnPath({ operations }: Crystal, corners: Path['corners'], k: Vector): number[] {
  const star = operations.flatMap(({ rotation }) =>
    [1, -1].map((sign) => times(combined(rotation, k), sign)),
  );
  const places = corners.slice(1).flatMap((to, i) => {
    const from = corners[i];
    const leg = minus(to.q, from.q);
    if (to.distance === from.distance) return [];
    return star.flatMap((image) =>
      NEIGHBOURING.flatMap((step) => {
        const offset = minus(plus(plus(image, rounded(minus(plus(from.q, leg, 0.5), image))), step), from.q);
        const share = inner(offset, leg) / inner(leg, leg);
        const isOn = share > -1e-6 && share < 1 + 1e-6 && norm(plus(offset, leg, -share)) < 1e-6;
        return isOn ? Number((from.distance + share * (to.distance - from.distance)).toFixed(6)) : [];
      }),
    );
  });
  return [...new Set(places)];
}

function unfoldedAt(defect: Defective, q: Vector): PointResult['unfolded'] {
  const levels = unfolded(defect, q)
    .map(({ frequency, weight }) => ({ frequency: frequency * TERAHERTZ, weight }))
    .toSorted((a, b) => b.weight - a.weight);
  const [total, first, second] = [0, 1, 2].map((power) =>
    levels.reduce((sofar, { frequency, weight }) => sofar + weight * frequency ** power, 0),
  );
  return {
    total,
    mean: first / total,
    meanSquare: second / total,
    levels: levels.filter(({ weight }) => weight > 1e-9),
  };
}

export function resultAt(
  dynamics: Dynamics,
  { label, q }: PathPoint,
  volumes?: readonly Dynamics[],
  defect?: Defective,
): PointResult {
  const modes = dynamics.modesAt(q);
  return {
    label,
    q,
    frequencies: inHertz(modes.frequencies),
    velocities: velocitiesOf(dynamics, q, modes),
    gruneisen: volumes && [...gruneisenOf(dynamics, volumes, q, modes)],
    unfolded: defect && unfoldedAt(defect, q),
  };
}
