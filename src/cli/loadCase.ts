import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, messageOf, quoted, suggestion } from '../case/inputError';
import { unpackLink } from '../case/link';
import { looksLikeLink, readCaseFile } from '../formats/caseFile';
import { requireFileSize } from '../formats/text';
import type { Case, Cases } from '../physics/labs';
import { restoreCase, restoreCaseOf } from '../physics/cases';
import { PRESETS } from '../physics/presets';

/** `npm run cli` moves to the project's root, but a path is meant from where the user stood. */
export const userPath = (path: string): string =>
  resolve((process.env.npm_lifecycle_event === 'cli' && process.env.INIT_CWD) || '.', path);

export function readBytes(name: string): Uint8Array {
  try {
    if (name === '-') return readFileSync(0);
    requireFileSize(statSync(userPath(name)).size, name);
    return readFileSync(userPath(name));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(name, `cannot be read (${messageOf(error)})`);
  }
}

/** A case from a file, standard input, a link or a preset's name. */
export function loadCase(name: string | undefined): Case {
  if (!name) throw new InputError('CASE', 'is missing; give a case file, a link or a preset’s name');
  const preset = PRESETS.find((candidate) => candidate.name === name);
  const isFile = existsSync(userPath(name)) && !(preset && statSync(userPath(name)).isDirectory());
  if (name === '-' || isFile)
    return restoreCase(readCaseFile(readBytes(name), name === '-' ? 'standard input' : name));
  if (preset) return restoreCase(preset.case);
  if (looksLikeLink(name)) return restoreCase(unpackLink(name));
  const hint = /[./\\]/.test(name)
    ? 'there is no such file'
    : suggestion(
        name,
        PRESETS.map((candidate) => candidate.name),
      );
  throw new InputError(
    'CASE',
    `${name.length > 60 ? JSON.stringify(name.slice(-200)) : quoted(name)} is not a file, a link or a preset; ${hint}`,
  );
}

/** For the commands that only films have. */
export const loadFilm = (name: string | undefined): Cases['film'] => restoreCaseOf('film', loadCase(name));
