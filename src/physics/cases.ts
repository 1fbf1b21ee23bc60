import * as z from 'zod';
import { parseWith } from '../case/fields';
import { InputError, quoted, suggestion, type Path } from '../case/inputError';
import { withValue } from '../case/paths';
import { upgradeCase } from '../case/versions';
import { withProbesInside } from './film/edits';
import { isControl, parametersOf } from './film/parameters';
import { filmSchema } from './film/schema';

const SCHEMAS = { film: filmSchema };

export type LabName = keyof typeof SCHEMAS;
export type Case = z.output<(typeof SCHEMAS)[LabName]>;

const isLab = (name: unknown): name is LabName => typeof name === 'string' && Object.hasOwn(SCHEMAS, name);

/** The lists of controls that a case holds, each with its path. */
const controlLists = ({ assignment, view }: Case): [Path, string[] | undefined][] => [
  [['assignment', 'exposed'], assignment?.exposed],
  [['assignment', 'locked'], assignment?.locked],
  [['view', 'sliders'], view.sliders],
];

function requireKnownControls(subject: Case): Case {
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
  if (isLab(lab)) return requireKnownControls(parseWith(SCHEMAS[lab], current));
  throw new InputError(
    'lab',
    `${lab === undefined ? 'is missing' : `${quoted(lab)} is not known`}; ${suggestion(lab, Object.keys(SCHEMAS))}`,
  );
}

/** After an edit, moves or drops whatever in the case refers to something that has changed. */
export function reconcile(before: Case, after: Case): Case {
  let result = withProbesInside(before, after);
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
  ...z.toJSONSchema(filmSchema, { io: 'input' }),
});
