import { InputError } from '../../../case/inputError';
import { clamp } from '../../../numerics/arrays';
import { numberOption, type ModelEntry } from '../../modelEntry';
import { boundsOf } from '../geometry';
import type { Method, PlanContext } from '../method';
import { USUAL_SWEEPS } from '../models/membrane';
import { MembranePass, type Resolution, type Scheme } from './pass';
import { PathGrid } from './pathGrid';
import { settingOf, type Setting } from './setting';

/** From one pass to the next, the cells along a side grow by this factor. The error falls as its square. */
const GROWTH = 1.5;
const GAIN = GROWTH ** 2;
/** On a finer grid the preconditioner would take too long to factor. */
const MOST_CELLS = 160;
/** Between neighbouring paths. With more, interpolation fails. */
const WIDEST_RATIO = 4;

/** The first grid has two cells across the typical pore, within limits. */
function firstCells({ problem, size }: Setting): number {
  const extents = problem.geometry.patches
    .map(({ piece }) => boundsOf(piece))
    .map(({ left, right, bottom, top }) => Math.max(right - left, top - bottom))
    .toSorted((a, b) => a - b);
  return clamp((2 * size) / (extents[extents.length >> 1] ?? size), 16, 40);
}

/**
 * Long flights cast sharp shadows, whose error falls only as the angle between directions, so those need more.
 * @param fineness cells, as a multiple of the first pass's
 */
function directionsOf({ longPath, size, torus }: Setting, fineness: number): number {
  const shadows = torus.hasWalls ? clamp(longPath / size, 0, 1) : 0;
  return Math.max(24, 32 * fineness + 40 * shadows * fineness ** 2);
}

function resolutionOf(
  { problem, size, longPath, torus }: Setting,
  cells: number,
  directions: number,
  given?: { paths: number; path: PlanContext['path'] },
): Resolution {
  // Shorter paths than this only diffuse, in a cell of the grid and between the walls alike.
  const passage = (2 * problem.width * problem.height) / torus.wallLength;
  const shortest = Math.min(size, passage) / Math.max(24 * cells, 400);
  const longest = Math.max(200 * size, 8 * longPath);
  const countFor = (ratio: number) => Math.ceil(Math.log(longest / shortest) / Math.log(ratio)) + 1;
  if (given && given.paths < countFor(WIDEST_RATIO))
    throw new InputError(
      [...given.path, 'paths'],
      `must be at least ${countFor(WIDEST_RATIO)} to span this case’s free paths`,
    );
  const count = given?.paths ?? countFor(2 + 12 / Math.max(cells, 16));
  return {
    cells: Math.round(cells),
    directions: Math.round(directions),
    paths: new PathGrid(shortest, longest, count, torus.hasWalls),
  };
}

const membraneMethod = (schemeOf: (entry: ModelEntry) => Scheme): Method => ({
  accepts: ['steady', 'pores', 'thickness', 'periodic', 'diffuse', 'specular'],
  plan(problem, entry, context) {
    if (entry.cells && entry.cells > MOST_CELLS)
      throw new InputError([...context.path, 'cells'], `must be at most ${MOST_CELLS} for a membrane`);
    const setting = settingOf(problem, entry, context);
    const scheme = schemeOf(entry);
    const first = firstCells(setting);
    const directionsFor = (cells: number) => directionsOf(setting, cells / first);
    const automatic = (cells: number) =>
      new MembranePass(setting, resolutionOf(setting, cells, directionsFor(cells)), scheme);
    const [paths, angles] = [
      scheme.resolved ? undefined : numberOption(entry, 'paths'),
      numberOption(entry, 'angles'),
    ];
    if (!(entry.cells ?? paths ?? angles))
      return {
        gain: GAIN,
        pass: (level) =>
          first * GROWTH ** level > MOST_CELLS ? undefined : automatic(first * GROWTH ** level),
      };
    // The pass before the user's own chooses its own paths and directions, so that their error shows too.
    const cells = entry.cells ?? first * GROWTH ** 2;
    const own = resolutionOf(
      setting,
      cells,
      angles ? angles / 2 : directionsFor(cells),
      paths ? { paths, path: context.path } : undefined,
    );
    const passes = [
      automatic(cells < 4 ? 2 * cells : cells / GROWTH),
      new MembranePass(setting, own, scheme),
    ];
    return { gain: GAIN, fixed: true, pass: (level) => passes.at(level) };
  },
});

export const MEMBRANE_METHODS: Record<string, Method> = {
  interpolated: membraneMethod(() => ({ resolved: false })),
  'mode-resolved': membraneMethod(() => ({ resolved: true })),
  'source-iteration': membraneMethod((entry) => ({
    resolved: false,
    mostSweeps: numberOption(entry, 'mostSweeps') ?? USUAL_SWEEPS,
  })),
};
