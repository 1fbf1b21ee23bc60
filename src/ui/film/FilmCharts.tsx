import { X } from 'lucide-react';
import { useCallback, useMemo, type ComponentProps, type ComponentType } from 'react';
import { formatPercent, formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { sum } from '../../numerics/arrays';
import { FIELDS } from '../../physics/film/fields';
import { layerBounds } from '../../physics/film/problem';
import { Chart } from '../charts/Chart';
import type { Picked } from '../charts/plot';
import { Swatch } from '../charts/Swatch';
import { Button, Check, Segments } from '../controls/basics';
import { Slider } from '../controls/NumberField';
import { set, setView, trySet } from '../state/caseStore';
import { seekTime } from '../state/playback';
import { useTheme, type Theme } from '../state/theme';
import {
  CHARTS,
  historyChoice,
  overviewOf,
  OVERVIEWS,
  profileChoice,
  shownCharts,
  type ChartName,
  type FieldChoice,
} from './charts/catalogue';
import { misfitText } from './charts/histories';
import { shownWalls, wallStyle } from './charts/profiles';
import { temperatureFields, type Setting } from './charts/setting';
import { courseOf, hasSpectralModel, useConductivities } from './conductivities';
import { Junctions } from './Junctions';
import { probeName, toggleProbe } from './probes';
import { useFilm } from './store';

interface Props {
  setting: Setting;
  /** What to say while there is no curve. */
  waiting: string;
}

const seekPicked = ({ x }: Picked) => seekTime(x);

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

function FieldSelect({
  label,
  setting,
  fields,
  field,
}: FieldChoice & { label: string; setting: 'history' | 'profile' | 'mapField' }) {
  return (
    <select aria-label={label} value={field} onChange={(event) => setView(setting, event.target.value)}>
      {fields.map((name) => (
        <option key={name} value={name}>
          {FIELDS[name].name}
        </option>
      ))}
    </select>
  );
}

function MapModelSelect({ label, setting }: { label: string; setting: Setting }) {
  return (
    <select
      aria-label={label}
      value={overviewOf(setting).curve?.index}
      onChange={(event) => setView('overviewModel', Number(event.target.value))}
    >
      {setting.curves
        .filter(({ pinned }) => !pinned)
        .map(({ name, index }) => (
          <option key={index} value={index}>
            {name}
          </option>
        ))}
    </select>
  );
}

function Temperature(props: Props) {
  const shown = useFilm((own) => own.view.fronts ?? true);
  const scattering = useFilm((own) => own.view.scattering ?? false);
  const theme = useTheme((state) => state.theme);
  const heading = (
    <>
      <h2>{CHARTS.temperature.title(props.setting)}</h2>
      {props.setting.curves.some(({ scene }) => scene.front && FIELDS[scene.front.field].isTemperature) && (
        <Check checked={shown} onChange={(on) => setView('fronts', on && undefined)}>
          Predicted front
        </Check>
      )}
    </>
  );
  const hasWalls = shownWalls(props.setting).length > 0;
  const isSpectral = props.setting.curves.some(({ scene }) => scene.ranges.scatteringTemperature);
  return (
    <FilmChart {...props} name="temperature" heading={heading} onPick={toggleProbe}>
      {(hasWalls || isSpectral) && (
        <>
          {hasWalls && (
            <span className="chart-legend">
              <span>
                <Swatch style={wallStyle(theme)} /> Wall
              </span>
            </span>
          )}
          {isSpectral && (
            <Check checked={scattering} onChange={(on) => setView('scattering', on || undefined)}>
              Scattering temperature too, dotted
            </Check>
          )}
        </>
      )}
    </FilmChart>
  );
}

function Histories(props: Props) {
  const choice = historyChoice(props.setting);
  const { uniform } = FIELDS[choice.field];
  const probes = uniform ? [] : props.setting.film.view.probes;
  const misfit = useMemo(() => misfitText(props.setting), [props.setting]);
  const label = 'Quantity at the probes';
  const heading = (
    <>
      <h2>{uniform ? 'Against time' : 'At the probes'}</h2>
      {choice.fields.every((name) => name === 'temperature' || name === 'heatFlux') ? (
        <Segments
          label={label}
          value={choice.field}
          choices={{ temperature: 'Temperature', heatFlux: 'Flux' }}
          onChange={(field) => setView('history', field)}
        />
      ) : (
        <FieldSelect label={label} setting="history" {...choice} />
      )}
    </>
  );
  return (
    <FilmChart {...props} name="history" heading={heading} onPick={seekPicked}>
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
      {misfit ? (
        <span>{misfit}</span>
      ) : (
        probes.length === 1 && <span className="tip">Click a chart of depth to add a probe.</span>
      )}
    </FilmChart>
  );
}

function Flux(props: Props) {
  const whole = useFilm((own) => own.view.fitPeak ?? false);
  const choice = profileChoice(props.setting);
  const heading = (
    <>
      {choice.fields.length > 1 ? (
        <>
          <FieldSelect label="Quantity against depth" setting="profile" {...choice} />
          <h2>against depth</h2>
        </>
      ) : (
        <h2>{CHARTS.flux.title(props.setting)}</h2>
      )}
      {choice.field === 'heatFlux' && !props.setting.film.steady && (
        <Check checked={whole} onChange={(on) => setView('fitPeak', on || undefined)}>
          Fit the peak
        </Check>
      )}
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
      choices={{ ...OVERVIEWS, map: 'Map', surface: 'Surface' }}
      onChange={(choice) => setView('overview', choice)}
    />
  );
  return (
    <FilmChart
      {...props}
      name="overview"
      heading={heading}
      onPick={kind === 'absorption' ? toggleProbe : seekPicked}
    >
      {kind !== 'absorption' && curve && (
        <MapModelSelect label="Model in the overview" setting={props.setting} />
      )}
      {(kind === 'map' || kind === 'surface') && curve && (
        <FieldSelect label={`Quantity in the ${kind}`} setting="mapField" fields={fields} field={field} />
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

function Section(props: Props) {
  const { curve, fields, field } = overviewOf(props.setting);
  return (
    <FilmChart {...props} name="section">
      {curve && <MapModelSelect label="Model in the section" setting={props.setting} />}
      {curve && (
        <FieldSelect label="Quantity in the section" setting="mapField" fields={fields} field={field} />
      )}
    </FilmChart>
  );
}

function Conductivity({ setting: given, waiting }: Props) {
  const conductivities = useConductivities();
  const setting = useMemo(() => ({ ...given, conductivities }), [given, conductivities]);
  const heading = hasSpectralModel(given.film) && (
    <>
      <h2>Conductivity against</h2>
      <Segments
        label="Conductivity against"
        value={courseOf(given.film).against}
        choices={{ thickness: 'Thickness', temperature: 'Temperature' }}
        onChange={(against) => setView('against', against)}
      />
    </>
  );
  const found = given.curves.filter(
    ({ pinned, scene: { run } }) => !pinned && run.status !== 'unconverged' && run.scalars.conductivity,
  );
  return (
    <FilmChart setting={setting} waiting={waiting} name="conductivity" heading={heading || undefined}>
      {found.slice(0, 4).map(({ name, index, scene }) => (
        <span key={index}>
          {name} <b>{formatQuantity(scene.run.scalars.conductivity ?? 0, DIMENSIONS.conductivity)}</b>
        </span>
      ))}
    </FilmChart>
  );
}

/** A chart of what happens at the first probe, with a slider that moves it. */
function AtProbe({ name, ...props }: Props & { name: ChartName }) {
  const { film } = props.setting;
  const total = layerBounds(film)[film.layers.length];
  const [first = 0, ...others] = useFilm((own) => own.view.probes);
  return (
    <FilmChart {...props} name={name}>
      <span className="probe-slider">
        Depth
        <Slider
          label={`Depth of the probe, for the ${name}`}
          valueText={formatQuantity(first, DIMENSIONS.length)}
          position={Math.round((100 * first) / total)}
          steps={100}
          onMove={(position) =>
            trySet(['view', 'probes'], [Number(((total * position) / 100).toPrecision(12)), ...others], true)
          }
        />
      </span>
    </FilmChart>
  );
}

const CARDS: Record<ChartName, ComponentType<Props>> = {
  temperature: Temperature,
  history: Histories,
  flux: Flux,
  overview: Overview,
  section: Section,
  cut: (props) => <FilmChart {...props} name="cut" />,
  directions: (props) => <AtProbe {...props} name="directions" />,
  paths: (props) => <AtProbe {...props} name="paths" />,
  junctions: Junctions,
  conductivity: Conductivity,
  race: (props) => <FilmChart {...props} name="race" />,
};

export function FilmCharts({ brief, ...props }: Props & { brief: boolean }) {
  const names = shownCharts(props.setting.film, brief);
  const hasTwoPanels = temperatureFields(props.setting.curves).length > 1 && names.length > 2;
  return (
    <div
      className={`charts${!hasTwoPanels ? '' : props.setting.film.spot ? ' tall' : ' tall-first'}${names.length > 4 ? ' many' : ''}`}
    >
      {names.map((name) => {
        const Card = CARDS[name];
        return <Card key={name} {...props} />;
      })}
    </div>
  );
}
