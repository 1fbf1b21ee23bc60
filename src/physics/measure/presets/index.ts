import { PERIODIC_PRESETS } from './periodic';
import { PERIODIC_SPECTRA_PRESETS } from './periodicSpectra';
import { GRATING_PRESETS, RECONSTRUCTION_PRESETS } from './gratings';
import { THERMOREFLECTANCE_PRESETS } from './thermoreflectance';

/** The gallery's shelves. */
export const MEASURE_SHELVES = {
  Thermoreflectance: THERMOREFLECTANCE_PRESETS,
  'Periodic heating': [...PERIODIC_PRESETS, ...PERIODIC_SPECTRA_PRESETS],
  'Transient gratings': GRATING_PRESETS,
  'Phonon lifetimes from gratings': RECONSTRUCTION_PRESETS,
};
