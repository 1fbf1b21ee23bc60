import { ChosenKernel, type Processor } from '../../../kernels/choose';
import { dugksOnCpu } from '../../../kernels/dugks/cpu';
import { dugksOnGpu } from '../../../kernels/dugks/gpu';
import { COEFFICIENT, REPORT, type DugksGrid, type Reconstruction } from '../../../kernels/dugks/grid';
import type { GpuProvider } from '../../../kernels/gpuDevice';
import { explicitSnapshots, type ExplicitRun } from '../explicit';
import type { Slab } from '../kinetic/slabs';
import { LEDGER, type Evolution, type Method } from '../model';
import type { FilmProblem } from '../problem';
import { forcingOf, shortestPath, startingRises, trialSourceOf } from '../slots';
import { dugksGrid } from './dugksGrid';
import { gridText, ordinateLadder, type Discretization } from './ladder';
import { GRAY_FEATURES, graySlabs, phononRow, type PhononSlot } from './row';
import { CellView } from './view';

/** Turns what a kernel reports into a snapshot. */
function observer(
  { faces }: FilmProblem,
  slots: readonly PhononSlot[],
  grid: DugksGrid,
  view: CellView,
): ExplicitRun['observe'] {
  const { cosines, weights, coefficients, lead } = grid;
  const count = slots.length;
  const [temperature, flux] = [0, 1].map(() => new Float64Array(count));
  const energy = (i: number) => slots[i].capacity * slots[i].width * temperature[i];
  return (state, out) => {
    temperature.fill(0);
    flux.fill(0);
    for (let d = 0; d < cosines.length; d++) {
      for (let i = 0; i < count; i++) {
        temperature[i] += weights[d] * state[d * count + i];
        flux[i] += weights[d] * cosines[d] * state[d * count + i];
      }
    }
    out[LEDGER.lattice] = 0;
    out[LEDGER.front] = -energy(0);
    out[LEDGER.back] = -energy(count - 1);
    slots.forEach(({ isCell, capacity, velocity }, i) => {
      flux[i] *= capacity * velocity * (1 - 2 * lead * coefficients[COEFFICIENT.relaxation * count + i]);
      if (isCell) out[LEDGER.lattice] += energy(i);
    });
    const reported = (row: number, i: number) => state[(cosines.length + row) * count + i];
    // A wall's values are those inside the last step. A face that is not black has since warmed as its cell has.
    const since = (i: number, side: number) =>
      i === (side === 0 ? 1 : count - 2) && faces[side].kind !== 'temperature'
        ? (1 - lead) * (temperature[i] - reported(REPORT.earlierMean, i))
        : 0;
    view.writeCells(
      'temperature',
      temperature,
      (i, side) => reported(REPORT.temperature, i + side) + since(i, side),
      out,
    );
    view.writeCells(
      'heatFlux',
      flux,
      (i, side) =>
        ((1 - 2 * side) * slots[i].capacity * slots[i].velocity * reported(REPORT.imbalance, i + side)) / 4,
      out,
    );
  };
}

/** Every direction starts in equilibrium, and each wall at the temperature of its cell. */
function startingState(slots: readonly PhononSlot[], rays: number, rises: Float64Array): Float64Array {
  const state = new Float64Array((rays + REPORT.count) * slots.length);
  for (let row = 0; row < rays; row++) state.set(rises, row * slots.length);
  state.set(rises, (rays + REPORT.earlierMean) * slots.length);
  state.set(
    rises.map((rise, i) => (slots[i].isCell || i === 0 ? rise : rises[i - 1])),
    (rays + REPORT.temperature) * slots.length,
  );
  return state;
}

function evolve(
  problem: FilmProblem,
  slabs: readonly Slab[],
  reconstruction: Reconstruction,
  discretization: Discretization,
  wanted: Processor,
  gpu?: GpuProvider,
): Evolution {
  const { counts, directions, steps } = discretization;
  const slots = phononRow(problem, slabs, counts);
  const grid = dugksGrid(slots, directions, problem.duration / steps, reconstruction);
  const kernel = new ChosenKernel(
    {
      cpu: () => dugksOnCpu(grid),
      gpu: (device) => dugksOnGpu(grid, device),
      trialSource: trialSourceOf(slots),
    },
    wanted,
    gpu,
  );
  const view = new CellView(problem, slots, counts);
  const rises = startingRises(problem, slots);
  const run: ExplicitRun = {
    kernel,
    steps,
    updates: slots.length * directions,
    initial: rises && startingState(slots, 2 * directions, rises),
    ...forcingOf(problem, slots),
    snapshotSize: view.size,
    observe: observer(problem, slots, grid, view),
  };
  return {
    layout: view.layout,
    snapshots: (times) => explicitSnapshots(problem, run, times),
    report: () => ({
      grid: gridText(discretization),
      processor: kernel.processor,
      notes: kernel.note ? [kernel.note] : [],
    }),
  };
}

const cost = (rays: number) => ({ seconds: 2.5e-8 * rays, bytes: 48 * rays });

/** Explicit and local, so it suits a GPU; but its step is the time that a phonon takes to cross a cell. */
export const dugks: Method = {
  usesGpu: true,
  accepts: GRAY_FEATURES,
  plan(problem, entry, { gpu }) {
    const slabs = graySlabs(problem);
    const reconstruction = { lead: 0.5, limited: entry.slopes !== 'central' };
    return ordinateLadder(problem, entry, slabs, {
      name: 'DUGKS',
      growth: [1.6, 1.4],
      steps: (crossing) => [0.8 * crossing, crossing],
      cost,
      evolve: (discretization, wanted) => evolve(problem, slabs, reconstruction, discretization, wanted, gpu),
    });
  },
};

/**
 * Guo and Xu's explicit rival: van Leer's slopes and forward Euler steps, so second order in Δx and first in Δt. Its
 * faces know nothing of scattering. It makes no new extremes while 2·v·Δt/Δx + Δt/τ ≤ 1.
 */
export const upwind: Method = {
  usesGpu: true,
  accepts: GRAY_FEATURES,
  plan(problem, entry, { gpu }) {
    const slabs = graySlabs(problem);
    const lifetimes = problem.layers.map(
      ({ medium }, i) => shortestPath(problem, i) / medium.need('groupVelocity'),
    );
    return ordinateLadder(problem, entry, slabs, {
      name: 'the upwind scheme',
      growth: [2, 1.4],
      steps(crossing, layer) {
        const bounded = 1 / (2 / crossing + 1 / lifetimes[layer]);
        return [bounded, bounded];
      },
      cost,
      evolve: (discretization, wanted) =>
        evolve(problem, slabs, { lead: 0, limited: true }, discretization, wanted, gpu),
    });
  },
};
