import * as z from 'zod';
import { fields, quantity, text } from '../case/fields';
import { LIMITS } from '../case/limits';
import type { Model, ModelEntry } from './modelEntry';

function entrySchema(model: Model, common: z.ZodRawShape) {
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
    ...common,
    ...Object.fromEntries(options),
  });
}

/** A case's `models`. @param common the fields that every entry of the lab has, such as its grid */
export function entriesSchema(models: readonly Model[], common: z.ZodRawShape) {
  const [first, ...others] = models.map((model) => entrySchema(model, common));
  const entry: z.ZodType<ModelEntry, Record<string, unknown>> = z.discriminatedUnion('kind', [
    first,
    ...others,
  ]);
  return z.array(entry).min(1).max(LIMITS.models);
}
