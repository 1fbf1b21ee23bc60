import type { Input } from '../../case/fields';
import { DIMENSIONS } from '../../case/units';
import { COMMON_INPUTS } from '../inputs';
import { count } from '../modelEntry';

const { length, temperatureDifference, number } = DIMENSIONS;

const size = (name: string, symbol: string): Input => ({
  name,
  symbol,
  dimension: length,
  range: [1e-11, 1e3],
  slider: [1e-8, 1e-4],
});

const place = (name: string, symbol: string): Input => ({
  name,
  symbol,
  dimension: length,
  range: [-1e3, 1e3],
  slider: [0, 1e-6],
});

const difference = (name: string, symbol: string): Input => ({
  name,
  symbol,
  dimension: temperatureDifference,
  range: [-1e6, 1e6],
  slider: [0, 10],
});

/** What the formula of the starting rise may use. */
export const INITIAL_VARIABLES = ['x', 'y', 'width', 'height'];

export const DEVICE_INPUTS = {
  ...COMMON_INPUTS,
  width: size('Width', 'w'),
  height: size('Height', 'h'),
  thickness: { ...size('Thickness of the membrane', 'd'), slider: [1e-9, 1e-5] },
  radius: size('Radius', 'r'),
  x: place('Position x', 'x'),
  y: place('Position y', 'y'),
  teeth: { ...size('Height of the teeth', 'a'), zero: true },
  period: size('Period of the teeth', 'p'),
  wallTemperature: {
    ...COMMON_INPUTS.initialTemperature,
    name: 'Temperature',
    symbol: 'T_w',
    slider: [290, 310],
  },
  wallFlux: {
    name: 'Flux in',
    symbol: 'q',
    dimension: DIMENSIONS.heatFlux,
    range: [-1e20, 1e20],
    slider: [1e6, 1e12],
  },
  drop: difference('Drop in temperature', 'ΔT'),
  rise: difference('Starting rise', 'ΔT'),
  power: {
    name: 'Power',
    symbol: 'S',
    dimension: DIMENSIONS.powerDensity,
    range: [-1e35, 1e35],
    slider: [1e13, 1e20],
  },
  tolerance: { ...COMMON_INPUTS.tolerance, range: [1e-6, 0.5], slider: [1e-3, 1e-1] },
  cells: { ...count('Cells along the longer side', 'N', 20000, 512), range: [2, 20000], slider: [4, 512] },
  size: { ...size('Size', 'L'), range: [1e-10, 1] },
  porosity: { name: 'Porosity', symbol: 'φ', dimension: number, range: [1e-4, 0.99], slider: [0.05, 0.49] },
} as const satisfies Record<string, Input>;
