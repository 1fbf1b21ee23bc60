import type { Input } from '../../case/fields';
import { DIMENSIONS } from '../../case/units';
import { COMMON_INPUTS } from '../inputs';

const { length, number, resistance, heatFlux } = DIMENSIONS;

const resistanceInput = (name: string, symbol: string): Input => ({
  name,
  symbol,
  dimension: resistance,
  range: [1e-20, 1e9],
  zero: true,
  slider: [1e-10, 1e-6],
});

const lateralInput = (name: string, symbol: string): Input => ({
  name,
  symbol,
  dimension: length,
  range: [1e-10, 1e3],
  slider: [5e-8, 1e-4],
});

/** What formulas may use. x is the depth from the front face, and T0 the starting temperature. */
export const FIELD_VARIABLES = ['x', 't', 'T0'];
export const FACE_VARIABLES = ['t', 'value', 'T0'];
export const GRADING_VARIABLES = ['x', 'value', 'T0'];
export const SPOT_VARIABLES = ['y', 'extent'];

export const FILM_INPUTS = {
  ...COMMON_INPUTS,
  thickness: { name: 'Thickness', symbol: 'd', dimension: length, range: [1e-11, 1e3], slider: [1e-9, 1e-5] },
  resistance: resistanceInput('Interface resistance', 'R'),
  conductance: {
    name: 'Interface conductance',
    symbol: 'G',
    dimension: DIMENSIONS.conductance,
    range: [1e-9, 1e20],
    slider: [1e6, 1e10],
  },
  electronResistance: resistanceInput('Resistance to electrons', 'R_e'),
  faceTemperature: { ...COMMON_INPUTS.initialTemperature, name: 'Face temperature', symbol: 'T_w' },
  faceFlux: {
    name: 'Flux into the stack',
    symbol: 'q',
    dimension: heatFlux,
    range: [-1e20, 1e20],
    slider: [1e6, 1e12],
  },
  jumpLength: {
    name: 'Jump length',
    symbol: 'ℓ',
    dimension: length,
    range: [1e-15, 1e6],
    zero: true,
    slider: [1e-9, 1e-6],
  },
  specularity: { name: 'Specularity', symbol: 'p', dimension: number, range: [0, 1], slider: [0, 1] },
  roughness: {
    name: 'Roughness',
    symbol: 'η',
    dimension: length,
    range: [1e-13, 1e-3],
    zero: true,
    slider: [1e-11, 1e-8],
  },
  pressure: {
    name: 'Pressure',
    symbol: 'p',
    dimension: DIMENSIONS.stress,
    range: [-1e15, 1e15],
    slider: [1e5, 1e10],
  },
  spotRadius: lateralInput('Spot radius (1/e)', 'r_s'),
  discRadius: lateralInput('Radius of the film', 'r'),
  stripWidth: lateralInput('Width of the film', 'w'),
  levels: { name: 'Grids', symbol: '', dimension: number, range: [2, 8], slider: [2, 8], whole: true },
  probe: { name: 'Probe depth', symbol: 'x', dimension: length, range: [0, 1e7], slider: [0, 1e-6] },
  cells: {
    name: 'Cells a layer',
    symbol: 'N',
    dimension: number,
    range: [1, 1e6],
    slider: [2, 500],
    whole: true,
  },
} as const satisfies Record<string, Input>;
