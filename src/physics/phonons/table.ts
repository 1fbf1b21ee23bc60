import type { Table } from '../../formats/csv';
import { readBands } from '../../formats/bands';
import { BAND_INPUTS, MOST_BANDS } from './inputs';
import type { Phonons } from './schema';
import { bandConductivity, type Spectrum } from './spectrum';

export const phononsInFile = (bytes: Uint8Array, name: string): Phonons => ({
  bands: readBands(bytes, name, BAND_INPUTS, MOST_BANDS),
});

/** A spectrum as a table that `phononsInFile` reads back. */
export function spectrumTable({ bands, channels, matchedBy }: Spectrum): Table {
  const withFrequency = matchedBy === 'frequency';
  return {
    columns: [
      ...(withFrequency ? ['frequency (Hz)'] : []),
      'heatCapacity (J/(m^3 K))',
      'groupVelocity (m/s)',
      'meanFreePath (m)',
      'lifetime (s)',
      'conductivity (W/(m K))',
    ],
    rows: bands.map((band) => [
      ...(withFrequency ? [channels[band.channel].frequency] : []),
      band.heatCapacity,
      band.groupVelocity,
      band.meanFreePath,
      band.meanFreePath / band.groupVelocity,
      bandConductivity(band),
    ]),
  };
}
