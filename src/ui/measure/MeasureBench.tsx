import { FileUp } from 'lucide-react';
import { lazy, Suspense, useCallback, useEffect, useMemo } from 'react';
import { experimentNames, kindOf, shownExperiment } from '../../physics/measure/experiments';
import { Chart } from '../charts/Chart';
import { Button } from '../controls/basics';
import { Transport } from '../controls/Transport';
import { ModelCards, PinButton, Quality, Stops, Warnings } from '../models/Findings';
import { setView } from '../state/caseStore';
import { usePlayback } from '../state/playback';
import type { Theme } from '../state/theme';
import { CHARTS, shownCharts, type Card, type ChartName } from './charts/catalogue';
import type { Setting } from './charts/setting';
import { FitCard } from './FitCard';
import { onPaste, startImport, useImport } from './importing/state';
import { LifetimesCard } from './LifetimesCard';
import { measureJobs, progress, usePinned, useResults } from './results';
import { useMeasure } from './store';

const ImportDialog = lazy(() => import('./importing/ImportDialog'));

interface Props {
  setting: Setting;
  /** What to say while there is no curve. */
  waiting: string;
}

function MeasureChart({ name, card, setting, waiting }: Props & { name: ChartName; card: Card }) {
  const { subject } = setting;
  const build = useCallback(
    (theme: Theme) => (setting.curves.length > 0 ? card.build(setting, theme) : waiting),
    [card, setting, waiting],
  );
  const heading = name === 'sensitivity' && subject.experiments.length > 1 && (
    <>
      <h2>Sensitivity of</h2>
      <select
        aria-label="Experiment whose sensitivity is drawn"
        value={shownExperiment(subject)}
        onChange={({ target }) => setView('experiment', Number(target.value))}
      >
        {experimentNames(subject).map((words, n) => (
          <option key={n} value={n}>
            {words}
          </option>
        ))}
      </select>
    </>
  );
  return <Chart title={card.title} heading={heading || undefined} build={build} />;
}

function Charts({ brief, ...props }: Props & { brief: boolean }) {
  const { subject } = props.setting;
  const cards = useMemo(
    () =>
      shownCharts(subject, brief).flatMap((name) =>
        (CHARTS[name]?.(subject) ?? [undefined]).map((card, n) => ({ name, card, key: name + n })),
      ),
    [subject, brief],
  );
  return (
    <div className={cards.length > 4 ? 'charts measured many' : 'charts measured'}>
      {cards.map(({ name, card, key }) =>
        card ? (
          <MeasureChart key={key} {...props} name={name} card={card} />
        ) : subject.fit.lifetimes ? (
          <LifetimesCard key={key} setting={props.setting} />
        ) : (
          <FitCard key={key} {...props} />
        ),
      )}
    </div>
  );
}

export function Results({ brief }: { brief: boolean }) {
  const { subject, curves } = useResults();
  const pinned = usePinned((state) => state.pinned);
  const solving = measureJobs.use((state) => state.slots.some((slot) => slot.progress !== undefined));
  const setting = useMemo(
    () => subject && { subject, curves: [...pinned, ...curves] },
    [subject, curves, pinned],
  );
  const importing = useImport((state) => state.request);
  useEffect(() => {
    addEventListener('paste', onPaste);
    return () => removeEventListener('paste', onPaste);
  }, []);
  if (!setting) return null;
  const kinds = [...new Set(setting.subject.experiments.map(kindOf))];
  return (
    <>
      <Stops progress={progress} />
      <Warnings curves={curves} />
      <Charts
        setting={setting}
        brief={brief}
        waiting={curves.length > 0 || solving ? 'Solving…' : 'No model has a result.'}
      />
      {!brief && (
        <div className="below-fold">
          {kinds.map(({ kind, title, about }) => (
            <section key={kind} className="card about">
              <h2>{title}</h2>
              <p>{about}</p>
            </section>
          ))}
          <ModelCards curves={curves} />
          {setting.subject.source && <p className="hint">About this case: {setting.subject.source}</p>}
        </div>
      )}
      <Suspense>{importing && <ImportDialog request={importing} />}</Suspense>
    </>
  );
}

export function Dock() {
  const waving = usePlayback((state) => state.started);
  const simulated = useMeasure(
    ({ simulation, experiments }) => simulation !== undefined && experiments.some(({ data }) => !data),
  );
  const isAssignment = useMeasure(({ assignment }) => assignment !== undefined);
  return (
    <>
      {waving ? (
        <Transport>
          <PinButton progress={progress} />
        </Transport>
      ) : (
        <div className="transport">
          <b className="steady">{simulated && 'These data are simulated'}</b>
          {!isAssignment && (
            <Button icon={FileUp} onClick={() => startImport({})}>
              Import data…
            </Button>
          )}
          <div className="extras">
            <PinButton progress={progress} />
          </div>
        </div>
      )}
      <Quality progress={progress} />
    </>
  );
}
