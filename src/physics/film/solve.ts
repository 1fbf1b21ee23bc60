import { formatQuantity } from '../../case/display';
import { InputError } from '../../case/inputError';
import { abandon, requireAffordable, type Cost, type Update } from '../../case/job';
import { LIMITS } from '../../case/limits';
import { DIMENSIONS } from '../../case/units';
import { sortedUnique } from '../../numerics/arrays';
import { SolverError } from '../../numerics/esdirk';
import { EnergyAudit } from './audit';
import { detailRecorders } from './details';
import { checkPoints, passDifference, type CheckPoints, type Difference } from './estimate';
import { requireFeatures } from './features';
import { FIELD_NAMES, FIELDS, type FieldName } from './fields';
import { earliestDelay, type Points } from './grids';
import type { FilmModel, Pass, Plan, PlanContext } from './model';
import { energyError, fieldsOf, steadyScalars, type Outcome } from './outcome';
import { canUseGpu, methodOf, METHODS } from './methods';
import { methodNameOf, modelOf, problemOf } from './models';
import { locate, type FilmProblem } from './problem';
import { Recorder } from './recorder';
import type { FilmRun } from './run';
import type { FilmCase } from './schema';
import { accuracyWarnings, type RunStatus } from '../accuracy';
import { energyWarnings, idleWarnings, rangeWarnings } from './warnings';

export interface SolveOptions extends Pick<PlanContext, 'gpu' | 'mates'> {
  /** Also give frames from the passes before the last, as they come. */
  preview?: boolean;
  /** The fields to record; by default all that the model has. */
  fields?: readonly FieldName[];
  /** Run a fixed grid without measuring its error, for a study that measures that itself. */
  unmeasured?: boolean;
  /** Also record what the pictures of directions and free paths need. */
  detailed?: boolean;
}

/** Nominal seconds that refinement may spend at the default tolerance. */
const WORK_LIMIT = 0.7;
const MOST_LEVELS = 12;
/** A pass that takes this many times its planned steps is stuck. */
const RUNAWAY = 60;
/** A result whose error is above this, and above the tolerance, is not an answer. */
const LARGEST_USABLE_ERROR = 0.02;
/** Nominal seconds between two chances for the caller to report progress or to stop. */
const PAUSE_SECONDS = 0.005;

const pointCount = ({ x, t, y }: Points): number => x.length * t.length * (y?.length ?? 1);

const nominalSeconds = (pass: Pass): number => pass.steps * pass.secondsPerStep;

/** One model of one case, checked and laid out. Constructing it refuses bad input and jobs past the limits. */
export class FilmJob {
  readonly cost: Cost;
  readonly problem: FilmProblem;
  private readonly model: FilmModel;
  private readonly method: string;
  private readonly plan: Plan;
  /** The times asked for, with any that only rounding puts past the end held at the end. */
  private readonly times: number[];
  private readonly checks: CheckPoints;
  private readonly idleOptions: string[];
  private readonly ladder: Pass[] = [];
  private seconds = 0;

  /** @param points the times ascending */
  constructor(
    private readonly film: FilmCase,
    modelIndex: number,
    private readonly points: Points,
    private readonly options: SolveOptions = {},
  ) {
    const started = performance.now();
    const entry = film.models[modelIndex];
    this.model = modelOf(entry.kind);
    this.method = methodNameOf(film, modelIndex);
    const method = methodOf(film, modelIndex);
    if (entry.processor === 'gpu' && !canUseGpu(film, modelIndex)) {
      throw new InputError(
        ['models', modelIndex, 'processor'],
        `cannot be "gpu" with the method "${this.method}", which runs this case only on the CPU`,
      );
    }
    this.idleOptions = Object.keys(this.model.options).filter(
      (name) =>
        entry[name] !== undefined && this.model.options[name].applies?.(this.method, film.steady) === false,
    );
    this.problem = problemOf(film, modelIndex);
    const fixes = (['cells', 'steps'] as const).find((name) => entry[name] !== undefined);
    if (fixes && (method.gridless || film.steady === 'along'))
      throw new InputError(
        ['models', modelIndex, fixes],
        `cannot be set for the method "${this.method}", which has no grid`,
      );
    if (method.onlySteady && !film.steady)
      throw new InputError(
        ['models', modelIndex, 'method'],
        `"${this.method}" finds a steady state, so the case needs "steady": "across"`,
      );
    requireFeatures(this.problem, this.model, METHODS[entry.kind], this.method);
    this.requirePointsInside();
    this.times = points.t.map((time) => (film.steady ? 0 : Math.min(time, film.duration)));
    const earliest = earliestDelay(this.problem, this.times);
    this.plan = method.plan(this.problem, entry, { earliest, gpu: options.gpu, mates: options.mates });
    this.checks = checkPoints(this.problem, this.plan, { ...points, t: this.times }, earliest);
    const { fixed } = this.plan;
    const passes = [
      ...(fixed && options.unmeasured ? [] : [this.rung(0), this.rung(1)]),
      ...(fixed ? [fixed] : []),
    ];
    const frameBytes = 8 * 4 * (pointCount(points) + pointCount(this.checks));
    this.cost = {
      seconds: passes.reduce((total, pass) => total + nominalSeconds(pass), 0),
      bytes: Math.max(...passes.map((pass) => pass.bytes)) + 2 * frameBytes,
    };
    requireAffordable(
      this.cost,
      ['models', modelIndex],
      'Use fewer cells, steps, layers, pulses or output points',
    );
    this.seconds = (performance.now() - started) / 1000;
  }

