import { clamp } from './arrays';
import { lagrangeBasis } from './lagrange';

/** dy/dt = f(y, drive). Entries of y may be algebraic: a stage simply sets them. */
export interface StiffSystem {
  readonly size: number;
  /** How many fields have their error controlled, each against its own size. */
  readonly fieldCount: number;
  /** A step is lengthened only by at least this factor; above 1 where `prepare` is dear. */
  readonly leastGrowth: number;
  readonly iterates: boolean;
  /** Writes the state at t = 0, if that is not rest. */
  begin?(state: Float64Array): void;
  /** Called before the stages of a step, all of which have length h. `headroom` is the drive's at the step's end. */
  prepare(h: number, state: Float64Array, headroom: number): void;
  /**
   * Solves y = known + h·f(y, drive) into `out`.
   * @param out on entry, a guess at y if the system `iterates`
   * @returns false if an iteration failed; the step is then tried shorter
   */
  solveStage(h: number, known: Float64Array, drive: Float64Array, out: Float64Array, time: number): boolean;
  /** For each field, the largest magnitude in the last stage's solution, and in an error of that solution. */
  measure(error: Float64Array, sizes: Float64Array, errors: Float64Array): void;
}

/** Inputs that vary in time. All are continuous from the left: a sudden change acts just after its time. */
export interface Drive {
  readonly channels: number;
  rates(time: number, out: Float64Array): void;
  /** The exact integrals of the rates since t = 0, impulses included. */
  totals(time: number, out: Float64Array): void;
  /** Ascending times at which a step must end. The integrator starts afresh after a sudden one. */
  readonly stops: readonly { time: number; sudden: boolean }[];
  longestStep(time: number): number;
  /** How many times larger the fields are about to become, so that a pulse's faint wing is not over-resolved. */
  headroom(time: number): number;
}

export interface StepControl {
  duration: number;
  /** Allowed error of a step, as a share of each field's size. */
  tolerance: number;
  /** The step to try after a sudden change. */
  firstStep: number;
  /** Equal steps of this length, with no error control. */
  fixedStep?: number;
  /** Those equal steps are Crank-Nicolson's: second order, and undamped. */
  midpoint?: boolean;
  longestStep?: number;
}

export interface Step {
  time: number;
  length: number;
  /** Both arrays are reused by the next step. */
  state: Float64Array;
  rate: Float64Array;
  /** False where the rates at the step's ends do not describe its inside. */
  smooth: boolean;
}

/** The integrator could not go on; the input was valid. */
export class SolverError extends Error {}

// The implicit part of ARK4(3)6L[2]SA: Kennedy and Carpenter 2003, Appl. Numer. Math. 44, 139.
const DIAGONAL = 1 / 4;
const TIMES = [0, 1 / 2, 83 / 250, 31 / 50, 17 / 20, 1];
const STAGES = [
  [],
  [1 / 4],
  [8611 / 62500, -1743 / 31250],
  [5012029 / 34652500, -654441 / 2922500, 174375 / 388108],
  [15267082809 / 155376265600, -71443401 / 120774400, 730878875 / 902184768, 2285395 / 8070912],
  [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211],
];
const WEIGHTS = [...STAGES[5], DIAGONAL];
const ERROR_WEIGHTS = [
  4586570599 / 29645900160,
  0,
  178811875 / 945068544,
  814220225 / 1159782912,
  -3700637 / 11593932,
  61727 / 225920,
].map((embedded, i) => WEIGHTS[i] - embedded);

/** A stage's guess: its own rate is read off the polynomial through the (up to three) nearest earlier rates. */
const GUESSES = STAGES.map((row, stage) => {
  const nearest = [[], [0], [0, 1], [0, 1, 2], [0, 1, 3], [2, 3, 4]][stage];
  const basis = lagrangeBasis(
    nearest.map((j) => TIMES[j]),
    TIMES[stage],
  );
  return row.map((weight, j) => weight + DIAGONAL * (basis[nearest.indexOf(j)] ?? 0));
});

