import { formatNumber } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { PAPERS } from '../../papers';
import { combinedPath, GRAY_PROPERTIES } from '../../phonons/ofMedium';
import type { FilmModel } from '../model';
import type { FilmProblem } from '../problem';
import { grayConductivity, metalWarnings } from './boltzmann';
import { GENERAL_SYNTHETIC, kineticOptions, ORDINATES, SOURCE_ITERATION } from './kinetic';
import { ENERGY } from './lagging';
import { CONTINUUM_OPTIONS, LATTICE_OPTIONS, onGpu, SPECTRAL_ELEMENTS } from './options';
import { ratio, type Regime } from '../../modelEntry';
import { leadingLayer } from './scales';

function regime(problem: FilmProblem): Regime {
  const { medium, thickness } = leadingLayer(problem);
  return {
    numbers: [
      ratio('Resistive Knudsen number', medium.need('meanFreePath') / thickness),
      ratio('Normal Knudsen number', medium.need('normalMeanFreePath') / thickness),
      {
        name: 'Speed of second sound, v/√3',
        value: medium.need('groupVelocity') / Math.sqrt(3),
        dimension: DIMENSIONS.speed,
      },
      {
        name: `Bulk conductivity of ${medium.label}`,
        value: grayConductivity(medium),
        dimension: DIMENSIONS.conductivity,
      },
    ],
    warnings: metalWarnings(problem, grayConductivity),
  };
}

/** What the kinetic and the hydrodynamic model of normal scattering share. */
const shared: Pick<FilmModel, 'advanced' | 'followsPhonons' | 'uses' | 'front'> = {
  advanced: true,
  followsPhonons: true,
  uses: () => [...GRAY_PROPERTIES, 'normalMeanFreePath'],
  front: {
    field: 'temperature',
    wave(medium) {
      const [speed, resistive] = [medium.need('groupVelocity'), medium.need('meanFreePath')];
      return medium.need('normalMeanFreePath') < resistive / 10
        ? { speed: speed / Math.sqrt(3), decayTime: (2 * resistive) / speed }
        : undefined;
    },
  },
};

export const callaway: FilmModel = {
  kind: 'callaway',
  title: 'Callaway',
  equations: [
    String.raw`\partial_t f + v\mu\,\partial_x f = \frac{T - f}{\tau_R} + \frac{T + 3\mu\,q/(Cv) - f}{\tau_N} + \frac{S}{C}`,
    String.raw`T = \langle f\rangle,\quad q = C v\,\langle \mu f\rangle`,
  ],
  lookFor:
    'Normal collisions keep the flux, so they do not resist. Where they dominate, phonons flow like a gas, and heat travels as second sound.',
  source: `${PAPERS.liuWu}; ${PAPERS.guoWang}`,
  line: 10,
  ...shared,
  interfaceSettings: ['transparent'],
  options: kineticOptions('steady sweeps'),
  methods: { ...ORDINATES, ...SOURCE_ITERATION, ...GENERAL_SYNTHETIC },
  regime,
};

export const guyerKrumhansl: FilmModel = {
  kind: 'guyer-krumhansl',
  title: 'Guyer-Krumhansl',
  equations: [
    ENERGY,
    String.raw`\tau_R\,\partial_t q + q = -k\,\nabla T + \tfrac15\tau_C\tau_R v^2\bigl(\nabla^2 q + \tfrac13\nabla\nabla\!\cdot q\bigr)`,
  ],
  lookFor:
    'Heat flows like a viscous fluid: a pulse crosses the film as second sound, and a flow along the film takes the shape of a parabola.',
  source: PAPERS.guoWang,
  line: 11,
  ...shared,
  options: {
    degree: { ...CONTINUUM_OPTIONS.degree, applies: (method) => method === 'spectral-element' },
    ...LATTICE_OPTIONS,
    walls: {
      name: 'At a temperature face',
      choices: { jump: 'The temperature jumps', held: 'The temperature is held' },
      applies: (_method, steady) => steady !== 'along',
    },
  },
  methods: { ...SPECTRAL_ELEMENTS, 'lattice-boltzmann': 'Lattice Boltzmann (Guo, Wang)' },
  pickMethod: onGpu('lattice-boltzmann'),
  regime(problem) {
    const { numbers, warnings } = regime(problem);
    const thin = problem.layers.find(({ medium, thickness }) => combinedPath(medium) > thickness / 10);
    const rarefied = thin && [
      `${thin.medium.label} is only ${formatNumber(thin.thickness / combinedPath(thin.medium), 2)} free paths thick, too few for phonons to flow as a fluid.`,
    ];
    return { numbers, warnings: [...warnings, ...(rarefied ?? [])] };
  },
};
