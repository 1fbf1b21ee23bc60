import { linearSpace, sum } from '../../../numerics/arrays';
import type { Medium } from '../../materials/medium';
import { ANY_STACK } from '../features';
import { expectedSteps, implicitSnapshots, type Stepping } from '../implicit';
import { numberOption, type ModelEntry } from '../../modelEntry';
import type { Method, Pass, Plan } from '../model';
import { shortestTime, type FilmProblem } from '../problem';
import { uniformLadder } from '../schemes/ladder';
import type { Conductor } from './carriers';
import { referenceElement } from './element';
import { Fronts } from './fronts';
import { columnWeights, lateralEdges, spreadAcross } from './lateral';
import { continuumEdges } from './mesh';
import { buildNetwork, layStack } from './network';
import { ContinuumSystem } from './system';

/** What a model makes of a layer. @param shortest the shortest time that must be resolved */
export type ConductorOf = (
  medium: Medium,
  setting: { problem: FilmProblem; entry: ModelEntry; shortest: number },
) => Conductor;

/** A rung of the ladder that all spectral-element methods climb: first a higher degree, then ever shorter elements. */
export interface Rung {
  degree: number;
  /** The factor on every element's length. */
  size: number;
  /** The factor on the distance between nodes, against the first grid of degree 6. */
  scale: number;
  stepping: Stepping;
}

export function rungAt({ tolerance }: FilmProblem, level: number, shortest: number): Rung {
  // Tight tolerances start further down the ladder.
  const size = Math.min(1, (tolerance / 1e-3) ** 0.1) * 0.6 ** Math.max(0, level - 1);
  const degree = level === 0 ? 4 : 6;
  return {
    degree,
    size,
    scale: (size * 6) / degree,
    stepping: {
      tolerance: Math.max(1e-12, 0.3 * Math.min(tolerance, 1e-2) * 0.35 ** level),
      shortestTime: shortest,
    },
  };
}

/** The rung that stands in for whatever an entry does not fix; undefined if it fixes nothing. */
export function fixedRung(problem: FilmProblem, entry: ModelEntry, shortest: number): Rung | undefined {
  const { cells, steps } = entry;
  const degree = numberOption(entry, 'degree');
  if (cells === undefined && steps === undefined && degree === undefined) return undefined;
  return {
    ...rungAt(problem, 2, shortest),
    degree: degree ?? (cells === undefined ? 6 : 1),
    stepping: { ...rungAt(problem, 3, shortest).stepping, steps },
  };
}

export const gridText = (elements: number, degree: number): string =>
  `${elements} ${degree === 1 ? 'cells' : `elements of degree ${degree}`}`;

export const frontHandling = (fronts: readonly Fronts[]): Pick<Plan, 'frontShare' | 'sharpen'> => {
  const unresolved = fronts.filter((own) => own.unresolved);
  const jumps = unresolved.some(({ jumpiness }) => jumpiness > 0.2);
  return { frontShare: jumps ? 0.25 : unresolved.length > 0 ? 0.03 : 0, sharpen: jumps };
};

export interface Mesh {
  /** Elements in each layer, and their edges, which are not built until the pass starts. */
  counts: number[];
  edges(): number[][];
}

export const meshOf = (edges: number[][]): Mesh => ({
  counts: edges.map((own) => own.length - 1),
  edges: () => edges,
});

export const uniformMesh = ({ layers }: FilmProblem, counts: number[]): Mesh => ({
  counts,
  edges: () => layers.map(({ thickness }, i) => linearSpace(0, thickness, counts[i])),
});

