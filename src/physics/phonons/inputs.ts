import type { Input } from '../../case/fields';
import { DIMENSIONS } from '../../case/units';
import { PROPERTY_INPUTS } from '../materials/properties';

export const MOST_BANDS = 400;
export const MOST_BRANCHES = 12;

const frequency = (name: string, symbol: string, zero = false): Input => ({
  name,
  symbol,
  dimension: DIMENSIONS.frequency,
  range: [1e6, 1e15],
  zero,
  slider: [1e11, 4e13],
});

export const BRANCH_INPUTS = {
  count: {
    name: 'Equal branches',
    symbol: 'g',
    dimension: DIMENSIONS.number,
    range: [1, 100],
    slider: [1, 3],
    whole: true,
  },
  speed: { ...PROPERTY_INPUTS.groupVelocity, name: 'Speed of long waves', symbol: 'c_1' },
  curvature: {
    name: 'Curvature',
    symbol: 'c_2',
    dimension: DIMENSIONS.diffusivity,
    range: [-1, 1],
    slider: [-5e-7, 0],
  },
  from: frequency('Lowest frequency', 'ν_0', true),
  to: frequency('Highest frequency', 'ν_1'),
} as const satisfies Record<string, Input>;

export const MODES_INPUT: Input = {
  name: 'Modes on each branch',
  symbol: 'N_k',
  dimension: DIMENSIONS.number,
  range: [1, MOST_BANDS],
  slider: [4, 100],
  whole: true,
};

export const CELL_INPUT: Input = {
  name: 'Lattice constant',
  symbol: 'a',
  dimension: DIMENSIONS.length,
  range: [1e-11, 1e-6],
  slider: [2e-10, 2e-9],
};

export const BAND_INPUTS = {
  heatCapacity: { ...PROPERTY_INPUTS.heatCapacity, range: [1e-20, 1e12], zero: true },
  groupVelocity: PROPERTY_INPUTS.groupVelocity,
  meanFreePath: PROPERTY_INPUTS.meanFreePath,
  frequency: frequency('Frequency', 'ν'),
} as const satisfies Record<string, Input>;
