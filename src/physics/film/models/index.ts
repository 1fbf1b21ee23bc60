import type { FilmModel, ModelEntry } from '../model';
import { boltzmann } from './boltzmann';
import { cattaneo, dpl, fourier } from './lagging';
import { hyperbolicTwoTemperature, twoTemperature } from './twoTemperature';

export const MODELS: readonly FilmModel[] = [
  fourier,
  cattaneo,
  dpl,
  twoTemperature,
  hyperbolicTwoTemperature,
  boltzmann,
];

export function modelOf(kind: string): FilmModel {
  const model = MODELS.find((candidate) => candidate.kind === kind);
  if (!model) throw new Error(`no model of kind ${kind}`);
  return model;
}

export function methodNameOf(entry: ModelEntry): string {
  const model = modelOf(entry.kind);
  return entry.method ?? model.pickMethod?.(entry) ?? Object.keys(model.methods)[0];
}
