import { messageOf } from '../../case/inputError';
import { jsonText, type NamedFile } from '../../formats/file';
import { csvLines, type Table } from '../../formats/csv';
import { requireFileSize } from '../../formats/text';
import { useCase } from './caseStore';
import { notify } from './notices';

const slug = (text: string): string =>
  text
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-')
    .slice(0, 60) ?? '';

/** A file name from the case's title and what the file holds. */
export const fileName = (extension: string, part = ''): string =>
  `${[slug(useCase.getState().current.title ?? '') || 'filmheat', slug(part)].filter(Boolean).join('-')}.${extension}`;

export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const downloadJson = (name: string, data: unknown): void =>
  download(name, new Blob([jsonText(data)], { type: 'application/json' }));

export const saveCaseFile = (): void => downloadJson(fileName('json'), useCase.getState().current);

/** The byte-order mark lets spreadsheets read µ and ². */
export const downloadCsv = (table: Table, part: string): void =>
  download(fileName('csv', part), new Blob(['\uFEFF', [...csvLines(table)].join('')], { type: 'text/csv' }));

/** A file's bytes, or undefined after a message. */
export async function readFile(file: File): Promise<Uint8Array | undefined> {
  try {
    requireFileSize(file.size, file.name);
    return new Uint8Array(await file.arrayBuffer());
  } catch (error) {
    notify(`The file could not be opened, so nothing was changed. ${messageOf(error)}.`, 'error');
    return undefined;
  }
}

/** All of them, or undefined after a message. */
export async function readFiles(given: readonly File[]): Promise<NamedFile[] | undefined> {
  const files: NamedFile[] = [];
  for (const file of given) {
    const bytes = await readFile(file);
    if (!bytes) return undefined;
    files.push({ name: file.webkitRelativePath || file.name, bytes });
  }
  return files;
}

export function chooseFiles(
  use: (files: File[]) => unknown,
  options: { accept?: string; multiple?: boolean },
): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  input.addEventListener('change', () => input.files?.length && use([...input.files]));
  input.click();
}

export const chooseFile = (accept: string, use: (file: File) => unknown): void =>
  chooseFiles(([file]) => use(file), { accept });

/** Folders are searched so deep, for so many files. */
const DROPPED = { depth: 2, files: 100 };

async function filesUnder(entry: FileSystemEntry, depth: number): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const inside =
    depth > 0
      ? await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
      : [];
  return (
    await Promise.all(inside.slice(0, DROPPED.files).map((child) => filesUnder(child, depth - 1)))
  ).flat();
}

/** What was dropped, with the files of any folder named by their paths. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return [...files];
  return (await Promise.all(entries.map((entry) => filesUnder(entry, DROPPED.depth)))).flat();
}
