import { requireAffordable } from '../../../case/job';
import { clamp, largest, linearSpace, sum } from '../../../numerics/arrays';
import { panelsOf } from '../../phonons/ofMedium';
import { conductivityOf } from '../../phonons/spectrum';
import { numberOption, type ModelEntry } from '../../modelEntry';
import type { FilmProblem } from '../problem';
import { MODES } from './block';
import { allBands, type CarriersOf } from './carriers';
import { firstDirections, kineticEdges } from './mesh';
import { slabsOf } from './slabs';
import type { Grid } from './stack';

/** Each pass shrinks the elements, and adds directions, by this factor. */
const REFINE = 1.5;
const MOST_DIRECTIONS = 256;

/** What an entry may fix of a grid. */
const FIXES = ['cells', 'steps', 'directions', 'frequencies'];

export const fixesGrid = (entry: ModelEntry): boolean => FIXES.some((name) => entry[name] !== undefined);

/** Gauss points in each panel of frequencies. */
export function perPanel(problem: FilmProblem, level: number, entry?: ModelEntry): number {
  const wanted = entry && numberOption(entry, 'frequencies');
  if (!wanted) return level + (problem.steady ? 3 : 2);
  const media = problem.layers.map(({ medium }) => medium);
  return clamp(Math.round(wanted / panelsOf(media, problem.initialTemperature)), 1, 64);
}

/**
 * The grid of one rung of the ladder.
 * @param time the shortest that must be resolved
 * @param fixed with what the entry fixes
 */
export function gridAt(
  problem: FilmProblem,
  entry: ModelEntry,
  carriersOf: CarriersOf,
  time: number,
  level: number,
  fixed = false,
): Grid {
  const slabs = slabsOf(
    problem,
    entry,
    carriersOf(problem, perPanel(problem, level, fixed ? entry : undefined)),
  );
  const cells = fixed ? entry.cells : undefined;
  requireAffordable(
    { seconds: 0, bytes: 16 * problem.layers.length * (MODES * (cells ?? 0)) ** 2 },
    ['cells'],
    'Use fewer',
  );
  const given = fixed ? numberOption(entry, 'directions') : undefined;
  return {
    slabs,
    edges: cells
      ? problem.layers.map(({ thickness }) => linearSpace(0, thickness, cells))
      : kineticEdges(problem, slabs, time, REFINE ** -level),
    directions: slabs.map((slab) =>
      slab.diffusive
        ? 2
        : (given ?? Math.min(MOST_DIRECTIONS, Math.round(firstDirections(problem, slab) * REFINE ** level))),
    ),
  };
}

/** What a grid costs: the values of its distribution, the operations that factor its equations, and their entries. */
export function sizeOf({ slabs, edges, directions }: Grid, entry: ModelEntry, mostDirections = Infinity) {
  const each = slabs.map(({ layers, carriers: [own], ports }, s) => {
    const elements = sum(layers.map((layer) => edges[layer].length - 1));
    const rays = allBands(own).length * directions[s];
    const drifts = own.normalFreePath < Infinity;
    const moments = (drifts || own.electrons ? 2 : 1) * elements * MODES;
    const [blocks, walls] = entry.scattering === 'separate' ? [ports.length, 2] : [1, 2 * ports.length];
    const following =
      allBands(own).length *
      (Math.min(directions[s], mostDirections) + 3) *
      (elements * MODES) ** 2 *
      (drifts ? 4 : 1);
    return {
      values: 2 * rays * elements * MODES,
      factoring:
        2 * following + blocks * (moments + walls) ** 2 * (moments / 3 + walls) + 4 * (2 * ports.length) ** 3,
      entries: 2 * blocks * (moments + walls) ** 2 + 16 * ports.length ** 2,
    };
  });
  const total = (name: keyof (typeof each)[number]) => sum(each.map((own) => own[name]));
  return { values: total('values'), factoring: total('factoring'), entries: total('entries') };
}

export function gridText({ slabs, edges, directions }: Grid): string {
  const bands = largest(slabs.map(({ carriers }) => carriers[0].phonons.bands.length));
  const diffusive = slabs.filter((slab) => slab.diffusive).length;
  return [
    `${sum(edges.map((own) => own.length - 1))} cubic elements`,
    `${2 * largest(directions)} directions`,
    ...(bands > 1 ? [`${bands} bands`] : []),
    ...(diffusive > 0 ? [`Fourier’s law in ${diffusive === 1 ? '1 layer' : `${diffusive} layers`}`] : []),
  ].join(', ');
}

/** Of the layers in series, each with its bulk value and no interface. */
export const bulkConductivityOf = (problem: FilmProblem, carriersOf: CarriersOf, fine: number): number =>
  problem.bounds[problem.layers.length] /
  sum(carriersOf(problem, fine).map((own, i) => problem.layers[i].thickness / conductivityOf(allBands(own))));
