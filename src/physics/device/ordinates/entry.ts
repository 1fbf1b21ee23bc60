import { count } from '../../modelEntry';
import type { Option } from '../model';

/* The titles and options of these methods. The page loads this file, so it imports no solver. */

export const ORDINATE_METHODS = {
  'discrete-ordinates': 'Discontinuous elements, synthetic iteration',
  'source-iteration': 'Steady: plain source iteration',
};

export const CORRECTION_METHODS = { 'implicit-kinetic': 'Steady: a Fourier correction (Zhang, Chen, Guo)' };

export const ORDINATE_OPTIONS: Record<string, Option> = {
  directions: {
    ...count('Directions', 'N_Ω', 8192, 512),
    range: [4, 8192],
    slider: [4, 512],
    applies: (method) => method !== 'monte-carlo',
  },
};

export const SPECTRAL_OPTIONS: Record<string, Option> = {};
