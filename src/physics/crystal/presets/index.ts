import { CONDUCTIVITY_PRESETS } from './conductivity';
import { FROZEN_PRESETS, HARMONIC_PRESETS } from './harmonic';
import { OPENING } from './opening';
import { SELF_CONSISTENT_PRESETS } from './selfConsistent';

/** The gallery's shelves. */
export const CRYSTAL_SHELVES = {
  'Bands and modes': [OPENING, ...HARMONIC_PRESETS],
  'Frozen waves': FROZEN_PRESETS,
  'Lifetimes and conductivity': CONDUCTIVITY_PRESETS,
  'Self-consistent phonons': SELF_CONSISTENT_PRESETS,
};
