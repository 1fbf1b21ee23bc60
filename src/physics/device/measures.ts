import { DIMENSIONS } from '../../case/units';
import type { MeasureName, Spot, Study } from '../study/reading';
import { DEVICE_INPUTS } from './inputs';
import type { DeviceCase } from './schema';
import { cutOf, probesOf } from './marks';

const { conductivity, number, temperature, temperatureDifference, heatFlux, time, diffusivity } = DIMENSIONS;

const measure = (name: string, dimension = number): MeasureName => ({ name, dimension });

/** Those that are no scalar of a run are worked out in reading.ts. */
export const MEASURES: Record<string, MeasureName> = {
  conductivity: measure('Effective conductivity', conductivity),
  conductivityRatio: measure('Effective over bulk conductivity'),
  bulkConductivity: measure('Bulk conductivity', conductivity),
  interfaceConductance: measure('Conductance of the first interface', DIMENSIONS.conductance),
  temperature: measure('Temperature at the probe and the time', temperature),
  rise: measure('Rise at the probe and the time', temperatureDifference),
  heatFlux: measure('Heat flux at the probe and the time', heatFlux),
  peakRise: measure('Largest rise at the time', temperatureDifference),
  probePeakRise: measure('Peak rise at the probe', temperatureDifference),
  probePeakTime: measure('Time of the peak at the probe', time),
  unevenness: measure('Warmest over mean, on the circle through the probe'),
  diffusivity: measure('Diffusivity of the lattice', diffusivity),
  sweeps: measure('Sweeps'),
  modes: measure('Modes'),
  particles: measure('Particles'),
  solveSeconds: measure('Time to solve', time),
  estimatedError: measure('Estimated error'),
};

export const spotOf = (device: DeviceCase): Required<Spot> => ({
  ...probesOf(device)[0],
  t: device.steady ? 0 : Math.min(device.view.time ?? Infinity, device.duration),
});

const usualMeasure = ({ steady, left, bottom }: DeviceCase): string =>
  steady && [left, bottom].some((side) => side.kind === 'periodic' && side.drop) ? 'conductivity' : 'rise';

export const deviceStudy: Study<DeviceCase> = {
  measuresOf: () => MEASURES,
  durationOf: ({ steady, duration }) => (steady ? undefined : duration),
  usualMeasure,
  unnamedMeasure: usualMeasure,
  spotOf,
  placeInputs: ({ width, height }) => ({
    x: { ...DEVICE_INPUTS.x, range: [0, width * (1 + 1e-9)], slider: [0, width] },
    y: { ...DEVICE_INPUTS.y, range: [0, height * (1 + 1e-9)], slider: [0, height] },
  }),
  lookingAt: (device, { x, y = 0 }) => ({
    ...device,
    view: { ...device.view, probes: [{ x, y }, ...device.view.probes.slice(1)] },
  }),
  curves: (device) => ({
    key: 'rise',
    name: 'Rise in temperature',
    dimension: temperatureDifference,
    place: measure(`Distance from the ${cutOf(device).along === 'x' ? 'left' : 'bottom'}`, DIMENSIONS.length),
    logTime: device.view.timeScale === 'log',
  }),
};
