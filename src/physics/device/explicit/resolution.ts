import { largest, smallest } from '../../../numerics/arrays';
import { boundsOf, PORE, type Piece } from '../geometry';
import type { DeviceProblem } from '../problem';
import type { Mesh } from './mesh';

/* How well equal cells hold a problem's details. */

export const AXES = ['x', 'y'] as const;
type Axis = (typeof AXES)[number];

const lengthOf = ({ width, height }: DeviceProblem, axis: Axis): number => (axis === 'x' ? width : height);

/** A piece's extent along each axis within the cell, as shares of the cell's. */
function extentsOf({ width, height }: DeviceProblem, piece: Piece): Record<Axis, [from: number, to: number]> {
  const { left, right, bottom, top } = boundsOf(piece);
  return {
    x: [Math.max(0, left / width), Math.min(1, right / width)],
    y: [Math.max(0, bottom / height), Math.min(1, top / height)],
  };
}

/**
 * How badly so many cells along an axis hold the pores and regions, on the scale of a tolerance: by how much their sizes
 * are rounded, as a share of the whole. One that may slip between two centres counts in full.
 */
export function staircaseError(problem: DeviceProblem, axis: Axis, count: number): number {
  const errors = problem.geometry.patches.map(({ piece, medium }) => {
    const { [axis]: along, [axis === 'x' ? 'y' : 'x']: across } = extentsOf(problem, piece);
    const [size, reach] = [along[1] - along[0], across[1] - across[0]];
    const [from, to] = along.map((share) => Math.round(share * count) / count);
    if (from === to) return reach;
    // A staircase is rough by about a cell, however it falls.
    if (piece.kind === 'circle') return reach / count;
    const moved = Math.abs(from - along[0]) + Math.abs(to - along[1]);
    // A thin layer of another material resists in proportion to its thickness.
    return reach * (medium === PORE ? moved : Math.max(moved, Math.abs(to - from - size) / size));
  });
  return largest([0, ...errors]);
}

/** The reach of the longest pore whose gap to the next, or to a wall, holds no cell's centre and so is closed. */
function closedGapError(problem: DeviceProblem, axis: Axis, count: number): number {
  const { geometry, width, height, sides } = problem;
  const wraps = sides[axis === 'x' ? 'left' : 'bottom'].kind === 'periodic';
  const errors = geometry.patches.flatMap(({ piece, medium }) => {
    const { [axis]: along, [axis === 'x' ? 'y' : 'x']: across } = extentsOf(problem, piece);
    const middle = (across[0] + across[1]) / 2;
    const isBlocked = (place: number) => {
      const at = place - Math.floor(place);
      const [x, y] = axis === 'x' ? [at, middle] : [middle, at];
      return (at !== place && !wraps) || geometry.mediumAt(x * width, y * height) === PORE;
    };
    // A centre that lies on the edge itself belongs to the pore, so the next one counts.
    const closes = (edge: number, outward: number) =>
      !isBlocked(edge + 1e-6 * outward) &&
      isBlocked((Math.round((edge + 1e-6 * outward) * count) + outward / 2) / count);
    return medium === PORE && (closes(along[0], -1) || closes(along[1], 1)) ? [across[1] - across[0]] : [];
  });
  return largest([0, ...errors]);
}

/** The least extent along an axis of the pieces that end within the cell, m. */
export const finestOf = (problem: DeviceProblem, pieces: readonly Piece[], axis: Axis): number =>
  smallest(
    pieces.map((piece) => {
      const [from, to] = extentsOf(problem, piece)[axis];
      return to - from < 1 ? (to - from) * lengthOf(problem, axis) : Infinity;
    }),
  );

export const sourcesOf = ({ hotSpots, heaters }: DeviceProblem): Piece[] => [
  ...hotSpots,
  ...heaters.flatMap(({ pieces }) => pieces),
];

/** How deep the heat of the sides across an axis gets in the run, by flight or by diffusion, m. */
export function depthOf({ media, duration, steady, sides, initialRise }: DeviceProblem, axis: Axis): number {
  const driven = (axis === 'x' ? [sides.left, sides.right] : [sides.bottom, sides.top]).some(
    (side) => side.kind === 'flux' || (side.kind === 'black' && (side.rise !== 0 || initialRise)),
  );
  const depths = media.map((medium) => {
    const flight = medium.need('groupVelocity') * duration;
    return Math.min(flight, 2 * Math.sqrt(flight * medium.need('meanFreePath')));
  });
  return driven && !steady ? largest(depths) : Infinity;
}

/** What two meshes may both miss, so that their difference does not show it. */
export const unseenError = (problem: DeviceProblem, mesh: Mesh): number =>
  largest(
    AXES.flatMap((axis) => {
      const count = axis === 'x' ? mesh.columns : mesh.rows;
      const cell = lengthOf(problem, axis) / count;
      return [
        staircaseError(problem, axis, count),
        closedGapError(problem, axis, count),
        0.1 * Math.min(1, (cell / finestOf(problem, sourcesOf(problem), axis)) ** 2),
        Math.min(1, 0.2 * (cell / depthOf(problem, axis)) ** 2),
      ];
    }),
  );

/** The count, from `least` to a quarter more, with the smallest error. Others must clearly beat the first. */
export function bestCount(least: number, errorOf: (count: number) => number): number {
  const counts = Array.from({ length: Math.min(40, Math.floor(least / 4)) + 1 }, (_, more) => least + more);
  const scores = counts.map((count) => errorOf(count) + (0.01 * (count - least)) / least);
  return counts[scores.indexOf(smallest(scores))];
}
