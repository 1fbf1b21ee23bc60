import type { Input } from '../../../case/fields';
import { DIMENSIONS } from '../../../case/units';
import type { Medium } from '../../materials/medium';
import { PAPERS } from '../../papers';
import { fractionalLags } from '../continuum/lagLaw';
import type { ConductorOf } from '../continuum/method';
import { numberOption, type ModelEntry } from '../../modelEntry';
import type { FilmModel } from '../model';
import { carrierOf, dpl, ENERGY } from './lagging';
import { CONTINUUM_OPTIONS, EXACT, SPECTRAL_ELEMENTS } from './options';

const order = (name: string, symbol: string): Input & { usual: number; physical: true; main: true } => ({
  name,
  symbol,
  dimension: DIMENSIONS.number,
  range: [0, 1],
  slider: [0, 1],
  usual: 0.5,
  physical: true,
  main: true,
});

const ORDERS = {
  fluxOrder: order('Order of the flux lag', 'α'),
  gradientOrder: order('Order of the gradient lag', 'β'),
};

export const ordersOf = (entry: ModelEntry): number[] =>
  Object.entries(ORDERS).map(([name, { usual }]) => numberOption(entry, name) ?? usual);

export const laggedCarrier = (medium: Medium) => carrierOf(medium, ['fluxLag', 'gradientLag']);

export const fractionalConductor: ConductorOf = (medium, { problem, entry, shortest }) => {
  const plain = laggedCarrier(medium);
  const accuracy = Math.min(problem.tolerance, 1e-3) / 10;
  return {
    lattice: { ...plain, ...fractionalLags(plain, ordersOf(entry), shortest, problem.duration, accuracy) },
    coupling: 0,
  };
};

export const fractional: FilmModel = {
  kind: 'fractional',
  title: 'Fractional lags',
  equations: [
    ENERGY,
    String.raw`\Bigl(1 + \tfrac{\tau_q^\alpha}{\alpha!}\,D_t^\alpha\Bigr)\,q = -k\,\Bigl(1 + \tfrac{\tau_T^\beta}{\beta!}\,D_t^\beta\Bigr)\,\partial_x T`,
  ],
  lookFor:
    'The flux remembers its whole past. Orders of 0 give Fourier and orders of 1 dual-phase-lag; with α above β, heat moves like a damped wave.',
  source: `${PAPERS.ji}. Its interface rule creates heat, and is used only by its own L1 method`,
  line: 6,
  advanced: true,
  uses: (medium) => dpl.uses(medium),
  options: { ...ORDERS, ...CONTINUUM_OPTIONS },
  methods: { ...SPECTRAL_ELEMENTS, ...EXACT, l1: 'L1 scheme, with its interface rule (Ji)' },
  reducesTo: { kind: 'dpl', when: {}, options: { fluxOrder: 1, gradientOrder: 1 } },
  regime: (problem) => dpl.regime(problem),
};
