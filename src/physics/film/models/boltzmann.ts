import { formatNumber } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import type { Medium } from '../../materials/medium';
import { PAPERS } from '../../papers';
import { dugks } from '../boltzmann/dugks';
import { discreteOrdinates } from '../boltzmann/ordinates';
import { processorOption } from '../explicit';
import type { FilmModel } from '../model';
import { largestKnudsen, leadingLayer, ratio } from './scales';

const bulkConductivity = (medium: Medium): number =>
  (medium.need('heatCapacity') * medium.need('groupVelocity') * medium.need('meanFreePath')) / 3;

export const boltzmann: FilmModel = {
  kind: 'boltzmann',
  title: 'Boltzmann',
  equations: [
    String.raw`\partial_t f + v\mu\,\partial_x f = \frac{T - f}{\Lambda / v} + \frac{S}{C}`,
    String.raw`T = \langle f\rangle,\quad q = C v\,\langle \mu f\rangle`,
  ],
  lookFor:
    'Phonons fly a mean free path before they scatter, so the temperature jumps at walls and interfaces, and thin layers conduct less.',
  source: `${PAPERS.guoXu}; interfaces after ${PAPERS.srinivasan}`,
  line: 5,
  uses: () => ['heatCapacity', 'groupVelocity', 'meanFreePath'],
  front: {
    field: 'temperature',
    wave: (medium) => ({
      speed: medium.need('groupVelocity'),
      decayTime: medium.need('meanFreePath') / medium.need('groupVelocity'),
    }),
  },
  interfaceSettings: ['transparent'],
  options: {
    directions: {
      name: 'Directions each way',
      symbol: 'N_μ',
      dimension: DIMENSIONS.number,
      range: [1, 512],
      slider: [1, 64],
      whole: true,
    },
    processor: processorOption('DUGKS'),
  },
  methods: { 'discrete-ordinates': discreteOrdinates, dugks },
  pickMethod: (entry) => (entry.processor === 'gpu' ? 'dugks' : undefined),
  regime(problem) {
    const { medium } = leadingLayer(problem);
    const knudsen = largestKnudsen(problem, true);
    const metal = problem.layers.find((layer) => layer.medium.hasElectrons)?.medium;
    const metalWarning = (of: Medium) =>
      `Only phonons are counted, and give ${of.label} ${formatNumber(bulkConductivity(of))} W/(m K). In a metal, electrons carry most of the heat.`;
    return {
      numbers: [
        ...(knudsen ? [ratio(`Knudsen number of ${knudsen.layer.medium.label}`, knudsen.value)] : []),
        {
          name: `Phonon lifetime in ${medium.label}`,
          value: medium.need('meanFreePath') / medium.need('groupVelocity'),
          dimension: DIMENSIONS.time,
        },
        {
          name: `Bulk conductivity of ${medium.label}, C v Λ/3`,
          value: bulkConductivity(medium),
          dimension: DIMENSIONS.conductivity,
        },
      ],
      warnings: metal ? [metalWarning(metal)] : [],
    };
  },
};
