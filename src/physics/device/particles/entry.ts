import { DEVICE_INPUTS } from '../inputs';
import type { Option } from '../model';

/* The titles and options of these methods. The page loads this file, so it imports no solver. */

export const PARTICLE_METHODS = { 'monte-carlo': 'Monte Carlo' };

export const PARTICLE_OPTIONS: Record<string, Option> = {
  seed: { ...DEVICE_INPUTS.seed, applies: (method) => method in PARTICLE_METHODS },
};
