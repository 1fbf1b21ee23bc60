import { DIMENSIONS } from '../../../case/units';
import type { Medium } from '../../materials/medium';
import { PAPERS } from '../../papers';
import { carrier, diffusivity, waveOf, waveSpeed, type Carrier } from '../continuum/carriers';
import type { FilmModel } from '../model';
import type { FilmProblem } from '../problem';
import {
  CONTINUUM_OPTIONS,
  CRANK_NICOLSON,
  EXACT,
  LATTICE_BOLTZMANN,
  LATTICE_OPTIONS,
  onGpu,
  SPECTRAL_ELEMENTS,
} from './options';
import { ratio, type GoverningNumber } from '../../modelEntry';
import { forcingTime, leadingLayer, seconds, sizeWarnings } from './scales';

export type Lag = 'fluxLag' | 'gradientLag';

export const ENERGY = String.raw`C\,\partial_t T = -\partial_x q + S`;

export const carrierOf = (medium: Medium, lags: readonly Lag[]): Carrier =>
  carrier({
    capacity: medium.need('heatCapacity'),
    capacityLaw: medium.law('heatCapacity'),
    conductivity: medium.need('conductivity'),
    conductivityLaw: medium.law('conductivity'),
    ...Object.fromEntries(lags.map((lag) => [lag, medium.need(lag)])),
  });

/** What the three one-temperature models share. */
function withLags(
  ...lags: Lag[]
): Pick<FilmModel, 'conductor' | 'uses' | 'options' | 'methods' | 'pickMethod'> {
  const onLattice = !lags.includes('gradientLag');
  return {
    conductor: (medium) => ({ lattice: carrierOf(medium, lags), coupling: 0 }),
    uses: () => ['heatCapacity', 'conductivity', ...lags],
    options: { ...CONTINUUM_OPTIONS, ...(onLattice && LATTICE_OPTIONS) },
    methods: {
      ...SPECTRAL_ELEMENTS,
      ...EXACT,
      ...CRANK_NICOLSON,
      compact: 'Compact finite volumes (Zhu)',
      'finite-difference': 'Finite differences (Coronel)',
      ...(onLattice && LATTICE_BOLTZMANN),
    },
    pickMethod: onGpu('lattice-boltzmann'),
  };
}

function lagOverForcing(problem: FilmProblem): GoverningNumber {
  const forcing = forcingTime(problem);
  return ratio(`Flux lag over ${forcing.name}`, leadingLayer(problem).medium.need('fluxLag') / forcing.value);
}

export const fourier: FilmModel = {
  kind: 'fourier',
  title: 'Fourier',
  equations: [ENERGY, String.raw`q = -k\,\partial_x T`],
  lookFor: 'Heat diffuses: every depth feels a change at once, and sharp profiles smooth out.',
  source: 'Fourier 1822, Théorie analytique de la chaleur',
  line: 0,
  ...withLags(),
  regime(problem) {
    const { thickness, medium } = leadingLayer(problem);
    const forcing = forcingTime(problem);
    const lag = medium.find('fluxLag') ?? 0;
    const tooFast = `The ${forcing.name} (${seconds(forcing.value)}) is not long against the flux lag of ${medium.label} (${seconds(lag)}), yet this model has the flux follow the gradient at once.`;
    return {
      numbers: [
        {
          name: `Diffusion time across ${medium.label}`,
          value: thickness ** 2 / diffusivity(carrierOf(medium, []), 0),
          dimension: DIMENSIONS.time,
        },
      ],
      warnings: [...(lag > forcing.value / 10 ? [tooFast] : []), ...sizeWarnings(problem)],
    };
  },
};

export const cattaneo: FilmModel = {
  kind: 'cattaneo',
  title: 'Cattaneo',
  equations: [ENERGY, String.raw`q + \tau_q\,\partial_t q = -k\,\partial_x T`],
  lookFor:
    'Heat travels as a wave with a sharp front, which reflects from faces and fades over a few flux lags.',
  source: `The limit τT = 0 of ${PAPERS.coronel}`,
  line: 1,
  ...withLags('fluxLag'),
  front: { field: 'temperature', wave: (medium) => waveOf(carrierOf(medium, ['fluxLag']), 0) },
  reducesTo: { kind: 'fourier', when: { fluxLag: 0 } },
  regime(problem) {
    const { thickness, medium } = leadingLayer(problem);
    const speed = waveSpeed(carrierOf(medium, ['fluxLag']), 0);
    const wave = [
      { name: `Wave speed in ${medium.label}`, value: speed, dimension: DIMENSIONS.speed },
      { name: `Wave crossing time of ${medium.label}`, value: thickness / speed, dimension: DIMENSIONS.time },
    ];
    return {
      numbers: [lagOverForcing(problem), ...(speed < Infinity ? wave : [])],
      warnings: sizeWarnings(problem),
    };
  },
};

export const dpl: FilmModel = {
  kind: 'dpl',
  title: 'Dual-phase-lag',
  equations: [
    ENERGY,
    String.raw`q + \tau_q\,\partial_t q = -k\,(\partial_x T + \tau_T\,\partial_t\partial_x T)`,
  ],
  lookFor:
    'With the gradient lag above the flux lag, heat first spreads faster than Fourier’s law allows; below it, a rounded wave forms.',
  source: `${PAPERS.zhu}; ${PAPERS.coronel}. They match q + τq ∂q/∂t at interfaces; here the true flux is matched, which conserves energy`,
  line: 2,
  ...withLags('fluxLag', 'gradientLag'),
  reducesTo: { kind: 'cattaneo', when: { gradientLag: 0 } },
  regime(problem) {
    const { fluxLag, gradientLag } = carrierOf(leadingLayer(problem).medium, ['fluxLag', 'gradientLag']);
    const lags = fluxLag > 0 ? [ratio('Gradient lag over flux lag', gradientLag / fluxLag)] : [];
    return { numbers: [lagOverForcing(problem), ...lags], warnings: sizeWarnings(problem) };
  },
};
