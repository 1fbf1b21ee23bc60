import * as z from 'zod';
import { fields, quantity, text } from '../../case/fields';
import type { Path } from '../../case/inputError';
import { LIMITS } from '../../case/limits';
import { sharedViewFields, teachingFields } from '../../case/teaching';
import { envelope } from '../../case/versions';
import { propertiesSchema } from '../materials/schema';
import { entriesSchema } from '../entrySchema';
import { FILM_INPUTS } from '../film/inputs';
import { checkedInterfaces, stackFields } from '../film/schema';
import { COMMON_INPUTS } from '../inputs';
import type { Experiment, ExperimentKind } from './experiment';
import { EXPERIMENTS } from './experiments';
import { MEASURE_INPUTS } from './inputs';
import { MODELS } from './models';
import { lifetimesSchema } from './reconstruction/schema';

const column = z.array(z.number()).max(LIMITS.dataPoints);

const dataSchema = fields({
  x: column.min(1),
  y: column,
  errors: column.optional(),
  name: text(200).optional(),
})
  .refine(({ x, y, errors = x }) => y.length === x.length && errors.length === x.length, {
    error: 'must have equally long columns',
  })
  .refine(({ errors = [] }) => errors.every((error) => error > 0), {
    path: ['errors'],
    error: 'must be positive',
  })
  .meta({ id: 'data' })
  .describe('Measured points, in SI');

const ORDERED = { path: ['to'], error: 'must be above `from`' };

function experimentSchema({ kind, title, axis, quantities, inputs, choices }: ExperimentKind) {
  const place = quantity(axis);
  return fields({
    kind: z.literal(kind).describe(title),
    label: text(60).optional(),
    quantity: z.enum(Object.keys(quantities)).optional(),
    ...Object.fromEntries(
      Object.entries(inputs).map(([name, input]) => [name, quantity(input).default(input.usual)]),
    ),
    ...Object.fromEntries(
      Object.entries(choices).map(([name, choice]) => [name, z.enum(Object.keys(choice.choices)).optional()]),
    ),
    from: place.optional(),
    to: place.optional(),
    exclude: z
      .array(fields({ from: place, to: place }).refine(({ from, to }) => to > from, ORDERED))
      .max(20)
      .optional(),
    data: dataSchema.optional(),
    normalise: z
      .boolean()
      .optional()
      .describe('The data are in arbitrary units, so predictions are scaled to them'),
    count: quantity(MEASURE_INPUTS.count).optional(),
    spacing: z.enum(['linear', 'log']).optional().describe('Of simulated points'),
  }).refine(({ from = -Infinity, to = Infinity }) => to > from, ORDERED);
}

const [firstKind, ...otherKinds] = EXPERIMENTS.map(experimentSchema);
const experiment: z.ZodType<Experiment, Record<string, unknown>> = z.discriminatedUnion('kind', [
  firstKind,
  ...otherKinds,
]);

const key = text(120).describe('An input of the case, such as layers[1].properties.conductivity');

/** Its unit is that of the input that it goes with. */
const amount = z.union([z.number(), text(100)]);

const models = entriesSchema(MODELS, {
  properties: propertiesSchema.optional(),
  cells: quantity(FILM_INPUTS.cells).optional(),
  steps: quantity(FILM_INPUTS.steps).optional(),
});

const fitSchema = fields({
  free: z
    .array(fields({ key, low: amount.optional(), high: amount.optional() }))
    .max(LIMITS.fittedInputs)
    .default([])
    .describe('The inputs to fit. Each starts from its value in the case'),
  uncertain: z
    .array(fields({ key, share: quantity(MEASURE_INPUTS.share) }))
    .max(40)
    .default([])
    .describe('Fixed inputs, each with its standard uncertainty as a share of its value'),
  lifetimes: lifetimesSchema.optional(),
});

const simulationSchema = fields({
  values: z.record(key, amount).default({}).describe('The true values, where they differ from the case’s'),
  model: models.element.optional().describe('The true model; without one, the first of `models`'),
  noise: quantity(MEASURE_INPUTS.noise).default(0),
  seed: quantity(COMMON_INPUTS.seed).default(1),
}).describe('Gives simulated data to each experiment that has none');

export const CHART_NAMES = [
  'signal',
  'fit',
  'residuals',
  'sensitivity',
  'convergence',
  'race',
  'lifetimes',
  'cumulative',
] as const;

const viewSchema = fields({
  ...sharedViewFields,
  at: z.number().optional().describe('Where on the first experiment’s axis a sweep reads its signal, in SI'),
  charts: z
    .array(z.enum(CHART_NAMES))
    .min(1)
    .max(CHART_NAMES.length)
    .optional()
    .describe('The charts that are shown'),
  experiment: z
    .int()
    .min(0)
    .max(LIMITS.experiments)
    .optional()
    .describe('The one whose sensitivities are drawn'),
});

const uncheckedSchema = fields({
  ...envelope,
  lab: z.literal('measure'),
  ...stackFields,
  initialTemperature: quantity(COMMON_INPUTS.initialTemperature).default(300),
  experiments: z.array(experiment).min(1).max(LIMITS.experiments),
  models,
  fit: fitSchema.prefault({}),
  simulation: simulationSchema.optional(),
  tolerance: quantity(COMMON_INPUTS.tolerance).default(1e-3),
  view: viewSchema.prefault({}),
  ...teachingFields,
});

export type MeasureCase = z.output<typeof uncheckedSchema>;
export type MeasureCaseInput = z.input<typeof uncheckedSchema>;

export const measureSchema = uncheckedSchema.transform((subject, context): MeasureCase => {
  const refuse = (path: Path, message: string) =>
    context.issues.push({ code: 'custom', path: [...path], message, input: subject });
  const keys = [...subject.fit.free, ...subject.fit.uncertain].map((entry) => entry.key);
  const twice = keys.find((name, i) => keys.indexOf(name) < i);
  if (twice) refuse(['fit'], `names ${twice} twice; an input is either fitted or uncertain`);
  return { ...subject, interfaces: checkedInterfaces(subject, refuse) };
});
