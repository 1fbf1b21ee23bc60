import { X } from 'lucide-react';
import { useCallback, useState } from 'react';
import { formatPercent } from '../../case/display';
import { sum } from '../../numerics/arrays';
import { FIELD_NAMES, FIELDS, type FieldName } from '../../physics/film/fields';
import { Chart } from '../charts/Chart';
import type { ChartSpec } from '../charts/spec';
import { Button, Check, Segments } from '../controls/basics';
import { set } from '../state/caseStore';
import { seekTime } from '../state/playback';
import type { Theme } from '../state/theme';
import { probeHistories } from './charts/histories';
import { absorptionProfile, depthTimeMap, energyBudget } from './charts/overview';
import { fluxProfiles, temperatureProfiles } from './charts/profiles';
import { temperatureFields, type Setting } from './charts/setting';
import { probeName, toggleProbe } from './probes';

interface Props {
  setting: Setting;
  /** What to say while there is no curve. */
  waiting: string;
}

function useBuild({ setting, waiting }: Props, make: (setting: Setting, theme: Theme) => ChartSpec | string) {
  return useCallback(
    (theme: Theme) => (setting.curves.length > 0 ? make(setting, theme) : waiting),
    [setting, waiting, make],
  );
}

function Histories(props: Props) {
  const [quantity, setQuantity] = useState<'temperature' | 'heatFlux'>('temperature');
  const make = useCallback(
    (setting: Setting, theme: Theme) =>
      probeHistories(
        setting,
        theme,
        quantity === 'heatFlux' ? ['heatFlux'] : temperatureFields(setting.curves),
      ),
    [quantity],
  );
  const { probes } = props.setting.film.view;
  const heading = (
    <>
      <h2>At the probes</h2>
      <Segments
        label="Quantity at the probes"
        value={quantity}
        choices={{ temperature: 'Temperature', heatFlux: 'Flux' }}
        onChange={setQuantity}
      />
    </>
  );
  return (
    <Chart
      title={`${FIELDS[quantity].name} at the probes`}
      heading={heading}
      build={useBuild(props, make)}
      onPick={seekTime}
    >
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
      {probes.length === 1 && <span>Click a chart of depth to add a probe.</span>}
    </Chart>
  );
}

const OVERVIEWS = { map: 'Depth–time map', energy: 'Energy', absorption: 'Absorption' };

function Overview(props: Props) {
  const [kind, setKind] = useState<keyof typeof OVERVIEWS>('map');
  const [chosenName, setName] = useState('');
  const [chosenField, setField] = useState<FieldName>('temperature');
  const curves = props.setting.curves.filter((curve) => !curve.pinned);
  // Until one is chosen, the first model that is not the plain baseline has the more telling picture.
  const curve =
    curves.find(({ name }) => name === chosenName) ??
    curves.find(({ scene }) => scene.run.model !== 'fourier') ??
    curves.at(0);
  const fields = FIELD_NAMES.filter((name) => curve?.scene.ranges[name]);
  const field = fields.includes(chosenField) ? chosenField : 'temperature';
  const make = useCallback(
    (setting: Setting, theme: Theme) => {
      if (!curve) return 'Only pinned curves are left.';
      return kind === 'map'
        ? depthTimeMap(setting, curve, field)
        : (kind === 'energy' ? energyBudget : absorptionProfile)(setting, curve, theme);
    },
    [kind, curve, field],
  );
  const light = curve?.scene.light;
  const percent = (share: number) => formatPercent(share < 1e-9 ? 0 : share);
  return (
    <Chart
      title={kind === 'absorption' || !curve ? OVERVIEWS[kind] : `${OVERVIEWS[kind]}, ${curve.name}`}
      heading={<Segments label="Overview" value={kind} choices={OVERVIEWS} onChange={setKind} />}
      build={useBuild(props, make)}
      onPick={kind === 'absorption' ? toggleProbe : seekTime}
    >
      {kind !== 'absorption' && curve && (
        <select
          aria-label="Model in the overview"
          value={curve.name}
          onChange={(event) => setName(event.target.value)}
        >
          {curves.map(({ name }, i) => (
            <option key={i}>{name}</option>
          ))}
        </select>
      )}
      {kind === 'map' && curve && (
        <select
          aria-label="Quantity in the map"
          value={field}
          onChange={(event) => setField(event.target.value as FieldName)}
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
    </Chart>
  );
}

function Flux(props: Props) {
  const [whole, setWhole] = useState(false);
  const make = useCallback((setting: Setting, theme: Theme) => fluxProfiles(setting, theme, whole), [whole]);
  const heading = (
    <>
      <h2>Heat flux against depth</h2>
      <Check checked={whole} onChange={setWhole}>
        Fit the peak
      </Check>
    </>
  );
  return (
    <Chart
      title="Heat flux against depth"
      heading={heading}
      build={useBuild(props, make)}
      onPick={toggleProbe}
    />
  );
}

export function FilmCharts(props: Props) {
  return (
    <div className={temperatureFields(props.setting.curves).length > 1 ? 'charts tall-first' : 'charts'}>
      <Chart
        title="Temperature against depth"
        build={useBuild(props, temperatureProfiles)}
        onPick={toggleProbe}
      />
      <Histories {...props} />
      <Flux {...props} />
      <Overview {...props} />
    </div>
  );
}
