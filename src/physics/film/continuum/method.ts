import type { Input } from '../../../case/fields';
import { DIMENSIONS } from '../../../case/units';
import { linearSpace, sum } from '../../../numerics/arrays';
import type { Medium } from '../../materials/medium';
import { expectedSteps, implicitSnapshots, type Stepping } from '../implicit';
import { numberOption, type Method, type Pass } from '../model';
import { shortestTime, type FilmProblem } from '../problem';
import type { Conductor } from './carriers';
import { referenceElement } from './element';
import { Fronts } from './fronts';
import { continuumEdges } from './mesh';
import { buildNetwork } from './network';
import { ContinuumSystem } from './system';

const DEGREE: Input = {
  name: 'Element degree',
  symbol: 'p',
  dimension: DIMENSIONS.number,
  range: [1, 10],
  slider: [1, 8],
  whole: true,
};

export const CONTINUUM_OPTIONS = { degree: DEGREE };

/** Each pass after the second shrinks the elements by this factor. */
const SHRINK = 0.6;

interface Grid {
  conductors: readonly Conductor[];
  /** Elements in each layer, and their edges, which are not built until the pass starts. */
  counts: number[];
  edges(): number[][];
  degree: number;
}

function continuumPass(
  problem: FilmProblem,
  grid: Grid,
  stepping: Stepping,
  waveSteps: number,
  twoTemperatures: boolean,
): Pass {
  const { conductors, counts, degree } = grid;
  const nodes = degree * sum(counts.map((count, layer) => count * (conductors[layer].electrons ? 2 : 1)));
  const nonlinear = conductors.some(
    ({ electrons }) => electrons && (electrons.sommerfeld > 0 || electrons.ratioLaw),
  );
  return {
    steps: expectedSteps(problem, stepping) + (stepping.steps ? 0 : waveSteps),
    secondsPerStep: 5e-6 + nodes * (nonlinear ? 9e-7 : 6e-7),
    bytes: nodes * (700 + 1500 / degree + 8 * problem.light.beams.length),
    start() {
      const reference = referenceElement(degree);
      const network = buildNetwork(problem, conductors, grid.edges(), reference);
      const system = new ContinuumSystem(problem, network, reference, stepping.tolerance);
      const { electronTemperature, ...oneTemperature } = system.view.layout;
      return {
        layout: twoTemperatures ? { ...oneTemperature, electronTemperature } : oneTemperature,
        snapshots: () => implicitSnapshots(system, problem, stepping),
        report: () => ({
          grid: `${sum(counts)} ${degree === 1 ? 'cells' : `elements of degree ${degree}`}`,
          processor: 'cpu',
        }),
      };
    },
  };
}

/** The one scheme of all continuum models, which differ only in what they make of a layer. */
export function spectralElements(
  conductorOf: (medium: Medium) => Conductor,
  twoTemperatures = false,
): Method {
  return {
    title: 'Spectral elements, implicit steps',
    plan(problem, entry, { earliest }) {
      const conductors = problem.layers.map(({ medium }) => conductorOf(medium));
      const fronts = new Fronts(problem, conductors);
      const time = shortestTime(problem, earliest);
      // Tight tolerances start further down the ladder.
      const start = Math.min(1, (problem.tolerance / 1e-3) ** 0.1);
      const firstEdges = continuumEdges(problem, conductors, fronts, time, start);

      function gridAt(level: number): Grid & { scale: number } {
        const size = start * SHRINK ** Math.max(0, level - 1);
        const edges = level < 2 ? firstEdges : continuumEdges(problem, conductors, fronts, time, size);
        const degree = level === 0 ? 4 : 6;
        const scale = (size * 6) / degree;
        return {
          conductors: fronts.smoothed(scale),
          counts: edges.map((own) => own.length - 1),
          edges: () => edges,
          degree,
          scale,
        };
      }
      const steppingAt = (level: number): Stepping => ({
        tolerance: Math.max(1e-12, 0.3 * Math.min(problem.tolerance, 1e-2) * 0.35 ** level),
        shortestTime: time,
      });

      function fixedPass(): Pass | undefined {
        const { cells, steps } = entry;
        const degree = numberOption(entry, 'degree');
        if (cells === undefined && steps === undefined && degree === undefined) return undefined;
        const automatic = gridAt(2);
        const grid: Grid =
          cells === undefined
            ? { ...automatic, degree: degree ?? automatic.degree }
            : {
                conductors,
                counts: conductors.map(() => cells),
                edges: () => problem.layers.map(({ thickness }) => linearSpace(0, thickness, cells)),
                degree: degree ?? 1,
              };
        return continuumPass(
          problem,
          grid,
          { ...steppingAt(3), steps },
          fronts.steps(automatic.scale),
          twoTemperatures,
        );
      }

      const jumps = fronts.unresolved && fronts.jumpiness > 0.2;
      return {
        edges: firstEdges,
        frontShare: jumps ? 0.25 : fronts.unresolved ? 0.03 : 0,
        sharpen: jumps,
        fixed: fixedPass(),
        pass(level) {
          const grid = gridAt(level);
          return continuumPass(problem, grid, steppingAt(level), fronts.steps(grid.scale), twoTemperatures);
        },
      };
    },
  };
}
