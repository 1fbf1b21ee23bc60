import { InputError, type Path } from '../../../case/inputError';
import { complexMatrix } from '../../../numerics/hermitian';
import {
  determinant,
  inverse,
  product,
  transposed,
  type Matrix,
  type Vector,
} from '../../../numerics/vectors';
import { choiceOption, numberOption, type ModelEntry } from '../../modelEntry';
import type { Crystal } from '../crystal';
import { Dynamics } from '../dynamics';
import { fieldOf } from '../forces/field';
import type { Potential } from '../forces/potentials';
import { termsOf } from '../forces/terms';
import { DIPOLES, harmonic, HARMONIC_OPTIONS } from '../models/harmonic';
import { isCentre } from '../properties/slopes';
import type { CrystalCase, Forces } from '../schema';
import { stretched, type Cell } from '../structure/cell';
import type { PathPoint } from '../structure/path';
import { Supercell } from '../structure/supercell';
import { ANGSTROM } from '../units';
import { differentiated } from './analytic';
import { dynamicsOf, foldedInto, symmetrise } from './compact';
import { Dipoles } from './dipoles';
import { displacementsOf, forceSetsOf, misfitOf, solveConstants, type ForceSet } from './displacements';
import { commensurateCell, frozenConstants } from './frozenWaves';
import { importedOrder } from './imported';
import { fitShells, shellRadii, type Sample } from './shellFit';

/** A crystal's harmonic forces, and what their method has to say of them. */
export interface Springs {
  dynamics: Dynamics;
  /** Of finite displacements: the share of the forces that the constants do not explain. */
  displaced?: { misfit: number; supercell: Supercell };
  frozen?: { samples: (Sample & { label: string; cells: number })[]; unknowns: number; misfit: number };
}

/** How the force constants are to be found. */
export interface Recipe {
  method: string;
  entry: ModelEntry;
  /** Of the entry, for errors. */
  path: Path;
}

/** The crystal at one volume. */
interface Setting extends Recipe {
  crystal: Crystal;
  /** The primitive cell at that volume. */
  cell: Cell;
  dipoles?: Dipoles;
  source: { potential: Potential; stretch: number } | { forces: Forces; sets: Forces['sets'] };
}

type Work = Generator<void, Springs, void>;

const optionOf = (entry: ModelEntry, name: 'displacement' | 'shells' | 'centreWeight'): number =>
  numberOption(entry, name) ?? HARMONIC_OPTIONS[name].usual;

const usesDipoles = (entry: ModelEntry): boolean => choiceOption(entry, 'dipoles', DIPOLES) === 'on';

function analytic({ crystal, cell, source, dipoles, entry, path }: Setting): Springs {
  if (!('potential' in source))
    throw new InputError(
      [...path, 'method'],
      'cannot be "analytic" for imported forces, which have no potential',
    );
  const dynamics = new Dynamics(
    cell,
    differentiated(termsOf(source.potential, crystal.cell, source.stretch)),
    dipoles,
  );
  if (!dipoles || usesDipoles(entry)) return { dynamics };
  const supercell = new Supercell(cell, crystal.supercell().columns);
  return { dynamics: dynamicsOf(supercell, foldedInto(supercell, dynamics)) };
}

function* byDisplacements({ crystal, cell, source, dipoles, entry }: Setting): Work {
  let supercell: Supercell;
  let sets: ForceSet[];
  if ('potential' in source) {
    supercell = crystal.supercell();
    const amplitude = optionOf(entry, 'displacement') / ANGSTROM;
    const field = fieldOf(source.potential, supercell.cell, source.stretch, amplitude);
    sets = yield* forceSetsOf(
      field,
      supercell.size,
      displacementsOf(supercell, crystal.operations, amplitude),
    );
  } else {
    const imported = importedOrder(crystal, source.forces);
    supercell = imported.supercell;
    sets = source.sets.map(imported.reordered);
  }
  const constants = solveConstants(supercell, crystal.operations, sets, ['forces', 'sets']);
  symmetrise(supercell, constants);
  yield;
  return {
    dynamics: dynamicsOf(
      new Supercell(cell, supercell.columns),
      constants,
      usesDipoles(entry) ? dipoles : undefined,
    ),
    displaced: { misfit: misfitOf(supercell, constants, sets), supercell },
  };
}

/** The case's, or else the zone's named points and those halfway to them that repeat in a small supercell. */
export function samplePoints(crystal: Crystal): PathPoint[] {
  const { samples } = crystal.subject;
  if (samples !== undefined) return crystal.points(samples, 'samples');
  const repeatsSoon = (q: Vector) =>
    [1, 2, 3, 4, 6, 8].some((n) => q.every((part) => Math.abs(part * n - Math.round(part * n)) < 1e-6));
  return Object.entries(crystal.bravais.points)
    .flatMap(([label, q]) => [
      { label, q },
      ...(isCentre(q) ? [] : [{ label: `½${label}`, q: q.map((part) => part / 2) }]),
    ])
    .filter(({ q }) => repeatsSoon(q))
    .map((point) => ({ ...point, jump: false }));
}

