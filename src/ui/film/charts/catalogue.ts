import { FIELD_NAMES, FIELDS, type FieldName } from '../../../physics/film/fields';
import { CHART_NAMES } from '../../../physics/film/schema';
import type { ChartSpec } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import type { Curve } from '../results';
import { probeHistories } from './histories';
import { absorptionProfile, depthTimeMap, energyBudget } from './overview';
import { fluxProfiles, temperatureProfiles } from './profiles';
import { temperatureFields, type Setting } from './setting';

export type ChartName = (typeof CHART_NAMES)[number];

export const OVERVIEWS = { map: 'Depth–time map', energy: 'Energy', absorption: 'Absorption' };

/** What the overview shows: the view's choices, where the results have them. */
export function overviewOf({ film: { view }, curves }: Setting): {
  kind: keyof typeof OVERVIEWS;
  curve?: Curve;
  fields: FieldName[];
  field: FieldName;
} {
  const own = curves.filter((candidate) => !candidate.pinned);
  // Until one is chosen, the first model that is not the plain baseline has the more telling picture.
  const curve =
    own.find(({ index }) => index === view.overviewModel) ??
    own.find(({ scene }) => scene.run.model !== 'fourier') ??
    own.at(0);
  const fields = FIELD_NAMES.filter((name) => curve?.scene.ranges[name]);
  return {
    kind: view.overview ?? 'map',
    curve,
    fields,
    field: fields.find((name) => name === view.mapField) ?? 'temperature',
  };
}

interface ChartKind {
  title(setting: Setting): string;
  build(setting: Setting, theme: Theme): ChartSpec | string;
}

/** The lab's charts as the case's view sets them up. The page and the report both draw these. */
export const CHARTS: Record<ChartName, ChartKind> = {
  temperature: { title: () => 'Temperature against depth', build: temperatureProfiles },
  history: {
    title: ({ film }) => `${FIELDS[film.view.history ?? 'temperature'].name} at the probes`,
    build(setting, theme) {
      const { history = 'temperature' } = setting.film.view;
      return probeHistories(
        setting,
        theme,
        history === 'temperature' ? temperatureFields(setting.curves) : [history],
      );
    },
  },
  flux: {
    title: () => 'Heat flux against depth',
    build: (setting, theme) => fluxProfiles(setting, theme, setting.film.view.fitPeak ?? false),
  },
  overview: {
    title(setting) {
      const { kind, curve } = overviewOf(setting);
      return kind === 'absorption' || !curve ? OVERVIEWS[kind] : `${OVERVIEWS[kind]}, ${curve.name}`;
    },
    build(setting, theme) {
      const { kind, curve, field } = overviewOf(setting);
      if (!curve) return 'Only pinned curves are left.';
      return kind === 'map'
        ? depthTimeMap(setting, curve, field)
        : (kind === 'energy' ? energyBudget : absorptionProfile)(setting, curve, theme);
    },
  },
};

export const chartsOf = (setting: Setting, theme: Theme): { title: string; spec: ChartSpec }[] =>
  (setting.film.view.charts ?? CHART_NAMES).flatMap((name) => {
    const spec = CHARTS[name].build(setting, theme);
    return typeof spec === 'string' ? [] : [{ title: CHARTS[name].title(setting), spec }];
  });
