import { DIMENSIONS } from '../../../case/units';
import type { ModelOption } from '../../modelEntry';
import { PAPERS } from '../../papers';
import type { CrystalCase } from '../schema';
import { ANGSTROM, TERAHERTZ } from '../units';
import type { CrystalModel } from '.';
import { HARMONIC_OPTIONS } from './harmonic';

export const THREE_PHONON_OPTIONS = {
  isotopes: {
    name: 'Isotopes',
    choices: { pure: 'One of each element', natural: 'As found in nature' },
    physical: true,
  },
  massVariance: {
    name: 'Mass variance, in place of the isotopes',
    symbol: 'g',
    dimension: DIMENSIONS.number,
    range: [1e-9, 1],
    zero: true,
    slider: [1e-6, 1e-1],
    physical: true,
  },
  boundary: {
    name: 'Free path between walls',
    symbol: 'L',
    dimension: DIMENSIONS.length,
    range: [1e-9, 1],
    slider: [1e-8, 1e-2],
    physical: true,
  },
  deltas: {
    name: 'Energy is matched by',
    choices: { tetrahedra: 'Linear tetrahedra', gaussians: 'Gaussians' },
  },
  smearing: {
    name: 'Width of the Gaussians',
    symbol: 'σ',
    dimension: DIMENSIONS.frequency,
    range: [1e-3 * TERAHERTZ, 10 * TERAHERTZ],
    slider: [0.01 * TERAHERTZ, TERAHERTZ],
    usual: 0.1 * TERAHERTZ,
  },
  displacement: { ...HARMONIC_OPTIONS.displacement, range: [1e-4 * ANGSTROM, 0.5 * ANGSTROM] },
} satisfies Record<string, ModelOption>;

export const hasPairs = ({ forces }: CrystalCase): boolean =>
  forces?.sets.some(({ pairs }) => pairs?.length) ?? false;

export const threePhonon: CrystalModel = {
  kind: 'three-phonon',
  title: 'Three-phonon scattering',
  equations: [
    String.raw`\kappa = \frac{1}{N\Omega}\sum_\lambda C_\lambda\,\mathbf v_\lambda\otimes\mathbf v_\lambda\,\tau_\lambda,\quad \frac1\tau = \frac1{\tau_3} + \frac1{\tau_\text{iso}} + \frac{|\mathbf v|}{L}`,
    String.raw`\frac1{\tau_3} = \frac{\pi\hbar}{8N}\sum_{\lambda'\lambda''}\frac{|V|^2}{\omega\omega'\omega''}\bigl[(1 + n' + n'')\,\delta(\omega - \omega' - \omega'') + 2(n' - n'')\,\delta(\omega + \omega' - \omega'')\bigr]`,
  ],
  lookFor:
    'Real bonds are not ideal springs, so a phonon can split in two or join another. That ends its flight, and sets the conductivity. A few long waves carry much of the heat. A mesh misses the longest, so halving the error takes twice the divisions, and 64 times the work.',
  source: `${PAPERS.togo}, in the relaxation-time approximation`,
  line: 5,
  uses: () => [],
  options: THREE_PHONON_OPTIONS,
  methods: {
    analytic: 'Third derivatives of the potential',
    'finite-displacement': 'Pairs of displacements in a supercell',
  },
  usualMethod: ({ forces }) => (forces ? 'finite-displacement' : 'analytic'),
  methodsFor(subject) {
    if (!subject.cell || (subject.forces && !hasPairs(subject))) return [];
    return Object.keys(threePhonon.methods).slice(subject.forces ? 1 : 0);
  },
};

export const scatters = ({ models }: CrystalCase): boolean =>
  models.some(({ kind }) => kind === threePhonon.kind);
