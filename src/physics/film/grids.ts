import { clamp, largest, linearSpace, logSpace, sortedUnique, thinned } from '../../numerics/arrays';
import type { Medium } from '../materials/medium';
import { hasLayerFormulas, isDriven, shortestPulse, suddenTimes, type FilmProblem } from './problem';

export interface Points {
  x: readonly number[];
  t: readonly number[];
  /** Distances from the spot's axis, or from the strip's side. */
  y?: readonly number[];
}

interface TimeDetail {
  uniform: number;
  perDecade: number;
  /** Times in each FWHM of a pulse. */
  perWidth: number;
  /** So many pulses or switches get times of their own. */
  events: number;
}

/** Times that follow every pulse and switch closely, and the rest of the run evenly. */
export function eventTimes(problem: FilmProblem, earliest: number, detail: TimeDetail): number[] {
  const { duration, light } = problem;
  const shots = thinned(
    light.shots.filter((shot) => shot.fwhm > 0),
    detail.events,
  );
  const switches = thinned(sortedUnique(suddenTimes(problem)), detail.events);
  const origins = [
    ...shots.map(({ peakTime, fwhm }) => ({ time: peakTime, gap: 2 * fwhm })),
    ...switches.map((time) => ({ time, gap: earliest })),
  ].toSorted((a, b) => a.time - b.time);
  const thinning = Math.sqrt(Math.max(1, origins.length / 2));
  const during = shots.flatMap(({ peakTime, fwhm }) =>
    linearSpace(peakTime - 2 * fwhm, peakTime + 2 * fwhm, 4 * Math.ceil(detail.perWidth / thinning)),
  );
  const after = origins.flatMap(({ time, gap }, i) => {
    const until = Math.min((origins[i + 1]?.time ?? duration) - time, duration - time);
    return logSpace(gap, until, detail.perDecade / thinning)
      .slice(0, -1)
      .map((delay) => time + delay);
  });
  return sortedUnique([...linearSpace(0, duration, detail.uniform), ...during, ...switches, ...after]).filter(
    (time) => time >= 0 && time <= duration,
  );
}

/** The first time that a logarithmic axis shows. */
export function firstLogTime(problem: FilmProblem): number {
  const pulse = shortestPulse(problem);
  const sudden = suddenTimes(problem).length > 0 ? problem.duration * 1e-4 : Infinity;
  const firstLight = Math.max(pulse / 4, (problem.light.shots[0]?.start ?? 0) / 2);
  return Math.min(firstLight, sudden, problem.duration / 100);
}

/** The furthest that any model could carry heat through a medium in the given time. */
function spread(medium: Medium, time: number): number {
  const value = (name: Parameters<Medium['find']>[0]) => medium.find(name) ?? 0;
  const capacity = value('heatCapacity');
  const electronCapacity = value('electronHeatCapacity') || 300 * value('sommerfeld');
  const phonons = (capacity * value('groupVelocity') * value('meanFreePath')) / 3;
  const conductivity = Math.max(
    value('conductivity'),
    phonons,
    value('electronConductivity') + value('latticeConductivity'),
  );
  const electrons =
    Math.min(time / electronCapacity, 1 / value('coupling')) * value('electronConductivity') || 0;
  return 5 * Math.sqrt((conductivity / capacity) * (time + value('gradientLag')) + 4 * electrons) || Infinity;
}

/** The depth beyond which nothing happens during the run; the whole stack, unless it ends in a thick substrate. */
export function heatedDepth(problem: FilmProblem): number {
  const { layers, bounds, light, duration } = problem;
  const total = bounds[layers.length];
  const last = layers.length - 1;
  if (problem.steady || isDriven(problem.faces[1], problem.initialTemperature) || hasLayerFormulas(problem))
    return total;
  let depth = Math.max(spread(layers[last].medium, duration), problem.soundSpeed * duration);
  const lit = (x: number) => light.brightness(last, x) > 1e-4;
  while (depth < layers[last].thickness && (lit(depth) || lit(layers[last].thickness))) depth *= 1.5;
  return depth < layers[last].thickness / 2 ? bounds[last] + Math.max(depth, bounds[last] / 2) : total;
}

/** The first depth that a logarithmic axis shows. */
export const firstLogDepth = (problem: FilmProblem): number =>
  Math.min(problem.layers[0].thickness / 50, problem.light.detail(0, 0) / 10);

/** How far across the film there is something to see. */
export const litWidth = ({ spot, layers, duration }: FilmProblem): number =>
  spot?.kind === 'round'
    ? Math.min(
        spot.extent,
        2.5 * spot.radius + 0.3 * largest(layers.map(({ medium }) => spread(medium, duration))),
      )
    : (spot?.extent ?? 0);

/** Crowded on the axis where the heat spreads far beyond a round spot. */
export function lateralPoints(problem: FilmProblem, intervals: number): number[] {
  const width = litWidth(problem);
  const stretch = problem.spot?.kind === 'round' ? Math.asinh(width / problem.spot.radius / 2) : 1e-6;
  return linearSpace(0, 1, intervals).map(
    (share) => width * (Math.sinh(stretch * share) / Math.sinh(stretch)),
  );
}

/** Where the page and the command line look when no points are asked for. Both sides of each interface are in. */
export function displayPoints(problem: FilmProblem, depthDetail = 240, timeDetail = 240): Points {
  const { layers, bounds, duration } = problem;
  const heated = heatedDepth(problem);
  const total = bounds[layers.length];
  const perLayer = clamp(Math.floor(depthDetail / 2 / layers.length), 1, 24);
  const inLayers = layers.flatMap(({ thickness }, i) => {
    const span = Math.min(thickness, heated - bounds[i]);
    const crowded = linearSpace(0, Math.PI, perLayer).map((angle) => (span * (1 - Math.cos(angle))) / 2);
    const justInside = i === 0 ? 0 : Math.max(1e-7 * Math.min(span, bounds[i]), 1e-12 * bounds[i]);
    const nearFront = logSpace(i === 0 ? firstLogDepth(problem) : bounds[i] / 50, span / 30, perLayer / 1.5);
    return [
      ...[justInside, ...crowded.slice(1, -1), ...nearFront].map((offset) => bounds[i] + offset),
      bounds[i + 1],
    ];
  });
  const earliest = firstLogTime(problem);
  const detail = { uniform: timeDetail, perDecade: timeDetail / 12, perWidth: timeDetail / 24, events: 100 };
  return {
    x: sortedUnique([...linearSpace(0, heated, depthDetail), ...inLayers]).filter((x) => x <= total),
    t: problem.steady
      ? [0]
      : sortedUnique([...eventTimes(problem, earliest, detail), ...logSpace(earliest, duration, 4)]),
  };
}

/** The shortest delay between a sudden change and a time that is asked for. */
export function earliestDelay(problem: FilmProblem, times: readonly number[]): number {
  const switches = sortedUnique(suddenTimes(problem));
  let shortest = problem.duration / 100;
  let latest = -1;
  for (const time of times) {
    while (switches[latest + 1] < time * (1 - 1e-12)) latest++;
    if (latest >= 0) shortest = Math.min(shortest, time - switches[latest]);
  }
  return largest([shortest, 1e-18 * problem.duration, 1e-19]);
}
