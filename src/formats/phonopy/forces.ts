import { InputError } from '../../case/inputError';
import { matrixOf, type Matrix } from '../../numerics/vectors';
import type { NamedFile } from '../file';
import { Lines } from './lines';
import { columns } from './poscar';

/** The forces on all atoms when one is moved. Atoms count from 0, and the units are the file's. */
export interface GivenSet {
  atom: number;
  move: number[];
  forces: number[];
  pairs?: GivenSet[];
}

/** The constants between one atom and all atoms: nine numbers for each. */
export interface GivenRow {
  atom: number;
  blocks: number[];
}

const MOST = 100_000;

export const ONE_AT_A_TIME =
  'moves all atoms at once, which needs a fit that FilmHeat does not make. Let phonopy write FORCE_CONSTANTS, and give that';

export function readForceSets(file: NamedFile): GivenSet[] {
  const lines = new Lines(file);
  if (lines.peek().length === 6) throw new InputError(file.name, ONE_AT_A_TIME);
  const [atoms] = lines.counts(1, 'the number of atoms', MOST);
  const [count] = lines.counts(1, 'the number of sets', MOST);
  const sets = Array.from({ length: count }, (_, n) => ({
    atom: lines.counts(1, `the number of the atom that set ${n + 1} moves`, atoms)[0] - 1,
    move: lines.numbers(3, 'a displacement'),
    forces: lines.rows(atoms, `the force on one of the ${atoms} atoms of set ${n + 1}`).flat(),
  }));
  lines.requireEnd(`the ${count} sets that the file announces`);
  return sets;
}

/** phono3py's FORCES_FC3: one block for each displacement, in the order of their ids. */
export function readForceBlocks(file: NamedFile, atoms: number): number[][] {
  const lines = new Lines(file);
  const blocks: number[][] = [];
  while (lines.peek().length > 0)
    blocks.push(
      lines.rows(atoms, `the force on one of the ${atoms} atoms of set ${blocks.length + 1}`).flat(),
    );
  return blocks;
}

/** Full, or compact with only the primitive cell's rows. */
export function readForceConstants(file: NamedFile): GivenRow[] {
  const lines = new Lines(file);
  const [count, atoms = count] = lines.counts(Math.min(2, lines.peek().length), 'the numbers of atoms', MOST);
  const rows = Array.from({ length: count }, () => {
    const row: GivenRow = { atom: -1, blocks: [] };
    for (let column = 1; column <= atoms; column++) {
      const [first, second] = lines.counts(2, 'a pair of atoms', atoms);
      if (column === 1) row.atom = first - 1;
      if (first !== row.atom + 1 || second !== column)
        throw lines.fault(`should hold the pair ${row.atom + 1} ${column}`);
      row.blocks.push(...lines.rows(3, 'a row of force constants').flat());
    }
    return row;
  });
  lines.requireEnd(`the ${count} × ${atoms} pairs that the file announces`);
  return rows;
}

export const forceConstantsText = (rows: readonly GivenRow[]): string =>
  `${rows.length} ${rows[0].blocks.length / 9}\n${rows
    .flatMap(({ atom, blocks }) =>
      Array.from(
        { length: blocks.length / 9 },
        (_, s) =>
          `${atom + 1} ${s + 1}\n${matrixOf(blocks, 9 * s)
            .map(columns)
            .join('\n')}\n`,
      ),
    )
    .join('')}`;

export interface GivenBorn {
  permittivity: Matrix;
  charges: Matrix[];
}

/** The first line is a factor of units or a comment. The charges are those of the inequivalent atoms. */
export function readBorn(file: NamedFile): GivenBorn {
  const lines = new Lines(file);
  if (lines.peek().length !== 9) lines.words('the permittivity');
  const permittivity = matrixOf(lines.numbers(9, 'the permittivity'));
  const charges: Matrix[] = [];
  do charges.push(matrixOf(lines.numbers(9, 'an atom’s Born charge')));
  while (lines.peek().length > 0);
  return { permittivity, charges };
}
