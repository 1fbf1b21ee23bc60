import { DIMENSIONS } from '../../../case/units';
import { PAPERS } from '../../papers';
import { waveSpeed } from '../continuum/carriers';
import type { FilmModel } from '../model';
import { solidOf, soundSpeed } from '../thermoelastic/solid';
import { CONTINUUM_OPTIONS, SPECTRAL_ELEMENTS } from './options';
import { ratio } from '../../modelEntry';
import { leadingLayer, sizeWarnings } from './scales';

export const thermoelastic: FilmModel = {
  kind: 'thermoelastic',
  title: 'Thermoelastic',
  equations: [
    String.raw`C\,\partial_t T + T_0\beta\,\partial_t\partial_x u = -\partial_x q + S`,
    String.raw`q + \tau_q\,\partial_t q = -k\,\partial_x T`,
    String.raw`\rho\,\partial_t^2 u = \partial_x\sigma,\quad \sigma = E\,\partial_x u - \beta\,(T - T_0)`,
  ],
  lookFor:
    'Heated material cannot expand at once, so it is compressed. The free face releases it, and a pulse of stress runs through the film at the speed of sound.',
  source: `Lord and Shulman’s theory as in ${PAPERS.guoWuZhao}, with the signs of its coupling terms corrected`,
  line: 7,
  advanced: true,
  mechanical: true,
  uses: () => ['heatCapacity', 'conductivity', 'fluxLag', 'density', 'longitudinalModulus', 'thermalStress'],
  mayUse: () => ['shearModulus'],
  options: {
    ...CONTINUUM_OPTIONS,
    damping: {
      name: 'Damping of the papers’ schemes',
      symbol: 'β_c',
      dimension: DIMENSIONS.time,
      range: [1e-21, 1e6],
      zero: true,
      slider: [1e-16, 1e-12],
    },
  },
  methods: { ...SPECTRAL_ELEMENTS, 'time-galerkin': 'Time-discontinuous Galerkin (Guo)', newmark: 'Newmark' },
  front: {
    field: 'stress',
    wave: (medium) => ({ speed: soundSpeed(solidOf(medium, false)), decayTime: Infinity }),
  },
  reducesTo: { kind: 'cattaneo', when: { thermalStress: 0 }, departsWith: { thermalStress: 3e7 } },
  regime(problem) {
    const { medium, thickness } = leadingLayer(problem);
    const solid = solidOf(medium, false);
    const [sound, heat] = [soundSpeed(solid), waveSpeed(solid.heat, 0)];
    return {
      numbers: [
        { name: `Speed of sound in ${medium.label}`, value: sound, dimension: DIMENSIONS.speed },
        {
          name: `Sound crossing time of ${medium.label}`,
          value: thickness / sound,
          dimension: DIMENSIONS.time,
        },
        ...(heat < Infinity ? [ratio('Speed of heat over that of sound', heat / sound)] : []),
        ratio(
          'Coupling T₀β²/(C·E)',
          (problem.initialTemperature * solid.thermalStress ** 2) / (solid.heat.capacity * solid.modulus),
        ),
      ],
      warnings: sizeWarnings(problem),
    };
  },
};
