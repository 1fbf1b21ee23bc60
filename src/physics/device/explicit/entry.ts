import type { Option } from '../model';

/* The titles and options of these methods. The page loads this file, so it imports no solver. */

export const EXPLICIT_METHODS = {
  dugks: 'In time: DUGKS, explicit steps',
  upwind: 'In time: first-order upwind, explicit steps',
};

export const PROCESSOR: Option = {
  name: 'Processor',
  choices: { auto: 'Automatic', cpu: 'CPU', gpu: 'GPU' },
};

export const EXPLICIT_OPTIONS: Record<string, Option> = {
  processor: { ...PROCESSOR, applies: (method) => method in EXPLICIT_METHODS },
};
