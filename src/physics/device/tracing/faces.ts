import { InputError } from '../../../case/inputError';
import { clamp, sortedUnique } from '../../../numerics/arrays';
import { boundsOf, holds, PORE, type Piece } from '../geometry';
import type { DeviceProblem } from '../problem';
import { OPPOSITE, SIDES, type Side } from '../sides';

/** A straight or round stretch of a boundary, as seen from one of its two sides. */
export interface Face {
  /** `x`: it lies on the line x = `x`; `y` likewise. An arc has its centre there. */
  shape: 'x' | 'y' | 'arc';
  x: number;
  y: number;
  radius: number;
  /** Its ends, ascending: along the line, or as angles. */
  from: number;
  to: number;
  /** Its normal, which points into `medium`: +1 along the axis, or away from the centre. */
  facing: number;
  medium: number;
  /** What lies behind it. Behind a periodic side, that is what lies at its partner; behind any other, PORE. */
  beyond: number;
  side: Side | undefined;
}

export type Layout = Pick<DeviceProblem, 'geometry' | 'sides'>;
export interface Place {
  x: number;
  y: number;
}

type Curve = Pick<Face, 'shape' | 'x' | 'y' | 'radius' | 'from' | 'to' | 'facing'>;

const TURN = 2 * Math.PI;
const MOST_PIECES = 3000;
/** Where a stretch is probed. The middle would often be a point of contact. */
const OFF_CENTRE = 0.382;

/** Lengths below this are rounding. */
export const graceOf = ({ width, height }: Layout['geometry']): number =>
  Math.max(1e-9 * Math.min(width, height), 1e-14 * Math.max(width, height));

export const lengthOf = ({ shape, radius, from, to }: Curve): number =>
  (to - from) * (shape === 'arc' ? radius : 1);

/** Moves `place` to a share of the way along a face, and `lift` off it along its normal. */
export function placeOn(face: Curve, share: number, place: Place, lift = 0): Place {
  const along = face.from + share * (face.to - face.from);
  const off = lift * face.facing;
  if (face.shape === 'arc') {
    place.x = face.x + (face.radius + off) * Math.cos(along);
    place.y = face.y + (face.radius + off) * Math.sin(along);
  } else {
    place.x = face.shape === 'x' ? face.x + off : along;
    place.y = face.shape === 'y' ? face.y + off : along;
  }
  return place;
}

/** The share of the way along a face at which a point on it lies. */
export function shareAlong(face: Face, x: number, y: number): number {
  const middle = (face.from + face.to) / 2;
  let offset =
    (face.shape === 'arc' ? Math.atan2(y - face.y, x - face.x) : face.shape === 'x' ? y : x) - middle;
  if (face.shape === 'arc') offset -= TURN * Math.round(offset / TURN);
  return clamp(0.5 + offset / (face.to - face.from), 0, 1);
}

const straight = (shape: 'x' | 'y', at: number, from: number, to: number, facing: number): Curve => ({
  shape,
  x: at,
  y: at,
  radius: 0,
  from,
  to,
  facing,
});

/** Facing inwards. Those of a rectangle are in the order of SIDES. */
const curvesOf = (piece: Piece): Curve[] =>
  piece.kind === 'circle'
    ? [{ shape: 'arc', x: piece.x, y: piece.y, radius: piece.radius, from: 0, to: TURN, facing: -1 }]
    : [
        straight('x', piece.left, piece.bottom, piece.top, 1),
        straight('x', piece.right, piece.bottom, piece.top, -1),
        straight('y', piece.bottom, piece.left, piece.right, 1),
        straight('y', piece.top, piece.left, piece.right, -1),
      ];

/** Where another curve, or its continuation, crosses this one. NaN where it does not. */
function crossings(curve: Curve, other: Curve): number[] {
  if (curve.shape !== 'arc') {
    if (other.shape !== 'arc') return other.shape === curve.shape ? [] : [other.x];
    const [across, along] = curve.shape === 'x' ? [other.x, other.y] : [other.y, other.x];
    const half = Math.sqrt(other.radius ** 2 - (curve.x - across) ** 2);
    return [along - half, along + half];
  }
  const [dx, dy] = [other.x - curve.x, other.y - curve.y];
  const apart = Math.hypot(dx, dy);
  const [towards, reach] =
    other.shape === 'arc'
      ? [Math.atan2(dy, dx), (apart ** 2 + curve.radius ** 2 - other.radius ** 2) / (2 * apart)]
      : other.shape === 'x'
        ? [0, dx]
        : [Math.PI / 2, dy];
  const half = Math.acos(reach / curve.radius);
  return [towards - half, towards + half].map((angle) => (angle + 2 * TURN) % TURN);
}

