import { formatQuantity } from '../../case/display';
import { InputError } from '../../case/inputError';
import { abandon, jointCost, requireAffordable, type Cost, type Job, type Update } from '../../case/job';
import { LIMITS } from '../../case/limits';
import { DIMENSIONS } from '../../case/units';
import type { GpuProvider } from '../../kernels/gpuDevice';
import { SolverError } from '../../numerics/esdirk';
import { clamp, jointExtent } from '../../numerics/arrays';
import { accuracyWarnings, type RunStatus } from '../accuracy';
import { linearityWarnings } from '../linearity';
import { comparisonPlaces, temperatureDifference } from './estimate';
import { requireAccepted } from './features';
import { PORE } from './geometry';
import { interfaceJump } from './interfaceJump';
import { SLOT, type Pass, type Plan, type Report } from './method';
import { methodOf } from './methods';
import { methodNameOf, modelOf, problemOf } from './models';
import type { DeviceProblem } from './problem';
import { Recorder } from './recorder';
import type { DeviceRun, Points } from './run';
import type { DeviceCase } from './schema';

export interface SolveOptions {
  gpu?: GpuProvider;
  /** The points are the pixels of a map, and results so far are wanted. */
  picture?: boolean;
  /** Nominal seconds that refining may take, in place of what the tolerance grants. */
  budget?: number;
}

/** What one pass gave. */
interface Outcome {
  asked: Recorder;
  compared: Recorder;
  energyError: number;
  /** At the first of flat interfaces, K. */
  jump?: number;
  report?: Report;
}

/** Passes are compared at so many of the times. */
const COMPARED_TIMES = 6;

const REMEDY = 'Use fewer cells, steps or points, or a shorter duration';

/** Below this share of the bulk conductivity, a porous cell lets nothing through. */
const BLOCKED = 1e-7;

const LARGEST_USABLE_ERROR = 0.1;

function statusOf(error: number | undefined, tolerance: number): RunStatus {
  if (error !== undefined && error <= tolerance) return 'converged';
  return error === undefined || error <= LARGEST_USABLE_ERROR ? 'limited' : 'unconverged';
}

/** Nominal seconds that refining may take: more for a tighter tolerance. */
const budgetFor = (tolerance: number): number => clamp(0.05 / tolerance, 1, 120);

function requireInside({ width, height, duration, steady }: DeviceProblem, { x, y, t }: Points): void {
  const axes = [
    ['x', x, width, DIMENSIONS.length],
    ['y', y, height, DIMENSIONS.length],
    ['t', steady ? [] : t, duration, DIMENSIONS.time],
  ] as const;
  for (const [name, values, end, dimension] of axes) {
    const outside = values.find((value) => !(value >= 0 && value <= end * (1 + 1e-9)));
    if (outside !== undefined)
      throw new InputError(
        name,
        `${formatQuantity(outside, dimension, 6)} is outside the case, which runs from 0 to ${formatQuantity(end, dimension, 6)}`,
      );
  }
}

/** Solves one model of a case: it climbs its method's ladder until two passes agree, or the work limit is reached. */
export class DeviceJob implements Job<DeviceRun> {
  readonly cost: Cost;
  readonly problem: DeviceProblem;
  private readonly points: Points;
  private readonly times: readonly number[];
  private readonly passes: Pass[] = [];
  private readonly plan: Plan;
  private seconds = 0;

  constructor(
    private readonly device: DeviceCase,
    private readonly index: number,
    points: Points,
    private readonly options: SolveOptions = {},
  ) {
    const problem = (this.problem = problemOf(device, index));
    const method = methodOf(device, index);
    const path = ['models', index] as const;
    requireAccepted(problem, method.accepts, methodNameOf(device, index));
    requireInside(problem, points);
    this.points = problem.steady ? { ...points, t: [0] } : points;
    this.times = this.points.t.length > 0 ? this.points.t : [problem.duration];
    this.plan = method.plan(problem, device.models[index], { path, times: this.times, gpu: options.gpu });
    const budget = options.budget ?? budgetFor(problem.tolerance);
    for (let pass = this.plan.pass(0); pass; pass = this.plan.pass(this.passes.length)) {
      const { seconds, bytes } = jointCost([...this.passes, pass].map(({ cost }) => cost));
      const needed = this.plan.fixed || this.passes.length < 2;
      if (!needed && (seconds > budget || bytes > LIMITS.jobBytes / 2)) break;
      this.passes.push(pass);
    }
    const { seconds, bytes } = jointCost(
      this.passes.slice(0, this.plan.fixed ? undefined : 2).map(({ cost }) => cost),
    );
    const values = points.x.length * points.y.length * this.points.t.length;
    this.cost = { seconds: seconds + 4e-8 * values, bytes: bytes + 8 * SLOT.count * values };
    requireAffordable(this.cost, path, REMEDY);
  }

  *updates(): Generator<Update<DeviceRun>, DeviceRun, void> {
    const { passes, plan, problem } = this;
    const total = jointCost(passes.map(({ cost }) => cost)).seconds || 1;
    let done = 0;
    let before: Outcome | undefined;
    for (const [level, pass] of passes.entries()) {
      const outcome = yield* this.climb(pass, level === 0, done, (done += pass.cost.seconds / total));
      const error = this.errorOf(outcome, before);
      // A finer grid does not cure an iteration that stalls.
      const last =
        level === passes.length - 1 || (!plan.fixed && outcome.report?.iteration?.end === 'stalled');
      if (last || (!plan.fixed && error !== undefined && error <= problem.tolerance))
        return this.toRun(outcome, statusOf(error, problem.tolerance), error);
      yield { progress: done, milestone: true, result: () => this.toRun(outcome, 'refining', error) };
      before = outcome;
    }
    throw new Error('a plan must have a pass');
  }

