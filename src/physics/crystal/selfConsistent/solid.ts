import { sum } from '../../../numerics/arrays';
import { InputError } from '../../../case/inputError';
import { memoize } from '../../../numerics/memoize';
import { Random } from '../../../numerics/random';
import {
  applied,
  AXES,
  IDENTITY,
  inner,
  matrixOf,
  minus,
  rotated,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import { BOLTZMANN, PLANCK } from '../../phonons/statistics';
import { differentiated } from '../constants/analytic';
import { Bonds } from '../constants/bonds';
import { Dipoles } from '../constants/dipoles';
import type { Crystal } from '../crystal';
import { Dynamics } from '../dynamics';
import { fieldOf } from '../forces/field';
import type { Potential } from '../forces/potentials';
import type { SiteEnergy } from '../forces/siteEnergies';
import { isForward, termsOf, vectorsOf, type Term } from '../forces/terms';
import { neighboursOf, shortestDistance, volumeOf, type Cell } from '../structure/cell';
import type { Operation } from '../structure/symmetry';
import { ANGSTROM, COULOMB, ELECTRON_VOLT, ROOT_TO_THZ, TERAHERTZ } from '../units';
import { Frame } from './frame';
import type { Background, System } from './gaussian';
import { dot } from './matrices';
import { orbitsOf, symmetricPart } from './orbits';
import type { Specimen } from './specimen';

/** Charges up to this many times the shortest distance apart pull with their full 1/r; farther ones, harmonically. */
const NEAR_CHARGES = 2.55;
/** The crystal has melted once a bond's spread is this share of the shortest distance. */
const MELTED = 0.35;
/** Å. Released atoms start about so far from their places. */
const NUDGE = 0.05;

function chargeTerms(cell: Cell): Term[] {
  const energyOf = memoize((charges: number): SiteEnergy => (v, gradient) => {
    const square = v[0] * v[0] + v[1] * v[1] + v[2] * v[2];
    const energy = (COULOMB * charges) / Math.sqrt(square);
    for (let k = 0; k < 3; k++) gradient[k] -= (energy * v[k]) / square;
    return energy;
  });
  return neighboursOf(cell, NEAR_CHARGES * shortestDistance(cell)).flatMap((list, centre) =>
    list.flatMap((neighbour) => {
      const charges = cell.atoms[centre].charge * cell.atoms[neighbour.atom].charge;
      return charges !== 0 && isForward(centre, neighbour)
        ? { centre, neighbours: [neighbour], energy: energyOf(charges) }
        : [];
    }),
  );
}

const deformed = (term: Term, deformation: Matrix): Term => ({
  ...term,
  neighbours: term.neighbours.map((own) => ({ ...own, vector: applied(deformation, own.vector) })),
});

/** The symmetric strains that the operations keep. */
function strainsKept(operations: readonly Operation[]): Matrix[] {
  const basis: Float64Array[] = [];
  const units = AXES.flatMap((a) =>
    AXES.map((b) =>
      AXES.map((i) => AXES.map((j) => Number(i === a && j === b) + Number(i === b && j === a))),
    ),
  );
  for (const strain of [IDENTITY, ...units]) {
    const images = operations.map(({ cartesian }) => rotated(strain, cartesian).flat());
    let mean = new Float64Array(9).map((_, k) => sum(images.map((image) => image[k])) / images.length);
    for (const known of basis) {
      const overlap = dot(known, mean);
      mean = mean.map((value, k) => value - overlap * known[k]);
    }
    const length = Math.hypot(...mean);
    if (length > 0.05) basis.push(mean.map((value) => value / length));
  }
  return basis.map((strain) => matrixOf(strain));
}

/** A crystal with a potential, in its supercell. Who is a neighbour is settled in the cell as it is given. */
export class Solid implements Specimen {
  readonly units = { frequency: ROOT_TO_THZ * TERAHERTZ, energy: ELECTRON_VOLT, length: ANGSTROM };
  readonly boltzmann = BOLTZMANN / ELECTRON_VOLT;
  readonly frame: Frame;
  readonly elastic;
  private readonly charged: Term[];
  private readonly symmetry: Operation[];
  private readonly widest: number;
  private readonly orbits = memoize((released: number) =>
    orbitsOf(this.frame, this.operations(released > 0)),
  );

  constructor(
    readonly crystal: Crystal,
    private readonly potential: Potential,
  ) {
    const { cell } = crystal;
    const supercell = crystal.supercell();
    if (supercell.size < 2)
      throw new InputError('supercell', 'must hold at least two atoms, or nothing vibrates');
    this.charged = crystal.born() ? chargeTerms(cell) : [];
    const terms = [...termsOf(potential, cell), ...this.charged].filter(
      ({ neighbours }) => neighbours.length > 0,
    );
    if (terms.length === 0)
      throw new InputError('potential', 'reaches no neighbour, so nothing holds the atoms');
    this.frame = new Frame(supercell, terms, 3);
    this.symmetry = supercell.keeping(crystal.operations);
    this.widest = MELTED * shortestDistance(cell);
    const [kept, free] = [false, true].map((released) => strainsKept(this.operations(released)));
    this.elastic = { volume: volumeOf(cell), strains: (released: boolean) => (released ? free : kept) };
  }

  private readonly operations = (released: boolean): Operation[] =>
    released ? this.symmetry.slice(0, 1) : this.symmetry;

  system(released: boolean, deformation: Matrix): System {
    const { frame } = this;
    return {
      frame,
      operations: this.operations(released),
      orbits: this.orbits(Number(released)),
      hbar: (PLANCK * this.units.frequency) / ELECTRON_VOLT,
      rests: frame.terms.map((term) => vectorsOf(deformed(term, deformation))),
      background: this.charged.length > 0 ? this.background(deformation) : undefined,
      widest: this.widest,
    };
  }

  starts(released: boolean): Float64Array[] {
    const { atoms } = this.crystal.cell;
    const random = new Random(this.crystal.subject.seed, 0);
    const moves = new Float64Array(this.frame.size).map(() => (released ? NUDGE * random.normal() : 0));
    const mass = sum(atoms.map((atom) => atom.mass));
    return [
      moves.map((move, i) => move - sum(atoms.map((atom, n) => atom.mass * moves[3 * n + (i % 3)])) / mass),
    ];
  }

  /** The root mean square, over the atoms, of the part of their moves that breaks the symmetry. */
  orderOf(shift: Float64Array): number {
    const broken = symmetricPart(this.symmetry, shift).map((kept, i) => shift[i] - kept);
    return Math.sqrt((3 * dot(broken, broken)) / broken.length);
  }

  /** The charges' harmonic forces, less those of the near pairs, which are terms. It has no bonds without charges. */
  distantCharges(deformation: Matrix): Dynamics {
    const { cell: given } = this.crystal;
    const cell = { ...given, vectors: given.vectors.map((vector) => applied(deformation, vector)) };
    const born = this.crystal.born();
    const near = differentiated(this.charged.map((term) => deformed(term, deformation)));
    return new Dynamics(cell, new Bonds().addAll(near, -1).list, born && new Dipoles(cell, born));
  }

  private background(deformation: Matrix): Background {
    const { frame } = this;
    const dynamics = this.distantCharges(deformation);
    const forces = new Float64Array(frame.size);
    let energy = fieldOf({ ...this.potential, repulsion: 0 }, dynamics.cell)(forces.slice(), forces);
    for (const term of this.charged) {
      const local = new Float64Array(3);
      energy -= term.energy(vectorsOf(deformed(term, deformation)), local);
      frame.addGradient(frame.terms.indexOf(term), local, forces);
    }
    const placeOf = (i: number) => dynamics.cell.atoms[Math.floor(i / 3)].position;
    function matrixAt(q: Vector) {
      const { size, re, im } = dynamics.matrixAt(q);
      // Takes the atoms' places out of the phases.
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j += 3) {
          const angle = 2 * Math.PI * inner(q, minus(placeOf(i), placeOf(j)));
          const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
          for (let at = i * size + j; at < i * size + j + 3; at++) {
            const real = re[at];
            re[at] = real * cos - im[at] * sin;
            im[at] = real * sin + im[at] * cos;
          }
        }
      return { size, re, im };
    }
    return {
      energy,
      gradient: forces.map((force) => -force),
      matrixAt,
      matrices: frame.points.map(matrixAt),
    };
  }
}
