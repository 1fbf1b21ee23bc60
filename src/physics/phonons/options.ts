import type { Input } from '../../case/fields';
import { DIMENSIONS } from '../../case/units';
import { count, type Choice } from '../modelEntry';
import { BAND_INPUTS } from './inputs';

/** The options that the Boltzmann models of all labs share. Each lab says where they apply. */
export const SWEEP_OPTIONS = {
  stopAt: {
    name: 'Stopping change',
    symbol: 'δ',
    dimension: DIMENSIONS.number,
    range: [1e-13, 0.1],
    slider: [1e-10, 1e-3],
  },
  mostSweeps: count('Most sweeps', 'n', 1e7, 1e5),
  stiffness: {
    name: 'Conductivity of the correction, over the bulk’s',
    symbol: 'β',
    dimension: DIMENSIONS.number,
    range: [1e-4, 1e4],
    slider: [0.05, 20],
  },
  fourierAbove: {
    name: 'Fourier’s law in layers thicker than (free paths)',
    symbol: 'd/Λ',
    dimension: DIMENSIONS.number,
    range: [1e-6, 1e12],
    slider: [1, 1e4],
  },
  scattering: {
    name: 'Frequencies',
    choices: { shared: 'Share their heat', separate: 'Keep their heat apart' },
  },
  frequencies: count('Frequencies of a law', 'N_ν', 400, 100),
} satisfies Record<string, Input | Choice>;

export const SLOPES: Choice = {
  name: 'Slopes',
  choices: { 'van-leer': 'Limited (van Leer)', central: 'Central' },
};

export const RELAXATION: Choice = {
  name: 'Relaxation in a step',
  choices: { centred: 'Δt/(τ + Δt/2)', uncentred: 'Δt/τ, as in the paper' },
};

export const MODE_FREQUENCY = { ...BAND_INPUTS.frequency, name: 'Frequency of a Bose-Einstein mode' };
