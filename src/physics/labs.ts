import type { Parameter } from '../case/teaching';
import type { CrystalCase } from './crystal/schema';
import type { DeviceCase } from './device/schema';
import { film } from './film/lab';
import type { FilmCase } from './film/schema';
import type { Lab } from './lab';
import type { MeasureCase } from './measure/schema';
import { kindName, type Model } from './modelEntry';

export interface Cases {
  film: FilmCase;
  device: DeviceCase;
  measure: MeasureCase;
  crystal: CrystalCase;
}

export type LabName = keyof Cases;
export type Case = Cases[LabName];

/** A case whose parts are made of the library's materials, and not of atoms. */
export type MaterialCase = Exclude<Case, CrystalCase>;

export const hasMaterials = (subject: Case): subject is MaterialCase => subject.lab !== 'crystal';

/** The page opens on a film, and fetches another lab when it meets one of its cases. */
const LOADERS: { [Name in LabName]: () => Promise<Lab<Cases[Name]>> } = {
  film: async () => film,
  device: async () => (await import('./device/lab')).device,
  measure: async () => (await import('./measure/lab')).measure,
  crystal: async () => (await import('./crystal/lab')).crystal,
};

export const LAB_NAMES = Object.keys(LOADERS) as LabName[];

export const isLabName = (name: unknown): name is LabName => LAB_NAMES.some((known) => known === name);

const loaded = new Map<LabName, Lab<Case>>([['film', film]]);

export const loadLab = async (name: LabName): Promise<void> => void loaded.set(name, await LOADERS[name]());

export const loadAllLabs = (): Promise<unknown> => Promise.all(LAB_NAMES.map(loadLab));

export function labOf({ lab }: { lab: LabName }): Lab<Case> {
  const found = loaded.get(lab);
  if (!found) throw new Error(`the ${lab} lab has not been loaded`);
  return found;
}

export const parametersOf = (subject: Case): Parameter[] => labOf(subject).parametersOf(subject);

export const findParameter = (subject: Case, key: string): Parameter | undefined =>
  labOf(subject).findParameter(subject, key);

export function modelOfEntry(subject: Case, index: number): Model {
  const model = labOf(subject).models.find(({ kind }) => kind === subject.models[index].kind);
  if (!model) throw new Error(`no model of kind ${subject.models[index].kind}`);
  return model;
}

/** What the page calls each of a case's models. */
export const entryNames = (subject: Case): string[] =>
  subject.models.map((_, index) => kindName(subject.models, index, modelOfEntry(subject, index).title));
