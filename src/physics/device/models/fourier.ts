import type { Medium } from '../../materials/medium';
import { choiceOption, type Choice, type ModelEntry } from '../../modelEntry';
import { capacityOf, conductivityOf } from '../../phonons/spectrum';
import type { DeviceModel } from '../model';
import { GRAY, SPECTRAL } from './phonons';

const BULK: Choice = {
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
  const bands = (chosen === 'gray' ? GRAY : SPECTRAL).bands(medium, temperature);
  return { conductivity: conductivityOf(bands), heatCapacity: () => capacityOf(bands) };
}

export const fourier: DeviceModel = {
  kind: 'fourier',
  title: 'Fourier',
  equations: [String.raw`C\,\partial_t T = -\nabla\!\cdot\mathbf q + S,\quad \mathbf q = -k\,\nabla T`],
  lookFor:
    'Only the shape matters: shrink the whole structure, and its picture and its conductivity stay the same.',
  source: 'Fourier 1822, Théorie analytique de la chaleur',
  line: 0,
  uses: (medium) =>
    medium.find('conductivity') === undefined ? SPECTRAL.uses(medium) : ['heatCapacity', 'conductivity'],
  options: { bulk: { ...BULK, physical: true } },
  methods: { 'finite-element': 'Finite elements' },
  usualMethod: () => 'finite-element',
  bulkConductivity: ({ media, initialTemperature }, entry) =>
    bulkOf(media[0], initialTemperature, entry).conductivity,
};
