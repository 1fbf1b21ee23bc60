import { InputError } from '../../../case/inputError';
import { onCpuAlone } from '../../../kernels/choose';
import { LAX_ROWS, laxWendroffOnCpu, type KineticCarrier } from '../../../kernels/laxWendroff';
import { rowsOf } from '../../../numerics/arrays';
import type { BandValues } from '../../phonons/spectrum';
import { explicitSnapshots, type ExplicitRun } from '../explicit';
import { requireOneLayer } from '../features';
import { electronPhononCarriers } from '../kinetic/carriers';
import { slabsOf, type Slab } from '../kinetic/slabs';
import { LEDGER, type Evolution, type Method } from '../model';
import type { FilmProblem } from '../problem';
import { cellsOf, forcingOf, SLOT_FEATURES, startingRises, withGhosts, type Slot } from '../slots';
import { gridText, ordinateLadder, type Discretization } from './ladder';
import { raysOf } from './row';
import { CellView } from './view';

/** The electrons', then the phonons'. */
const CARRIERS = [
  { field: 'electronTemperature', ledger: LEDGER.electrons },
  { field: 'temperature', ledger: LEDGER.lattice },
] as const;

/** Every direction starts in equilibrium, and each wall at the temperature of its cell. */
function startingState(problem: FilmProblem, slots: readonly Slot[], rays: number): Float64Array | undefined {
  const starts = [true, false].map((ofElectrons) => startingRises(problem, slots, ofElectrons));
  if (!starts[0]) return undefined;
  const rows = rays + LAX_ROWS.count;
  const state = new Float64Array(2 * rows * slots.length);
  starts.forEach((rises, c) => {
    if (!rises) return;
    rises[0] = rises[1];
    rises[slots.length - 1] = rises[slots.length - 2];
    for (let row = 0; row <= rays + LAX_ROWS.temperature; row++)
      state.set(rises, (c * rows + row) * slots.length);
  });
  return state;
}

function evolve(
  problem: FilmProblem,
  slab: Slab,
  bands: BandValues[],
  discretization: Discretization,
): Evolution {
  const { counts, directions, steps } = discretization;
  const slots = withGhosts(cellsOf(problem, 0, counts[0], bands[0].heatCapacity));
  const [step, { width }, last] = [problem.duration / steps, slots[0], slots.length - 1];
  const carrierOf = ({ heatCapacity, groupVelocity, meanFreePath }: BandValues): KineticCarrier => ({
    capacity: heatCapacity,
    courant: (groupVelocity * step) / width,
    unscattered: meanFreePath / (meanFreePath + (groupVelocity * step) / 2),
  });
  const kernel = laxWendroffOnCpu({
    slots: slots.length,
    ...raysOf(directions),
    carriers: [carrierOf(bands[0]), carrierOf(bands[1])],
    coupling: (slab.carriers[0].coupling * step) / 2,
    walls: problem.faces.map(({ kind }, side) =>
      kind === 'temperature' ? undefined : slab.specularities[side],
    ),
  });
  const view = new CellView(problem, slots, counts, ['temperature', 'electronTemperature', 'heatFlux']);

  function observe(state: Float64Array, out: Float64Array): void {
    const flux = new Float64Array(slots.length);
    out.fill(0, 0, LEDGER.size);
    rowsOf(state, state.length / 2).forEach((own, c) => {
      const rows = rowsOf(own.subarray(2 * directions * slots.length), slots.length);
      const [temperature, entered] = [rows[LAX_ROWS.temperature], rows[LAX_ROWS.entered]];
      const held = bands[c].heatCapacity * width;
      for (let i = 1; i < last; i++) out[CARRIERS[c].ledger] += held * temperature[i];
      for (let i = 1; i <= last; i++) flux[i] += (held * rows[LAX_ROWS.flux][i]) / step;
      out[LEDGER.front] += held * entered[0];
      out[LEDGER.back] += held * entered[last];
      view.writeCells(CARRIERS[c].field, temperature, (_, side) => temperature[side * last], out);
    });
    view.writeFaces('heatFlux', flux, out);
  }

  const run: ExplicitRun = {
    kernel: onCpuAlone(kernel),
    steps,
    updates: 2 * slots.length * directions,
    initial: startingState(problem, slots, 2 * directions),
    ...forcingOf(problem, slots),
    snapshotSize: view.size,
    observe,
  };
  const notes =
    problem.faces.some(({ kind }) => kind === 'temperature') && width > bands[1].meanFreePath / 2
      ? [
          'The cells are too wide for the phonons’ boundary layer. Within three cells of a temperature face, the lattice is further off than the error estimate says.',
        ]
      : [];
  return {
    layout: view.layout,
    snapshots: (times) => explicitSnapshots(problem, run, times),
    report: () => ({ grid: gridText(discretization), processor: 'cpu', notes }),
  };
}

/** Second order. Its step is the time that an electron takes to cross a cell, however many collisions that holds. */
export const laxWendroff: Method = {
  accepts: [...SLOT_FEATURES, 'initialElectrons'],
  plan(problem, entry) {
    requireOneLayer(problem, 'the Lax-Wendroff scheme');
    const [slab] = slabsOf(problem, entry, electronPhononCarriers(problem, 0));
    const [{ electrons, phonons, coupling }] = slab.carriers;
    if (!electrons)
      throw new InputError(
        ['layers', 0],
        'must be a metal for the Lax-Wendroff scheme, which couples electrons to phonons',
      );
    const bands = [electrons.bands[0], phonons.bands[0]];
    // The trapezoid rule makes Te − Tp change sign in a step over twice this long.
    const exchangeTime = 1 / (coupling * (1 / bands[0].heatCapacity + 1 / bands[1].heatCapacity));
    return ordinateLadder(problem, entry, [slab], {
      name: 'the Lax-Wendroff scheme',
      growth: [1.6, 1.3],
      steps: (crossing) => [Math.min(0.4 * crossing, 2 * exchangeTime), crossing],
      cost: (rays) => ({ seconds: 1e-7 + 2.5e-8 * rays, bytes: 64 * rays }),
      evolve: (discretization) => evolve(problem, slab, bands, discretization),
    });
  },
};
