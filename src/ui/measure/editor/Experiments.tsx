import { Copy, FileUp, Plus, SlidersHorizontal, X } from 'lucide-react';
import { useState } from 'react';
import type { Input } from '../../../case/fields';
import { LIMITS } from '../../../case/limits';
import { mix } from '../../../numerics/arrays';
import { experimentOf, withExperiments, withoutExperiment } from '../../../physics/measure/edits';
import {
  experimentNames,
  EXPERIMENTS,
  kindOf,
  quantityName,
  rangeOf,
} from '../../../physics/measure/experiments';
import { MEASURE_INPUTS } from '../../../physics/measure/inputs';
import type { MeasureCase } from '../../../physics/measure/schema';
import { choiceOption } from '../../../physics/modelEntry';
import { Button, Check, Disclosure, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { set } from '../../state/caseStore';
import { startImport } from '../importing/state';
import { editMeasure } from '../store';

interface Props {
  subject: MeasureCase;
  number: number;
}

const KINDS = Object.fromEntries(EXPERIMENTS.map(({ kind, title }) => [kind, title]));

/** The range that is drawn and fitted, and the windows in it that a fit leaves out. */
function Windows({ subject, number }: Props) {
  const experiment = subject.experiments[number];
  const { exclude = [] } = experiment;
  const { axis } = kindOf(experiment);
  const path = ['experiments', number];
  const [from, to] = rangeOf(subject, experiment);
  const end = (name: string): Input => ({ ...axis, name, symbol: '' });
  const along = (share: number) =>
    Number((axis.log && from > 0 ? from * (to / from) ** share : mix(from, to, share)).toPrecision(3));
  return (
    <>
      <CaseField path={[...path, 'from']} input={end('From')} fallback={from} of="the range" optional />
      <CaseField path={[...path, 'to']} input={end('To')} fallback={to} of="the range" optional />
      {exclude.map((_, i) => (
        <div key={i} className="item">
          <CaseField
            path={[...path, 'exclude', i, 'from']}
            input={end('Leave out from')}
            of={`window ${i + 1}`}
            after={
              <Button
                icon={X}
                label={`Remove window ${i + 1}`}
                onClick={() =>
                  set([...path, 'exclude'], exclude.length > 1 ? exclude.toSpliced(i, 1) : undefined)
                }
              />
            }
          />
          <CaseField
            path={[...path, 'exclude', i, 'to']}
            input={end('Leave out to')}
            of={`window ${i + 1}`}
            after={<span className="icon-gap" />}
          />
        </div>
      ))}
      {(experiment.data ?? subject.simulation) && (
        <div className="buttons">
          <Button
            icon={Plus}
            onClick={() => set([...path, 'exclude'], [...exclude, { from: along(0.45), to: along(0.55) }])}
          >
            Leave out a window
          </Button>
        </div>
      )}
    </>
  );
}

function DataOf({ subject, number }: Props) {
  const { data, normalise = false } = subject.experiments[number];
  const path = ['experiments', number];
  return (
    <>
      {!data && subject.simulation && (
        <CaseField path={[...path, 'count']} input={MEASURE_INPUTS.count} fallback={40} />
      )}
      {(data ?? subject.simulation) && (
        <Check checked={normalise} onChange={(on) => set([...path, 'normalise'], on || undefined)}>
          The data’s scale is unknown
        </Check>
      )}
      <div className="buttons">
        <Button icon={FileUp} onClick={() => startImport({ number })}>
          {data ? 'Replace the data…' : 'Import its data…'}
        </Button>
        {data && (
          <Button icon={X} onClick={() => set([...path, 'data'], undefined)}>
            Remove the data
          </Button>
        )}
      </div>
    </>
  );
}

function ExperimentEditor({ subject, number }: Props) {
  const experiment = subject.experiments[number];
  const { inputs, choices, quantities } = kindOf(experiment);
  const path = ['experiments', number];
  const { data } = experiment;
  return (
    <>
      {!data && (
        <Select
          label="Kind"
          value={experiment.kind}
          choices={KINDS}
          onChange={(kind) =>
            editMeasure((current) =>
              withExperiments(current, current.experiments.with(number, experimentOf(kind))),
            )
          }
        />
      )}
      {Object.keys(quantities).length > 1 && !data && (
        <Select
          label="Signal"
          value={quantityName(experiment)}
          choices={Object.fromEntries(Object.entries(quantities).map(([name, known]) => [name, known.name]))}
          onChange={(name) => set([...path, 'quantity'], name)}
        />
      )}
      {data && (
        <p className="hint">
          {data.x.length} points of {quantities[quantityName(experiment)].name}
          {data.name && `, from ${data.name}`}.
        </p>
      )}
      {Object.entries(inputs).map(([name, input]) => (
        <CaseField
          key={experiment.kind + name}
          path={[...path, name]}
          input={input}
          noSlider={!input.prominent}
        />
      ))}
      {Object.entries(choices).map(([name, choice]) => (
        <Select
          key={name}
          label={choice.name}
          value={choiceOption(experiment, name, choice)}
          choices={choice.choices}
          onChange={(value) => set([...path, name], value)}
        />
      ))}
      <Disclosure
        key={experiment.kind}
        title="Range and data"
        summary={experiment.exclude && `${experiment.exclude.length} left out`}
      >
        <Windows subject={subject} number={number} />
        <DataOf subject={subject} number={number} />
      </Disclosure>
    </>
  );
}

export function Experiments({ subject }: { subject: MeasureCase }) {
  const { experiments } = subject;
  const [open, setOpen] = useState(experiments.length > 3 ? undefined : 0);
  function addCopy() {
    const {
      data: _data,
      label: _label,
      ...settings
    } = experiments[Math.min(open ?? Infinity, experiments.length - 1)];
    editMeasure((current) => withExperiments(current, [...current.experiments, settings]));
    setOpen(experiments.length);
  }
  return (
    <>
      {experiments.length === 1 ? (
        <ExperimentEditor subject={subject} number={0} />
      ) : (
        experimentNames(subject).map((name, number) => (
          <div key={number}>
            <div className="model-row">
              <span className="name">{name}</span>
              <Button
                icon={SlidersHorizontal}
                label={`Settings of ${name}`}
                aria-expanded={open === number}
                onClick={() => setOpen(open === number ? undefined : number)}
              />
              <Button
                icon={X}
                label={`Remove ${name}`}
                onClick={() => editMeasure((current) => withoutExperiment(current, number))}
              />
            </div>
            {open === number && (
              <div className="item">
                <ExperimentEditor subject={subject} number={number} />
              </div>
            )}
          </div>
        ))
      )}
      <div className="buttons">
        <Button icon={Copy} disabled={experiments.length >= LIMITS.experiments} onClick={addCopy}>
          Add an experiment
        </Button>
      </div>
    </>
  );
}
