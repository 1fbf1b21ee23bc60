import { sum } from '../../numerics/arrays';

/** Carriers of one speed and one mean free path, flying in all directions. */
export interface Band {
  /** J/(m³ K) */
  heatCapacity: number;
  groupVelocity: number;
  meanFreePath: number;
  /** Bands of one channel share a frequency, so a wall that scatters elastically mixes them. */
  channel: number;
  branch?: string;
}

/** A range of frequencies in Hz, or of rows. */
export interface Channel {
  from: number;
  to: number;
  frequency?: number;
}

/** The heat carriers of a material at one temperature. */
export interface Spectrum {
  bands: Band[];
  channels: Channel[];
  /** What tells an interface which channels of two materials belong together. A gray one meets them all. */
  matchedBy: 'frequency' | 'row' | 'gray';
}

export type BandValues = Pick<Band, 'heatCapacity' | 'groupVelocity' | 'meanFreePath'>;

export const graySpectrum = (band: BandValues): Spectrum => ({
  bands: [{ ...band, channel: 0 }],
  channels: [{ from: 0, to: Infinity }],
  matchedBy: 'gray',
});

/** C·v·Λ/3 */
export const bandConductivity = ({ heatCapacity, groupVelocity, meanFreePath }: BandValues): number =>
  (heatCapacity * groupVelocity * meanFreePath) / 3;

/** C·v/4: the flux that carriers at one kelvin bring through a plane from one side, W/(m² K). */
export const ballisticConductance = ({
  heatCapacity,
  groupVelocity,
}: Omit<BandValues, 'meanFreePath'>): number => (heatCapacity * groupVelocity) / 4;

export const capacityOf = (bands: readonly BandValues[]): number =>
  sum(bands.map((band) => band.heatCapacity));

export const conductivityOf = (bands: readonly BandValues[]): number => sum(bands.map(bandConductivity));

export function channelConductances({ bands, channels }: Spectrum): number[] {
  const conductances = channels.map(() => 0);
  for (const band of bands) conductances[band.channel] += ballisticConductance(band);
  return conductances;
}

/** The one band with the same heat capacity, ballistic flux and conductivity. */
export function grayEquivalent(bands: readonly BandValues[]): BandValues {
  const [heatCapacity, conductance] = [capacityOf(bands), sum(bands.map(ballisticConductance))];
  return {
    heatCapacity,
    groupVelocity: (4 * conductance) / heatCapacity,
    meanFreePath: (3 * conductivityOf(bands)) / (4 * conductance),
  };
}

/** The share of the bulk conductivity that paths up to each length carry. A band counts half at its own length. */
export function accumulation(bands: readonly BandValues[]): { lengths: number[]; shares: number[] } {
  const sorted = bands.toSorted((a, b) => a.meanFreePath - b.meanFreePath);
  const total = conductivityOf(bands);
  let below = 0;
  return {
    lengths: sorted.map((band) => band.meanFreePath),
    shares: sorted.map((band) => ((below += bandConductivity(band)) - bandConductivity(band) / 2) / total),
  };
}

/** A row with no heat capacity stands for a band that the material lacks. Without frequencies, a row's number is its channel. */
export function tableSpectrum(
  rows: readonly (BandValues & { frequency?: number; branch?: string })[],
): Spectrum {
  const matchedBy = rows.every(({ frequency }) => frequency !== undefined) ? 'frequency' : 'row';
  const present = rows
    .map((row, i) => ({ ...row, key: matchedBy === 'row' ? i : (row.frequency ?? 0) }))
    .filter((row) => row.heatCapacity > 0);
  const keys = [...new Set(present.map(({ key }) => key))].toSorted((a, b) => a - b);
  const channels = keys.map((key, i): Channel => {
    if (matchedBy === 'row') return { from: key, to: key + 1 };
    const below = keys[i - 1] ?? Math.max(-key, 2 * key - (keys[1] ?? Infinity));
    return { from: (below + key) / 2, to: (key + (keys[i + 1] ?? 2 * key - below)) / 2, frequency: key };
  });
  return {
    matchedBy,
    channels,
    bands: present.map(({ heatCapacity, groupVelocity, meanFreePath, key, branch }) => ({
      heatCapacity,
      groupVelocity,
      meanFreePath,
      channel: keys.indexOf(key),
      ...(branch !== undefined && { branch }),
    })),
  };
}
