import type { Input } from '../../case/fields';
import { DIMENSIONS } from '../../case/units';

type Constant = Input & { usual: number };

const reduced = (
  name: string,
  symbol: string,
  usual: number,
  range: Input['range'],
  slider: Input['range'],
): Constant => ({
  name,
  symbol,
  dimension: DIMENSIONS.number,
  usual,
  range,
  slider,
});

const temperature = (usual: number) => reduced('Temperature', 'T', usual, [0, 1e3], [0, 5]);
const mass = (name: string, symbol: string, usual: number) =>
  reduced(name, symbol, usual, [0.01, 1e3], [0.5, 20]);

/** The teaching models, which stand in a case in place of a cell. They are in reduced units, with ħ = kB = 1. */
export const TOYS = {
  'double-well': {
    title: 'One particle in a double well',
    formula: 'V = a·R² + b·R³ + c·R⁴',
    constants: {
      temperature: temperature(0),
      mass: mass('Mass', 'm', 1),
      quadratic: reduced('Quadratic term', 'a', -3, [-100, 100], [-10, 3]),
      cubic: reduced('Cubic term', 'b', 0.5, [-100, 100], [-2, 2]),
      quartic: reduced('Quartic term', 'c', 3, [0.01, 100], [0.5, 6]),
    },
  },
  ring: {
    title: 'A ring with double-well bonds',
    formula: 'Each bond has V = k·d²/2 + g·d³/3 + h·d⁴/4, and a spring s joins second neighbours',
    constants: {
      temperature: temperature(1),
      quadratic: reduced('Quadratic term', 'k', -1, [-100, 100], [-2, 1]),
      cubic: reduced('Cubic term', 'g', 0.4, [-100, 100], [-0.8, 0.8]),
      quartic: reduced('Quartic term', 'h', 0.2, [0.01, 100], [0.1, 1]),
      second: reduced('Spring to second neighbours', 's', 1, [0, 100], [0, 3]),
      mass: mass('Mass', 'm_1', 1),
      otherMass: mass('Other mass', 'm_2', 2),
      cells: { ...reduced('Pairs of atoms', 'N', 8, [2, 200], [2, 40]), whole: true },
      smearing: reduced('Smearing of the spectrum', 'δ', 0.1, [0.005, 10], [0.01, 0.5]),
    },
  },
} satisfies Record<string, { title: string; formula: string; constants: Record<string, Constant> }>;

export type ToyKind = keyof typeof TOYS;

type ToyOf<Kind extends ToyKind> = { kind: Kind } & Record<keyof (typeof TOYS)[Kind]['constants'], number>;

export type DoubleWell = ToyOf<'double-well'>;
export type Ring = ToyOf<'ring'>;
export type Toy = DoubleWell | Ring;
export type ToyInput = Pick<Toy, 'kind'> & Partial<Omit<Ring, 'kind'>>;
