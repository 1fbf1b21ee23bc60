import * as z from 'zod';
import { formatQuantity } from './display';
import { parseFormula } from './formula';
import { InputError, orInputError, quoted, suggestion } from './inputError';
import { isRecord } from './paths';
import { DIMENSIONS, parseQuantity, type Dimension } from './units';

// Zod would otherwise compile its checks with `new Function`, which a content security policy forbids.
z.config({ jitless: true });

/** One numeric input, declared once for the schema, the form and the docs. */
export interface Input {
  name: string;
  /** An underscore starts a subscript. */
  symbol: string;
  dimension: Dimension;
  /** What is accepted, in SI. */
  range: readonly [number, number];
  /** Zero is accepted too, below the range. */
  zero?: boolean;
  /** What a slider covers. It is logarithmic if this spans over a decade of positive values. */
  slider: readonly [number, number];
  whole?: boolean;
}

/** Turns a number (SI) or a text with a unit into SI, and holds it to the input's range. */
export function readInput(input: Input, given: number | string, bareUnit?: string): number {
  const { name, dimension, range, zero, whole } = input;
  const value = typeof given === 'string' ? parseQuantity(given, dimension, name, bareUnit) : given;
  if (whole && !Number.isInteger(value))
    throw new InputError(name, `must be a whole number, not ${quoted(given)}`);
  if ((value >= range[0] && value <= range[1]) || (zero && value === 0)) return value === 0 ? 0 : value;
  const [low, high] = range.map((end) => {
    const shown = formatQuantity(end, dimension, 4);
    return /\de/.test(shown) ? formatQuantity(end, dimension, 4, { symbol: dimension.si, size: 1 }) : shown;
  });
  const unit = typeof given === 'number' && dimension.si ? ` ${dimension.si}` : '';
  throw new InputError(
    name,
    `must be ${zero ? '0, or ' : ''}from ${low} to ${high}, not ${quoted(given)}${unit}`,
  );
}

export function quantity(input: Input) {
  const { name, dimension } = input;
  const unitNote =
    dimension === DIMENSIONS.number ? '' : `: a number in ${dimension.si}, or a text with its unit`;
  return z
    .union([z.number(), z.string()], {
      error: ({ input: given }) =>
        given === undefined ? undefined : `must be ${dimension.name}, not ${quoted(given)}`,
    })
    .describe(name + unitNote)
    .transform((given, context) => {
      const value = orInputError(() => readInput(input, given));
      if (typeof value === 'number') return value;
      context.issues.push({ code: 'custom', message: value.reason, input: given });
      return z.NEVER;
    });
}

/** An object in which an unknown field is an error that suggests the right one. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `is not a known field here; ${suggestion(issue.keys[0], Object.keys(shape))}`
        : undefined,
  });
}

export const text = (longest: number) => z.string().max(longest);

/** A text that `check` accepts. Its InputError becomes this field's. */
export const checkedText = (check: (given: string) => unknown) =>
  z.string().superRefine((given, context) => {
    const result = orInputError(() => check(given));
    if (result instanceof InputError) context.addIssue({ code: 'custom', message: result.reason });
  });

export const formulaIn = (variables: readonly string[]) =>
  checkedText((given) => parseFormula(given, variables, 'formula')).describe(
    `A formula in ${variables.join(', ')}, in SI`,
  );

const TYPE_NAMES: Record<string, string> = {
  object: 'an object { … }',
  record: 'an object { … }',
  array: 'a list [ … ]',
  string: 'a text in quotes',
  boolean: 'true or false',
};

const unknownChoice = (given: unknown, choices: readonly unknown[]): string =>
  `${given === undefined ? 'is missing' : `${quoted(given)} is not known`}; ${suggestion(given, choices.map(String))}`;

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  const given: unknown = issue.input;
  if (issue.code === 'invalid_value') return unknownChoice(given, issue.values);
  if (given === undefined) return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}, not ${quoted(given)}`;
    case 'invalid_union':
      return 'options' in issue && Array.isArray(issue.options) && isRecord(given)
        ? unknownChoice(given.kind, issue.options)
        : `cannot be ${quoted(given)}`;
    case 'too_big':
      return `is over the limit of ${issue.maximum} ${issue.origin === 'string' ? 'characters' : 'entries'}`;
    case 'too_small':
      return 'must not be empty';
    default:
      return undefined;
  }
}

/** Of the forms that a field may take, follows the one whose type the data has. */
function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== 'invalid_union') return issue;
  const fitting = issue.errors.find(([first]) => first.code !== 'invalid_type' || first.path.length > 0);
  return fitting ? innermost({ ...fitting[0], path: [...issue.path, ...fitting[0].path] }) : issue;
}

/** Validates, or throws the one error that helps most. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const result = schema.safeParse(data, { error: plainMessage });
  if (result.success) return result.data;
  // A misspelt field also leaves the right one missing, and the misspelling is the cause.
  const { issues } = result.error;
  const issue = innermost(issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]);
  const path = issue.path.map((key) => (typeof key === 'number' ? key : String(key).slice(0, 60)));
  throw new InputError(
    issue.code === 'unrecognized_keys' ? [...path, issue.keys[0].slice(0, 60)] : path,
    issue.message,
  );
}
