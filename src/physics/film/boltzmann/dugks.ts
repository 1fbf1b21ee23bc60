import { formatQuantity } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { ChosenKernel, type Processor } from '../../../kernels/choose';
import { dugksOnCpu } from '../../../kernels/dugks/cpu';
import { dugksOnGpu } from '../../../kernels/dugks/gpu';
import { COEFFICIENT, FACE_ROWS, type DugksGrid } from '../../../kernels/dugks/grid';
import type { GpuProvider } from '../../../kernels/gpuDevice';
import { largest, linearSpace, runningSums, smallest, sum } from '../../../numerics/arrays';
import { absorbedBetween } from '../../optics/profile';
import { explicitSnapshots, processorOf, type ExplicitRun } from '../explicit';
import { ANY_STACK } from '../features';
import { LEDGER, numberOption, type Evolution, type Method, type Pass } from '../model';
import { shortestPulse, type FilmProblem } from '../problem';
import { dugksGrid, slotsOf, type Slot } from './dugksGrid';
import { firstDirections, slabsOf, type Slab } from './slabs';

const COURANT = 0.8;
const NODES = Float64Array.of(0, 0.5, 1);

/** Turns what a kernel reports into a snapshot. Values on inner faces are the means of the cells beside them. */
function observe(
  slots: readonly Slot[],
  { cosines, weights, coefficients }: DugksGrid,
  state: Float64Array,
  out: Float64Array,
): void {
  const count = slots.length;
  const temperature = new Float64Array(count);
  const flux = new Float64Array(count);
  cosines.forEach((cosine, d) => {
    for (let i = 0; i < count; i++) {
      temperature[i] += weights[d] * state[d * count + i];
      flux[i] += weights[d] * cosine * state[d * count + i];
    }
  });
  slots.forEach(
    ({ slab }, i) =>
      (flux[i] *= slab.heatCapacity * slab.velocity * (1 - coefficients[COEFFICIENT.relaxation * count + i])),
  );
  const energy = (i: number) => slots[i].slab.heatCapacity * slots[i].width * temperature[i];
  const atWall = (row: number, face: number) => state[(cosines.length + row) * count + face];
  const fluxAt = (out.length - LEDGER.size) / 2;
  out[LEDGER.lattice] = 0;
  out[LEDGER.front] = -energy(0);
  out[LEDGER.back] = -energy(count - 1);
  let to: number = LEDGER.size;
  slots.forEach(({ isCell, slab, width }, i) => {
    if (!isCell) return;
    out[LEDGER.lattice] += energy(i);
    out[to + 1] = temperature[i];
    out[to + 1 + fluxAt] = flux[i];
    for (let side = 0; side < 2; side++) {
      const j = i + 2 * side - 1;
      const share = width / (width + slots[j].width);
      const between = (values: Float64Array) => values[i] + share * (values[j] - values[i]);
      out[to + 2 * side] = slots[j].isCell ? between(temperature) : atWall(FACE_ROWS.temperature, i + side);
      out[to + 2 * side + fluxAt] = slots[j].isCell
        ? between(flux)
        : (1 - 2 * side) * slab.conductance * atWall(FACE_ROWS.imbalance, i + side);
    }
    to += NODES.length;
  });
}

interface Discretization {
  counts: number[];
  directions: number;
  steps: number;
}

