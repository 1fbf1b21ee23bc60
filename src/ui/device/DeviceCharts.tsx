import { useCallback, useEffect, useMemo, useRef, type ComponentProps } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { costText } from '../../case/job';
import { formatPercent, formatQuantity, formatUncertain } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { cutOf, probesOf } from '../../physics/device/marks';
import type { DeviceCase } from '../../physics/device/schema';
import { entryNames } from '../../physics/labs';
import { Chart } from '../charts/Chart';
import { MARKERS } from '../charts/palette';
import type { Picked } from '../charts/plot';
import { Swatch } from '../charts/Swatch';
import { Button, Segments } from '../controls/basics';
import { styleOf } from '../models/curves';
import { set, setView } from '../state/caseStore';
import { onTime } from '../state/playback';
import { useTheme, type Theme } from '../state/theme';
import { CHARTS, mapTitle, shownCharts, type ChartName } from './charts/catalogue';
import { cutField } from './charts/lines';
import { mapField, mapOf, mappedCurves, rangeAt } from './charts/maps';
import { FIELDS, probeName, type Curve, type Setting } from './charts/setting';
import { Drawing } from './drawing/Drawing';
import { snapped } from './drawing/gestures';
import { deviceJobs, sizeJobs } from './results';

interface Props {
  setting: Setting;
  /** What to say while there is no curve. */
  waiting: string;
}

/** A click on a map moves the cut, and the nearest probe, there. */
function lookAt(device: DeviceCase, picked: Picked): void {
  const place = snapped(device, picked);
  const { along } = cutOf(device);
  const probes = probesOf(device);
  const distances = probes.map(({ x, y }) => Math.hypot(x - place.x, y - place.y));
  set(['view'], {
    ...device.view,
    cut: { along, at: along === 'x' ? place.y : place.x },
    probes: probes.with(distances.indexOf(Math.min(...distances)), place),
  });
}

/** Where colours follow each frame: this model's own peak now. It is written straight into the page, at the playback's rate. */
function Peak({ setting, curve }: { setting: Setting; curve: Curve }) {
  const element = useRef<HTMLElement>(null);
  useEffect(() => {
    const field = mapField(setting.device);
    return onTime((time) => {
      const [low, high] = rangeAt({ ...setting, curves: [curve] }, field, time);
      if (element.current)
        element.current.textContent =
          low <= high ? formatQuantity(Math.max(-low, high), FIELDS[field].dimension, 2) : '';
    });
  }, [setting, curve]);
  return (
    <span>
      Peak now <b ref={element} />
    </span>
  );
}

function Headline({ setting, curve }: { setting: Setting; curve: Curve }) {
  const { run, ranges } = curve.scene;
  const { conductivity, conductivityError, bulkConductivity } = run.scalars;
  if (run.status === 'unconverged' || run.status === 'solving') return <span>&nbsp;</span>;
  if (conductivity !== undefined)
    return (
      <span>
        <b>
          {conductivityError
            ? formatUncertain(conductivity, conductivityError, DIMENSIONS.conductivity)
            : formatQuantity(conductivity, DIMENSIONS.conductivity)}
        </b>
        {bulkConductivity && !setting.device.shapes.some(({ kind }) => kind === 'region')
          ? `, ${formatPercent(conductivity / bulkConductivity, 2)} of the bulk`
          : ''}
      </span>
    );
  if (!setting.device.steady) return <Peak setting={setting} curve={curve} />;
  return (
    <span>
      Largest rise <b>{formatQuantity(ranges.temperature?.[0][1] ?? 0, DIMENSIONS.temperatureDifference)}</b>
    </span>
  );
}

function MapCard({ setting, curve }: { setting: Setting; curve: Curve }) {
  const theme = useTheme((state) => state.theme);
  const title = mapTitle(setting, curve);
  return (
    <Chart
      title={`Map: ${title}`}
      heading={
        <h2>
          <Swatch style={styleOf(curve, theme)} /> {title}
        </h2>
      }
      build={useCallback((drawn: Theme) => mapOf(setting, curve, drawn), [setting, curve])}
      onPick={(picked) => lookAt(setting.device, picked)}
    >
      <Headline setting={setting} curve={curve} />
    </Chart>
  );
}

