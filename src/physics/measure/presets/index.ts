import { PERIODIC_PRESETS } from './periodic';
import { THERMOREFLECTANCE_PRESETS } from './thermoreflectance';

/** The gallery's shelves. */
export const MEASURE_SHELVES = {
  Thermoreflectance: THERMOREFLECTANCE_PRESETS,
  'Periodic heating': PERIODIC_PRESETS,
};
