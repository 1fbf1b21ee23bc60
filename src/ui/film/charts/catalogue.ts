import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { FIELDS, type FieldName } from '../../../physics/film/fields';
import { methodNameOf, modelOf } from '../../../physics/film/models';
import type { CHART_NAMES, FilmCase } from '../../../physics/film/schema';
import type { ChartSpec } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { courseOf, hasSpectralModel } from '../conductivities';
import type { Curve } from '../results';
import { directionChart, freePathChart, probedDepth } from './carriers';
import { probeHistories } from './histories';
import { absorptionProfile, depthTimeMap, energyBudget } from './overview';
import { fieldProfiles, temperatureProfiles } from './profiles';
import { fieldsOf, temperatureFields, type Setting } from './setting';
import { lateralCuts, sectionMap } from './spot';
import { raceChart } from '../../models/raceChart';
import { conductivityChart } from './steady';

export type ChartName = (typeof CHART_NAMES)[number];

const hasOrdinates = (film: FilmCase): boolean =>
  film.models.some(
    ({ kind }, i) =>
      'discrete-ordinates' in modelOf(kind).methods &&
      (film.steady ?? methodNameOf(film, i) === 'discrete-ordinates'),
  );

const hasJunctions = (film: FilmCase): boolean =>
  film.steady !== 'along' &&
  (film.interfaces.some(({ resistance }) => resistance > 0) ||
    (film.models.some(({ kind }) => modelOf(kind).followsPhonons) &&
      (film.interfaces.some(({ transparent }) => !transparent) ||
        [film.front, film.back].some(({ kind }) => kind === 'temperature'))));

/** The charts that a case can show, the most telling first. */
export function chartChoices(film: FilmCase): Partial<Record<ChartName, string>> {
  const paths = hasSpectralModel(film) && { paths: 'Which mean free paths carry the heat' };
  const directions = hasOrdinates(film) && { directions: 'Carriers by direction' };
  const junctions = hasJunctions(film) && { junctions: 'Jumps at walls and interfaces' };
  const conductivity = 'Conductivity against thickness or temperature';
  const temperature = 'Temperature against depth';
  if (film.steady === 'along') return { flux: 'Flux along the film', conductivity, ...paths };
  if (film.steady)
    return {
      temperature,
      conductivity,
      ...paths,
      ...directions,
      ...junctions,
      ...(directions && { race: 'Convergence of the sweeps' }),
      flux: 'Flux against depth',
    };
  return {
    ...(film.spot && { section: 'A section through the film', cut: 'Across the film' }),
    temperature,
    history: 'At the probes',
    flux: 'Flux or stress against depth',
    overview: 'Map, surface, energy or absorption',
    ...directions,
    ...paths,
    ...junctions,
  };
}

/** Those that it shows, if its view does not choose. */
export function shownCharts(film: FilmCase, brief: boolean): ChartName[] {
  const all = Object.keys(chartChoices(film)) as ChartName[];
  const chosen = [...new Set(film.view.charts)].filter((name) => all.includes(name));
  if (chosen.length > 0) return chosen;
  // With no source, a steady flux is the same at every depth.
  const even =
    film.steady === 'across' &&
    !film.layers.some(({ formulas }) => formulas?.source ?? formulas?.laggedSource);
  return brief ? all.slice(0, 2) : all.filter((name) => name !== 'flux' || !even);
}

/** What a chart may show, and what it does: the view's choice, if the results have it. */
export interface FieldChoice {
  fields: FieldName[];
  field: FieldName;
}

const choose = (fields: FieldName[], wanted: FieldName | undefined, usual: FieldName): FieldChoice => ({
  fields,
  field: fields.find((name) => name === wanted) ?? usual,
});

export const historyChoice = ({ film, curves }: Setting): FieldChoice =>
  choose(
    fieldsOf(curves).filter((name) => name !== 'electronTemperature'),
    film.view.history,
    'temperature',
  );

export function profileChoice({ film, curves }: Setting): FieldChoice {
  const fields = fieldsOf(curves).filter((name) => !FIELDS[name].isTemperature && !FIELDS[name].uniform);
  return choose(
    fields,
    film.view.profile,
    fields.includes('stress') ? 'stress' : (fields.at(0) ?? 'heatFlux'),
  );
}

