import * as z from 'zod';
import { fields, quantity, text } from '../../case/fields';
import { quoted, type Path } from '../../case/inputError';
import { sharedViewFields, teachingFields } from '../../case/teaching';
import { envelope } from '../../case/versions';
import { determinant, diagonal, type Matrix } from '../../numerics/vectors';
import { entriesSchema } from '../entrySchema';
import { MASSES } from './elements';
import { POTENTIALS, type Potential, type PotentialEntry } from './forces/potentials';
import { CRYSTAL_INPUTS, CRYSTAL_LIMITS } from './inputs';
import { MODELS } from './models';
import { fractionOf } from './structure/fraction';
import { TOYS, type Toy, type ToyInput } from './toys';

const given = <Name extends keyof typeof CRYSTAL_INPUTS>(name: Name) => quantity(CRYSTAL_INPUTS[name]);

const coordinate = z
  .union([z.number(), text(40)])
  .transform((value, context) => {
    const number = typeof value === 'string' ? fractionOf(value) : value;
    if (Math.abs(number) <= 1000) return number;
    const message = `must be a number or a fraction such as "1/3", from −1000 to 1000, not ${quoted(value)}`;
    context.issues.push({ code: 'custom', message, input: value });
    return z.NEVER;
  })
  .describe('A number, or a fraction such as "1/3"');

const three = <Item extends z.ZodType>(item: Item) => z.array(item).length(3, 'must have three entries');

const spanning = <Item extends z.ZodType<number>>(item: Item) =>
  three(three(item)).refine(
    (rows) => !(Math.abs(determinant(rows)) < 1e-6),
    'must not be flat: its determinant is zero',
  );

const whole = z.int('must be a whole number').min(-40, 'must be −40 or more').max(40, 'must be 40 or less');

const supercellSchema = z
  .union([three(whole.min(1, 'must be 1 or more')), spanning(whole)])
  .describe('Repeats along the cell’s vectors, or a matrix whose columns are the supercell’s vectors')
  .meta({ id: 'supercell' });

export const matrixOfRepeats = (repeats: z.output<typeof supercellSchema>): Matrix =>
  typeof repeats[0] === 'number' ? diagonal(repeats as number[]) : (repeats as Matrix);

const element = z
  .string()
  .regex(/^[A-Z][A-Za-z\d]{0,5}$/, 'must be a symbol such as "Si", or "Si2" for a second kind');

const cellSchema = fields({
  scale: given('scale'),
  vectors: spanning(coordinate).describe('The cell’s three vectors, as rows, in multiples of `scale`'),
  atoms: z
    .array(fields({ element, position: three(coordinate).describe('In multiples of the cell’s vectors') }))
    .min(1)
    .max(CRYSTAL_LIMITS.cellAtoms),
});

const [firstPotential, ...otherPotentials] = Object.entries<PotentialEntry>(POTENTIALS).map(
  ([kind, { title, constants }]) =>
    fields({
      kind: z.literal(kind).describe(title),
      ...Object.fromEntries(
        Object.entries(constants).map(([name, input]) => [name, quantity(input).default(input.usual)]),
      ),
    }),
);

const potentialSchema = z.discriminatedUnion('kind', [firstPotential, ...otherPotentials]) as z.ZodType<
  Potential,
  Potential
>;

const [firstToy, ...otherToys] = Object.entries(TOYS).map(([kind, { title, constants }]) =>
  fields({
    kind: z.literal(kind).describe(title),
    ...Object.fromEntries(
      Object.entries(constants).map(([name, input]) => [name, quantity(input).default(input.usual)]),
    ),
  }),
);

const toySchema = z.discriminatedUnion('kind', [firstToy, ...otherToys]) as unknown as z.ZodType<
  Toy,
  ToyInput
>;

const bounded = z.number().min(-1e6, 'is too large').max(1e6, 'is too large');

const forceSetFields = {
  atom: z.int().min(0).describe('Its place in `positions`, from 0'),
  move: three(bounded),
  forces: z.array(bounded).describe('Three for each of `positions`'),
};

const setsSchema = z
  .array(
    fields({
      ...forceSetFields,
      pairs: z
        .array(fields(forceSetFields))
        .max(CRYSTAL_LIMITS.forceSets)
        .optional()
        .describe('With a second atom moved as well, for the cubic force constants'),
    }),
  )
  .min(1)
  .max(CRYSTAL_LIMITS.forceSets)
  .meta({ id: 'forceSets' });

const forcesSchema = fields({
  name: text(300).optional(),
  positions: z
    .array(three(bounded))
    .min(1)
    .max(CRYSTAL_LIMITS.supercellAtoms)
    .describe('The atoms of `supercell`, in multiples of the cell’s vectors'),
  supercell: supercellSchema,
  sets: setsSchema,
  born: fields({
    permittivity: spanning(bounded),
    charges: z
      .array(three(three(bounded)))
      .describe('For each atom of the cell: [β][α] is ∂(dipole β)/∂u_α, in e'),
  }).optional(),
  volumes: z
    .array(fields({ vectors: spanning(bounded), sets: setsSchema }))
    .length(2, 'must hold a smaller and a larger cell')
    .optional()
    .describe('For Grüneisen parameters'),
}).describe(
  'Forces from another program, in place of a potential. Unlike the rest of a case, they are in Å and eV/Å',
);

