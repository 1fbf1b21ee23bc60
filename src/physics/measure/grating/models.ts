import { DIMENSIONS } from '../../../case/units';
import { COMMON_INPUTS } from '../../inputs';
import { count, type Choice, type Model } from '../../modelEntry';
import { PAPERS } from '../../papers';
import { BULK } from '../../phonons/bulk';
import { spectralProperties } from '../../phonons/ofMedium';
import type { MeasureName } from '../../study/reading';

export const CLOSED_FORM = { 'closed-form': 'Closed form' };
export const LAPLACE = { laplace: 'Laplace inversion' };
export const MONTE_CARLO = { 'monte-carlo': 'Deviational Monte Carlo' };

export const FORM: Choice = {
  name: 'Form',
  choices: {
    usual: 'Usual: only the conductivity changes',
    corrected: 'Corrected: capacity and amplitude too',
  },
};

export const effectiveConductivity: Model = {
  kind: 'effective-conductivity',
  title: 'Effective conductivity',
  equations: [
    String.raw`T = A\,\exp(-q^2 k_\text{eff}\,t / C_\text{eff}),\quad q = 2\pi/L`,
    String.raw`k_\text{eff} = \sum_b k_b\,\frac{3}{\mathrm{Kn}_b^2}\Bigl(1 - \frac{\arctan \mathrm{Kn}_b}{\mathrm{Kn}_b}\Bigr),\quad \mathrm{Kn}_b = q\Lambda_b`,
  ],
  lookFor:
    'Fourier’s exponential, with the long paths discounted. The usual form keeps A = 1 and the bulk’s heat capacity. Both forms need a decay that outlasts the phonons’ lifetimes, and fail for fine gratings.',
  source: `${PAPERS.forghani}, equations 13 to 16 and 18, with equation 15 divided by the heat capacity`,
  line: 4,
  uses: spectralProperties,
  options: { form: { ...FORM, physical: true } },
  methods: CLOSED_FORM,
};

export const USUAL_PARTICLES = 1e4;

const isRandom = (method: string) => method in MONTE_CARLO;

const PARTICLE_OPTIONS: Model['options'] = {
  particles: {
    ...count('Particles', 'N', 1e9, 1e6),
    range: [10, 1e9],
    slider: [100, 1e6],
    usual: USUAL_PARTICLES,
    applies: isRandom,
  },
  seed: { ...COMMON_INPUTS.seed, usual: 1, applies: isRandom },
};

/** What a grating adds to the film lab's models. */
export const GRATING_OPTIONS: Record<string, Model['options']> = {
  fourier: { bulk: { ...BULK, physical: true, applies: (method) => method in CLOSED_FORM } },
  boltzmann: PARTICLE_OPTIONS,
  'spectral-boltzmann': {
    collisions: {
      name: 'Collisions',
      choices: { on: 'As its lifetimes say', none: 'None: the ballistic limit' },
      physical: true,
      applies: (method) => method in LAPLACE || isRandom(method),
    },
    ...PARTICLE_OPTIONS,
  },
};

const { conductivity, heatCapacity, number } = DIMENSIONS;

export const GRATING_SCALARS = {
  bulkConductivity: { name: 'Bulk conductivity', dimension: conductivity },
  modeCapacity: { name: 'Heat capacity of the modes', dimension: heatCapacity },
  cumulativeShare: { name: 'Share of the conductivity on paths under a period', dimension: number },
  gratingConductivity: { name: 'Effective conductivity of the grating', dimension: conductivity },
  suppression: { name: 'Effective over bulk conductivity', dimension: number },
  gratingCapacity: { name: 'Effective heat capacity', dimension: heatCapacity },
  prefactor: { name: 'Amplitude of the exponential', dimension: number },
} satisfies Record<string, MeasureName>;

export type GratingScalars = Partial<Record<keyof typeof GRATING_SCALARS, number>>;