function continuumPass(
  problem: FilmProblem,
  conductors: readonly Conductor[],
  mesh: Mesh,
  { degree, size, stepping }: Omit<Rung, 'scale'>,
  waveSteps: number,
  twoTemperatures: boolean,
): Pass {
  const { spot } = problem;
  // Across the film, finite volumes need far more cells than elements of a high degree do.
  const across = spot && lateralEdges(spot, degree === 1 ? Math.min(size, 2 / mesh.counts[0]) : size);
  const columns = across ? (across.length - 1) * degree + 1 : 1;
  const carriers = conductors.some(({ electrons }) => electrons) ? 2 : 1;
  const nodes =
    columns * degree * sum(mesh.counts.map((count, layer) => count * (conductors[layer].electrons ? 2 : 1)));
  const all = conductors.flatMap(({ lattice, electrons }) => (electrons ? [lattice, electrons] : [lattice]));
  const nonlinear = all.some((own) => own.sommerfeld > 0 || own.ratioLaw);
  const laws = all.some((own) => own.capacityLaw ?? own.conductivityLaw);
  const memories = Math.max(...all.slice(0, 4).map(({ poles }) => poles?.rates.length ?? 0));
  const band = columns > 1 ? 0.6 * carriers * (degree + 1) * columns : 0;
  return {
    steps: expectedSteps(problem, stepping) + (stepping.steps ? 0 : waveSteps),
    secondsPerStep:
      5e-6 +
      nodes * ((laws ? 4e-6 : nonlinear ? 9e-7 : 6e-7) + 1e-7 * memories + 3e-8 * band + 5e-10 * band ** 2),
    bytes: nodes * (700 + 1500 / degree + 8 * problem.light.beams.length + 100 * memories + 16 * band),
    start(_depths, fields) {
      const reference = referenceElement(degree);
      const stack = layStack(
        problem,
        mesh.edges().map((edges, layer) => ({ layer, edges, conductor: conductors[layer] })),
        degree,
      );
      const network = buildNetwork(
        problem,
        spot && across ? spreadAcross(stack, spot, across, reference) : stack,
        reference,
      );
      const system = new ContinuumSystem(
        problem,
        network,
        reference,
        stepping.tolerance,
        fields.includes('heatFlux'),
      );
      const { layout, stride } = system.view;
      return {
        layout: twoTemperatures ? layout : { ...layout, electronTemperature: undefined },
        lateral: spot && across && { stride, weights: (y) => columnWeights(spot, across, reference, y) },
        snapshots: () => implicitSnapshots(system, problem, stepping),
        report: () => ({
          grid: gridText(sum(mesh.counts), degree) + (columns > 1 ? ` in ${columns} columns` : ''),
          processor: 'cpu',
        }),
      };
    },
  };
}

const ANYTHING = [
  ...ANY_STACK,
  'laws',
  'layerFormulas',
  'lagFormulas',
  'faceFormulas',
  'switchedFaces',
  'round',
  'strip',
] as const;

/** The one scheme of all continuum models, which differ only in what they make of a layer. */
export function spectralElements(conductorOf: ConductorOf, twoTemperatures = false): Method {
  return {
    accepts: twoTemperatures ? [...ANYTHING, 'initialElectrons'] : ANYTHING,
    plan(problem, entry, { earliest }) {
      const shortest = shortestTime(problem, earliest);
      const conductors = problem.layers.map(({ medium }) =>
        conductorOf(medium, { problem, entry, shortest }),
      );
      const fronts = new Fronts(problem, conductors);
      const edgesAt = (size: number) => continuumEdges(problem, conductors, [fronts], shortest, size);
      const first = rungAt(problem, 0, shortest);
      const firstEdges = edgesAt(first.size);
      const automatic = (rung: Rung) =>
        continuumPass(
          problem,
          fronts.smoothed(rung.scale),
          meshOf(rung.size === first.size ? firstEdges : edgesAt(rung.size)),
          rung,
          fronts.steps(rung.scale),
          twoTemperatures,
        );
      const fixed = fixedRung(problem, entry, shortest);
      const { cells } = entry;
      return {
        edges: firstEdges,
        ...frontHandling([fronts]),
        fixed:
          fixed &&
          (cells
            ? continuumPass(
                problem,
                conductors,
                uniformMesh(
                  problem,
                  conductors.map(() => cells),
                ),
                fixed,
                fronts.steps(fixed.scale),
                twoTemperatures,
              )
            : automatic(fixed)),
        pass: (level) => automatic(rungAt(problem, level, shortest)),
      };
    },
  };
}

/** Equal cells and equal steps of the midpoint rule, as in Smith, Hostetler and Norris, but centred throughout. */
export function crankNicolson(conductorOf: ConductorOf, twoTemperatures = false): Method {
  return {
    accepts: ANYTHING,
    plan(problem, entry, { earliest }) {
      const shortest = shortestTime(problem, earliest);
      const conductors = problem.layers.map(({ medium }) =>
        conductorOf(medium, { problem, entry, shortest }),
      );
      return uniformLadder(problem, entry, (counts, steps) =>
        continuumPass(
          problem,
          conductors,
          uniformMesh(problem, counts),
          {
            degree: 1,
            size: 1,
            stepping: { tolerance: 1e-7, shortestTime: shortest, steps, midpoint: true },
          },
          0,
          twoTemperatures,
        ),
      );
    },
  };
}
