import * as z from 'zod';
import { fields, quantity, text, type Input } from './fields';
import { pathText, type Path } from './inputError';
import { LIMITS } from './limits';
import { valueAt, withValue } from './paths';
import { DIMENSIONS } from './units';

/** A number of a case that can be exposed, locked or swept. Its key is its path: `layers[0].thickness`. */
export interface Parameter {
  key: string;
  path: Path;
  input: Input;
  /** What it belongs to: `layer 1 (Au)`. */
  of?: string;
  /** Undefined while the case leaves it automatic, or the library lacks it. */
  value: number | undefined;
  /** Where a fit begins, if it has no value. */
  start?: number;
  /** A student would expect to see it without asking. */
  prominent: boolean;
  /** For one that is no field of the case, but changes several: the case with this value. */
  apply?(subject: object, value: number): object;
}

/** A field of a case as a parameter. @param fallback what applies while the case gives no value */
export function parameterAt(
  subject: object,
  path: Path,
  input: Input,
  of?: string,
  prominent = false,
  fallback?: number,
): Parameter {
  const value = valueAt(subject, path);
  return {
    key: pathText(path),
    path,
    input,
    of,
    prominent,
    value: typeof value === 'number' ? value : fallback,
  };
}

export const withParameter = <Subject extends object>(
  subject: Subject,
  parameter: Parameter,
  value: number,
): Subject =>
  parameter.apply ? (parameter.apply(subject, value) as Subject) : withValue(subject, parameter.path, value);

export const parameterName = ({ input, of }: Parameter): string =>
  of ? `${input.name} of ${of}` : input.name;

/** Beside parameters' keys, a list of controls may hold this one, for the choice of models. */
export const MODELS_KEY = 'models';

export const controlKeys = z.array(text(120)).max(200);

export const SWEEP_COUNT: Input = {
  name: 'Values',
  symbol: 'N',
  dimension: DIMENSIONS.number,
  range: [2, 200],
  slider: [2, 40],
  whole: true,
};

/** Its unit is that of the input or the measure that it goes with. */
const amount = z.union([z.number(), text(100)]);

/** The fields that the shell reads from the case of any lab. */
export const teachingFields = {
  assignment: fields({ exposed: controlKeys.default([]), locked: controlKeys.default([]) })
    .optional()
    .describe('Replaces the editor by these inputs: the exposed can be changed, the locked only read'),
  sweep: fields({
    vary: text(120),
    from: amount,
    to: amount,
    count: quantity(SWEEP_COUNT).default(9),
    scale: z.enum(['linear', 'log']).default('linear'),
    measure: text(60).optional(),
    target: amount.optional(),
  }).optional(),
};

export const TIME_INPUT: Input = {
  name: 'Time',
  symbol: 't',
  dimension: DIMENSIONS.time,
  range: [0, 1e9],
  slider: [0, 1],
};

/** The fields that the `view` of any lab has. */
export const sharedViewFields = {
  time: quantity(TIME_INPUT).optional().describe('Opens paused at this time'),
  spectrumOf: z
    .int()
    .min(0)
    .max(LIMITS.layers)
    .optional()
    .describe('The layer or the material on the Phonons page'),
  sliders: controlKeys.optional().describe('The controls of the present and embed views'),
};
