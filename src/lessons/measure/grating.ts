import { EIGHTY_MODES } from '../../physics/measure/presets/gratings';
import type { Lesson, MeasureStepCase } from '../lesson';

const BOLTZMANN = { kind: 'spectral-boltzmann' };
const PERIOD = 'experiments[0].period';

const gratingOf = (period: string, ...others: MeasureStepCase['models']): MeasureStepCase => ({
  lab: 'measure',
  layers: [EIGHTY_MODES],
  experiments: [{ kind: 'grating', period }],
  models: [BOLTZMANN, ...others],
  view: { charts: ['signal'] },
});

const amplitude = (model: string, x: string) => ({ model, measure: 'signal', x });

export const gratingPaths: Lesson = {
  name: 'seeing-mean-free-paths',
  picture: 'grating-against-fourier',
  title: 'Seeing mean free paths with a grating',
  summary: 'Stripes of heat fade more slowly than they should, and the delay tells how far phonons fly.',
  steps: [
    {
      case: gratingOf('100 um', { kind: 'fourier', bulk: 'spectrum' }),
      question:
        'Stripes of heat, 100 µm apart, fade in this silicon just as Fourier’s law says. At 1 µm the phonons that carry much of the heat fly right across a stripe. How do those stripes fade?',
      choices: ['Faster than Fourier’s law says', 'Just as it says', 'More slowly'],
      answer: 2,
      task: 'Shrink the period to 1 µm.',
      change: { [PERIOD]: '1 um' },
      numbers: { left: amplitude('spectral-boltzmann', '400 ps'), fourier: amplitude('fourier', '400 ps') },
      explanation:
        'After 400 ps the amplitude is still {left}, where Fourier’s law leaves {fourier}. That law credits each phonon with carrying its heat down the gradient for a whole free path. But the gradient turns round after half a period, so the rest of a long flight is wasted.',
      claims: ['2.5 * fourier < left'],
    },
    {
      case: gratingOf('1 um', { kind: 'effective-conductivity' }),
      question:
        'An experimenter fits an exponential to this decay, and finds under half of the bulk’s conductivity. Most of the heat flies less than 1 µm. What does a 10 µm grating give?',
      choices: [
        'The same: it is a property of the material',
        'More, but still well short of the bulk',
        'The bulk’s value, within 1 %',
      ],
      answer: 1,
      task: 'Widen the period to 10 µm.',
      change: { [PERIOD]: '10 um' },
      numbers: {
        fine: { model: 'effective-conductivity', measure: 'gratingConductivity', before: true },
        coarse: { model: 'effective-conductivity', measure: 'gratingConductivity' },
        bulk: { model: 'spectral-boltzmann', measure: 'bulkConductivity' },
        short: { model: 'spectral-boltzmann', measure: 'cumulativeShare', before: true },
      },
      explanation:
        'It rises from {fine} to {coarse}, against {bulk} in the bulk. A grating discounts the paths that are longer than about a quarter of its period. So a series of periods sorts the conductivity by mean free path, as a prism sorts light.',
      claims: ['fine < bulk / 2', 'fine < coarse < 0.85 * bulk', '0.5 < short'],
    },
    {
      case: gratingOf('10 um', { kind: 'effective-conductivity' }),
      question:
        'At 10 µm, Fourier’s exponential with that smaller conductivity follows the true decay. Can the same trick reach the short paths, with a period of 100 nm?',
      choices: [
        'Yes: only the conductivity changes',
        'No: the stripes are gone before many phonons have scattered',
      ],
      answer: 1,
      task: 'Shrink the period to 100 nm.',
      change: { [PERIOD]: '100 nm' },
      numbers: {
        left: amplitude('spectral-boltzmann', '20 ps'),
        effective: amplitude('effective-conductivity', '20 ps'),
        coarse: { ...amplitude('spectral-boltzmann', '20 ns'), before: true },
        coarseEffective: { ...amplitude('effective-conductivity', '20 ns'), before: true },
      },
      explanation:
        'After 20 ps the amplitude is {left}, but the exponential says {effective}. Diffusion needs many collisions, and this decay takes about one lifetime. Fine gratings must be fitted with Boltzmann’s equation itself, as the example “Phonon lifetimes from eight gratings” does.',
      claims: ['1.5 * left < effective', '0.99 * coarse < coarseEffective < 1.01 * coarse'],
    },
  ],
};
