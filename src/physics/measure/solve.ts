import { InputError } from '../../case/inputError';
import { abandon, jointCost, requireAffordable, type Cost, type Job, type Update } from '../../case/job';
import { largest, thinned } from '../../numerics/arrays';
import { accuracyWarnings, type RunStatus } from '../accuracy';
import { checkedRange, dataOf, spread, type DataSet } from './dataSets';
import { hasFit } from './edits';
import { kindOf } from './experiments';
import { fitInputs, type FitStep } from './fit/fit';
import { compareAll, usedPlaces, type Comparison } from './fit/residuals';
import { methodFor, methodsFor } from './models';
import { Reconstructor } from './reconstruction/reconstruct';
import { reconstructs } from './reconstruction/schema';
import type { ComparedData, MeasureRun, Trace } from './run';
import type { MeasureCase } from './schema';
import { sensitiveInputs, sensitivitiesOf } from './sensitivity';
import type { Prediction } from './signal';
import { signalOf } from './signals';

export interface SolveOptions {
  /** Ascending places on each experiment's axis. Without them, about `detail` over its range. */
  x?: (readonly number[] | undefined)[];
  detail?: number;
  /** Of these experiments. */
  sensitivities?: readonly number[];
}

const LARGEST_USABLE_ERROR = 0.05;
/** What a fit is expected to take. */
const USUAL_STEPS = 7;
const SENSITIVITY_POINTS = 40;

function comparedData(
  { x, y, errors, used, simulated }: DataSet,
  { scale, residuals }: Comparison,
): ComparedData {
  return {
    x,
    y: y.map((value) => value / scale),
    errors: errors?.map((error) => error / Math.abs(scale)),
    used,
    simulated,
    scale,
    residuals: [...residuals],
  };
}

/** One model's part of a case: it simulates the data if it must, fits them if it is asked to, and predicts each experiment. */
export class MeasureJob implements Job<MeasureRun> {
  readonly cost: Cost;
  private readonly places: (readonly number[])[];
  private readonly data: ReturnType<typeof dataOf>;
  private readonly rough: boolean;
  private readonly reconstructor?: Reconstructor;
  private readonly steps: FitStep[] = [];
  private sets: DataSet[] = [];
  private seconds = 0;

  constructor(
    private readonly subject: MeasureCase,
    private readonly index: number,
    private readonly options: SolveOptions = {},
  ) {
    const { experiments, fit, models } = subject;
    const { kind, method } = models[index];
    this.places = experiments.map(
      (experiment, n) =>
        options.x?.[n] ??
        spread(checkedRange(subject, n), options.detail ?? 160, kindOf(experiment).axis.log),
    );
    const signals = this.places.map((x, n) => signalOf(subject, index, n, x));
    if (method && !experiments.some((experiment) => methodsFor(experiment, kind)?.[method]))
      throw new InputError(
        ['models', index, 'method'],
        `"${method}" is no method of these experiments; use ${Object.keys(methodsFor(experiments[0], kind) ?? {}).join(', ')}`,
      );
    this.rough = signals.some(({ rough }) => rough);
    this.data = dataOf(subject);
    const filled = this.data.sets.filter(({ used }) => used.length > 0);
    if (fit.lifetimes && reconstructs(models[index]) && filled.length > 0)
      this.reconstructor = new Reconstructor(subject, fit.lifetimes, index, filled);
    const compared = jointCost(
      this.data.sets.flatMap((set) =>
        set.used.length > 0 ? signalOf(subject, index, set.number, usedPlaces(set)).cost : [],
      ),
    );
    const evaluations =
      1 + (fit.free.length > 0 ? USUAL_STEPS * (2 * fit.free.length + 1) + 2 * fit.uncertain.length : 0);
    const slopes = (options.sensitivities ?? []).map((n) => ({
      ...signals[n].cost,
      seconds: signals[n].cost.seconds * sensitiveInputs(subject, n, this.rough).length,
    }));
    this.cost = jointCost([
      this.data.cost,
      ...signals.map(({ cost }) => cost),
      ...slopes,
      ...(this.reconstructor ? [this.reconstructor.cost] : []),
      { ...compared, seconds: evaluations * compared.seconds },
    ]);
    requireAffordable(this.cost, ['models', index], 'Use fewer experiments, points or fitted inputs');
  }

  *updates(): Generator<Update<MeasureRun>, MeasureRun, void> {
    const work = this.work();
    try {
      for (let shown = 0; ;) {
        const started = performance.now();
        const { done, value } = work.next();
        this.seconds += (performance.now() - started) / 1000;
        if (done) return { ...value, scalars: { ...value.scalars, solveSeconds: this.seconds } };
        // How long a fit will take is not known, so this only nears the end.
        const progress = this.seconds / (this.seconds + this.cost.seconds);
        if (typeof value !== 'number') yield { progress, milestone: true, result: () => value };
        else if (this.steps.length === shown) yield { progress };
        else yield { progress, result: () => this.soFar((shown = this.steps.length)) };
      }
    } finally {
      abandon(work);
    }
  }

