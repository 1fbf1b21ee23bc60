import { BULK, bulkOf } from '../../phonons/bulk';
import type { DeviceModel } from '../model';
import { SPECTRAL } from './phonons';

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
