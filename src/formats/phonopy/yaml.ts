import { parse, YAMLParseError } from 'yaml';
import * as z from 'zod';
import { parseWith } from '../../case/fields';
import { isRecord } from '../../case/paths';
import { InputError, messageOf, orInputError, quoted } from '../../case/inputError';
import { times, type Matrix } from '../../numerics/vectors';
import type { NamedFile } from '../file';
import { decodeText } from '../text';
import { ONE_AT_A_TIME, readForceBlocks, type GivenBorn, type GivenRow, type GivenSet } from './forces';
import type { Structure } from './poscar';

const vector = z.array(z.number()).length(3, 'must have three numbers');
const matrix = z.array(vector).length(3, 'must have three rows');
const cell = z.object({
  lattice: matrix,
  points: z.array(z.object({ symbol: z.string(), coordinates: vector, mass: z.number().optional() })).min(1),
});
const nac = { born_effective_charge: z.array(matrix).optional(), dielectric_constant: matrix.optional() };
const counted = z.int().min(1, 'must be 1 or more');
const single = {
  atom: counted,
  displacement: vector,
  displacement_id: counted.optional(),
  forces: z.array(vector).optional(),
};
const partner = z.object({
  ...single,
  displacement: vector.optional(),
  displacements: z.array(vector).optional(),
  displacement_ids: z.array(counted).optional(),
  included: z.boolean().optional(),
});

const documentSchema = z.object({
  physical_unit: z.record(z.string(), z.unknown()).optional(),
  unit_cell: cell,
  supercell: cell.optional(),
  primitive_matrix: matrix.optional(),
  supercell_matrix: matrix.optional(),
  displacements: z.array(z.object(single)).optional(),
  displacement_pairs: z.array(z.object({ ...single, paired_with: z.array(partner) })).optional(),
  force_constants: z.object({ shape: z.array(counted).length(2), elements: z.array(matrix) }).optional(),
  ...nac,
  nac: z.object(nac).optional(),
});
type Document = z.output<typeof documentSchema>;

/** What a YAML file of phonopy or phono3py holds. Its structures are in Å. */
export interface Phonopy {
  cell: Structure;
  supercell?: Structure;
  primitiveMatrix?: Matrix;
  supercellMatrix?: Matrix;
  /** The sizes, in Å and eV/Å, of the units of its own displacements and forces, and those of the files that go with it. */
  units: { length: number; force: number };
  sets?: GivenSet[];
  /** A compact list does not say whose its rows are, and has −1 for their atoms. */
  rows?: GivenRow[];
  /** For every atom of the primitive cell. */
  born?: GivenBorn;
}

const SIZES = new Map([
  ['angstrom', 1],
  ['au', 0.529177210903],
  ['ev', 1],
  ['ry', 13.605693122994],
  ['mry', 0.013605693122994],
  ['hartree', 27.211386245988],
]);

/** `Ry/au^2` or `eV/angstrom.au`, in eV and Å. */
function sizeOf(unit: unknown, name: string): number | undefined {
  if (typeof unit !== 'string') return undefined;
  const [above, ...below] = unit
    .toLowerCase()
    .replace(/(\w+)\^2/, '$1.$1')
    .split(/[/.]/)
    .map((word) => SIZES.get(word) ?? NaN);
  const size = below.reduce((left, each) => left / each, above);
  if (Number.isNaN(size)) throw new InputError(name, `physical_unit: ${quoted(unit)} is not known`);
  return size;
}

function documentIn({ name, bytes }: NamedFile): Document {
  const text = decodeText(bytes, name);
  let data: unknown;
  try {
    data = parse(text, { logLevel: 'error' });
  } catch (error) {
    const line = error instanceof YAMLParseError && error.linePos ? `line ${error.linePos[0].line}: ` : '';
    throw new InputError(
      name,
      `${line}this is not YAML (${messageOf(error).replace(/( at line.*)?(\n.*)*$/, '')})`,
    );
  }
  if (!isRecord(data))
    throw new InputError(name, 'holds no `unit_cell`; give phonopy_disp.yaml or phonopy_params.yaml');
  if (isRecord(data.dataset) || (Array.isArray(data.displacements) && Array.isArray(data.displacements[0])))
    if (data.force_constants === undefined) throw new InputError(name, ONE_AT_A_TIME);
    else delete data.displacements;
  const document = orInputError(() => parseWith(documentSchema, data));
  if (document instanceof InputError) throw new InputError(name, document.message);
  return document;
}

/** The sets, if every one has its forces here or in FORCES_FC3. */
function setsIn(
  document: Document,
  name: string,
  cubicForces: NamedFile | undefined,
): GivenSet[] | undefined {
  const { displacement_pairs: firsts, displacements: singles = [], supercell } = document;
  const blocks = cubicForces && firsts && supercell && readForceBlocks(cubicForces, supercell.points.length);
  const setOf = (atom: number, move: number[], id = 0, forces?: number[][]): GivenSet => {
    if (blocks && !forces && !blocks[id - 1])
      throw new InputError(
        cubicForces.name,
        `has ${blocks.length} sets, but ${name} has a displacement ${id}`,
      );
    return { atom: atom - 1, move, forces: forces?.flat() ?? blocks?.[id - 1] ?? [] };
  };
  const sets =
    firsts?.map((first) => ({
      ...setOf(first.atom, first.displacement, first.displacement_id, first.forces),
      pairs: first.paired_with.flatMap(({ atom, displacement, displacements = [], included, ...own }) => {
        if (included === false)
          throw new InputError(
            name,
            'leaves out distant pairs (cutoff_pair_distance), which FilmHeat does not support',
          );
        return displacement
          ? setOf(atom, displacement, own.displacement_id, own.forces)
          : displacements.map((move, n) => setOf(atom, move, own.displacement_ids?.[n]));
      }),
    })) ?? singles.map(({ atom, displacement, forces }) => setOf(atom, displacement, 0, forces));
  return sets.length > 0 && sets.every(({ forces }) => forces.length > 0) ? sets : undefined;
}

function rowsIn({ force_constants: constants }: Document, name: string): GivenRow[] | undefined {
  if (!constants) return undefined;
  const {
    shape: [count, atoms],
    elements,
  } = constants;
  if (elements.length !== count * atoms)
    throw new InputError(name, `force_constants: has ${elements.length} elements, not ${count} × ${atoms}`);
  return Array.from({ length: count }, (_, row) => ({
    atom: count === atoms ? row : -1,
    blocks: elements.slice(row * atoms, (row + 1) * atoms).flat(2),
  }));
}

export function readPhonopy(file: NamedFile, cubicForces?: NamedFile): Phonopy {
  const document = documentIn(file);
  const { physical_unit: given = {} } = document;
  const length = sizeOf(given.length, file.name) ?? 1;
  const force =
    sizeOf(given.force, file.name) ?? (sizeOf(given.force_constants, file.name) ?? 1 / length) * length;
  const structure = ({ lattice, points }: Document['unit_cell']): Structure => ({
    vectors: lattice.map((row) => times(row, length)),
    atoms: points.map(({ symbol, coordinates, mass }) => ({ element: symbol, position: coordinates, mass })),
  });
  const { born_effective_charge: charges, dielectric_constant: permittivity } = document.nac ?? document;
  return {
    cell: structure(document.unit_cell),
    supercell: document.supercell && structure(document.supercell),
    primitiveMatrix: document.primitive_matrix,
    supercellMatrix: document.supercell_matrix,
    units: { length, force },
    sets: setsIn(document, file.name, cubicForces),
    rows: rowsIn(document, file.name),
    born: charges && permittivity && { charges, permittivity },
  };
}
