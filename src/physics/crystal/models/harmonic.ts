import { DIMENSIONS } from '../../../case/units';
import { count, type Choice, type ModelOption } from '../../modelEntry';
import { PAPERS } from '../../papers';
import { ANGSTROM } from '../units';
import type { CrystalModel } from '.';

export const DIPOLES: Choice = {
  name: 'Dipole correction',
  choices: { on: 'On, where ions have charges', off: 'Off: only what the supercell holds' },
};

const fitting = (method: string) => method === 'frozen-waves';

export const HARMONIC_OPTIONS = {
  dipoles: { ...DIPOLES, physical: true },
  displacement: {
    name: 'Displacement',
    symbol: 'u',
    dimension: DIMENSIONS.atomicLength,
    range: [1e-5 * ANGSTROM, 0.5 * ANGSTROM],
    slider: [1e-3 * ANGSTROM, 0.3 * ANGSTROM],
    usual: 0.003 * ANGSTROM,
    applies: (method) => method !== 'analytic',
  },
  shells: { ...count('Fitted shells', 'n', 30, 8), usual: 2, main: true, applies: fitting },
  centreWeight: {
    name: 'Weight of the wave at Γ',
    symbol: 'w_Γ',
    dimension: DIMENSIONS.number,
    range: [1e-3, 1e4],
    slider: [0.1, 100],
    usual: 1,
    applies: fitting,
  },
} satisfies Record<string, ModelOption>;

export const harmonic: CrystalModel = {
  kind: 'harmonic',
  title: 'Harmonic crystal',
  equations: [
    String.raw`D_{i\alpha,j\beta}(\mathbf q) = \sum_{\mathbf R}\frac{\Phi_{i\alpha,j\beta}(\mathbf R)}{\sqrt{m_i m_j}}\,e^{i\mathbf q\cdot(\mathbf R + \boldsymbol\tau_j - \boldsymbol\tau_i)}`,
    String.raw`D(\mathbf q)\,W = \omega^2\,W,\quad \Phi = \partial^2 E/\partial u\,\partial u'`,
  ],
  lookFor:
    'Atoms joined by ideal springs vibrate in waves that pass through each other. Three branches start from zero: they are sound, and carry most of the heat.',
  source: `${PAPERS.togo}; frozen waves after ${PAPERS.lawler}`,
  line: 1,
  uses: () => [],
  options: HARMONIC_OPTIONS,
  methods: {
    analytic: 'Derivatives of the potential',
    'finite-displacement': 'Finite displacements in a supercell',
    'frozen-waves': 'Frozen standing waves, and a fit by shells',
  },
  usualMethod: ({ forces }) => (forces ? 'finite-displacement' : 'analytic'),
  methodsFor: ({ cell, forces }) => (cell ? Object.keys(harmonic.methods).slice(forces ? 1 : 0) : []),
};
