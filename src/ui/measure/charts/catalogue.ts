import { hasFit } from '../../../physics/measure/edits';
import { experimentNames, kindOf, quantityOf, shownExperiment } from '../../../physics/measure/experiments';
import type { CHART_NAMES, MeasureCase } from '../../../physics/measure/schema';
import type { ChartSpec } from '../../charts/spec';
import { raceChart } from '../../models/raceChart';
import type { Theme } from '../../state/theme';
import { convergenceChart, sensitivityChart } from './fit';
import { cumulativeChart, lifetimesChart } from './lifetimes';
import { groupsOf, type Setting } from './setting';
import { residualChart, signalChart } from './signals';

export type ChartName = (typeof CHART_NAMES)[number];

const hasData = ({ simulation, experiments }: MeasureCase, number: number): boolean =>
  Boolean(simulation ?? experiments[number].data);

/** The charts that a case can show, the most telling first. */
export function chartChoices(subject: MeasureCase): Partial<Record<ChartName, string>> {
  const compared = subject.experiments.some((_, n) => hasData(subject, n));
  const fitted = compared && hasFit(subject);
  const iterates = subject.models.some(({ method = '' }) => /iteration|synthetic/.test(method));
  return {
    signal: 'Signals',
    ...(fitted && subject.fit.lifetimes && { lifetimes: 'Lifetimes', cumulative: 'Cumulative conductivity' }),
    ...(fitted && { fit: 'Fitted values' }),
    ...(compared && { residuals: 'Residuals' }),
    ...(iterates && { race: 'Convergence of the sweeps' }),
    ...(!subject.fit.lifetimes && { sensitivity: 'Sensitivity' }),
    ...(fitted && { convergence: 'Convergence of the fit' }),
  };
}

/** Those that it shows, if its view does not choose. */
export function shownCharts(subject: MeasureCase, brief: boolean): ChartName[] {
  const all = Object.keys(chartChoices(subject)) as ChartName[];
  const chosen = [...new Set(subject.view.charts)].filter((name) => all.includes(name));
  return chosen.length > 0 ? chosen : brief ? all.slice(0, 2) : all;
}

export interface Card {
  title: string;
  build(setting: Setting, theme: Theme): ChartSpec | string;
}

function groupName(subject: MeasureCase, group: readonly number[]): string {
  return group.length === 1
    ? experimentNames(subject)[group[0]]
    : kindOf(subject.experiments[group[0]]).title;
}

/** The charts under each name. The page and the report both draw these; the fitted values are a table. */
export const CHARTS: Partial<Record<ChartName, (subject: MeasureCase) => Card[]>> = {
  signal: (subject) =>
    groupsOf(subject).map((group) => ({
      title: `${groupName(subject, group)}: ${quantityOf(subject.experiments[group[0]]).name.replace(/^[A-Z][a-z]/, (start) => start.toLowerCase())}`,
      build: (setting, theme) => signalChart(setting, group, theme),
    })),
  residuals(subject) {
    const groups = groupsOf(subject).filter((group) => group.some((n) => hasData(subject, n)));
    return groups.map((group) => ({
      title: groups.length > 1 ? `Residuals of ${groupName(subject, group)}` : 'Residuals',
      build: (setting, theme) => residualChart(setting, group, theme),
    }));
  },
  sensitivity: (subject) => [
    {
      title:
        subject.experiments.length > 1
          ? `Sensitivity of ${experimentNames(subject)[shownExperiment(subject)]}`
          : 'Sensitivity of the signal S to each input p',
      build: sensitivityChart,
    },
  ],
  convergence: () => [{ title: 'Convergence of the fit', build: convergenceChart }],
  lifetimes: () => [{ title: 'Phonon lifetimes, ± one standard deviation', build: lifetimesChart }],
  cumulative: () => [{ title: 'Share of the conductivity on shorter paths', build: cumulativeChart }],
  race: () => [{ title: 'Convergence of the sweeps', build: raceChart }],
};
