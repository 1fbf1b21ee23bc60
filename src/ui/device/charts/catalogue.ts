import { formatQuantity } from '../../../case/display';
import { InputError, orInputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { cutOf } from '../../../physics/device/marks';
import { methodNameOf } from '../../../physics/device/models';
import { PARTICLE_METHODS } from '../../../physics/device/particles/entry';
import { poseProblem } from '../../../physics/device/problem';
import type { CHART_NAMES, DeviceCase } from '../../../physics/device/schema';
import type { ChartSpec } from '../../charts/spec';
import { raceChart } from '../../models/raceChart';
import type { Theme } from '../../state/theme';
import { cutChart, cutField, errorChart, historyChart, sizeChart } from './lines';
import { baselineOf, mapOf, mappedCurves } from './maps';
import { directionChart, sharesChart, suppressionChart } from './membrane';
import { FIELDS, type Curve, type Setting } from './setting';

export type ChartName = (typeof CHART_NAMES)[number];

const RACERS = ['source-iteration', 'implicit-kinetic'];

/** The charts that a case can show, the most telling first. */
export function chartChoices(device: DeviceCase): Partial<Record<ChartName, string>> {
  const problem = orInputError(() => poseProblem(device));
  const methods = device.models.map((_, index) => methodNameOf(device, index));
  const sweeps =
    device.steady &&
    methods.some((method) => ['discrete-ordinates', 'interpolated', ...RACERS].includes(method));
  return {
    map: 'Maps',
    cut: 'Along the cut',
    ...(!device.steady && { history: 'At the probes' }),
    ...(!(problem instanceof InputError) && problem.drive && { conductivity: 'Conductivity against size' }),
    ...(methods.some((method) => method in PARTICLE_METHODS) && { errors: 'Error against the time taken' }),
    ...(device.models.some(({ kind }) => kind === 'membrane') && {
      suppression: 'Suppression against free path',
      directions: 'Suppression against direction',
      shares: 'Each mode’s share',
    }),
    ...(sweeps && { race: 'Convergence of the sweeps' }),
  };
}

/** Those that it shows, if its view does not choose. */
export function shownCharts(device: DeviceCase, brief: boolean): ChartName[] {
  const all = Object.keys(chartChoices(device)) as ChartName[];
  const chosen = [...new Set(device.view.charts)].filter((name) => all.includes(name));
  if (chosen.length > 0) return chosen;
  const racing = device.models.some(({ method = '' }) => RACERS.includes(method));
  return brief ? all.slice(0, 2) : all.filter((name) => name !== 'race' || racing || all.length < 4);
}

interface ChartKind {
  title(device: DeviceCase): string;
  build(setting: Setting, theme: Theme): ChartSpec | string;
}

/** The charts besides the maps. The page and the report both draw these. */
export const CHARTS: Record<Exclude<ChartName, 'map'>, ChartKind> = {
  cut: {
    title(device) {
      const { along, at } = cutOf(device);
      return `${FIELDS[cutField(device)].short} along ${along === 'x' ? 'y' : 'x'} = ${formatQuantity(at, DIMENSIONS.length)}`;
    },
    build: cutChart,
  },
  history: { title: (device) => `${FIELDS[cutField(device)].short} at the probes`, build: historyChart },
  conductivity: { title: () => 'Conductivity against size', build: sizeChart },
  race: { title: () => 'Convergence of the sweeps', build: raceChart },
  errors: { title: () => 'Error against the time taken', build: errorChart },
  suppression: { title: () => 'What is left of each free path’s conductivity', build: suppressionChart },
  directions: { title: () => 'What is left in each direction', build: directionChart },
  shares: { title: () => 'Each mode’s share', build: sharesChart },
};

export function mapTitle(setting: Setting, curve: Curve): string {
  const baseline = baselineOf(setting);
  return baseline && baseline !== curve ? `${curve.name}, less ${baseline.name}` : curve.name;
}

/** As many as fit on the report's page. */
export const chartsOf = (setting: Setting, theme: Theme): { title: string; spec: ChartSpec }[] =>
  shownCharts(setting.device, false)
    .flatMap((name) => {
      if (name === 'map')
        return mappedCurves(setting)
          .slice(-2)
          .map((curve) => ({ title: mapTitle(setting, curve), spec: mapOf(setting, curve, theme) }));
      const spec = CHARTS[name].build(setting, theme);
      return typeof spec === 'string' ? [] : [{ title: CHARTS[name].title(setting.device), spec }];
    })
    .slice(0, 4);
