import { FILM_SHELVES } from './film/presets';

export const SHELVES = FILM_SHELVES;

export const PRESETS = Object.values(SHELVES).flat();

export type Preset = (typeof PRESETS)[number];
