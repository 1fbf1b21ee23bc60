import { PERIODIC_PRESETS } from './periodic';
import { PERIODIC_SPECTRA_PRESETS } from './periodicSpectra';
import { THERMOREFLECTANCE_PRESETS } from './thermoreflectance';

/** The gallery's shelves. */
export const MEASURE_SHELVES = {
  Thermoreflectance: THERMOREFLECTANCE_PRESETS,
  'Periodic heating': [...PERIODIC_PRESETS, ...PERIODIC_SPECTRA_PRESETS],
};
