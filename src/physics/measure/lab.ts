import type { Input } from '../../case/fields';
import { InputError } from '../../case/inputError';
import { FILM_INPUTS } from '../film/inputs';
import { film } from '../film/lab';
import type { Lab } from '../lab';
import { withKeysFollowing } from './edits';
import { kindOf } from './experiments';
import { freeInputs, uncertainInputs } from './fit/inputs';
import { methodFor, methodsFor, MODELS } from './models';
import { findParameter, has, parametersOf, truthOf } from './parameters';
import { isSweeping, NODES } from './periodic/options';
import { filmOf, stackOf } from './sample';
import { measureSchema, type MeasureCase } from './schema';

const offers: Lab<MeasureCase>['suits'] = ({ experiments }, { kind }) =>
  experiments.every((experiment) => methodsFor(experiment, kind));

export const measure: Lab<MeasureCase> = {
  schema: measureSchema,
  check(subject) {
    freeInputs(subject);
    uncertainInputs(subject);
    truthOf(subject);
    const { method, kind } = subject.simulation?.model ?? {};
    if (kind && method && !subject.experiments.some((experiment) => methodsFor(experiment, kind)?.[method]))
      throw new InputError(['simulation', 'model', 'method'], 'is no method of these experiments');
  },
  models: MODELS,
  methodNameOf: (subject, index) => methodFor(subject, index, subject.experiments[0]),
  methodsOf: ({ experiments, models }, index) =>
    Object.assign({}, ...experiments.map((experiment) => methodsFor(experiment, models[index].kind))),
  offers,
  suits: offers,
  stack: {
    of: (subject) => filmOf(subject),
    with: (subject, edited) => ({ ...subject, ...stackOf(edited) }),
  },
  gridInputs: (subject): Record<string, Input> =>
    has(subject, 'pump-probe')
      ? { cells: FILM_INPUTS.cells, steps: FILM_INPUTS.steps }
      : has(subject, 'periodic-heating', 'thermal-wave') &&
          subject.models.some(({ method }) => isSweeping(method))
        ? { cells: NODES }
        : {},
  owners: (subject) => film.owners(filmOf(subject)),
  parametersOf,
  findParameter,
  reconcile: withKeysFollowing,
  summary: (subject) =>
    `${[...new Set(subject.experiments.map((experiment) => kindOf(experiment).title))].join(', ')} of ${film.summary(filmOf(subject))}`,
};
