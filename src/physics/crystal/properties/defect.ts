import { InputError } from '../../../case/inputError';
import { applied, inverse, minus, plus, rounded } from '../../../numerics/vectors';
import { differentiated } from '../constants/analytic';
import { Dipoles } from '../constants/dipoles';
import type { Crystal } from '../crystal';
import { Dynamics } from '../dynamics';
import { isCharged } from '../forces/field';
import { termsOf } from '../forces/terms';
import { CRYSTAL_LIMITS } from '../inputs';
import type { CrystalCase } from '../schema';
import type { Supercell } from '../structure/supercell';
import { AMU } from '../units';
import type { Defective } from './unfolding';

type Defect = NonNullable<CrystalCase['defect']>;

/** The supercell that holds one defect, once the defect is known to be possible. */
export function defectCell(crystal: Crystal, { kind, atom }: Defect): Supercell {
  const supercell = crystal.supercell();
  const { potential } = crystal.subject;
  const { length } = crystal.cell.atoms;
  if (atom > length)
    throw new InputError(['defect', 'atom'], `must be from 1 to ${length}, the atoms of the primitive cell`);
  if (supercell.size > CRYSTAL_LIMITS.defectAtoms || supercell.size < 2)
    throw new InputError(
      'supercell',
      `holds ${supercell.size} atoms, but one with a defect must hold from 2 to ${CRYSTAL_LIMITS.defectAtoms}`,
    );
  if (kind === 'vacancy' && (!potential || isCharged(potential)))
    throw new InputError(
      ['defect', 'kind'],
      'can be "vacancy" only for a potential without charges, whose forces can be found anew',
    );
  return supercell;
}

/** A vacancy's force constants are the potential's at the perfect sites, with nothing relaxed. Another mass keeps the crystal's own. */
export function defective(crystal: Crystal, perfect: Dynamics, defect: Defect): Defective {
  const supercell = defectCell(crystal, defect);
  const { vectors, atoms } = supercell.cell;
  const place = (defect.atom - 1) * supercell.cells;
  const sites = atoms.map((_, s) => supercell.atomOf(s));
  const { potential } = crystal.subject;
  if (defect.kind === 'vacancy' && potential) {
    const cell = { vectors, atoms: atoms.toSpliced(place, 1) };
    return {
      supercell,
      sites: sites.toSpliced(place, 1),
      dynamics: new Dynamics(cell, differentiated(termsOf(potential, cell))),
    };
  }
  const cell = { vectors, atoms: atoms.with(place, { ...atoms[place], mass: (defect.mass ?? NaN) / AMU }) };
  const toOwn = inverse(supercell.columns);
  const bonds = sites.flatMap((site, from) =>
    perfect.bonds
      .filter((bond) => bond.from === site)
      .map(({ to: atom, cell: where, block }) => {
        const reached = plus(supercell.cellOf(from), where);
        const to = supercell.indexOf(atom, reached);
        return { from, to, block, cell: rounded(applied(toOwn, minus(reached, supercell.cellOf(to)))) };
      }),
  );
  const born = perfect.dipoles && crystal.born();
  const dipoles = born && new Dipoles(cell, { ...born, charges: sites.map((site) => born.charges[site]) });
  return { supercell, sites, dynamics: new Dynamics(cell, bonds, dipoles) };
}
