import type { Medium } from '../materials/medium';
import { choiceOption, type Choice, type ModelEntry } from '../modelEntry';
import { grayBand, spectraOf } from './ofMedium';
import { capacityOf, conductivityOf } from './spectrum';

export const BULK: Choice = {
  name: 'Conductivity',
  choices: {
    given: 'The material’s own',
    gray: 'That of its gray phonons, C v Λ/3',
    spectrum: 'That of its spectrum',
  },
};

/** What Fourier's law knows of a material. One that gives no conductivity has that of its phonons. */
export function bulkOf(
  medium: Medium,
  temperature: number,
  entry: ModelEntry,
): { conductivity: number; heatCapacity: () => number } {
  const chosen = choiceOption(entry, 'bulk', BULK);
  const hasPhonons = medium.properties.phonons ?? medium.properties.meanFreePath;
  if (chosen === 'given' && (medium.find('conductivity') !== undefined || !hasPhonons))
    return { conductivity: medium.need('conductivity'), heatCapacity: () => medium.need('heatCapacity') };
  const bands = chosen === 'gray' ? [grayBand(medium)] : spectraOf([medium], temperature)[0].bands;
  return { conductivity: conductivityOf(bands), heatCapacity: () => capacityOf(bands) };
}
