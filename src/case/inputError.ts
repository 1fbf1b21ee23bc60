export type Path = readonly (string | number)[];

/** `layers[1].thickness` */
export const pathText = (path: Path): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join('');

/** Something that the user gave is wrong. The message names the field, then the cause. */
export class InputError extends Error {
  readonly path: Path;

  constructor(
    field: string | Path,
    readonly reason: string,
  ) {
    const path = typeof field === 'string' ? [field] : field;
    super(`${pathText(path) || 'case'}: ${reason}`);
    this.path = path;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** What `action` returns, or the InputError that it throws. Other errors are faults of ours, and pass through. */
export function orInputError<T>(action: () => T): T | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A user's value as it appears in a message: quoted, and cut if long. */
export function quoted(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}

/** Ends a message about an unknown name: the likely one, or else all of them. */
export function suggestion(given: unknown, known: readonly string[]): string {
  const typed = typeof given === 'string' ? given.slice(0, 60).toLowerCase() : '';
  const [nearest] = known
    .map((name) => ({ name, distance: editDistance(typed, name.toLowerCase()) }))
    .toSorted((a, b) => a.distance - b.distance);
  if (nearest && nearest.distance <= typed.length / 3) return `did you mean "${nearest.name}"?`;
  return `use one of ${known.slice(0, 30).join(', ')}${known.length > 30 ? ', …' : ''}`;
}
