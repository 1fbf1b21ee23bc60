import { formatNumber } from '../../case/display';
import { InputError } from '../../case/inputError';
import { clamp, sum } from '../../numerics/arrays';
import {
  applied,
  AXES,
  combined,
  determinant,
  diagonal,
  IDENTITY,
  inverse,
  isWhole,
  minus,
  norm,
  product,
  rounded,
  times,
  transposed,
  type Matrix,
  type Vector,
} from '../../numerics/vectors';
import type { Born } from './constants/dipoles';
import { MASSES } from './elements';
import { isCharged } from './forces/field';
import { CRYSTAL_LIMITS } from './inputs';
import { matrixOfRepeats, type CrystalCase } from './schema';
import { reciprocalOf, shortestDistance, type Cell } from './structure/cell';
import { Mesh } from './structure/mesh';
import { pathThrough, readPoints, type Path, type PathPoint } from './structure/path';
import { primitiveMatrix, primitiveOf } from './structure/primitive';
import { bravaisOf, type Bravais } from './structure/specialPoints';
import { Supercell } from './structure/supercell';
import { operationsOf, type Operation } from './structure/symmetry';
import { AMU, ANGSTROM } from './units';

/** Å. An automatic supercell is at least so wide, and an automatic mesh resolves waves so long. */
const SUPERCELL_WIDTH = 10;
const MESH_LENGTH = 60;
const CLOSEST_ATOMS = 0.4;

function cellOf({ cell, masses = {}, charges = {}, potential }: CrystalCase): Cell {
  if (!cell) throw new InputError('cell', 'is missing; this model needs a crystal');
  return {
    vectors: cell.vectors.map((row) => times(row, cell.scale / ANGSTROM)),
    atoms: cell.atoms.map(({ element, position }) => ({
      element,
      position,
      mass: Object.hasOwn(masses, element) ? masses[element] / AMU : (MASSES.get(element) ?? NaN),
      charge: potential && isCharged(potential) && Object.hasOwn(charges, element) ? charges[element] : 0,
    })),
  };
}

function requireRoom(cell: Cell): void {
  const { vectors, atoms } = cell;
  const widths = reciprocalOf(cell).map((row) => 1 / norm(row));
  if (Math.min(...widths) < 0.02 * Math.max(...vectors.map(norm)) && Math.min(...widths) < 1)
    throw new InputError(['cell', 'vectors'], 'give a cell that is nearly flat');
  atoms.forEach(({ position }, i) => {
    const twin = atoms.findIndex((other) => {
      const apart = minus(position, other.position);
      return norm(combined(vectors, minus(apart, rounded(apart)))) < CLOSEST_ATOMS;
    });
    if (twin < i)
      throw new InputError(
        ['cell', 'atoms', i, 'position'],
        `is within ${CLOSEST_ATOMS} Å of atom ${twin + 1}`,
      );
  });
  if (shortestDistance(cell) < CLOSEST_ATOMS)
    throw new InputError('cell', `has atoms that are closer than ${CLOSEST_ATOMS} Å`);
}

/** A case's structure, in the lab's own units, with its symmetry worked out. */
export class Crystal {
  /** As the case gives it. */
  readonly given: Cell;
  /** The primitive cell, to which all results refer. */
  readonly cell: Cell;
  readonly operations: Operation[];
  readonly bravais: Bravais;
  /** Å */
  readonly tolerance: number;
  /** From multiples of the given cell's vectors to those of the primitive one's. */
  readonly toPrimitive: Matrix;

  constructor(readonly subject: CrystalCase) {
    const given = (this.given = cellOf(subject));
    const tolerance = (this.tolerance = subject.symmetryTolerance / ANGSTROM);
    requireRoom(given);
    const columns = subject.primitive ?? primitiveMatrix(given, tolerance);
    this.toPrimitive = inverse(columns).map(rounded);
    this.cell = primitiveOf(
      given,
      isWhole(inverse(columns).flat(), 1e-3) ? inverse(this.toPrimitive) : columns,
      tolerance,
    );
    if (this.cell.atoms.length > CRYSTAL_LIMITS.primitiveAtoms)
      throw new InputError(
        'cell',
        `has ${this.cell.atoms.length} atoms in its primitive cell, over the limit of ${CRYSTAL_LIMITS.primitiveAtoms}`,
      );
    this.operations = operationsOf(this.cell, tolerance);
    this.bravais = bravaisOf(this.cell.vectors, tolerance);
  }

  /** The a of 2π/a, Å. */
  get scale(): number {
    return (this.subject.cell?.scale ?? NaN) / ANGSTROM;
  }

  /** @param field for errors */
  points(text: string, field: string): PathPoint[] {
    return readPoints(
      text,
      { vectors: this.cell.vectors, scale: this.scale, points: this.bravais.points },
      field,
    );
  }

