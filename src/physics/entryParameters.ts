import type { Input } from '../case/fields';
import { parameterAt, type Parameter } from '../case/teaching';
import { isNumericProperty, PROPERTY_INPUTS } from './materials/properties';
import { kindName, type Model, type ModelEntry, type ModelOption } from './modelEntry';

interface WithModels {
  models: readonly ModelEntry[];
  steady?: unknown;
}

/** The options of an entry that have an effect, or that the case sets all the same. */
export const optionsOf = (
  subject: WithModels,
  index: number,
  model: Model,
  method: string,
): [string, ModelOption][] =>
  Object.entries(model.options).filter(
    ([name, { applies }]) =>
      subject.models[index][name] !== undefined ||
      !applies ||
      applies(method, subject.steady as never, subject),
  );

/** The numbers of one model entry: its own properties, its options and its grid. */
export function entryParameters(
  subject: WithModels,
  index: number,
  model: Model,
  method: string,
  grid: Record<string, Input>,
): Parameter[] {
  const entry = subject.models[index];
  const of = kindName(subject.models, index, model.title);
  const options: [string, ModelOption][] = [
    ...optionsOf(subject, index, model, method),
    ...Object.entries(grid),
  ];
  return [
    ...Object.keys(entry.properties ?? {})
      .filter(isNumericProperty)
      .map((name) =>
        parameterAt(subject, ['models', index, 'properties', name], PROPERTY_INPUTS[name], of, true),
      ),
    ...options.flatMap(([name, option]) =>
      'choices' in option
        ? []
        : parameterAt(
            subject,
            ['models', index, name],
            option,
            of,
            entry[name] !== undefined || option.main === true,
            option.usual,
          ),
    ),
  ];
}
