import { formatQuantity } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import type { Processor } from '../../../kernels/choose';
import { largest, linearSpace, smallest, sum } from '../../../numerics/arrays';
import { processorOf } from '../explicit';
import { firstDirections } from '../kinetic/mesh';
import type { Slab } from '../kinetic/slabs';
import { numberOption, type ModelEntry } from '../../modelEntry';
import type { Evolution, Pass, Plan } from '../model';
import type { FilmProblem } from '../problem';
import { fewestSteps, forcingSeconds } from '../slots';

export interface Discretization {
  counts: number[];
  /** Each way. */
  directions: number;
  steps: number;
}

/** A finite-volume scheme on equal cells in each layer, with equal steps. */
export interface OrdinateScheme {
  /** As it reads in a sentence. */
  name: string;
  /** The factors on the cells and on the directions from one pass to the next. */
  growth: [cells: number, directions: number];
  /** The longest steps in a layer whose fastest carriers cross a cell in this time: the one that it takes, and the one that it can. */
  steps(crossing: number, layer: number): [usual: number, stable: number];
  /** For one cell, with so many directions in all. */
  cost(rays: number): { seconds: number; bytes: number };
  evolve(discretization: Discretization, processor: Processor): Evolution;
}

export const gridText = ({ counts, directions }: Discretization): string =>
  `${sum(counts)} cells, ${2 * directions} directions`;

/** Cells that the fastest carriers of every layer cross in about the same time. */
export function ordinateLadder(
  problem: FilmProblem,
  entry: ModelEntry,
  slabs: readonly Slab[],
  scheme: OrdinateScheme,
): Plan {
  const { light, layers, duration } = problem;
  const velocities = slabs.flatMap(({ carriers }) =>
    carriers.map(({ phonons, electrons = phonons }) =>
      Math.max(phonons.bands[0].groupVelocity, electrons.bands[0].groupVelocity),
    ),
  );
  const crossings = layers.map(({ thickness }, i) => thickness / velocities[i]);
  const lightCrossing =
    light.shots.length > 0
      ? smallest(velocities.map((velocity, i) => light.detail(i, 0) / velocity))
      : Infinity;
  const firstCrossing = Math.min(sum(crossings) / 24, lightCrossing / 3);
  const [growth, directionGrowth] = scheme.growth;
  const countsAt = (level: number) =>
    crossings.map((crossing) => Math.ceil(Math.max(2, crossing / firstCrossing) * growth ** level));
  const directionsAt = (level: number) =>
    Math.min(
      128,
      Math.round(largest(slabs.map((slab) => firstDirections(problem, slab))) * directionGrowth ** level),
    );
  const leastSteps = (counts: number[]) => {
    const limits = crossings.map((crossing, i) => scheme.steps(crossing / counts[i], i));
    // A step that only rounding puts past a limit is within it.
    return [0, 1].map((kind) =>
      Math.ceil(((1 - 1e-12) * duration) / smallest(limits.map((limit) => limit[kind]))),
    );
  };
  const stepsFor = (counts: number[], level: number) =>
    Math.max(leastSteps(counts)[0], Math.ceil(fewestSteps(problem) * growth ** level));

  function pass(discretization: Discretization, processor: Processor): Pass {
    const slots = sum(discretization.counts) + 2 * slabs.length;
    const { seconds, bytes } = scheme.cost(2 * discretization.directions);
    return {
      steps: discretization.steps,
      secondsPerStep: 1e-6 + slots * (seconds + forcingSeconds(problem)),
      bytes: slots * (600 + bytes),
      start: () => scheme.evolve(discretization, processor),
    };
  }

  function fixedPass(): Pass | undefined {
    const { cells, steps } = entry;
    const directions = numberOption(entry, 'directions');
    if (cells === undefined && steps === undefined && directions === undefined) return undefined;
    const counts = countsAt(2).map((automatic) => cells ?? automatic);
    const [, stable] = leastSteps(counts);
    if (steps !== undefined && steps < stable) {
      const longest = formatQuantity(duration / stable, DIMENSIONS.time);
      throw new InputError(
        'steps',
        `must be at least ${stable} on this grid: ${scheme.name} is unstable with steps over ${longest}`,
      );
    }
    return pass(
      { counts, directions: directions ?? directionsAt(2), steps: steps ?? stepsFor(counts, 2) },
      processorOf(entry),
    );
  }

  const fixed = fixedPass();
  return {
    edges: layers.map(({ thickness }, i) => linearSpace(0, thickness, Math.min(40, countsAt(0)[i]))),
    frontShare: 0.1,
    fixed,
    // Passes that only measure a fixed grid's error run on the reference processor.
    pass: (level) =>
      pass(
        { counts: countsAt(level), directions: directionsAt(level), steps: stepsFor(countsAt(level), level) },
        fixed ? 'cpu' : processorOf(entry),
      ),
  };
}
