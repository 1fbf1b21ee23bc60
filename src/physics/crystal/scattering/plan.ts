import { InputError } from '../../../case/inputError';
import type { Cost } from '../../../case/job';
import { determinant, isWhole, type Vector } from '../../../numerics/vectors';
import type { Recipe } from '../constants/springs';
import type { Crystal } from '../crystal';
import { hasPairs } from '../models/threePhonon';

/* Which meshes a run takes, and what they cost. Seconds are nominal, so that a case takes the same meshes everywhere. */

const MOST_ATOMS = 20;
const MOST_SUPERCELL_ATOMS = 256;
/** Automatic meshes resolve waves so long, Å, for as long as they take no more than so many seconds in all. */
const LENGTHS = [16, 22, 29, 35, 47, 60];
const PATIENCE = 10;
/** A given mesh is led up to by these shares of its divisions. */
const LEAD = [0.45, 0.64];

/** Refuses what no mesh would mend. */
export function requireScattering(crystal: Crystal, { method, path }: Recipe): void {
  const { subject, cell } = crystal;
  if (subject.forces && !hasPairs(subject))
    throw new InputError(
      ['forces', 'sets'],
      'have no `pairs`, which three-phonon scattering needs. Import phono3py’s files, or choose a potential',
    );
  if (subject.temperature === 0)
    throw new InputError('temperature', 'must be above 0 K: without phonons there is no conductivity');
  if (subject.mesh?.shifted)
    throw new InputError(
      ['mesh', 'shifted'],
      'cannot be set for three-phonon scattering: two points of the mesh must add up to a third',
    );
  if (subject.mesh?.divisions !== undefined && Math.max(...crystal.divisions()) < 3)
    throw new InputError(['mesh', 'divisions'], 'must be 3 or more: a coarser mesh has only standing waves');
  if (cell.atoms.length > MOST_ATOMS)
    throw new InputError(
      'cell',
      `has ${cell.atoms.length} atoms in its primitive cell, over the limit of ${MOST_ATOMS} for three-phonon scattering`,
    );
  const size = pairedAtoms(crystal, method);
  if (size > MOST_SUPERCELL_ATOMS)
    throw new InputError(
      subject.forces ? ['forces', 'supercell'] : [...path, 'method'],
      `needs pairs of displacements among ${size} atoms, over the limit of ${MOST_SUPERCELL_ATOMS}. Use a smaller supercell`,
    );
}

const pairedAtoms = (crystal: Crystal, method: string): number =>
  method === 'analytic' ? 0 : (crystal.subject.forces?.positions.length ?? crystal.supercell().size);

/** Of the cubic force constants. */
export function setupCost(crystal: Crystal, { method }: Recipe): Cost {
  const { cell, operations, subject } = crystal;
  const size = pairedAtoms(crystal, method);
  const blocks = cell.atoms.length * size * size;
  const evaluations = subject.forces ? 0 : (36 * cell.atoms.length * size) / operations.length;
  return {
    seconds:
      0.05 * cell.atoms.length + 1.5e-4 * blocks + evaluations * size * (crystal.born() ? 9e-6 * size : 2e-5),
    bytes: 6000 * blocks,
  };
}

/** `kept` is the memory that outlasts the work. */
export function meshCost(crystal: Crystal, { method }: Recipe, divisions: Vector): Cost & { kept: number } {
  const { cell, operations, subject, bravais } = crystal;
  const bands = 3 * cell.atoms.length;
  const points =
    divisions.reduce((a, b) => a * b) *
    (subject.mesh?.generalised ? Math.abs(determinant(bravais.conventional)) : 1);
  // A mesh with unequal divisions may lack some of the crystal's symmetry.
  const keeping = operations.filter(
    ({ rotation }) =>
      subject.mesh?.generalised ||
      rotation.every((row, i) => isWhole(row.map((x, j) => (x * divisions[j]) / divisions[i]))),
  );
  const turns = new Set(
    keeping.flatMap(({ rotation }) => [1, -1].map((sign) => String(rotation.flat().map((x) => sign * x)))),
  ).size;
  // Points on mirrors have smaller stars.
  const irreducible = points / turns + 0.27 * points ** (2 / 3);
  const triplets = (0.55 * points * points) / turns;
  const kept = 8 * (irreducible * bands) ** 2;
  return {
    seconds:
      triplets * (4e-6 + 1.2e-8 * bands ** 4) +
      irreducible *
        (points * (3e-6 + 3e-8 * bands ** 3) + 2e-6 * cell.atoms.length * pairedAtoms(crystal, method) ** 2) +
      points * bands ** 2 * (crystal.born() ? 1e-5 : 1e-6),
    bytes: kept + points * (4 * bands ** 3 + 64 * bands ** 2 + 1000),
    kept,
  };
}

/** From coarse to fine. */
export function meshesOf(crystal: Crystal, recipe: Recipe): Vector[] {
  const distinct = (meshes: Vector[]) => [...new Map(meshes.map((mesh) => [mesh.join(), mesh])).values()];
  if (crystal.subject.mesh?.divisions !== undefined) {
    const own = crystal.divisions();
    const leading = LEAD.map((share) => own.map((count) => Math.max(1, Math.round(share * count))));
    return distinct([...leading, own]).filter((mesh) => Math.max(...mesh) >= 3);
  }
  let seconds = 0;
  return distinct(
    LENGTHS.map((length) => crystal.divisions(length).map((count) => Math.max(3, count))),
  ).filter((mesh, n) => (seconds += meshCost(crystal, recipe, mesh).seconds) <= PATIENCE || n === 0);
}
