import { formatPercent } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import type { Cost } from '../../../case/job';
import type { Processor } from '../../../kernels/choose';
import type { ModelEntry } from '../../modelEntry';
import { automaticPlan } from '../explicit/ladder';
import { layoutCost, march, processorFor } from '../explicit/march';
import type { Mesh } from '../explicit/mesh';
import { bestCount, staircaseError, unseenError } from '../explicit/resolution';
import type { Pass, Plan, PlanContext } from '../method';
import type { DeviceProblem } from '../problem';
import { spreadOf } from './entry';
import { lagOf, layOutLattice, stepOf, type LatticeScheme } from './grid';
import { settle } from './steady';

const LARGEST_STRETCH = 0.5;
const NOTED_STRETCH = 0.02;
const FEWEST_ACROSS = 4;

/** Rows for each column of an undistorted lattice. */
const rowsPerColumn = ({ width, height }: DeviceProblem, { staggered }: LatticeScheme): number =>
  height / width / (staggered ? Math.sqrt(3) / 2 : 1);

/** A hexagonal lattice has an even number of rows, so that it can be periodic. */
function meshOf(problem: DeviceProblem, scheme: LatticeScheme, cells: number): Mesh {
  const { staggered } = scheme;
  const ratio = rowsPerColumn(problem, scheme);
  const whole = (rows: number) => Math.max(2, staggered ? 2 * Math.round(rows / 2) : Math.round(rows));
  return problem.width >= problem.height
    ? { columns: cells, rows: whole(cells * ratio), staggered }
    : { columns: Math.max(2, Math.round(whole(cells) / ratio)), rows: whole(cells), staggered };
}

/** Whole rows must fill the height. This is the error that it makes in the conductivity along y. */
const stretchOf = (problem: DeviceProblem, scheme: LatticeScheme, { columns, rows }: Mesh): number =>
  scheme.links.some(({ y }) => y !== 0)
    ? Math.abs(((columns * rowsPerColumn(problem, scheme)) / rows) ** 2 - 1)
    : 0;

/** The longest step that is stable, and the longest of an automatic mesh, s. */
function stepLimitOf({ steady }: DeviceProblem, { uncentred, lifetime, viscous }: LatticeScheme) {
  if (uncentred)
    return {
      longest: 2 * lifetime,
      usual: lifetime,
      reason: 'relaxing by Δt/τ is unstable once a step lasts 2τ',
    };
  // D2Q8 weights energy and flux differently. By von Neumann's analysis, short waves then grow unless τR damps them.
  if (!steady && viscous && lifetime > 8 * viscous.time)
    return {
      longest: 11 * viscous.time,
      usual: 10 * viscous.time,
      reason: 'D2Q8 is unstable once a step lasts about 12 τC',
    };
  return { longest: Infinity, usual: Infinity, reason: '' };
}

function costOf(problem: DeviceProblem, scheme: LatticeScheme, mesh: Mesh, frames: number): Cost {
  const { columns, rows } = mesh;
  const [cells, links] = [columns * rows, scheme.links.length];
  const fixed = layoutCost(problem, cells, frames);
  const edge = 2 * (columns + rows) * Math.sqrt(1 + problem.geometry.patches.length);
  if (!problem.steady) {
    const steps = problem.duration / stepOf(problem, scheme, mesh) + 1;
    return {
      seconds: fixed.seconds + 2e-5 * edge + steps * (4e-10 * links * cells + 2e-8 * edge + 3e-7),
      bytes: fixed.bytes + cells * (16 * links + 40) + 1000 * edge,
    };
  }
  // A periodic pair of sides is one more cut that every box beside it must carry.
  const wraps = [problem.sides.left, problem.sides.bottom].filter(({ kind }) => kind === 'periodic').length;
  const [across, size] = [Math.min(columns, rows), Math.min(links, 8) / 8];
  return {
    seconds: fixed.seconds + 2e-5 * edge + cells * (1.5e-5 + 4e-7 * (1 + wraps) * across * size ** 3),
    bytes:
      fixed.bytes + cells * (1000 + 1100 * size ** 2 * Math.log2(across)) + 3000 * (1 + wraps) * across ** 2,
  };
}

