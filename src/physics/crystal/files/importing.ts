import { InputError, orInputError } from '../../../case/inputError';
import { CASE_VERSION } from '../../../case/versions';
import type { NamedFile } from '../../../formats/file';
import {
  readBorn,
  readForceConstants,
  readForceSets,
  type GivenRow,
  type GivenSet,
} from '../../../formats/phonopy/forces';
import { kindOfFile, remainderOf, type FileKind } from '../../../formats/phonopy/kinds';
import { readPoscar, type Structure } from '../../../formats/phonopy/poscar';
import { readPhonopy, type Phonopy } from '../../../formats/phonopy/yaml';
import {
  AXES,
  combined,
  determinant,
  IDENTITY,
  inverse,
  isWhole,
  norm,
  product,
  rounded,
  times,
  transposed,
} from '../../../numerics/vectors';
import { restoreCaseOf } from '../../cases';
import { importedOrder } from '../constants/imported';
import { Crystal } from '../crystal';
import { MASSES } from '../elements';
import { formulaOf } from '../lab';
import type { CrystalCase, Forces } from '../schema';
import { AMU, ANGSTROM } from '../units';
import { bornOf } from './born';
import { positionsIn, repeatsOf } from './order';
import { plain } from './plain';

/** What the files of one volume hold, with the names of those that hold it. */
type Given = Partial<Phonopy> & {
  names: { cell?: string; forces?: string; born?: string };
  bornOfAll?: boolean;
};

function readVolume(files: readonly NamedFile[]): Given {
  const only = (kind: FileKind, most = 1): NamedFile[] => {
    const own = files.filter((file) => kindOfFile(file) === kind);
    if (own.length > most)
      throw new InputError(
        own[most].name,
        `is of the same kind as ${own[most - 1].name}; give one of them. For three volumes, give the folder that holds their folders; on the page, drop it`,
      );
    return own;
  };
  const [[yaml], [cubic], [sets], [constants], [born]] = (
    ['yaml', 'cubicForces', 'sets', 'constants', 'born'] as const
  ).map((kind): (NamedFile | undefined)[] => only(kind));
  const structures = only('structure', 2).map((file) => ({ file, ...readPoscar(file) }));
  const [small, large] = structures.toSorted((a, b) => a.atoms.length - b.atoms.length);
  const document = yaml && readPhonopy(yaml, cubic);
  if (cubic && !document?.sets?.[0].pairs)
    throw new InputError(cubic.name, 'needs the phono3py_disp.yaml that lists its displacements');
  return {
    cell: small,
    supercell: large,
    ...document,
    ...(document && { primitiveMatrix: document.primitiveMatrix ?? IDENTITY }),
    ...(sets && !document?.sets?.[0].pairs && { sets: readForceSets(sets) }),
    ...(constants && { rows: readForceConstants(constants) }),
    ...(born ? { born: readBorn(born) } : { bornOfAll: true }),
    names: {
      cell: (yaml ?? small?.file)?.name,
      forces: (cubic ?? sets ?? constants ?? yaml)?.name,
      born: (born ?? yaml)?.name,
    },
  };
}

/** Rows of force constants stand as the forces of three such moves, Å. */
const UNIT_MOVE = 0.01;

const setsOfRow = ({ atom, blocks }: GivenRow): GivenSet[] =>
  AXES.map((axis) => ({
    atom,
    move: [...times(IDENTITY[axis], UNIT_MOVE)],
    forces: blocks.filter((_, at) => Math.floor((at % 9) / 3) === axis).map((value) => -UNIT_MOVE * value),
  }));

const inUnits = ({ atom, move, forces, pairs }: GivenSet, units: Phonopy['units']): GivenSet => ({
  atom,
  move: plain([times(move, units.length)])[0],
  forces: plain([forces.map((force) => force * units.force)])[0],
  ...(pairs && { pairs: pairs.map((pair) => inUnits(pair, units)) }),
});

