import { count } from '../../modelEntry';
import { DEVICE_INPUTS } from '../inputs';
import type { Option } from '../model';

/* The titles and options of these methods. The page loads this file, so it imports no solver. */

export const PARTICLE_METHODS = {
  'monte-carlo': 'Monte Carlo',
  hybrid: 'Steady: particles at interfaces, ordinates elsewhere (Ran, Huang, Wang)',
};

export const USUAL_SEED = 1;

const applies = (method: string) => method in PARTICLE_METHODS;

export const PARTICLE_OPTIONS: Record<string, Option> = {
  seed: { ...DEVICE_INPUTS.seed, usual: USUAL_SEED, applies },
  particles: { ...count('Particles', 'N_p', 1e10, 1e7), range: [16, 1e10], slider: [1e3, 1e7], applies },
  band: {
    ...DEVICE_INPUTS.width,
    name: 'Width of the particles’ band',
    symbol: 'b',
    slider: [1e-9, 1e-6],
    applies: (method) => method === 'hybrid',
  },
};
