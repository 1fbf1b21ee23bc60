import { InputError, quoted } from '../case/inputError';

export interface Pairs {
  /** Ascending in the first column. */
  rows: [number, number][];
  /** The first column's unit, if the header gives one in brackets or after a slash. */
  unit?: string;
}

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** In order of preference: a comma or a space may be part of a cell when one of the others is there. */
const SEPARATORS = [/\t/, /;/, /\|/, /,(?=(?:[^"]*"[^"]*")*[^"]*$)/, /\s+/];

const cellsOf = (line: string, separator: RegExp): string[] =>
  line
    .trim()
    .split(separator)
    .map((cell) =>
      cell
        .trim()
        .replace(/^"\s*(.*?)\s*"$/, '$1')
        .replaceAll('−', '-'),
    )
    .filter((cell, i, all) => cell !== '' || all.slice(0, i).some(Boolean));

const isPair = (cells: string[]): boolean =>
  cells.length > 1 && cells.slice(0, 2).every((cell) => NUMBER.test(cell));

/** The first two columns of a table of numbers. Lines above the first pair are titles; comments and empty rows are skipped. */
export function readPairs(text: string, name: string): Pairs {
  const lines = text
    .split('\n')
    .map((line, i) => ({ line, number: i + 1 }))
    .filter(({ line }) => /[^\s,;"]/.test(line));
  const counts = SEPARATORS.map(
    (separator) => lines.filter(({ line }) => isPair(cellsOf(line, separator))).length,
  );
  const separator = SEPARATORS[counts.indexOf(Math.max(...counts))];
  const first = lines.findIndex(
    ({ line }) =>
      NUMBER.test(cellsOf(line, separator)[0] ?? '') &&
      cellsOf(line, separator)
        .slice(1)
        .some((cell) => /^[+-]?[.,]?\d/.test(cell)),
  );
  if (first < 0) throw new InputError(name, 'has no line that starts with two numbers');
  const header =
    lines
      .slice(0, first)
      .map(({ line }) => line.replace(/^\s*[#%]/, ''))
      .findLast((line) => /\p{L}/u.test(line)) ?? '';
  const heading =
    separator === SEPARATORS.at(-1)
      ? (/^\s*\S+(\s*[([/]\s*\S+)?/.exec(header)?.[0] ?? '')
      : (cellsOf(header, separator)[0] ?? '');
  const data = lines.slice(first).filter(({ line }) => !/^\s*"?[#%]/.test(line));
  const marks = new Set<string>();
  const rows = data.map(({ line, number }): [number, number] => {
    const cells = cellsOf(line, separator);
    if (!isPair(cells))
      throw new InputError(name, `line ${number}: ${quoted(line.trim())} does not start with two numbers`);
    for (const mark of cells.slice(0, 2).join(' ').match(/[.,]/g) ?? []) marks.add(mark);
    if (marks.size > 1)
      throw new InputError(
        name,
        `line ${number}: the numbers hold both points and commas; write them with one decimal mark and no grouping`,
      );
    const [x, y] = cells.map((cell) => Number(cell.replace(',', '.')));
    if (!Number.isFinite(x + y)) throw new InputError(name, `line ${number}: a number is too large`);
    return [x, y];
  });
  return {
    rows: rows.toSorted(([a], [b]) => a - b),
    unit: /[([/]\s*([^\s()[\]]+)\s*[)\]]?\s*$/.exec(heading)?.[1],
  };
}
