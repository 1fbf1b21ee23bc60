import { DIMENSIONS } from '../../case/units';
import { interpolate } from '../../numerics/arrays';
import type { Medium } from '../materials/medium';
import type { PropertyName } from '../materials/schema';
import { branchSpectrum, frequencyChannels, modeSpectrum, panelCount, type Branch } from './dispersion';
import { DEBYE, debyeBranches, GRAY, PHONON_LAWS } from './laws';
import {
  accumulation,
  capacityOf,
  conductivityOf,
  graySpectrum,
  tableSpectrum,
  type BandValues,
  type Spectrum,
} from './spectrum';

export const GRAY_PROPERTIES: PropertyName[] = ['heatCapacity', 'groupVelocity', 'meanFreePath'];

/** Gauss points in each panel at which a spectrum's sums no longer change. */
export const FINE = 12;

export const grayBand = (medium: Medium): BandValues => ({
  heatCapacity: medium.need('heatCapacity'),
  groupVelocity: medium.need('groupVelocity'),
  meanFreePath: medium.need('meanFreePath'),
});

/** Λ_C, the free path between collisions of either kind. */
export const combinedPath = (medium: Medium): number =>
  1 / (1 / medium.need('meanFreePath') + 1 / medium.need('normalMeanFreePath'));

/** What `spectraOf` reads. */
export function spectralProperties(medium: Medium): PropertyName[] {
  const phonons = medium.properties.phonons?.value;
  if (phonons === DEBYE) return ['phonons', 'groupVelocity', 'meanFreePath', 'debyeTemperature'];
  return phonons && phonons !== GRAY ? ['phonons'] : GRAY_PROPERTIES;
}

/** Empty for a table, and for a gray material. */
export function branchesOf(medium: Medium): Branch[] {
  const phonons = medium.properties.phonons?.value;
  if (phonons === DEBYE)
    return debyeBranches(
      medium.need('groupVelocity'),
      medium.need('meanFreePath'),
      medium.need('debyeTemperature'),
    );
  return (typeof phonons === 'string' ? PHONON_LAWS.get(phonons) : phonons)?.branches ?? [];
}

export const panelsOf = (media: readonly Medium[], temperature: number): number => {
  const branches = media.flatMap(branchesOf);
  return branches.length > 0 ? panelCount(branches, temperature) : 0;
};

/** The spectra of materials that touch, on frequencies that they share. One with no `phonons` is gray. */
export function spectraOf(media: readonly Medium[], temperature: number, perPanel = FINE): Spectrum[] {
  const branches = media.map(branchesOf);
  const channels = branches.some((own) => own.length > 0)
    ? frequencyChannels([...new Set(branches)].flat(), temperature, perPanel)
    : [];
  const made = new Map<Branch[], Spectrum>();
  return media.map((medium, i) => {
    const phonons = medium.properties.phonons?.value;
    if (typeof phonons === 'object' && phonons.bands) return tableSpectrum(phonons.bands);
    if (typeof phonons === 'object' && phonons.modes)
      return modeSpectrum(branches[i], phonons.modes, phonons.cell, temperature, medium.pathTo('phonons'));
    if (!phonons || phonons === GRAY) return graySpectrum(grayBand(medium));
    const spectrum =
      made.get(branches[i]) ?? branchSpectrum(branches[i], temperature, channels, medium.pathTo('phonons'));
    made.set(branches[i], spectrum);
    return spectrum;
  });
}

/** Half of the bulk's heat travels on longer paths than this. */
export function medianFreePath(bands: readonly BandValues[]): number {
  const { lengths, shares } = accumulation(bands);
  return interpolate(shares, lengths, 0.5);
}

export const spectrumNumbers = (bands: readonly BandValues[]) => [
  { name: 'Bulk conductivity', value: conductivityOf(bands), dimension: DIMENSIONS.conductivity },
  { name: 'Heat capacity of the modes', value: capacityOf(bands), dimension: DIMENSIONS.heatCapacity },
  { name: 'Half of the heat flies further than', value: medianFreePath(bands), dimension: DIMENSIONS.length },
];