/** A field that has decayed is still followed closely, down to this share of its peak. */
const SMALLEST_SCALE = 0.1;
const MOST_GROWTH = 4;

/** out = base + h·Σ weights[j]·rates[j], in one pass. */
function combine(
  out: Float64Array,
  base: Float64Array,
  h: number,
  weights: number[],
  rates: Float64Array[],
): void {
  const count = weights.length;
  const w0 = h * weights[0];
  const k0 = rates[0];
  if (count <= 2) {
    const w1 = count > 1 ? h * weights[1] : 0;
    const k1 = rates[count - 1];
    for (let i = 0; i < out.length; i++) out[i] = base[i] + w0 * k0[i] + w1 * k1[i];
    return;
  }
  const w1 = h * weights[1];
  const w2 = h * weights[2];
  const w3 = count > 3 ? h * weights[3] : 0;
  const w4 = count > 4 ? h * weights[4] : 0;
  const k1 = rates[1];
  const k2 = rates[2];
  const k3 = rates[count > 3 ? 3 : 0];
  const k4 = rates[count > 4 ? 4 : 0];
  for (let i = 0; i < out.length; i++) {
    out[i] = base[i] + w0 * k0[i] + w1 * k1[i] + w2 * k2[i] + w3 * k3[i] + w4 * k4[i];
  }
}

/** The same for two sets of weights at once, which reads the rates once. */
function combineTwice(
  out: Float64Array,
  other: Float64Array,
  base: Float64Array,
  h: number,
  weights: number[],
  otherWeights: number[],
  rates: Float64Array[],
): void {
  const count = weights.length;
  const k0 = rates[0];
  const k1 = rates[1];
  const k2 = rates[count > 2 ? 2 : 0];
  const k3 = rates[count > 3 ? 3 : 0];
  const k4 = rates[count > 4 ? 4 : 0];
  const w0 = h * weights[0];
  const w1 = h * weights[1];
  const w2 = count > 2 ? h * weights[2] : 0;
  const w3 = count > 3 ? h * weights[3] : 0;
  const w4 = count > 4 ? h * weights[4] : 0;
  const v0 = h * otherWeights[0];
  const v1 = h * otherWeights[1];
  const v2 = count > 2 ? h * otherWeights[2] : 0;
  const v3 = count > 3 ? h * otherWeights[3] : 0;
  const v4 = count > 4 ? h * otherWeights[4] : 0;
  for (let i = 0; i < out.length; i++) {
    const y = base[i];
    const a = k0[i];
    const b = k1[i];
    const c = k2[i];
    const d = k3[i];
    const e = k4[i];
    out[i] = y + w0 * a + w1 * b + w2 * c + w3 * d + w4 * e;
    other[i] = y + v0 * a + v1 * b + v2 * c + v3 * d + v4 * e;
  }
}

/** out = factor·(a − b). */
function scaledDifference(out: Float64Array, a: Float64Array, b: Float64Array, factor: number): void {
  for (let i = 0; i < out.length; i++) out[i] = (a[i] - b[i]) * factor;
}

/** The arrays and arithmetic of single steps. `attempt` and `euler` leave a candidate that `accept` adopts. */
class Stepper {
  state: Float64Array;
  readonly rates: Float64Array[];
  private candidate: Float64Array;
  private readonly known: Float64Array;
  private readonly zero: Float64Array;
  private readonly drives: Float64Array[];
  private delivered: Float64Array;
  private due: Float64Array;
  private readonly sizes: Float64Array;
  private readonly errors: Float64Array;
  private readonly peaks: Float64Array;
  /** Of the last attempt; and the same if it was accepted and its rates are still there, or else 0. */
  private triedLength = 0;
  private lastLength = 0;