function evolve(
  problem: FilmProblem,
  slabs: readonly Slab[],
  { counts, directions, steps }: Discretization,
  wanted: Processor,
  gpu?: GpuProvider,
): Evolution {
  const { duration, layers } = problem;
  const slots = slotsOf(slabs, counts);
  const grid = dugksGrid(slots, directions, duration / steps);
  const trialSource = Float64Array.from(slots, ({ isCell }, i) => (isCell ? 1 + Math.sin(i / 3) : 0));
  const kernel = new ChosenKernel(
    { cpu: () => dugksOnCpu(grid), gpu: (device) => dugksOnGpu(grid, device), trialSource },
    wanted,
    gpu,
  );
  const offsets = runningSums(counts.map((count) => count * NODES.length));
  const fieldSize = offsets[counts.length];
  const pieces = (start: number) =>
    layers.map(({ thickness }, i) => ({
      edges: linearSpace(0, thickness, counts[i]),
      nodes: NODES,
      offset: start + offsets[i],
    }));

  const loads = problem.light.beams.map((beam) =>
    slots.map(({ isCell, layer, from, width, slab }) =>
      isCell ? absorbedBetween(beam.layers[layer], from, from + width) / (slab.heatCapacity * width) : 0,
    ),
  );
  const run: ExplicitRun = {
    kernel,
    steps,
    updates: slots.length * directions,
    loads,
    slots: slots.length,
    snapshotSize: LEDGER.size + 2 * fieldSize,
    observe: (state, out) => observe(slots, grid, state, out),
  };

  return {
    layout: { temperature: pieces(LEDGER.size), heatFlux: pieces(LEDGER.size + fieldSize) },
    snapshots: (times) => explicitSnapshots(problem, run, times),
    report: () => ({
      grid: `${sum(counts)} cells, ${2 * directions} directions`,
      processor: kernel.processor,
      notes: kernel.note ? [kernel.note] : [],
    }),
  };
}

/** Explicit and local, so it suits a GPU; but its step is the time that a phonon takes to cross a cell. */
export const dugks: Method = {
  usesGpu: true,
  accepts: ANY_STACK,
  plan(problem, entry, { gpu }) {
    const slabs = slabsOf(problem);
    const { light, layers, duration } = problem;
    const velocities = slabs.flatMap((slab) => slab.layers.map(() => slab.velocity));
    const crossings = layers.map(({ thickness }, i) => thickness / velocities[i]);
    const lightCrossing =
      light.shots.length > 0
        ? smallest(velocities.map((velocity, i) => light.detail(i, 0) / velocity))
        : Infinity;
    const firstCrossing = Math.min(sum(crossings) / 24, lightCrossing / 3);
    const countsAt = (level: number) =>
      crossings.map((crossing) => Math.ceil(Math.max(2, crossing / firstCrossing) * 1.6 ** level));
    const directionsAt = (level: number) =>
      Math.min(128, Math.round(largest(slabs.map(firstDirections)) * 1.4 ** level));
    const stableSteps = (counts: number[]) =>
      Math.ceil(duration / (COURANT * smallest(crossings.map((crossing, i) => crossing / counts[i]))));
    const stepsFor = (counts: number[], level: number) =>
      Math.max(
        stableSteps(counts),
        Math.ceil(Math.max(20, (3 * duration) / shortestPulse(problem)) * 1.6 ** level),
      );
    const wanted = processorOf(entry);

    function pass(discretization: Discretization, processor: Processor): Pass {
      const updates = 2 * discretization.directions * (sum(discretization.counts) + 2 * slabs.length);
      return {
        steps: discretization.steps,
        secondsPerStep: 3e-6 + 3e-8 * updates,
        bytes: 48 * updates + 500 * sum(discretization.counts),
        start: () => evolve(problem, slabs, discretization, processor, gpu),
      };
    }

    function fixedPass(): Pass | undefined {
      const { cells, steps } = entry;
      const directions = numberOption(entry, 'directions');
      if (cells === undefined && steps === undefined && directions === undefined) return undefined;
      const counts = countsAt(2).map((automatic) => cells ?? automatic);
      if (steps !== undefined && steps < stableSteps(counts)) {
        const longest = formatQuantity(duration / stableSteps(counts), DIMENSIONS.time);
        throw new InputError(
          'steps',
          `must be at least ${stableSteps(counts)} on this grid: DUGKS is unstable with steps over ${longest}`,
        );
      }
      return pass(
        { counts, directions: directions ?? directionsAt(2), steps: steps ?? stepsFor(counts, 2) },
        wanted,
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
          {
            counts: countsAt(level),
            directions: directionsAt(level),
            steps: stepsFor(countsAt(level), level),
          },
          fixed ? 'cpu' : wanted,
        ),
    };
  },
};
