import { DIMENSIONS } from '../../../case/units';
import { SLOPES } from '../../phonons/options';
import type { Option } from '../model';

/* The titles and options of these methods. The page loads this file, so it imports no solver. */

export const EXPLICIT_METHODS = {
  dugks: 'In time: DUGKS, explicit steps',
  upwind: 'In time: first-order upwind, explicit steps',
};

export const PROCESSOR: Option = {
  name: 'Processor',
  choices: { auto: 'Automatic', cpu: 'CPU', gpu: 'GPU' },
  applies: (_method, steady) => !steady,
};

export const USUAL_COURANT = 0.8;

const stepsExplicitly = (method: string) => method in EXPLICIT_METHODS;

export const EXPLICIT_OPTIONS: Record<string, Option> = {
  slopes: { ...SLOPES, applies: (method) => method === 'dugks' },
  courant: {
    name: 'Step, as a share of the longest that is stable',
    symbol: 'CFL',
    dimension: DIMENSIONS.number,
    range: [0.01, 1],
    slider: [0.1, 1],
    usual: USUAL_COURANT,
    applies: stepsExplicitly,
  },
  processor: { ...PROCESSOR, applies: stepsExplicitly },
};
