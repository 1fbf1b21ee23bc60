import type { ModelEntry } from './model';
import { modelOf } from './models';

/** How many earlier entries are of the same kind. */
export const repeatOf = (models: readonly ModelEntry[], index: number): number =>
  models.slice(0, index).filter((earlier) => earlier.kind === models[index].kind).length;

/** A name that tells an entry from the others, built on `base`. */
export function entryName(
  models: readonly ModelEntry[],
  index: number,
  base = modelOf(models[index].kind).title,
): string {
  const repeat = repeatOf(models, index);
  return models[index].label || (repeat > 0 ? `${base} ${repeat + 1}` : base);
}

/** The same for programs, built on the kind. */
export const kindName = (models: readonly ModelEntry[], index: number): string =>
  entryName(models, index, models[index].kind);
