import { PAPERS } from '../../papers';
import { free, measure, property, type MeasurePreset } from './parts';

const apparent = { kind: 'periodic-heating', geometry: 'half-space', quantity: 'apparentConductivity' };
const PATH = property(0, 'meanFreePath');

export const PERIODIC_SPECTRA_PRESETS: readonly MeasurePreset[] = [
  {
    name: 'apparent-conductivity',
    case: {
      ...measure,
      title: 'Fast heating misses the long paths',
      note: 'Phonons that fly deeper than the thermal wave carry less heat than Fourier’s law expects. Silicon’s long paths drop out one after another, so its apparent conductivity sags over many decades. With a single mean free path it holds until the gigahertz.',
      source: `The heating of ${PAPERS.liuWuPeriodic}, with the silicon of ${PAPERS.zhangChenGuo}.`,
      layers: [{ material: 'Si', thickness: '1 mm' }],
      interfaces: [],
      experiments: [{ ...apparent, from: '10 kHz', to: '100 GHz' }],
      models: [{ kind: 'spectral-boltzmann' }, { kind: 'boltzmann' }, { kind: 'fourier' }],
      tolerance: 0.01,
      view: { charts: ['signal'] },
    },
  },
  {
    name: 'free-path-from-lead',
    case: {
      ...measure,
      title: 'A mean free path from a phase',
      note: 'The flux loses its lead where a period is as short as a phonon’s lifetime. So the lead alone gives the mean free path, with no calibration of the amplitude. It is known only as well as the phonons’ speed.',
      source: `The half-space of ${PAPERS.liuWuPeriodic}. The data are simulated.`,
      layers: [{ material: 'Si', thickness: '1 mm', properties: { meanFreePath: '200 nm' } }],
      interfaces: [],
      experiments: [{ kind: 'periodic-heating', geometry: 'half-space', from: '100 MHz', to: '1 THz' }],
      models: [{ kind: 'boltzmann' }],
      fit: { free: free(PATH), uncertain: [{ key: property(0, 'groupVelocity'), share: 0.03 }] },
      simulation: { values: { [PATH]: '41.8 nm' }, noise: 0.01 },
    },
  },
];