  path(stations: number): Path {
    return pathThrough(
      this.points(this.subject.path ?? this.bravais.path, 'path'),
      this.cell.vectors,
      stations,
    );
  }

  /** @param repeats in multiples of the given cell's vectors @param field for errors */
  supercellOf(repeats: NonNullable<CrystalCase['supercell']>, field: readonly string[]): Supercell {
    return this.limited(product(this.toPrimitive, matrixOfRepeats(repeats)), field);
  }

  /** The case's, or that of its imported forces, or else the smallest block of conventional cells that is wide enough. */
  supercell(): Supercell {
    const { supercell, forces } = this.subject;
    if (supercell) return this.supercellOf(supercell, ['supercell']);
    if (forces) return this.supercellOf(forces.supercell, ['forces', 'supercell']);
    const { conventional } = this.bravais;
    const repeats = reciprocalOf({ vectors: product(transposed(conventional), this.cell.vectors) }).map(
      (row) => Math.ceil(SUPERCELL_WIDTH * norm(row) - 1e-6),
    );
    return this.limited(product(conventional, diagonal(repeats)), ['supercell']);
  }

  /** Those that the case gives, or else as many as resolve waves of a length, Å. */
  divisions(length = MESH_LENGTH): Vector {
    const { divisions, generalised } = this.subject.mesh ?? {};
    if (divisions) return typeof divisions === 'number' ? AXES.map(() => divisions) : divisions;
    const vectors = generalised
      ? product(transposed(this.bravais.conventional), this.cell.vectors)
      : this.cell.vectors;
    return reciprocalOf({ vectors }).map((row) => clamp(Math.round(length * norm(row)), 2, 40));
  }

  mesh(divisions: Vector): Mesh {
    const { generalised, shifted } = this.subject.mesh ?? {};
    const grid = generalised
      ? product(diagonal(divisions), transposed(this.bravais.conventional))
      : diagonal(divisions);
    const points = Math.round(Math.abs(determinant(grid)));
    if (points > CRYSTAL_LIMITS.meshPoints)
      throw new InputError(
        ['mesh', 'divisions'],
        `give ${points} points, over the limit of ${CRYSTAL_LIMITS.meshPoints}`,
      );
    return new Mesh(this.cell, grid, this.operations, shifted ? [0.5, 0.5, 0.5] : undefined);
  }

  /** For each atom of the given cell, the one of the primitive cell that it repeats. */
  primitiveAtoms(): number[] {
    const single = new Supercell(this.cell, IDENTITY);
    return this.given.atoms.map(({ position }) =>
      single.atomAt(applied(this.toPrimitive, position), 2 * this.tolerance),
    );
  }

  /** The ions' effective charges, if they have any. Imported ones lose their mean. */
  born(): Born | undefined {
    const { atoms } = this.cell;
    const imported = this.subject.forces?.born;
    if (!imported) {
      const net = sum(atoms.map(({ charge }) => charge));
      if (Math.abs(net) > 1e-6)
        throw new InputError(
          'charges',
          `must sum to zero over the primitive cell, not to ${formatNumber(net)}`,
        );
      return atoms.some(({ charge }) => charge !== 0)
        ? {
            permittivity: diagonal([1, 1, 1]),
            charges: atoms.map(({ charge }) => diagonal([charge, charge, charge])),
          }
        : undefined;
    }
    const permittivity = imported.permittivity.map((row, a) =>
      row.map((value, b) => (value + imported.permittivity[b][a]) / 2),
    );
    const [[xx, xy], [, yy]] = permittivity;
    const bounded = [permittivity, inverse(permittivity)].every((matrix) =>
      matrix.flat().every((value) => Math.abs(value) < 1e3),
    );
    if (!(xx > 0 && xx * yy > xy * xy && determinant(permittivity) > 0 && bounded))
      throw new InputError(
        ['forces', 'born', 'permittivity'],
        'must be positive in every direction, and below 1000',
      );
    const owners = this.primitiveAtoms();
    const charges = atoms.map((_, atom) => imported.charges[owners.indexOf(atom)]);
    const mean = (a: number, b: number) => sum(charges.map((charge) => charge[a][b])) / charges.length;
    return {
      permittivity,
      charges: charges.map((charge) => charge.map((row, a) => row.map((value, b) => value - mean(a, b)))),
    };
  }

  private limited(columns: Matrix, field: readonly string[]): Supercell {
    const atoms = Math.round(Math.abs(determinant(columns))) * this.cell.atoms.length;
    if (atoms > CRYSTAL_LIMITS.supercellAtoms)
      throw new InputError(field, `holds ${atoms} atoms, over the limit of ${CRYSTAL_LIMITS.supercellAtoms}`);
    return new Supercell(this.cell, columns.map(rounded));
  }
}
