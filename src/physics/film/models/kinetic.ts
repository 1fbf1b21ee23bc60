import { DIMENSIONS } from '../../../case/units';
import type { FilmModel, Option } from '../model';
import { count } from '../../modelEntry';
import { processorOption } from './options';

/* What the entries of all Boltzmann models share. */

export const ORDINATES = {
  'discrete-ordinates': 'Discontinuous elements: implicit steps, or synthetic iteration',
};
export const SOURCE_ITERATION = { 'source-iteration': 'Steady: plain source iteration' };
export const IMPLICIT_KINETIC = { 'implicit-kinetic': 'Steady: a Fourier correction (Zhang, Chen, Guo)' };
export const GENERAL_SYNTHETIC = { 'general-synthetic': 'Steady: general synthetic scheme (Liu, Wu)' };

const across: Option['applies'] = (_method, steady) => steady === 'across';

export const MOST_WORKERS = 6;

export const kineticOptions = (gpuMethod: string): FilmModel['options'] => ({
  directions: count('Directions each way', 'N_μ', 512, 64),
  stopAt: {
    name: 'Stop at a change of',
    symbol: 'δ',
    dimension: DIMENSIONS.number,
    range: [1e-13, 0.1],
    slider: [1e-10, 1e-3],
    applies: across,
  },
  mostSweeps: { ...count('Most sweeps', 'n', 1e7, 1e5), applies: across },
  workers: { ...count('Workers that share a sweep', '', MOST_WORKERS, MOST_WORKERS), applies: across },
  split: { name: 'Share a sweep by', choices: { directions: 'Directions', bands: 'Bands' }, applies: across },
  processor: processorOption(gpuMethod),
});

export const CORRECTION_OPTIONS: FilmModel['options'] = {
  stiffness: {
    name: 'Conductivity of the correction, over the bulk’s',
    symbol: 'β',
    dimension: DIMENSIONS.number,
    range: [1e-4, 1e4],
    slider: [0.05, 20],
    applies: (method) => method === 'implicit-kinetic',
  },
};

export const HYBRID_OPTIONS: FilmModel['options'] = {
  fourierAbove: {
    name: 'Fourier’s law in layers thicker than (free paths)',
    symbol: 'd/Λ',
    dimension: DIMENSIONS.number,
    range: [1e-6, 1e12],
    slider: [1, 1e4],
    applies: (method, steady) => steady === 'across' || (!steady && method === 'discrete-ordinates'),
  },
};
