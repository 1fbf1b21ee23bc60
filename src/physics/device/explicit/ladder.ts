import type { Cost } from '../../../case/job';
import { clamp } from '../../../numerics/arrays';
import type { Pass, Plan } from '../method';
import type { DeviceProblem } from '../problem';
import type { Mesh } from './mesh';
import { AXES, depthOf, finestOf, sourcesOf } from './resolution';

/** From one automatic mesh to the next, along a side. */
export const REFINEMENT = 1.5;

const FIRST_PASS_SECONDS = 0.15;
const FEWEST_CELLS = 12;
const USUAL_CELLS = 24;
const MOST_FIRST_CELLS = 160;
const MOST_LEVELS = 16;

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
  const shapes = geometry.patches.map(({ piece }) => piece);
  const details = AXES.flatMap((axis) => [
    finestOf(problem, shapes, axis) / 3,
    finestOf(problem, sourcesOf(problem), axis) / 4,
    depthOf(problem, axis) / 4,
  ]);
  const wanted = Math.max(width, height) / Math.min(...details);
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
