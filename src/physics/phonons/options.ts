import type { Choice } from '../modelEntry';
import { BAND_INPUTS } from './inputs';

/* Options that the gray models of every lab share. */

export const SLOPES: Choice = {
  name: 'Slopes',
  choices: { 'van-leer': 'Limited (van Leer)', central: 'Central' },
};

export const RELAXATION: Choice = {
  name: 'Relaxation in a step',
  choices: { centred: 'Δt/(τ + Δt/2)', uncentred: 'Δt/τ, as in the paper' },
};

export const MODE_FREQUENCY = { ...BAND_INPUTS.frequency, name: 'Frequency of a Bose-Einstein mode' };
