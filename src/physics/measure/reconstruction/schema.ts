import * as z from 'zod';
import { fields, quantity, type Input } from '../../../case/fields';
import { DIMENSIONS } from '../../../case/units';
import { PROPERTY_INPUTS } from '../../materials/properties';
import { count, type ModelEntry } from '../../modelEntry';
import { BAND_INPUTS } from '../../phonons/inputs';

const MOST_SEGMENTS = 6;

export const LIFETIME_INPUTS = {
  segments: count('Straight segments', 'M', MOST_SEGMENTS, MOST_SEGMENTS),
  smoothing: { ...BAND_INPUTS.frequency, name: 'Half width of a corner', symbol: 'Δ', slider: [1e11, 2e12] },
  conductivity: { ...PROPERTY_INPUTS.conductivity, name: 'Known conductivity' },
  weight: {
    name: 'Its weight',
    symbol: 'α',
    dimension: DIMENSIONS.number,
    range: [1e-4, 100],
    slider: [0.01, 1],
  },
  starts: count('Starts', 'n', 5, 5),
  at: { ...BAND_INPUTS.frequency, name: 'Quote lifetimes at' },
  frequency: BAND_INPUTS.frequency,
  lifetime: {
    name: 'Lifetime',
    symbol: 'τ',
    dimension: DIMENSIONS.time,
    range: [1e-17, 1],
    slider: [1e-13, 1e-7],
  },
} as const satisfies Record<string, Input>;

export const SHARING = {
  shared: 'One law for all',
  polarisation: 'LA and TA apart',
  each: 'Each apart',
} as const;

export const OPTIMISERS = {
  'least-squares': 'Least squares',
  'nelder-mead': 'Nelder-Mead (Forghani)',
} as const;

const keysOf = <Key extends string>(choices: Record<Key, string>) => Object.keys(choices) as Key[];

export const lifetimesSchema = fields({
  segments: quantity(LIFETIME_INPUTS.segments)
    .default(1)
    .describe('Of log τ against log ν; 1 is a power law'),
  branches: z.enum(keysOf(SHARING)).default('shared').describe('Which branches have a law of their own'),
  smoothing: quantity(LIFETIME_INPUTS.smoothing).default(7.958e11),
  start: z
    .array(
      fields({
        frequency: quantity(LIFETIME_INPUTS.frequency),
        lifetime: quantity(LIFETIME_INPUTS.lifetime),
      }),
    )
    .min(2)
    .max(MOST_SEGMENTS + 1)
    .refine((points) => points.every(({ frequency }, i) => i === 0 || frequency > points[i - 1].frequency), {
      error: 'must have rising frequencies',
    })
    .prefault([
      { frequency: 1e12, lifetime: 1e-10 },
      { frequency: 1e13, lifetime: 3e-12 },
    ])
    .describe(
      'Points of the first guess, joined by power laws. With one more than `segments`, the inner ones are its corners',
    ),
  conductivity: quantity(LIFETIME_INPUTS.conductivity).optional(),
  weight: quantity(LIFETIME_INPUTS.weight)
    .default(0.1)
    .describe('Of the known conductivity against the mean misfit'),
  method: z.enum(keysOf(OPTIMISERS)).default('least-squares'),
  starts: quantity(LIFETIME_INPUTS.starts)
    .optional()
    .describe('Of the stages with one law: 5 for Nelder-Mead, and 2 for least squares'),
  at: quantity(LIFETIME_INPUTS.at).optional(),
}).describe(
  'Reconstructs the phonon lifetimes of the first layer from gratings, keeping its speeds and heat capacities',
);

export type LifetimeSettings = z.output<typeof lifetimesSchema>;

/** The other models of a case only predict. */
export const reconstructs = ({ kind, collisions }: ModelEntry): boolean =>
  kind === 'spectral-boltzmann' && collisions !== 'none';
