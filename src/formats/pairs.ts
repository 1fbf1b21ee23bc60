import { InputError, quoted } from '../case/inputError';

export interface Pairs {
  rows: [number, number][];
  /** The cells above the first row, if there are any. */
  headings: string[];
}

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** What may stand where a number was meant. */
const FAILED_NUMBER = /^(.*\d.*|[+-]?(nan|inf(inity)?)|#?n\/?a|#\S+!|)$/iu;

/** In order of preference: a comma or a space may be part of a cell when one of the others is there. A space before a unit parts nothing. */
const SEPARATORS = [/\t/, /;/, /\|/, /,(?=(?:[^"]*"[^"]*")*[^"]*$)/, /(?<=\S)\s+(?=[^\s([/])/];

/** The first two cells of each line, leaving out columns that are empty throughout. */
function split(lines: readonly string[], separator: RegExp): string[][] {
  const rows = lines.map((line) =>
    line.split(separator).map((cell) => cell.trim().replace(/^"\s*(.*?)\s*"$/, '$1')),
  );
  const widest = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const numeric = rows.filter((row) => row.some((cell) => NUMBER.test(cell)));
  const used = [...Array(Math.min(widest, 100)).keys()]
    .filter((i) => numeric.some((row) => row[i]))
    .slice(0, 2);
  return rows.map((row) => used.map((i) => row[i] ?? ''));
}

const isPair = (cells: string[]): boolean => cells.length === 2 && cells.every((cell) => NUMBER.test(cell));

/** The first two columns of a table of numbers. Lines above the numbers are titles; comments and empty rows are skipped. */
export function readPairs(text: string, name: string): Pairs {
  const all = text.normalize('NFKC').replaceAll('−', '-').split('\n');
  const numbers = [...all.keys()].filter((i) => /[^\s,;"`]/.test(all[i]));
  const isComment = (n: number) => /^\s*"?(%|#(?!\S+!|N\/A))/.test(all[numbers[n]]);
  const lines = numbers.map((i, n) => (isComment(n) ? all[i].replace(/[#%]+/, '') : all[i]));
  const cells = SEPARATORS.map((separator) => split(lines, separator)).reduce((best, other) =>
    other.filter(isPair).length > best.filter(isPair).length ? other : best,
  );
  let first = cells.findIndex((row, n) => isPair(row) && !isComment(n));
  if (first < 0) throw new InputError(name, 'has no line that starts with two numbers');
  const isDamaged = (row: string[]) => FAILED_NUMBER.test(row[0]) && row.some((cell) => NUMBER.test(cell));
  while (first > 0 && !isComment(first - 1) && isDamaged(cells[first - 1])) first--;

  const marks = new Set<string>();
  const rows = cells.flatMap((row, n): Pairs['rows'] => {
    if (n < first || isComment(n)) return [];
    const refuse = (reason: string) => new InputError(name, `line ${numbers[n] + 1}: ${reason}`);
    if (!isPair(row)) throw refuse(`${quoted(lines[n].trim())} does not start with two numbers`);
    for (const mark of row.join(' ').match(/[.,]/g) ?? []) marks.add(mark);
    if (marks.size > 1)
      throw refuse(
        'the numbers hold both points and commas; write them with one decimal mark and no grouping',
      );
    const [x, y] = row.map((cell) => Number(cell.replace(',', '.')));
    if (!Number.isFinite(x + y)) throw refuse('a number is too large');
    return [[x, y]];
  });
  return { rows, headings: cells[first - 1] ?? [] };
}
