import { parameterName } from '../../case/teaching';
import { findParameter } from '../../physics/film/parameters';
import { useCase } from '../state/caseStore';
import { CaseField } from './CaseField';

/** An input of the current case by its key, under a name that makes sense outside the form. */
export function KeyedField({ name }: { name: string }) {
  const parameter = findParameter(
    useCase((state) => state.current),
    name,
  );
  return (
    parameter && (
      <CaseField
        path={parameter.path}
        input={{ ...parameter.input, name: parameterName(parameter) }}
        fallback={parameter.value}
      />
    )
  );
}
