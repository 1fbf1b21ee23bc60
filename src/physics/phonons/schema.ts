import * as z from 'zod';
import { fields, formulaIn, quantity, text, type Input } from '../../case/fields';
import { DIMENSIONS } from '../../case/units';
import { PROPERTY_INPUTS } from '../materials/properties';
import { RATE_VARIABLES } from './dispersion';
import { DEBYE, PHONON_LAWS } from './laws';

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

export const BAND_INPUTS = {
  heatCapacity: { ...PROPERTY_INPUTS.heatCapacity, range: [1e-20, 1e12], zero: true },
  groupVelocity: PROPERTY_INPUTS.groupVelocity,
  meanFreePath: PROPERTY_INPUTS.meanFreePath,
  frequency: frequency('Frequency', 'ν'),
} as const satisfies Record<string, Input>;

const branchSchema = fields({
  name: text(20).optional(),
  count: quantity(BRANCH_INPUTS.count).default(1),
  speed: quantity(BRANCH_INPUTS.speed),
  curvature: quantity(BRANCH_INPUTS.curvature).default(0),
  from: quantity(BRANCH_INPUTS.from).default(0),
  to: quantity(BRANCH_INPUTS.to),
  rate: formulaIn(RATE_VARIABLES),
}).refine(({ from, to }) => to > from, { path: ['to'], error: 'must be above `from`' });

const bandsSchema = z
  .array(
    fields({
      heatCapacity: quantity(BAND_INPUTS.heatCapacity),
      groupVelocity: quantity(BAND_INPUTS.groupVelocity),
      meanFreePath: quantity(BAND_INPUTS.meanFreePath),
      frequency: quantity(BAND_INPUTS.frequency).optional(),
    }),
  )
  .min(1)
  .max(MOST_BANDS)
  .refine((rows) => rows.some((row) => row.heatCapacity > 0), {
    error: 'must hold a band with a heat capacity',
  })
  .refine((rows) => new Set(rows.map((row) => row.frequency === undefined)).size < 2, {
    error: 'must give a frequency for every band, or for none',
  });

export const phononsSchema = z
  .union([
    z.string().pipe(z.enum([...PHONON_LAWS.keys(), DEBYE])),
    fields({
      branches: z.array(branchSchema).min(1).max(MOST_BRANCHES).optional(),
      bands: bandsSchema.optional(),
    }).refine(({ branches, bands }) => (branches === undefined) !== (bands === undefined), {
      error: 'must have either `branches` or `bands`',
    }),
  ])
  .describe('A spectrum: the name of a law, branches with their scattering rates, or a table of bands');

export type Phonons = z.output<typeof phononsSchema>;
