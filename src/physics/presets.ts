import { CRYSTAL_SHELVES } from './crystal/presets';
import type { CrystalPreset } from './crystal/presets/parts';
import { DEVICE_SHELVES } from './device/presets';
import type { DevicePreset } from './device/presets/parts';
import { FILM_SHELVES } from './film/presets';
import type { FilmPreset } from './film/presets/parts';
import type { LabName } from './labs';
import { MEASURE_SHELVES } from './measure/presets';
import type { MeasurePreset } from './measure/presets/parts';

export type Preset = FilmPreset | DevicePreset | MeasurePreset | CrystalPreset;

export const SHELVES: Record<LabName, Record<string, readonly Preset[]>> = {
  film: FILM_SHELVES,
  device: DEVICE_SHELVES,
  measure: MEASURE_SHELVES,
  crystal: CRYSTAL_SHELVES,
};

export const PRESETS = Object.values(SHELVES).flatMap((shelves) => Object.values(shelves).flat());

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The presets that cite a paper, if one is given, and whose words or models hold every word of a query. Matches in a title come first. */
export function searchPresets(query: string, paper = ''): Preset[] {
  const words = plain(query).match(/[\p{L}\d]+/gu) ?? [];
  const holdsAll = (...texts: string[]) => words.every((word) => plain(texts.join(' ')).includes(word));
  const shelved = Object.values(SHELVES).flatMap((shelves) => Object.entries(shelves));
  return shelved
    .flatMap(([shelf, presets]) =>
      presets.filter(({ name, case: { lab, title, note, source, models } }) => {
        const kinds = models.flatMap(({ kind, method }) => [kind, method]).join(' ');
        return source.includes(paper) && holdsAll(shelf, lab, name, title, note, source, kinds);
      }),
    )
    .toSorted((a, b) => Number(holdsAll(b.case.title)) - Number(holdsAll(a.case.title)));
}
