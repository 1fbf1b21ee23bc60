import { create } from 'zustand';
import { InputError, orInputError } from '../../case/inputError';
import { isRecord, withValue } from '../../case/paths';
import { CASE_VERSION } from '../../case/versions';
import type { Case } from '../../physics/labs';
import { restoreCase, restoreCaseOf } from '../../physics/cases';
import type { Properties } from '../../physics/materials/schema';
import { downloadJson, readFile } from '../state/files';
import { notify } from '../state/notices';

/* Each item has a storage key of its own and is never rewritten, so two tabs cannot overwrite each other's work. */
const PREFIX = 'filmheat.saved.';

/** A material is kept as the smallest case that holds it, so that case upgrades serve it too. */
export interface SavedItem {
  kind: 'case' | 'material';
  name: string;
  savedAt: number;
  case: unknown;
}

export interface Stored {
  key: string;
  /** Undefined if the stored text is damaged. It is still listed, and can be downloaded. */
  item: SavedItem | undefined;
  text: string;
}

const isItem = (data: unknown): data is SavedItem =>
  isRecord(data) &&
  (data.kind === 'case' || data.kind === 'material') &&
  typeof data.name === 'string' &&
  typeof data.savedAt === 'number' &&
  isRecord(data.case);

function parseItem(text: string): SavedItem | undefined {
  try {
    const data: unknown = JSON.parse(text);
    return isItem(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

function readAll(): { stored: Stored[]; blocked: boolean } {
  try {
    const entries = Object.entries<string>(localStorage).filter(([key]) => key.startsWith(PREFIX));
    const stored = entries.map(([key, text]) => ({ key, text, item: parseItem(text) }));
    return {
      stored: stored.toSorted((a, b) => (b.item?.savedAt ?? 0) - (a.item?.savedAt ?? 0)),
      blocked: false,
    };
  } catch {
    return { stored: [], blocked: true };
  }
}

export const useLibrary = create(readAll);
const refresh = () => useLibrary.setState(readAll());
addEventListener('storage', refresh);

export const downloadItems = (items: readonly SavedItem[]): void =>
  downloadJson('filmheat-library.json', { filmheatLibrary: 1, items });

/** Stores those that are not there yet. What does not fit is offered as a file. @returns false in that case */
function store(items: readonly SavedItem[], success: (added: number) => string): boolean {
  const identity = ({ kind, name, case: data }: SavedItem) => JSON.stringify([kind, name, data]);
  const present = new Set(readAll().stored.flatMap(({ item }) => (item ? identity(item) : [])));
  const fresh = items.filter((item) => !present.has(identity(item)) && present.add(identity(item)));
  const left = fresh.filter((item) => {
    try {
      localStorage.setItem(
        PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('-'),
        JSON.stringify(item),
      );
      return false;
    } catch {
      return true;
    }
  });
  refresh();
  if (left.length === 0) notify(success(fresh.length));
  else {
    const what = left.length === 1 ? `“${left[0].name}” was` : `${left.length} items were`;
    notify(`${what} not saved: this browser’s storage is full or blocked.`, 'error', {
      label: 'Save as a file',
      run: () => downloadItems(left),
    });
  }
  return left.length === 0;
}

const saveOne = (kind: SavedItem['kind'], name: string, data: unknown): boolean =>
  store([{ kind, name, savedAt: Date.now(), case: data }], (added) =>
    added > 0 ? `“${name}” is saved under My cases.` : `“${name}” was saved already.`,
  );

export const saveCase = (subject: Case): boolean =>
  saveOne('case', subject.title || 'Untitled case', subject);

export const saveMaterial = (name: string, properties: Properties): boolean =>
  saveOne('material', name, {
    version: CASE_VERSION,
    lab: 'film',
    layers: [{ thickness: 1e-7, properties }],
    duration: 1e-9,
    models: [{ kind: 'fourier' }],
  });

export function materialOf({ case: data }: SavedItem): Properties | undefined {
  const restored = orInputError(() => restoreCaseOf('film', data));
  return restored instanceof InputError ? undefined : restored.layers[0].properties;
}

/** Gives a saved case a new name and title. The old item goes only once the new one is stored. */
export function rename({ key, item }: Stored, name: string): void {
  if (!item || name === '' || name === item.name) return;
  const renamed = { ...item, name, case: withValue(item.case, ['title'], name) };
  if (store([renamed], () => `“${item.name}” is now “${name}”.`)) localStorage.removeItem(key);
  refresh();
}

export function remove({ key, item }: Stored): void {
  localStorage.removeItem(key);
  refresh();
  if (item)
    notify(`“${item.name}” was deleted.`, 'info', {
      label: 'Bring it back',
      run: () => store([item], () => `“${item.name}” is back.`),
    });
}

const isLibraryFile = (data: unknown): data is Record<string, unknown> =>
  isRecord(data) && 'filmheatLibrary' in data;

function itemsIn(data: unknown): SavedItem[] {
  if (!isLibraryFile(data)) {
    const subject = restoreCase(data);
    return [{ kind: 'case', name: subject.title || 'Untitled case', savedAt: Date.now(), case: subject }];
  }
  if (data.filmheatLibrary !== 1)
    throw new InputError('filmheatLibrary', 'is from a newer FilmHeat; update this one to import it');
  if (!Array.isArray(data.items)) throw new InputError('items', 'must be a list');
  return data.items.map((item: unknown, i) => {
    if (!isItem(item))
      throw new InputError(['items', i], 'needs a kind (case or material), a name, savedAt and a case');
    return item;
  });
}

/** Adds an exported library, or a single case file, to what is there. */
export async function importFile(file: File): Promise<void> {
  const bytes = await readFile(file);
  const { readCaseFile } = await import('../../formats/caseFile');
  const items = bytes && orInputError(() => itemsIn(readCaseFile(bytes, file.name)));
  if (items instanceof InputError) notify(`Nothing was imported. ${items.message}.`, 'error');
  else if (items)
    store(
      items,
      (added) => `${added} imported${added < items.length ? `; ${items.length - added} already here` : ''}.`,
    );
}
