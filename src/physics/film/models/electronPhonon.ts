import { formatNumber } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import type { Medium } from '../../materials/medium';
import { PAPERS } from '../../papers';
import { GRAY_PROPERTIES, grayBand } from '../../phonons/ofMedium';
import { bandConductivity, type BandValues } from '../../phonons/spectrum';
import type { FilmModel } from '../model';
import { kineticOptions, ORDINATES, SOURCE_ITERATION } from './kinetic';
import { ratio } from '../../modelEntry';
import { leadingLayer } from './scales';
import { electronCapacityName } from './twoTemperature';

/** A metal's electrons, with the heat capacity that they have at this temperature. */
export const electronBand = (medium: Medium, temperature: number): BandValues => ({
  heatCapacity: medium.find('electronHeatCapacity') ?? medium.need('sommerfeld') * temperature,
  groupVelocity: medium.need('electronVelocity'),
  meanFreePath: medium.need('electronMeanFreePath'),
});

export const electronPhonon: FilmModel = {
  kind: 'electron-phonon-boltzmann',
  title: 'Electron-phonon Boltzmann',
  equations: [
    String.raw`\partial_t f_e + v_e\mu\,\partial_x f_e = \frac{T_e - f_e}{\tau_e} - \frac{G\,(T_e - T_p) - S}{C_e}`,
    String.raw`\partial_t f_p + v_p\mu\,\partial_x f_p = \frac{T_p - f_p}{\tau_p} + \frac{G\,(T_e - T_p)}{C_p}`,
  ],
  lookFor:
    'Electrons fly some tens of nanometres before they scatter. On shorter lengths they carry less heat than the two-temperature model says, and jump at the walls.',
  source: PAPERS.li,
  line: 12,
  advanced: true,
  followsPhonons: true,
  electronsApart: true,
  uses: (medium) =>
    medium.hasElectrons
      ? [
          ...GRAY_PROPERTIES,
          electronCapacityName(medium),
          'electronVelocity',
          'electronMeanFreePath',
          'coupling',
        ]
      : GRAY_PROPERTIES,
  interfaceSettings: ['electronResistance', 'transparent'],
  options: kineticOptions('steady sweeps'),
  methods: { ...ORDINATES, 'lax-wendroff': 'Semi-implicit Lax-Wendroff (Li)', ...SOURCE_ITERATION },
  frozen: (medium) =>
    medium.find('sommerfeld')
      ? { field: 'electronTemperature', what: 'the electrons’ heat capacity and free path' }
      : undefined,
  overlooked(problem) {
    const { medium, thickness } = leadingLayer(problem);
    const paths = thickness / (medium.find('electronMeanFreePath') ?? 0);
    return paths < 10
      ? [
          `${medium.label} is only ${formatNumber(paths, 2)} of its electrons’ mean free paths thick. They fly much of the way across, which this model misses.`,
        ]
      : [];
  },
  regime(problem) {
    const { medium, thickness } = leadingLayer(problem);
    const carriers = Object.entries({
      ...(medium.hasElectrons && { electrons: electronBand(medium, problem.initialTemperature) }),
      phonons: grayBand(medium),
    });
    return {
      numbers: carriers.flatMap(([name, band]) => [
        ratio(`Knudsen number of the ${name}`, band.meanFreePath / thickness),
        {
          name: `Bulk conductivity of the ${name}`,
          value: bandConductivity(band),
          dimension: DIMENSIONS.conductivity,
        },
      ]),
      warnings: problem.layers.some((layer) => layer.medium.hasElectrons)
        ? []
        : ['No layer has electrons, so there is only one temperature.'],
    };
  },
};
