import { formatNumber, formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { isDriven, shortestPulse, switchOffTimes, type FilmProblem, type StackLayer } from '../problem';

export const seconds = (value: number): string => formatQuantity(value, DIMENSIONS.time);

/** The layer in which the heat starts, whose numbers stand for the case. */
export function leadingLayer({ layers, light, faces, initialTemperature }: FilmProblem): StackLayer {
  const lit = light.shots.length > 0 ? layers.findIndex((_, i) => light.brightness(i, 0) > 0.2) : -1;
  if (lit >= 0) return layers[lit];
  const [front, back] = faces.map((face) => isDriven(face, initialTemperature));
  return layers[back && !front ? layers.length - 1 : 0];
}

/** The time over which the heating changes: the shortest pulse, or else the run itself. */
export function forcingTime(problem: FilmProblem): { name: string; value: number } {
  if (problem.steady) return { name: 'duration', value: Infinity };
  const pulse = Math.min(shortestPulse(problem), ...switchOffTimes(problem));
  return pulse < Infinity
    ? { name: 'pulse width', value: pulse }
    : { name: 'duration', value: problem.duration };
}

/** The layer that is thinnest against its phonons' mean free path, among those in which phonons carry the heat. */
export function largestKnudsen(
  { layers }: FilmProblem,
  metalsToo = false,
): { layer: StackLayer; value: number } | undefined {
  return layers
    .filter(({ medium }) => metalsToo || !medium.hasElectrons)
    .map((layer) => ({ layer, value: (layer.medium.find('meanFreePath') ?? 0) / layer.thickness }))
    .filter(({ value }) => value > 0)
    .toSorted((a, b) => b.value - a.value)
    .at(0);
}

/** For any model that treats heat as a continuum. */
export function sizeWarnings(problem: FilmProblem): string[] {
  const knudsen = largestKnudsen(problem);
  if (!knudsen || knudsen.value < 0.1) return [];
  return [
    `${knudsen.layer.medium.label} is only ${formatNumber(1 / knudsen.value, 2)} mean free paths thick. Phonons fly much of the way across, which this model misses.`,
  ];
}
