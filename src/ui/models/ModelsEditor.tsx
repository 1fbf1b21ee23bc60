import { Copy, SlidersHorizontal, X } from 'lucide-react';
import { useState } from 'react';
import { choiceOption, repeatOf, type Model, type ModelOption } from '../../physics/modelEntry';
import type { Input } from '../../case/fields';
import { optionsOf } from '../../physics/entryParameters';
import { entryNames, hasMaterials, labOf, modelOfEntry, type Case } from '../../physics/labs';
import { mediumOfOwner } from '../../physics/materials/owners';
import { isNumericProperty, PROPERTY_INPUTS } from '../../physics/materials/properties';
import { lineStyle } from '../charts/palette';
import { Swatch } from '../charts/Swatch';
import { Button, Check, Disclosure, Select, TextField } from '../controls/basics';
import { CaseField } from '../controls/CaseField';
import { set, trySet, useCase } from '../state/caseStore';
import { useTheme } from '../state/theme';

export function MethodSelect({
  subject,
  index,
  label = 'Method',
}: {
  subject: Case;
  index: number;
  label?: string;
}) {
  const lab = labOf(subject);
  const methods = lab.methodsOf?.(subject, index) ?? modelOfEntry(subject, index).methods;
  return (
    Object.keys(methods).length > 1 && (
      <Select
        label={label}
        of={entryNames(subject)[index]}
        stacked
        value={lab.methodNameOf(subject, index)}
        choices={methods}
        onChange={(method) => set(['models', index, 'method'], method)}
      />
    )
  );
}

const isMain = (option: ModelOption): option is Input & { usual: number } => option.main === true;

/** Numbers that are part of the physics, and so always in view. */
function MainOptions({ subject, index, model }: { subject: Case; index: number; model: Model }) {
  return optionsOf(subject, index, model, labOf(subject).methodNameOf(subject, index)).map(
    ([name, option]) =>
      isMain(option) && (
        <CaseField
          key={name}
          path={['models', index, name]}
          input={option}
          fallback={option.usual}
          of={entryNames(subject)[index]}
        />
      ),
  );
}

function EntryEditor({ subject, index, model }: { subject: Case; index: number; model: Model }) {
  const entry = subject.models[index];
  const path = ['models', index];
  const of = entryNames(subject)[index];
  const automatic = { optional: true, placeholder: 'automatic', of };
  const lab = labOf(subject);
  const options = optionsOf(subject, index, model, lab.methodNameOf(subject, index));
  const overridable = hasMaterials(subject)
    ? model.uses(mediumOfOwner(subject, lab.owners(subject)[0])).filter(isNumericProperty)
    : [];
  return (
    <>
      <TextField
        label="Name on the charts"
        value={entry.label}
        placeholder={model.title}
        longest={60}
        onChange={(label) => trySet([...path, 'label'], label, true)}
      />
      {overridable.length > 0 && (
        <Disclosure title="Own values in every material" open={entry.properties !== undefined}>
          {overridable.map((name) => (
            <CaseField
              key={name}
              path={[...path, 'properties', name]}
              input={PROPERTY_INPUTS[name]}
              optional
              placeholder="as in the case"
              of={of}
            />
          ))}
        </Disclosure>
      )}
      <MethodSelect subject={subject} index={index} />
      {options.map(([name, option]) =>
        'choices' in option ? (
          <Select
            key={name}
            label={option.name}
            of={of}
            value={choiceOption(entry, name, option)}
            choices={option.choices}
            onChange={(choice) => set([...path, name], choice)}
          />
        ) : (
          !option.main && (
            <CaseField
              key={name}
              path={[...path, name]}
              input={option}
              fallback={option.usual}
              {...automatic}
            />
          )
        ),
      )}
      {Object.entries(lab.gridInputs(subject)).map(([name, input]) => (
        <CaseField key={name} path={[...path, name]} input={input} {...automatic} />
      ))}
      <div className="buttons">
        <Button
          icon={Copy}
          onClick={() =>
            set(['models'], subject.models.toSpliced(index + 1, 0, { ...entry, label: undefined }))
          }
        >
          Add a copy to compare
        </Button>
      </div>
    </>
  );
}

function ModelRows({ subject, model, plain }: { subject: Case; model: Model; plain?: boolean }) {
  const theme = useTheme((state) => state.theme);
  const [open, setOpen] = useState<number>();
  const { models } = subject;
  const indices = [...models.keys()].filter((i) => models[i].kind === model.kind);
  const several = indices.length > 1 && !plain;
  const toggle = (on: boolean) =>
    set(
      ['models'],
      on ? [...models, { kind: model.kind }] : models.filter(({ kind }) => kind !== model.kind),
    );
  const settings = (i: number) => {
    const repeat = repeatOf(models, i);
    return (
      <Button
        icon={SlidersHorizontal}
        label={`Settings of ${entryNames(subject)[i]}`}
        aria-expanded={open === repeat}
        onClick={() => setOpen(open === repeat ? undefined : repeat)}
      />
    );
  };
  return (
    <>
      <div className="model-row" title={model.lookFor}>
        <Check checked={indices.length > 0} disabled={indices.length === models.length} onChange={toggle}>
          {model.title}
        </Check>
        {!several && (
          <Swatch style={{ ...lineStyle(model.line, theme), opacity: indices.length > 0 ? 1 : 0.35 }} />
        )}
        {!plain && (indices.length === 1 ? settings(indices[0]) : <span className="icon-gap" />)}
      </div>
      {indices.map((i, repeat) => (
        <div key={repeat}>
          {several && (
            <div className="model-row copy">
              <Button
                icon={X}
                label={`Remove ${entryNames(subject)[i]}`}
                onClick={() => set(['models'], models.toSpliced(i, 1))}
              />
              <span className="name">{entryNames(subject)[i]}</span>
              <Swatch style={lineStyle(model.line, theme, repeat)} />
              {settings(i)}
            </div>
          )}
          {!plain && <MainOptions subject={subject} index={i} model={model} />}
          {open === repeat && (
            <div className="item">
              <EntryEditor subject={subject} index={i} model={model} />
            </div>
          )}
        </div>
      ))}
    </>
  );
}

export function ModelsEditor({ subject }: { subject: Case }) {
  const lab = labOf(subject);
  const offered = lab.models.filter(
    (model) =>
      subject.models.some(({ kind }) => kind === model.kind) || (lab.offers?.(subject, model) ?? true),
  );
  const rows = (advanced: boolean) =>
    offered
      .filter((model) => (model.advanced ?? false) === advanced)
      .map((model) => <ModelRows key={model.kind} subject={subject} model={model} />);
  return (
    <div>
      {rows(false)}
      {offered.some(({ advanced }) => advanced) && (
        <Disclosure
          title="More models"
          open={subject.models.some((_, i) => modelOfEntry(subject, i).advanced)}
        >
          {rows(true)}
        </Disclosure>
      )}
    </div>
  );
}

/** The ticks alone, of the models that suit the case. */
export function ModelChoice() {
  const subject = useCase((state) => state.current);
  const offered = labOf(subject).models.filter(
    (model) => subject.models.some(({ kind }) => kind === model.kind) || labOf(subject).suits(subject, model),
  );
  return (
    <div role="group" aria-label="Models">
      {offered.map((model) => (
        <ModelRows key={model.kind} subject={subject} model={model} plain />
      ))}
    </div>
  );
}
