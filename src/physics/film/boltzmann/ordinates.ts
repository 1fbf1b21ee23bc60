import { largest, linearSpace, sum } from '../../../numerics/arrays';
import { gradedEdges } from '../../../numerics/gradedMesh';
import { ANY_STACK } from '../features';
import { expectedSteps, implicitSnapshots, type Stepping } from '../implicit';
import { numberOption, type Method, type Pass } from '../model';
import { shortestTime, suddenTimes, type FilmProblem } from '../problem';
import { firstDirections, slabsOf, type Slab } from './slabs';
import { MODES, SlabSweep } from './slabSweep';
import { OrdinatesSystem } from './system';

/** Each pass shrinks the elements, and adds directions, by this factor. */
const REFINE = 1.5;
const MOST_DIRECTIONS = 256;

/** The temperature goes as x·ln x at a wall, so elements start far below a mean free path and grow from there. */
function ordinateEdges(
  problem: FilmProblem,
  slabs: readonly Slab[],
  time: number,
  scale: number,
): number[][] {
  const { light } = problem;
  return slabs.flatMap(({ layers, velocity }) =>
    layers.map(({ index, thickness, meanFreePath }, i) => {
      const atWall = Math.min(0.1 * meanFreePath, 0.3 * thickness, velocity * time) * scale;
      const [front, back] = [layers[i - 1], layers[i + 1]].map((neighbour) =>
        neighbour?.meanFreePath === meanFreePath ? Infinity : atWall,
      );
      return gradedEdges(
        thickness,
        (x) =>
          scale *
          Math.min(
            front + 1.3 * x,
            back + 1.3 * (thickness - x),
            light.shots.length > 0 ? 1.3 * light.detail(index, x) : Infinity,
            thickness,
          ),
      );
    }),
  );
}

function ordinatesPass(
  problem: FilmProblem,
  slabs: readonly Slab[],
  counts: number[],
  edgesOf: () => number[][],
  directions: number[],
  stepping: Stepping,
): Pass {
  const moments = slabs.map(({ layers }) => MODES * sum(layers.map(({ index }) => counts[index])));
  const unknowns = sum(moments.map((count, s) => 2 * count * directions[s]));
  const factoring = sum(moments.map((count, s) => count ** 2 * (count / 3 + directions[s] + 8)));
  return {
    steps: expectedSteps(problem, stepping),
    secondsPerStep: 2e-5 * slabs.length + 1.2e-7 * unknowns + 7e-10 * factoring,
    bytes: 120 * unknowns + 8 * sum(moments.map((count) => count ** 2)),
    start() {
      const edges = edgesOf();
      const system = new OrdinatesSystem(
        slabs.map((slab, s) => new SlabSweep(slab, edges, directions[s], problem.light)),
        edges,
      );
      return {
        layout: system.layout,
        snapshots: () => implicitSnapshots(system, problem, stepping),
        report: () => ({
          grid: `${sum(counts)} cubic elements, ${2 * largest(directions)} directions`,
          processor: 'cpu',
        }),
      };
    },
  };
}

export const discreteOrdinates: Method = {
  title: 'Discontinuous elements, implicit steps',
  accepts: ANY_STACK,
  plan(problem, entry, { earliest }) {
    const slabs = slabsOf(problem);
    const time = shortestTime(problem, earliest);
    const edgesAt = (level: number) => ordinateEdges(problem, slabs, time, REFINE ** -level);
    const directionsAt = (level: number) =>
      slabs.map((slab) => Math.min(MOST_DIRECTIONS, Math.round(firstDirections(slab) * REFINE ** level)));
    const steppingAt = (level: number): Stepping => ({
      tolerance: Math.max(1e-10, 0.4 * Math.min(problem.tolerance, 1e-2) * 0.5 ** level),
      shortestTime: time,
    });
    const onEdges = (edges: number[][], directions: number[], stepping: Stepping) =>
      ordinatesPass(
        problem,
        slabs,
        edges.map((own) => own.length - 1),
        () => edges,
        directions,
        stepping,
      );

    function fixedPass(): Pass | undefined {
      const { cells, steps } = entry;
      const given = numberOption(entry, 'directions');
      if (cells === undefined && steps === undefined && given === undefined) return undefined;
      const directions = directionsAt(2).map((automatic) => given ?? automatic);
      const stepping = { ...steppingAt(2), steps };
      if (cells === undefined) return onEdges(edgesAt(2), directions, stepping);
      const uniform = () => problem.layers.map(({ thickness }) => linearSpace(0, thickness, cells));
      return ordinatesPass(
        problem,
        slabs,
        problem.layers.map(() => cells),
        uniform,
        directions,
        stepping,
      );
    }

    return {
      edges: edgesAt(0),
      // After a switch, the first phonons to fly straight across leave a kink.
      frontShare: suddenTimes(problem).length > 0 ? 0.1 : 0.03,
      fixed: fixedPass(),
      pass: (level) => onEdges(edgesAt(level), directionsAt(level), steppingAt(level)),
    };
  },
};
