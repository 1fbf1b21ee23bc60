import { Crosshair } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatPercent, formatQuantity } from '../../case/display';
import type { Input } from '../../case/fields';
import { MODELS_KEY, SWEEP_COUNT, TIME_INPUT } from '../../case/teaching';
import { DIMENSIONS } from '../../case/units';
import { entryNames, type Case } from '../../physics/labs';
import { lookingAt, studyOf } from '../../physics/study/studies';
import { SHAPES } from '../../physics/optics/pulseShapes';
import {
  caseAt,
  parameterNamed,
  readSweep,
  suggestSweep,
  type Solution,
  type Sweep,
  type SweepSettings,
} from '../../physics/study/sweep';
import { Button, Check, Select } from '../controls/basics';
import { NumberField } from '../controls/NumberField';
import { controlChoices } from '../share/ControlList';
import { edit, set, tryEdit, trySet } from '../state/caseStore';
import { notify } from '../state/notices';
import { goTo } from '../state/route';
import { findTarget } from './sweepRuns';

interface Props {
  subject: Case;
  settings: SweepSettings;
  sweep: Sweep;
}

function Solutions({ subject, sweep, target }: Omit<Props, 'settings'> & { target: number }) {
  const [solutions, setSolutions] = useState<Partial<Record<number, Solution>>>({});
  useEffect(() => {
    const stop = new AbortController();
    for (const index of subject.models.keys()) {
      void findTarget(subject, sweep, target, index, stop.signal).then(
        (solution) => solution && setSolutions((old) => ({ ...old, [index]: solution })),
      );
    }
    return () => stop.abort();
  }, [subject, sweep, target]);
  const use = (value: number) => {
    edit((current) => caseAt(current, sweep.parameter, value));
    goTo('lab');
  };
  return (
    <ul className="plain solutions" aria-live="polite" aria-label="Solutions">
      {entryNames(subject).map((name, index) => {
        const solution = solutions[index];
        return (
          <li key={index} className="saved">
            <p>
              {name}:{' '}
              {solution?.found ? (
                <strong>{formatQuantity(solution.value, sweep.parameter.input.dimension, 4)}</strong>
              ) : (
                (solution?.reason ?? 'searching…')
              )}
            </p>
            {solution?.found && (
              <Button label={`Use the value for ${name}`} onClick={() => use(solution.value)}>
                Use
              </Button>
            )}
          </li>
        );
      })}
    </ul>
  );
}

/** A smaller share of a pulse is not missed. */
const NOTICEABLE_LOSS = 0.005;

/** The peak stays where it is while a pulse's width is swept, so a wide pulse may begin before the run does. */
function EarlyLight({ subject, sweep }: Omit<Props, 'settings'>) {
  const [list, index, name] = sweep.parameter.path;
  if (subject.lab !== 'film' || list !== 'pulses' || name !== 'fwhm') return null;
  const { shape, peakTime } = subject.pulses[Number(index)];
  const widest = Math.max(sweep.from, sweep.to);
  const lost = shape === 'instantaneous' ? 0 : SHAPES[shape].arrived(-peakTime / widest);
  if (lost < NOTICEABLE_LOSS) return null;
  const later = Math.min(2, SHAPES[shape].reach) * widest;
  const mayMove = subject.assignment?.exposed.includes(`pulses[${index}].peakTime`) ?? true;
  const [now, then] = [peakTime, later].map((time) => formatQuantity(time, DIMENSIONS.time));
  return (
    <div className="callout">
      <p>
        The peak stays at {now}, so {formatPercent(lost, 2)} of the widest pulse comes before t = 0 and is not
        counted.
      </p>
      {mayMove && 2 * later <= subject.duration ? (
        <div className="buttons">
          <Button onClick={() => set([list, index, 'peakTime'], later)}>Move the peak to {then}</Button>
        </div>
      ) : (
        <p>
          {mayMove
            ? `Narrow the range, or lengthen the run and move the peak to ${then}.`
            : 'Narrow the range.'}
        </p>
      )}
    </div>
  );
}

export function SweepForm({ subject, settings, sweep }: Props) {
  const [searched, setSearched] = useState<Sweep>();
  const { parameter, measure, target } = sweep;
  const trySettings = (changes: Partial<SweepSettings>, sliding = false) =>
    tryEdit(
      (current) => {
        const next = { ...settings, ...changes };
        readSweep(current, next, '');
        return { ...current, sweep: next };
      },
      sliding ? 'sweep' : undefined,
    );
  const change = (changes: Partial<SweepSettings>) => {
    const error = trySettings(changes);
    if (error) notify(`That change was not made. ${error.message}.`, 'error');
  };
  const inputs = Object.fromEntries(controlChoices(subject).filter(([key]) => key !== MODELS_KEY));
  const study = studyOf(subject);
  const spot = study.spotOf(subject);
  const duration = study.durationOf(subject);
  const places = study.placeInputs(subject);
  const targetInput: Input = {
    name: 'Target',
    symbol: '',
    dimension: measure.dimension,
    range: [-1e30, 1e30],
    slider: [0, 1],
  };
  return (
    <div className="panel">
      <Select
        stacked
        label="Vary"
        value={parameter.key}
        choices={inputs}
        onChange={(key) =>
          change({ ...suggestSweep(parameterNamed(subject, key, 'vary')), target: undefined })
        }
      />
      {(['from', 'to'] as const).map((end) => (
        <NumberField
          key={parameter.key + end}
          input={{ ...parameter.input, name: end === 'from' ? 'From' : 'To' }}
          value={sweep[end]}
          onChange={(value, sliding) => trySettings({ [end]: value }, sliding)}
        />
      ))}
      <EarlyLight subject={subject} sweep={sweep} />
      <NumberField
        input={SWEEP_COUNT}
        value={settings.count}
        onChange={(count, sliding) => trySettings({ count }, sliding)}
      />
      <Check checked={sweep.log} onChange={(log) => change({ scale: log ? 'log' : 'linear' })}>
        In equal ratios
      </Check>
      <h2>What to read</h2>
      <Select
        stacked
        label="Measure"
        value={sweep.measureName}
        choices={Object.fromEntries(
          Object.entries(study.measuresOf(subject)).map(([name, known]) => [name, known.name]),
        )}
        onChange={(name) => change({ measure: name, target: undefined })}
      />
      {(['x', 'y'] as const).map(
        (axis) =>
          places[axis] && (
            <NumberField
              key={axis}
              input={places[axis]}
              value={spot[axis]}
              onChange={(value, sliding) =>
                tryEdit((current) => lookingAt(current, { [axis]: value }), sliding ? axis : undefined)
              }
            />
          ),
      )}
      {duration !== undefined && (
        <NumberField
          input={{ ...TIME_INPUT, range: [0, duration], slider: [0, duration] }}
          value={spot.t}
          onChange={(t, sliding) => trySet(['view', 'time'], t, sliding)}
        />
      )}
      <h2>Solve for the input</h2>
      <NumberField
        key={parameter.key + sweep.measureName}
        input={targetInput}
        value={target}
        noSlider
        bareUnit={measure.dimension.si}
        onChange={(value) => trySettings({ target: value })}
        onClear={() => change({ target: undefined })}
      />
      <div className="buttons">
        <Button
          icon={Crosshair}
          className="primary"
          disabled={target === undefined}
          onClick={() => setSearched(sweep)}
        >
          Find it
        </Button>
      </div>
      {searched === sweep && target !== undefined && (
        <Solutions subject={subject} sweep={sweep} target={target} />
      )}
    </div>
  );
}
