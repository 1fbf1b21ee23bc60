import { requireAffordable, Stopwatch, type Job, type Update } from '../../../case/job';
import { largest, sum } from '../../../numerics/arrays';
import type { Vector } from '../../../numerics/vectors';
import { numberOption } from '../../modelEntry';
import { springsOf, type Recipe } from '../constants/springs';
import { Crystal } from '../crystal';
import { constantWarnings, staticsOf } from '../harmonic/details';
import { resultAt } from '../properties/bands';
import type { Carrier, CrystalRun, Transport, Wanted } from '../run';
import type { CrystalCase } from '../schema';
import {
  carrierScalars,
  curveEnd,
  curvesOf,
  halfWidthsAt,
  meshError,
  meshWarnings,
  USELESS,
  type Scattered,
} from './findings';
import { massVariancesOf } from './isotopes';
import { keptFor, type Kept } from './kept';
import { nearestMeasured, potentialWarning, substanceOf } from './measured';
import { meshCost, meshesOf, requireScattering, setupCost } from './plan';
import { recipeOf, Scatterer } from './scatterer';
import { Crew } from './sharing';
import { carriersOf, conductivityTensor, meanOf, type Sample } from './transport';

type Work<Result> = Generator<void, Result, void>;

/** Nominal seconds of a mesh from which other workers are asked to help. */
const WORTH_SHARING = 0.5;
const MOST_CURVES = 50;

/** The conductivity of one three-phonon entry: first on a coarse mesh, and then on finer ones. */
export class ThreePhononJob implements Job<CrystalRun> {
  readonly cost;
  private readonly recipe: Recipe;
  private readonly sample: Sample;
  private readonly meshes: { divisions: Vector; seconds: number }[];
  private readonly kept: Kept;
  private readonly crew?: Crew;
  private scatterer?: Scatterer;
  private readonly watch = new Stopwatch();
  /** The nominal seconds of the points that are done. */
  private done = 0;

  constructor(
    private readonly subject: CrystalCase,
    index: number,
    private readonly wanted: Wanted,
  ) {
    const crystal = new Crystal(subject);
    const recipe = (this.recipe = recipeOf(subject, index));
    requireScattering(crystal, recipe);
    if (wanted.points !== undefined) crystal.points(wanted.points, '--q');
    this.sample = {
      crystal,
      massVariances: massVariancesOf(crystal.cell, recipe),
      size: numberOption(recipe.entry, 'boundary') ?? Infinity,
    };
    const meshes = (this.meshes = meshesOf(crystal, recipe)
      .slice(0, wanted.sketch ? 1 : undefined)
      .map((divisions) => ({ divisions, ...meshCost(crystal, recipe, divisions) })));
    this.kept = keptFor(subject, recipe);
    // Several such entries keep the workers busy by themselves.
    const alone = subject.models.filter(({ kind }) => kind === recipe.entry.kind).length === 1;
    if (wanted.enlist && alone) this.crew = new Crew(subject, index, wanted.enlist);
    // Automatic meshes after the first only refine an answer.
    const needed = meshes
      .slice(0, subject.mesh?.divisions === undefined ? 1 : undefined)
      .filter(({ divisions }) => !this.isKept(divisions));
    const setup = setupCost(crystal, recipe);
    this.cost = {
      seconds: sum(needed.map(({ seconds }) => seconds)) + (needed.length > 0 ? setup.seconds : 0),
      bytes:
        setup.bytes +
        sum(meshes.map(({ kept }) => kept)) +
        largest(meshes.map(({ bytes, kept }) => bytes - kept)),
    };
    requireAffordable(this.cost, recipe.path, 'Use a coarser mesh or a smaller cell');
  }

  *updates(): Generator<Update<CrystalRun>, CrystalRun, void> {
    const { sample, subject, meshes } = this;
    const history: Transport['meshes'] = [];
    let before: Scattered | undefined;
    try {
      for (const [level, { divisions, seconds }] of meshes.entries()) {
        const scattered = yield* this.timed(this.scatteredOn(divisions, seconds));
        const carriers = yield* this.timed(carriersOf(scattered.points, sample, subject.temperature));
        const conductivity = meanOf(conductivityTensor(carriers, sample.crystal));
        history.push({ divisions, points: Math.round(1 / scattered.points[0].share), conductivity });
        // One mesh alone cannot tell how good it is.
        const error =
          before || this.wanted.sketch ? meshError(history, carriers, scattered, sample.crystal) : 1;
        const next = meshes.at(level + 1);
        const last = !next || (subject.mesh?.divisions === undefined && error <= subject.tolerance);
        if (last || !this.isKept(next.divisions)) {
          const run = yield* this.timed(this.runOf(scattered, before, carriers, [...history], error, last));
          if (last) return { ...run, scalars: { ...run.scalars, solveSeconds: this.watch.seconds } };
          yield { progress: this.progress, milestone: true, result: () => run };
        }
        before = scattered;
      }
      throw new Error('there is always a last mesh');
    } finally {
      this.crew?.dismiss();
    }
  }

  private get progress(): number {
    return Math.min(1, this.done / sum(this.meshes.map(({ seconds }) => seconds)));
  }

