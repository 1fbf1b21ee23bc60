import { Dices } from 'lucide-react';
import { useMemo } from 'react';
import { formatPercent } from '../../../case/display';
import { parameterName } from '../../../case/teaching';
import { COMMON_INPUTS } from '../../../physics/inputs';
import { hasFit, withTruthKept } from '../../../physics/measure/edits';
import { experimentNames } from '../../../physics/measure/experiments';
import { MEASURE_INPUTS } from '../../../physics/measure/inputs';
import { modelOf } from '../../../physics/measure/models';
import { amountOf, findParameter, has, isBulk, seesThickness } from '../../../physics/measure/parameters';
import { filmOf } from '../../../physics/measure/sample';
import type { MeasureCase } from '../../../physics/measure/schema';
import { Button, Check, Disclosure } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { KeyedField } from '../../controls/KeyedField';
import { NumberField } from '../../controls/NumberField';
import { LaserEditor } from '../../film/editor/LaserEditor';
import { AsSample } from '../../film/editor/asSample';
import { StackEditor } from '../../film/editor/StackEditor';
import { ModelsEditor } from '../../models/ModelsEditor';
import { set, trySet, useCase } from '../../state/caseStore';
import { editMeasure, useMeasure } from '../store';
import { Experiments } from './Experiments';
import { FitEditor } from './FitEditor';
import { LifetimesEditor } from './LifetimesEditor';

function Simulation({ subject }: { subject: MeasureCase }) {
  const { simulation } = subject;
  const toggle = (on: boolean) =>
    editMeasure((current) =>
      withTruthKept({ ...current, simulation: on ? { values: {}, noise: 0.02, seed: 1 } : undefined }),
    );
  return (
    <>
      <Check checked={simulation !== undefined} onChange={toggle}>
        Simulate data where there are none
      </Check>
      {simulation && (
        <>
          <CaseField
            path={['simulation', 'noise']}
            input={MEASURE_INPUTS.noise}
            hint={`A standard deviation, as a share of the signal. The data come from ${modelOf((simulation.model ?? subject.models[0]).kind).title}.`}
          />
          {Object.entries(simulation.values).map(([key, given]) => {
            const parameter = findParameter(subject, key);
            return (
              parameter && (
                <NumberField
                  key={key}
                  input={{ ...parameter.input, name: `${parameterName(parameter)}, true` }}
                  value={amountOf(parameter, given, [])}
                  onChange={(value, sliding) => trySet(['simulation', 'values', key], value, sliding)}
                />
              )
            );
          })}
          <div className="buttons">
            <Button icon={Dices} onClick={() => set(['simulation', 'seed'], simulation.seed + 1)}>
              Draw new noise
            </Button>
          </div>
        </>
      )}
    </>
  );
}

export function Editor() {
  const subject = useMeasure((own) => own);
  const opened = useCase((state) => state.opened);
  const film = filmOf(subject);
  const anisotropic = has(subject, 'tdtr', 'fdtr');
  const sample = useMemo(() => ({ anisotropic }), [anisotropic]);
  const { experiments, simulation, fit, view } = subject;
  const sliders = view.sliders?.filter((key) => key.includes('properties')) ?? [];
  return (
    <div key={opened}>
      {sliders.length > 0 && (
        <Disclosure className="section" title="Try" open>
          {sliders.map((key) => (
            <KeyedField key={key} name={key} />
          ))}
        </Disclosure>
      )}
      <Disclosure
        className="section"
        title={experiments.length > 1 ? 'Experiments' : 'Experiment'}
        open
        summary={experimentNames(subject).join(', ')}
      >
        <Experiments subject={subject} />
      </Disclosure>
      <Disclosure className="section" title="Sample" open summary={`${film.layers.length} layers`}>
        <AsSample value={sample}>
          <StackEditor film={film} />
        </AsSample>
        {isBulk(subject) && (
          <p className="hint">
            This experiment sees the first layer alone{seesThickness(subject) ? '' : ', as an endless solid'}.
          </p>
        )}
      </Disclosure>
      {has(subject, 'pump-probe') && (
        <Disclosure className="section" title="Laser" summary="on">
          <AsSample value={sample}>
            <LaserEditor film={film} />
          </AsSample>
        </Disclosure>
      )}
      <Disclosure
        className="section"
        title="Fit"
        open={hasFit(subject)}
        summary={fit.lifetimes ? 'lifetimes' : fit.free.length > 0 ? `${fit.free.length} inputs` : 'off'}
      >
        {(has(subject, 'grating') || fit.lifetimes) && <LifetimesEditor subject={subject} />}
        {(!fit.lifetimes || fit.free.length > 0) && <FitEditor subject={subject} />}
      </Disclosure>
      <Disclosure
        className="section"
        title="Simulated data"
        summary={simulation ? `${formatPercent(simulation.noise)} noise` : 'off'}
      >
        <Simulation subject={subject} />
      </Disclosure>
      <Disclosure
        className="section"
        title="Models"
        open={subject.models.length > 1}
        summary={`${subject.models.length} chosen`}
      >
        <ModelsEditor subject={subject} />
      </Disclosure>
      <Disclosure className="section" title="Temperature and accuracy">
        <CaseField path={['initialTemperature']} input={COMMON_INPUTS.initialTemperature} />
        <CaseField
          path={['tolerance']}
          input={COMMON_INPUTS.tolerance}
          hint="The wanted error of a prediction, as a share of its largest value."
        />
      </Disclosure>
    </div>
  );
}
