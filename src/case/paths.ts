import type { Path } from './inputError';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const OPTIONAL_GROUPS: Path = ['properties', 'laws', 'formulas'];

/** A copy with one value replaced, sharing all else. `undefined` removes a field, and any optional group that this empties. */
export function withValue<Data>(data: Data, [key, ...rest]: Path, value: unknown): Data {
  if (key === undefined) return value as Data;
  if (Array.isArray(data)) return data.with(Number(key), withValue(data[Number(key)], rest, value)) as Data;
  const entries = new Map(Object.entries(isRecord(data) ? data : {}));
  const child = withValue(entries.get(String(key)), rest, value);
  const emptied = OPTIONAL_GROUPS.includes(key) && isRecord(child) && Object.keys(child).length === 0;
  if (child === undefined || emptied) entries.delete(String(key));
  else entries.set(String(key), child);
  return Object.fromEntries(entries) as Data;
}

export const valueAt = (data: unknown, path: Path): unknown =>
  path.reduce<unknown>(
    (parent, key) =>
      typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key)
        ? Reflect.get(parent, key)
        : undefined,
    data,
  );

/** The path that a key such as `layers[0].thickness` spells. */
export const pathOf = (key: string): Path =>
  (key.match(/\w+/g) ?? []).map((part) => (/^\d/.test(part) ? Number(part) : part));
