import { clamp, linearSpace, smallest, sortedUnique } from '../../../numerics/arrays';
import { gradedEdges } from '../../../numerics/gradedMesh';
import { boundsOf, type Piece } from '../geometry';
import type { DeviceProblem } from '../problem';

/** The lines of the grid that a mesh is cut from, ascending from 0 to the width and the height. */
export interface Lines {
  x: number[];
  y: number[];
}

export interface Grading {
  /** All sizes are in proportion to it. At 1, eight cells span a plain square. */
  scale: number;
  /** The thinnest layer to resolve at walls, interfaces and heaters, m. */
  layer?: number;
  /** How far heat has spread from them at the earliest time that is asked for, m. */
  reach?: number;
  /** The cells are even and of this size, as far as the shapes allow. */
  even?: number;
}

const PLAIN_CELLS = 8;
/** By this share of its distance from a wall a cell is wider than the one at the wall. */
const GROWTH = 0.8;
/** More circles than this get no lines of their own, only cells that are small enough. */
const FEW_CIRCLES = 8;
/** A layer that is thinner than this share of its shape holds too little to be worth resolving. */
const THINNEST = 1 / 150;
const SHORTEST_REACH = 1e-5;

export const sourcePieces = ({ heaters, hotSpots }: DeviceProblem): Piece[] => [
  ...heaters.flatMap(({ pieces }) => pieces),
  ...hotSpots,
];

function linesAlong(problem: DeviceProblem, axis: 'x' | 'y', grading: Grading): number[] {
  const { width, height, geometry, sides } = problem;
  const { scale, layer = Infinity, reach = Infinity, even } = grading;
  const length = axis === 'x' ? width : height;
  const [low, high] = axis === 'x' ? (['left', 'right'] as const) : (['bottom', 'top'] as const);
  const pieces = [...geometry.patches.map(({ piece }) => piece), ...sourcePieces(problem)];
  const circles = pieces.filter((piece) => piece.kind === 'circle');
  const shorter = Math.min(width, height);
  const margin = 1e-9 * length;
  const isInside = (at: number) => at > margin && at < length - margin;
  const edges = pieces.flatMap((piece) => {
    if (piece.kind === 'circle') return [];
    const size = Math.min(shorter, piece.right - piece.left, piece.top - piece.bottom);
    return [piece[low], piece[high]].filter(isInside).map((at) => ({ at, size }));
  });
  const tangents = circles.flatMap((circle) => [boundsOf(circle)[low], circle[axis], boundsOf(circle)[high]]);
  const inner = sortedUnique([
    ...edges.map(({ at }) => at),
    ...(circles.length > FEW_CIRCLES ? [] : tangents),
  ])
    .filter(isInside)
    .filter((at, i, all) => at - (all[i - 1] ?? 0) > margin);
  const breaks = [0, ...inner, length];
  // At a mirror or a periodic side the solution is smooth, unless a shape ends there.
  const walls = [low, high].flatMap((side, end) => {
    const { kind } = sides[side];
    const isSeam = pieces.some(
      (piece) =>
        piece.kind === 'rectangle' &&
        piece[high] - piece[low] < length - margin &&
        Math.min(Math.abs(piece[low]), Math.abs(piece[high] - length)) < margin,
    );
    const isSmooth = kind === 'specular' || (kind === 'periodic' && !isSeam);
    return isSmooth ? [] : { at: end * length, size: shorter };
  });
  const spots = [...edges, ...walls].map(({ at, size }) => {
    const gap = smallest(breaks.map((other) => Math.abs(other - at)).filter((apart) => apart > 2 * margin));
    const finest = Math.max(Math.min(size / 16, gap / 3, layer), size * THINNEST);
    return { from: at, to: at, size: Math.min(finest, Math.max(reach, size * SHORTEST_REACH)) };
  });
  for (const circle of circles) {
    const size = circle.radius / (circles.length > FEW_CIRCLES ? 1.5 : 3);
    spots.push({ from: boundsOf(circle)[low], to: boundsOf(circle)[high], size });
  }
  const plain = (length / PLAIN_CELLS) * clamp(Math.sqrt(Math.max(width, height) / length), 1, 1.5);
  const sizeAt = (at: number) =>
    spots.reduce(
      (least, { from, to, size }) => Math.min(least, size + GROWTH * Math.max(0, from - at, at - to)),
      plain,
    );
  const cells = breaks.slice(1).flatMap((to, i) => {
    const span = to - breaks[i];
    const own = even
      ? linearSpace(0, span, Math.max(1, Math.round(span / even)))
      : gradedEdges(span, (at) => scale * Math.min(Math.max(span, length / 200), sizeAt(breaks[i] + at)));
    return [...own.slice(1, -1).map((at) => breaks[i] + at), to];
  });
  return [0, ...cells];
}

/** Lines along every straight edge, crowded towards walls, interfaces and small shapes. */
export const linesOf = (problem: DeviceProblem, grading: Grading): Lines => ({
  x: linesAlong(problem, 'x', grading),
  y: linesAlong(problem, 'y', grading),
});

export const cellsOf = ({ x, y }: Lines): [columns: number, rows: number] => [x.length - 1, y.length - 1];
