import { InputError, quoted } from '../case/inputError';
import { thinned } from '../numerics/arrays';

export interface NumberTable {
  rows: number[][];
  /** Each row's line in the file, counted from 1. */
  lines: number[];
  /** The cells above the first row, if there are any. */
  headings: string[];
  /** The first few lines above those, which often say how the data were taken. */
  titles: string[];
}

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** What may stand where a number was meant. */
const FAILED_NUMBER = /^(.*\d.*|[+-]?(nan|inf(inity)?)|#?n\/?a|#\S+!|)$/iu;

/** In order of preference: a comma or a space may be part of a cell when one of the others is there. A space before a unit parts nothing. */
const SEPARATORS = [
  /\t/,
  /;/,
  /\|/,
  /,(?=(?:[^"]*"[^"]*")*[^"]*$)/,
  /(?<=\S)\s{2,}(?=[^\s([/])/,
  /(?<=\S)\s+(?=[^\s([/])(?![^([]{0,30}[)\]])/,
];

/**
 * The first `most` cells of each line, leaving out columns in which few rows hold a number.
 * Its score counts the whole rows, and is less for those in which the separator has left numbers stuck together.
 */
function split(lines: readonly string[], separator: RegExp, least: number, most: number) {
  const rows = lines.map((line) =>
    line.split(separator).map((cell) => cell.trim().replace(/^"\s*(.*?)\s*"$/, '$1')),
  );
  const widest = rows.reduce((width, row) => Math.max(width, row.length), 0);
  const counts = rows.map((row) => row.filter((cell) => NUMBER.test(cell)).length);
  const full = rows.filter((_, n) => counts[n] >= least);
  const used = [...Array(Math.min(widest, 100)).keys()]
    .filter((i) => 2 * full.filter((row) => NUMBER.test(row[i] ?? '')).length > full.length)
    .slice(0, most);
  const cells = rows.map((row) => used.map((i) => row[i] ?? ''));
  const stuck = rows.filter((row) => row.some((cell) => /^[\d.,e+-]+(\s+[\d.,e+-]+)+$/i.test(cell))).length;
  return { cells, score: cells.filter((row) => isFull(row, least)).length - stuck / 2 };
}

const isFull = (cells: readonly string[], least: number): boolean =>
  cells.length >= least && cells.every((cell) => NUMBER.test(cell));

/** A long file's separator is chosen from so many of its lines. */
const TRIAL_LINES = 2000;

const WORDS = ['two', 'three', 'four', 'five'];

/** A heading's name, and its unit, which stands in brackets or after a slash. */
export function unitIn(heading: string): { name: string; unit?: string } {
  const [, name = heading, unit] =
    /^(.*?)\s*[([]\s*(.+?)\s*[)\]]$/.exec(heading) ?? /^([^/]*?)\s*\/\s*(.+)$/.exec(heading) ?? [];
  return { name, unit };
}

/** From `least` to `most` columns of a table of numbers. Lines above the numbers are titles; comments and empty rows are skipped. */
export function readTable(text: string, name: string, least: number, most = least): NumberTable {
  const wanted = `${WORDS[least - 2] ?? least} numbers`;
  const all = text.normalize('NFKC').replaceAll('−', '-').split('\n');
  const numbers = [...all.keys()].filter((i) => /[^\s,;"`]/.test(all[i]));
  const isComment = (n: number) => /^\s*"?(%|#(?!\S+!|N\/A))/.test(all[numbers[n]]);
  const lines = numbers.map((i, n) => (isComment(n) ? all[i].replace(/[#%]+/, '') : all[i]));
  const sample = thinned(lines, TRIAL_LINES);
  const scores = SEPARATORS.map((separator) => split(sample, separator, least, most).score);
  const { cells } = split(lines, SEPARATORS[scores.indexOf(Math.max(...scores))], least, most);
  let first = cells.findIndex((row, n) => isFull(row, least) && !isComment(n));
  if (first < 0) throw new InputError(name, `has no line that starts with ${wanted}`);
  const isDamaged = (row: string[]) => FAILED_NUMBER.test(row[0]) && row.some((cell) => NUMBER.test(cell));
  while (first > 0 && !isComment(first - 1) && isDamaged(cells[first - 1])) first--;

  const places: number[] = [];
  const marks = new Set<string>();
  const rows = cells.flatMap((row, n): number[][] => {
    if (n < first || isComment(n)) return [];
    const refuse = (reason: string) => new InputError(name, `line ${numbers[n] + 1}: ${reason}`);
    if (!isFull(row, least))
      throw refuse(
        `${quoted(lines[n].trim())} does not ${most > least ? 'have a number in every column' : `start with ${wanted}`}`,
      );
    for (const mark of row.join(' ').match(/[.,]/g) ?? []) marks.add(mark);
    if (marks.size > 1)
      throw refuse(
        'the numbers hold both points and commas; write them with one decimal mark and no grouping',
      );
    const values = row.map((cell) => Number(cell.replace(',', '.')));
    if (!values.every(Number.isFinite)) throw refuse('a number is too large');
    places.push(numbers[n] + 1);
    return [values];
  });
  return {
    rows,
    lines: places,
    headings: headingsAbove(cells, first),
    titles: lines.slice(0, Math.min(3, Math.max(0, first - 1))).map((line) => line.trim().slice(0, 200)),
  };
}

/** The row above the numbers. If that holds only units in brackets, the names above it are joined to them. */
function headingsAbove(cells: readonly string[][], first: number): string[] {
  const [names, last] = [cells[first - 2], cells[first - 1] ?? []];
  const onlyUnits = last.some(Boolean) && last.every((cell) => /^([([].*[)\]]|-?)$/.test(cell));
  return names && onlyUnits ? last.map((unit, i) => `${names[i]} ${unit.replace(/^-$/, '')}`.trim()) : last;
}
