import { GRAY_FEATURES, graySlabs } from '../boltzmann/row';
import { requireOneLayer } from '../features';
import { choiceOption } from '../../modelEntry';
import type { Method } from '../model';
import { TWO_STREAM_OPTIONS } from '../models/boltzmann';
import { combinedPath } from '../../phonons/ofMedium';
import { SLOT_FEATURES } from '../slots';
import type { LatticeScheme } from './grid';
import { latticePlan } from './plan';

/** Two streams at the speed c, relaxing in the time τ, have the ballistic conductance C·c/2 and the conductivity C·c²·τ. */
const SPEEDS: Record<string, Pick<LatticeScheme, 'speed' | 'lag'>> = {
  'both-limits': { speed: 1 / 2, lag: 4 / 3 },
  half: { speed: 1 / 2, lag: 1 },
  bulk: { speed: 1 / Math.sqrt(3), lag: 1 },
  full: { speed: 1, lag: 1 },
};

/** The D1Q2 lattice of Nabovati, Sellan and Amon. With one direction each way, diffuse and specular faces are alike. */
export const twoStream: Method = {
  accepts: GRAY_FEATURES,
  usesGpu: true,
  stepFollowsCells: true,
  plan(problem, entry, { gpu }) {
    graySlabs(problem); // for its checks
    const scheme = {
      ...SPEEDS[choiceOption(entry, 'latticeSpeed', TWO_STREAM_OPTIONS.latticeSpeed)],
      moving: 1,
      uncentred: entry.relaxation === 'uncentred',
      caveat:
        'This lattice has one direction each way. The error estimate covers its grid, not the directions that it lacks.',
    };
    return latticePlan(problem, entry, scheme, gpu);
  },
};

/**
 * Guo and Wang's D2Q8 lattice, summed across the film: 5/18 of an equilibrium moves each way, at √(3/5)·v. Their
 * isothermal wall emits an equilibrium, so its jump is the lattice's own, and a sixth larger than the model's.
 */
export const hydrodynamicLattice: Method = {
  accepts: [...SLOT_FEATURES.filter((feature) => feature !== 'jump'), 'flux'],
  usesGpu: true,
  stepFollowsCells: true,
  plan(problem, entry, { gpu }) {
    requireOneLayer(problem, 'the lattice Boltzmann scheme');
    const [{ medium }] = problem.layers;
    const held = entry.walls === 'held';
    const jumps = !held && problem.faces.some(({ kind }) => kind === 'temperature');
    const scheme = {
      speed: Math.sqrt(3 / 5),
      moving: 5 / 9,
      lag: 1,
      viscousTime: combinedPath(medium) / medium.need('groupVelocity'),
      held,
      caveat: jumps
        ? 'The lattice’s wall jump is a sixth larger than the model’s, on any grid. The error estimate leaves that out.'
        : undefined,
    };
    return latticePlan(problem, entry, scheme, gpu);
  },
};
