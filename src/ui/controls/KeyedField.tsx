import { parameterName, withParameter } from '../../case/teaching';
import { findParameter } from '../../physics/labs';
import { tryEdit, useCase } from '../state/caseStore';
import { NumberField } from './NumberField';

/** An input of the current case by its key, under a name that makes sense outside the form. */
export function KeyedField({ name, hint }: { name: string; hint?: string }) {
  const parameter = findParameter(
    useCase((state) => state.current),
    name,
  );
  return (
    parameter && (
      <NumberField
        input={{ ...parameter.input, name: parameterName(parameter) }}
        value={parameter.value}
        hint={hint}
        onChange={(value, sliding) =>
          tryEdit((current) => withParameter(current, parameter, value), sliding ? name : undefined)
        }
      />
    )
  );
}
