import { Lock } from 'lucide-react';
import { formatQuantity } from '../../case/display';
import { MODELS_KEY, parameterName } from '../../case/teaching';
import { findParameter, parametersOf, type Case } from '../../physics/labs';
import { KeyedField } from '../controls/KeyedField';
import { ModelChoice } from '../models/ModelsEditor';
import { useCase } from '../state/caseStore';

/** Live controls, by their keys. */
export function ControlList({ keys }: { keys: readonly string[] }) {
  return keys.map((key) =>
    key === MODELS_KEY ? <ModelChoice key={key} /> : <KeyedField key={key} name={key} />,
  );
}

export function LockedList({ keys }: { keys: readonly string[] }) {
  const current = useCase((state) => state.current);
  return (
    <dl>
      {keys
        .flatMap((key) => findParameter(current, key) ?? [])
        .map((parameter) => (
          <div key={parameter.key}>
            <dt>
              <Lock size="0.85em" role="img" aria-label="Locked" /> {parameterName(parameter)}
            </dt>
            <dd>
              {parameter.value === undefined
                ? 'not set'
                : formatQuantity(parameter.value, parameter.input.dimension, 5)}
            </dd>
          </div>
        ))}
    </dl>
  );
}

/** What may be chosen as a control, as [key, name]. Within an assignment, only what it exposes. */
export function controlChoices(subject: Case): [string, string][] {
  const all = [
    ...parametersOf(subject).map((parameter): [string, string] => [parameter.key, parameterName(parameter)]),
    [MODELS_KEY, 'The choice of models'] as [string, string],
  ];
  return all.filter(([key]) => subject.assignment?.exposed.includes(key) ?? true);
}

/** The controls of the present and embed views: those chosen, or else a few that matter most. */
export function stageControls(subject: Case): string[] {
  const { assignment, view } = subject;
  if (assignment) return assignment.exposed.filter((key) => view.sliders?.includes(key) ?? true);
  const prominent = parametersOf(subject).filter((parameter) => parameter.prominent);
  const drivers = prominent.slice(1).filter(({ path }) => path[0] !== 'layers');
  return view.sliders ?? [prominent[0], ...drivers.slice(0, 2)].map(({ key }) => key);
}
