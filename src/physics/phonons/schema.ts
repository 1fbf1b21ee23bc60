import * as z from 'zod';
import { fields, formulaIn, quantity, text } from '../../case/fields';
import { RATE_VARIABLES } from './dispersion';
import { BAND_INPUTS, BRANCH_INPUTS, CELL_INPUT, MODES_INPUT, MOST_BANDS, MOST_BRANCHES } from './inputs';
import { DEBYE, GRAY, PHONON_LAWS } from './laws';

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
      branch: text(20).optional(),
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
    z.string().pipe(z.enum([...PHONON_LAWS.keys(), DEBYE, GRAY])),
    fields({
      branches: z.array(branchSchema).min(1).max(MOST_BRANCHES).optional(),
      modes: quantity(MODES_INPUT)
        .optional()
        .describe('So many modes on each branch, at equal steps of k, in place of a continuum'),
      cell: quantity(CELL_INPUT)
        .optional()
        .describe(
          'A lattice constant a: the steps of `modes` then divide 0 … 2π/a, and not each branch’s own range',
        ),
      bands: bandsSchema.optional(),
    })
      .refine(({ branches, bands }) => (branches === undefined) !== (bands === undefined), {
        error: 'must have either `branches` or `bands`',
      })
      .refine(({ branches, modes }) => !modes || (branches && modes * branches.length <= MOST_BANDS), {
        path: ['modes'],
        error: `must go with \`branches\`, and give at most ${MOST_BANDS} modes in all`,
      }),
  ])
  .describe('A spectrum: the name of a law, branches with their scattering rates, or a table of bands');

export type Phonons = z.output<typeof phononsSchema>;
