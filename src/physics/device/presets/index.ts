import { EXPLICIT_PRESETS } from './explicit';
import { FLIGHT_PRESETS } from './flights';
import { HYBRID_PRESETS } from './hybrid';
import { OPENING } from './opening';
import { ORDINATE_PRESETS } from './ordinates';

/** The gallery's shelves. */
export const DEVICE_SHELVES = {
  'Pores and particles': [OPENING, ...FLIGHT_PRESETS],
  'Walls, layers and heaters': ORDINATE_PRESETS,
  'Monte Carlo and the hybrid': HYBRID_PRESETS,
  'Lattices and pulses': EXPLICIT_PRESETS,
};
