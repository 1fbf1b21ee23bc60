import { formatQuantity } from '../../../case/display';
import { InputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { clamp } from '../../../numerics/arrays';
import type { Medium } from '../../materials/medium';
import { spectraOf } from '../../phonons/ofMedium';
import { bandConductivity, grayEquivalent, type BandValues } from '../../phonons/spectrum';
import type { Trial } from '../signal';
import { mergedRays, raysOf, spectralWave } from './spectralModes';
import { phononWaveNumber, type Wave } from './wave';

export const bandsOf = (medium: Medium, { subject }: Trial): BandValues[] =>
  spectraOf([medium], subject.initialTemperature)[0].bands.filter((band) => bandConductivity(band) > 0);

/** A band's directions, times the width of a bin: each bin then gets its share of them. Many bands need fewer, as they fill each other's gaps. */
const DIRECTIONS = { few: 24, many: 9 };
const MANY_BANDS = 20;
/** A spectrum that leaves more rays than this is merged more coarsely. */
const MOST_RAYS = 200;

/** A spectrum's wave at each angular frequency above zero. @param fineness 1, or more for a better answer */
export function spectralWaves(
  bands: readonly BandValues[],
  { subject, index }: Trial,
  thickness: number,
  fineness: number,
) {
  const width = clamp(8 * Math.sqrt(subject.tolerance), 0.2, 0.6) / fineness;
  const rays = raysOf(bands, Math.ceil(DIRECTIONS[bands.length < MANY_BANDS ? 'few' : 'many'] / width));
  const { groupVelocity, meanFreePath } = grayEquivalent(bands);
  const gray = { speed: groupVelocity, resistive: 1 / meanFreePath };
  const raysAt = (omega: number) => {
    for (let wider = width; ; wider *= 1.2) {
      const merged = mergedRays(rays, omega, thickness, wider);
      if (merged.length <= MOST_RAYS * fineness) return merged;
    }
  };
  const waveAt = (omega: number): Wave => {
    const wave = spectralWave(raysAt(omega), omega, thickness, phononWaveNumber(gray, omega));
    if (wave) return wave;
    throw new InputError(
      ['models', index],
      `has no modes at ${formatQuantity(omega / (2 * Math.PI), DIMENSIONS.frequency)}; try another tolerance`,
    );
  };
  const usualCount = 30 / width;
  return { waveAt, seconds: 2e-7 * rays.length + 1e-6 * usualCount ** 2 + 4e-9 * usualCount ** 3 };
}
