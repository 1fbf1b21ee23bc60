import * as z from 'zod';
import { fields, quantity, text } from '../case/fields';
import { LIMITS } from '../case/limits';
import { propertiesSchema } from './materials/schema';
import type { Model, ModelEntry } from './modelEntry';

function entrySchema(model: Model, grid: z.ZodRawShape) {
  const options = Object.entries(model.options).map(
    ([name, option]) =>
      [
        name,
        ('choices' in option ? z.enum(Object.keys(option.choices)) : quantity(option)).optional(),
      ] as const,
  );
  return fields({
    kind: z.literal(model.kind).describe(model.title),
    label: text(60).optional(),
    method: z.enum(Object.keys(model.methods)).optional(),
    properties: propertiesSchema.optional(),
    ...grid,
    ...Object.fromEntries(options),
  });
}

/** A case's `models`. @param grid the fields by which every entry of the lab can fix its grid */
export function entriesSchema(models: readonly Model[], grid: z.ZodRawShape) {
  const [first, ...others] = models.map((model) => entrySchema(model, grid));
  const entry: z.ZodType<ModelEntry, Record<string, unknown>> = z.discriminatedUnion('kind', [
    first,
    ...others,
  ]);
  return z.array(entry).min(1).max(LIMITS.models);
}
