import * as z from 'zod';
import { parseWith } from '../case/fields';
import { InputError, quoted, suggestion } from '../case/inputError';
import { upgradeCase } from '../case/versions';
import { withProbesInside } from './film/edits';
import { FILM_PRESETS } from './film/presets';
import { filmSchema } from './film/schema';

const SCHEMAS = { film: filmSchema };

export type LabName = keyof typeof SCHEMAS;
export type Case = z.output<(typeof SCHEMAS)[LabName]>;

const isLab = (name: unknown): name is LabName => typeof name === 'string' && Object.hasOwn(SCHEMAS, name);

/** The one door for a case from a link, a file, a preset or the form. What comes out is in SI, with defaults filled in. */
export function restoreCase(data: unknown): Case {
  const current = upgradeCase(data);
  const { lab } = current;
  if (isLab(lab)) return parseWith(SCHEMAS[lab], current);
  throw new InputError(
    'lab',
    `${lab === undefined ? 'is missing' : `${quoted(lab)} is not known`}; ${suggestion(lab, Object.keys(SCHEMAS))}`,
  );
}

/** After an edit, moves whatever in the case depends on what changed. */
export const reconcile = (before: Case, after: Case): Case => withProbesInside(before, after);

export const caseJsonSchema = (): object => ({
  title: 'FilmHeat case',
  ...z.toJSONSchema(filmSchema, { io: 'input' }),
});

/** The first is the case that the page opens on. */
export const PRESETS = FILM_PRESETS;

export type Preset = (typeof PRESETS)[number];
