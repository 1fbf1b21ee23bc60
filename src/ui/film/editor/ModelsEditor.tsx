import { Copy, SlidersHorizontal, X } from 'lucide-react';
import { useState } from 'react';
import { FILM_INPUTS } from '../../../physics/film/inputs';
import { choiceOption, repeatOf } from '../../../physics/modelEntry';
import { entryName } from '../../../physics/film/labels';
import type { FilmModel } from '../../../physics/film/model';
import { hasPropertiesFor } from '../../../physics/film/layerProperties';
import { methodNameOf, modelOf, MODELS } from '../../../physics/film/models';
import { mediumOf } from '../../../physics/film/problem';
import type { FilmCase } from '../../../physics/film/schema';
import { isNumericProperty, PROPERTY_INPUTS } from '../../../physics/materials/properties';
import { lineStyle } from '../../charts/palette';
import { Swatch } from '../../charts/Swatch';
import { Button, Check, Disclosure, Select, TextField } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { set, trySet, useCase } from '../../state/caseStore';
import { useTheme } from '../../state/theme';

export function MethodSelect({
  film,
  index,
  label = 'Method',
}: {
  film: FilmCase;
  index: number;
  label?: string;
}) {
  const { models } = film;
  const { methods } = modelOf(models[index].kind);
  return (
    Object.keys(methods).length > 1 && (
      <Select
        label={label}
        of={entryName(models, index)}
        stacked
        value={methodNameOf(film, index)}
        choices={methods}
        onChange={(method) => set(['models', index, 'method'], method)}
      />
    )
  );
}

/** Options that are part of the physics, and so always in view. */
function MainOptions({ film, index, model }: { film: FilmCase; index: number; model: FilmModel }) {
  return Object.entries(model.options).map(
    ([name, option]) =>
      'usual' in option && (
        <CaseField
          key={name}
          path={['models', index, name]}
          input={option}
          fallback={option.usual}
          of={entryName(film.models, index)}
        />
      ),
  );
}

function EntryEditor({ film, index, model }: { film: FilmCase; index: number; model: FilmModel }) {
  const entry = film.models[index];
  const path = ['models', index];
  const of = entryName(film.models, index);
  const automatic = { optional: true, placeholder: 'automatic', of };
  const options = Object.entries(model.options).filter(
    ([name, { applies }]) =>
      entry[name] !== undefined || (applies?.(methodNameOf(film, index), film.steady) ?? true),
  );
  const overridable = model.uses(mediumOf(film, 0)).filter(isNumericProperty);
  return (
    <>
      <TextField
        label="Name on the charts"
        value={entry.label}
        placeholder={model.title}
        longest={60}
        onChange={(label) => trySet([...path, 'label'], label, true)}
      />
      <Disclosure title="Own values in every layer" open={entry.properties !== undefined}>
        {overridable.map((name) => (
          <CaseField
            key={name}
            path={[...path, 'properties', name]}
            input={PROPERTY_INPUTS[name]}
            optional
            placeholder="as in the stack"
            of={of}
          />
        ))}
      </Disclosure>
      <MethodSelect film={film} index={index} />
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
          option.usual === undefined && (
            <CaseField key={name} path={[...path, name]} input={option} {...automatic} />
          )
        ),
      )}
      {film.steady !== 'along' && (
        <CaseField path={[...path, 'cells']} input={FILM_INPUTS.cells} {...automatic} />
      )}
      {!film.steady && <CaseField path={[...path, 'steps']} input={FILM_INPUTS.steps} {...automatic} />}
      <div className="buttons">
        <Button
          icon={Copy}
          onClick={() => set(['models'], film.models.toSpliced(index + 1, 0, { ...entry, label: undefined }))}
        >
          Add a copy to compare
        </Button>
      </div>
    </>
  );
}

function ModelRows({ film, model, plain }: { film: FilmCase; model: FilmModel; plain?: boolean }) {
  const theme = useTheme((state) => state.theme);
  const [open, setOpen] = useState<number>();
  const { models } = film;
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
        label={`Settings of ${entryName(models, i)}`}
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
                label={`Remove ${entryName(models, i)}`}
                onClick={() => set(['models'], models.toSpliced(i, 1))}
              />
              <span className="name">{entryName(models, i)}</span>
              <Swatch style={lineStyle(model.line, theme, repeat)} />
              {settings(i)}
            </div>
          )}
          {!plain && <MainOptions film={film} index={i} model={model} />}
          {open === repeat && (
            <div className="item">
              <EntryEditor film={film} index={i} model={model} />
            </div>
          )}
        </div>
      ))}
    </>
  );
}

export function ModelsEditor({ film }: { film: FilmCase }) {
  const rows = (advanced: boolean) =>
    MODELS.filter((model) => (model.advanced ?? false) === advanced).map((model) => (
      <ModelRows key={model.kind} film={film} model={model} />
    ));
  return (
    <div>
      {rows(false)}
      <Disclosure title="More models" open={film.models.some(({ kind }) => modelOf(kind).advanced)}>
        {rows(true)}
      </Disclosure>
    </div>
  );
}

/** The ticks alone, of the models whose properties the stack has. */
export function ModelChoice() {
  const film = useCase((state) => state.current);
  const offered = MODELS.filter(
    (model) =>
      film.models.some(({ kind }) => kind === model.kind) ||
      (!model.advanced && hasPropertiesFor(film, model)),
  );
  return (
    <div role="group" aria-label="Models">
      {offered.map((model) => (
        <ModelRows key={model.kind} film={film} model={model} plain />
      ))}
    </div>
  );
}
