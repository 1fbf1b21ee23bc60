import { formatNumber, formatPercent } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { ChosenKernel, type Processor } from '../../../kernels/choose';
import type { GpuProvider } from '../../../kernels/gpuDevice';
import { phononLatticeOnCpu } from '../../../kernels/phononLattice/cpu';
import { phononLatticeOnGpu } from '../../../kernels/phononLattice/gpu';
import { linearSpace, smallest, sum } from '../../../numerics/arrays';
import { explicitSnapshots, processorOf } from '../explicit';

import type { ModelEntry } from '../../modelEntry';
import type { Evolution, Pass, Plan } from '../model';
import type { FilmProblem } from '../problem';
import { fewestSteps, forcingOf, forcingSeconds, shortestPath, startingRises, trialSourceOf } from '../slots';
import { crossingTimes, latticeGrid, type LatticeScheme } from './grid';
import { latticeView } from './view';

interface Spacing {
  counts: number[];
  step: number;
  /** The last one may pass the end of the run. */
  steps: number;
}

function evolve(
  problem: FilmProblem,
  scheme: LatticeScheme,
  { counts, step, steps }: Spacing,
  wanted: Processor,
  gpu?: GpuProvider,
): Evolution {
  const grid = latticeGrid(problem, scheme, counts, step);
  const { row, moving, conductivity, bulkConductivity } = grid;
  const kernel = new ChosenKernel(
    {
      cpu: () => phononLatticeOnCpu(grid),
      gpu: (device) => phononLatticeOnGpu(grid, device),
      trialSource: trialSourceOf(row),
    },
    wanted,
    gpu,
  );
  const { layout, ...view } = latticeView(problem, grid, counts);
  const rises = startingRises(problem, row);
  const initial =
    rises &&
    Float64Array.from(
      [moving / 2, moving / 2, 1 - moving].flatMap((share) => [...rises].map((rise) => share * rise)),
    );
  const run = { kernel, steps, updates: row.length, initial, ...forcingOf(problem, row), ...view };
  return {
    layout,
    snapshots: (times) =>
      explicitSnapshots({ ...problem, duration: Math.max(problem.duration, steps * step) }, run, times),
    report: () => ({
      grid: `${sum(counts)} cells that conduct ${formatNumber(conductivity, 4)} W/(m K) (${formatPercent(conductivity / bulkConductivity, 3)} of the bulk)`,
      processor: kernel.processor,
      notes: [kernel.note, scheme.caveat].filter((note) => note !== undefined),
    }),
  };
}

/** A step is the time to cross a cell, so `cells` sets both. It counts those of the layer that is crossed soonest. */
export function latticePlan(
  problem: FilmProblem,
  entry: ModelEntry,
  scheme: LatticeScheme,
  gpu?: GpuProvider,
): Plan {
  const { layers, light, duration } = problem;
  if (entry.steps !== undefined)
    throw new InputError(
      'steps',
      'cannot be set on a phonon lattice, whose step is the time to cross a cell; set cells',
    );
  const crossings = crossingTimes(problem, scheme);
  const soonest = smallest(crossings);
  const lifetime = scheme.uncentred
    ? scheme.lag *
      smallest(layers.map(({ medium }, i) => shortestPath(problem, i) / medium.need('groupVelocity')))
    : Infinity;
  const lightCrossing =
    light.shots.length > 0
      ? smallest(layers.map(({ thickness }, i) => (crossings[i] * light.detail(i, 0)) / thickness))
      : Infinity;
  const firstStep = Math.min(
    soonest / 4,
    sum(crossings) / 48,
    lightCrossing / 4,
    duration / fewestSteps(problem),
    lifetime,
  );
  const firstCells = Math.ceil(soonest / firstStep);

  function pass(cells: number, processor: Processor): Pass {
    const step = soonest / cells;
    const counts = crossings.map((crossing) => Math.round(crossing / step));
    const steps = Math.ceil(duration / step);
    return {
      steps,
      secondsPerStep: 2e-7 + sum(counts) * (1.2e-8 + forcingSeconds(problem)),
      bytes: 500 * sum(counts),
      start: () => evolve(problem, scheme, { counts, step, steps }, processor, gpu),
    };
  }

  const { cells } = entry;
  if (cells !== undefined && soonest / cells >= 2 * lifetime)
    throw new InputError(
      'cells',
      `must be at least ${Math.floor(soonest / lifetime / 2) + 1}: relaxing by Δt/τ is unstable once a step lasts 2τ`,
    );
  return {
    edges: layers.map(({ thickness }, i) =>
      linearSpace(0, thickness, Math.min(40, Math.ceil(crossings[i] / firstStep))),
    ),
    frontShare: 0.1,
    fixed: cells === undefined ? undefined : pass(cells, processorOf(entry)),
    // Passes that only measure a fixed grid's error run on the reference processor.
    pass: (level) => pass(firstCells * 2 ** level, cells === undefined ? processorOf(entry) : 'cpu'),
  };
}
