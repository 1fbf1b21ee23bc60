import * as z from 'zod';
import { fields, formulaIn, quantity } from '../../case/fields';
import type { Path } from '../../case/inputError';
import { LIMITS } from '../../case/limits';
import { sharedViewFields, teachingFields } from '../../case/teaching';
import { envelope } from '../../case/versions';
import { sum } from '../../numerics/arrays';
import { entriesSchema } from '../entrySchema';
import { propertiesSchema, customMaterials, materialFields, unknownMaterial } from '../materials/schema';
import { absorptionSchema, pulseSchema } from '../optics/schema';
import { FIELD_NAMES } from './fields';
import { FACE_VARIABLES, FIELD_VARIABLES, FILM_INPUTS, GRADING_VARIABLES, SPOT_VARIABLES } from './inputs';
import { MODELS } from './models';

const layerSchema = fields({
  material: materialFields.material,
  thickness: quantity(FILM_INPUTS.thickness),
  properties: materialFields.properties,
  formulas: fields({
    source: formulaIn(FIELD_VARIABLES).optional(),
    laggedSource: formulaIn(FIELD_VARIABLES).optional(),
    initial: formulaIn(FIELD_VARIABLES).optional(),
    initialElectrons: formulaIn(FIELD_VARIABLES).optional(),
    initialRate: formulaIn(FIELD_VARIABLES).optional(),
    exact: formulaIn(FIELD_VARIABLES).optional(),
    meanFreePath: formulaIn(GRADING_VARIABLES).optional(),
  }).optional(),
});

/** It replaces a face's `value`, and may use it. */
const formula = formulaIn(FACE_VARIABLES).optional();

const until = quantity(FILM_INPUTS.until).optional();

const supportSchema = z.discriminatedUnion('kind', [
  fields({ kind: z.literal('free') }),
  fields({ kind: z.literal('clamped') }),
  fields({ kind: z.literal('loaded'), value: quantity(FILM_INPUTS.pressure), formula }),
]);

const spotSchema = z.discriminatedUnion('kind', [
  fields({
    kind: z.literal('round'),
    radius: quantity(FILM_INPUTS.spotRadius),
    extent: quantity(FILM_INPUTS.discRadius),
  }),
  fields({
    kind: z.literal('strip'),
    extent: quantity(FILM_INPUTS.stripWidth),
    profile: formulaIn(SPOT_VARIABLES),
  }),
]);

const interfaceSchema = fields({
  resistance: quantity(FILM_INPUTS.resistance).default(0),
  electronResistance: quantity(FILM_INPUTS.electronResistance).default(0),
  transparent: z.boolean().default(false).describe('In Boltzmann models: carriers cross without scattering'),
  conductance: quantity(FILM_INPUTS.conductance)
    .optional()
    .describe('Another way to give the resistance: as its inverse'),
})
  .refine(({ resistance, conductance }) => !(resistance && conductance), {
    path: ['conductance'],
    error: 'cannot be given together with resistance; keep one of them',
  })
  .transform(({ conductance, ...rest }) => (conductance ? { ...rest, resistance: 1 / conductance } : rest));

/** How an insulated face reflects phonons. With neither, it scatters them all. */
const finish = {
  specularity: quantity(FILM_INPUTS.specularity).optional(),
  roughness: quantity(FILM_INPUTS.roughness).optional(),
};

const faceSchema = z
  .discriminatedUnion('kind', [
    fields({ kind: z.literal('adiabatic'), ...finish }).refine(
      ({ specularity, roughness }) => specularity === undefined || roughness === undefined,
      { path: ['roughness'], error: 'cannot be given together with specularity; keep one of them' },
    ),
    fields({ kind: z.literal('temperature'), value: quantity(FILM_INPUTS.faceTemperature), formula, until }),
    fields({ kind: z.literal('flux'), value: quantity(FILM_INPUTS.faceFlux), formula, until }),
    fields({
      kind: z.literal('jump'),
      value: quantity(FILM_INPUTS.faceTemperature),
      length: quantity(FILM_INPUTS.jumpLength),
      formula,
      until,
    }),
  ])
  .meta({ id: 'face' });

const axisScale = z.enum(['linear', 'log']).default('linear');

export const MOST_PROBES = 6;

export const CHART_NAMES = [
  'temperature',
  'history',
  'flux',
  'overview',
  'section',
  'cut',
  'directions',
  'paths',
  'junctions',
  'conductivity',
  'race',
] as const;

const viewSchema = fields({
  probes: z.array(quantity(FILM_INPUTS.probe)).max(MOST_PROBES).default([0]),
  timeScale: axisScale,
  depthScale: axisScale,
  ...sharedViewFields,
  charts: z
    .array(z.enum(CHART_NAMES))
    .min(1)
    .max(CHART_NAMES.length)
    .optional()
    .describe('The charts that are shown'),
  history: z.enum(FIELD_NAMES).optional().describe('What the probes show'),
  profile: z.enum(FIELD_NAMES).optional().describe('What the second chart of depth shows'),
  overview: z.enum(['map', 'surface', 'energy', 'absorption']).optional(),
  overviewModel: z.int().min(0).max(LIMITS.models).optional().describe('An index into `models`'),
  mapField: z.enum(FIELD_NAMES).optional(),
  fitPeak: z.boolean().optional().describe('The flux axis holds all of the run'),
  scattering: z.boolean().optional().describe('Also draws the temperature that a spectrum’s bands relax to'),
  against: z
    .enum(['thickness', 'temperature'])
    .optional()
    .describe('What a steady conductivity is drawn against'),
  fronts: z.boolean().optional().describe('False hides the predicted wave fronts'),
});