function* byFrozenWaves(setting: Setting): Work {
  const { crystal, cell, source, entry, path } = setting;
  const dipoles = usesDipoles(entry) ? setting.dipoles : undefined;
  const amplitude = optionOf(entry, 'displacement') / ANGSTROM;
  // Imported forces cannot be computed anew, so their waves are read from the whole supercell's constants.
  const known =
    'forces' in source
      ? (yield* byDisplacements({ ...setting, entry: { kind: entry.kind } })).dynamics
      : undefined;
  const samples: NonNullable<Springs['frozen']>['samples'] = [];
  for (const { label, q: k } of samplePoints(crystal)) {
    const supercell = commensurateCell(crystal.cell, k);
    const constants =
      'potential' in source
        ? frozenConstants(
            supercell,
            fieldOf(source.potential, supercell.cell, source.stretch, 2 * amplitude),
            k,
            amplitude,
          )
        : (known?.constantsAt(k) ?? complexMatrix(0));
    samples.push({
      label,
      k,
      constants,
      cells: supercell.cells,
      weight: isCentre(k) ? optionOf(entry, 'centreWeight') : 1,
    });
    yield;
  }
  const far = new Dynamics(cell, [], dipoles);
  const near = samples.map((sample) => {
    const { size, re, im } = far.constantsAt(sample.k);
    const { constants } = sample;
    return {
      ...sample,
      constants: {
        size,
        re: re.map((v, at) => constants.re[at] - v),
        im: im.map((v, at) => constants.im[at] - v),
      },
    };
  });
  const reach = (shellRadii(cell, optionOf(entry, 'shells')).at(-1) ?? 0) + 1e-3;
  const { bonds, ...fit } = fitShells(cell, crystal.operations, near, reach, [...path, 'shells']);
  return { dynamics: new Dynamics(cell, bonds, dipoles), frozen: { samples, ...fit } };
}

function* springsIn(crystal: Crystal, recipe: Recipe, cell: Cell, source: Setting['source']): Work {
  const born = crystal.born();
  const setting = { ...recipe, crystal, cell, source, dipoles: born && new Dipoles(cell, born) };
  if (recipe.method === 'analytic') return analytic(setting);
  return yield* (recipe.method === 'frozen-waves' ? byFrozenWaves : byDisplacements)(setting);
}

export function springsOf(crystal: Crystal, recipe: Recipe): Work {
  const { potential, forces } = crystal.subject;
  const source = forces ? { forces, sets: forces.sets } : potential && { potential, stretch: 1 };
  if (!source) throw new InputError('potential', 'is missing');
  return springsIn(crystal, recipe, crystal.cell, source);
}

/** That of a case's first harmonic model, or else the usual one. */
export function harmonicRecipe(subject: CrystalCase): Recipe {
  const index = subject.models.findIndex(({ kind }) => kind === harmonic.kind);
  const entry = subject.models[index] ?? { kind: harmonic.kind };
  return {
    entry,
    method: entry.method ?? harmonic.usualMethod(subject),
    path: ['models', Math.max(0, index)],
  };
}

/** The change of length between which a Grüneisen parameter is differenced. */
const STRAIN = 5e-4;

/** The same forces in a smaller and a larger cell. Undefined for imported ones of one volume. */
export function* atOtherVolumes(
  crystal: Crystal,
  recipe: Recipe,
): Generator<void, Dynamics[] | undefined, void> {
  const { potential, forces } = crystal.subject;
  const primitiveIn = (vectors: Matrix): Cell => ({
    ...crystal.cell,
    vectors: product(transposed(inverse(crystal.toPrimitive)), vectors),
  });
  const others = potential
    ? [1 - STRAIN, 1 + STRAIN].map((stretch) =>
        springsIn(crystal, recipe, stretched(crystal.cell, stretch), { potential, stretch }),
      )
    : forces?.volumes?.map(({ vectors, sets }) =>
        springsIn(crystal, recipe, primitiveIn(vectors), { forces, sets }),
      );
  if (!others) return undefined;
  const found = [(yield* others[0]).dynamics, (yield* others[1]).dynamics];
  if (Math.abs(determinant(found[0].cell.vectors) / determinant(found[1].cell.vectors) - 1) < 1e-6)
    throw new InputError(['forces', 'volumes'], 'must differ in volume');
  return found;
}
