import { kindName, type ModelEntry } from '../modelEntry';
import { modelOf } from './models';

export const entryName = (models: readonly ModelEntry[], index: number): string =>
  kindName(models, index, modelOf(models[index].kind).title);
