import { InputError } from '../../../case/inputError';
import { numberOption, type Iteration, type ModelEntry } from '../../modelEntry';
import { levelIslands, requireSteadyState } from '../mesh/islands';
import type { Snapshot } from '../mesh/march';
import { meshOf, type Seams } from '../mesh/mesh';
import { MeshView } from '../mesh/view';
import type { DeviceProblem } from '../problem';
import { freeIslands } from './diffusionCorrection';
import { directionsOf } from './directions';
import { elementGraph } from './forms';
import type { Grid } from './grids';
import type { Stop } from './iteration';
import { Layout } from './layout';
import type { Scheme } from './schemes';
import { Transport } from './transport';

export interface Setting {
  problem: DeviceProblem;
  entry: ModelEntry;
  grid: Grid;
  scheme: Scheme;
  /** Lines of the grid at which each ray is an unknown, so that another solver can read and change it. */
  seams?: Seams;
}

/** A steady flow, factored once and ready to be solved for any `jumps` at its seams. */
export interface SteadySystem {
  transport: Transport;
  view: MeshView;
  /** It starts from its last answer. */
  solve(stop: Stop, record: Iteration): Generator<void, Snapshot, void>;
}

export function* layoutOf({ problem, entry, grid, scheme, seams }: Setting): Generator<void, Layout, void> {
  const mesh = yield* meshOf(problem, grid.lines, grid);
  if (seams) mesh.part(seams);
  const fourierAbove = scheme.general ? numberOption(entry, 'fourierAbove') : undefined;
  return new Layout(mesh, grid.phonons, directionsOf(grid.directions), fourierAbove);
}

/** The parts whose level is free. It refuses those that have no steady state. */
function checkedIslands(layout: Layout): number[][] {
  const { mesh, phonons } = layout;
  const byPool = Array.from({ length: phonons.pools }, (_, pool) => freeIslands(layout, pool));
  if (phonons.pools > 1 && phonons.media.length > 1 && byPool.some((islands) => islands.length > 0))
    throw new InputError('scattering', 'must be "shared": some frequencies never reach a black side');
  requireSteadyState(mesh, byPool[0]);
  return byPool[0];
}

export function* steadySystem(setting: Setting): Generator<void, SteadySystem, void> {
  const { problem, entry, scheme } = setting;
  const layout = yield* layoutOf(setting);
  const { mesh } = layout;
  const islands = checkedIslands(layout);
  const walls = Object.values(problem.sides).flatMap((side) => (side.kind === 'black' ? side.rise : []));
  const coldest = walls.length > 0 ? Math.min(...walls) : 0;
  const start = mesh.ramp().map((rise) => rise + coldest);
  const transport = new Transport(layout, start);
  yield;
  const correct = yield* scheme.correction(transport, elementGraph(mesh), entry);
  return {
    transport,
    view: new MeshView(mesh),
    *solve(stop, record) {
      yield* scheme.iterate(transport, correct, { time: 0 }, stop, record);
      const result = transport.snapshot();
      levelIslands(mesh, islands, result.fields[0]);
      return result;
    },
  };
}
