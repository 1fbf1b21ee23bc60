import type { Medium } from '../../materials/medium';
import { GRAY_PROPERTIES, grayBand, spectralProperties, spectraOf } from '../../phonons/ofMedium';
import { conductivityOf } from '../../phonons/spectrum';
import type { DeviceModel } from '../model';

type Carriers = Required<Pick<DeviceModel, 'uses' | 'bands' | 'bulkConductivity'>>;

const following = (uses: Carriers['uses'], bands: Carriers['bands']): Carriers => ({
  uses,
  bands,
  bulkConductivity: ({ media, initialTemperature }) => conductivityOf(bands(media[0], initialTemperature)),
});

/** The part of a model's entry that says which phonons it follows. */
export const GRAY = following(
  () => GRAY_PROPERTIES,
  (medium: Medium) => [grayBand(medium)],
);

export const SPECTRAL = following(
  spectralProperties,
  (medium, temperature) => spectraOf([medium], temperature)[0].bands,
);

export const WITH_NORMAL_SCATTERING = following(() => [...GRAY_PROPERTIES, 'normalMeanFreePath'], GRAY.bands);
