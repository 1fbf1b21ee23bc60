import { DIMENSIONS } from '../../../case/units';
import { complex, sqrt } from '../../../numerics/complex';
import { layerOwner } from '../../film/problem';
import { mediumOfOwner } from '../../materials/owners';
import { setting, type Experiment, type ExperimentKind, type Quantity } from '../experiment';
import type { MeasureCase } from '../schema';
import { FREQUENCY_AXIS } from './thermoreflectance';

const { length, frequency, number, angle, temperatureDifference, heatFlux } = DIMENSIONS;

export const isSlab = ({ geometry }: Experiment): boolean => geometry !== 'half-space';

const KINETIC = {
  eigenmodes: 'Eigenmodes, exact in depth',
  'source-iteration': 'Plain source iteration (CIS)',
  'general-synthetic': 'General synthetic scheme (GSIS; Liu, Wu)',
  'discrete-ordinates': 'Sweeps, corrected by a few directions',
};
const CLOSED = { 'closed-form': 'Closed form' };

const shared = {
  choices: {
    geometry: {
      name: 'Shape',
      choices: { slab: 'Slab', 'half-space': 'Half-space' },
    },
  },
  models: {
    boltzmann: KINETIC,
    callaway: KINETIC,
    'spectral-boltzmann': { eigenmodes: KINETIC.eigenmodes },
    fourier: CLOSED,
    cattaneo: CLOSED,
    dpl: CLOSED,
    'guyer-krumhansl': CLOSED,
  },
  bulk: true,
  seesThickness: isSlab,
} satisfies Partial<ExperimentKind>;

const AMPLITUDES_AND_PHASES: Record<string, Quantity> = {
  temperatureAmplitude: {
    name: 'Amplitude of T',
    dimension: temperatureDifference,
    heading: /amp|mag/i,
  },
  temperaturePhase: { name: 'Phase of T', dimension: angle, heading: /phase|theta|phi|[θφ]/i },
  fluxAmplitude: { name: 'Amplitude of q', dimension: heatFlux, heading: /flux|^q\b/i },
  fluxPhase: { name: 'Phase of q', dimension: angle },
};

const DEPTH = { name: 'Depth', symbol: 'x', dimension: length, range: [0, 1e7], slider: [0, 1e-6] } as const;

/** What stands in for a property that the first layer lacks, when a range is chosen: s and m²/s. */
const TYPICAL = { lifetime: 1e-11, diffusivity: 1e-4 };

/** The first layer's resistive lifetime, s, and its diffusivity, m²/s. */
function scalesOf(subject: MeasureCase): typeof TYPICAL {
  const medium = mediumOfOwner(subject, layerOwner(0), subject.models[0].properties);
  const [speed, path] = [medium.find('groupVelocity'), medium.find('meanFreePath')];
  if (speed && path) return { lifetime: path / speed, diffusivity: (speed * path) / 3 };
  const [conductivity, capacity] = [medium.find('conductivity'), medium.find('heatCapacity')];
  return {
    lifetime: medium.find('fluxLag') || TYPICAL.lifetime,
    diffusivity: conductivity && capacity ? conductivity / capacity : TYPICAL.diffusivity,
  };
}

export const periodicHeating: ExperimentKind = {
  kind: 'periodic-heating',
  title: 'Periodic heating',
  about:
    'A black wall swings by 1 K, and the back wall of a slab swings the other way. By Fourier’s law the flux into a deep solid leads its temperature by 45° at every frequency. Phonons lose that lead once a period is too short for them to scatter. The temperature is the phonons’ own, which is not the wall’s.',
  axis: { ...FREQUENCY_AXIS, slider: [1e6, 1e12] },
  quantities: {
    lead: { name: 'Lead of the flux', dimension: angle, heading: /lead/i },
    ...AMPLITUDES_AND_PHASES,
    penetrationDepth: {
      name: 'Depth of |T| = 0.01 K',
      dimension: length,
      relative: true,
      log: true,
      heading: /depth/i,
    },
    apparentConductivity: {
      name: 'Apparent conductivity',
      dimension: DIMENSIONS.conductivity,
      relative: true,
      heading: /conduct|kappa|^[kκ]\b/i,
    },
    spectralRadius: { name: 'Spectral radius', dimension: number },
  },
  inputs: { depth: { ...DEPTH, name: 'Depth of the probe', usual: 0 } },
  ...shared,
  usualRange(subject) {
    const turning = 1 / (2 * Math.PI * scalesOf(subject).lifetime);
    const [lowest, highest] = FREQUENCY_AXIS.range;
    const to = Math.min(Math.max(100 * turning, 1e5 * lowest), highest);
    return [to / 1e5, to];
  },
};

export const thermalWave: ExperimentKind = {
  kind: 'thermal-wave',
  title: 'Thermal wave',
  about:
    'The wave that a black wall sends in as it swings by 1 K. The back wall of a slab swings the other way, so the middle is a node. Diffusion damps the wave within a wavelength. Where normal collisions dominate it runs on as second sound, and stands between the walls.',
  axis: { ...DEPTH, log: false, heading: /depth|^[xz]\b/i },
  quantities: {
    temperature: { name: 'Temperature', dimension: temperatureDifference, heading: /^t(emp.*)?\b/i },
    flux: { name: 'Heat flux', dimension: heatFlux },
    ...AMPLITUDES_AND_PHASES,
  },
  inputs: {
    frequency: {
      name: 'Frequency',
      symbol: 'f',
      dimension: frequency,
      range: [0, 1e16],
      slider: [1e6, 1e11],
      usual: 1e9,
      prominent: true,
    },
  },
  ...shared,
  usualRange(subject, experiment) {
    const omega = 2 * Math.PI * setting(experiment, 'frequency');
    if (isSlab(experiment) || omega === 0) return [0, subject.layers[0].thickness];
    // Five decay lengths of Cattaneo's wave, κ² = iω(1 + iωτ)/α.
    const { lifetime, diffusivity } = scalesOf(subject);
    const decay = sqrt(complex(-omega * omega * lifetime, omega)).re / Math.sqrt(diffusivity);
    return [0, Math.min(Number((5 / decay).toPrecision(2)), DEPTH.range[1])];
  },
};
