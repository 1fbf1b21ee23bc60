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
