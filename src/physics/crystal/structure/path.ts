import { InputError, quoted, suggestion } from '../../../case/inputError';
import { sum } from '../../../numerics/arrays';
import {
  applied,
  combined,
  minus,
  norm,
  plus,
  times,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import { reciprocalOf } from './cell';
import { fractionOf } from './fraction';

export interface PathPoint {
  label: string;
  /** In the primitive cell's reciprocal coordinates. */
  q: Vector;
  /** The path jumps to it. */
  jump: boolean;
}

/** What a typed point is read against. */
export interface Compass {
  /** Of the primitive cell, Å. */
  vectors: Matrix;
  /** The a of 2π/a, Å. */
  scale: number;
  points: Record<string, Vector>;
}

const TOKEN = /\||([\p{L}][\p{L}\d_']*)?(?:\(([^)]*)\)|\[([^\]]*)\])|[\p{L}][\p{L}\d_']*|[^\s,–→-]/gu;
const MOST_POINTS = 60;

/** Reads `Γ X | L Q(0.1, 0.2, 0) [1, 1/2, 0]`: names, jumps, reciprocal coordinates in round brackets, and multiples of 2π/a in square ones. */
export function readPoints(text: string, { vectors, scale, points }: Compass, field: string): PathPoint[] {
  const found: PathPoint[] = [];
  let jump = false;
  for (const [token, name, reduced, cartesian] of text.matchAll(TOKEN)) {
    const given: string | undefined = reduced ?? cartesian;
    if (token === '|') jump = true;
    else {
      const numbers = given
        ?.trim()
        .split(/\s*[,;]\s*|\s+/)
        .map(fractionOf);
      if (numbers && !(numbers.length === 3 && numbers.every((part) => Math.abs(part) <= 20)))
        throw new InputError(
          field,
          `${quoted(token)} must hold three numbers from −20 to 20, such as (1/2, 0, 0.25)`,
        );
      const label = numbers
        ? (name ?? token.replaceAll(' ', ''))
        : /^g(amma)?$/i.test(token)
          ? 'Γ'
          : token.toUpperCase();
      if (!numbers && !Object.hasOwn(points, label))
        throw new InputError(
          field,
          `${quoted(token)} is no point of this zone; ${suggestion(label, Object.keys(points))}`,
        );
      const q = !numbers
        ? points[label]
        : reduced === undefined
          ? applied(vectors, times(numbers, 1 / scale))
          : numbers;
      found.push({ label, q, jump });
      jump = false;
    }
  }
  if (found.length === 0 || found.length > MOST_POINTS)
    throw new InputError(field, `must hold from 1 to ${MOST_POINTS} points`);
  return found;
}

export interface Station {
  q: Vector;
  /** Along its leg, Cartesian: the side from which Γ is reached. */
  direction: Vector;
  /** From the start of the path, as a share of it. */
  distance: number;
}

export interface Path {
  /** Each leg has both of its ends. */
  stations: Station[];
  corners: (PathPoint & { distance: number })[];
}

/** @param count about how many stations there are in all */
export function pathThrough(points: readonly PathPoint[], vectors: Matrix, count: number): Path {
  const reciprocal = reciprocalOf({ vectors });
  const legs = points.slice(1).map((to, i) => {
    const direction = combined(reciprocal, minus(to.q, points[i].q));
    return { from: points[i], to, direction, length: to.jump ? 0 : norm(direction) };
  });
  const total = sum(legs.map(({ length }) => length));
  if (!(total > 0)) throw new InputError('path', 'needs two points that differ');
  const path: Path = { stations: [], corners: [{ ...points[0], distance: 0 }] };
  let distance = 0;
  for (const { from, to, direction, length } of legs) {
    const steps = Math.max(2, Math.round((count * length) / total));
    for (let n = 0; length > 0 && n <= steps; n++)
      path.stations.push({
        q: plus(from.q, minus(to.q, from.q), n / steps),
        direction,
        distance: distance + (length * n) / steps / total,
      });
    path.corners.push({ ...to, distance: (distance += length / total) });
  }
  return path;
}
