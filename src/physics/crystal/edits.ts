import { parseWith } from '../../case/fields';
import { InputError, quoted } from '../../case/inputError';
import { crystalSchema, type CrystalCase, type CrystalCaseInput } from './schema';
import { fractionOf, fractionText } from './structure/fraction';
import type { ToyKind } from './toys';

type Cell = NonNullable<CrystalCase['cell']>;

/** A case with some fields given as a file would give them. */
export const withFields = (subject: CrystalCase, fields: Partial<CrystalCaseInput>): CrystalCase =>
  parseWith(crystalSchema, JSON.parse(JSON.stringify({ ...subject, ...fields })));

/** Another solid, without all that belonged to the last. */
export function withSolid(
  subject: CrystalCase,
  solid: Partial<Pick<CrystalCaseInput, 'cell' | 'potential' | 'charges' | 'toy' | 'models'>>,
): CrystalCase {
  const dropped = [
    'cell',
    'potential',
    'toy',
    'masses',
    'charges',
    'primitive',
    'forces',
    'supercell',
    'path',
    'samples',
    'mesh',
    'defect',
    'title',
    'note',
    'source',
  ];
  const none = Object.fromEntries(dropped.map((name) => [name, undefined]));
  // A teaching model shares no setting, chart or slider with anything else.
  const afresh = (subject.toy ?? solid.toy) && {
    view: {},
    sweep: undefined,
    models: [{ kind: 'self-consistent' }],
  };
  return withFields(subject, { ...none, ...afresh, ...solid });
}

export const withToy = (subject: CrystalCase, kind: ToyKind): CrystalCase =>
  withSolid(subject, {
    toy: { kind },
    models: [{ kind: 'self-consistent', ...(kind === 'ring' && { symmetry: 'released' }) }],
  });

const wordsOf = (text: string): string[][] =>
  text
    .split('\n')
    .map((line) => line.split(/\s*;\s*|,?\s+/).filter(Boolean))
    .filter((words) => words.length > 0);

function threeNumbers(words: readonly string[], line: number): number[] {
  const numbers = words.map((word) => fractionOf(word.replace(',', '.')));
  const bad = numbers.findIndex(Number.isNaN);
  if (bad >= 0)
    throw new InputError('cell', `line ${line + 1}: ${quoted(words[bad])} is not a number or a fraction`);
  if (numbers.length !== 3)
    throw new InputError('cell', `line ${line + 1} has ${numbers.length} numbers, not 3`);
  return numbers;
}

export const rowsText = (rows: readonly (readonly number[])[]): string =>
  rows.map((row) => row.map(fractionText).join('  ')).join('\n');

export const rowsIn = (text: string): number[][] => wordsOf(text).map(threeNumbers);

export const atomsText = ({ atoms }: Cell): string =>
  atoms.map(({ element, position }) => `${element}  ${rowsText([position])}`).join('\n');

export const atomsIn = (text: string): Cell['atoms'] =>
  wordsOf(text).map(([element, ...rest], line) => ({ element, position: threeNumbers(rest, line) }));

/** Three numbers, or nine by rows; undefined for no text. */
export function repeatsIn(text: string): number[] | number[][] | undefined {
  const words = text.split(/[\s,;×x]+/).filter(Boolean);
  if (words.length === 0) return undefined;
  if (words.length !== 3 && words.length !== 9)
    throw new InputError('supercell', `has ${words.length} numbers, not 3 or 9`);
  const rows = [0, 3, 6]
    .slice(0, words.length / 3)
    .map((from) => threeNumbers(words.slice(from, from + 3), 0));
  return rows.length === 1 ? rows[0] : rows;
}

export const repeatsText = (repeats: number[] | number[][] | undefined): string =>
  repeats
    ?.map((row) => (typeof row === 'number' ? row : row.join(' ')))
    .join(Array.isArray(repeats[0]) ? ', ' : ' ') ?? '';
