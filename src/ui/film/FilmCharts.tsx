import { X } from 'lucide-react';
import { useCallback, type ComponentProps, type ComponentType } from 'react';
import { formatPercent } from '../../case/display';
import { sum } from '../../numerics/arrays';
import { FIELDS } from '../../physics/film/fields';
import { CHART_NAMES } from '../../physics/film/schema';
import { Chart } from '../charts/Chart';
import { Button, Check, Segments } from '../controls/basics';
import { set, setView, useCase } from '../state/caseStore';
import { seekTime } from '../state/playback';
import type { Theme } from '../state/theme';
import { CHARTS, overviewOf, OVERVIEWS, type ChartName } from './charts/catalogue';
import { temperatureFields, type Setting } from './charts/setting';
import { probeName, toggleProbe } from './probes';

export const CHART_TITLES: Record<ChartName, string> = {
  temperature: 'Temperature against depth',
  history: 'At the probes',
  flux: 'Heat flux against depth',
  overview: 'Map, energy or absorption',
};

export const BRIEF_CHARTS: readonly ChartName[] = ['temperature', 'history'];

interface Props {
  setting: Setting;
  /** What to say while there is no curve. */
  waiting: string;
}

function FilmChart({
  name,
  setting,
  waiting,
  ...rest
}: Props & { name: ChartName } & Omit<ComponentProps<typeof Chart>, 'title' | 'build'>) {
  const build = useCallback(
    (theme: Theme) => (setting.curves.length > 0 ? CHARTS[name].build(setting, theme) : waiting),
    [name, setting, waiting],
  );
  return <Chart title={CHARTS[name].title(setting)} build={build} {...rest} />;
}

function Temperature(props: Props) {
  const shown = useCase((state) => state.current.view.fronts ?? true);
  const heading = (
    <>
      <h2>{CHART_TITLES.temperature}</h2>
      {props.setting.curves.some(({ scene }) => scene.front) && (
        <Check checked={shown} onChange={(on) => setView('fronts', on && undefined)}>
          Predicted front
        </Check>
      )}
    </>
  );
  return <FilmChart {...props} name="temperature" heading={heading} onPick={toggleProbe} />;
}

function Histories(props: Props) {
  const { probes, history = 'temperature' } = props.setting.film.view;
  const heading = (
    <>
      <h2>{CHART_TITLES.history}</h2>
      <Segments
        label="Quantity at the probes"
        value={history}
        choices={{ temperature: 'Temperature', heatFlux: 'Flux' }}
        onChange={(field) => setView('history', field)}
      />
    </>
  );
  return (
    <FilmChart {...props} name="history" heading={heading} onPick={seekTime}>
      {probes.map((_, i) => (
        <span key={i} className="chip">
          {probeName(probes, i)}
          <Button
            icon={X}
            label={`Remove probe ${i + 1}`}
            onClick={() => set(['view', 'probes'], probes.toSpliced(i, 1))}
          />
        </span>
      ))}
      {probes.length === 1 && <span className="tip">Click a chart of depth to add a probe.</span>}
    </FilmChart>
  );
}

function Flux(props: Props) {
  const whole = useCase((state) => state.current.view.fitPeak ?? false);
  const heading = (
    <>
      <h2>{CHART_TITLES.flux}</h2>
      <Check checked={whole} onChange={(on) => setView('fitPeak', on || undefined)}>
        Fit the peak
      </Check>
    </>
  );
  return <FilmChart {...props} name="flux" heading={heading} onPick={toggleProbe} />;
}

const percent = (share: number): string => formatPercent(share < 1e-9 ? 0 : share);

function Overview(props: Props) {
  const { kind, curve, fields, field } = overviewOf(props.setting);
  const light = curve?.scene.light;
  const heading = (
    <Segments
      label="Overview"
      value={kind}
      choices={OVERVIEWS}
      onChange={(choice) => setView('overview', choice)}
    />
  );
  return (
    <FilmChart
      {...props}
      name="overview"
      heading={heading}
      onPick={kind === 'absorption' ? toggleProbe : seekTime}
    >
      {kind !== 'absorption' && curve && (
        <select
          aria-label="Model in the overview"
          value={curve.index}
          onChange={(event) => setView('overviewModel', Number(event.target.value))}
        >
          {props.setting.curves
            .filter(({ pinned }) => !pinned)
            .map(({ name, index }) => (
              <option key={index} value={index}>
                {name}
              </option>
            ))}
        </select>
      )}
      {kind === 'map' && curve && (
        <select
          aria-label="Quantity in the map"
          value={field}
          onChange={(event) => setView('mapField', event.target.value)}
        >
          {fields.map((name) => (
            <option key={name} value={name}>
              {FIELDS[name].name}
            </option>
          ))}
        </select>
      )}
      {kind === 'absorption' && light && (
        <span>
          Reflected <b>{percent(light.reflectance)}</b> · absorbed <b>{percent(sum(light.byLayer))}</b> ·
          transmitted <b>{percent(light.transmittance)}</b>
        </span>
      )}
    </FilmChart>
  );
}

const CARDS: Record<ChartName, ComponentType<Props>> = {
  temperature: Temperature,
  history: Histories,
  flux: Flux,
  overview: Overview,
};

export function FilmCharts({ brief, ...props }: Props & { brief: boolean }) {
  const names = [...new Set(props.setting.film.view.charts ?? (brief ? BRIEF_CHARTS : CHART_NAMES))];
  const hasTwoPanels = temperatureFields(props.setting.curves).length > 1 && names.length > 2;
  return (
    <div className={hasTwoPanels ? 'charts tall-first' : 'charts'}>
      {names.map((name) => {
        const Card = CARDS[name];
        return <Card key={name} {...props} />;
      })}
    </div>
  );
}