/** A model that is still being solved keeps its place, so that the cards do not jump. */
function Maps({ setting }: Props) {
  const running = deviceJobs.use(useShallow(({ slots }) => slots.map(({ stop }) => !stop)));
  const curves = mappedCurves(setting);
  return entryNames(setting.device).map((name, i) => {
    const curve = curves.find(({ index }) => index === i);
    if (curve) return <MapCard key={i} setting={setting} curve={curve} />;
    return running[i] && <Chart key={i} title={name} build={SOLVING} />;
  });
}

const SOLVING = () => 'Solving…';

function DeviceChart({
  name,
  setting,
  waiting,
  ...rest
}: Props & { name: Exclude<ChartName, 'map'> } & Omit<ComponentProps<typeof Chart>, 'title' | 'build'>) {
  const build = useCallback(
    (theme: Theme) => (setting.curves.length > 0 ? CHARTS[name].build(setting, theme) : waiting),
    [name, setting, waiting],
  );
  return <Chart title={CHARTS[name].title(setting.device)} build={build} {...rest} />;
}

export function FieldSelect({
  label,
  name,
  value,
}: {
  label: string;
  name: 'field' | 'cutField';
  value: string;
}) {
  return (
    <select aria-label={label} value={value} onChange={(event) => setView(name, event.target.value)}>
      {Object.entries(FIELDS).map(([field, { short }]) => (
        <option key={field} value={field}>
          {short}
        </option>
      ))}
    </select>
  );
}

function Cut(props: Props) {
  const { device } = props.setting;
  const { along } = cutOf(device);
  const [probe] = probesOf(device);
  return (
    <DeviceChart {...props} name="cut">
      <FieldSelect
        label="Quantity along the cut and at the probes"
        name="cutField"
        value={cutField(device)}
      />
      <Segments
        label="Direction of the cut"
        value={along}
        choices={{ x: 'Across', y: 'Up' }}
        onChange={(next) =>
          next === along || setView('cut', { along: next, at: next === 'x' ? probe.y : probe.x })
        }
      />
    </DeviceChart>
  );
}

function History(props: Props) {
  const probes = probesOf(props.setting.device);
  return (
    <DeviceChart {...props} name="history">
      {probes.map(({ x, y }, i) => (
        <span key={i}>
          {MARKERS[i].glyph} {probeName(i)} at{' '}
          {[x, y].map((at) => formatQuantity(at, DIMENSIONS.length)).join(', ')}
        </span>
      ))}
    </DeviceChart>
  );
}

function Conductivity({ setting: given, waiting }: Props) {
  const slots = sizeJobs.use((state) => state.slots);
  const setting = useMemo(
    () => ({ ...given, sizeCurves: new Map(slots.map(({ id, result }) => [id, result])) }),
    [given, slots],
  );
  const long = slots.flatMap(({ id, stop }) => (stop?.kind === 'too-long' ? { id, cost: stop.cost } : []));
  const busy = slots.some(({ progress }) => progress !== undefined);
  return (
    <DeviceChart setting={setting} waiting={waiting} name="conductivity">
      <span>{busy ? 'Solving at other sizes…' : 'The dots are this case.'}</span>
      {long.length > 0 && (
        <Button
          className="link"
          title={costText(long[0].cost)}
          onClick={() => long.forEach(({ id }) => sizeJobs.insist(id))}
        >
          Solve the slow curves too
        </Button>
      )}
    </DeviceChart>
  );
}

const CARDS = { map: Maps, cut: Cut, history: History, conductivity: Conductivity };

export function DeviceCharts({ brief, ...props }: Props & { brief: boolean }) {
  const { device } = props.setting;
  const names = shownCharts(device, brief);
  const drawn = !brief && !device.assignment;
  const count = names.length + Number(drawn) + (names.includes('map') ? device.models.length - 1 : 0);
  return (
    <div
      className="device-charts"
      data-cards={count}
      data-wide={device.width > 2 * device.height || undefined}
    >
      {drawn && <Drawing />}
      {names.map((name) => {
        if (name !== 'map' && name !== 'cut' && name !== 'history' && name !== 'conductivity')
          return <DeviceChart key={name} {...props} name={name} />;
        const Card = CARDS[name];
        return <Card key={name} {...props} />;
      })}
    </div>
  );
}
