import { InputError } from '../../../case/inputError';
import { bracket, clamp, linearSpace, mix, sortedUnique } from '../../../numerics/arrays';
import { SolverError } from '../../../numerics/esdirk';
import { gradedEdges } from '../../../numerics/gradedMesh';
import { diffusivity } from '../continuum/carriers';
import { uniformField } from '../direct';
import { requireOneLayer } from '../features';
import type { Method, Pass, Snapshot } from '../model';
import { shortestTime, suddenTimes, type FilmProblem } from '../problem';
import { DEEPEST_SHARE, kineticSlope, kineticSpeed, meltLawOf, type MeltLaw, type PhaseOf } from './law';
import { ControlVolumes } from './volumes';

const FIRST_CELLS = 32;
const MOST_ITERATIONS = 80;
/** Properties are taken again until they were taken this near to the answer, as a share of the absolute temperature. */
const MISMATCH = 1e-4;

/**
 * The depth at the end of a step at which the front's energy balance and its kinetic law give one speed. The paper
 * tries front temperatures; trying depths reaches the same equations, and serves a front in equilibrium too.
 */
function findFront(volumes: ControlVolumes, melt: MeltLaw, h: number, guess: number, deepest: number) {
  let [low, high] = [-Infinity, Infinity];
  let [depth, slope, before, excessBefore] = [guess, NaN, NaN, NaN];
  for (let trial = 0; ; trial++) {
    const rise = volumes.solve(depth);
    const kelvin = volumes.law.slope(rise);
    const advance = depth - volumes.depth;
    const excess = h * kineticSpeed(melt, kelvin) - advance;
    if (excess > 0 ? depth === deepest : depth === 0) return { depth, rise };
    if (excess > 0) low = depth;
    else high = depth;
    const secant = (excessBefore - excess) / (depth - before);
    slope = secant > 0 ? secant : 1 + h * kineticSlope(melt, kelvin) * volumes.coolingByMelt();
    const precision = 1e-3 * Math.abs(advance) + 1e-12 * deepest;
    // The excess jumps where the front changes cell, so there only the bracket closes.
    if (Math.min(Math.abs(excess / slope), high - low) <= precision || trial === MOST_ITERATIONS)
      return { depth, rise };
    [before, excessBefore] = [depth, excess];
    depth = clamp(depth + excess / slope, 0, deepest);
    if (!(depth > low && depth < high) || trial % 6 === 5)
      depth = (Math.max(low, 0) + Math.min(high, deepest)) / 2;
  }
}

function* march(
  volumes: ControlVolumes,
  melt: MeltLaw,
  deepest: number,
  steps: number,
  timeOf: (step: number) => number,
): Generator<Snapshot> {
  const { rise, values, law } = volumes;
  const last = new Float64Array(rise.length);
  let front = { depth: 0, rise: 0 };
  let [speed, lastLength] = [0, Infinity];
  const snapshot = (time: number): Snapshot => {
    volumes.endStep(front.depth);
    values.set(front.depth > 0 ? [front.depth, front.rise, speed] : [0, NaN, NaN], values.length - 3);
    return { time, values, smooth: false };
  };
  const matchedAt = () => (front.depth > 0 ? front.rise : melt.meltingPoint - law.start);
  volumes.linearize(matchedAt());
  yield { ...snapshot(0), steps: 0 };
  for (let step = 0; step < steps; step++) {
    const [from, to] = [timeOf(step), timeOf(step + 1)];
    const h = to - from;
    volumes.beginStep(from, to);
    for (let n = 0; n < rise.length; n++) {
      const start = rise[n];
      rise[n] += ((start - last[n]) * h) / lastLength;
      last[n] = start;
    }
    let guess = clamp(front.depth + h * speed, 0, deepest);
    for (let iteration = 0; iteration === 0 || !(volumes.mismatch() <= MISMATCH); iteration++) {
      if (iteration === MOST_ITERATIONS)
        throw new SolverError(`the step at t = ${from.toPrecision(3)} s does not settle; use more steps`);
      volumes.linearize(matchedAt());
      // A front on a cell's edge could hop across it for ever, so in the end it is held.
      front =
        iteration < MOST_ITERATIONS / 4
          ? findFront(volumes, melt, h, guess, deepest)
          : { depth: guess, rise: volumes.solve(guess) };
      guess = front.depth;
    }
    [speed, lastLength] = [(front.depth - volumes.depth) / h, h];
    yield snapshot(to);
  }
}