  private isKept = (divisions: Vector): boolean =>
    this.kept.meshes.get(divisions.join())?.every(Boolean) ?? false;

  private timed = <Result>(work: Work<Result>) => this.watch.timed(work, () => this.progress);

  private *scatteredOn(divisions: Vector, seconds: number): Work<Scattered> {
    const { kept, recipe } = this;
    const { crystal } = this.sample;
    const found =
      kept.meshes.get(divisions.join()) ?? crystal.mesh(divisions).irreducible.map(() => undefined);
    kept.meshes.set(divisions.join(), found);
    let reached = 0;
    if (seconds > WORTH_SHARING && !this.isKept(divisions)) this.crew?.help(divisions, found, () => reached);
    const points = [];
    for (; reached < found.length; reached++) {
      let point = found[reached];
      if (!point) {
        this.scatterer ??= yield* Scatterer.of(crystal, recipe);
        kept.warnings ??= constantWarnings(crystal, this.scatterer.springs, staticsOf(crystal)?.force);
        point = found[reached] = yield* this.scatterer.scatter(divisions, reached);
      }
      points.push(point);
      this.done += seconds / found.length;
    }
    return { divisions, points };
  }

  private *runOf(
    scattered: Scattered,
    before: Scattered | undefined,
    carriers: Carrier[],
    meshes: Transport['meshes'],
    error: number,
    last: boolean,
  ): Work<CrystalRun> {
    const { sample, subject, recipe } = this;
    const { crystal } = sample;
    const { divisions, points } = scattered;
    const tensor = conductivityTensor(carriers, crystal);
    const substance = substanceOf(crystal);
    const triplets = sum(points.map((point) => point.triplets));
    const workers = 1 + (this.crew?.helping.size ?? 0);
    const final = error <= subject.tolerance ? 'converged' : error <= USELESS ? 'limited' : 'unconverged';
    const anisotropic = [1, 2].some(
      (axis) => Math.abs(tensor[axis][axis] - tensor[0][0]) > 1e-4 * tensor[0][0],
    );
    return {
      model: recipe.entry.kind,
      method: recipe.method,
      status: last ? final : 'refining',
      processor: 'cpu',
      grid: `a ${divisions.join(' × ')} mesh, with ${points.length} irreducible points and ${triplets} irreducible triplets${workers > 1 ? `, on ${workers} workers` : ''}`,
      warnings: [
        ...(last ? meshWarnings(error, carriers, scattered, sample) : []),
        ...(this.kept.warnings ?? []),
        ...(subject.potential ? [yield* this.againstMeasured(scattered)] : []),
      ],
      points: yield* this.askedPoints(carriers),
      transport: {
        tensor,
        carriers,
        meshes,
        ...(yield* this.curves(scattered, before)),
        measured: substance && {
          temperatures: substance.temperatures,
          conductivities: substance.conductivities,
        },
      },
      scalars: {
        conductivity: meanOf(tensor),
        ...(anisotropic && {
          conductivityX: tensor[0][0],
          conductivityY: tensor[1][1],
          conductivityZ: tensor[2][2],
        }),
        ...carrierScalars(carriers),
        irreduciblePoints: points.length,
        irreducibleTriplets: triplets,
        estimatedError: error,
        solveSeconds: this.watch.seconds,
      },
    };
  }

  private *curves(scattered: Scattered, before?: Scattered): ReturnType<typeof curvesOf> {
    const { sample, kept, subject } = this;
    const end = curveEnd(scattered, subject.temperature);
    const key = JSON.stringify([
      scattered.divisions,
      before?.divisions,
      sample.massVariances,
      sample.size,
      end,
    ]);
    const curves = kept.curves.get(key) ?? (yield* curvesOf(scattered, before, sample));
    if (kept.curves.size > MOST_CURVES) kept.curves.clear();
    kept.curves.set(key, curves);
    return curves;
  }

  private *againstMeasured({ points }: Scattered): Work<string> {
    const { crystal } = this.sample;
    const substance = substanceOf(crystal);
    if (!substance) return potentialWarning();
    const measured = nearestMeasured(substance, this.subject.temperature);
    const natural = { ...this.recipe, entry: { kind: this.recipe.entry.kind, isotopes: 'natural' } };
    const real = { crystal, massVariances: massVariancesOf(crystal.cell, natural), size: Infinity };
    const carriers = yield* carriersOf(points, real, measured.temperature);
    const tensor = conductivityTensor(carriers, crystal);
    const own = Math.max(tensor[0][0], tensor[1][1], tensor[2][2]);
    return potentialWarning({ name: substance.name, ...measured, own });
  }

  private *askedPoints(carriers: readonly Carrier[]): Work<CrystalRun['points']> {
    const { crystal } = this.sample;
    if (this.wanted.points === undefined) return undefined;
    const { dynamics } = this.scatterer?.springs ?? (yield* springsOf(crystal, this.recipe));
    return crystal.points(this.wanted.points, '--q').map((point) => ({
      ...resultAt(dynamics, point),
      halfWidths: halfWidthsAt(point.q, carriers, crystal),
    }));
  }
}
