import { InputError, type Path } from '../../../case/inputError';
import { withParameter, type Parameter } from '../../../case/teaching';
import { clamp } from '../../../numerics/arrays';
import { amountOf, parameterNamed } from '../parameters';
import type { MeasureCase } from '../schema';

/** An input as a fit moves it: by its logarithm if it is positive by nature, or else in spans of its slider. */
export interface Variable {
  parameter: Parameter;
  value: number;
  logarithmic: boolean;
  to(value: number): number;
  from(variable: number): number;
}

export function variableOf(parameter: Parameter, field: Path): Variable {
  const { input, key } = parameter;
  const value = parameter.value ?? parameter.start;
  if (input.whole) throw new InputError(field, `${key} is a whole number, which cannot be fitted`);
  if (value === undefined) throw new InputError(field, `${key} has no value to start from; give it one`);
  const logarithmic = value > 0 && input.range[0] > 0;
  const span = input.slider[1] - input.slider[0];
  return {
    parameter,
    value,
    logarithmic,
    to: (given) => (logarithmic ? Math.log(given) : given / span),
    from: (variable) => (logarithmic ? Math.exp(variable) : variable * span),
  };
}

export interface FreeInput extends Variable {
  low: number;
  high: number;
}

/** Without bounds of its own, an input may move by this factor. */
const REACH = 1e4;

export const freeInputs = (subject: MeasureCase): FreeInput[] =>
  subject.fit.free.map((free, i) => {
    const field = ['fit', 'free', i];
    const variable = variableOf(parameterNamed(subject, free.key, [...field, 'key']), field);
    const { parameter, value, logarithmic } = variable;
    const [least, most] = parameter.input.range;
    const [low, high] = (['low', 'high'] as const).map((end) => {
      const given = free[end];
      if (given !== undefined) return amountOf(parameter, given, [...field, end]);
      return logarithmic
        ? clamp(value * REACH ** (end === 'low' ? -1 : 1), least, most)
        : end === 'low'
          ? least
          : most;
    });
    if (!(high > low)) throw new InputError([...field, 'high'], 'must be above `low`');
    return {
      ...variable,
      value: clamp(value, low, high),
      low: logarithmic ? Math.max(low, least) : low,
      high,
    };
  });

/** Each with its standard uncertainty in its own variable. */
export const uncertainInputs = (subject: MeasureCase): (Variable & { spread: number })[] =>
  subject.fit.uncertain.map(({ key, share }, i) => {
    const field = ['fit', 'uncertain', i];
    const variable = variableOf(parameterNamed(subject, key, [...field, 'key']), field);
    return {
      ...variable,
      spread: variable.logarithmic ? share : Math.abs(variable.to(share * variable.value)),
    };
  });

export const withVariables = (
  subject: MeasureCase,
  variables: readonly Variable[],
  point: ArrayLike<number>,
): MeasureCase =>
  variables.reduce(
    (sofar, variable, j) => withParameter(sofar, variable.parameter, variable.from(point[j])),
    subject,
  );