  /** The steps that a fixed grid is planned to take. */
  get fixedSteps(): number {
    return this.plan.fixed?.steps ?? 0;
  }

  /** Solves, pausing often. Time spent paused is not counted in `solveSeconds`, unless it is spent waiting for other workers. */
  *updates(): Generator<Update<FilmRun>, FilmRun, void> {
    const work = this.refine();
    try {
      for (;;) {
        const resumed = performance.now();
        const next = work.next();
        this.seconds += (performance.now() - resumed) / 1000;
        if (next.done)
          return { ...next.value, scalars: { ...next.value.scalars, solveSeconds: this.seconds } };
        const paused = performance.now();
        void next.value.waitFor?.then(() => (this.seconds += (performance.now() - paused) / 1000));
        yield next.value;
      }
    } finally {
      abandon(work);
    }
  }

  private requirePointsInside(): void {
    const { bounds, duration, spot, steady } = this.problem;
    for (const x of this.points.x) locate(bounds, x);
    const wide = this.points.y?.find((y) => !(y >= 0 && y <= (spot?.extent ?? -1) * (1 + 1e-9)));
    if (wide !== undefined)
      throw new InputError(
        'y',
        spot
          ? `${formatQuantity(wide, DIMENSIONS.length, 6)} is outside the film`
          : 'needs a case with a spot',
      );
    const outside = this.points.t.find((time) => !(time >= 0 && (steady || time <= duration * (1 + 1e-9))));
    if (outside === undefined) return;
    const [asked, end] = [outside, duration].map((time) => formatQuantity(time, DIMENSIONS.time, 6));
    throw new InputError('t', `${asked} is outside the run, whose duration is ${end}`);
  }

  private rung(level: number): Pass {
    return (this.ladder[level] ??= this.plan.pass(level));
  }

  /** Climbs the ladder until two passes agree, or the next one is too dear. */
  private *refine(): Generator<Update<FilmRun>, FilmRun, void> {
    const { plan, problem, options } = this;
    const compare = (a: Outcome, b: Outcome) =>
      passDifference(a.check, b.check, this.checks, plan.frontShare);
    const worst = ({ overall, quoted }: Difference) => Math.max(overall, quoted);
    const fixed = plan.fixed && (yield* this.runPass(plan.fixed, true, 0));
    if (fixed && options.unmeasured) return this.toRun(fixed, 'limited');
    let latest = yield* this.runPass(this.rung(0), !fixed && options.preview === true, fixed ? 1 : 0);
    let difference: Difference | undefined;
    let spent = 0;
    for (let level = 1; ; level++) {
      const [shown, shownError] = [fixed ?? latest, fixed || !difference ? undefined : worst(difference)];
      if (options.preview)
        yield {
          progress: 1 - 0.5 ** level,
          result: () => this.toRun(shown, 'refining', shownError),
          milestone: true,
        };
      const coarser = latest;
      try {
        latest = yield* this.runPass(this.rung(level), !fixed, level);
      } catch (error) {
        // The last pass and its estimate still stand.
        if (error instanceof SolverError && difference) break;
        throw error;
      }
      difference = compare(coarser, latest);
      const done =
        worst(difference) <= Math.max(problem.tolerance, fixed ? worst(compare(fixed, latest)) / 5 : 0);
      if ((done && (fixed || !plan.sharpen)) || level === MOST_LEVELS) break;

      const [pass, next] = [this.rung(level), this.rung(level + 1)];
      spent += latest.steps * pass.secondsPerStep;
      const expected = (nominalSeconds(next) * latest.steps) / pass.steps;
      if (
        spent + expected > this.workLimit(done ? undefined : difference.overall) ||
        next.bytes > LIMITS.jobBytes
      )
        break;
    }
    if (fixed) {
      // A fixed grid cannot be shown to be better than what it is measured against.
      const own = compare(fixed, latest);
      difference = {
        overall: Math.max(own.overall, difference.overall),
        quoted: Math.max(own.quoted, difference.quoted),
      };
    }
    // A quoted point that lies on a front is reported as it is, but does not condemn the rest.
    const status =
      worst(difference) <= problem.tolerance
        ? 'converged'
        : difference.overall <= Math.max(problem.tolerance, LARGEST_USABLE_ERROR)
          ? 'limited'
          : 'unconverged';
    return this.toRun(fixed ?? latest, status, worst(difference));
  }

