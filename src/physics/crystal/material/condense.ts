import { clamp, largest, sum } from '../../../numerics/arrays';
import { norm } from '../../../numerics/vectors';
import { BAND_INPUTS } from '../../phonons/inputs';
import { grayEquivalent, type BandValues } from '../../phonons/spectrum';
import type { Carrier } from '../run';
import { freePathOf, quantile } from '../scattering/transport';

export type MaterialBand = BandValues & { frequency: number };

const MOST_ROWS = 36;
/** Ranges of frequency, by which interfaces match two materials. */
const CHANNELS = 8;
/** The shortest paths, up to this share of the heat, count as one. */
const SHORTEST = 0.005;
const DIGITS = 4;

const tidy = (value: number, [low, high]: readonly number[]): number =>
  Number(clamp(value || 0, low, high).toPrecision(DIGITS));

/**
 * A few dozen bands that stand for a crystal's modes. Modes of like frequency and free path become the one band with their
 * heat capacity, ballistic conductance and conductivity, so all three are kept. Directions are averaged away.
 */
export function condensed(all: readonly Carrier[]): MaterialBand[] {
  const total = sum(all.map(({ heatCapacity }) => heatCapacity));
  const carriers = all.filter(({ heatCapacity }) => heatCapacity > 1e-12 * total);
  const width = (1.0001 * largest(carriers.map(({ frequency }) => frequency))) / CHANNELS;
  const shortest = quantile(carriers, freePathOf, SHORTEST) ?? 1;
  for (let ratio = 1.5; ; ratio *= 1.1) {
    const groups = new Map<number, BandValues[]>();
    for (const carrier of carriers) {
      const meanFreePath = freePathOf(carrier);
      const step = Math.floor(Math.log(Math.max(1, meanFreePath / shortest)) / Math.log(ratio));
      const key = step * CHANNELS + Math.floor(carrier.frequency / width);
      const group = groups.get(key) ?? [];
      group.push({ heatCapacity: carrier.heatCapacity, groupVelocity: norm(carrier.velocity), meanFreePath });
      groups.set(key, group);
    }
    if (groups.size > MOST_ROWS) continue;
    return [...groups]
      .map(([key, group]) => {
        const { heatCapacity, groupVelocity, meanFreePath } = grayEquivalent(group);
        return {
          heatCapacity: tidy(heatCapacity, BAND_INPUTS.heatCapacity.range),
          groupVelocity: tidy(groupVelocity, BAND_INPUTS.groupVelocity.range),
          meanFreePath: tidy(meanFreePath, BAND_INPUTS.meanFreePath.range),
          frequency: tidy(((key % CHANNELS) + 0.5) * width, BAND_INPUTS.frequency.range),
        };
      })
      .toSorted((a, b) => a.frequency - b.frequency || a.meanFreePath - b.meanFreePath);
  }
}
