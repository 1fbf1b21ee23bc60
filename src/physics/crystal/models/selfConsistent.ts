import { DIMENSIONS } from '../../../case/units';
import { count, type ModelOption } from '../../modelEntry';
import { PAPERS } from '../../papers';
import type { CrystalModel } from '.';

type Applies = ModelOption['applies'];

const sampled: Applies = (method) => method === 'sampling';
const ofCrystals: Applies = (_method, _steady, subject) => subject !== undefined && 'cell' in subject;

export const SELF_CONSISTENT_OPTIONS = {
  symmetry: {
    name: 'Symmetry',
    choices: { kept: 'Kept', released: 'Released' },
    physical: true,
  },
  relax: {
    name: 'The cell',
    choices: {
      none: 'Held as given',
      pressure: 'Free, at a pressure',
      volume: 'Free in shape',
    },
    physical: true,
    applies: ofCrystals,
  },
  pressure: {
    name: 'That pressure',
    symbol: 'P',
    dimension: DIMENSIONS.stress,
    range: [-1e11, 1e12],
    slider: [0, 1e9],
    usual: 0,
    physical: true,
    applies: ofCrystals,
  },
  hessian: {
    name: 'Hessian of the free energy',
    choices: { full: 'Full', bubble: 'The bubble alone', none: 'Left out' },
    physical: true,
  },
  population: {
    ...count('Configurations in a population', 'N_c', 1e6, 4000),
    range: [8, 1e6],
    slider: [24, 4000],
    applies: sampled,
  },
  threshold: {
    name: 'Least effective share of a population',
    symbol: 'η',
    dimension: DIMENSIONS.number,
    range: [0.05, 0.95],
    slider: [0.2, 0.9],
    usual: 0.5,
    applies: sampled,
  },
  step: {
    name: 'Longest step',
    symbol: 'λ',
    dimension: DIMENSIONS.number,
    range: [0.02, 1],
    slider: [0.05, 1],
    usual: 0.4,
    applies: sampled,
  },
  smearing: {
    name: 'Smearing of the self-energy',
    symbol: 'δ',
    dimension: DIMENSIONS.frequency,
    range: [1e9, 1e13],
    slider: [1e10, 1e12],
    applies: ofCrystals,
  },
  divisions: { ...count('Divisions of the self-energy’s mesh', 'N_k', 60, 30), applies: ofCrystals },
  hottest: {
    name: 'End of the temperature charts',
    symbol: 'T_max',
    dimension: DIMENSIONS.temperature,
    range: [1, 1e4],
    slider: [20, 3000],
    applies: ofCrystals,
  },
} satisfies Record<string, ModelOption>;

const PAIRS = ['lennard-jones', 'rigid-ion'];

export const selfConsistent: CrystalModel = {
  kind: 'self-consistent',
  title: 'Self-consistent phonons',
  equations: [
    String.raw`F \le \min_{\mathcal R,\,\Phi}\bigl[F_\Phi + \langle V - V_\Phi\rangle\bigr]\;\Rightarrow\;\langle V'\rangle = 0,\quad \Phi = \langle V''\rangle`,
    String.raw`\frac{\partial^2 F}{\partial\mathcal R^2} = \Phi + \Phi^{(3)}\Lambda\,\bigl(1 - \Phi^{(4)}\Lambda\bigr)^{-1}\Phi^{(3)}`,
  ],
  lookFor:
    'Each spring is the mean curvature that its atoms feel as they swing, so it changes with temperature. These auxiliary frequencies are always real; only the Hessian of the free energy can show an instability.',
  source: PAPERS.monacelli,
  line: 12,
  uses: () => [],
  options: SELF_CONSISTENT_OPTIONS,
  methods: {
    quadrature: 'Noise-free averages',
    sampling: 'Random populations, reweighted',
  },
  usualMethod: (subject) => selfConsistent.methodsFor(subject).at(0) ?? 'sampling',
  methodsFor: ({ toy, potential }) =>
    toy || PAIRS.includes(potential?.kind ?? '') ? ['quadrature', 'sampling'] : potential ? ['sampling'] : [],
};
