import { NEIGHBOURING, reducedBasis } from '../../../numerics/integerLattice';
import {
  applied,
  combined,
  cross,
  determinant,
  inner,
  inverse,
  minus,
  norm,
  plus,
  product,
  times,
  unit,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';

export interface Face {
  /** Half of the reciprocal lattice vector that it bisects. */
  centre: Vector;
  /** In order round it. */
  corners: Vector[];
}

/** The faces of the first Brillouin zone, in Cartesian coordinates. */
export function zoneOf(reciprocal: Matrix): Face[] {
  const reduced = product(reducedBasis(reciprocal), reciprocal);
  const all = NEIGHBOURING.map((step) => times(combined(reduced, step), 0.5)).filter(
    (centre) => norm(centre) > 0,
  );
  const beyond = (point: Vector, centre: Vector) => inner(point, centre) / inner(centre, centre) - 1;
  // A plane bounds the zone only if its own centre lies inside all the others.
  const centres = all.filter((centre) =>
    all.every((other) => other === centre || beyond(centre, other) < -1e-5),
  );
  const size = norm(reduced[0]);
  const corners: Vector[] = [];
  centres.forEach((a, i) =>
    centres.slice(0, i).forEach((b, j) =>
      centres.slice(0, j).forEach((c) => {
        if (Math.abs(determinant([a, b, c].map(unit))) < 1e-4) return;
        const point = applied(
          inverse([a, b, c]),
          [a, b, c].map((centre) => inner(centre, centre)),
        );
        if (
          centres.every((centre) => beyond(point, centre) < 1e-4) &&
          corners.every((known) => norm(minus(known, point)) > 1e-4 * size)
        )
          corners.push(point);
      }),
    ),
  );
  return centres.map((centre) => {
    const own = corners.filter((corner) => Math.abs(beyond(corner, centre)) < 1e-4);
    const across = minus(own[0], centre);
    const up = cross(unit(centre), across);
    const angle = (corner: Vector) =>
      Math.atan2(inner(plus(corner, centre, -1), up), inner(plus(corner, centre, -1), across));
    return { centre, corners: own.toSorted((a, b) => angle(a) - angle(b)) };
  });
}
