import { InputError } from '../../../case/inputError';
import type { Spectrum } from '../../phonons/spectrum';
import type { Report } from '../method';
import type { DeviceProblem } from '../problem';
import { equilibriumSources } from './equilibrium';
import { Scales } from './scales';
import { baseRiseOf, Sources, sourcesOf } from './sources';
import { Walker } from './walker';

/** What all passes share. */
export interface Setting {
  problem: DeviceProblem;
  seed: number;
  walker: Walker;
  scales: Scales;
  sources: Sources;
  /** The rise that particles are counted from. */
  baseRise: number;
  /** The mean fall in temperature, K/m, of a steady cell that has nothing to take particles up, so that walkers roam it. */
  fall?: Record<'x' | 'y', number>;
}

/** What one pass hands to the next. It depends on the seed alone, but for the seconds. */
export interface Experience {
  /** Of roaming walkers, in flights. */
  memory: number;
  seconds: number;
  history: NonNullable<Report['errorHistory']>;
}

export function settingOf(problem: DeviceProblem, spectra: readonly Spectrum[], seed: number): Setting {
  const { steady, sides, width, height } = problem;
  const walker = new Walker(problem, spectra);
  const scales = new Scales(problem, walker);
  const baseRise = baseRiseOf(problem, walker);
  const shared = { problem, seed, walker, scales, baseRise };
  if (!steady || scales.blackRate > 0)
    return { ...shared, sources: new Sources(sourcesOf(problem, walker, baseRise)) };
  if (
    problem.heaters.some(({ power }) => power !== 0) ||
    Object.values(sides).some((side) => side.kind === 'flux' && side.flux !== 0)
  )
    throw new InputError('shapes', 'cover every black side, so nothing takes up the heat that is put in');
  const [x, y] = [sides.left, sides.bottom].map((side) => (side.kind === 'periodic' ? side.shift : 0));
  if (x === 0 && y === 0) return { ...shared, sources: new Sources([]) };
  return { ...shared, sources: equilibriumSources(problem, walker), fall: { x: x / width, y: y / height } };
}

export const noExperience = ({ scales, fall }: Setting): Experience => ({
  memory: fall ? scales.memoryFor(fall) : 0,
  seconds: 0,
  history: { seconds: [], temperature: [], flux: [] },
});
