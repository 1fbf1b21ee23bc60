import * as z from 'zod';
import { parseWith } from '../case/fields';
import { InputError, quoted, suggestion, type Path } from '../case/inputError';
import { withValue } from '../case/paths';
import { MODELS_KEY } from '../case/teaching';
import { upgradeCase } from '../case/versions';
import {
  findParameter,
  isLabName,
  LAB_NAMES,
  labOf,
  parametersOf,
  type Case,
  type Cases,
  type LabName,
} from './labs';

const isControl = (subject: Case, key: string): boolean =>
  key === MODELS_KEY || findParameter(subject, key) !== undefined;

/** The lists of controls that a case holds, each with its path. */
const controlLists = ({ assignment, view }: Case): [Path, string[] | undefined][] => [
  [['assignment', 'exposed'], assignment?.exposed],
  [['assignment', 'locked'], assignment?.locked],
  [['view', 'sliders'], view.sliders],
];

function requireKnownControls(subject: Case): Case {
  labOf(subject).check?.(subject);
  const named = controlLists(subject).flatMap(([path, keys = []]) =>
    keys.map((key, i): [Path, string] => [[...path, i], key]),
  );
  if (subject.sweep) named.push([['sweep', 'vary'], subject.sweep.vary]);
  const [path, key] = named.find(([, candidate]) => !isControl(subject, candidate)) ?? [];
  if (!path) return subject;
  throw new InputError(
    path,
    `${quoted(key)} is not an input of this case; ${suggestion(
      key,
      parametersOf(subject).map((known) => known.key),
    )}`,
  );
}

/** The one door for a case from a link, a file, a preset or the form. What comes out is in SI, with defaults filled in. */
export function restoreCase(data: unknown): Case {
  const current = upgradeCase(data);
  const { lab } = current;
  if (isLabName(lab)) return requireKnownControls(parseWith(labOf({ lab }).schema, current));
  throw new InputError(
    'lab',
    `${lab === undefined ? 'is missing' : `${quoted(lab)} is not known`}; ${suggestion(lab, LAB_NAMES)}`,
  );
}

/** The same, for a caller that can use the cases of one lab only. */
export function restoreCaseOf<Name extends LabName>(lab: Name, data: unknown): Cases[Name] {
  const subject = restoreCase(data);
  if (subject.lab !== lab)
    throw new InputError('lab', `is "${subject.lab}", but this works on a case of the ${lab} lab`);
  return subject as Cases[Name];
}

/** After an edit, moves or drops whatever in the case refers to something that has changed. */
export function reconcile(before: Case, after: Case): Case {
  let result = labOf(after).reconcile(before, after);
  for (const [path, keys] of controlLists(after)) {
    if (keys?.some((key) => !isControl(after, key)))
      result = withValue(
        result,
        path,
        keys.filter((key) => isControl(after, key)),
      );
  }
  return after.sweep && !isControl(after, after.sweep.vary)
    ? withValue(result, ['sweep'], undefined)
    : result;
}

export const caseJsonSchema = (): object => ({
  title: 'FilmHeat case',
  ...z.toJSONSchema(z.union(LAB_NAMES.map((lab) => labOf({ lab }).schema)), { io: 'input' }),
});