/** Times that crowd around every pulse and switch. Automatic steps divide the intervals between them equally. */
function gradedTimes(problem: FilmProblem, shortest: number): number[] {
  const { duration, light } = problem;
  const events = sortedUnique([...suddenTimes(problem), ...light.shots.map(({ peakTime }) => peakTime)]);
  return gradedEdges(duration, (time) => {
    const { below, above } = bracket(events, time);
    const away = Math.min(...[below, above].map((i) => Math.abs(time - (events[i] ?? Infinity))));
    return Math.min(Math.max(shortest / 2, away), duration / 4) / 4;
  });
}

/** Zhang and Chen's implicit tracking of the front on a fixed grid. It is of first order in space and time. */
export function fixedGrid(phaseOf: PhaseOf): Method {
  return {
    accepts: ['flux', 'jump', 'temperature', 'laws', 'faceFormulas'],
    plan(problem, entry, { earliest }) {
      requireOneLayer(problem, 'the fixed grid');
      if (entry.degree !== undefined)
        throw new InputError('degree', 'cannot be set for the fixed grid, whose cells hold one value each');
      const { layers, duration, light, initialTemperature } = problem;
      const [{ medium, thickness }] = layers;
      const phases = [phaseOf(medium, false), phaseOf(medium, true)] as const;
      const melt = meltLawOf(problem, phases[0]);
      const shortest = shortestTime(problem, earliest);
      // Cells grow in proportion to their depth plus this length: how far the lattice, or the light, is first heated.
      const reach = Math.sqrt(diffusivity(phases[0].lattice, initialTemperature) * shortest);
      const fine = Math.max(1e-5 * thickness, Math.min(reach, light.detail(0, 0)));
      const edgesOf = (cells: number) =>
        linearSpace(0, 1, cells).map((share) =>
          share === 1 ? thickness : fine * Math.expm1(share * Math.log1p(thickness / fine)),
        );
      const graded = gradedTimes(problem, shortest);

      function pass(level: number, cells = FIRST_CELLS * 2 ** level, equalSteps?: number): Pass {
        const marks = equalSteps ? [0, duration] : graded;
        const each = equalSteps ?? 4 * 2 ** level;
        const steps = each * (marks.length - 1);
        const timeOf = (step: number) => {
          const mark = Math.floor(step / each);
          return mix(marks[mark], marks[mark + 1], (step % each) / each);
        };
        return {
          steps,
          secondsPerStep:
            1e-5 +
            cells * (phases[0].electrons ? 2 : 1) * (Object.keys(medium.laws).length > 0 ? 8e-7 : 4e-7),
          bytes: cells * (600 + 8 * light.beams.length),
          start() {
            const volumes = new ControlVolumes(problem, edgesOf(cells), phases, melt.latentHeat);
            const [meltDepth, frontTemperature, frontSpeed] = [3, 2, 1].map((fromEnd) =>
              uniformField(problem, volumes.values.length - fromEnd),
            );
            return {
              layout: { ...volumes.layout, meltDepth, frontTemperature, frontSpeed },
              snapshots: () => march(volumes, melt, DEEPEST_SHARE * thickness, steps, timeOf),
              report: () => ({ grid: `${cells} graded cells`, processor: 'cpu' }),
            };
          },
        };
      }

      const { cells, steps } = entry;
      return {
        edges: [edgesOf(FIRST_CELLS / 2)],
        // The temperature has a kink at the front.
        frontShare: 0.15,
        fixed: (cells ?? steps) === undefined ? undefined : pass(2, cells, steps),
        pass: (level) => pass(level),
      };
    },
  };
}
