import { formatNumber, formatQuantity } from '../../../case/display';
import { InputError, orInputError } from '../../../case/inputError';
import { DIMENSIONS } from '../../../case/units';
import { sum } from '../../../numerics/arrays';
import type { Medium } from '../../materials/medium';
import { PAPERS } from '../../papers';
import {
  branchesOf,
  GRAY_PROPERTIES,
  grayBand,
  medianFreePath,
  spectralProperties,
  spectraOf,
  spectrumNumbers,
} from '../../phonons/ofMedium';
import { MODE_FREQUENCY, RELAXATION, SLOPES, SWEEP_OPTIONS } from '../../phonons/options';
import { bandConductivity, conductivityOf } from '../../phonons/spectrum';
import type { FilmModel, Option } from '../model';
import type { FilmProblem } from '../problem';
import {
  CORRECTION_OPTIONS,
  GENERAL_SYNTHETIC,
  HYBRID_OPTIONS,
  IMPLICIT_KINETIC,
  kineticOptions,
  ORDINATES,
  SOURCE_ITERATION,
} from './kinetic';
import { onGpu } from './options';
import { ratio, type Choice } from '../../modelEntry';
import { largestKnudsen, leadingLayer } from './scales';

export function metalWarnings({ layers }: FilmProblem, conductivity: (metal: Medium) => number): string[] {
  const metal = layers.find((layer) => layer.medium.hasElectrons)?.medium;
  return metal
    ? [
        `Only phonons are counted, and give ${metal.label} ${formatNumber(conductivity(metal))} W/(m K). In a metal, electrons carry most of the heat.`,
      ]
    : [];
}

/** For a model with one mean free path or none, where the layer's spectrum is known. */
function longPathWarnings(problem: FilmProblem): string[] {
  const { medium, thickness } = leadingLayer(problem);
  const bands = orInputError(() => spectraOf([medium], problem.initialTemperature)[0].bands);
  if (bands instanceof InputError || bands.length < 2 || medianFreePath(bands) < thickness / 30) return [];
  return [
    `Half of the heat in bulk ${medium.label} flies further than ${formatQuantity(medianFreePath(bands), DIMENSIONS.length, 2)}. This model misses how the layer cuts those paths short.`,
  ];
}

export const grayConductivity = (medium: Medium): number => bandConductivity(grayBand(medium));

const onTwoStreams: Option['applies'] = (method) => method === 'two-stream';

export const TWO_STREAM_OPTIONS: Record<'latticeSpeed' | 'relaxation', Choice & Option> = {
  latticeSpeed: {
    name: 'Lattice speed',
    choices: {
      'both-limits': 'v/2, with a path of 2Λ/3: right in thin and thick films',
      half: 'v/2, as in the paper: right in thin films',
      bulk: 'v/√3: right in thick films',
      full: 'v, uncorrected',
    },
    applies: onTwoStreams,
  },
  relaxation: { ...RELAXATION, applies: onTwoStreams },
};

const GRAY_OPTIONS = kineticOptions('DUGKS, or the sweeps');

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
  followsPhonons: true,
  uses: () => GRAY_PROPERTIES,
  front: {
    field: 'temperature',
    wave: (medium) => ({
      speed: medium.need('groupVelocity'),
      decayTime: medium.need('meanFreePath') / medium.need('groupVelocity'),
    }),
  },
  interfaceSettings: ['transparent'],
  options: {
    ...GRAY_OPTIONS,
    directions: { ...GRAY_OPTIONS.directions, applies: (method) => method !== 'two-stream' },
    slopes: { ...SLOPES, applies: (method) => method === 'dugks' },
    ...TWO_STREAM_OPTIONS,
    ...CORRECTION_OPTIONS,
    ...HYBRID_OPTIONS,
    frequency: MODE_FREQUENCY,
  },
  methods: {
    ...ORDINATES,
    dugks: 'DUGKS, explicit steps',
    upwind: 'Second-order upwind, explicit steps',
    'implicit-step': 'First-order upwind, implicit steps',
    'two-stream': 'Two-stream lattice (Nabovati, Sellan, Amon)',
    ...SOURCE_ITERATION,
    ...IMPLICIT_KINETIC,
    ...GENERAL_SYNTHETIC,
  },
  pickMethod: onGpu('dugks'),
  regime(problem) {
    const { medium } = leadingLayer(problem);
    const knudsen = largestKnudsen(problem, true);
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
          value: grayConductivity(medium),
          dimension: DIMENSIONS.conductivity,
        },
      ],
      warnings: metalWarnings(problem, grayConductivity),
    };
  },
};

export const spectralBoltzmann: FilmModel = {
  kind: 'spectral-boltzmann',
  title: 'Spectral Boltzmann',
  equations: [
    String.raw`\partial_t f_b + v_b\mu\,\partial_x f_b = \frac{T_s - f_b}{\tau_b} + \frac{S}{C}`,
    String.raw`\sum_b \frac{C_b}{\tau_b}\bigl(T_s - \langle f_b\rangle\bigr) = 0,\quad C\,T = \sum_b C_b\langle f_b\rangle`,
  ],
  lookFor:
    'Each frequency has its own mean free path. The long ones carry much of the heat and feel the walls first, so even a thick film conducts less than the bulk.',
  source: `${PAPERS.zhangChenGuo}; ${PAPERS.ran}; ${PAPERS.srinivasan}`,
  line: 9,
  advanced: true,
  followsPhonons: true,
  uses: spectralProperties,
  mayUse: () => ['phonons'],
  overlooked: longPathWarnings,
  frozen: (medium) =>
    branchesOf(medium).length > 0
      ? { field: 'temperature', what: 'the phonons’ spectrum and free paths' }
      : undefined,
  interfaceSettings: ['transparent'],
  options: {
    scattering: SWEEP_OPTIONS.scattering,
    statistics: {
      name: 'Energy against temperature',
      choices: { linear: 'Linear', 'bose-einstein': 'Bose-Einstein' },
    },
    frequencies: SWEEP_OPTIONS.frequencies,
    ...kineticOptions('steady sweeps'),
    ...CORRECTION_OPTIONS,
    ...HYBRID_OPTIONS,
  },
  methods: { ...ORDINATES, ...SOURCE_ITERATION, ...IMPLICIT_KINETIC },
  regime(problem) {
    const { medium, thickness } = leadingLayer(problem);
    const bandsOf = (of: Medium) => spectraOf([of], problem.initialTemperature)[0].bands;
    const bands = bandsOf(medium);
    const longer = bands.filter((band) => band.meanFreePath > thickness);
    return {
      numbers: [
        ...spectrumNumbers(bands),
        ratio(
          `Share on paths longer than ${medium.label} is thick`,
          sum(longer.map(bandConductivity)) / conductivityOf(bands),
        ),
      ],
      warnings: metalWarnings(problem, (metal) => conductivityOf(bandsOf(metal))),
    };
  },
};
