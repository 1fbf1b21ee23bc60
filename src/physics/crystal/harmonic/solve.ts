import { InputError } from '../../../case/inputError';
import { requireAffordable, Stopwatch, type Job, type Update } from '../../../case/job';
import { jointExtent } from '../../../numerics/arrays';
import { SolverError } from '../../../numerics/esdirk';
import type { Vector } from '../../../numerics/vectors';
import { displacementsOf } from '../constants/displacements';
import { atOtherVolumes, samplePoints, springsOf, type Recipe, type Springs } from '../constants/springs';
import { Crystal } from '../crystal';
import { methodNameOf } from '../models';
import { bandsAlong, placesOnPath, resultAt } from '../properties/bands';
import { defectCell, defective } from '../properties/defect';
import { meshModesOf } from '../properties/spectrum';
import { exactSpread, thermalSpreads } from '../properties/thermalMotion';
import { unfolded, type Defective } from '../properties/unfolding';
import type { CrystalRun, Wanted } from '../run';
import type { ChartName, CrystalCase } from '../schema';
import { volumeOf } from '../structure/cell';
import { ANGSTROM, TERAHERTZ } from '../units';
import { constantsOf, constantWarnings, frozenWavesOf, staticsOf } from './details';
import { densityOf, lindemannRatio, meshScalars, thermalOf } from './meshResults';
import { phononWarnings } from './warnings';

export const STATIONS = 180;
const UNFOLDED_STATIONS = 64;
/** An automatic mesh is refined by this factor, at most so often. */
const REFINEMENT = 1.5;
const MOST_REFINEMENTS = 2;

type Work<Result> = Generator<void, Result, void>;
type Parts = Omit<CrystalRun, 'model' | 'method' | 'status' | 'processor' | 'grid' | 'scalars'> & {
  scalars: Partial<Record<string, number>>;
};

/** Nominal seconds for the modes at one wave vector. */
const solveSeconds = (size: number, charged: boolean): number =>
  1e-5 + 8e-9 * size ** 3 + (charged ? 1.5e-6 * size ** 2 : 0);

/** The phonons of one harmonic entry: first on a coarse mesh, then on finer ones until the thermal sums agree. */
export class HarmonicJob implements Job<CrystalRun> {
  readonly cost;
  private readonly crystal: Crystal;
  private readonly recipe: Recipe;
  private readonly watch = new Stopwatch();

  constructor(
    private readonly subject: CrystalCase,
    index: number,
    private readonly wanted: Wanted,
  ) {
    const crystal = (this.crystal = new Crystal(subject));
    this.recipe = {
      method: methodNameOf(subject, index),
      entry: subject.models[index],
      path: ['models', index],
    };
    const charged = crystal.born() !== undefined;
    const each = solveSeconds(3 * crystal.cell.atoms.length, charged);
    const stations = crystal.path(STATIONS).stations.length;
    if (wanted.points !== undefined) crystal.points(wanted.points, '--q');
    if (this.recipe.method === 'frozen-waves') samplePoints(crystal);
    const points = crystal.divisions().reduce((a, b) => a * b) * (subject.mesh?.generalised ? 4 : 1);
    const defectSize =
      subject.defect && this.shows('unfolded') ? 3 * defectCell(crystal, subject.defect).size : 0;
    const drawn = this.shows('spread') ? 3e-8 * subject.draws * crystal.supercell().size ** 2 : 0;
    this.cost = {
      seconds:
        each * (4 * stations + points / crystal.operations.length) +
        1e-5 * points +
        UNFOLDED_STATIONS * solveSeconds(defectSize, charged) +
        drawn,
      bytes: 400 * points + 100 * defectSize ** 2,
    };
    requireAffordable(this.cost, this.recipe.path, 'Use a coarser mesh or a smaller cell');
  }

  *updates(): Generator<Update<CrystalRun>, CrystalRun, void> {
    const { crystal, subject, wanted } = this;
    const springs = yield* this.timed(springsOf(crystal, this.recipe), 0);
    let parts = yield* this.timed(this.alongPath(springs), 0.1);
    const own = crystal.divisions();
    const scaled = (factor: number): Vector => own.map((count) => Math.max(1, Math.round(count * factor)));
    const fixed = subject.mesh?.divisions !== undefined;
    // One point has nothing coarser to be compared with.
    const meshes = [scaled(Math.max(...own) > 1 ? 1 / REFINEMENT : 2), own];
    for (let n = 1; !fixed && n <= MOST_REFINEMENTS; n++)
      if (this.cost.seconds * REFINEMENT ** (3 * n) < 4) meshes.push(scaled(REFINEMENT ** n));
    let before: Parts['scalars'] | undefined;
    for (const [level, divisions] of meshes.entries()) {
      const onMesh = yield* this.timed(this.onMesh(springs, divisions), 0.3 + 0.1 * level);
      const changes = ['heatCapacity', 'entropy', 'meanFrequency'].map((name) =>
        Math.abs((before?.[name] ?? NaN) / (onMesh.scalars[name] ?? NaN) - 1),
      );
      // At absolute zero the thermal sums vanish, and have no relative error.
      const estimatedError = before && Math.max(...changes.map((change) => Math.min(change || 0, 10)));
      before = onMesh.scalars;
      parts = {
        ...parts,
        ...onMesh,
        warnings: parts.warnings,
        scalars: { ...parts.scalars, ...onMesh.scalars, estimatedError },
      };
      const converged = estimatedError !== undefined && estimatedError <= subject.tolerance;
      const last = converged || level === meshes.length - 1 || wanted.sketch;
      const run = () => this.toRun(parts, divisions, 'refining');
      if (!last) {
        yield { progress: 0.4 + 0.1 * level, milestone: true, result: run };
        continue;
      }
      if (subject.defect && this.shows('unfolded')) {
        yield { progress: 0.6, milestone: true, result: run };
        parts.unfolded = yield* this.timed(
          this.unfolding(defective(crystal, springs.dynamics, subject.defect)),
          0.7,
        );
      }
      return this.toRun(parts, divisions, converged ? 'converged' : 'limited');
    }
    throw new Error('there is always a last mesh');
  }

