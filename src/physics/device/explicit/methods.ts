import { formatNumber } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import type { Cost } from '../../../case/job';
import type { Processor } from '../../../kernels/choose';
import { clamp, largest, sum } from '../../../numerics/arrays';
import { choiceOption, numberOption, type ModelEntry } from '../../modelEntry';
import { grayBand } from '../../phonons/ofMedium';
import { SLOPES } from '../../phonons/options';
import { allBut } from '../features';
import { boundsOf } from '../geometry';
import type { Method, Pass, Plan, PlanContext } from '../method';
import type { DeviceProblem } from '../problem';
import { offeredPerQuadrant } from './directions';
import { USUAL_COURANT } from './entry';
import { automaticPlan, REFINEMENT } from './ladder';
import { layoutCost, march, processorFor } from './march';
import type { Mesh } from './mesh';
import { layOutOrdinates, sheetsOf, type Discretisation } from './ordinateGrid';
import { AXES, bestCount, finestOf, sourcesOf, staircaseError, unseenError } from './resolution';

type Scheme = Discretisation['scheme'];

const FEWEST_STEPS = 8;
/** An automatic mesh has at least this share of its longer side's cells along the shorter. */
const LEAST_SHORT_SIDE = 1 / 6;

/** The steps at which no direction crosses more than a cell, along x and y together. Upwind must also follow collisions. */
function stableSteps(
  { media, width, height, duration }: DeviceProblem,
  { columns, rows }: Mesh,
  scheme: Scheme,
): number {
  const rates = media
    .map(grayBand)
    .map(
      ({ groupVelocity, meanFreePath }) =>
        groupVelocity *
        (Math.hypot(columns / width, rows / height) + (scheme === 'upwind' ? 1 / meanFreePath : 0)),
    );
  return duration * largest(rates);
}

/** Rays show where phonons fly far, compared with the thing that they come from. */
function firstDirections(problem: DeviceProblem): number {
  const { media, width, height, duration } = problem;
  const size = Math.max(width, height);
  const flight = largest(
    media
      .map(grayBand)
      .map(({ meanFreePath, groupVelocity }) => Math.min(2 * meanFreePath, groupVelocity * duration, size)),
  );
  const source = Math.min(size / 4, ...AXES.map((axis) => finestOf(problem, sourcesOf(problem), axis)));
  return clamp(3 + (4 * flight) / source + (16 * flight) / size, 4, 36);
}

function costOf(problem: DeviceProblem, grid: Discretisation, frames: number): Cost {
  const { columns, rows, scheme, steps } = grid;
  const { width, height, geometry } = problem;
  const directions = 4 * grid.perQuadrant;
  const faces = sum(
    [
      { left: 0, right: width, bottom: 0, top: height },
      ...geometry.patches.map(({ piece }) => boundsOf(piece)),
    ].map(
      ({ left, right, bottom, top }) =>
        2 * (columns * Math.min(1, (right - left) / width) + rows * Math.min(1, (top - bottom) / height)),
    ),
  );
  const [perCell, planes] = scheme === 'upwind' ? [1.2e-9, directions + 7] : [8e-9, 3 * directions + 10];
  const fixed = layoutCost(problem, columns * rows, frames);
  return {
    seconds:
      fixed.seconds + directions * (6e-7 * faces + steps * (perCell * columns * rows + 5e-9 * faces + 1e-7)),
    bytes: fixed.bytes + 8 * planes * sheetsOf(problem, grid).nodes + 200 * faces * directions,
  };
}

function falseConductionNotes(
  { media, width, height }: DeviceProblem,
  { columns, rows, scheme }: Discretisation,
): string[] {
  const cell = Math.max(width / columns, height / rows);
  // C·v·Δx/4 over C·v·Λ/3
  const ratio = largest(media.map((medium) => (0.75 * cell) / medium.need('meanFreePath')));
  return scheme === 'upwind' && ratio > 0.5
    ? [
        `On this grid upwinding adds a false conductivity, C·v·Δx/4, about ${formatNumber(ratio, 2)} times the true one. DUGKS has none.`,
      ]
    : [];
}

