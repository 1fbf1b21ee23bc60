import { InputError } from '../../../case/inputError';
import { largest, sum } from '../../../numerics/arrays';
import { callawayFlow, resistiveFlow } from '../../phonons/inPlane';
import { FINE } from '../../phonons/ofMedium';
import { bandConductivity, grayEquivalent } from '../../phonons/spectrum';
import { processorOf } from '../explicit';
import type { Feature } from '../features';
import { expectedSteps, implicitSnapshots, type Stepping } from '../implicit';
import { numberOption, type ModelEntry } from '../../modelEntry';
import type { Method, Pass, Plan, PlanContext } from '../model';
import { shortestTime, suddenTimes, type FilmProblem } from '../problem';
import { alongFilm } from '../steady/along';
import { frozen, requireHeldFace } from '../steady/setting';
import { allBands, carriesSound, type CarriersOf } from './carriers';
import { bulkConductivityOf, fixesGrid, gridAt, gridText, perPanel, sizeOf } from './grids';
import { gpuSweeper } from './gpuSweeper';
import { Heating } from './heating';
import { mostSweeps, SteadyIteration } from './iteration';
import { FEW_DIRECTIONS, fewDirections, type Scheme } from './schemes';
import { KineticStack, type Grid } from './stack';
import { teamSweeper } from './sweeper';
import { KineticSystem } from './system';
import { KineticView } from './view';

/** A jump face is let through, so that it is refused with its reason. */
const STEADY: Feature[] = [
  'across',
  'resistance',
  'flux',
  'jump',
  'temperature',
  'specular',
  'graded',
  'layerFormulas',
  'faceFormulas',
];

function transientPass(problem: FilmProblem, entry: ModelEntry, grid: Grid, stepping: Stepping): Pass {
  const { values, factoring, entries } = sizeOf(grid, entry);
  return {
    steps: expectedSteps(problem, stepping),
    secondsPerStep: 2e-5 * grid.slabs.length + 1.2e-7 * values + 4e-10 * factoring + 5e-9 * entries,
    bytes: 120 * values + 8 * entries,
    start(_depths, _fields, detailed = false) {
      const stack = new KineticStack(problem, entry, grid);
      const view = new KineticView(stack, detailed);
      return {
        layout: view.layout,
        details: view.details,
        snapshots: () => implicitSnapshots(new KineticSystem(stack, view), problem, stepping),
        report: () => ({ grid: gridText(grid), processor: 'cpu' }),
      };
    },
  };
}

function inTime(problem: FilmProblem, entry: ModelEntry, carriersOf: CarriersOf, earliest: number): Plan {
  const time = shortestTime(problem, earliest);
  const first = gridAt(problem, entry, carriersOf, time, 0);
  // Second sound keeps the errors of all its steps, where diffusion forgets them.
  const share = first.slabs.some(({ carriers }) => carriers.some(carriesSound)) ? 0.04 : 0.4;
  const steppingAt = (level: number): Stepping => ({
    tolerance: Math.max(1e-10, share * Math.min(problem.tolerance, 1e-2) * 0.5 ** level),
    shortestTime: time,
  });
  return {
    edges: first.edges,
    // A spectrum has dozens of bands where a gray model has one.
    effort: first.slabs.some(({ ports }) => ports.length > 2) ? 5 : 1,
    // After a switch, the first phonons to fly straight across leave a kink.
    frontShare: suddenTimes(problem).length > 0 ? 0.1 : 0.03,
    fixed: fixesGrid(entry)
      ? transientPass(problem, entry, gridAt(problem, entry, carriersOf, time, 2, true), {
          ...steppingAt(2),
          steps: entry.steps,
        })
      : undefined,
    pass: (level) =>
      transientPass(
        problem,
        entry,
        level === 0 ? first : gridAt(problem, entry, carriersOf, time, level),
        steppingAt(level),
      ),
  };
}

/** A stack that is ready to be swept to its steady state, counted from the mean of its held faces. */
function steadyStack(...given: ConstructorParameters<typeof KineticStack>): {
  stack: KineticStack;
  power: number;
} {
  const stack = new KineticStack(...given);
  const { faces, initialTemperature } = stack.problem;
  const held = faces.flatMap((face) => (face.kind === 'temperature' ? face.value - initialTemperature : []));
  stack.level = sum(held) / held.length;
  stack.prepare(0);
  stack.setFaces(0);
  return { stack, power: new Heating(stack).set(0, []) };
}

/** Trying the GPU against the CPU takes some fifty sweeps, which only a longer iteration wins back. */
const WORTH_A_TRIAL = 500;

