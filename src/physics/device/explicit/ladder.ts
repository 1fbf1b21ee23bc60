import type { Cost } from '../../../case/job';
import { clamp } from '../../../numerics/arrays';
import type { Pass, Plan } from '../method';
import type { DeviceProblem } from '../problem';
import { finestOf, staircaseError, type Mesh } from './mesh';

/** From one automatic mesh to the next, along a side. */
export const REFINEMENT = 1.5;

const FIRST_PASS_SECONDS = 0.15;
const FEWEST_CELLS = 12;
const USUAL_CELLS = 24;
const MOST_FIRST_CELLS = 160;
const MOST_LEVELS = 16;

/** How far heat gets in the run, by flight or by diffusion, in the material where that is furthest. */
function reachOf({ media, duration, steady }: DeviceProblem): number {
  const reaches = media.map((medium) => {
    const flight = medium.need('groupVelocity') * duration;
    return Math.min(flight, 2 * Math.sqrt(flight * medium.need('meanFreePath')));
  });
  return steady ? Infinity : Math.max(...reaches);
}

/** The smallest heater or hot spot, and how deep the heat of a side gets. */
function detailsOf(problem: DeviceProblem): { source: number; depth: number } {
  const { heaters, hotSpots, sides, initialRise } = problem;
  const driven = Object.values(sides).some(
    (side) => side.kind === 'flux' || (side.kind === 'black' && (side.rise !== 0 || initialRise)),
  );
  return {
    source: finestOf(problem, [...hotSpots, ...heaters.flatMap(({ pieces }) => pieces)]),
    depth: driven ? reachOf(problem) : Infinity,
  };
}

/** What two meshes may both miss, so that their difference does not show it. */
export function unseenError(problem: DeviceProblem, { columns, rows }: Mesh): number {
  const cell = Math.max(problem.width / columns, problem.height / rows);
  const { source, depth } = detailsOf(problem);
  return Math.max(
    staircaseError(problem, 'x', columns),
    staircaseError(problem, 'y', rows),
    0.1 * Math.min(1, (cell / source) ** 2),
    Math.min(1, 0.2 * (cell / depth) ** 2),
  );
}

export interface Rungs<Grid extends Mesh> {
  /** A grid with at least so many cells along the longer side. */
  near(cells: number, level: number): Grid;
  cost(grid: Grid): Cost;
  pass(grid: Grid): Pass;
  gain: number;
}

/** Starts from a mesh that holds the smallest shape, if that is quick, and refines it. */
export function automaticPlan<Grid extends Mesh>(problem: DeviceProblem, rungs: Rungs<Grid>): Plan {
  const { width, height, geometry } = problem;
  const { source, depth } = detailsOf(problem);
  const shape = finestOf(problem, geometry.patches.map(({ piece }) => piece));
  const wanted = Math.max(width, height) / Math.min(shape / 3, source / 4, depth / 4);
  let cells = Math.round(clamp(wanted, USUAL_CELLS, MOST_FIRST_CELLS));
  while (cells > FEWEST_CELLS && rungs.cost(rungs.near(cells, 0)).seconds > FIRST_PASS_SECONDS)
    cells = Math.max(FEWEST_CELLS, Math.floor(cells / 1.2));
  const grids = [rungs.near(cells, 0)];
  return {
    gain: rungs.gain,
    pass(level) {
      if (level >= MOST_LEVELS) return undefined;
      while (grids.length <= level) {
        const { columns, rows } = grids[grids.length - 1];
        grids.push(rungs.near(Math.ceil(REFINEMENT * (width >= height ? columns : rows)), grids.length));
      }
      return rungs.pass(grids[level]);
    },
  };
}
