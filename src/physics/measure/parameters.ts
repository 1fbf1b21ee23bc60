import { readInput } from '../../case/fields';
import { InputError, pathText, quoted, suggestion, type Path } from '../../case/inputError';
import { withValue } from '../../case/paths';
import { parameterAt, withParameter, type Parameter } from '../../case/teaching';
import { entryParameters } from '../entryParameters';
import { FILM_INPUTS } from '../film/inputs';
import { findParameter as findInFilm, parametersOf as parametersOfFilm } from '../film/parameters';
import { mediumOf } from '../film/problem';
import { PROPERTY_INPUTS } from '../materials/properties';
import { experimentNames, kindOf } from './experiments';
import { MEASURE_INPUTS } from './inputs';
import { methodFor, modelOf } from './models';
import { filmOf } from './sample';
import type { MeasureCase } from './schema';

export const has = ({ experiments }: MeasureCase, ...kinds: string[]): boolean =>
  experiments.some(({ kind }) => kinds.includes(kind));

/** No experiment looks past the first layer. */
export const isBulk = ({ experiments }: MeasureCase): boolean =>
  experiments.every((experiment) => kindOf(experiment).bulk);

export const seesThickness = ({ experiments }: MeasureCase): boolean =>
  experiments.some((experiment) => kindOf(experiment).seesThickness?.(experiment));

/** What a perfect contact starts from, when it is given a conductance, W/(m² K). */
const GOOD_CONTACT = 1e9;

/** Thermoreflectance quotes conductances, and the stack holds their inverses. */
function conductanceOf(subject: MeasureCase, i: number): Parameter {
  const { resistance } = subject.interfaces[i];
  const [front, back] = [i, i + 1].map((layer) => subject.layers[layer].material ?? `layer ${layer + 1}`);
  const path = ['interfaces', i, 'conductance'];
  return {
    key: pathText(path),
    path,
    input: { ...FILM_INPUTS.conductance, name: 'Conductance' },
    of: `${front} | ${back}`,
    prominent: true,
    value: resistance > 0 ? Number((1 / resistance).toPrecision(12)) : undefined,
    start: GOOD_CONTACT,
    apply: (given, value) => withValue(given, ['interfaces', i, 'resistance'], 1 / value),
  };
}

function lateralOf(subject: MeasureCase, i: number): Parameter {
  const medium = mediumOf(filmOf(subject), i);
  const path = ['layers', i, 'properties', 'lateralConductivity'];
  const of = findInFilm(filmOf(subject), `layers[${i}].thickness`)?.of;
  return {
    ...parameterAt(
      subject,
      path,
      PROPERTY_INPUTS.lateralConductivity,
      of,
      false,
      medium.find('lateralConductivity'),
    ),
    start: medium.find('conductivity'),
  };
}

function ofExperiment(subject: MeasureCase, i: number): Parameter[] {
  const of = subject.experiments.length > 1 ? experimentNames(subject)[i] : undefined;
  return Object.entries(kindOf(subject.experiments[i]).inputs).map(([name, input]) =>
    parameterAt(subject, ['experiments', i, name], input, of, input.prominent),
  );
}

const ofModel = (subject: MeasureCase, i: number): Parameter[] =>
  entryParameters(
    subject,
    i,
    modelOf(subject.models[i].kind),
    methodFor(subject, i, subject.experiments[0]),
    {},
  );

const ofSimulation = (subject: MeasureCase): Parameter[] =>
  subject.simulation
    ? [parameterAt(subject, ['simulation', 'noise'], MEASURE_INPUTS.noise, undefined, true)]
    : [];

/** Lists stop after so many layers; a key can still name a later one. */
const MOST_LISTED = 12;

export function parametersOf(subject: MeasureCase): Parameter[] {
  const bulk = isBulk(subject);
  const ofStack = parametersOfFilm(filmOf(subject)).filter(({ path: [list, index, name] }) => {
    if (list === 'layers') return !bulk || (index === 0 && (name !== 'thickness' || seesThickness(subject)));
    if (list === 'interfaces') return !bulk && name !== 'resistance';
    return (
      list === 'initialTemperature' ||
      (has(subject, 'pump-probe') && !['models', 'duration', 'tolerance'].includes(String(list)))
    );
  });
  const listed = (count: number) => [...Array(Math.min(count, MOST_LISTED)).keys()];
  return [
    ...ofStack.filter(({ path }) => path[0] === 'layers'),
    ...(has(subject, 'tdtr', 'fdtr') ? listed(subject.layers.length).map((i) => lateralOf(subject, i)) : []),
    ...(bulk ? [] : listed(subject.interfaces.length).map((i) => conductanceOf(subject, i))),
    ...subject.experiments.flatMap((_, i) => ofExperiment(subject, i)),
    ...ofStack.filter(({ path }) => path[0] !== 'layers'),
    ...ofSimulation(subject),
    ...subject.models.flatMap((_, i) => ofModel(subject, i)),
  ];
}

export function findParameter(subject: MeasureCase, key: string): Parameter | undefined {
  const [, list, digits] = /^(\w+)(?:\[(\d+)\])?/.exec(key) ?? [];
  const i = Number(digits);
  const own = [
    ...(list === 'layers' && i < subject.layers.length ? [lateralOf(subject, i)] : []),
    ...(list === 'interfaces' && i < subject.interfaces.length ? [conductanceOf(subject, i)] : []),
    ...(list === 'experiments' && i < subject.experiments.length ? ofExperiment(subject, i) : []),
    ...(list === 'models' && i < subject.models.length ? ofModel(subject, i) : []),
    ...ofSimulation(subject),
  ];
  return (
    own.find((candidate) => candidate.key === key) ??
    (list === 'models' || key === 'duration' ? undefined : findInFilm(filmOf(subject), key))
  );
}

/** @param field where the key stands, for errors */
export function parameterNamed(subject: MeasureCase, key: string, field: Path): Parameter {
  const found = findParameter(subject, key);
  if (found) return found;
  const known = parametersOf(subject).map((parameter) => parameter.key);
  throw new InputError(field, `${quoted(key)} is not an input of this case; ${suggestion(key, known)}`);
}

/** A number or a text with its unit, for an input that a key names. */
export const amountOf = ({ input }: Parameter, given: number | string, field: Path): number =>
  readInput({ ...input, name: pathText(field) }, given);

/** The case that simulated data come from: the true values, and the true model alone. */
export function truthOf(subject: MeasureCase): MeasureCase {
  const { values = {}, model, seed = 1 } = subject.simulation ?? {};
  const changed = Object.entries(values).reduce((sofar, [key, given]) => {
    const field = ['simulation', 'values', key];
    const parameter = parameterNamed(sofar, key, field);
    return withParameter(sofar, parameter, amountOf(parameter, given, field));
  }, subject);
  const entry = model ?? changed.models[0];
  // A negative seed is no user's, so a random method never fits data that share its own noise.
  return {
    ...changed,
    models: ['seed' in modelOf(entry.kind).options ? { ...entry, seed: -1 - seed } : entry],
  };
}
