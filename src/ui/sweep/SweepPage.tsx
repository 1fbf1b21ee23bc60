import { Download } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { formatQuantity } from '../../case/display';
import { InputError, orInputError } from '../../case/inputError';
import { MODELS_KEY, parameterName } from '../../case/teaching';
import { DIMENSIONS } from '../../case/units';
import { entryNames, type Case } from '../../physics/labs';
import { studyOf } from '../../physics/study/studies';
import {
  parameterNamed,
  readSweep,
  suggestSweep,
  type Sweep,
  type SweepSettings,
} from '../../physics/study/sweep';
import { sweepTable } from '../../physics/study/table';
import { Chart } from '../charts/Chart';
import { Button, Segments } from '../controls/basics';
import { controlChoices } from '../share/ControlList';
import { Workbench } from '../shell/Workbench';
import { set, useCase } from '../state/caseStore';
import { downloadCsv } from '../state/files';
import type { Theme } from '../state/theme';
import { familyChart, measureChart } from './sweepCharts';
import { SweepForm } from './SweepForm';
import { useSweepRuns } from './sweepRuns';

/** The value itself, for as long as it stays equal. Runs are then not redone for a change that they do not read. */
function useStable<Value>(value: Value, key: string): Value {
  const [kept, setKept] = useState({ key, value });
  if (kept.key !== key) setKept({ key, value });
  return kept.key === key ? kept.value : value;
}

function Study({ subject, settings, sweep }: { subject: Case; settings: SweepSettings; sweep: Sweep }) {
  const key = JSON.stringify([
    { ...subject, title: '', note: '', sweep: '' },
    sweep.parameter.key,
    sweep.values,
  ]);
  const solved = useStable({ subject, sweep }, key);
  const [choice, setChoice] = useState<{ key: string; mode: 'asked' | 'stopped' }>();
  const mode = choice?.key === key ? choice.mode : 'unasked';
  const { readings, finished, problems, tooLong } = useSweepRuns(solved.subject, solved.sweep, mode);
  const [chosenAxis, setAgainst] = useState<'time' | 'place'>('time');
  const timeless = studyOf(subject).durationOf(subject) === undefined;
  const against = timeless ? 'place' : chosenAxis;
  const [chosenModel, setModel] = useState(subject.models.length - 1);
  const model = Math.min(chosenModel, subject.models.length - 1);
  const names = entryNames(subject);
  const total = names.length * sweep.values.length;
  const running = finished < total && mode !== 'stopped';
  const spot = studyOf(subject).spotOf(subject);
  const curves = studyOf(subject).curves(subject);
  const place = curves.place.name.toLowerCase();
  const probe = [spot.x, spot.y].flatMap((at) =>
    at === undefined ? [] : formatQuantity(at, DIMENSIONS.length),
  );
  const where =
    against === 'time'
      ? `at ${probe.length > 1 ? '' : `a ${place} of `}${probe.join(', ')}`
      : timeless
        ? `against ${place}`
        : `after ${formatQuantity(spot.t, DIMENSIONS.time)}`;
  const varied = parameterName(sweep.parameter).replace(/^./, (letter) => letter.toLowerCase());
  const warnings = [...new Set(readings.flat().flatMap((reading) => reading?.warnings ?? []))];

  const dock = (
    <div className="quality" data-state={running ? 'solving' : 'done'}>
      <span>
        {finished} of {total} runs
      </span>
      <progress aria-label="Sweep" value={finished} max={total} />
      {running && <Button onClick={() => setChoice({ key, mode: 'stopped' })}>Stop</Button>}
      {!running && (tooLong || finished < total) && (
        <Button onClick={() => setChoice({ key, mode: 'asked' })}>Run them all</Button>
      )}
      <Button
        icon={Download}
        disabled={finished === 0}
        onClick={() => downloadCsv(sweepTable(subject, sweep, names, readings), 'sweep')}
      >
        CSV
      </Button>
    </div>
  );
  return (
    <Workbench
      side={<SweepForm subject={subject} settings={settings} sweep={sweep} />}
      sideName="Sweep"
      dock={dock}
    >
      <div className="case-heading">
        <h1>{subject.title || 'Untitled case'}: a sweep</h1>
        <p>Only one input changes from run to run: {varied}.</p>
      </div>
      {problems.map((problem) => (
        <p key={problem} className="callout error" role="alert">
          {problem}.
        </p>
      ))}
      {warnings.length > 0 && <p className="callout">Some runs have warnings. For one: {warnings.at(-1)}</p>}
      <div className="charts">
        <Chart
          title={`${sweep.measure.name} against ${varied}`}
          build={useCallback(
            (theme: Theme) => measureChart(subject, sweep, readings, theme),
            [subject, sweep, readings],
          )}
        />
        <Chart
          title={`${curves.name} ${where}`}
          build={useCallback(
            (theme: Theme) => familyChart(subject, sweep, readings[model], against, theme),
            [subject, sweep, readings, model, against],
          )}
        >
          <select
            aria-label="Model in the family of curves"
            value={model}
            onChange={(event) => setModel(Number(event.target.value))}
          >
            {names.map((name, index) => (
              <option key={index} value={index}>
                {name}
              </option>
            ))}
          </select>
          {!timeless && (
            <Segments
              label="Curves against"
              value={against}
              choices={{ time: 'Against time', place: `Against ${place.split(' ')[0]}` }}
              onChange={setAgainst}
            />
          )}
        </Chart>
      </div>
    </Workbench>
  );
}

export default function SweepPage() {
  const subject = useCase((state) => state.current);
  const plan = useMemo(() => {
    const keys = controlChoices(subject)
      .map(([key]) => key)
      .filter((key) => key !== MODELS_KEY);
    const own =
      subject.sweep && (!subject.assignment || keys.includes(subject.sweep.vary)) ? subject.sweep : undefined;
    const settings =
      own ??
      (keys.length > 0
        ? {
            ...suggestSweep(parameterNamed(subject, keys[0], 'vary')),
            measure: studyOf(subject).usualMeasure(subject),
          }
        : undefined);
    return settings && { settings, sweep: orInputError(() => readSweep(subject, settings, 'sweep.')) };
  }, [subject]);
  if (plan && !(plan.sweep instanceof InputError))
    return <Study subject={subject} settings={plan.settings} sweep={plan.sweep} />;
  return (
    <main className="page narrow">
      <h1>Sweep</h1>
      <p className="callout error">
        {plan?.sweep instanceof InputError ? plan.sweep.message : 'This assignment exposes no input to vary'}.
      </p>
      {plan && <Button onClick={() => set(['sweep'], undefined)}>Start a new sweep</Button>}
    </main>
  );
}
