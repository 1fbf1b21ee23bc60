import { formatNumber } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { interpolate, linearSpace, smallest, sum } from '../../../numerics/arrays';
import { gradedEdges } from '../../../numerics/gradedMesh';
import { grayEquivalent, type Spectrum } from '../../phonons/spectrum';
import { hasDrivenFace, hasLayerFormulas, type FilmProblem } from '../problem';
import { carriesSound, type Carriers } from './carriers';
import type { Slab } from './slabs';

/** A phonon's mean free path at a depth in a layer, from its ungraded one. */
export function gradedPath(
  { layers, bounds }: FilmProblem,
  layer: number,
  offset: number,
  ungraded: number,
): number {
  const x = bounds[layer] + offset;
  const path = layers[layer].formulas.meanFreePath?.(x, ungraded) ?? ungraded;
  if (path > 1e-15) return path;
  throw new InputError(
    ['layers', layer, 'formulas', 'meanFreePath'],
    `must be positive, but gives ${formatNumber(path)} at x = ${formatNumber(x)}`,
  );
}

/** The path of the carriers that scatter most, which sets how thin a wall's boundary layer is. */
const shortPath = ({ bands }: Spectrum): number =>
  sum(bands.map((band) => band.heatCapacity * band.groupVelocity)) /
  sum(bands.map((band) => (band.heatCapacity * band.groupVelocity) / band.meanFreePath));

const SAMPLES = 2000;

/** The length over which a graded path changes by a third where it matters, never growing faster than the distance. */
function gradingDetail(problem: FilmProblem, layer: number, path: number): (offset: number) => number {
  const { thickness, formulas } = problem.layers[layer];
  if (!formulas.meanFreePath) return () => Infinity;
  const offsets = linearSpace(0, thickness, SAMPLES);
  const spacing = thickness / SAMPLES;
  const logs = offsets.map((offset) =>
    Math.log(Math.min(thickness, gradedPath(problem, layer, offset, path))),
  );
  const sizes = logs.map((_, i) => {
    const change = Math.abs(logs[Math.min(i + 1, SAMPLES)] - logs[Math.max(i - 1, 0)]) / 2;
    return Math.min(thickness, spacing * Math.max(1, 0.35 / change));
  });
  for (let i = 1; i <= SAMPLES; i++) sizes[i] = Math.min(sizes[i], sizes[i - 1] + spacing);
  for (let i = SAMPLES - 1; i >= 0; i--) sizes[i] = Math.min(sizes[i], sizes[i + 1] + spacing);
  return (offset) => interpolate(offsets, sizes, offset);
}

/** Second sound spreads as it travels, so elements grow as the root of the distance from a wall, until it has faded. */
function waveDetail(own: Carriers, thickness: number, distance: number): number {
  if (!carriesSound(own) || distance > 10 * own.phonons.bands[0].meanFreePath) return Infinity;
  return Math.max(thickness / 30, 3 * Math.sqrt(own.normalFreePath * distance));
}

/**
 * Element edges in each layer. The temperature goes as x·ln x at a wall, so elements start far below a free path and
 * grow from there.
 * @param time the shortest that must be resolved; Infinity in a steady case
 * @param scale shrinks every element
 */
export function kineticEdges(
  problem: FilmProblem,
  slabs: readonly Slab[],
  time: number,
  scale: number,
): number[][] {
  const { light } = problem;
  const launchesWaves = time < Infinity && (light.shots.length > 0 || hasDrivenFace(problem));
  return slabs.flatMap((slab) =>
    slab.layers.map((index, i) => {
      const { thickness } = problem.layers[index];
      const own = slab.carriers[i];
      const path = shortPath(own.phonons);
      const { groupVelocity, meanFreePath } = grayEquivalent(own.phonons.bands);
      const atWall = (offset: number) => {
        if (slab.diffusive) return Math.min(thickness, Math.sqrt(groupVelocity * meanFreePath * time));
        const paths = [
          gradedPath(problem, index, offset, path),
          own.normalFreePath,
          own.electrons ? shortPath(own.electrons) : Infinity,
        ];
        // A steady solve costs so little that it can afford to start closer.
        const closer = time === Infinity ? 0.15 : 1;
        return Math.min(0.1 * smallest(paths), 0.3 * thickness, groupVelocity * time) * closer * scale;
      };
      const [front, back] = [i - 1, i + 1].map((next, side) => {
        const neighbour = slab.carriers.at(next < 0 ? Infinity : next);
        const smooth = neighbour ? shortPath(neighbour.phonons) === path : slab.specularities[side] === 1;
        return smooth ? Infinity : atWall(side * thickness);
      });
      const grading = gradingDetail(problem, index, path);
      const longest = hasLayerFormulas(problem) ? thickness / 4 : thickness;
      return gradedEdges(
        thickness,
        (x) =>
          scale *
          Math.min(
            front + 1.3 * x,
            back + 1.3 * (thickness - x),
            light.shots.length > 0 ? 1.3 * light.detail(index, x) : Infinity,
            launchesWaves ? waveDetail(own, thickness, Math.min(x, thickness - x)) : Infinity,
            grading(x),
            longest,
          ),
      );
    }),
  );
}

/** Directions in each half range on the first grid. Few directions show as rays, unless scattering blurs them. */
export function firstDirections({ layers }: FilmProblem, slab: Slab): number {
  const paths = sum(
    slab.carriers.map((own, i) => {
      const { thickness, formulas } = layers[slab.layers[i]];
      const { meanFreePath } = grayEquivalent((own.electrons ?? own.phonons).bands);
      return formulas.meanFreePath ? 1 : thickness * (1 / meanFreePath + 1 / own.normalFreePath);
    }),
  );
  return paths > 30 ? 6 : paths > 2 || slab.ports.length > 2 ? 8 : 14;
}
