import type { Input } from '../../../case/fields';
import { DIMENSIONS } from '../../../case/units';
import { PAPERS } from '../../papers';
import { ANGSTROM, ELECTRON_VOLT } from '../units';

type Constant = Input & { usual: number };

const around = (
  name: string,
  symbol: string,
  dimension: Input['dimension'],
  usual: number,
  range: Input['range'],
): Constant => ({
  name,
  symbol,
  dimension,
  usual,
  range,
  slider: usual > 0 ? [Math.max(range[0], usual / 2), Math.min(range[1], usual * 1.5)] : range,
});

const energy = (name: string, symbol: string, eV: number) =>
  around(name, symbol, DIMENSIONS.atomicEnergy, eV * ELECTRON_VOLT, [
    1e-7 * ELECTRON_VOLT,
    1e7 * ELECTRON_VOLT,
  ]);
const length = (name: string, symbol: string, angstroms: number, most = 20) =>
  around(name, symbol, DIMENSIONS.atomicLength, angstroms * ANGSTROM, [0.01 * ANGSTROM, most * ANGSTROM]);
const plain = (name: string, symbol: string, usual: number, range: Input['range'] = [0, 1e7]) =>
  around(name, symbol, DIMENSIONS.number, usual, range);

const tersoffConstants = ([A, B, repulsion, attraction, beta, n, c, d, h]: number[]) => ({
  repulsion: energy('Repulsion', 'A', A),
  attraction: energy('Attraction', 'B', B),
  repulsionRange: length('Range of the repulsion', '1/λ_1', 1 / repulsion),
  attractionRange: length('Range of the attraction', '1/λ_2', 1 / attraction),
  beta: plain('Weight of the other bonds', 'β', beta, [1e-12, 1e3]),
  n: plain('Exponent', 'n', n, [0.01, 50]),
  c: plain('Strength of the angle', 'c', c),
  d: plain('Sharpness of the angle', 'd', d, [1e-3, 1e4]),
  h: plain('Favoured cosine', 'h', h, [-1, 1]),
});

const pairConstants = (epsilon: number, sigma: number, cutoff: number) => ({
  epsilon: energy('Depth of the well', 'ε', epsilon),
  sigma: length('Diameter', 'σ', sigma),
  cutoff: length('Cut-off', 'r_c', cutoff),
});

const TERSOFF = String.raw`E = \tfrac12\sum_{ij}\bigl(A e^{-\lambda_1 r} - b_{ij} B e^{-\lambda_2 r}\bigr),\quad b_{ij} = \bigl(1 + (\beta\zeta_{ij})^n\bigr)^{-1/2n}`;
const LENNARD_JONES = String.raw`E = \sum_{i<j} 4\varepsilon\bigl[(\sigma/r)^{12} - (\sigma/r)^6\bigr]`;

export interface PotentialEntry {
  title: string;
  equations: string[];
  source: string;
  /** Their usual values belong to the case format's version. */
  constants: Record<string, Constant>;
}

/** What the form and the schema know of each potential. terms.ts holds their energies. */
export const POTENTIALS = {
  'stillinger-weber': {
    title: 'Stillinger-Weber',
    equations: [
      String.raw`E = \sum_{i<j}\varepsilon A\,(B x^{-4} - 1)\,e^{1/(x - a)} + \sum_{i,\,j<k}\varepsilon\lambda\bigl(\cos\theta + \tfrac13\bigr)^2 e^{\gamma/(x_{ij} - a) + \gamma/(x_{ik} - a)},\quad x = r/\sigma`,
    ],
    source: PAPERS.stillingerWeber,
    constants: {
      epsilon: energy('Bond energy', 'ε', 2.1683),
      lambda: plain('Stiffness of the angles', 'λ', 21),
      sigma: length('Length scale', 'σ', 2.0951, 6),
      A: plain('Strength of a pair', 'A', 7.049556277),
      B: plain('Repulsion of a pair', 'B', 0.6022245584),
      reach: plain('Cut-off over σ', 'a', 1.8, [1, 3]),
      gamma: plain('Decay of the angles', 'γ', 1.2, [0.01, 100]),
    },
  },
  tersoff: {
    title: 'Tersoff',
    equations: [TERSOFF],
    source: `${PAPERS.tersoff}, with nearest neighbours alone bonded`,
    constants: tersoffConstants([1830.8, 471.18, 2.4799, 1.73222, 1.1e-6, 0.78734, 100390, 16.217, -0.59825]),
  },
  'lennard-jones': {
    title: 'Lennard-Jones',
    equations: [LENNARD_JONES],
    source: 'Pairs, cut off sharply; the usual values are argon’s',
    constants: pairConstants(0.0104, 3.4, 8.5),
  },
  'rigid-ion': {
    title: 'Rigid ions',
    equations: [
      String.raw`E = \sum_{i<j}\frac{q_i q_j}{4\pi\varepsilon_0 r} + \sum_{\text{nearest}} A\,e^{-r/\rho}`,
    ],
    source:
      'Point charges by Ewald’s sum, and Born and Mayer’s repulsion between nearest neighbours; the usual values are rock salt’s',
    constants: {
      repulsion: energy('Repulsion', 'A', 1106.3),
      repulsionRange: length('Range of the repulsion', 'ρ', 0.321),
    },
  },
  graphite: {
    title: 'Tersoff sheets, Lennard-Jones between',
    equations: [TERSOFF, LENNARD_JONES],
    source: `The form of ${PAPERS.tersoff}, for carbon, in flat sheets`,
    constants: {
      ...pairConstants(0.0024, 3.41, 4.8),
      ...tersoffConstants([1393.6, 430, 3.4879, 2.2119, 1.5724e-7, 0.72751, 38049, 4.3484, -0.93]),
    },
  },
} satisfies Record<string, PotentialEntry>;

export type PotentialKind = keyof typeof POTENTIALS;

/** As a case holds it, in SI. */
export type Potential = { kind: PotentialKind } & Record<string, unknown>;