  constructor(
    private readonly system: StiffSystem,
    private readonly drive: Drive,
  ) {
    this.state = new Float64Array(system.size);
    system.begin?.(this.state);
    this.candidate = new Float64Array(system.size);
    this.known = new Float64Array(system.size);
    this.zero = new Float64Array(system.size);
    this.rates = TIMES.map(() => new Float64Array(system.size));
    this.drives = TIMES.map(() => new Float64Array(drive.channels));
    this.delivered = new Float64Array(drive.channels);
    this.due = new Float64Array(drive.channels);
    this.sizes = new Float64Array(system.fieldCount);
    this.errors = new Float64Array(system.fieldCount);
    this.peaks = new Float64Array(system.fieldCount);
  }

  /**
   * One stage over a share of the step, with the step's mean drive: backward Euler for 1, the midpoint rule for ½.
   * It needs no starting rate, so it can take in an impulse or a switched-on face.
   */
  oneStage(from: number, to: number, share: number): boolean {
    const { system, state, candidate, rates } = this;
    const h = share * (to - from);
    this.drive.totals(to, this.due);
    scaledDifference(this.drives[5], this.due, this.delivered, 1 / (to - from));
    this.lastLength = this.triedLength = 0;
    system.prepare(h, state, this.drive.headroom(to));
    candidate.set(state);
    if (!system.solveStage(h, state, this.drives[5], candidate, from + h)) return false;
    scaledDifference(rates[5], candidate, state, 1 / h);
    if (share < 1) combine(candidate, state, to - from, [1], [rates[5]]);
    return true;
  }

  /** @returns the estimated error as a share of the fields' sizes; Infinity if a stage failed */
  attempt(from: number, to: number, h: number): number {
    const { system, state, known, rates, candidate } = this;
    this.setDrives(from, to, h);
    const headroom = this.drive.headroom(to);
    system.prepare(DIAGONAL * h, state, headroom);
    for (let stage = 1; stage < 6; stage++) {
      if (system.iterates && stage > 1)
        combineTwice(known, candidate, state, h, STAGES[stage], GUESSES[stage], rates);
      else combine(known, state, h, STAGES[stage], rates);
      if (system.iterates && stage === 1) this.guessFirstStage(h);
      if (!system.solveStage(DIAGONAL * h, known, this.drives[stage], candidate, from + TIMES[stage] * h))
        return Infinity;
      scaledDifference(rates[stage], candidate, known, 1 / (DIAGONAL * h));
    }
    scaledDifference(known, rates[5], this.zero, h * ERROR_WEIGHTS[5]);
    combine(known, known, h, ERROR_WEIGHTS, rates);
    system.measure(known, this.sizes, this.errors);
    return this.relativeError(headroom);
  }

  accept(): void {
    this.lastLength = this.triedLength;
    [this.state, this.candidate] = [this.candidate, this.state];
    [this.delivered, this.due] = [this.due, this.delivered];
    [this.rates[0], this.rates[5]] = [this.rates[5], this.rates[0]];
    this.drives[0].set(this.drives[5]);
    for (let f = 0; f < this.peaks.length; f++) this.peaks[f] = Math.max(this.peaks[f], this.sizes[f]);
  }

  /** The first stage has only one earlier rate in its own step, so it also reads those at the start and middle of the last. */
  private guessFirstStage(h: number): void {
    const { candidate, state, rates, lastLength } = this;
    if (lastLength > 0) {
      const ahead = (TIMES[1] * h) / lastLength;
      const start = DIAGONAL * ahead * (2 * ahead + 1);
      const middle = -DIAGONAL * 4 * ahead * (ahead + 1);
      combine(
        candidate,
        state,
        h,
        [GUESSES[1][0] - start - middle, middle, start],
        [rates[0], rates[1], rates[5]],
      );
    } else combine(candidate, state, h, GUESSES[1], rates);
    this.triedLength = h;
    this.lastLength = 0;
  }