/** The supercell and its order of atoms: as a file lists them, or else as the forces suggest. */
function layoutOf(
  given: Given,
  cell: Structure,
  sets: readonly GivenSet[],
): Pick<Forces, 'supercell' | 'positions'> {
  const { supercell, supercellMatrix, names } = given;
  if (supercell) {
    const rows = product(supercell.vectors, inverse(cell.vectors));
    if (!isWhole(rows.flat(), 1e-3))
      throw new InputError(names.cell ?? '', 'the supercell is no whole multiple of the cell');
    const whole = rows.map(rounded);
    return {
      supercell: plain(transposed(whole)),
      positions: plain(supercell.atoms.map(({ position }) => combined(whole, position))),
    };
  }
  if (supercellMatrix?.some((row, i) => row.some((value, j) => i !== j && value !== 0)))
    throw new InputError(names.cell ?? '', 'has no `supercell`, which gives the order of the atoms');
  const repeats = supercellMatrix?.map((row, i) => row[i]) ?? repeatsOf(cell, sets, names.forces ?? '');
  if (!repeats.every((count) => Number.isInteger(count) && count >= 1 && count <= 40))
    throw new InputError(names.cell ?? '', 'supercell_matrix: must hold whole numbers from 1 to 40');
  return { supercell: [...repeats], positions: plain(positionsIn(cell, repeats)) };
}

function forcesOf(given: Given, cell: Structure, crystal: Crystal): Forces | undefined {
  const { rows, names, units = { length: 1, force: 1 } } = given;
  const name = names.forces ?? '';
  const trial =
    given.sets ?? rows?.slice(0, 1).flatMap((row) => setsOfRow({ ...row, atom: Math.max(0, row.atom) }));
  if (!trial) return undefined;
  const layout = layoutOf(given, cell, trial);
  const atoms = layout.positions.length;
  const odd = trial
    .flatMap((set) => [set, ...(set.pairs ?? [])])
    .find(({ atom, forces }) => forces.length !== 3 * atoms || atom >= atoms);
  if (odd)
    throw new InputError(
      name,
      `has forces on ${odd.forces.length / 3} atoms and moves atom ${odd.atom + 1}, but the supercell of ${names.cell} has ${atoms}`,
    );
  const { supercell, places } = importedOrder(crystal, { ...layout, sets: [] });
  // Symmetry repeats one row for each atom of the primitive cell.
  const firsts = crystal.cell.atoms
    .map((_, atom) => places.findIndex((place) => supercell.atomOf(place) === atom))
    .toSorted((a, b) => a - b);
  if (rows?.[0].atom === -1 && !given.sets && rows.length !== firsts.length)
    throw new InputError(
      name,
      `has force constants for ${rows.length} atoms, but the primitive cell has ${firsts.length}`,
    );
  const kept = (rows ?? [])
    .map((row, n) => (row.atom < 0 ? { ...row, atom: firsts[n] } : row))
    .filter(
      ({ atom }, n, all) =>
        all.findIndex((other) => supercell.atomOf(places[other.atom]) === supercell.atomOf(places[atom])) ===
        n,
    );
  return {
    name: name.slice(-300),
    ...layout,
    sets: (given.sets ?? kept.flatMap(setsOfRow)).map((set) => inUnits(set, units)),
  };
}

/** The fields of a case that a structure gives. Its lattice constant is the length of the first vector, or the edge of a cubic crystal's cube. */
function structureFields({ vectors, atoms }: Structure, scale = norm(vectors[0])) {
  const masses = atoms.flatMap(({ element, mass }) =>
    mass === undefined || Math.abs(mass - (MASSES.get(element) ?? NaN)) < 1e-6
      ? []
      : [[element, mass * AMU] as const],
  );
  return {
    cell: {
      scale: Number((scale * ANGSTROM).toPrecision(13)),
      vectors: plain(vectors.map((row) => times(row, 1 / scale))),
      atoms: atoms.map(({ element, position }) => ({ element, position: plain([position])[0] })),
    },
    masses: masses.length > 0 ? Object.fromEntries(masses) : undefined,
  };
}

/** Faults of the case that the files make are the files'. */
function blaming<Result>(name: string | undefined, action: () => Result): Result {
  const result = orInputError(action);
  if (!(result instanceof InputError)) return result;
  throw name && /^(cell|primitive|forces|masses)$/.test(String(result.path[0]))
    ? new InputError(name, result.message)
    : result;
}