  private *work(): Generator<number | MeasureRun, MeasureRun, void> {
    const { subject, index, places, options } = this;
    const sets = (this.sets = (yield* this.data.read()).filter(({ used }) => used.length > 0));
    const { fitted = subject, fit, lifetimes } = yield* this.fitted();
    const comparisons = this.steps.at(-1)?.comparisons ?? (yield* compareAll(fitted, index, sets));
    const predictions: Prediction[] = [];
    for (const [n, x] of places.entries())
      predictions.push(yield* signalOf(fitted, index, n, x).predict(true));

    const estimates = predictions.flatMap(({ estimatedError }) => estimatedError ?? []);
    const estimatedError = estimates.length > 0 ? largest(estimates) : undefined;
    const failed =
      (fit ?? lifetimes)?.converged === false ||
      predictions.some(({ iteration }) => iteration?.end === 'stalled');
    const accuracy = !((estimatedError ?? 0) <= Math.max(subject.tolerance, LARGEST_USABLE_ERROR))
      ? 'unconverged'
      : (estimatedError ?? Infinity) <= subject.tolerance
        ? 'converged'
        : 'limited';
    const advice = predictions.find((prediction) => prediction.advice)?.advice ?? 'Try a narrower range';
    const empty = this.data.sets.filter(({ number }) => !sets.some((set) => set.number === number));
    const run: MeasureRun = {
      ...this.heading(failed ? 'unconverged' : accuracy),
      grid: predictions[0].grid,
      scalars: { estimatedError, solveSeconds: this.seconds },
      iteration: predictions.find(({ iteration }) => iteration)?.iteration,
      traces: predictions.map(({ values, imaginary, errors, iterates, iteration, scalars = {} }, n) => ({
        x: places[n],
        values,
        imaginary,
        errors,
        iterates,
        iteration,
        scalars,
        ...this.dataOfTrace(n, comparisons),
      })),
      fit,
      lifetimes,
      warnings: [
        ...new Set([
          ...((fit ?? lifetimes)?.warnings ?? []),
          ...(subject.fit.lifetimes && !subject.models.some(reconstructs)
            ? ['Only the spectral Boltzmann model, with collisions, reconstructs lifetimes. Add it.']
            : []),
          ...empty.map(
            ({ number }) =>
              `No point of the data of experiment ${number + 1} lies in its range. Check the range, and the unit of the file’s first column.`,
          ),
          ...(hasFit(subject) && this.data.sets.length === 0
            ? ['There is nothing to fit yet. Import data, or simulate some.']
            : []),
          ...(failed ? [] : accuracyWarnings(accuracy, estimatedError ?? NaN, false, advice)),
          ...predictions.flatMap(({ notes = [] }) => notes),
        ]),
      ],
    };
    if (this.rough && options.sensitivities?.length) yield { ...run, status: 'refining' };
    const traces = [...run.traces];
    for (const n of options.sensitivities ?? []) {
      const x = thinned(places[n], SENSITIVITY_POINTS);
      traces[n] = {
        ...traces[n],
        sensitivities: { x, inputs: yield* sensitivitiesOf(fitted, index, n, x, this.rough) },
      };
    }
    return { ...run, traces };
  }

  private *fitted(): Generator<
    number,
    Pick<MeasureRun, 'fit' | 'lifetimes'> & { fitted?: MeasureCase },
    void
  > {
    const { subject, index, sets } = this;
    const onStep = (step: FitStep) => this.steps.push(step);
    if (sets.length === 0) return {};
    if (this.reconstructor) return yield* this.reconstructor.run(sets, onStep);
    return subject.fit.free.length > 0 ? yield* fitInputs(subject, index, sets, this.rough, onStep) : {};
  }

  private heading(status: RunStatus) {
    const { subject, index } = this;
    return {
      model: subject.models[index].kind,
      method: methodFor(subject, index, subject.experiments[0]),
      status,
      processor: 'cpu',
    } as const;
  }

  private dataOfTrace(
    number: number,
    comparisons: readonly Comparison[],
  ): Pick<Trace, 'data' | 'approaches'> {
    const n = this.sets.findIndex((set) => set.number === number);
    if (n < 0) return {};
    const approaches = this.steps
      .slice(0, -1)
      .slice(0, 4)
      .map((step) =>
        step.comparisons[n].predicted.map(
          (value) => (value * step.comparisons[n].scale) / comparisons[n].scale,
        ),
      );
    return { data: comparedData(this.sets[n], comparisons[n]), approaches };
  }

  /** A fit under way, drawn at the data's own points. */
  private soFar(steps: number): MeasureRun {
    const { comparisons, lifetimes } = this.steps[steps - 1];
    return {
      ...this.heading('solving'),
      grid: '',
      warnings: [],
      scalars: { solveSeconds: this.seconds },
      lifetimes: lifetimes?.(),
      misfits: this.steps.map(({ misfit }) => misfit),
      traces: this.places.map((_, number) => {
        const n = this.sets.findIndex((set) => set.number === number);
        const drawn =
          n < 0
            ? { x: [], values: new Float64Array() }
            : { x: usedPlaces(this.sets[n]), values: comparisons[n].predicted };
        return { ...drawn, scalars: {}, ...this.dataOfTrace(number, comparisons) };
      }),
    };
  }
}
