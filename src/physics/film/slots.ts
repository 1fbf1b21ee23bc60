import { clamp, linearSpace, smallest } from '../../numerics/arrays';
import { gauss } from '../../numerics/quadrature';
import { absorbedBetween } from '../optics/profile';
import type { ExplicitRun } from './explicit';
import type { Feature } from './features';
import { gradedPath } from './kinetic/mesh';
import { shortestPulse, variesByFormula, type FilmProblem } from './problem';

/** A cell of a finite-volume scheme, or a ghost beside a wall with its neighbour's width. A row begins and ends with a ghost. */
export interface Slot {
  layer: number;
  from: number;
  width: number;
  /** Of what light and sources heat, J/(m³ K). */
  capacity: number;
  isCell: boolean;
}

/** What every phonon scheme on a row of slots takes. A jump face is let through, so that it is refused with its reason. */
export const SLOT_FEATURES: readonly Feature[] = [
  'temperature',
  'jump',
  'specular',
  'layerFormulas',
  'faceFormulas',
  'switchedFaces',
];

export const cellsOf = ({ layers }: FilmProblem, layer: number, count: number, capacity: number): Slot[] =>
  Array.from({ length: count }, (_, i) => {
    const width = layers[layer].thickness / count;
    return { layer, from: i * width, width, capacity, isCell: true };
  });

export const withGhosts = <S extends Slot>(cells: readonly S[]): S[] => [
  { ...cells[0], isCell: false },
  ...cells,
  { ...cells[cells.length - 1], isCell: false },
];

/** A face's rise or flux over a step. One that is switched off inside the step gets its share. */
function faceMean(
  { faces, faceValues, initialTemperature }: FilmProblem,
  side: number,
  from: number,
  to: number,
): number {
  const face = faces[side];
  if (face.kind === 'adiabatic') return 0;
  const end = clamp(face.until ?? to, from, to);
  const value = faceValues[side]((from + end) / 2) - (face.kind === 'flux' ? 0 : initialTemperature);
  return (value * (end - from)) / (to - from);
}

/** A kernel's source: the rise that light and formulas give each cell in a step, and in the outer ghosts the faces' values. */
export function forcingOf(
  problem: FilmProblem,
  slots: readonly Slot[],
): Pick<ExplicitRun, 'loads' | 'slots' | 'drive'> {
  const { layers, bounds, light } = problem;
  const heated = slots.flatMap(({ isCell, layer, from, width, capacity }, i) => {
    const { source } = layers[layer].formulas;
    return isCell && source ? [{ i, source, x: bounds[layer] + from + width / 2, width, capacity }] : [];
  });
  return {
    slots: slots.length,
    loads: light.beams.map((beam) =>
      slots.map(({ isCell, layer, from, width, capacity }) =>
        isCell ? absorbedBetween(beam.layers[layer], from, from + width) / (capacity * width) : 0,
      ),
    ),
    drive(from, to, heating) {
      heating[0] = faceMean(problem, 0, from, to);
      heating[slots.length - 1] = faceMean(problem, 1, from, to);
      let added = 0;
      for (const { i, source, x, width, capacity } of heated) {
        const energy = source(x, (from + to) / 2) * (to - from);
        heating[i] += energy / capacity;
        added += energy * width;
      }
      return added;
    },
  };
}

/** Nominal seconds that the forcing takes for each slot and step. */
export const forcingSeconds = ({ layers, light }: FilmProblem): number =>
  1e-9 * light.beams.length + (layers.some(({ formulas }) => formulas.source) ? 1e-7 : 0);

/** The fewest equal steps that follow the light, and meet a pulse in a formula that is a hundredth of the run wide. */
export const fewestSteps = (problem: FilmProblem): number =>
  Math.max(variesByFormula(problem) ? 100 : 20, (3 * problem.duration) / shortestPulse(problem));

/** The shortest mean free path in a layer. */
export function shortestPath(problem: FilmProblem, layer: number): number {
  const { thickness, medium, formulas } = problem.layers[layer];
  const offsets = linearSpace(0, thickness, formulas.meanFreePath ? 2000 : 1);
  return smallest(offsets.map((offset) => gradedPath(problem, layer, offset, medium.need('meanFreePath'))));
}

/** It excites the whole row, for the check of a GPU against the CPU. */
export const trialSourceOf = (slots: readonly Slot[]): Float64Array =>
  Float64Array.from(slots, (_, i) => 1 + Math.sin(i / 3));

/** Each slot's mean rise at the start, which is 0 in a ghost; undefined if the stack starts at rest. */
export function startingRises(
  { layers, bounds, initialTemperature }: FilmProblem,
  slots: readonly Slot[],
  ofElectrons = false,
): Float64Array | undefined {
  const starts = layers.map(({ formulas }) => (ofElectrons && formulas.initialElectrons) || formulas.initial);
  if (!starts.some((start) => start)) return undefined;
  const { nodes, weights } = gauss(3);
  return Float64Array.from(slots, ({ isCell, layer, from, width }) => {
    const start = starts[layer];
    if (!isCell || !start) return 0;
    return weights.reduce(
      (mean, weight, g) =>
        mean + weight * (start(bounds[layer] + from + nodes[g] * width, 0) - initialTemperature),
      0,
    );
  });
}
