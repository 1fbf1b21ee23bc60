import { BASIC_PRESETS } from './basics';
import { HOT_METAL_PRESETS } from './hotMetals';
import { HYDRODYNAMIC_PRESETS } from './hydrodynamics';
import { PHONON_PRESETS } from './phonons';
import { PHONON_SCHEME_PRESETS } from './phononSchemes';
import { SCHEME_PRESETS } from './schemes';
import { STRESS_PRESETS } from './stress';

/** The gallery's shelves. */
export const FILM_SHELVES = {
  'Beyond Fourier': BASIC_PRESETS,
  'Hot metals': HOT_METAL_PRESETS,
  'Phonons and electrons in flight': PHONON_PRESETS,
  'Second sound': HYDRODYNAMIC_PRESETS,
  'Stress waves': STRESS_PRESETS,
  'Fractional lags, schemes': SCHEME_PRESETS,
  'Phonon schemes': PHONON_SCHEME_PRESETS,
};
