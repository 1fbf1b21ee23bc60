import * as z from 'zod';
import { text } from './fields';
import { isRecord } from './paths';
import { InputError, quoted } from './inputError';

export type RawCase = Record<string, unknown>;

/**
 * upgrades[n] turns version n + 1 into n + 2. A version fixes the field names, the defaults and the values of the
 * material library: to change any of them, add an upgrade that writes the old value into old cases.
 */
const upgrades: readonly ((old: RawCase) => RawCase)[] = [];

export const CASE_VERSION = upgrades.length + 1;

/** The fields that the cases of all labs have. */
export const envelope = {
  $schema: text(500).optional(),
  version: z.literal(CASE_VERSION),
  title: text(200).optional(),
  note: text(5000).optional().describe('Shown above the charts'),
  source: text(1000)
    .optional()
    .describe('Where the case comes from, and what of that source it does not reproduce'),
};

export function upgradeCase(data: unknown): RawCase {
  if (!isRecord(data)) throw new InputError([], `must be an object { … }, not ${quoted(data)}`);
  const { version } = data;
  if (version === undefined) throw new InputError('version', `is missing; add "version": ${CASE_VERSION}`);
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError('version', `must be a whole number such as ${CASE_VERSION}, not ${quoted(version)}`);
  }
  if (version > CASE_VERSION) {
    const reason = `is ${version}, from a newer FilmHeat; this one reads up to version ${CASE_VERSION}. Update it to open the case`;
    throw new InputError('version', reason);
  }
  return {
    ...upgrades.slice(version - 1).reduce((old, upgrade) => upgrade(old), data),
    version: CASE_VERSION,
  };
}
