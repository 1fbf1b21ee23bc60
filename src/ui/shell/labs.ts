import type { ComponentType } from 'react';
import type { Table } from '../../formats/csv';
import type { NamedFile } from '../../formats/file';
import { LAB_NAMES, loadLab, type Case, type LabName } from '../../physics/labs';
import type { Preset } from '../../physics/presets';
import type { ChartSpec } from '../charts/spec';
import { filmViews } from '../film';

/** What a report says of the results. */
export interface Findings {
  charts: { title: string; spec: ChartSpec }[];
  models: { name: string; equations: readonly string[]; quality: string }[];
  /** Settings that are not numbers, as [name, value]. */
  settings: [string, string][];
  remarks: string[];
  sources: string[];
}

/** What the shell needs of a lab. It supplies links, undo, files, lessons, sweeps, reports and the views around them. */
export interface Views {
  /** What the lab shows when it is first entered. */
  opening: Preset;
  /** Solves the current case, and again after every edit. @returns a function that stops it */
  keepSolved: () => () => void;
  Editor: ComponentType;
  /** `brief` leaves out all but the chosen charts. */
  Results: ComponentType<{ brief: boolean }>;
  Dock: ComponentType;
  /** Takes files that are no case, such as a table of data. */
  importFiles?(files: readonly NamedFile[]): void;
  Picture: ComponentType<{ preset: Preset }>;
  /** The charts that a case can show, by name, and those that it does. */
  chartChoices(subject: Case): Record<string, string>;
  shownCharts(subject: Case, brief: boolean): readonly string[];
  /** These two are undefined until all results are final. */
  resultsTable(): Table | undefined;
  findings(): Findings | undefined;
  /** Calls back when the results change. @returns a function that stops it */
  onResults(listener: () => void): () => void;
}

export const LAB_TITLES: Record<LabName, string> = {
  film: 'Film',
  device: 'Device',
  measure: 'Measure',
  crystal: 'Crystal',
};

const LOADERS: Record<LabName, () => Promise<Views>> = {
  film: async () => filmViews,
  device: async () => (await import('../device')).deviceViews,
  measure: async () => (await import('../measure')).measureViews,
  crystal: async () => (await import('../crystal')).crystalViews,
};

const loaded = new Map<LabName, Views>([['film', filmViews]]);

/** Fetches a lab. This must be done before one of its cases is opened. */
export async function loadViews(lab: LabName): Promise<void> {
  const [views] = await Promise.all([LOADERS[lab](), loadLab(lab)]);
  loaded.set(lab, views);
}

/** For a page that may open a case of any lab. */
export const afterAllLabs = async <Page>(page: Promise<Page>): Promise<Page> =>
  (await Promise.all([page, ...LAB_NAMES.map(loadViews)]))[0];

export function viewsOf({ lab }: { lab: LabName }): Views {
  const views = loaded.get(lab);
  if (!views) throw new Error(`the ${lab} lab has not been loaded`);
  return views;
}
