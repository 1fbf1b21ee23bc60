import { DIMENSIONS } from '../../../case/units';
import { setting, type ExperimentKind } from '../experiment';

const { length, frequency, time, number, angle, impedance } = DIMENSIONS;

const radius = (name: string, symbol: string, usual: number) =>
  ({
    name,
    symbol,
    dimension: length,
    range: [1e-8, 0.1],
    slider: [5e-7, 1e-4],
    usual,
    prominent: true,
  }) as const;

const radii = (usual: number) => ({
  pumpRadius: radius('Pump radius (1/e²)', 'w_0', usual),
  probeRadius: radius('Probe radius (1/e²)', 'w_1', usual),
});

const HANKEL = { hankel: 'Hankel transform of the layers' };

export const FREQUENCY_AXIS = {
  name: 'Frequency',
  symbol: 'f',
  dimension: frequency,
  range: [1e-6, 1e16],
  slider: [1e4, 1e9],
  log: true,
  heading: /freq|^f\b/i,
} as const;

export const DELAY_AXIS = {
  name: 'Delay',
  symbol: 't',
  dimension: time,
  range: [1e-12, 1],
  slider: [1e-11, 1e-8],
  log: true,
  heading: /delay|time|^t(_?d)?\b/i,
} as const;

export const tdtr: ExperimentKind = {
  kind: 'tdtr',
  title: 'TDTR',
  about:
    'Time-domain thermoreflectance. A modulated train of pulses heats the metal on top, and a delayed probe reads its temperature through a lock-in amplifier. The decay tells the interface’s conductance, and the heat that builds up over many pulses tells the conductivity beneath.',
  axis: DELAY_AXIS,
  quantities: {
    ratio: {
      name: '−Vin/Vout',
      dimension: number,
      relative: true,
      log: true,
      heading: /ratio|in\s*\/|x\s*\/\s*y/i,
    },
    inPhase: {
      name: 'In phase',
      dimension: impedance,
      arbitrary: true,
      heading: /v[\s_-]*in|in[\s_-]*phase|^x\b/i,
    },
    outOfPhase: {
      name: 'Out of phase',
      dimension: impedance,
      arbitrary: true,
      heading: /v[\s_-]*out|out[\s_-]*(of)?[\s_-]*phase|^y\b/i,
    },
    phase: { name: 'Phase', dimension: angle, heading: /^(phase|theta|phi|[θφ])/i },
  },
  inputs: {
    ...radii(1e-5),
    modulation: {
      name: 'Modulation',
      symbol: 'f',
      dimension: frequency,
      range: [1, 1e10],
      slider: [1e5, 2e7],
      usual: 9.8e6,
      prominent: true,
    },
    repetition: {
      name: 'Repetition rate',
      symbol: 'f_rep',
      dimension: frequency,
      range: [1e6, 1e11],
      slider: [1e7, 2e8],
      usual: 8e7,
    },
  },
  choices: {
    delayed: { name: 'The delay stage', choices: { probe: 'Delays the probe', pump: 'Advances the pump' } },
  },
  models: { fourier: HANKEL },
  usualRange: (_, experiment) => [
    Math.min(1e-10, 0.008 / setting(experiment, 'repetition')),
    Math.min(4e-9, 0.32 / setting(experiment, 'repetition')),
  ],
};

export const fdtr: ExperimentKind = {
  kind: 'fdtr',
  title: 'FDTR',
  about:
    'Frequency-domain thermoreflectance. A steady beam is modulated, and the surface temperature lags behind it. Slow waves reach deep and wide; fast ones stay in the top layers and feel the interface.',
  axis: FREQUENCY_AXIS,
  quantities: {
    phase: { name: 'Phase', dimension: angle, heading: /phase|theta|phi|[θφ]/i },
    amplitude: {
      name: 'Amplitude',
      dimension: impedance,
      relative: true,
      log: true,
      arbitrary: true,
      heading: /amp|mag|^r\b/i,
    },
  },
  inputs: radii(3e-6),
  choices: {},
  models: { fourier: HANKEL, cattaneo: HANKEL, dpl: HANKEL },
  usualRange: () => [1e5, 5e7],
};
