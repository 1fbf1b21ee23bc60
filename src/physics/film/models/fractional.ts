import type { Input } from '../../../case/fields';
import { DIMENSIONS } from '../../../case/units';
import type { Medium } from '../../materials/medium';
import { PAPERS } from '../../papers';
import { fractionalLags } from '../continuum/lagLaw';
import { CONTINUUM_OPTIONS, spectralElements } from '../continuum/method';
import { exactSolution } from '../exact/laplace';
import { numberOption, type FilmModel, type ModelEntry } from '../model';
import { l1Scheme } from '../schemes/l1';
import { carrierOf, dpl, ENERGY } from './lagging';

const order = (name: string, symbol: string): Input & { usual: number } => ({
  name,
  symbol,
  dimension: DIMENSIONS.number,
  range: [0, 1],
  slider: [0, 1],
  usual: 0.5,
});

const ORDERS = {
  fluxOrder: order('Order of the flux lag', 'α'),
  gradientOrder: order('Order of the gradient lag', 'β'),
};

const ordersOf = (entry: ModelEntry): number[] =>
  Object.entries(ORDERS).map(([name, { usual }]) => numberOption(entry, name) ?? usual);

const lagged = (medium: Medium) => carrierOf(medium, ['fluxLag', 'gradientLag']);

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
  methods: {
    'spectral-element': spectralElements((medium, { problem, entry, shortest }) => {
      const plain = lagged(medium);
      return {
        lattice: {
          ...plain,
          ...fractionalLags(
            plain,
            ordersOf(entry),
            shortest,
            problem.duration,
            Math.min(problem.tolerance, 1e-3) / 10,
          ),
        },
        coupling: 0,
      };
    }),
    exact: exactSolution((medium) => ({ lattice: lagged(medium), coupling: 0 }), ordersOf),
    l1: l1Scheme(lagged, ordersOf),
  },
  reducesTo: { kind: 'dpl', when: {}, options: { fluxOrder: 1, gradientOrder: 1 } },
  regime: (problem) => dpl.regime(problem),
};
