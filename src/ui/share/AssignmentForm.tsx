import { withValue } from '../../case/paths';
import { MODELS_KEY, parameterName } from '../../case/teaching';
import { reconcile } from '../../physics/cases';
import { parametersOf, type Case } from '../../physics/labs';
import { ROLES, useCase, type Role } from '../state/caseStore';
import { stageControls } from './ControlList';
import { ChartPicker } from './StagePicker';

const HEADINGS: Record<Role, string> = { exposed: 'Exposed', locked: 'Locked', hidden: 'Hidden' };

const useChosen = () => useCase((state) => state.roles);
const choose = (key: string, role: Role): void =>
  useCase.setState(({ roles }) => ({ roles: { ...roles, [key]: role } }));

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
  return reconcile(current, withValue({ ...current, assignment }, ['view', 'sliders'], undefined));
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
              {['Input', ...ROLES.map((role) => HEADINGS[role])].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ key, name, role }) => (
              <tr key={key}>
                <th scope="row">{name}</th>
                {ROLES.map((option) => (
                  <td key={option}>
                    <input
                      type="radio"
                      name={key}
                      aria-label={`${name}: ${option}`}
                      checked={role === option}
                      onChange={() => choose(key, option)}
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
