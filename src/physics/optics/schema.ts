import * as z from 'zod';
import { fields, quantity, type Input } from '../../case/fields';
import { LIMITS } from '../../case/limits';
import { DIMENSIONS } from '../../case/units';
import { WAVELENGTH } from '../materials/properties';

const { time, length, number } = DIMENSIONS;
const DEGREE = Math.PI / 180;

export const LASER_INPUTS = {
  fluence: {
    name: 'Fluence',
    symbol: 'F',
    dimension: DIMENSIONS.fluence,
    range: [1e-15, 1e12],
    zero: true,
    slider: [0.1, 1e4],
  },
  fwhm: { name: 'Pulse width', symbol: 't_p', dimension: time, range: [1e-18, 1e9], slider: [1e-14, 1e-9] },
  peakTime: { name: 'Peak time', symbol: 't_0', dimension: time, range: [-1e9, 1e9], slider: [1e-14, 1e-9] },
  wavelength: WAVELENGTH,
  angle: {
    name: 'Angle of incidence',
    symbol: 'θ',
    dimension: DIMENSIONS.angle,
    range: [-89.99 * DEGREE, 89.99 * DEGREE],
    slider: [0, 89 * DEGREE],
  },
  count: {
    name: 'Pulses in the train',
    symbol: 'N',
    dimension: number,
    range: [1, LIMITS.pulses],
    slider: [1, 30],
    whole: true,
  },
  period: { name: 'Period', symbol: 'Δt', dimension: time, range: [1e-18, 1e9], slider: [1e-13, 1e-6] },
  reflectivity: { name: 'Reflectivity', symbol: 'R', dimension: number, range: [0, 1], slider: [0, 1] },
  depth: {
    name: 'Penetration depth',
    symbol: 'δ',
    dimension: length,
    range: [1e-12, 1e3],
    slider: [1e-9, 1e-6],
  },
  ballisticRange: {
    name: 'Ballistic range',
    symbol: 'δ_b',
    dimension: length,
    range: [0, 1e3],
    slider: [0, 2e-7],
  },
} as const satisfies Record<string, Input>;

export const PULSE_SHAPES = ['gaussian', 'sech2', 'rectangular', 'instantaneous'] as const;

export const pulseSchema = fields({
  fluence: quantity(LASER_INPUTS.fluence),
  fwhm: quantity(LASER_INPUTS.fwhm).optional(),
  peakTime: quantity(LASER_INPUTS.peakTime),
  shape: z.enum(PULSE_SHAPES).default('gaussian'),
  wavelength: quantity(LASER_INPUTS.wavelength).default(800e-9),
  angle: quantity(LASER_INPUTS.angle).default(0),
  polarization: z.enum(['s', 'p']).default('s'),
  train: fields({ count: quantity(LASER_INPUTS.count), period: quantity(LASER_INPUTS.period) }).optional(),
}).superRefine(({ fwhm, shape, peakTime, train }, context) => {
  if (shape === 'instantaneous') return;
  const latest = Math.abs(peakTime) + (train ? (train.count - 1) * train.period : 0);
  const refuse = (message: string) => context.addIssue({ code: 'custom', path: ['fwhm'], message });
  if (fwhm === undefined) refuse('is missing; only an instantaneous pulse has no width');
  else if (fwhm < 1e-12 * latest) {
    refuse(
      'is under 1e-12 of the time at which the pulse comes, too short to resolve; use the instantaneous shape',
    );
  }
});

export const absorptionSchema = z.discriminatedUnion('kind', [
  fields({ kind: z.literal('transfer-matrix') }),
  fields({
    kind: z.literal('beer-lambert'),
    reflectivity: quantity(LASER_INPUTS.reflectivity),
    depth: quantity(LASER_INPUTS.depth),
    ballisticRange: quantity(LASER_INPUTS.ballisticRange).default(0),
    absorbAll: z
      .boolean()
      .default(false)
      .describe('Scale the source so that no light is lost through the back'),
  }),
]);

export type Pulse = z.output<typeof pulseSchema>;
export type Absorption = z.output<typeof absorptionSchema>;
