import * as z from 'zod';
import { checkedText, fields, quantity, text } from '../../case/fields';
import { parseFormula } from '../../case/formula';
import { InputError, quoted, suggestion } from '../../case/inputError';
import { phononsSchema } from '../phonons/schema';
import { isVarying, LAW_VARIABLES, NAMED_LAWS, VARYING, type VaryingProperty } from './laws';
import { LIBRARY } from './library';
import { INDEX_INPUTS, PROPERTY_INPUTS, WAVELENGTH, type NumericProperty } from './properties';

function lawSchema(name: VaryingProperty) {
  const named = checkedText((given) => {
    const law = NAMED_LAWS.get(given);
    if (law && !law.for.includes(name))
      throw new InputError(name, `"${given}" is a law for ${law.for.join(' or ')}`);
    return law ?? parseFormula(given, LAW_VARIABLES, name);
  });
  const table = z
    .array(z.tuple([z.number(), z.number()], { error: 'must be a pair of numbers: [temperature, value]' }))
    .min(1)
    .max(2000)
    .refine((rows) => rows.every(([kelvin, value], i) => value > 0 && kelvin > (rows[i - 1]?.[0] ?? -1)), {
      error: 'must have ascending temperatures and positive values',
    });
  return z.union([named, table]).optional();
}

const lawsSchema = fields(
  Object.fromEntries(
    Object.keys(VARYING)
      .filter(isVarying)
      .map((name) => [name, lawSchema(name)]),
  ) as Record<VaryingProperty, ReturnType<typeof lawSchema>>,
).describe(
  'Properties against temperature: the name of a law, a formula in T, Te and Tl, or a table of [K, value] pairs',
);

const numericFields = Object.fromEntries(
  Object.entries(PROPERTY_INPUTS).map(([name, input]) => [name, quantity(input).optional()]),
) as Record<NumericProperty, z.ZodOptional<ReturnType<typeof quantity>>>;

const indexFields = { n: quantity(INDEX_INPUTS.n), k: quantity(INDEX_INPUTS.k).default(0) };

const indexTable = z
  .array(fields({ wavelength: quantity(WAVELENGTH), ...indexFields }))
  .min(1)
  .refine((rows) => rows.every((row, i) => i === 0 || row.wavelength > rows[i - 1].wavelength), {
    error: 'must list its wavelengths in ascending order',
  });

export const propertiesSchema = fields({
  ...numericFields,
  electronConductivityLaw: z.enum(['constant', 'ratio']).optional().describe('ke = k0, or ke = k0·Te/Tl'),
  laws: lawsSchema.optional(),
  phonons: phononsSchema.optional(),
  refractiveIndex: z.union([fields(indexFields), indexTable]).optional(),
})
  .refine((given) => given.electronHeatCapacity === undefined || given.sommerfeld === undefined, {
    path: ['sommerfeld'],
    error: 'cannot be given together with electronHeatCapacity; keep one of them',
  })
  .meta({ id: 'properties' });

export type Properties = z.output<typeof propertiesSchema>;
export type PropertyName = Exclude<keyof Properties, 'laws'>;

export const customMaterials = z
  .record(text(60).min(1), propertiesSchema)
  .optional()
  .describe('Custom materials, by name');

/** The fields of anything that is made of a material. */
export const materialFields = {
  material: text(60).optional().describe('A name from the library or from this case’s `materials`'),
  properties: propertiesSchema.optional(),
};

/** What is wrong with a material's name, if anything. */
export function unknownMaterial(
  material: string | undefined,
  custom: Record<string, Properties> = {},
): string | undefined {
  if (material === undefined || LIBRARY.has(material) || Object.hasOwn(custom, material)) return undefined;
  const byFullName = [...LIBRARY].find(([, { name }]) => name.toLowerCase() === material.toLowerCase())?.[0];
  return `${quoted(material)} is not in the library; ${suggestion(byFullName ?? material, [...LIBRARY.keys(), ...Object.keys(custom)])}`;
}
