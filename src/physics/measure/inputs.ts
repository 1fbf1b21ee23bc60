import type { Input } from '../../case/fields';
import { LIMITS } from '../../case/limits';
import { DIMENSIONS } from '../../case/units';
import { count } from '../modelEntry';

const { number } = DIMENSIONS;

export const MEASURE_INPUTS = {
  count: {
    ...count('Simulated points', 'N', LIMITS.dataPoints, 200),
    range: [2, LIMITS.dataPoints],
    slider: [2, 200],
  },
  noise: { name: 'Noise', symbol: 'σ', dimension: number, range: [0, 1], slider: [0, 0.1] },
  share: {
    name: 'Uncertainty, as a share',
    symbol: 'u',
    dimension: number,
    range: [1e-6, 1],
    slider: [0, 0.3],
  },
} as const satisfies Record<string, Input>;
