import type { Cost } from '../../../case/job';
import { clamp, sum } from '../../../numerics/arrays';
import type { Frame, Pass, Pause, Report } from '../method';
import { gridOf, parcelsOf, type Grid } from '../tracing/grid';
import { binModes, Compass, kernelOf, resolveModes, type Binned, type Kernel } from './binning';
import { sectorsOf, sectorsRound, type Sector } from './directions';
import { fieldsOf, frameOf } from './fields';
import { conjugateGradients, sourceIteration } from './iteration';
import { Coverage, traceLine, type Line } from './lines';
import { hidesSlit, Mesh } from './mesh';
import { STENCIL, type PathGrid } from './pathGrid';
import type { Setting } from './setting';
import { Responses } from './suppression';
import { System } from './system';
import type { Winding } from './torus';

export interface Resolution {
  /** Along the longer side. */
  cells: number;
  /** Over half of the circle, since a line serves both ways. */
  directions: number;
  paths: PathGrid;
}

export interface Scheme {
  /** Each mode is solved with its own path, and a listed one in its own direction. */
  resolved: boolean;
  /** Of plain source iteration. Without it, conjugate gradients. */
  mostSweeps?: number;
}

/** Bands or rows up to this many each report their suppression as a scalar. */
const MOST_NAMED = 12;
/** Many pores cut many cells into slivers, which take up to three times as many. */
const TYPICAL_SWEEPS = 35;

/** The error that is stated while the grid hides a slit, since a finer grid that hides it too would agree. */
const SLIT_ERROR = 0.2;
const SLIT_NOTE =
  'There are more thin slits than the grid can follow, so heat leaks across them. Give more cells, or use Monte Carlo.';

/** Seconds for a sample in a sweep, for each path of it, to trace it, to bin a mode, and for a product in a factorisation. */
const SECONDS = { sample: 2.2e-8, path: 3e-9, tracing: 5e-7, mode: 2e-7, product: 2.5e-9 };

/** Turns the bare pauses of a piece of work into those of a pass, which creep from one progress towards another. */
function* pausing<Result>(
  work: Generator<void, Result, void>,
  from: number,
  to: number,
): Generator<Pause, Result, void> {
  for (let count = 0; ; count++) {
    const next = work.next();
    if (next.done) return next.value;
    yield { progress: to - ((to - from) * 30) / (30 + count) };
  }
}

/** Long characteristics on one grid of cells, directions and paths. */
export class MembranePass implements Pass {
  readonly cost: Cost;
  private readonly grid: Grid;
  private readonly coverage: Coverage;
  /** Of a list that is resolved mode by mode. */
  private readonly ownAngles?: Float64Array;
  /** Otherwise the grid's own. */
  private readonly courses: { sector: Sector; winding: Winding }[];

  constructor(
    private readonly setting: Setting,
    private readonly resolution: Resolution,
    private readonly scheme: Scheme,
  ) {
    const { problem, torus, corridors, longPath, fall, stretch, modes } = setting;
    this.grid = gridOf(problem.geometry, resolution.cells);
    this.ownAngles = scheme.resolved ? setting.ownAngles : undefined;
    // Few directions must each cover the cells more densely, or the places where their lines run would show.
    const carrying = Math.min(resolution.directions, modes.listed ? 2 * modes.sources : Infinity);
    this.coverage = new Coverage(torus, this.grid, clamp(12 / Math.sqrt(carrying), 1, 5));
    const sectors = this.ownAngles
      ? []
      : sectorsOf(resolution.directions, corridors, longPath, fall.angle, stretch);
    this.courses = sectors.map((sector) => {
      const winding = this.windingNear(sector.angle, 0.12 * (sector.to - sector.from));
      return { sector: { ...sector, angle: torus.angleOf(winding) }, winding };
    });
    this.cost = this.estimateCost();
  }

  private windingNear(angle: number, slack: number): Winding {
    const { coverage } = this;
    return this.setting.torus.windingNear(
      angle,
      slack,
      (winding) => coverage.cellsAlong(winding) >= coverage.needed,
    );
  }

  private estimateCost(): Cost {
    const { grid, coverage, courses, ownAngles, scheme, resolution } = this;
    const { torus, problem, modes, longPath } = this.setting;
    const lines = ownAngles?.length ?? courses.length;
    const chordsPerLength = torus.wallLength / (Math.PI * problem.width * problem.height);
    const samplesOn = (winding: Winding) =>
      coverage.stepsAlong(winding) +
      4 * chordsPerLength * torus.lengthOf(winding) +
      (Math.abs(winding.turnsX) + winding.turnsY) / 10;
    const samples = ownAngles
      ? lines * samplesOn(this.windingNear(1, this.ownSlack()))
      : sum(courses.map(({ winding }) => samplesOn(winding)));
    const { paths: all } = resolution.paths;
    const visits = modes.countFor(lines);
    const paths = scheme.resolved
      ? (visits / lines) * (problem.thickness ? STENCIL : 1)
      : Math.min(2 + all.filter((path) => path < 16 * longPath).length, modes.sources === 1 ? 12 : Infinity);
    const sweeps =
      TYPICAL_SWEEPS * clamp(problem.geometry.patches.length / 20, 1, 3) + (scheme.mostSweeps ?? 0);
    const band = 2 * Math.min(grid.x.cells, grid.y.cells);
    const nodes = grid.x.cells * grid.y.cells;
    return {
      seconds:
        samples *
          (SECONDS.tracing +
            sweeps * (SECONDS.sample + paths * SECONDS.path) +
            2 * all.length * SECONDS.path) +
        2 * visits * SECONDS.mode +
        nodes * band * (band + 2 * sweeps) * SECONDS.product,
      bytes:
        20 * samples + 1500 * lines + 16 * nodes * (band + 60) + (scheme.resolved ? 32 * lines * paths : 0),
    };
  }