function byVolume(files: readonly NamedFile[]): NamedFile[][] {
  const leading = ['sets', 'constants', 'yaml'].map((kind) =>
    files.filter((file) => kindOfFile(file) === kind),
  );
  const labels = [...new Set(leading.find((own) => own.length === 3)?.map(remainderOf))];
  const shared = (file: NamedFile) => !labels.includes(remainderOf(file));
  return labels.length === 3
    ? labels.map((label) => files.filter((file) => remainderOf(file) === label || shared(file)))
    : [[...files]];
}

const volumeIn = ({ cell }: Given): number => Math.abs(determinant(cell?.vectors ?? IDENTITY));

/**
 * The case that some of phonopy's files describe. Three volumes, in folders or with suffixes of their own, give Grüneisen parameters.
 * @param onto supplies what they lack: the cell for forces or charges alone, or the potential for a cell alone
 */
export function importCrystal(files: readonly NamedFile[], onto?: CrystalCase): CrystalCase {
  const known = files.filter(kindOfFile);
  if (known.length === 0)
    throw new InputError(
      files.at(0)?.name ?? 'FILE',
      'is none of POSCAR, FORCE_SETS, FORCE_CONSTANTS, BORN, FORCES_FC3 or phonopy’s YAML',
    );
  const volumes = byVolume(known)
    .map(readVolume)
    .toSorted((a, b) => volumeIn(a) - volumeIn(b));
  const given = volumes[Math.floor(volumes.length / 2)];
  const { names } = given;
  const inherited = !given.cell && onto?.forces ? onto : undefined;
  const cell = given.cell ?? (inherited && new Crystal(inherited).given);
  if (!cell)
    throw new InputError(known[0].name, 'needs a cell. Give it together with POSCAR or phonopy_disp.yaml');
  const blank = { version: CASE_VERSION, lab: 'crystal', models: [{ kind: 'harmonic' }] };
  const { primitiveMatrix } = given;
  const bare = inherited ?? {
    ...blank,
    ...structureFields(cell),
    primitive: primitiveMatrix && plain(primitiveMatrix),
    potential: { kind: 'lennard-jones' },
  };
  const crystal = blaming(names.cell, () => new Crystal(restoreCaseOf('crystal', bare)));
  const own = blaming(names.cell, () => forcesOf(given, cell, crystal)) ?? inherited?.forces;
  if (!own && (given.born || !onto?.potential))
    throw new InputError(
      names.cell ?? '',
      'has no forces. Give it together with FORCE_SETS, FORCE_CONSTANTS or FORCES_FC3',
    );
  const others = volumes
    .filter((other) => other !== given)
    .map((other) => {
      const sets =
        other.cell?.atoms.length === cell.atoms.length &&
        blaming(other.names.cell, () => forcesOf(other, other.cell ?? cell, crystal));
      if (!sets || String(sets.supercell) !== String(own?.supercell))
        throw new InputError(
          other.names.forces ?? '',
          `must have the same atoms and supercell as ${names.forces}`,
        );
      return { vectors: plain(other.cell?.vectors ?? []), sets: sets.sets };
    });
  const forces = own && {
    ...own,
    ...(given.born && { born: bornOf(given.born, crystal, names.born ?? '', given.bornOfAll) }),
    ...(others.length > 0 && { volumes: others }),
  };
  const edge = norm(combined(crystal.cell.vectors, transposed(crystal.bravais.conventional)[0]));
  const fresh = {
    ...structureFields(cell, edge),
    title: `${formulaOf(crystal.subject)}, imported`,
    source: `Read from ${known.map(({ name }) => name).join(', ')}.`.slice(0, 1000),
    potential: forces ? undefined : onto?.potential,
    charges: forces ? undefined : onto?.charges,
    ...(forces?.sets[0].pairs && { models: [...blank.models, { kind: 'three-phonon' }] }),
  };
  return blaming(names.forces, () =>
    restoreCaseOf('crystal', JSON.parse(JSON.stringify({ ...bare, ...(!inherited && fresh), forces }))),
  );
}
