import { MoveHorizontal, X } from 'lucide-react';
import { useState } from 'react';
import { parameterName, withParameter, type Parameter } from '../../../case/teaching';
import { withRole, withTruthKept, type Role } from '../../../physics/measure/edits';
import { MEASURE_INPUTS } from '../../../physics/measure/inputs';
import { amountOf, findParameter, parametersOf } from '../../../physics/measure/parameters';
import type { MeasureCase } from '../../../physics/measure/schema';
import { Button } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { NumberField } from '../../controls/NumberField';
import { set, trySet } from '../../state/caseStore';
import { editMeasure, tryEditMeasure } from '../store';

const give = (key: string, role: Role) => editMeasure((current) => withRole(current, key, role));

function AddInput({ subject, as: role, label }: { subject: MeasureCase; as: Role; label: string }) {
  const taken = subject.fit[role === 'free' ? 'free' : 'uncertain'].map(({ key }) => key);
  const open = parametersOf(subject).filter(
    ({ key, value, start, input, path }) =>
      !taken.includes(key) && (value ?? start) !== undefined && !input.whole && path[0] !== 'simulation',
  );
  return (
    <select
      className="add-input"
      aria-label={label}
      value=""
      onChange={({ target }) => give(target.value, role)}
    >
      <option value="">{label}…</option>
      {open.map((parameter) => (
        <option key={parameter.key} value={parameter.key}>
          {parameterName(parameter)}
        </option>
      ))}
    </select>
  );
}

function FreeInput({
  subject,
  index,
  parameter,
}: {
  subject: MeasureCase;
  index: number;
  parameter: Parameter;
}) {
  const free = subject.fit.free[index];
  const [bounded, setBounded] = useState(free.low !== undefined || free.high !== undefined);
  const name = parameterName(parameter);
  return (
    <div className="free-input">
      <div className="model-row">
        <span className="name">{name}</span>
        <Button
          icon={MoveHorizontal}
          label={`Bounds of ${name}`}
          aria-expanded={bounded}
          onClick={() => setBounded(!bounded)}
        />
        <Button icon={X} label={`Stop fitting ${name}`} onClick={() => give(free.key, 'fixed')} />
      </div>
      <div className="item">
        <NumberField
          input={{ ...parameter.input, name: 'Start' }}
          of={name}
          value={parameter.value ?? parameter.start}
          noSlider
          onChange={(value) =>
            tryEditMeasure((current) => withParameter(withTruthKept(current), parameter, value))
          }
        />
        {bounded &&
          (['low', 'high'] as const).map((end) => (
            <NumberField
              key={end}
              input={{ ...parameter.input, name: end === 'low' ? 'At least' : 'At most', symbol: '' }}
              of={name}
              value={free[end] === undefined ? undefined : amountOf(parameter, free[end], [])}
              placeholder="no bound"
              noSlider
              onChange={(value) => trySet(['fit', 'free', index, end], value)}
              onClear={() => set(['fit', 'free', index, end], undefined)}
            />
          ))}
      </div>
    </div>
  );
}

export function FitEditor({ subject }: { subject: MeasureCase }) {
  const { free, uncertain } = subject.fit;
  return (
    <>
      {free.map(({ key }, index) => {
        const parameter = findParameter(subject, key);
        return parameter && <FreeInput key={key} subject={subject} index={index} parameter={parameter} />;
      })}
      <AddInput subject={subject} as="free" label="Fit another input" />
      {(free.length > 0 || uncertain.length > 0) && (
        <>
          <p className="hint">
            Fixed inputs are never known exactly. Give each one’s uncertainty as a share, and the error bars
            will include it.
          </p>
          {uncertain.map(({ key }, index) => {
            const parameter = findParameter(subject, key);
            const name = parameter ? parameterName(parameter) : key;
            return (
              <CaseField
                key={key}
                path={['fit', 'uncertain', index, 'share']}
                input={{ ...MEASURE_INPUTS.share, name: `Uncertainty of ${name}` }}
                label={<span className="label">{name} ±</span>}
                noSlider
                after={<Button icon={X} label={`Take ${name} as exact`} onClick={() => give(key, 'fixed')} />}
              />
            );
          })}
          <AddInput subject={subject} as="uncertain" label="Add an uncertain input" />
        </>
      )}
    </>
  );
}
