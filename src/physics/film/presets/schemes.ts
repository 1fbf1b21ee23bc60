import { PAPERS } from '../../papers';
import { film, goldOptics, shortPulse, type FilmPreset } from './parts';

const DIMENSIONLESS = 'The paper’s units are read as metres, seconds and kelvin, above 1 K.';

/** A layer whose exact solution is T0 + exp(−t/decay)·shape, under a source of `gain` times that rise. */
function manufactured(
  thickness: number,
  conductivity: number,
  gradientLag: number,
  shape: string,
  decay: number,
  gain: string,
) {
  const rise = `exp(-t/${decay})*${shape}`;
  return {
    thickness,
    properties: { heatCapacity: 1, conductivity, fluxLag: 1, gradientLag },
    formulas: {
      laggedSource: `${gain}*${rise}`,
      initial: `T0 + ${rise}`,
      initialRate: `-${rise}/${decay}`,
      exact: `T0 + ${rise}`,
    },
  };
}

const jump = (length: number, formula?: string) => ({ kind: 'jump', value: 1, length, formula }) as const;

function zhuBilayer(knudsen: number[], lags: number[], jumps: number[], gains: string[]) {
  const [front, back] = [0, 1].map((i) =>
    jump(jumps[i] * knudsen[i], `T0 - ${jumps[i] * knudsen[i]}*pi/2*exp(-t/2)`),
  );
  return {
    layers: ['sin', 'cos'].map((wave, i) =>
      manufactured(0.5, knudsen[i] ** 2 / 3, lags[i], `${wave}(pi*x/2)`, 2, gains[i]),
    ),
    front,
    back,
    initialTemperature: 1,
    duration: 1,
    tolerance: 5e-3,
    view: { probes: [0.5], profile: 'error' as const },
    convergence: { refine: 'diffusive' as const, cells: 5, steps: 100 },
  };
}

const scheme = (method: string, label: string, cells: number, steps: number) => ({
  kind: 'dpl',
  method,
  label,
  cells,
  steps,
});
const orders = (fluxOrder: number, gradientOrder: number, more = {}) => ({
  kind: 'fractional',
  fluxOrder,
  gradientOrder,
  ...more,
});
const goldOnChromium = (thickness: string) => ({
  layers: ['Au', 'Cr'].map((material) => ({ material, thickness })),
  pulses: [shortPulse('13.7 J/m^2')],
  absorption: goldOptics,
});
const l1Grid = { method: 'l1', cells: 20, steps: 400 };

export const SCHEME_PRESETS: readonly FilmPreset[] = [
  {
    name: 'fractional-lags',
    case: {
      ...film,
      title: 'Between Fourier and two lags',
      note: 'Slide both orders to 0 and the fractional curve lies on Fourier’s; slide them to 1 and it lies on dual-phase-lag. In between, the flux remembers its whole past.',
      source: `${PAPERS.ji}, in layers 50 times thicker than theirs, with an interface that conserves energy.`,
      ...goldOnChromium('50 nm'),
      duration: '3 ps',
      models: [{ kind: 'fourier' }, { kind: 'dpl' }, orders(0.5, 0.5)],
    },
  },
  {
    name: 'fractional-as-published',
    case: {
      ...film,
      title: 'An interface that makes heat',
      note: 'Two nanometres of gold and chromium. The paper’s L1 scheme matches lagged fluxes at the interface, which does not conserve energy where the lags differ. The default method matches the true flux.',
      source: `The gold and chromium of ${PAPERS.ji}, with a jump length of 10 mm.`,
      ...goldOnChromium('1 nm'),
      front: { kind: 'jump', value: 300, length: '10 mm' },
      back: { kind: 'jump', value: 300, length: '10 mm' },
      duration: '2 ps',
      models: [
        orders(0.9, 0.9, { label: 'Energy conserved' }),
        orders(0.9, 0.9, { ...l1Grid, label: 'As published' }),
      ],
    },
  },
  {
    name: 'l1-scheme',
    pictureTime: 1,
    case: {
      ...film,
      title: 'The order of the L1 scheme',
      note: 'There is no exact solution, so the Numerics page compares each step with half of it. In time the order is at most the lesser of 2 − α and 2 − β.',
      source: `The first example of ${PAPERS.ji}, with K = 1. ${DIMENSIONLESS}`,
      materials: { Solid: { heatCapacity: 1, conductivity: 1 / 3, fluxLag: 1, gradientLag: 1 } },
      layers: ['sin(x)', 'cos(x)'].map((laggedSource) => ({
        material: 'Solid',
        thickness: 0.5,
        formulas: { laggedSource },
      })),
      front: jump(1),
      back: jump(1),
      initialTemperature: 1,
      duration: 1,
      models: [orders(0.7, 0.3, { ...l1Grid, label: 'L1 scheme' })],
      convergence: { refine: 'steps', cells: 20, steps: 50 },
      view: { charts: ['temperature', 'history', 'overview'] },
    },
  },
  {
    name: 'compact-scheme',
    pictureTime: 1,
    case: {
      ...film,
      title: 'Fourth order beside second',
      note: 'Two schemes on the same five cells a layer, against a known solution. On the Numerics page, halving the cells cuts one error 16-fold and the other 4-fold.',
      source: `The first example of ${PAPERS.zhu}, and the scheme of ${PAPERS.coronel}. ${DIMENSIONLESS}`,
      ...zhuBilayer([Math.SQRT2 / Math.PI, 1 / Math.PI], [1, 4], [0.2, 0.2], ['-1/6', '-1/3']),
      models: [scheme('compact', 'Compact', 5, 100), scheme('finite-difference', 'Second order', 5, 100)],
    },
  },
  {
    name: 'compact-scheme-large-knudsen',
    pictureTime: 1,
    case: {
      ...film,
      title: 'The compact scheme at large Kn',
      note: 'Knudsen numbers above 1 and large jumps at the faces. The error along the film is a few millionths of the solution, with five cells a layer.',
      source: `The second example of ${PAPERS.zhu}. ${DIMENSIONLESS}`,
      ...zhuBilayer([8 / Math.PI, 4 / Math.PI], [1.5, 4], [0.1, 0.2], ['13/12', '-19/12']),
      models: [scheme('compact', 'Compact', 5, 100)],
    },
  },
  {
    name: 'three-layer-scheme',
    pictureTime: 1,
    case: {
      ...film,
      title: 'Three layers, a known answer',
      note: 'A manufactured solution with a kink at each interface. The scheme is of second order, and has a discrete energy that cannot grow without sources.',
      source: `The example of ${PAPERS.coronel}. ${DIMENSIONLESS}`,
      layers: [
        manufactured(1 / 3, 8 / (27 * Math.PI ** 2), 1, 'sin(3*pi*x/4)', 3, '-1/9'),
        manufactured(1 / 3, 16 / (9 * Math.PI ** 2), 4, 'cos(pi*(x + 2/3)/4)', 3, '-7/27'),
        manufactured(1 / 3, 4 / (9 * Math.PI ** 2), 2, 'sin(pi*(x - 1/2))', 3, '-2/27'),
      ],
      front: jump(0.5, 'T0 - 3*pi/8*exp(-t/3)'),
      back: jump(0.5, 'T0 + exp(-t/3)'),
      initialTemperature: 1,
      duration: 1,
      models: [scheme('finite-difference', 'Second order', 16, 200)],
      view: { probes: [0.5], profile: 'error', history: 'schemeEnergy' },
      convergence: { refine: 'cells', cells: 4, steps: 1000 },
    },
  },
];