/** A step is the time to cross a link, so `cells` sets both. */
export function latticePlan(
  problem: DeviceProblem,
  entry: ModelEntry,
  context: PlanContext,
  scheme: LatticeScheme,
): Plan {
  const { width, height } = problem;
  if (entry.steps !== undefined && !problem.steady)
    throw new InputError(
      'steps',
      'cannot be set on a phonon lattice, whose step is the time to cross a cell; set cells',
    );
  const cost = (mesh: Mesh) => costOf(problem, scheme, mesh, context.times.length);

  const pass = (mesh: Mesh, processor: Processor = processorFor(entry, cost(mesh).seconds)): Pass => ({
    cost: cost(mesh),
    *run(times) {
      const { layout, lattice, pair } = yield* layOutLattice(problem, scheme, mesh);
      const { notes = [], ...ran } = yield* problem.steady
        ? settle(problem, layout, lattice)
        : march(problem, layout, { pair, processor, gpu: context.gpu }, times);
      const stretch = stretchOf(problem, scheme, mesh);
      const diffusivity = spreadOf(scheme.links) * scheme.speed ** 2 * lagOf(scheme, layout.step);
      const steps = problem.steady
        ? 'solved directly'
        : `${Math.ceil(problem.duration / layout.step - 1e-6)} steps`;
      if (stretch > NOTED_STRETCH)
        notes.push(
          `The rows are stretched to fill the height, which changes the conductivity along y by ${formatPercent(stretch, 2)}.`,
        );
      return {
        ...ran,
        grid: `${scheme.name}, ${mesh.columns} × ${mesh.rows} nodes, ${steps}`,
        notes,
        leastError: Math.max(stretch, unseenError(problem, mesh)),
        scalars: { diffusivity, bulkConductivity: diffusivity * problem.media[0].need('heatCapacity') },
      };
    },
  });

  /** Cells along the longer side for each column. */
  const perColumn = width >= height ? 1 : rowsPerColumn(problem, scheme);
  const limit = stepLimitOf(problem, scheme);
  const [resolving, unstable] = [limit.usual, limit.longest].map((step) => width / (scheme.speed * step));
  const isStable = ({ columns }: Mesh) => columns > unstable;
  const { cells } = entry;
  if (cells === undefined) {
    const ratio = rowsPerColumn(problem, scheme);
    const fewest = Math.ceil(perColumn * Math.max(resolving, FEWEST_ACROSS, FEWEST_ACROSS / ratio));
    const misfit = (mesh: Mesh) =>
      stretchOf(problem, scheme, mesh) +
      staircaseError(problem, 'x', mesh.columns) +
      staircaseError(problem, 'y', mesh.rows);
    // The shorter side is rounded more, so its count is the one that is chosen.
    const longPerShort = width >= height ? 1 / ratio : ratio;
    const fitted = (short: number) => meshOf(problem, scheme, Math.round(short * longPerShort));
    const near = (least: number) =>
      fitted(
        bestCount(Math.ceil(Math.max(least, fewest) / longPerShort - 1e-9), (short) => misfit(fitted(short))),
      );
    return automaticPlan(problem, {
      near,
      cost,
      pass: (mesh) => pass(mesh),
      gain: scheme.uncentred ? 1.5 : 1.9,
    });
  }

  const [mesh, coarse] = [cells, Math.max(2, Math.ceil(cells / 2))].map((count) =>
    meshOf(problem, scheme, count),
  );
  if (!isStable(mesh))
    throw new InputError(
      'cells',
      `must be at least ${Math.ceil(perColumn * (Math.floor(unstable) + 1))}: ${limit.reason}`,
    );
  if (stretchOf(problem, scheme, mesh) > LARGEST_STRETCH)
    throw new InputError('cells', 'are too few for whole rows of the lattice to fit the shorter side');
  // Where half the cells would be unstable, a finer mesh measures the error.
  const halves = isStable(coarse) && cells > 2;
  const passes = [pass(halves ? coarse : meshOf(problem, scheme, Math.ceil(1.5 * cells)), 'cpu'), pass(mesh)];
  const [coarserGain, finerGain] = scheme.uncentred ? [2, 4 / 3] : [3, 1.5];
  return { fixed: true, gain: halves ? coarserGain : finerGain, pass: (level) => passes[level] };
}