function plan(problem: DeviceProblem, entry: ModelEntry, context: PlanContext, scheme: Scheme): Plan {
  const { width, height } = problem;
  const courant = numberOption(entry, 'courant') ?? USUAL_COURANT;
  const asked = numberOption(entry, 'directions');
  const first = firstDirections(problem);
  const aspect = Math.min(width, height) / Math.max(width, height);
  const oriented = (long: number, short: number): Mesh =>
    width >= height ? { columns: long, rows: short } : { columns: short, rows: long };
  const gridOf = (mesh: Mesh, perQuadrant: number): Discretisation => ({
    ...mesh,
    scheme,
    perQuadrant: offeredPerQuadrant(asked ? asked / 4 : perQuadrant),
    steps: Math.max(FEWEST_STEPS, Math.ceil(stableSteps(problem, mesh, scheme) / courant)),
  });
  const cost = (grid: Discretisation) => costOf(problem, grid, context.times.length);
  const pass = (
    grid: Discretisation,
    processor: Processor = processorFor(entry, cost(grid).seconds),
  ): Pass => ({
    cost: cost(grid),
    *run(times) {
      const { layout, pair } = yield* layOutOrdinates(problem, grid);
      const { notes = [], ...ran } = yield* march(
        problem,
        layout,
        { pair, processor, gpu: context.gpu },
        times,
      );
      return {
        ...ran,
        grid: `${grid.columns} × ${grid.rows} cells, ${4 * grid.perQuadrant} directions, ${grid.steps} steps`,
        notes: [...notes, ...falseConductionNotes(problem, grid)],
        leastError: unseenError(problem, grid),
      };
    },
  });

  function near(cells: number, level: number): Discretisation {
    const least = oriented(cells, Math.max(Math.round(cells * aspect), Math.ceil(cells * LEAST_SHORT_SIDE)));
    const columns = bestCount(least.columns, (count) => staircaseError(problem, 'x', count));
    const rows = bestCount(least.rows, (count) => staircaseError(problem, 'y', count));
    return gridOf({ columns, rows }, first * REFINEMENT ** level);
  }

  if (entry.cells === undefined && entry.steps === undefined)
    return automaticPlan(problem, {
      near,
      cost,
      pass: (grid) => pass(grid),
      gain: scheme === 'upwind' ? 1.4 : 1.9,
    });

  // Steps alone fix the finest mesh that they are stable on.
  const unit = oriented(1, aspect);
  const [offset, perCell] = [
    stableSteps(problem, oriented(0, 0), scheme),
    stableSteps(problem, unit, 'central'),
  ];
  const cells = entry.cells ?? clamp(Math.floor((courant * (entry.steps ?? 0) - offset) / perCell), 2, 128);
  const mesh = oriented(cells, Math.max(2, Math.round(cells * aspect)));
  const fine = gridOf(mesh, first * REFINEMENT ** 2);
  const fewest = Math.ceil(stableSteps(problem, mesh, scheme));
  if (entry.steps !== undefined && entry.steps < fewest)
    throw new InputError(
      'steps',
      `must be at least ${fewest} on ${mesh.columns} × ${mesh.rows} cells: longer steps are unstable`,
    );
  fine.steps = entry.steps ?? fine.steps;
  const coarse = gridOf(
    { columns: Math.ceil(mesh.columns / 2), rows: Math.ceil(mesh.rows / 2) },
    fine.perQuadrant / 2,
  );
  coarse.steps = Math.max(Math.ceil(fine.steps / 2), Math.ceil(stableSteps(problem, coarse, scheme)));
  const passes = [pass(coarse, 'cpu'), pass(fine)];
  return { fixed: true, gain: scheme === 'upwind' ? 1.8 : 3, pass: (level) => passes[level] };
}

const explicit = (schemeOf: (entry: ModelEntry) => Scheme): Method => ({
  accepts: allBut('steady', 'thickness'),
  usesGpu: true,
  plan: (problem, entry, context) => plan(problem, entry, context, schemeOf(entry)),
});

/** The gray Boltzmann equation in time. */
export const EXPLICIT_STEPS = {
  dugks: explicit((entry) => choiceOption(entry, 'slopes', SLOPES) as Scheme),
  upwind: explicit(() => 'upwind'),
};
