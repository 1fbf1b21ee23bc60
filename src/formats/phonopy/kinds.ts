import { headOf, type NamedFile } from '../file';

const NAMES = {
  yaml: /\.ya?ml(\.txt)?$/i,
  cubicForces: /forces_fc3/i,
  constants: /force_constants/i,
  sets: /force_sets/i,
  born: /(^|[^a-z])born([^a-z]|$)/i,
  structure: /s?poscar|contcar|\.vasp$/i,
};

export type FileKind = keyof typeof NAMES;

const CONTENTS: Partial<Record<FileKind, RegExp>> = {
  yaml: /^(phono3?py|unit_cell|physical_unit):/m,
  structure: /^(.*\n){6,8}\s*(direct|cartesian)\s*\n/i,
};

const KINDS = Object.keys(NAMES) as FileKind[];

const baseName = (name: string): string => name.replace(/.*[/\\]/, '');

/** By its name, or failing that by how it starts. Undefined if it is none of phonopy's. */
export const kindOfFile = (file: NamedFile): FileKind | undefined =>
  /\.(json|csv|tsv|xlsx?)$/i.test(file.name)
    ? undefined
    : (KINDS.find((kind) => NAMES[kind].test(baseName(file.name))) ??
      KINDS.find((kind) => CONTENTS[kind]?.test(headOf(file))));

/** What a name says beside the file's kind, such as the volume: `plus/POSCAR` and `FORCE_SETS-plus` both say `plus`. */
export const remainderOf = ({ name }: NamedFile): string =>
  name
    .replace(/\.(txt|vasp|ya?ml)$/i, '')
    .replace(
      /phono3?py(_disp|_params)?|forces_fc3|force_constants|force_sets|s?poscar|contcar|born|unitcell/gi,
      '',
    )
    .replace(/[^\p{L}\d+]+/gu, ' ')
    .trim();