  /** A large case, a tight tolerance or an answer that is still poor earns more work. With no estimate, only fronts are being sharpened. */
  private workLimit(estimate: number | undefined): number {
    const { tolerance } = this.problem;
    if (estimate === undefined) return WORK_LIMIT / 2;
    const patience = estimate > LARGEST_USABLE_ERROR ? 8 : estimate > 3 * tolerance ? 2.5 : 1.5;
    return Math.max(
      (this.plan.effort ?? 1) * WORK_LIMIT * Math.max(1, (1e-3 / tolerance) ** 0.3) * patience,
      6 * this.cost.seconds,
    );
  }

  private *runPass(pass: Pass, record: boolean, level: number): Generator<Update<FilmRun>, Outcome, void> {
    const { problem, points, times, checks } = this;
    const { fields = FIELD_NAMES } = this.options;
    const controlled = FIELD_NAMES.filter((name) => FIELDS[name].controlled);
    const evolution = record
      ? pass.start(sortedUnique(checks.x.concat(points.x)), [...controlled, ...fields], this.options.detailed)
      : pass.start(sortedUnique(checks.x), controlled);
    const atRest = fields.map(
      (name) => [name, FIELDS[name].isTemperature ? problem.initialTemperature : 0] as const,
    );
    const outcome: Outcome = {
      evolution,
      check: new Recorder(
        evolution,
        problem.bounds,
        checks,
        controlled.map((name) => [name, 0]),
      ),
      output: record ? new Recorder(evolution, problem.bounds, { ...points, t: times }, atRest) : undefined,
      details: record
        ? detailRecorders(evolution, problem, { ...points, t: times }, this.film.view.probes)
        : [],
      audit: new EnergyAudit(problem),
      steps: 0,
    };
    const result = record && level === 0 ? () => this.toRun(outcome, 'solving') : undefined;
    let paused = 0;
    for (const snapshot of evolution.snapshots(record ? checks.t.concat(times) : checks.t)) {
      outcome.steps += snapshot.steps ?? 1;
      if ('time' in snapshot) {
        for (const reader of [outcome.audit, outcome.check, outcome.output, ...outcome.details])
          reader?.push(snapshot);
        if (outcome.steps > 5000 + RUNAWAY * pass.steps && !problem.steady)
          throw new SolverError(
            `the steps have become too short to go on, at t = ${snapshot.time.toPrecision(3)} s`,
          );
      }
      const waitFor = 'time' in snapshot ? undefined : snapshot.waitFor;
      if (!waitFor && (outcome.steps - paused) * pass.secondsPerStep < PAUSE_SECONDS) continue;
      paused = outcome.steps;
      const done = problem.steady
        ? Math.min(1, outcome.steps / pass.steps)
        : outcome.check.frames / checks.t.length;
      yield { progress: 1 - 0.5 ** level * (1 - done / 2), result, waitFor };
    }
    return outcome;
  }

  private toRun(outcome: Outcome, reached: RunStatus, estimatedError?: number): FilmRun {
    const { evolution, check, output, steps } = outcome;
    if (!output) throw new Error('this pass was not recorded');
    const { problem, film } = this;
    const { grid, processor, notes = [], iteration, scalars } = evolution.report();
    const stalled = iteration?.end === 'stalled';
    const status = stalled && reached !== 'refining' ? 'unconverged' : reached;
    const imbalance = energyError(problem, outcome);
    const outOfRange = rangeWarnings(this.model, problem, this.checks, check);
    const [beam] = problem.light.beams;
    const optics =
      beam && film.absorption.kind === 'transfer-matrix'
        ? { reflectance: beam.reflectance, transmittance: beam.transmittance }
        : {};
    return {
      model: this.model.kind,
      method: this.method,
      status,
      ...this.points,
      frames: output.frames,
      ...fieldsOf(problem, this.points, evolution, output),
      ledger: output.ledger,
      details: Object.fromEntries(outcome.details.map((detail) => [detail.name, detail.recorded])),
      iteration,
      scalars: {
        absorbedFluence: problem.light.absorbedFluence(problem.duration),
        energyError: imbalance,
        estimatedError,
        solveSeconds: this.seconds,
        ...optics,
        ...steadyScalars(problem, this.plan, outcome),
        ...scalars,
        ...(iteration && { sweeps: iteration.changes.length }),
      },
      processor,
      grid: evolution.stepless ? grid : `${grid}, ${steps} steps`,
      warnings: [
        ...(stalled
          ? []
          : accuracyWarnings(
              status,
              estimatedError ?? 0,
              this.plan.fixed !== undefined,
              'Try a shorter duration, a longer pulse or fewer layers',
            )),
        ...notes,
        ...this.idleOptions.map((name) => `The option "${name}" has no effect with this method and case.`),
        ...(iteration ? [] : energyWarnings(imbalance)),
        ...outOfRange,
        ...(reached === 'converged' ? idleWarnings(check) : []),
      ],
      outOfRange,
    };
  }
}
