import type { ComponentType } from 'react';
import type { Table } from '../../formats/csv';
import type { Case, LabName } from '../../physics/cases';
import type { Preset } from '../../physics/presets';
import type { ChartSpec } from '../charts/spec';
import { filmLab } from '../film';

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
export interface Lab {
  title: string;
  /** Solves the current case, and again after every edit. @returns a function that stops it */
  keepSolved: () => () => void;
  Editor: ComponentType;
  /** The choice of models alone, for views that hide the editor. */
  ModelChoice: ComponentType;
  /** `brief` leaves out all but the chosen charts. */
  Results: ComponentType<{ brief: boolean }>;
  Dock: ComponentType;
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

export const LABS: Record<LabName, Lab> = { film: filmLab };
