import { InputError } from '../../../case/inputError';
import type { Vector } from '../../../numerics/vectors';
import { choiceOption, numberOption } from '../../modelEntry';
import { importedOrder } from '../constants/imported';
import { springsOf, type Recipe, type Springs } from '../constants/springs';
import type { Crystal } from '../crystal';
import { ewaldSplit, fieldOf, isCharged, screenedPairs } from '../forces/field';
import { termsOf } from '../forces/terms';
import { methodNameOf } from '../models';
import { THREE_PHONON_OPTIONS } from '../models/threePhonon';
import { velocitiesOf } from '../properties/slopes';
import type { CrystalCase } from '../schema';
import { ANGSTROM, TERAHERTZ } from '../units';
import { ChargeWaves } from './chargeWaves';
import { differentiatedThrice, type Triple } from './cubic';
import { gaussianRule, tetrahedronRule, type DeltaRule } from './deltas';
import { pairedSetsOf, solveCubic } from './doubleDisplacements';
import { meshPhononsOf, type MeshPhonons } from './meshPhonons';
import { collisionsOf, disorderRatesOf, type Collisions } from './rates';
import { CubicTransform, type Tensor } from './transform';
import { strengthsOf, tripletsOf } from './triplets';

type Work<Result> = Generator<void, Result, void>;

/** All of one irreducible point that depends on neither the temperature, the isotopes nor the sample's size. */
export interface PointScattering extends Collisions {
  q: Vector;
  /** Its share of the zone. */
  share: number;
  /** THz */
  frequencies: Float64Array;
  /** Cartesian, m/s. */
  velocities: Vector[];
  /** As `disorderRatesOf` gives them. */
  disorder: Float64Array;
  triplets: number;
}

export const recipeOf = (subject: CrystalCase, index: number): Recipe => ({
  method: methodNameOf(subject, index),
  entry: subject.models[index],
  path: ['models', index],
});

/** The standard deviation of an entry's Gaussians, THz; undefined for tetrahedra. */
export const smearingOf = ({ entry }: Recipe): number | undefined =>
  choiceOption(entry, 'deltas', THREE_PHONON_OPTIONS.deltas) === 'gaussians'
    ? (numberOption(entry, 'smearing') ?? THREE_PHONON_OPTIONS.smearing.usual) / TERAHERTZ
    : undefined;

/** A crystal's cubic force constants. Those of charges that are differentiated have a part of endless range. */
export function* cubicOf(
  crystal: Crystal,
  { method, entry }: Recipe,
): Work<{ triples: Triple[]; waves?: ChargeWaves }> {
  const { cell, operations, subject } = crystal;
  const { potential, forces } = subject;
  if (forces) {
    const { supercell, reordered } = importedOrder(crystal, forces);
    const sets = forces.sets.flatMap((set) =>
      set.pairs?.length ? { ...reordered(set), pairs: set.pairs.map(reordered) } : [],
    );
    return { triples: yield* solveCubic(supercell, operations, sets) };
  }
  if (!potential) throw new InputError('potential', 'is missing');
  if (method === 'analytic') {
    const terms = termsOf(potential, cell);
    if (!isCharged(potential)) return { triples: yield* differentiatedThrice(terms) };
    return {
      triples: yield* differentiatedThrice([...terms, ...screenedPairs(cell)]),
      waves: new ChargeWaves(cell, ewaldSplit(cell)),
    };
  }
  const supercell = crystal.supercell();
  const amplitude =
    (numberOption(entry, 'displacement') ?? THREE_PHONON_OPTIONS.displacement.usual) / ANGSTROM;
  const field = fieldOf(potential, supercell.cell, 1, 2 * amplitude);
  const sets = yield* pairedSetsOf(field, supercell, operations, amplitude);
  return { triples: yield* solveCubic(supercell, operations, sets) };
}

interface OnMesh {
  key: string;
  phonons: MeshPhonons;
  rule: DeltaRule;
  pairSums: Tensor[];
}

/** Finds how the modes of any irreducible point of any mesh scatter. It does one point at a time. */
export class Scatterer {
  private onMesh?: OnMesh;

  private constructor(
    private readonly crystal: Crystal,
    readonly springs: Springs,
    private readonly transform: CubicTransform,
    private readonly waves: ChargeWaves | undefined,
    private readonly smearing: number | undefined,
  ) {}

  static *of(crystal: Crystal, recipe: Recipe): Work<Scatterer> {
    const springs = yield* springsOf(crystal, recipe);
    const { triples, waves } = yield* cubicOf(crystal, recipe);
    const transform = new CubicTransform(triples, springs.dynamics.size);
    return new Scatterer(crystal, springs, transform, waves, smearingOf(recipe));
  }

  /** @param point its place among the mesh's irreducible ones */
  *scatter(divisions: Vector, point: number): Work<PointScattering> {
    const { transform, waves } = this;
    const { dynamics } = this.springs;
    const { phonons, rule, pairSums } = yield* this.prepared(divisions);
    const { mesh, bands, points, frequencies } = phonons;
    const { index: first, weight } = mesh.irreducible[point];
    const q = points[first];
    const triplets = tripletsOf(phonons, first);
    transform.holdFirst(q);
    const strengths = yield* strengthsOf(phonons, first, triplets, (cube, second, third) => {
      transform.into(cube, points[second]);
      waves?.addTo(cube, [pairSums[first], pairSums[second], pairSums[third]]);
    });
    return {
      q,
      share: weight / mesh.size,
      frequencies: frequencies.slice(first * bands, (first + 1) * bands),
      velocities: velocitiesOf(dynamics, q, dynamics.modesAt(q)),
      ...(yield* collisionsOf(phonons, first, triplets, strengths, rule)),
      disorder: yield* disorderRatesOf(phonons, dynamics.cell, first, rule),
      triplets: triplets.irreducible.length,
    };
  }

  private *prepared(divisions: Vector): Work<OnMesh> {
    const { crystal, springs, waves, smearing } = this;
    if (this.onMesh?.key === divisions.join()) return this.onMesh;
    const mesh = crystal.mesh(divisions);
    const phonons = yield* meshPhononsOf(springs.dynamics, mesh);
    const pairSums: Tensor[] = [];
    if (waves)
      for (const q of phonons.points) {
        pairSums.push(waves.pairSums(q));
        yield;
      }
    const rule = smearing === undefined ? tetrahedronRule(mesh) : gaussianRule(mesh, smearing);
    return (this.onMesh = { key: divisions.join(), phonons, rule, pairSums });
  }
}
