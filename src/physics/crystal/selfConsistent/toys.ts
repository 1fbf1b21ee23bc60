import { diagonal, IDENTITY } from '../../../numerics/vectors';
import type { SiteEnergy } from '../forces/siteEnergies';
import type { Term } from '../forces/terms';
import type { Cell } from '../structure/cell';
import { Supercell } from '../structure/supercell';
import { operationsOf, type Operation } from '../structure/symmetry';
import type { DoubleWell, Ring, Toy } from '../toys';
import { Frame } from './frame';
import type { System } from './gaussian';
import { orbitsOf } from './orbits';
import type { Specimen } from './specimen';

/** A teaching model has one coordinate that matters: the particle's place, or the ring's distortion. */
export interface ToySpecimen extends Specimen {
  shiftAt(order: number): Float64Array;
  /** The mass that moves with that coordinate. */
  mass: number;
  /** The places at which the energy at rest has a minimum, the deepest first. */
  minima: number[];
}

const REDUCED = { units: { frequency: 1, energy: 1, length: 1 }, boltzmann: 1 };
const WIDEST = 1e6;

/** a·x² + b·x³ + c·x⁴ */
const polynomial =
  (a: number, b: number, c: number): SiteEnergy =>
  (v, gradient) => {
    const x = v[0];
    gradient[0] += x * (2 * a + x * (3 * b + 4 * c * x));
    return x * x * (a + x * (b + c * x));
  };

/** Atoms a unit apart along the first axis. */
const rowOf = (masses: readonly number[]): Cell => ({
  vectors: diagonal([masses.length, 10, 10]),
  atoms: masses.map((mass, n) => ({
    element: String(n),
    mass,
    charge: 0,
    position: [n / masses.length, 0, 0],
  })),
});

const systemOf = (frame: Frame, operations: readonly Operation[]): System => ({
  frame,
  operations,
  orbits: orbitsOf(frame, operations),
  hbar: 1,
  rests: frame.terms.map(() => new Float64Array(1)),
  widest: WIDEST,
});

export const wellEnergy = ({ quadratic, cubic, quartic }: DoubleWell, x: number): number =>
  x * x * (quadratic + x * (cubic + quartic * x));

export const wellCurvature = ({ quadratic, cubic, quartic }: DoubleWell, x: number): number =>
  2 * quadratic + x * (6 * cubic + 12 * quartic * x);

function doubleWell(well: DoubleWell): ToySpecimen {
  const { quadratic, cubic, quartic, mass } = well;
  const cell = rowOf([mass]);
  const neighbours = [{ atom: 0, cell: [0, 0, 0], vector: [1, 0, 0] }];
  const term = { centre: 0, neighbours, energy: polynomial(quadratic, cubic, quartic) };
  const system = systemOf(
    new Frame(new Supercell(cell, IDENTITY), [term], 1, true),
    operationsOf(cell, 1e-6, [IDENTITY]),
  );
  const root = Math.sqrt(9 * cubic * cubic - 32 * quartic * quadratic);
  const minima = [0, (-3 * cubic - root) / (8 * quartic), (-3 * cubic + root) / (8 * quartic)]
    .filter((x) => wellCurvature(well, x) >= 0)
    .toSorted((a, b) => wellEnergy(well, a) - wellEnergy(well, b));
  return {
    ...REDUCED,
    system: () => system,
    starts: () => [...new Set([...minima, 0])].map((x) => Float64Array.of(x)),
    orderOf: ([x]) => x,
    shiftAt: (x) => Float64Array.of(x),
    mass,
    minima,
  };
}

function ring({ cells, mass, otherMass, quadratic, cubic, quartic, second }: Ring): ToySpecimen {
  const cell = rowOf([mass, otherMass]);
  const bonds = (reach: number, energy: SiteEnergy): Term[] =>
    [0, 1].map((centre) => ({
      centre,
      neighbours: [
        { atom: (centre + reach) % 2, cell: [Math.floor((centre + reach) / 2), 0, 0], vector: [reach, 0, 0] },
      ],
      energy,
    }));
  const terms = [
    ...bonds(1, polynomial(quadratic / 2, cubic / 3, quartic / 4)),
    ...bonds(2, polynomial(second / 2, 0, 0)),
  ];
  const frame = new Frame(new Supercell(cell, diagonal([cells, 1, 1])), terms, 1);
  const mirrored = operationsOf(cell, 1e-6, [IDENTITY, diagonal([-1, 1, 1])]);
  const [kept, free] = [mirrored, mirrored.slice(0, 1)].map((operations) => systemOf(frame, operations));
  const total = mass + otherMass;
  const shiftAt = (order: number) => Float64Array.of((-order * otherMass) / total, (order * mass) / total);
  const natural = Math.sqrt(Math.abs(quadratic) / quartic);
  return {
    ...REDUCED,
    system: (released) => (released ? free : kept),
    starts: (released) => (released ? [natural + Math.abs(cubic) / quartic / 10, 0] : [0]).map(shiftAt),
    orderOf: ([first, other]) => Math.abs(other - first),
    shiftAt,
    mass: (mass * otherMass) / total,
    minima: quadratic < 0 ? [natural, -natural] : [0],
  };
}

export const toySpecimen = (toy: Toy): ToySpecimen => (toy.kind === 'ring' ? ring(toy) : doubleWell(toy));
