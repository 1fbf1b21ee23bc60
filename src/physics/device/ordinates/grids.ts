import type { Cost } from '../../../case/job';
import { clamp, largest, smallest, sum } from '../../../numerics/arrays';
import { dissectionSize } from '../../../numerics/dissection';
import { numberOption, type ModelEntry } from '../../modelEntry';
import { medianFreePath } from '../../phonons/ofMedium';
import { grayEquivalent } from '../../phonons/spectrum';
import { boundsOf } from '../geometry';
import { FIXED_PASSES, fixedBy, REFINE } from '../mesh/ladder';
import { cellsOf, linesOf, sourcePieces, type Lines } from '../mesh/lines';
import { shortestWait, stepsIn, stretchesOf, type Stretch } from '../mesh/march';
import type { DeviceProblem } from '../problem';
import type { Phonons, PhononsOf } from './carriers';
import { MOST_GROUPS } from './diffusionCorrection';
import { countsFor, totalOf, type DirectionCounts } from './directions';
import { cycleLength } from './iteration';
import type { Scheme } from './schemes';

/** One rung of the ladder. */
export interface Grid {
  phonons: Phonons;
  directions: DirectionCounts;
  crossed: boolean;
  lines: Lines;
  /** Empty if the case is steady. */
  stretches: Stretch[];
}

export const fixesGrid = ({ steady }: DeviceProblem, entry: ModelEntry): boolean =>
  ['cells', 'directions', 'frequencies', ...(steady ? [] : ['steps'])].some(
    (name) => entry[name] !== undefined,
  );

/** Of each medium: its gray equivalent, with the free path between collisions of both kinds. */
const grayMedia = ({ media }: Phonons) =>
  media.map(({ bands, normal }) => {
    const gray = grayEquivalent(bands);
    return { ...gray, path: 1 / (1 / gray.meanFreePath + normal) };
  });

/** The longer side of the cell, in the shortest of the media's free paths. */
export const pathsAcross = ({ width, height }: DeviceProblem, phonons: Phonons): number =>
  Math.max(width, height) / smallest(grayMedia(phonons).map(({ path }) => path));

/** Few directions show as rays, unless scattering blurs them on the scale of the smallest shape. */
function firstAzimuths(problem: DeviceProblem, phonons: Phonons): number {
  const pieces = [...problem.geometry.patches.map(({ piece }) => piece), ...sourcePieces(problem)];
  const sizes = pieces.map(boundsOf).flatMap(({ left, right, bottom, top }) => [right - left, top - bottom]);
  const size = smallest([problem.width, problem.height, ...sizes]);
  const paths = phonons.media.map(({ bands, normal }) => 1 / (1 / medianFreePath(bands) + normal));
  const isCostly = !problem.steady || (phonons.media.length > 1 && phonons.media[0].bands.length > 1);
  return clamp(6 + 2.5 * Math.log10(largest(paths) / size), 2, 8) * (isCostly ? 0.6 : 1);
}

export function gridAt(
  problem: DeviceProblem,
  entry: ModelEntry,
  phononsOf: PhononsOf,
  pass: number,
  times: readonly number[],
): Grid {
  const fixed = fixesGrid(problem, entry);
  const finer = fixed ? 2 ** pass : REFINE ** pass;
  const given = (name: string, dimensions: number) => {
    const value = numberOption(entry, name);
    return value && value / 2 ** (dimensions * (FIXED_PASSES - 1 - pass));
  };
  const phonons = phononsOf(problem, {
    detail: 1 + pass,
    frequencies: given('frequencies', 1),
    separate: entry.scattering === 'separate',
  });
  const grays = grayMedia(phonons);
  const directions = given('directions', 1);
  const azimuths = firstAzimuths(problem, phonons) * finer;
  // An odd number has one on the diagonal, which may run for ever between pores.
  const perQuadrant = azimuths < 3.5 ? Math.ceil(azimuths) : 2 * Math.round(azimuths / 2);
  const { even, steps } = fixedBy(problem, entry, pass);
  const crossed = phonons.media.some(({ bands, normal }) => normal * bands[0].meanFreePath > 3);
  const wait = problem.steady ? Infinity : shortestWait(problem, times);
  const layer = smallest(grays.map(({ path }) => path / 2));
  const reach = smallest(
    grays.map(({ groupVelocity, meanFreePath }) => {
      const flight = groupVelocity * wait;
      return Math.min(flight, Math.sqrt(flight * meanFreePath));
    }),
  );
  // Until the flux has decayed, heat moves as waves, which need even steps.
  const lifetimes = problem.duration * smallest(grays.map((own) => own.groupVelocity / own.meanFreePath));
  const pace = { perFold: 1.8 * finer, fewest: (lifetimes < 10 ? 16 : 6) * finer, steps };
  return {
    phonons,
    directions: directions
      ? countsFor(directions)
      : {
          perQuadrant,
          polar: 2 + Math.floor(pass / 3) + [3e-3, 3e-4].filter((at) => problem.tolerance < at).length,
        },
    crossed,
    lines: linesOf(problem, { scale: (crossed ? 1.3 : 1) / finer, layer, reach, even }),
    stretches: problem.steady ? [] : stretchesOf(problem, wait, pace),
  };
}

export function costOf(problem: DeviceProblem, entry: ModelEntry, grid: Grid, scheme: Scheme): Cost {
  const { steady, sides } = problem;
  const { phonons, directions, crossed, stretches } = grid;
  const [columns, rows] = cellsOf(grid.lines);
  const elements = columns * rows * (crossed ? 4 : 2);
  const bands = sum(phonons.media.map((own) => own.bands.length)) / phonons.media.length;
  const rays = bands * totalOf(directions);
  const drifts = phonons.media.some(({ normal }) => normal > 0);
  const groups = scheme.groups(drifts ? 3 : Math.min(MOST_GROUPS, Math.ceil(bands / phonons.pools / 2)));
  const low = dissectionSize(columns, rows, 3 * groups * (crossed ? 1.15 : 1));
  const keeping = Object.entries(sides).map(([side, { kind }]) =>
    kind !== 'periodic' && kind !== 'specular' ? 0 : side === 'left' || side === 'right' ? rows : columns,
  );
  const unknowns = 3 * elements * (drifts ? 3 : phonons.pools) + sum(keeping) * rays;
  const sweep =
    elements * (2.5e-8 * rays + 2e-7 * directions.perQuadrant) +
    5e-9 * phonons.pools * low.entries +
    1e-7 * unknowns;
  const factoring = phonons.pools * (1e-9 * low.operations + 4e-6 * groups * elements);

  const sweeps = steady
    ? Math.min(
        numberOption(entry, 'mostSweeps') ?? scheme.mostSweeps,
        scheme.sweeps(pathsAcross(problem, phonons), bands, sum(keeping) > 0),
      )
    : 2 * 5 * stepsIn(stretches);
  const distributions = 3 * elements * rays * (steady ? 1 / (4 * directions.perQuadrant) : 2);
  return {
    seconds: 1e-5 * elements + (stretches.length || 1) * factoring + sweeps * sweep,
    bytes:
      8 * (distributions + 2 * phonons.pools * low.entries + unknowns * (6 + cycleLength(unknowns))) +
      elements * (2000 + 16 * directions.perQuadrant),
  };
}