  private *climb(
    pass: Pass,
    first: boolean,
    from: number,
    to: number,
  ): Generator<Update<DeviceRun>, Outcome, void> {
    const { problem, points, times, options } = this;
    const outcome: Outcome = {
      asked: new Recorder(problem.geometry, points, options.picture),
      compared: new Recorder(problem.geometry, comparisonPlaces(problem)),
      energyError: 0,
    };
    const stride = Math.ceil(times.length / COMPARED_TIMES);
    let [imbalance, turnover, frames, shown] = [0, 0, 0, 0];
    const work = pass.run(times);
    try {
      for (;;) {
        const started = performance.now();
        const { done, value } = work.next();
        if (!done && 'at' in value) {
          if (points.t.length > 0) outcome.asked.record(value, frames);
          if ((times.length - ++frames) % stride === 0) outcome.compared.record(value);
          outcome.jump = interfaceJump(problem, value);
          imbalance = Math.max(imbalance, Math.abs(value.balance.imbalance));
          turnover = Math.max(turnover, Math.abs(value.balance.turnover));
          outcome.energyError = imbalance && imbalance / turnover;
        }
        this.seconds += (performance.now() - started) / 1000;
        if (done) return { ...outcome, report: value };
        const draft = 'at' in value ? undefined : value.draft;
        const share = 'at' in value ? frames / times.length : value.progress;
        // Each showing copies all frames so far.
        const showable = first && options.picture && (draft || frames > 2 * shown);
        const result = () => {
          shown = frames;
          if (draft) outcome.asked.record(draft(), 0);
          return this.toRun(outcome, 'solving');
        };
        yield { progress: from + (to - from) * share, result: showable ? result : undefined };
      }
    } finally {
      abandon(work);
    }
  }

  private errorOf(outcome: Outcome, before: Outcome | undefined): number | undefined {
    const own = outcome.report?.estimatedError;
    if (!before) return own;
    const [old, fresh] = [before, outcome].map(({ report }) => this.conductivityOf(report?.meanFlux) ?? 0);
    // A structure that lets nothing through has no relative error in its conductivity.
    const scale = Math.max(Math.abs(fresh), 1e-6 * (this.bulkConductivity() ?? 0));
    const difference = Math.max(
      temperatureDifference(before.compared.fields, outcome.compared.fields, this.problem),
      scale > 0 ? Math.abs(fresh - old) / scale : 0,
    );
    return Math.max(own ?? difference / ((this.plan.gain ?? 2) - 1), outcome.report?.leastError ?? 0);
  }

  private conductivityOf(flux: Report['meanFlux']): number | undefined {
    const { drive } = this.problem;
    return drive && flux && flux[drive.axis === 'x' ? 0 : 1] / drive.fall;
  }

  /** G = q/ΔT. Without phonons there is no jump. */
  private interfaceConductance(flux: Report['meanFlux'], jump?: number): number | undefined {
    if (!flux || !jump || !modelOf(this.device.models[this.index].kind).bands) return undefined;
    return flux[this.problem.drive?.axis === 'x' ? 0 : 1] / jump;
  }

  private bulkConductivity(): number | undefined {
    const entry = this.device.models[this.index];
    return modelOf(entry.kind).bulkConductivity(this.problem, entry);
  }

  private toRun(
    { asked, compared, energyError, jump, report }: Outcome,
    reached: RunStatus,
    estimatedError?: number,
  ): DeviceRun {
    if (report && !compared.isFinite()) throw new SolverError('the solution is not finite');
    const {
      grid = '',
      processor = 'cpu',
      notes = [],
      meanFlux,
      meanFluxError,
      scalars,
      estimatedError: _own,
      leastError: _least,
      ...extras
    } = report ?? ({} as Partial<Report>);
    const { iteration } = extras;
    const stalled = iteration?.end === 'stalled';
    const status = stalled && reached !== 'refining' ? 'unconverged' : reached;
    const spread = this.conductivityOf(meanFluxError);
    const conductivity = this.conductivityOf(meanFlux);
    const blocked =
      Math.abs(conductivity ?? Infinity) < BLOCKED * (this.bulkConductivity() ?? 0) &&
      this.problem.geometry.shareOf(PORE) > 0;
    return {
      model: this.device.models[this.index].kind,
      method: methodNameOf(this.device, this.index),
      status,
      ...this.points,
      fields: asked.fields,
      scalars: {
        conductivity: blocked ? 0 : conductivity,
        conductivityError: spread && Math.abs(spread),
        bulkConductivity: this.bulkConductivity(),
        interfaceConductance: this.interfaceConductance(meanFlux, jump),
        sweeps: iteration?.changes.length,
        ...scalars,
        energyError,
        estimatedError,
        solveSeconds: this.seconds,
      },
      grid,
      processor,
      ...extras,
      warnings: [
        ...notes,
        ...(blocked ? ['The pores cut every path, so no heat flows. What the maps show is rounding.'] : []),
        ...linearityWarnings(
          this.problem.initialTemperature,
          jointExtent(compared.fields.temperature ?? []),
          'all properties',
        ),
        ...(stalled
          ? []
          : accuracyWarnings(
              status,
              estimatedError ?? 0,
              this.plan.fixed === true,
              'Try a tighter tolerance, which allows more work, or another method',
            )),
      ],
    };
  }
}