  private shows = (chart: ChartName): boolean => this.wanted.charts.includes(chart);

  private timed = <Result>(work: Work<Result>, progress: number) => this.watch.timed(work, () => progress);

  private *alongPath(springs: Springs): Work<Parts> {
    const { crystal, subject, wanted } = this;
    const { dynamics, displaced, frozen } = springs;
    const asked = wanted.points === undefined ? undefined : crystal.points(wanted.points, '--q');
    const volumes = this.shows('gruneisen') ? yield* atOtherVolumes(crystal, this.recipe) : undefined;
    const bands = yield* bandsAlong(
      dynamics,
      crystal.path(wanted.sketch ? 60 : STATIONS),
      this.shows('speeds'),
      volumes,
    );
    const [lowestFrequency, highestFrequency] = jointExtent(bands.frequencies);
    if (!bands.frequencies.flat().every(Number.isFinite))
      throw new SolverError('the frequencies are not finite');
    if (highestFrequency - lowestFrequency < 1e6)
      throw new InputError(
        'cell',
        'has no atom within reach of another, so nothing holds it together. Shrink it, or lengthen the potential’s range',
      );
    const frozenWaves = frozen && frozenWavesOf(crystal.cell, frozen);
    bands.sampled = frozenWaves?.flatMap(({ q, frequencies }) =>
      placesOnPath(crystal, bands.corners, q).map((distance) => ({ distance, frequencies })),
    );
    const defect = asked && subject.defect && defective(crystal, dynamics, subject.defect);
    const { force, ...statics } = staticsOf(crystal) ?? {};
    const spreads = this.shows('spread')
      ? thermalSpreads(dynamics, crystal.supercell(), subject.temperature, subject.draws, subject.seed)
      : undefined;
    return {
      bands,
      frozenWaves,
      points: asked?.map((point) => resultAt(dynamics, point, volumes, defect || undefined)),
      constants: this.shows('constants') ? constantsOf(dynamics) : undefined,
      warnings: constantWarnings(crystal, springs, force),
      scalars: {
        atoms: crystal.cell.atoms.length,
        cellVolume: volumeOf(crystal.cell) * ANGSTROM ** 3,
        operations: crystal.operations.length,
        displacements: displaced && displacementsOf(displaced.supercell, crystal.operations, 1).length,
        fittedConstants: frozen?.unknowns,
        misfit: frozen?.misfit,
        lowestFrequency,
        highestFrequency,
        ...statics,
        meanSquareDisplacement: spreads && spreads.single * ANGSTROM ** 2,
        bondVariance: spreads && spreads.bond * ANGSTROM ** 2,
      },
    };
  }

  private *onMesh({ dynamics }: Springs, divisions: Vector): Work<Parts> {
    const { crystal, subject, wanted } = this;
    const modes = yield* meshModesOf(dynamics, crystal.mesh(divisions));
    const thermal =
      this.shows('thermal') || this.shows('spread') ? thermalOf(modes, subject.temperature) : undefined;
    if (thermal && this.shows('spread')) {
      const spreadAt = exactSpread(dynamics, crystal.supercell());
      thermal.meanSquare = thermal.temperatures.map((at) => spreadAt(at) * ANGSTROM ** 2);
    }
    yield;
    return {
      density: this.shows('density') ? densityOf(modes, wanted.frequencies) : undefined,
      thermal,
      warnings: [],
      scalars: {
        ...meshScalars(modes, subject.temperature),
        lindemannRatio: lindemannRatio(modes, crystal.cell, subject.temperature),
        lowestOnMesh: jointExtent([modes.frequencies])[0] * TERAHERTZ,
      },
    };
  }

  private *unfolding(defect: Defective): Work<CrystalRun['unfolded']> {
    const { stations } = this.crystal.path(this.wanted.sketch ? 16 : UNFOLDED_STATIONS);
    const levels = [];
    for (const { q } of stations) {
      levels.push(
        unfolded(defect, q).flatMap(({ frequency, weight }) =>
          weight > 1e-3 ? { frequency: frequency * TERAHERTZ, weight } : [],
        ),
      );
      yield;
    }
    return { distances: stations.map(({ distance }) => distance), levels };
  }

  private toRun(
    { warnings, scalars: { lowestOnMesh = 0, ...scalars }, ...parts }: Parts,
    divisions: Vector,
    status: CrystalRun['status'],
  ): CrystalRun {
    const lowestFrequency = Math.min(lowestOnMesh, scalars.lowestFrequency ?? 0);
    return {
      model: this.recipe.entry.kind,
      method: this.recipe.method,
      status,
      processor: 'cpu',
      grid: `a ${divisions.join(' × ')} mesh, with ${scalars.irreduciblePoints} irreducible points of ${scalars.meshPoints}`,
      ...parts,
      warnings: [
        ...phononWarnings(
          { ...scalars, lowestFrequency },
          status !== 'refining',
          this.recipe.method !== 'analytic',
        ),
        ...warnings,
      ],
      scalars: { ...scalars, lowestFrequency, solveSeconds: this.watch.seconds },
    };
  }
}