  /** Samples the drive at the stages, then shifts it by a constant so that the step delivers its exact integral. */
  private setDrives(from: number, to: number, h: number): void {
    const { drive, drives } = this;
    for (let stage = 1; stage < 6; stage++)
      drive.rates(stage === 5 ? to : from + TIMES[stage] * h, drives[stage]);
    drive.totals(to, this.due);
    for (let channel = 0; channel < drive.channels; channel++) {
      let missing = (this.due[channel] - this.delivered[channel]) / h;
      for (let stage = 0; stage < 6; stage++) missing -= WEIGHTS[stage] * drives[stage][channel];
      for (let stage = 1; stage < 6; stage++) drives[stage][channel] += missing / (1 - WEIGHTS[0]);
    }
  }

  private relativeError(headroom: number): number {
    const { sizes, errors, peaks } = this;
    let noise = Number.MIN_VALUE;
    for (let f = 0; f < sizes.length; f++) noise = Math.max(noise, 1e-7 * sizes[f]);
    let worst = 0;
    for (let f = 0; f < sizes.length; f++) {
      worst = Math.max(worst, errors[f] / Math.max(headroom * sizes[f], SMALLEST_SCALE * peaks[f], noise));
    }
    return Number.isNaN(worst) ? Infinity : worst;
  }
}

/**
 * Integrates from t = 0 and yields each accepted step. The method is L-stable and of fourth order,
 * and conserves whatever linear quantity the system's stages conserve.
 */
export function* integrate(
  system: StiffSystem,
  drive: Drive,
  control: StepControl,
): Generator<Step, void, void> {
  const { duration, tolerance, firstStep, fixedStep, midpoint, longestStep = Infinity } = control;
  const stepper = new Stepper(system, drive);
  const stops = drive.stops.filter(
    (stop) => stop.time > 0 && stop.time < duration && (stop.sudden || !fixedStep),
  );
  let time = 0;
  let h = firstStep;
  let restart = true;
  let failures = 0;

  const accept = (to: number, smooth: boolean): Step => {
    stepper.accept();
    const length = to - time;
    time = to;
    return { time, length, state: stepper.state, rate: stepper.rates[0], smooth };
  };
  const stuck = () => new SolverError(`the time step broke down at t = ${time.toPrecision(3)} s`);

  for (const stop of [...stops, { time: duration, sudden: false }]) {
    // The first short step takes the change in; the second gives a rate that is free of it.
    for (let n = 0; restart && n < 2 && time < stop.time; n++) {
      const endAt = (share: number) =>
        Math.min(stop.time, time + Math.max(share * firstStep, 8 * Number.EPSILON * time));
      const to = [1e-4, 1e-7, 1e-10].map(endAt).find((end) => stepper.oneStage(time, end, 1));
      if (to === undefined) throw stuck();
      yield accept(to, false);
      h = firstStep;
    }
    while (time < stop.time) {
      const shortest = Math.max(32 * Number.EPSILON * time, 1e-12 * firstStep);
      h = fixedStep ?? Math.max(shortest, Math.min(h, longestStep, drive.longestStep(time)));
      const left = stop.time - time;
      const last = left <= 1.02 * h;
      const length = last ? left : !fixedStep && left < 1.5 * h ? left / 2 : h;
      const to = last ? stop.time : time + length;
      const ratio = midpoint
        ? stepper.oneStage(time, to, 0.5)
          ? 0
          : Infinity
        : stepper.attempt(time, to, length) / tolerance;
      const change = clamp(0.9 * ratio ** -0.25, 0.1, MOST_GROWTH);
      const forced = fixedStep !== undefined || h <= shortest;
      if (ratio <= 1 || (forced && ratio < Infinity)) {
        failures = 0;
        yield accept(to, !midpoint);
        if (change < 0.95 || length * change >= system.leastGrowth * h) h = length * change;
      } else {
        if (forced || ++failures > 60) throw stuck();
        h = length * Math.min(change, 0.8);
      }
    }
    restart = stop.sudden;
  }
}
