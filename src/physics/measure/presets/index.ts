import { GRATING_PRESETS, RECONSTRUCTION_PRESETS } from './gratings';
import { THERMOREFLECTANCE_PRESETS } from './thermoreflectance';

/** The gallery's shelves. */
export const MEASURE_SHELVES = {
  Thermoreflectance: THERMOREFLECTANCE_PRESETS,
  'Transient gratings': GRATING_PRESETS,
  'Phonon lifetimes from gratings': RECONSTRUCTION_PRESETS,
};
