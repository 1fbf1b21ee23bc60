import { formatNumber } from '../../case/display';
import { parseFormula } from '../../case/formula';
import { InputError, type Path } from '../../case/inputError';
import { interpolate } from '../../numerics/arrays';
import { PAPERS } from '../papers';

/** The properties that may depend on temperature, each with the temperature that `T` means in its law. */
export const VARYING = {
  heatCapacity: 'Tl',
  conductivity: 'Tl',
  latticeConductivity: 'Tl',
  electronHeatCapacity: 'Te',
  electronConductivity: 'Te',
  coupling: 'Te',
  liquidHeatCapacity: 'Tl',
  liquidLatticeConductivity: 'Tl',
  liquidElectronConductivity: 'Te',
  liquidCoupling: 'Te',
} as const;

export type VaryingProperty = keyof typeof VARYING;

export const isVarying = (name: string): name is VaryingProperty => Object.hasOwn(VARYING, name);

/** A property against the electron and the lattice temperature, K. In a one-temperature model they are equal. */
export type Law = (electrons: number, lattice: number) => number;

// Superheated solid and undercooled liquid keep their values at the melting point.
const SOLID = 'min(Tl, 1336)';
const LIQUID = 'max(Tl, 1336)';
const polynomial = (variable: string, coefficients: number[]): string =>
  coefficients.map(String).reduceRight((rest, first) => `${first} + ${variable}*(${rest})`);
const solidGold = polynomial(SOLID, [320.973, -0.0111, -2.747e-5, -4.048e-9]);
const liquidGold = polynomial(LIQUID, [37.72, 0.0711, -1.721e-5, 1.064e-9]);

const A2 = '(Te/64200)^2';
/** Rises from γ·TF/π² to the classical 3NkB/2 at the Fermi temperature TF = 64200 K. */
const BRIDGE = '(455337 + 13.2864*(Te - 6504.82))';

interface NamedLaw {
  for: VaryingProperty[];
  formula: string;
  source: string;
  /** It is the whole conductivity, so the ratio Te/Tl is not applied on top. */
  whole?: boolean;
}

/** These belong to the case format's version, like the library's values. */
export const NAMED_LAWS: ReadonlyMap<string, NamedLaw> = new Map(
  Object.entries<NamedLaw>({
    'gold-lattice-heat': {
      for: ['heatCapacity'],
      formula: `19300*(${polynomial(SOLID, [105.1, 0.2914, -8.713e-4, 1.187e-6, -7.051e-10, 1.538e-13])})`,
      source: PAPERS.zhangChen,
    },
    'gold-conductivity': {
      for: ['conductivity', 'electronConductivity'],
      formula: solidGold,
      source: PAPERS.zhangChen,
    },
    'gold-lattice-conductivity': {
      for: ['latticeConductivity'],
      formula: `0.01*(${solidGold})`,
      source: PAPERS.zhangChen,
    },
    'liquid-gold-conductivity': {
      for: ['liquidElectronConductivity'],
      formula: liquidGold,
      source: PAPERS.zhangChen,
    },
    'liquid-gold-lattice-conductivity': {
      for: ['liquidLatticeConductivity'],
      formula: `0.01*(${liquidGold})`,
      source: PAPERS.zhangChen,
    },
    'gold-wide-range-conductivity': {
      for: ['electronConductivity', 'liquidElectronConductivity'],
      formula: `353*(${A2} + 0.16)^1.25*(${A2} + 0.44)*(Te/64200)/(sqrt(${A2} + 0.092)*(${A2} + 0.16*Tl/64200))`,
      source: `${PAPERS.liu}; ${PAPERS.zhangChen}`,
      whole: true,
    },
    'gold-wide-range-heat': {
      for: ['electronHeatCapacity'],
      formula: `70*Te + step(Te - 6504.82)*(${BRIDGE} - 70*Te)/3 + step(Te - 19514.5)*(814600 - 140*Te/3) + step(Te - 64200)*(407300 - ${BRIDGE}/3)`,
      source: PAPERS.liu,
    },
    'gold-wide-range-coupling': {
      for: ['coupling', 'liquidCoupling'],
      formula: '2.2e16*(1 + (1.2e7/1.23e11)*(Te + Tl))',
      source: `${PAPERS.liu}, with its Te − Tl corrected to a sum`,
    },
  }),
);

export const LAW_VARIABLES = ['T', 'Te', 'Tl'];

/** A law's name, a formula, or a table of [K, value]. */
export type LawText = string | [number, number][];

/** A table is held at its ends. The law refuses, by `path`, to give a value that is not positive. */
export function compileLaw(name: VaryingProperty, given: LawText, path: Path): Law {
  const [kelvins, tabulated] =
    typeof given === 'string' ? [] : [0, 1].map((column) => given.map((row) => row[column]));
  const formula =
    typeof given === 'string'
      ? parseFormula(NAMED_LAWS.get(given)?.formula ?? given, LAW_VARIABLES, name)
      : undefined;
  const values = new Float64Array(3);
  const ofElectrons = VARYING[name] === 'Te';
  return (electrons, lattice) => {
    values[0] = ofElectrons ? electrons : lattice;
    values[1] = electrons;
    values[2] = lattice;
    const value = formula ? formula(values) : interpolate(kelvins, tabulated, values[0]);
    if (value > 0 && value < Infinity) return value;
    throw new InputError(
      path,
      `gives ${formatNumber(value)} at ${formatNumber(values[0], 4)} K, which the run reaches; it must stay positive`,
    );
  };
}