function steadyPass(
  problem: FilmProblem,
  entry: ModelEntry,
  grid: Grid,
  scheme: Scheme,
  { gpu, mates = [] }: PlanContext,
): Pass {
  const { values, factoring, entries } = sizeOf(grid, entry, FEW_DIRECTIONS);
  const paths = sum(
    grid.slabs.flatMap(({ layers, carriers }) =>
      carriers.map(
        (own, i) =>
          problem.layers[layers[i]].thickness *
          (1 / grayEquivalent(allBands(own)).meanFreePath + 1 / own.normalFreePath),
      ),
    ),
  );
  const steps = Math.min(mostSweeps(entry), scheme.sweeps(paths));
  const direct = scheme === fewDirections;
  return {
    steps,
    secondsPerStep: 2e-5 * grid.slabs.length + 5e-9 * values + (direct ? (1e-9 * factoring) / steps : 0),
    bytes: 24 * values + (direct ? 8 * entries : 0),
    start(_depths, _fields, detailed = false) {
      const { stack, power } = steadyStack(problem, entry, grid);
      const view = new KineticView(stack, detailed);
      const iteration = new SteadyIteration(stack, entry, power);
      const workers = numberOption(entry, 'workers') ?? 1;
      const processor = processorOf(entry);
      const sweeper =
        processor === 'gpu' || (processor === 'auto' && gpu && workers === 1 && steps > WORTH_A_TRIAL)
          ? gpuSweeper(stack, processor, gpu)
          : teamSweeper(stack, entry.split === 'bands' ? 'bands' : 'directions', workers, mates);
      return {
        layout: view.layout,
        details: view.details,
        stepless: true,
        snapshots: () => iteration.run(scheme, sweeper, view),
        report() {
          const used = sweeper.report();
          const { record } = iteration;
          return {
            grid: `${gridText(grid)}, ${record.changes.length} sweeps${used.workers > 1 ? ` on ${used.workers} workers` : ''}`,
            processor: used.processor,
            notes: [...iteration.notes(), ...used.notes],
            scalars: { energyError: iteration.imbalance },
            iteration: { ...record, changes: [...record.changes] },
          };
        },
      };
    },
  };
}

/** Any scheme but the default runs once, on one grid, and the default's ladder measures its error. */
function across(
  given: FilmProblem,
  entry: ModelEntry,
  carriersOf: CarriersOf,
  scheme: Scheme,
  context: PlanContext,
): Plan {
  const problem = frozen(given);
  requireHeldFace(problem);
  scheme.check?.(problem, entry);
  if (entry.processor === 'gpu' && (numberOption(entry, 'workers') ?? 1) > 1)
    throw new InputError('workers', 'cannot share the sweeps with a `processor` of "gpu"');
  const first = gridAt(problem, entry, carriersOf, Infinity, 0);
  const fixed = scheme !== fewDirections || fixesGrid(entry);
  const measuring: ModelEntry = fixed
    ? { ...entry, stopAt: undefined, mostSweeps: undefined, processor: 'cpu', workers: 1 }
    : entry;
  return {
    edges: first.edges,
    frontShare: 0,
    bulkConductivity: problem.layers.some(({ formulas }) => formulas.meanFreePath)
      ? undefined
      : bulkConductivityOf(problem, carriersOf, FINE),
    fixed: fixed
      ? steadyPass(problem, entry, gridAt(problem, entry, carriersOf, Infinity, 2, true), scheme, context)
      : undefined,
    pass: (level) =>
      steadyPass(
        problem,
        measuring,
        level === 0 ? first : gridAt(problem, entry, carriersOf, Infinity, level),
        fewDirections,
        context,
      ),
  };
}

function along(problem: FilmProblem, entry: ModelEntry, carriersOf: CarriersOf): Plan {
  const reason = 'cannot be used in a flow along the film';
  const graded = problem.layers.findIndex(({ formulas }) => formulas.meanFreePath);
  if (graded >= 0) throw new InputError(['layers', graded, 'formulas', 'meanFreePath'], reason);
  const open = problem.interfaces.findIndex(({ transparent }) => transparent);
  if (open >= 0) throw new InputError(['interfaces', open, 'transparent'], reason);
  const carriersAt = (level: number) => carriersOf(problem, perPanel(problem, level + 2, entry));
  return alongFilm(
    problem,
    (level) => {
      const carriers = carriersAt(level);
      return ({ thickness }, i, specularitiesAt) => {
        const { normalFreePath, phonons } = carriers[i];
        const faces = specularitiesAt(phonons.bands[0].groupVelocity);
        return allBands(carriers[i]).map((band) => ({
          bulk: bandConductivity(band),
          meanFreePath: phonons.bands.length > 1 ? band.meanFreePath : undefined,
          ...(normalFreePath < Infinity
            ? callawayFlow(thickness, band.meanFreePath, normalFreePath, faces, 5 + level)
            : resistiveFlow(thickness, band.meanFreePath, faces, 5 + level)),
        }));
      };
    },
    largest(carriersAt(0).map((own) => allBands(own).length)),
  );
}

/** The default of all Boltzmann models, which differ only in what carries their heat. */
export const discreteOrdinates = (carriersOf: CarriersOf, also: Feature[] = []): Method => ({
  accepts: [...STEADY, 'along', 'switchedFaces', ...also],
  usesGpu: 'across',
  plan(problem, entry, context) {
    if (problem.steady === 'along') return along(problem, entry, carriersOf);
    return problem.steady
      ? across(problem, entry, carriersOf, fewDirections, context)
      : inTime(problem, entry, carriersOf, context.earliest);
  },
});

/** The same elements and sweeps, taken to the steady state by another scheme. */
export const iterated = (carriersOf: CarriersOf, scheme: Scheme): Method => ({
  accepts: STEADY,
  usesGpu: 'across',
  onlySteady: true,
  plan: (problem, entry, context) => across(problem, entry, carriersOf, scheme, context),
});