function cut(curve: Curve, places: number[], grace: number): Curve[] {
  const ends = sortedUnique([
    curve.from,
    curve.to,
    ...places.filter((at) => at > curve.from && at < curve.to),
  ]);
  return ends
    .slice(1)
    .map((to, i) => ({ ...curve, from: ends[i], to }))
    .filter((part) => lengthOf(part) > grace);
}

const probe = (curve: Curve, lift: number): Place => placeOn(curve, OFF_CENTRE, { x: 0, y: 0 }, lift);

/** Written out in full, so that all faces have one hidden class in the tracer's inner loop. */
const faceOf = (
  { shape, x, y, radius, from, to }: Curve,
  facing: number,
  medium: number,
  beyond: number,
  side?: Side,
): Face => ({
  shape,
  x,
  y,
  radius,
  from,
  to,
  facing,
  medium,
  beyond,
  side,
});

/** Joins neighbours along one curve that part the same two media. */
function joined(faces: readonly Face[]): Face[] {
  const whole: Face[] = [];
  for (const face of faces) {
    const last = whole.at(-1);
    if (last?.to === face.from && last.medium === face.medium && last.beyond === face.beyond)
      last.to = face.to;
    else whole.push(face);
  }
  return whole;
}

/** Every boundary between unlike media, once from each side, and then the cell's sides, each in ascending order. Pores have faces too. */
export function facesOf({ geometry, sides }: Layout): Face[] {
  const { width, height, patches } = geometry;
  if (patches.length > MOST_PIECES)
    throw new InputError(
      'shapes',
      `make ${patches.length} rectangles and circles, and flights are traced among at most ${MOST_PIECES}`,
    );
  const grace = graceOf(geometry);
  const frame = curvesOf({ kind: 'rectangle', left: 0, right: width, bottom: 0, top: height });
  const parts = patches.map(({ piece, medium }, rank) => ({
    piece,
    medium,
    rank,
    curves: curvesOf(piece),
    box: boundsOf(piece),
  }));
  const inCell = ({ x, y }: Place) => x > 0 && x < width && y > 0 && y < height;

  const inner = parts.flatMap(({ medium, rank, curves, box }) => {
    const near = parts.filter(
      ({ box: other }) =>
        Math.min(
          box.right - other.left,
          other.right - box.left,
          box.top - other.bottom,
          other.top - box.bottom,
        ) >
        -2 * grace,
    );
    const cutters = [...frame, ...near.flatMap((other) => (other.rank === rank ? [] : other.curves))];
    const topAt = ({ x, y }: Place) => near.findLast(({ piece }) => holds(piece, x, y));
    return curves.flatMap((curve) =>
      joined(
        cut(
          curve,
          cutters.flatMap((other) => crossings(curve, other)),
          grace,
        ).flatMap((part) => {
          const [inside, outside] = [probe(part, grace), probe(part, -grace)];
          const { rank: outerRank = -1, medium: beyond = 0 } = topAt(outside) ?? {};
          // Of two pieces that share a boundary, the upper one owns it.
          const owned = inCell(inside) && inCell(outside) && topAt(inside)?.rank === rank && outerRank < rank;
          return owned && beyond !== medium ? faceOf(part, part.facing, medium, beyond) : [];
        }),
      ),
    );
  });

  const outer = SIDES.flatMap((side, i) => {
    const partner = frame[SIDES.indexOf(OPPOSITE[side])];
    const places = [frame[i], partner].flatMap((curve) =>
      parts.flatMap(({ curves }) => curves.flatMap((other) => crossings(curve, other))),
    );
    const mediumBy = (curve: Curve) => {
      const { x, y } = probe(curve, grace);
      return geometry.mediumAt(x, y);
    };
    return joined(
      cut(frame[i], places, grace).map((part) => {
        const beyond =
          sides[side].kind === 'periodic' ? mediumBy({ ...partner, from: part.from, to: part.to }) : PORE;
        return faceOf(part, part.facing, mediumBy(part), beyond, side);
      }),
    );
  });
  return [...inner, ...inner.map((face) => faceOf(face, -face.facing, face.beyond, face.medium)), ...outer];
}