/** What a convergence study doubles. With `diffusive`, cells double while steps grow fourfold. */
export const REFINEMENTS = ['both', 'cells', 'steps', 'diffusive'] as const;

export const convergenceSchema = fields({
  refine: z.enum(REFINEMENTS).default('both'),
  cells: quantity(FILM_INPUTS.cells).default(4),
  steps: quantity(FILM_INPUTS.steps).default(50),
  levels: quantity(FILM_INPUTS.levels).default(4),
}).describe('The first grid of a convergence study, and how it is refined');

export const MOST_TRACE_POINTS = 2000;

/** A stack and what heats it. The measure lab's samples have these fields too. */
export const stackFields = {
  materials: customMaterials,
  layers: z.array(layerSchema).min(1).max(LIMITS.layers),
  interfaces: z.array(interfaceSchema).max(LIMITS.layers).default([]),
  pulses: z.array(pulseSchema).max(LIMITS.pulses).default([]),
  absorption: absorptionSchema.default({ kind: 'transfer-matrix' }),
  front: faceSchema.default({ kind: 'adiabatic' }),
  back: faceSchema.default({ kind: 'adiabatic' }),
  supports: fields({
    front: supportSchema.default({ kind: 'free' }),
    back: supportSchema.default({ kind: 'free' }),
  })
    .optional()
    .describe('How the faces are held, in thermoelastic'),
};

const uncheckedSchema = fields({
  ...envelope,
  lab: z.literal('film'),
  ...stackFields,
  spot: spotSchema
    .optional()
    .describe('Light and flux faces vary across the film; without it, they are uniform'),
  initialTemperature: quantity(FILM_INPUTS.initialTemperature).default(300),
  steady: z
    .enum(['across', 'along'])
    .optional()
    .describe('Solve for the steady flow across the stack, or along it, and not in time'),
  duration: quantity(FILM_INPUTS.duration).optional().describe('Needed unless the case is steady'),
  models: entriesSchema(MODELS, {
    properties: propertiesSchema.optional(),
    cells: quantity(FILM_INPUTS.cells).optional(),
    steps: quantity(FILM_INPUTS.steps).optional(),
  }),
  tolerance: quantity(FILM_INPUTS.tolerance).default(1e-3),
  view: viewSchema.prefault({}),
  ...teachingFields,
  convergence: convergenceSchema.optional(),
  measured: fields({
    t: z.array(z.number()).max(MOST_TRACE_POINTS),
    values: z.array(z.number()).max(MOST_TRACE_POINTS),
  })
    .refine(({ t, values }) => t.length === values.length && t.length > 1, {
      error: 'needs as many values as times, and at least two',
    })
    .optional()
    .describe('A trace, in any unit, to lay over the first probe'),
});

export type FilmCase = z.output<typeof uncheckedSchema> & { duration: number };
export type FilmCaseInput = z.input<typeof uncheckedSchema>;
export type Layer = FilmCase['layers'][number];
export type Interface = FilmCase['interfaces'][number];
export type Spot = NonNullable<FilmCase['spot']>;
export type Support = z.output<typeof supportSchema>;
export type Face = FilmCase['front'];

export const PERFECT_CONTACT: Interface = { resistance: 0, electronResistance: 0, transparent: false };

/** A steady case does not read its duration. This one serves if it is later run in time. */
const STEADY_DURATION = 1e-9;

/** Checks what `stackFields` cannot check one by one. @returns an interface for each pair of layers */
export function checkedInterfaces(
  film: Pick<FilmCase, 'materials' | 'layers' | 'interfaces' | 'pulses'>,
  refuse: (path: Path, message: string) => unknown,
): Interface[] {
  const { layers, interfaces, pulses } = film;
  layers.forEach(({ material }, i) => {
    const fault = unknownMaterial(material, film.materials);
    if (fault) refuse(['layers', i, 'material'], fault);
  });
  if (interfaces.length >= layers.length) {
    refuse(
      ['interfaces'],
      `lists ${interfaces.length}, but a stack of ${layers.length} has only ${layers.length - 1}`,
    );
  }
  const shots = sum(pulses.map((pulse) => pulse.train?.count ?? 1));
  if (shots > LIMITS.pulses)
    refuse(['pulses'], `come to ${shots} with their trains, over the limit of ${LIMITS.pulses}`);
  return layers.slice(1).map((_, i) => interfaces[i] ?? PERFECT_CONTACT);
}

export const filmSchema = uncheckedSchema.transform((film, context): FilmCase => {
  const refuse = (path: Path, message: string) =>
    context.issues.push({ code: 'custom', path: [...path], message, input: film });
  const { pulses, duration = STEADY_DURATION } = film;
  if (film.duration === undefined && !film.steady) refuse(['duration'], 'is missing');
  if (film.steady && pulses.length > 0)
    refuse(['pulses'], 'cannot heat a steady case; remove them, or use a flux face or a source formula');
  if (film.steady && film.spot) refuse(['spot'], 'cannot be in a steady case');
  const endless = pulses.findIndex(
    ({ shape, fwhm = 0 }) => shape !== 'instantaneous' && fwhm > 1e6 * duration,
  );
  if (endless >= 0)
    refuse(
      ['pulses', endless, 'fwhm'],
      'is over a million times the duration; a bare number is in seconds. For steady light, give a rectangular pulse as long as the run',
    );
  return { ...film, duration, interfaces: checkedInterfaces(film, refuse) };
});
