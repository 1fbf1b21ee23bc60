import type { Input } from '../../case/fields';
import { DIMENSIONS, type Dimension } from '../../case/units';

const { heatCapacity, conductivity, time, number, length } = DIMENSIONS;

const capacityInput = (name: string, symbol: string, slider: Input['slider']): Input => ({
  name,
  symbol,
  dimension: heatCapacity,
  range: [1e-6, 1e12],
  slider,
});

const conductivityInput = (name: string, symbol: string, zero = false): Input => ({
  name,
  symbol,
  dimension: conductivity,
  range: [1e-9, 1e9],
  zero,
  slider: [0.01, 3000],
});

const lagInput = (name: string, symbol: string): Input => ({
  name,
  symbol,
  dimension: time,
  range: [1e-21, 1e6],
  zero: true,
  slider: [1e-15, 1e-9],
});

const speedInput = (name: string, symbol: string, slider: Input['slider']): Input => ({
  name,
  symbol,
  dimension: DIMENSIONS.speed,
  range: [1e-6, 3e8],
  slider,
});

const pathInput = (name: string, symbol: string, slider: Input['slider']): Input => ({
  name,
  symbol,
  dimension: length,
  range: [1e-12, 1e6],
  slider,
});

const positive = (name: string, symbol: string, dimension: Dimension, slider: Input['slider']): Input => ({
  name,
  symbol,
  dimension,
  range: [1e-9, 1e24],
  slider,
});

export const PROPERTY_INPUTS = {
  heatCapacity: capacityInput('Heat capacity', 'C', [1e5, 1e7]),
  conductivity: conductivityInput('Conductivity', 'k'),
  lateralConductivity: conductivityInput('Conductivity along the layer', 'k_r'),
  fluxLag: lagInput('Flux lag', 'τ_q'),
  gradientLag: lagInput('Gradient lag', 'τ_T'),
  electronHeatCapacity: capacityInput('Electron heat capacity', 'C_e', [1e3, 1e6]),
  sommerfeld: {
    name: 'Sommerfeld constant',
    symbol: 'γ',
    dimension: DIMENSIONS.sommerfeld,
    range: [1e-6, 1e9],
    slider: [10, 2000],
  },
  electronConductivity: conductivityInput('Electron conductivity', 'k_0', true),
  latticeConductivity: conductivityInput('Lattice conductivity', 'k_l', true),
  coupling: {
    name: 'Electron-phonon coupling',
    symbol: 'G',
    dimension: DIMENSIONS.coupling,
    range: [1e-6, 1e24],
    zero: true,
    slider: [1e15, 1e19],
  },
  electronFluxLag: lagInput('Electron flux lag', 'τ_e'),
  latticeFluxLag: lagInput('Lattice flux lag', 'τ_l'),
  groupVelocity: speedInput('Phonon speed', 'v', [500, 20000]),
  meanFreePath: pathInput('Mean free path', 'Λ', [1e-10, 1e-3]),
  normalMeanFreePath: pathInput('Normal free path', 'Λ_N', [1e-9, 1e-3]),
  debyeTemperature: {
    ...positive('Debye temperature', 'θ_D', DIMENSIONS.temperature, [100, 2500]),
    range: [1, 1e4],
  },
  electronVelocity: speedInput('Electron speed', 'v_e', [1e5, 3e6]),
  electronMeanFreePath: pathInput('Electron mean free path', 'Λ_e', [1e-9, 1e-6]),
  meltingPoint: positive('Melting point', 'T_m', DIMENSIONS.temperature, [300, 4000]),
  boilingPoint: positive('Boiling point', 'T_b', DIMENSIONS.temperature, [300, 6000]),
  latentHeat: positive('Latent heat', 'L', DIMENSIONS.energyDensity, [1e8, 1e10]),
  meltSpeed: positive('Limiting front speed', 'V_0', DIMENSIONS.speed, [10, 1e5]),
  fusionEntropy: positive('Latent heat over R·Tm', 's_m', number, [0.5, 4]),
  liquidHeatCapacity: capacityInput('Liquid heat capacity', 'C', [1e5, 1e7]),
  liquidLatticeConductivity: conductivityInput('Liquid lattice conductivity', 'k_l'),
  liquidElectronConductivity: conductivityInput('Liquid electron conductivity', 'k_0'),
  liquidCoupling: positive('Liquid coupling', 'G', DIMENSIONS.coupling, [1e15, 1e19]),
  density: positive('Density', 'ρ', DIMENSIONS.density, [500, 25000]),
  longitudinalModulus: positive('Modulus λ + 2μ', 'E', DIMENSIONS.stress, [1e9, 2e12]),
  shearModulus: positive('Shear modulus', 'μ', DIMENSIONS.stress, [1e9, 1e12]),
  thermalStress: {
    ...positive('Thermal stress α(3λ + 2μ)', 'β', DIMENSIONS.stressPerKelvin, [1e4, 1e8]),
    range: [-1e12, 1e12],
  },
} as const satisfies Record<string, Input>;

export const INDEX_INPUTS = {
  n: { name: 'Refractive index', symbol: 'n', dimension: number, range: [1e-3, 1e4], slider: [0.5, 5] },
  k: { name: 'Extinction coefficient', symbol: 'κ', dimension: number, range: [0, 1e4], slider: [0, 12] },
} as const satisfies Record<string, Input>;

export const WAVELENGTH: Input = {
  name: 'Wavelength',
  symbol: 'λ',
  dimension: length,
  range: [1e-9, 1],
  slider: [266e-9, 1550e-9],
};

export type NumericProperty = keyof typeof PROPERTY_INPUTS;

export const isNumericProperty = (name: unknown): name is NumericProperty =>
  typeof name === 'string' && Object.hasOwn(PROPERTY_INPUTS, name);
