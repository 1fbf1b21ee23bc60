import { InputError, orInputError } from '../../case/inputError';
import { parameterName, withParameter, type Parameter } from '../../case/teaching';
import { quantityOf } from './experiments';
import { findParameter, parametersOf } from './parameters';
import type { Sensitivity } from './run';
import type { MeasureCase } from './schema';
import { signalOf } from './signals';

const MOST_SHOWN = 7;

/** Those that are fitted or uncertain; if none is, those that a signal is most likely to feel. */
export function sensitiveInputs(subject: MeasureCase, number: number, rough: boolean): Parameter[] {
  const named = [...subject.fit.free, ...subject.fit.uncertain].flatMap(
    ({ key }) => findParameter(subject, key) ?? [],
  );
  const last = subject.layers.length - 1;
  const likely = () =>
    parametersOf(subject).filter(({ key, path: [list, index] }) =>
      list === 'layers'
        ? /onductivity$|meanFreePath|coupling/.test(key) ||
          key.endsWith(index === last ? 'heatCapacity' : 'thickness')
        : /conductance$|pumpRadius$/.test(key),
    );
  return (named.length > 0 || rough ? named : likely())
    .filter(
      ({ value, input, path }) => value && !input.whole && (path[0] !== 'experiments' || path[1] === number),
    )
    .slice(0, MOST_SHOWN);
}

export function* sensitivitiesOf(
  subject: MeasureCase,
  index: number,
  number: number,
  x: readonly number[],
  rough: boolean,
): Generator<number, Sensitivity[], void> {
  const { relative } = quantityOf(subject.experiments[number]);
  const step = rough ? 0.03 : 0.005;
  const found: Sensitivity[] = [];
  for (const parameter of sensitiveInputs(subject, number, rough)) {
    const signals = orInputError(() =>
      [step, -step].map((shift) =>
        signalOf(
          withParameter(subject, parameter, (parameter.value ?? 0) * Math.exp(shift)),
          index,
          number,
          x,
        ),
      ),
    );
    if (signals instanceof InputError) continue;
    const { values: more } = yield* signals[0].predict(false);
    const { values: less } = yield* signals[1].predict(false);
    const values = [...more].map(
      (value, i) => (value - less[i]) / (2 * step) / (relative ? (value + less[i]) / 2 : 1),
    );
    if (values.some((value) => value !== 0))
      found.push({ key: parameter.key, name: parameterName(parameter), values });
  }
  return found;
}
