import { count } from '../../modelEntry';
import { SWEEP_OPTIONS } from '../../phonons/options';
import type { Option } from '../model';

/* The titles and options of these methods. The page loads this file, so it imports no solver. */

export const ORDINATE_METHODS = {
  'discrete-ordinates': 'Discontinuous elements: implicit steps, or synthetic iteration',
  'source-iteration': 'Steady: plain source iteration',
};

export const CORRECTION_METHODS = { 'implicit-kinetic': 'Steady: a Fourier correction (Zhang, Chen, Guo)' };

const sweeps = (method: string) => method in ORDINATE_METHODS || method in CORRECTION_METHODS;
const iterates: Option['applies'] = (method, steady) => steady && sweeps(method);

export const ORDINATE_OPTIONS: Record<string, Option> = {
  directions: {
    ...count('Directions', 'N_Ω', 8192, 512),
    range: [4, 8192],
    slider: [4, 512],
    applies: (method) => method !== 'monte-carlo',
  },
  stopAt: { ...SWEEP_OPTIONS.stopAt, applies: iterates },
  mostSweeps: { ...SWEEP_OPTIONS.mostSweeps, applies: iterates },
};

/** Of the models without normal scattering. */
export const RESISTIVE_OPTIONS: Record<string, Option> = {
  stiffness: { ...SWEEP_OPTIONS.stiffness, usual: 1, applies: (method) => method in CORRECTION_METHODS },
  fourierAbove: {
    ...SWEEP_OPTIONS.fourierAbove,
    name: 'Fourier’s law in materials thicker than (free paths)',
    physical: true,
    applies: (method) => method === 'discrete-ordinates',
  },
};

export const SPECTRAL_OPTIONS: Record<string, Option> = {
  scattering: { ...SWEEP_OPTIONS.scattering, physical: true, applies: sweeps },
  frequencies: { ...SWEEP_OPTIONS.frequencies, applies: (method) => sweeps(method) || method === 'hybrid' },
};
