import { dugks, upwind } from './boltzmann/dugks';
import { implicitStep } from './boltzmann/implicitStep';
import { laxWendroff } from './boltzmann/laxWendroff';
import { crankNicolson, spectralElements, type ConductorOf } from './continuum/method';
import { cosineSeries } from './exact/cosineSeries';
import { exactSolution } from './exact/laplace';
import { hydrodynamicMethods } from './hydrodynamic/methods';
import { callawayCarriers, electronPhononCarriers, grayCarriers, spectralCarriers } from './kinetic/carriers';
import { discreteOrdinates, iterated } from './kinetic/method';
import { withOccupation } from './kinetic/occupation';
import { fourierCorrection, generalSynthetic, plainIteration } from './kinetic/schemes';
import { twoStream } from './lattices/methods';
import { fixedGrid } from './melting/fixedGrid';
import { trackedFront } from './melting/method';
import type { FilmModel, Method } from './model';
import { methodNameOf, MODELS } from './models';
import { fractionalConductor, laggedCarrier, ordersOf } from './models/fractional';
import { carrierOf, type Lag } from './models/lagging';
import { phaseOf } from './models/melting';
import { conductorOf } from './models/twoTemperature';
import type { FilmCase } from './schema';
import { differentialTransform } from './schemes/differentialTransform';
import { l1Scheme } from './schemes/l1';
import { latticeBoltzmann } from './schemes/latticeBoltzmann';
import { lagSchemes } from './schemes/secondOrderLags';
import { steadyConduction } from './steady/conduction';
import { THERMOELASTIC_METHODS } from './thermoelastic/methods';

type Methods = Record<string, Method>;

const conduction = (layerOf: ConductorOf, twoTemperatures = false): Methods => ({
  'spectral-element': steadyConduction(spectralElements(layerOf, twoTemperatures), layerOf, twoTemperatures),
});

/** The methods for any model that gives its `conductor`. */
const forConductor = ({ conductor, electronsApart }: FilmModel): Methods | undefined =>
  conductor && {
    ...conduction(conductor, electronsApart),
    exact: exactSolution(conductor),
    'crank-nicolson': crankNicolson(conductor, electronsApart),
    'lattice-boltzmann': latticeBoltzmann(conductor),
  };

const withLags = (...lags: Lag[]): Methods => lagSchemes((medium) => carrierOf(medium, lags));

/** The schemes that were made for one model. */
const OWN_METHODS: Partial<Record<string, Methods>> = {
  fourier: withLags(),
  cattaneo: withLags('fluxLag'),
  dpl: withLags('fluxLag', 'gradientLag'),
  'two-temperature': { series: cosineSeries((medium) => conductorOf(medium, false)) },
  'hyperbolic-two-temperature': {
    'differential-transform': differentialTransform((medium) => conductorOf(medium, true)),
  },
  boltzmann: withOccupation({
    'discrete-ordinates': discreteOrdinates(grayCarriers),
    dugks,
    upwind,
    'implicit-step': implicitStep,
    'two-stream': twoStream,
    'source-iteration': iterated(grayCarriers, plainIteration),
    'implicit-kinetic': iterated(grayCarriers, fourierCorrection),
    'general-synthetic': iterated(grayCarriers, generalSynthetic),
  }),
  fractional: {
    ...conduction(fractionalConductor),
    exact: exactSolution((medium) => ({ lattice: laggedCarrier(medium), coupling: 0 }), ordersOf),
    l1: l1Scheme(laggedCarrier, ordersOf),
  },
  melting: { 'tracked-front': trackedFront(phaseOf), 'fixed-grid': fixedGrid(phaseOf) },
  thermoelastic: THERMOELASTIC_METHODS,
  'spectral-boltzmann': withOccupation({
    'discrete-ordinates': discreteOrdinates(spectralCarriers),
    'source-iteration': iterated(spectralCarriers, plainIteration),
    'implicit-kinetic': iterated(spectralCarriers, fourierCorrection),
  }),
  callaway: {
    'discrete-ordinates': discreteOrdinates(callawayCarriers),
    'source-iteration': iterated(callawayCarriers, plainIteration),
    'general-synthetic': iterated(callawayCarriers, generalSynthetic),
  },
  'guyer-krumhansl': hydrodynamicMethods,
  'electron-phonon-boltzmann': {
    'discrete-ordinates': discreteOrdinates(electronPhononCarriers, ['initialElectrons']),
    'lax-wendroff': laxWendroff,
    'source-iteration': iterated(electronPhononCarriers, plainIteration),
  },
};

/** Each model's methods, under the names that its entry lists. They stand apart so that the page need not load them. */
export const METHODS: Record<string, Methods> = Object.fromEntries(
  MODELS.map((model) => {
    const offered = { ...forConductor(model), ...OWN_METHODS[model.kind] };
    return [
      model.kind,
      Object.fromEntries(Object.entries(offered).filter(([name]) => name in model.methods)),
    ];
  }),
);

export const methodOf = (film: FilmCase, index: number): Method =>
  METHODS[film.models[index].kind][methodNameOf(film, index)];

export function canUseGpu(film: FilmCase, index: number): boolean {
  const { usesGpu } = methodOf(film, index);
  return usesGpu === true || (usesGpu !== undefined && usesGpu === film.steady);
}