export const CHART_NAMES = [
  'bands',
  'motion',
  'unfolded',
  'density',
  'thermal',
  'speeds',
  'gruneisen',
  'constants',
  'spread',
  'zone',
  'conductivity',
  'lifetimes',
  'byPath',
  'byFrequency',
  'meshes',
  'well',
  'landscape',
  'warming',
  'softening',
  'lineshape',
  'selfenergy',
  'smearing',
  'trace',
  'steps',
] as const;

export const MOTIONS = ['mode', 'thermal', 'displaced', 'frozen'] as const;

const viewSchema = fields({
  time: sharedViewFields.time,
  sliders: sharedViewFields.sliders,
  charts: z
    .array(z.enum(CHART_NAMES))
    .min(1)
    .max(CHART_NAMES.length)
    .optional()
    .describe('The charts that are shown'),
  along: given('along').optional().describe('The chosen mode’s place, as a share of the path'),
  band: z.int().min(1).max(1000).optional().describe('The chosen mode, counted from the lowest'),
  motion: z.enum(MOTIONS).optional().describe('What the atoms do'),
  shown: z.int().min(1).max(1e4).optional().describe('Which displacement or frozen wave they show'),
  thermal: z.enum(['heatCapacity', 'entropy', 'freeEnergy']).optional(),
  per: z
    .enum(['cell', 'atom', 'mole', 'volume'])
    .optional()
    .describe('The amount that the thermal chart is for'),
});

const uncheckedSchema = fields({
  ...envelope,
  lab: z.literal('crystal'),
  cell: cellSchema.optional(),
  toy: toySchema.optional().describe('A teaching model in place of a cell, in reduced units with ħ = kB = 1'),
  masses: z
    .record(element, given('mass'))
    .optional()
    .describe('By element; the standard weight if not given'),
  charges: z.record(element, given('charge')).optional().describe('By element, in e, for rigid ions'),
  primitive: spanning(coordinate)
    .optional()
    .describe(
      'Its columns are the primitive vectors, in multiples of the cell’s. Without it, symmetry finds them',
    ),
  symmetryTolerance: given('symmetryTolerance').default(1e-13),
  potential: potentialSchema.optional(),
  forces: forcesSchema.optional(),
  supercell: supercellSchema.optional(),
  path: text(1000).optional().describe('Such as "Γ X | L (1/2, 0, 0) [1, 1/2, 0]"'),
  samples: text(1000).optional().describe('The wave vectors of the frozen waves, written as a path is'),
  mesh: fields({
    divisions: z.union([three(given('divisions')), given('divisions')]).optional(),
    shifted: z.boolean().optional().describe('By half a step along each axis'),
    generalised: z
      .boolean()
      .optional()
      .describe('Divides the conventional cell’s reciprocal vectors, not the primitive one’s'),
  }).optional(),
  temperature: given('temperature').default(300),
  defect: fields({
    kind: z.enum(['vacancy', 'mass']),
    atom: z.int().min(1).default(1).describe('Of the primitive cell, from 1'),
    mass: given('mass').optional(),
  })
    .optional()
    .describe('One in each supercell. Its bands are unfolded onto the perfect crystal’s path'),
  draws: given('draws').default(200),
  seed: given('seed').default(1),
  models: entriesSchema(MODELS, {}),
  tolerance: given('tolerance').default(1e-2),
  view: viewSchema.prefault({}),
  ...teachingFields,
});

export type CrystalCase = z.output<typeof uncheckedSchema>;
export type CrystalCaseInput = z.input<typeof uncheckedSchema>;
export type Forces = NonNullable<CrystalCase['forces']>;
export type ChartName = (typeof CHART_NAMES)[number];

type Refuse = (path: Path, message: string) => void;

function checkForces({ positions, sets, volumes = [], born }: Forces, atoms: number, refuse: Refuse): void {
  const check = (list: Forces['sets'], path: Path): void =>
    list.forEach(({ atom, forces, pairs = [] }, i) => {
      if (atom >= positions.length) refuse([...path, i, 'atom'], `must be below ${positions.length}`);
      if (forces.length !== 3 * positions.length)
        refuse([...path, i, 'forces'], `must hold ${3 * positions.length} numbers, not ${forces.length}`);
      check(pairs, [...path, i, 'pairs']);
    });
  check(sets, ['forces', 'sets']);
  volumes.forEach((volume, i) => check(volume.sets, ['forces', 'volumes', i, 'sets']));
  if (born && born.charges.length !== atoms)
    refuse(['forces', 'born', 'charges'], `must hold one for each of the cell’s ${atoms} atoms`);
}

export const crystalSchema = uncheckedSchema.transform((subject, context): CrystalCase => {
  const refuse: Refuse = (path, message) =>
    void context.issues.push({ code: 'custom', path: [...path], message, input: subject });
  const { cell, potential, forces, masses = {}, defect } = subject;
  if (subject.toy) {
    for (const [name, value] of Object.entries({ cell, potential, forces, defect }))
      if (value) refuse([name], 'cannot be given together with `toy`');
  } else if (!cell) refuse(['cell'], 'is missing; give it, or `toy`');
  else if (!potential === !forces)
    refuse(
      ['potential'],
      potential ? 'cannot be given together with `forces`' : 'is missing; give it, or `forces`',
    );
  cell?.atoms.forEach(({ element: name }, i) => {
    if (!MASSES.has(name) && !Object.hasOwn(masses, name))
      refuse(
        ['cell', 'atoms', i, 'element'],
        `${quoted(name)} has no standard mass; give it under \`masses\``,
      );
  });
  if (cell && forces) checkForces(forces, cell.atoms.length, refuse);
  if (defect?.kind === 'mass' && defect.mass === undefined) refuse(['defect', 'mass'], 'is missing');
  return subject;
});