  /** How far a resolved mode's line may stray from its direction, in radians. */
  private ownSlack(): number {
    return 0.06 / this.resolution.cells;
  }

  private *trace(mesh: Mesh): Generator<void, { lines: Line[]; sectors: Sector[] }, void> {
    const { torus, corridors } = this.setting;
    const sectors = this.ownAngles
      ? sectorsRound([...new Set(this.ownAngles.toSorted())])
      : this.courses.map(({ sector }) => sector);
    const lines: Line[] = [];
    for (const [k, { angle }] of sectors.entries()) {
      const clearance = Math.min(...corridors.map((corridor) => Math.abs(Math.sin(angle - corridor.angle))));
      const winding =
        this.courses.at(k)?.winding ?? this.windingNear(angle, clamp(clearance / 20, 1e-5, this.ownSlack()));
      lines.push(traceLine(torus, mesh, winding, this.coverage.stepsAlong(winding), k));
      yield;
    }
    return { lines, sectors };
  }

  private *kernels(compass: Compass, binned: Binned): Generator<void, Kernel[], void> {
    const { paths } = this.resolution.paths;
    if (!this.scheme.resolved) return binned.conductances.map((row) => kernelOf(paths, row));
    const directionOf = ({ angle }: { angle: number }) => {
      compass.point(angle);
      return compass.after;
    };
    return yield* resolveModes(this.setting.modes, compass.sectors, directionOf, paths[0]);
  }

  private stalledNote(sweeps: number): string {
    const remedy = this.scheme.mostSweeps
      ? 'Allow more, or use the method "interpolated"'
      : 'Try other numbers of cells and paths, or Monte Carlo';
    return `Not converged after ${sweeps} sweeps, so this is no answer. ${remedy}.`;
  }

  *run(): Generator<Frame | Pause, Report, void> {
    const { grid, scheme } = this;
    const { problem, torus, modes, fall, size, notes } = this.setting;
    const { paths } = this.resolution;
    const mesh = new Mesh(problem, torus.tracer, grid);
    const parcels = parcelsOf(torus.tracer, grid);
    const { lines, sectors } = yield* pausing(this.trace(mesh), 0, 0.1);
    const compass = new Compass(sectors);
    const binned = yield* pausing(binModes(modes, compass, paths), 0.1, 0.15);
    const kernels = yield* pausing(this.kernels(compass, binned), 0.15, 0.2);
    const system = new System(
      mesh,
      lines,
      kernels,
      lines.map(({ cos, sin }) => cos * fall.cos + sin * fall.sin),
    );
    const { values, iteration } = yield* pausing(
      scheme.mostSweeps === undefined
        ? conjugateGradients(system, parcels)
        : sourceIteration(system, parcels, paths.paths[0], problem.tolerance / 5, scheme.mostSweeps),
      0.2,
      0.85,
    );
    const fields = yield* pausing(fieldsOf(system, torus, values, paths.paths, binned), 0.85, 0.95);
    const gains = new Float64Array(mesh.size);
    const along = yield* pausing(system.balance(values, 1, gains), 0.95, 0.96);
    const responses = new Responses(fields.responses, compass, paths, fall.angle);
    const shares = yield* pausing(responses.conductivities(modes), 0.96, 0.98);
    const suppression = yield* pausing(
      responses.suppression(modes, shares, size, problem.thickness),
      0.98,
      1,
    );

    const volume = problem.width * problem.height;
    const period = Math.abs(fall.cos) * problem.width + Math.abs(fall.sin) * problem.height;
    const bulk = shares.bulk.reduce((total, part) => total + part, 0);
    yield frameOf(mesh, parcels, fields, fall, {
      imbalance: fall.size * volume * gains.reduce((total, gain) => total + gain, 0),
      turnover: (fall.size * volume * Math.max(along, 1e-6 * bulk)) / period,
    });

    // The mean flux across the flow, which a mirror cancels.
    const sideways =
      torus.mirroredX || torus.mirroredY
        ? 0
        : sum(
            lines.map(
              ({ cos, sin }, k) =>
                (sin * fall.cos - cos * fall.sin) *
                fields.responses[k].reduce(
                  (total, response, m) => total + response * binned.conductances[k][m],
                  0,
                ),
            ),
          );
    const named = Array.from({ length: modes.sources <= MOST_NAMED ? modes.sources : 0 }, (_, i) => i).filter(
      (i) => shares.bulk[i] > 0,
    );
    const leaky = hidesSlit(problem, grid);
    const pathWords = scheme.resolved ? 'every mode’s own path' : `${paths.paths.length} paths`;
    return {
      grid: `${grid.x.cells} × ${grid.y.cells} cells, ${2 * lines.length} directions, ${pathWords}`,
      processor: 'cpu',
      notes: [
        ...notes,
        ...(leaky ? [SLIT_NOTE] : []),
        ...(iteration.end === 'stalled' ? [this.stalledNote(iteration.changes.length)] : []),
      ],
      estimatedError: leaky ? SLIT_ERROR : undefined,
      meanFlux: [
        fall.size * (along * fall.cos - sideways * fall.sin),
        fall.size * (along * fall.sin + sideways * fall.cos),
      ],
      iteration: { ...iteration, changes: iteration.changes.map((change) => change / period) },
      suppression,
      scalars: {
        modes: modes.sources,
        ...Object.fromEntries(
          named.map((i) => [`suppression${i + 1}`, shares.effective[i] / shares.bulk[i]]),
        ),
      },
    };
  }
}
