import * as z from 'zod';
import { fields, formulaIn, quantity } from '../../case/fields';
import type { Path } from '../../case/inputError';
import { LIMITS } from '../../case/limits';
import { sharedViewFields, teachingFields } from '../../case/teaching';
import { envelope } from '../../case/versions';
import { propertiesSchema, customMaterials, materialFields, unknownMaterial } from '../materials/schema';
import { entriesSchema } from '../entrySchema';
import { DEVICE_INPUTS, INITIAL_VARIABLES } from './inputs';
import { MODELS } from './models';
import { OPPOSITE, SIDES } from './sides';

const given = <Name extends keyof typeof DEVICE_INPUTS>(name: Name) => quantity(DEVICE_INPUTS[name]);

const centre = { x: given('x'), y: given('y') };

const outlineSchema = z
  .discriminatedUnion('kind', [
    fields({ kind: z.literal('rectangle'), ...centre, width: given('width'), height: given('height') }),
    fields({ kind: z.literal('circle'), ...centre, radius: given('radius') }),
    fields({
      kind: z.literal('layer'),
      y: given('y'),
      teeth: given('teeth').default(0),
      period: given('period').optional(),
    }).describe(
      'All above the height y. Its lower edge may be a square wave about y, `teeth` from peak to valley',
    ),
  ])
  .meta({ id: 'outline' });

const until = given('until').optional();

const shapeSchema = z.discriminatedUnion('kind', [
  fields({ kind: z.literal('region'), outline: outlineSchema, ...materialFields }),
  fields({ kind: z.literal('pore'), outline: outlineSchema }),
  fields({ kind: z.literal('heater'), outline: outlineSchema, power: given('power'), until }),
  fields({ kind: z.literal('hot-spot'), outline: outlineSchema, rise: given('rise') }),
]);

const sideSchema = z
  .discriminatedUnion('kind', [
    fields({ kind: z.literal('black'), value: given('wallTemperature'), until }),
    fields({ kind: z.literal('flux'), value: given('wallFlux'), until }),
    fields({ kind: z.literal('diffuse') }),
    fields({ kind: z.literal('specular') }),
    fields({
      kind: z.literal('periodic'),
      drop: given('drop')
        .optional()
        .describe('On the left or the bottom: how much warmer it is than its partner'),
    }),
  ])
  .meta({ id: 'side' })
  .default({ kind: 'diffuse' });

const column = z.array(z.number()).min(1).max(LIMITS.modes);

const modesSchema = fields({ heatCapacity: column, vx: column, vy: column, vz: column, lifetime: column })
  .refine((columns) => new Set(Object.values(columns).map(({ length }) => length)).size === 1, {
    error: 'must have equally long columns',
  })
  .refine(
    ({ heatCapacity }) =>
      heatCapacity.every((value) => value >= 0) && heatCapacity.some((value) => value > 0),
    {
      path: ['heatCapacity'],
      error: 'must not be negative, nor all zero',
    },
  )
  .refine(({ lifetime }) => lifetime.every((value) => value > 0), {
    path: ['lifetime'],
    error: 'must be positive',
  })
  .describe('For `membrane`: modes with their velocities, in SI, in place of the material’s spectrum');

export const MOST_PROBES = 6;

export const CHART_NAMES = [
  'map',
  'cut',
  'history',
  'conductivity',
  'race',
  'errors',
  'suppression',
  'directions',
  'shares',
] as const;

export const MAP_FIELDS = ['temperature', 'heatFlux', 'heatFluxX', 'heatFluxY'] as const;

const viewSchema = fields({
  probes: z.array(fields(centre)).max(MOST_PROBES).default([]),
  cut: fields({ along: z.enum(['x', 'y']), at: given('x') })
    .optional()
    .describe('The line whose profile is drawn. `at` is its other coordinate'),
  timeScale: z.enum(['linear', 'log']).default('linear'),
  ...sharedViewFields,
  charts: z
    .array(z.enum(CHART_NAMES))
    .min(1)
    .max(CHART_NAMES.length)
    .optional()
    .describe('The charts that are shown'),
  field: z.enum(MAP_FIELDS).optional().describe('What the maps show'),
  cutField: z.enum(MAP_FIELDS).optional().describe('What the cut and the probes show'),
  flow: z.enum(['arrows', 'streamlines', 'none']).optional(),
  difference: z.boolean().optional().describe('The maps show each model less Fourier’s answer'),
  rescale: z
    .boolean()
    .optional()
    .describe('The colours are stretched to each frame, and not to the whole run'),
});

const uncheckedSchema = fields({
  ...envelope,
  lab: z.literal('device'),
  materials: customMaterials,
  width: given('width'),
  height: given('height'),
  thickness: given('thickness')
    .optional()
    .describe('Between two diffuse faces. Without it, the structure is endless in depth'),
  ...materialFields,
  modes: modesSchema.optional(),
  shapes: z
    .array(shapeSchema)
    .max(LIMITS.shapes)
    .default([])
    .describe('Later regions and pores lie over earlier ones'),
  left: sideSchema,
  right: sideSchema,
  bottom: sideSchema,
  top: sideSchema,
  initialTemperature: given('initialTemperature').default(300),
  initialRise: formulaIn(INITIAL_VARIABLES).optional(),
  steady: z.boolean().optional().describe('Solve for the steady flow, and not in time'),
  duration: given('duration').optional().describe('Needed unless the case is steady'),
  models: entriesSchema(MODELS, {
    properties: propertiesSchema.optional(),
    cells: given('cells').optional(),
    steps: given('steps').optional(),
  }),
  tolerance: given('tolerance').default(1e-2),
  view: viewSchema.prefault({}),
  ...teachingFields,
});

export type DeviceCase = z.output<typeof uncheckedSchema> & { duration: number };
export type DeviceCaseInput = z.input<typeof uncheckedSchema>;
export type Shape = DeviceCase['shapes'][number];
export type Outline = Shape['outline'];
export type Wall = DeviceCase['left'];

/** A steady case does not read its duration. This one serves if it is later run in time. */
const STEADY_DURATION = 1e-10;

export const deviceSchema = uncheckedSchema.transform((device, context): DeviceCase => {
  const refuse = (path: Path, message: string) =>
    context.issues.push({ code: 'custom', path: [...path], message, input: device });
  if (device.duration === undefined && !device.steady) refuse(['duration'], 'is missing');
  const checkMaterial = (path: Path, material: string | undefined) => {
    const fault = unknownMaterial(material, device.materials);
    if (fault) refuse([...path, 'material'], fault);
  };
  checkMaterial([], device.material);
  device.shapes.forEach((shape, i) => {
    if (shape.kind === 'region') checkMaterial(['shapes', i], shape.material);
    const { outline } = shape;
    if (outline.kind === 'layer' && device.width > LIMITS.teeth * (outline.period ?? Infinity))
      refuse(['shapes', i, 'outline', 'period'], `gives more teeth than the limit of ${LIMITS.teeth}`);
  });
  for (const side of SIDES) {
    const wall = device[side];
    if (wall.kind !== 'periodic') continue;
    if (device[OPPOSITE[side]].kind !== 'periodic')
      refuse([OPPOSITE[side], 'kind'], `must be "periodic" too, since the ${side} is`);
    if (wall.drop && (side === 'right' || side === 'top'))
      refuse([side, 'drop'], `belongs to the ${OPPOSITE[side]}; give it there`);
  }
  return { ...device, duration: device.duration ?? STEADY_DURATION };
});
