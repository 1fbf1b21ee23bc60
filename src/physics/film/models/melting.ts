import { DIMENSIONS } from '../../../case/units';
import type { VaryingProperty } from '../../materials/laws';
import type { Medium } from '../../materials/medium';
import type { PropertyName } from '../../materials/schema';
import { PAPERS } from '../../papers';
import type { Conductor } from '../continuum/carriers';
import type { FilmModel } from '../model';
import { CONTINUUM_OPTIONS } from './options';
import { ratio } from '../../modelEntry';
import { conductorOf, twoTemperature } from './twoTemperature';

/** The liquid keeps each property of the solid for which it has no value of its own. */
function liquidOf(medium: Medium): Conductor {
  const { lattice, electrons, coupling, couplingLaw } = conductorOf(medium, false);
  const own = <Key extends string, LawKey extends string>(name: VaryingProperty, key: Key, lawKey: LawKey) =>
    medium.find(name) === undefined ? {} : { [key]: medium.need(name), [lawKey]: medium.law(name) };
  return {
    lattice: {
      ...lattice,
      ...own('liquidHeatCapacity', 'capacity', 'capacityLaw'),
      ...own('liquidLatticeConductivity', 'conductivity', 'conductivityLaw'),
    },
    electrons: electrons && {
      ...electrons,
      ...own('liquidElectronConductivity', 'conductivity', 'conductivityLaw'),
      ratioLaw: medium.followsRatio(
        medium.find('liquidElectronConductivity') === undefined
          ? 'electronConductivity'
          : 'liquidElectronConductivity',
      ),
    },
    coupling,
    couplingLaw,
    ...own('liquidCoupling', 'coupling', 'couplingLaw'),
  };
}

export const phaseOf = (medium: Medium, liquid: boolean): Conductor =>
  liquid ? liquidOf(medium) : conductorOf(medium, false);

const OF_THE_FRONT: PropertyName[] = [
  'meltingPoint',
  'latentHeat',
  'meltSpeed',
  'fusionEntropy',
  'boilingPoint',
  'liquidHeatCapacity',
  'liquidLatticeConductivity',
];

export const melting: FilmModel = {
  kind: 'melting',
  title: 'Melting',
  equations: [
    ...twoTemperature.equations.slice(0, 2),
    String.raw`\bigl[k_l\,\partial_x T_l\bigr]_\text{liquid}^\text{solid} = L\,\dot s`,
    String.raw`\dot s = V_0\bigl(1 - e^{-s_m (T_i - T_m)/T_i}\bigr)`,
  ],
  lookFor:
    'The solid overshoots its melting point before the front can follow, the melt keeps deepening long after the pulse, and it freezes again from below, undercooled.',
  source: PAPERS.zhangChen,
  line: 8,
  advanced: true,
  electronsApart: true,
  interfaceSettings: ['electronResistance'],
  uses: (medium) => twoTemperature.uses(medium),
  mayUse: (medium, index) =>
    index > 0
      ? []
      : [
          ...OF_THE_FRONT,
          ...(medium.hasElectrons ? (['liquidElectronConductivity', 'liquidCoupling'] as const) : []),
        ],
  options: CONTINUUM_OPTIONS,
  methods: {
    'tracked-front': 'A tracked front on stretching elements',
    'fixed-grid': 'A front on a fixed grid (Zhang and Chen)',
  },
  reducesTo: { kind: 'two-temperature', when: { meltingPoint: 1e5 }, departsWith: { meltingPoint: 302 } },
  regime(problem) {
    const { medium } = problem.layers[0];
    const sensible = medium.need('heatCapacity') * (medium.need('meltingPoint') - problem.initialTemperature);
    return {
      numbers: [
        {
          name: `Melting point of ${medium.label}`,
          value: medium.need('meltingPoint'),
          dimension: DIMENSIONS.temperature,
        },
        ratio('Heat to reach it, over the latent heat', sensible / medium.need('latentHeat')),
        ...(medium.hasElectrons ? twoTemperature.regime(problem).numbers.slice(0, 3) : []),
      ],
      warnings: [],
    };
  },
};
