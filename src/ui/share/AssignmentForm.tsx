import { create } from 'zustand';
import { MODELS_KEY, parameterName } from '../../case/teaching';
import { reconcile, type Case } from '../../physics/cases';
import { parametersOf } from '../../physics/film/parameters';
import { useCase } from '../state/caseStore';
import { stageControls } from './ControlList';
import { ChartPicker } from './StagePicker';

const ROLES = { exposed: 'Exposed', locked: 'Locked', hidden: 'Hidden' };
type Role = keyof typeof ROLES;

/** The author's choices. They are apart from the case, so that making an assignment does not lock its author out. */
const useChosen = create<Partial<Record<string, Role>>>(() => ({}));

function rowsOf(
  subject: Case,
  chosen: Partial<Record<string, Role>>,
): { key: string; name: string; role: Role }[] {
  const exposedAtFirst = stageControls(subject);
  const usual = (key: string, given: boolean): Role =>
    exposedAtFirst.includes(key) ? 'exposed' : given ? 'locked' : 'hidden';
  return [
    ...parametersOf(subject).map((parameter) => {
      const { key, value } = parameter;
      return {
        key,
        name: parameterName(parameter),
        role: chosen[key] ?? usual(key, Boolean(value) && key !== 'tolerance'),
      };
    }),
    { key: MODELS_KEY, name: 'The choice of models', role: chosen[MODELS_KEY] ?? usual(MODELS_KEY, true) },
  ];
}

/** The current case as an assignment with the author's choices. */
export function useAssignment(): Case {
  const current = useCase((state) => state.current);
  const rows = rowsOf(current, useChosen());
  const keys = (role: Role) =>
    rows
      .filter((row) => row.role === role)
      .map(({ key }) => key)
      .slice(0, 200);
  const assignment = { exposed: keys('exposed'), locked: keys('locked').filter((key) => key !== MODELS_KEY) };
  return reconcile(current, { ...current, view: { ...current.view, sliders: undefined }, assignment });
}

export function AssignmentForm() {
  const rows = rowsOf(
    useCase((state) => state.current),
    useChosen(),
  );
  return (
    <>
      <ChartPicker brief={false} />
      <p className="hint">
        Students can change what is exposed, and read what is locked. The link also keeps the probes, and the
        time if you have paused.
      </p>
      <div className="table-scroll roles">
        <table>
          <thead>
            <tr>
              {['Input', ...Object.values(ROLES)].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ key, name, role }) => (
              <tr key={key}>
                <th scope="row">{name}</th>
                {(Object.keys(ROLES) as Role[]).map((option) => (
                  <td key={option}>
                    <input
                      type="radio"
                      name={key}
                      aria-label={`${name}: ${option}`}
                      checked={role === option}
                      onChange={() => useChosen.setState({ [key]: option })}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
