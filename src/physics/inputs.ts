import type { Input } from '../case/fields';
import { DIMENSIONS } from '../case/units';

const { time, temperature, number } = DIMENSIONS;

/** The inputs that mean the same in every lab. */
export const COMMON_INPUTS = {
  initialTemperature: {
    name: 'Starting temperature',
    symbol: 'T_0',
    dimension: temperature,
    range: [1e-3, 1e6],
    slider: [200, 1000],
  },
  duration: { name: 'Duration', symbol: 't', dimension: time, range: [1e-18, 1e9], slider: [1e-13, 1e-8] },
  until: {
    name: 'Switched off at',
    symbol: 't_off',
    dimension: time,
    range: [1e-18, 1e9],
    slider: [1e-13, 1e-8],
  },
  tolerance: { name: 'Tolerance', symbol: 'ε', dimension: number, range: [1e-10, 0.5], slider: [1e-6, 1e-1] },
  steps: {
    name: 'Time steps',
    symbol: 'M',
    dimension: number,
    range: [1, 1e8],
    slider: [4, 5000],
    whole: true,
  },
  seed: {
    name: 'Seed of the random numbers',
    symbol: '',
    dimension: number,
    range: [0, 2 ** 31],
    slider: [1, 10],
    whole: true,
  },
} as const satisfies Record<string, Input>;
