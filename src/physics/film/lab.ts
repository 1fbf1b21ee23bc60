import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import type { Lab } from '../lab';
import { withProbesInside } from './edits';
import { FILM_INPUTS } from './inputs';
import { hasPropertiesFor } from './layerProperties';
import { methodNameOf, modelOf, MODELS } from './models';
import { findParameter, parametersOf } from './parameters';
import { layerOwner } from './problem';
import { filmSchema, type FilmCase } from './schema';

const MOST_NAMED_LAYERS = 3;

export const film: Lab<FilmCase> = {
  schema: filmSchema,
  models: MODELS,
  methodNameOf,
  gridInputs: ({ steady }) => ({
    ...(steady !== 'along' && { cells: FILM_INPUTS.cells }),
    ...(!steady && { steps: FILM_INPUTS.steps }),
  }),
  suits: (subject, { kind, advanced }) => !advanced && hasPropertiesFor(subject, modelOf(kind)),
  owners: ({ layers }) => layers.map((_, i) => layerOwner(i)),
  parametersOf,
  findParameter,
  reconcile: withProbesInside,
  summary({ layers }) {
    const named = layers
      .slice(0, MOST_NAMED_LAYERS)
      .map(
        ({ material = 'Custom', thickness }) => `${material} ${formatQuantity(thickness, DIMENSIONS.length)}`,
      );
    return [...named, ...(layers.length > named.length ? [`${layers.length - named.length} more`] : [])].join(
      ' / ',
    );
  },
};
