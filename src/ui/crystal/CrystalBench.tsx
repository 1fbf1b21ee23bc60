import { useCallback, useMemo } from 'react';
import { chartChoices, shownCharts } from '../../physics/crystal/charts';
import type { ChartName } from '../../physics/crystal/schema';
import { Chart } from '../charts/Chart';
import type { Picked } from '../charts/plot';
import { Transport } from '../controls/Transport';
import { ModelCards, PinButton, Quality, Stops, Warnings } from '../models/Findings';
import { setView } from '../state/caseStore';
import { usePlayback } from '../state/playback';
import type { Theme } from '../state/theme';
import { modeNear } from './charts/alongPath';
import { CHARTS } from './charts/catalogue';
import { WAITING, type Setting } from './charts/setting';
import { AMOUNTS, THERMAL_TITLES } from './charts/sums';
import { crystalJobs, progress, usePinned, useResults } from './results';
import { MotionCard, ZoneCard } from './solid/cards';
import { SymmetryCard } from './SymmetryCard';
import { UseAsMaterial } from './UseAsMaterial';

function ViewSelect({
  label,
  name,
  value,
  choices,
}: {
  label: string;
  name: 'thermal' | 'per';
  value: string;
  choices: Record<string, string>;
}) {
  return (
    <select aria-label={label} value={value} onChange={({ target }) => setView(name, target.value)}>
      {Object.entries(choices).map(([choice, words]) => (
        <option key={choice} value={choice}>
          {words}
        </option>
      ))}
    </select>
  );
}

function CrystalChart({ name, setting, solving }: { name: ChartName; setting: Setting; solving: boolean }) {
  const { title, build, picks } = CHARTS[name];
  const { thermal = 'heatCapacity', per = 'atom' } = setting.subject.view;
  const idle = !solving && setting.curves.length === 0;
  const built = useCallback(
    (theme: Theme) => (idle ? 'No model has a result.' : (build?.(setting, theme) ?? WAITING)),
    [build, setting, idle],
  );
  function pick(place: Picked): void {
    const mode = picks && modeNear(setting, picks, place);
    if (!mode) return;
    setView('along', mode.along);
    setView('band', mode.band);
    setView('motion', undefined);
  }
  const heading = name === 'thermal' && (
    <>
      <ViewSelect label="Thermal quantity" name="thermal" value={thermal} choices={THERMAL_TITLES} />
      <ViewSelect label="Amount" name="per" value={per} choices={AMOUNTS} />
    </>
  );
  return <Chart title={title} heading={heading || undefined} build={built} onPick={picks && pick} />;
}

function ChartSwitches({ setting: { subject } }: { setting: Setting }) {
  const shown = shownCharts(subject);
  const toggle = (name: ChartName) =>
    setView('charts', shown.includes(name) ? shown.filter((other) => other !== name) : [...shown, name]);
  return (
    <div className="segments switches" role="group" aria-label="Charts on show">
      {chartChoices(subject).map((name) => (
        <button
          key={name}
          type="button"
          title={CHARTS[name].title}
          aria-pressed={shown.includes(name)}
          disabled={shown.length === 1 && shown[0] === name}
          onClick={() => toggle(name)}
        >
          {CHARTS[name].short}
        </button>
      ))}
    </div>
  );
}

export function Results({ brief }: { brief: boolean }) {
  const { subject, curves } = useResults();
  const pinned = usePinned((state) => state.pinned);
  const solving = crystalJobs.use((state) => state.slots.some((slot) => slot.progress !== undefined));
  const setting = useMemo(
    () => subject && { subject, curves: [...pinned, ...curves] },
    [subject, curves, pinned],
  );
  if (!setting) return null;
  const names = shownCharts(setting.subject, brief);
  return (
    <>
      <Stops progress={progress} />
      <Warnings curves={curves} />
      {!brief && !setting.subject.assignment && (
        <div className="over-charts">
          <ChartSwitches setting={setting} />
          <UseAsMaterial setting={setting} />
        </div>
      )}
      <div className={names.length > 4 ? 'charts many' : 'charts tall-first'}>
        {names.map((name) =>
          name === 'motion' ? (
            <MotionCard key={name} setting={setting} />
          ) : name === 'zone' ? (
            <ZoneCard key={name} />
          ) : (
            <CrystalChart key={name} name={name} setting={setting} solving={solving} />
          ),
        )}
      </div>
      {!brief && (
        <div className="below-fold">
          {setting.subject.cell && <SymmetryCard subject={setting.subject} />}
          <ModelCards curves={curves} />
          {setting.subject.source && <p className="hint">About this case: {setting.subject.source}</p>}
        </div>
      )}
    </>
  );
}

export function Dock() {
  const moving = usePlayback((state) => state.started);
  const pin = <PinButton progress={progress} />;
  return (
    <>
      {moving ? (
        <Transport>{pin}</Transport>
      ) : (
        <div className="transport">
          <b className="steady" />
          <div className="extras">{pin}</div>
        </div>
      )}
      <Quality progress={progress} />
    </>
  );
}
