export type Cell = string | number | undefined;

export interface Table {
  /** With units: `Time (s)`. */
  columns: string[];
  rows: Iterable<Cell[]>;
}

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  // A spreadsheet would run a text that starts like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\n\r\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function* csvLines({ columns, rows }: Table): Generator<string> {
  yield `${columns.map(cellText).join(',')}\n`;
  for (const row of rows) yield `${row.map(cellText).join(',')}\n`;
}
