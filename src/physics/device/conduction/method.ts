import { extent, smallest } from '../../../numerics/arrays';
import { dissectionSize } from '../../../numerics/dissection';
import { allBut } from '../features';
import { islandsOf, levelIslands, requireSteadyState } from '../mesh/islands';
import { FIXED_PASSES, fixedBy, REFINE, steadyBalance } from '../mesh/ladder';
import { cellsOf, linesOf, type Lines } from '../mesh/lines';
import { march, pausing, shortestWait, stepsIn, stretchesOf, type Stretch } from '../mesh/march';
import { meshOf } from '../mesh/mesh';
import { MeshView } from '../mesh/view';
import type { Method, Pass } from '../method';
import { bulkOf } from '../../phonons/bulk';
import type { DeviceProblem } from '../problem';
import { Conduction, type Conductor } from './system';

const LEVELS = 9;

function steadyPass(problem: DeviceProblem, conductors: Conductor[], lines: Lines): Pass['run'] {
  return function* () {
    const pause = () => ({ progress: 0.5 });
    const mesh = yield* pausing(meshOf(problem, lines), pause);
    const islands = islandsOf(mesh);
    requireSteadyState(mesh, islands);
    const system = new Conduction(mesh, conductors, islands);
    yield pause();
    const result = yield* pausing(system.stage(0, system.state, 0), pause);
    const size = Math.max(...extent(result.fields[0]).map(Math.abs));
    levelIslands(mesh, islands, result.fields[0]);
    yield pause();
    const view = new MeshView(mesh);
    const meanFlux = view.meanFlux(result.fields);
    const floor = 1e-6 * size * conductors[0].conductivity;
    yield view.frame(result.fields, steadyBalance(problem, result, meanFlux, floor));
    return { grid: `${mesh.count} linear triangles`, processor: 'cpu', meanFlux };
  };
}

function passInTime(
  problem: DeviceProblem,
  conductors: Conductor[],
  lines: Lines,
  stretches: Stretch[],
): Pass['run'] {
  return function* (times) {
    const mesh = yield* pausing(meshOf(problem, lines), () => ({ progress: 0 }));

    yield* march(new Conduction(mesh, conductors), new MeshView(mesh), stretches, times);
    return { grid: `${mesh.count} linear triangles, ${stepsIn(stretches)} implicit steps`, processor: 'cpu' };
  };
}

const finiteElement: Method = {
  accepts: allBut(),
  plan(problem, entry, { times }) {
    const { steady } = problem;
    const wait = shortestWait(problem, times);
    const conductors = problem.media.map((medium): Conductor => {
      const { conductivity, heatCapacity } = bulkOf(medium, problem.initialTemperature, entry);
      return { conductivity, heatCapacity: steady ? 0 : heatCapacity() };
    });
    const diffusivity = smallest(conductors.map((own) => own.conductivity / own.heatCapacity));
    const fixed = entry.cells !== undefined || (!steady && entry.steps !== undefined);
    return {
      fixed,
      pass(level) {
        if (level >= (fixed ? FIXED_PASSES : LEVELS)) return undefined;
        const { even, steps } = fixedBy(problem, entry, level);
        const finer = fixed ? 2 ** level : REFINE ** level;
        const lines = linesOf(problem, { scale: 0.45 / finer, even, reach: Math.sqrt(diffusivity * wait) });
        const pace = { perFold: 3 * finer, fewest: 10 * finer, steps };
        const [columns, rows] = cellsOf(lines);
        const { operations, entries } = dissectionSize(columns, rows, 1);
        const stretches = steady ? [] : stretchesOf(problem, wait, pace);
        const factoring = 1.5e-9 * operations + 4e-6 * columns * rows;
        const step = 8e-9 * entries + 8e-7 * columns * rows;
        return {
          cost: {
            seconds: 1e-5 * columns * rows + (stretches.length || 1) * factoring + stepsIn(stretches) * step,
            bytes: 16 * entries + 2500 * columns * rows,
          },
          run: steady
            ? steadyPass(problem, conductors, lines)
            : passInTime(problem, conductors, lines, stretches),
        };
      },
    };
  },
};

export const CONDUCTION = { 'finite-element': finiteElement };
