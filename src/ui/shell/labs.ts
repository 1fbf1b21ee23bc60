import type { ComponentType } from 'react';
import type { Table } from '../../formats/csv';
import type { LabName, Preset } from '../../physics/cases';
import { filmLab } from '../film';

/** What the shell needs of a lab. It supplies the case, links, undo, files, the gallery and the pages around them. */
export interface Lab {
  title: string;
  /** The editor and the results of the current case. */
  Bench: ComponentType;
  Picture: ComponentType<{ preset: Preset }>;
  /** All results as they stand; undefined until they are final. */
  resultsTable(): Table | undefined;
}

export const LABS: Record<LabName, Lab> = { film: filmLab };
