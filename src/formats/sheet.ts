import { unzipSync } from 'fflate';
import { InputError, messageOf, quoted, suggestion } from '../case/inputError';
import { LIMITS } from '../case/limits';
import { readTable, type NumberTable } from './table';
import { decodeText, requireFileSize } from './text';

export interface Sheet extends NumberTable {
  /** Of a workbook: its sheets that hold numbers, and the one that was read. */
  sheets?: string[];
  sheet?: string;
}

const MOST_COLUMNS = 24;

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);

/** Each sheet as text, one row to a line, so that it is read like any other table. */
async function workbookTexts(bytes: Uint8Array, name: string): Promise<Map<string, string>> {
  try {
    let unpacked = 0;
    unzipSync(bytes, { filter: ({ originalSize }) => ((unpacked += originalSize), false) });
    if (unpacked > LIMITS.fileBytes)
      throw new InputError(name, `unpacks to over the limit of ${LIMITS.fileBytes / 1e6} MB`);
    const { default: readWorkbook } = await import('read-excel-file/universal');
    const sheets = await readWorkbook(new Blob([bytes.slice()]));
    const cellText = (cell: unknown) =>
      typeof cell === 'string' || typeof cell === 'number' ? String(cell).replace(/\s+/g, ' ') : '';
    return new Map(
      sheets.map(({ sheet, data }) => [sheet, data.map((row) => row.map(cellText).join('\t')).join('\n')]),
    );
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(
          name,
          `is not a workbook that can be read (${messageOf(error)}); save it as .xlsx or CSV`,
        );
  }
}

/** The table of numbers in a text file or a workbook. @param wanted a workbook's sheet; without one, the first that holds numbers */
export async function readSheet(bytes: Uint8Array, name: string, wanted?: string): Promise<Sheet> {
  requireFileSize(bytes.length, name);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new InputError(name, 'is in the old .xls format; save it as .xlsx or CSV');
  if (!startsWith(bytes, 0x50, 0x4b, 3, 4)) return readTable(decodeText(bytes, name), name, 2, MOST_COLUMNS);
  const texts = await workbookTexts(bytes, name);
  const sheets = [...texts.keys()].filter((sheet) =>
    /\d\t+[-+.\d].*\n.*\d\t+[-+.\d]/.test(texts.get(sheet)?.slice(0, 1e5) ?? ''),
  );
  const sheet = wanted ?? sheets.at(0) ?? [...texts.keys()][0];
  const text = texts.get(sheet);
  if (text === undefined)
    throw new InputError(name, `has no sheet ${quoted(sheet)}; ${suggestion(sheet, [...texts.keys()])}`);
  return { ...readTable(text, `${name}, sheet ${sheet}`, 2, MOST_COLUMNS), sheets, sheet };
}
