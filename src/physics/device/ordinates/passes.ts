import { formatNumber, formatPercent } from '../../../case/display';

import { clamp, extent, largest, sum } from '../../../numerics/arrays';
import { SolverError } from '../../../numerics/esdirk';
import { numberOption, type Iteration } from '../../modelEntry';
import { stalledNote } from '../../phonons/iterating';
import { conductivityOf } from '../../phonons/spectrum';

import { steadyBalance } from '../mesh/ladder';
import { march, pausing, stepsIn, type Evolving } from '../mesh/march';

import { MeshView } from '../mesh/view';
import type { Pass } from '../method';

import type { Correction } from './diffusionCorrection';
import { totalOf } from './directions';
import { elementGraph } from './forms';
import { pathsAcross, type Grid } from './grids';
import { stillToCome, type Stop } from './iteration';
import type { Layout } from './layout';
import { layoutOf, steadySystem, type Setting } from './steadySystem';
import { Transport } from './transport';

export function gridText({ mesh, rays }: Layout, { phonons, directions }: Grid): string {
  const bands = largest(phonons.media.map((own) => own.bands.length));
  const diffusive = rays.filter((own) => own.diffusive).length;
  return [
    `${mesh.count} discontinuous linear triangles`,
    `${totalOf(directions)} directions`,
    ...(bands > 1 ? [`${bands} bands`] : []),
    ...(diffusive > 0
      ? [`Fourier’s law in ${diffusive === 1 ? '1 material' : `${diffusive} materials`}`]
      : []),
  ].join(', ');
}

/** The smallest change that rounding lets an iteration reach. */
const roundingOf = (paths: number) => Math.max(1e-10, 1e-14 * paths);

export function steadyStop({ problem, entry, grid, scheme }: Setting): Stop {
  const paths = pathsAcross(problem, grid.phonons);
  const given = numberOption(entry, 'stopAt');
  // Across many free paths the flux is a small difference of large ones, and settles after the temperature.
  const usual = 1e-3 * Math.min(problem.tolerance, 0.01) * clamp(300 / paths, 1e-2, 1);
  return {
    at: given ?? Math.max(usual, roundingOf(paths)),
    mostSweeps: numberOption(entry, 'mostSweeps') ?? scheme.mostSweeps,
    insists: given === undefined,
  };
}

export function steadyPass(setting: Setting): Pass['run'] {
  const { problem, grid, scheme } = setting;
  return function* () {
    const system = yield* pausing(steadySystem(setting), () => ({ progress: 0 }));
    const { transport, view } = system;
    const stop = steadyStop(setting);
    const iteration: Iteration = { changes: [], end: 'running' };
    const { changes } = iteration;
    const draft = () => view.frame(transport.snapshot().fields, { imbalance: 0, turnover: 0 });
    const pause = () => ({
      progress: clamp(Math.log(changes.at(-1) ?? 1) / Math.log(stop.at), 0, 0.99),
      draft: transport.isWhole ? draft : undefined,
    });
    const result = yield* pausing(system.solve(stop, iteration), pause);
    const size = Math.max(...extent(result.fields[0]).map(Math.abs));

    const meanFlux = view.meanFlux(result.fields);
    const [{ bands, conductances }] = grid.phonons.media;
    const conductance = Math.min(conductivityOf(bands), sum(conductances) * problem.width);
    yield view.frame(result.fields, steadyBalance(problem, result, meanFlux, 1e-2 * size * conductance));
    // A Krylov method's change is about its error. A slow iteration's is far less.
    const left = scheme.general ? changes[changes.length - 1] : Math.min(1, stillToCome(iteration));
    const isEarly = iteration.end === 'converged' && !stop.insists && left > problem.tolerance;
    const early = `It stopped too soon: the change is ${formatNumber(changes[changes.length - 1], 2)}, and about ${formatPercent(left, 2)} is still to come.`;
    return {
      grid: gridText(transport.layout, grid),
      processor: 'cpu',
      meanFlux,
      iteration,
      notes: iteration.end === 'stalled' ? [stalledNote(iteration, stop.at)] : isEarly ? [early] : [],
      ...((isEarly || iteration.end === 'stalled') && {
        estimatedError: Math.max(left, 2 * problem.tolerance),
      }),
    };
  };
}

export function passInTime(setting: Setting): Pass['run'] {
  const { problem, entry, grid, scheme } = setting;
  return function* (times) {
    const layout = yield* pausing(layoutOf(setting), () => ({ progress: 0 }));
    const transport = new Transport(layout, layout.mesh.initialRise());
    const graph = elementGraph(layout.mesh);
    const state = transport.equilibrium();
    const stop = {
      at: Math.max(1e-5 * problem.tolerance, roundingOf(pathsAcross(problem, grid.phonons))),
      ofFirst: 0.1 * Math.min(problem.tolerance, 0.01),
      mostSweeps: scheme.mostSweeps,
    };
    let correct: Correction | undefined;
    let sweeps = 0;
    const system: Evolving = {
      state,
      start: () => transport.snapshot(),
      *stage(rate, past, time) {
        if (!correct || rate !== transport.rate) {
          transport.rate = rate;
          correct = yield* scheme.correction(transport, graph, entry);
        }
        const record: Iteration = { changes: [], end: 'running' };
        yield* scheme.iterate(transport, correct, { time, past, state }, stop, record);
        if (record.end === 'stalled')
          throw new SolverError(`the sweeps of the step at ${formatNumber(time, 2)} s do not converge`);
        sweeps += record.changes.length;
        return transport.snapshot();
      },
    };
    const { stretches } = grid;
    yield* march(system, new MeshView(layout.mesh), stretches, times);
    return {
      grid: `${gridText(layout, grid)}, ${stepsIn(stretches)} implicit steps`,
      processor: 'cpu',
      scalars: { sweeps },
    };
  };
}