export const OVERVIEWS = {
  map: 'Depth–time map',
  surface: 'Depth–time surface',
  energy: 'Energy',
  absorption: 'Absorption',
};

/** What the overview shows: the view's choices, where the results have them. */
export function overviewOf({
  film: { view },
  curves,
}: Setting): FieldChoice & { kind: keyof typeof OVERVIEWS; curve?: Curve } {
  const own = curves.filter((candidate) => !candidate.pinned);
  // Until one is chosen, the first model that is not the plain baseline has the more telling picture.
  const curve =
    own.find(({ index }) => index === view.overviewModel) ??
    own.find(({ scene }) => scene.run.model !== 'fourier') ??
    own.at(0);
  const fields = fieldsOf(curve ? [curve] : []).filter((name) => !FIELDS[name].uniform);
  return { kind: view.overview ?? 'map', curve, ...choose(fields, view.mapField, 'temperature') };
}

/** Electrons get a panel beside the lattice. */
const panelsFor = ({ curves }: Setting, field: FieldName): FieldName[] =>
  ['temperature', 'electronTemperature'].includes(field) ? temperatureFields(curves) : [field];

const ONLY_PINNED = 'Only pinned curves are left.';

interface ChartKind {
  title(setting: Setting): string;
  build(setting: Setting, theme: Theme): ChartSpec | string;
}

/** The lab's charts as the case's view sets them up. The page and the report both draw these. */
export const CHARTS: Record<ChartName, ChartKind> = {
  temperature: { title: () => 'Temperature against depth', build: temperatureProfiles },
  history: {
    title(setting) {
      const { name, uniform } = FIELDS[historyChoice(setting).field];
      return uniform ? `${name} against time` : `${name} at the probes`;
    },
    build: (setting, theme) =>
      probeHistories(setting, theme, panelsFor(setting, historyChoice(setting).field)),
  },
  flux: {
    title: (setting) =>
      setting.film.steady === 'along'
        ? 'Flux along the film, against depth'
        : `${FIELDS[profileChoice(setting).field].name} against depth`,
    build(setting, theme) {
      const { field, fields } = profileChoice(setting);
      return fields.length > 0
        ? fieldProfiles(setting, theme, field)
        : 'This method gives only the temperature.';
    },
  },
  section: {
    title: () => 'A section through the film',
    build(setting) {
      const { curve, field } = overviewOf(setting);
      return curve ? sectionMap(setting, curve, field) : ONLY_PINNED;
    },
  },
  cut: {
    title: ({ film }) =>
      `Across the film, at a depth of ${formatQuantity(film.view.probes.at(0) ?? 0, DIMENSIONS.length)}`,
    build: (setting, theme) => lateralCuts(setting, theme, panelsFor(setting, overviewOf(setting).field)),
  },
  directions: {
    title: (setting) => `Carriers by direction${probedDepth(setting, 'direction')}`,
    build: directionChart,
  },
  paths: {
    title: (setting) => `Which paths carry the heat${probedDepth(setting, 'freePath')}`,
    build: freePathChart,
  },
  junctions: { title: () => 'Jumps at walls and interfaces', build: () => 'They are a table.' },
  conductivity: {
    title: ({ film }) => `Conductivity against ${courseOf(film).against}`,
    build: conductivityChart,
  },
  race: { title: () => 'Convergence of the sweeps', build: raceChart },
  overview: {
    title(setting) {
      const { kind, curve } = overviewOf(setting);
      return kind === 'absorption' || !curve ? OVERVIEWS[kind] : `${OVERVIEWS[kind]}, ${curve.name}`;
    },
    build(setting, theme) {
      const { kind, curve, field } = overviewOf(setting);
      if (!curve) return ONLY_PINNED;
      return kind === 'map' || kind === 'surface'
        ? depthTimeMap(setting, curve, field, kind === 'surface')
        : (kind === 'energy' ? energyBudget : absorptionProfile)(setting, curve, theme);
    },
  },
};

/** As many as fit on the report's page. */
export const chartsOf = (setting: Setting, theme: Theme): { title: string; spec: ChartSpec }[] =>
  shownCharts(setting.film, false)
    .filter((name) => name !== 'junctions')
    .slice(0, 4)
    .flatMap((name) => {
      const spec = CHARTS[name].build(setting, theme);
      return typeof spec === 'string' ? [] : [{ title: CHARTS[name].title(setting), spec }];
    });
