import { DIMENSIONS } from '../../../case/units';
import type { Medium } from '../../materials/medium';
import type { PropertyName } from '../../materials/schema';
import { PAPERS } from '../../papers';
import { capacityAt, carrier, waveOf, waveSpeed, type Conductor } from '../continuum/carriers';
import type { FilmProblem } from '../problem';
import type { FilmModel } from '../model';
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
import { forcingTime, leadingLayer, sizeWarnings } from './scales';

const ENERGY = [
  String.raw`C_e\,\partial_t T_e = -\partial_x q_e - G\,(T_e - T_l) + S`,
  String.raw`C_l\,\partial_t T_l = -\partial_x q_l + G\,(T_e - T_l)`,
];

export const electronCapacityName = (medium: Medium) =>
  medium.properties.electronHeatCapacity ? 'electronHeatCapacity' : 'sommerfeld';

export function conductorOf(medium: Medium, lagged: boolean): Conductor {
  const conductivity = medium.need('latticeConductivity');
  const lattice = carrier({
    capacity: medium.need('heatCapacity'),
    capacityLaw: medium.law('heatCapacity'),
    conductivity,
    conductivityLaw:
      medium.law('latticeConductivity') ??
      (medium.properties.latticeConductivity === medium.properties.conductivity
        ? medium.law('conductivity')
        : undefined),
    fluxLag: lagged && conductivity > 0 ? medium.need('latticeFluxLag') : 0,
  });
  if (!medium.hasElectrons) return { lattice, coupling: 0 };
  const electrons = carrier({
    [electronCapacityName(medium) === 'sommerfeld' ? 'sommerfeld' : 'capacity']: medium.need(
      electronCapacityName(medium),
    ),
    capacityLaw: medium.law('electronHeatCapacity'),
    conductivity: medium.need('electronConductivity'),
    conductivityLaw: medium.law('electronConductivity'),
    ratioLaw: medium.followsRatio('electronConductivity'),
    fluxLag: lagged ? medium.need('electronFluxLag') : 0,
  });
  return { lattice, electrons, coupling: medium.need('coupling'), couplingLaw: medium.law('coupling') };
}

/** Smith, Hostetler and Norris's groups, which say whether constant properties will do. */
export function smithGroups({
  light,
  layers,
  initialTemperature,
}: FilmProblem): Record<'D' | 'N' | 'S' | 'Cr', number> | undefined {
  const { lattice, electrons, coupling } = conductorOf(layers[0].medium, false);
  const decay = light.beams.at(0)?.layers[0].decay ?? 0;
  const shot = light.shots.at(0);
  if (!shot || decay === 0 || !electrons || coupling === 0) return undefined;
  const capacity = capacityAt(electrons, initialTemperature);
  return {
    D: (electrons.conductivity * decay ** 2) / coupling,
    N: (shot.fwhm * coupling) / capacity,
    S: (shot.fluence * decay) / (capacity * initialTemperature),
    Cr: capacity / lattice.capacity,
  };
}

/** What the parabolic and the hyperbolic model share. */
const withElectrons = (
  lagged: boolean,
): Pick<
  FilmModel,
  | 'conductor'
  | 'electronsApart'
  | 'interfaceSettings'
  | 'uses'
  | 'options'
  | 'methods'
  | 'pickMethod'
  | 'regime'
> => ({
  conductor: (medium) => conductorOf(medium, lagged),
  electronsApart: true,
  interfaceSettings: ['electronResistance'],
  uses(medium) {
    const names: PropertyName[] = ['heatCapacity', 'latticeConductivity'];
    if (lagged && medium.find('latticeConductivity') !== 0) names.push('latticeFluxLag');
    if (medium.hasElectrons)
      names.push(electronCapacityName(medium), 'electronConductivity', 'electronConductivityLaw', 'coupling');
    if (medium.hasElectrons && lagged) names.push('electronFluxLag');
    return names;
  },
  options: { ...CONTINUUM_OPTIONS, ...LATTICE_OPTIONS },
  methods: {
    ...SPECTRAL_ELEMENTS,
    ...EXACT,
    ...CRANK_NICOLSON,
    ...LATTICE_BOLTZMANN,
    ...(lagged
      ? { 'differential-transform': 'Differential transform (Lo)' }
      : { series: 'Cosine series (Smith)' }),
  },
  pickMethod: onGpu('lattice-boltzmann'),
  regime(problem) {
    const { medium } = leadingLayer(problem);
    const conductor = conductorOf(medium, lagged);
    const { electrons, coupling } = conductor;
    const numbers: GoverningNumber[] = [];
    if (electrons && coupling > 0) {
      const cooling = capacityAt(electrons, problem.initialTemperature) / coupling;
      const forcing = forcingTime(problem);
      numbers.push(
        { name: `Electron cooling time in ${medium.label}`, value: cooling, dimension: DIMENSIONS.time },
        ratio(`Electron cooling time over ${forcing.name}`, cooling / forcing.value),
        {
          name: 'Range of hot electrons',
          value: Math.sqrt(electrons.conductivity / coupling),
          dimension: DIMENSIONS.length,
        },
      );
    }
    const groups = lagged ? undefined : smithGroups(problem);
    if (groups)
      numbers.push(
        ratio('D: diffusion while hot, ke/(G·δ²)', groups.D),
        ratio('N: pulse width over cooling time', groups.N),
        ratio('S: absorbed over Ce·T₀·δ', groups.S),
        ratio('Cr: Ce over Cl', groups.Cr),
      );
    if (electrons && electrons.fluxLag > 0) {
      numbers.push({
        name: 'Electron wave speed',
        value: waveSpeed(electrons, problem.initialTemperature),
        dimension: DIMENSIONS.speed,
      });
    }
    const noMetal = problem.layers.every((layer) => !layer.medium.hasElectrons);
    return {
      numbers,
      warnings: [
        ...(noMetal ? ['No layer has electrons, so there is only one temperature.'] : []),
        ...sizeWarnings(problem),
      ],
    };
  },
});

export const twoTemperature: FilmModel = {
  kind: 'two-temperature',
  title: 'Two-temperature',
  equations: [...ENERGY, String.raw`q_e = -k_e\,\partial_x T_e,\quad q_l = -k_l\,\partial_x T_l`],
  lookFor:
    'Light heats the electrons far above the lattice. They spread the energy deep into the metal before they hand it over.',
  source: PAPERS.smith,
  line: 3,
  ...withElectrons(false),
};

export const hyperbolicTwoTemperature: FilmModel = {
  kind: 'hyperbolic-two-temperature',
  title: 'Hyperbolic two-temperature',
  equations: [
    ...ENERGY,
    String.raw`q_e + \tau_e\,\partial_t q_e = -k_e\,\partial_x T_e`,
    String.raw`q_l + \tau_l\,\partial_t q_l = -k_l\,\partial_x T_l`,
  ],
  lookFor:
    'Electron heat crosses the film as a wave: the back stays cold until it arrives, then briefly overtakes the front.',
  source: `${PAPERS.lo}; ${PAPERS.liu}`,
  line: 4,
  ...withElectrons(true),
  front: {
    field: 'electronTemperature',
    wave: (medium, temperature) => waveOf(conductorOf(medium, true).electrons, temperature),
  },
  reducesTo: { kind: 'two-temperature', when: { electronFluxLag: 0, latticeFluxLag: 0 } },
};
