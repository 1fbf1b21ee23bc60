import { formatQuantity } from '../../case/display';
import { readInput } from '../../case/fields';
import { InputError, orInputError, quoted, suggestion } from '../../case/inputError';
import { parameterName, withParameter, type Parameter } from '../../case/teaching';
import { parseQuantity } from '../../case/units';
import { extent, linearSpace, mix } from '../../numerics/arrays';
import { searchRoot } from '../../numerics/roots';
import { reconcile, restoreCase } from '../cases';
import type { MeasureName, Reading } from './reading';
import { studyOf } from './studies';
import { findParameter, parametersOf, type Case } from '../labs';

export type SweepSettings = NonNullable<Case['sweep']>;

/** A sweep's settings, checked against its case and in SI. */
export interface Sweep {
  parameter: Parameter;
  from: number;
  to: number;
  log: boolean;
  values: number[];
  measureName: string;
  measure: MeasureName;
  target?: number;
}

export function parameterNamed(subject: Case, key: string, field: string): Parameter {
  const found = findParameter(subject, key);
  if (found) return found;
  throw new InputError(
    field,
    `${quoted(key)} is not an input of this case; ${suggestion(
      key,
      parametersOf(subject).map((known) => known.key),
    )}`,
  );
}

function along({ from, to, log }: Pick<Sweep, 'from' | 'to' | 'log'>, share: number): number {
  if (share === 0 || share === 1) return mix(from, to, share);
  return Number((log ? from * (to / from) ** share : mix(from, to, share)).toPrecision(12));
}

/** @param prefix makes a setting's name into that of its field, for errors */
export function readSweep(subject: Case, settings: SweepSettings, prefix: string): Sweep {
  const parameter = parameterNamed(subject, settings.vary, `${prefix}vary`);
  const [from, to] = (['from', 'to'] as const).map((end) =>
    readInput({ ...parameter.input, name: prefix + end }, settings[end]),
  );
  const log = settings.scale === 'log';
  if (from === to) throw new InputError(`${prefix}to`, 'must differ from the start of the range');
  if (log && !(from > 0 && to > 0))
    throw new InputError(`${prefix}scale`, 'cannot be logarithmic unless both ends are above zero');
  const study = studyOf(subject);
  const measures = study.measuresOf(subject);
  const { measure: measureName = study.unnamedMeasure(subject), target } = settings;
  if (!Object.hasOwn(measures, measureName))
    throw new InputError(
      `${prefix}measure`,
      `${quoted(measureName)} is not known; ${suggestion(measureName, Object.keys(measures))}`,
    );
  const measure = measures[measureName];
  const values = linearSpace(0, 1, settings.count - 1).map((share) => along({ from, to, log }, share));
  return {
    parameter,
    from,
    to,
    log,
    values: parameter.input.whole ? [...new Set(values.map(Math.round))] : values,
    measureName,
    measure,
    target: typeof target === 'string' ? parseQuantity(target, measure.dimension, `${prefix}target`) : target,
  };
}

/** The case with one input changed and nothing else, but for probes that must stay inside it. */
export const caseAt = (subject: Case, parameter: Parameter, value: number): Case =>
  restoreCase(reconcile(subject, withParameter(subject, parameter, value)));

/** A first sweep of an input: from a quarter of its value to four times it, or else over its slider. */
export function suggestSweep({ key, input, value }: Parameter): SweepSettings {
  const multiplies =
    value !== undefined && value > 0 && input.slider[0] > 0 && input.slider[1] > 10 * input.slider[0];
  const inRange = (end: number) => !(orInputError(() => readInput(input, end)) instanceof InputError);
  const around = multiplies
    ? [value / 4, value * 4].map((end) => (input.whole ? Math.ceil(end) : Number(end.toPrecision(2))))
    : [];
  const [from, to] = multiplies && around.every(inRange) ? around : input.slider;
  return { vary: key, from, to, count: 9, scale: from > 0 && to > 10 * from ? 'log' : 'linear' };
}

/** A measure of a run that can be trusted; NaN of any other. */
export const measureOf = (reading: Reading | undefined, name: string): number =>
  reading && (reading.status !== 'unconverged' || name === 'estimatedError')
    ? (reading.measures[name] ?? NaN)
    : NaN;

export type Solution = { found: true; value: number; reached: number } | { found: false; reason: string };

/** Finds the input that gives the sweep's target. It yields each value to try, and is sent that run's reading. */
export function* solveForTarget(
  sweep: Sweep,
  target: number,
): Generator<number, Solution, Reading | undefined> {
  const { parameter, measure, measureName, from, to } = sweep;
  if (parameter.input.whole)
    return {
      found: false,
      reason: `${parameterName(parameter)} is a whole number, so read it off the sweep`,
    };
  const search = searchRoot(1e-5);
  let step = search.next();
  while (!step.done) step = search.next(measureOf(yield along(sweep, step.value), measureName) - target);
  const result = step.value;
  const [start, end] = [from, to].map((value) => formatQuantity(value, parameter.input.dimension));
  if (!result.found) {
    const [low, high] = extent(result.residuals.filter(Number.isFinite)).map((residual) =>
      formatQuantity(target + residual, measure.dimension, 5),
    );
    const seen = result.residuals.some(Number.isFinite)
      ? `it runs from ${low} to ${high}`
      : 'this model gives no such value';
    return { found: false, reason: `the target is not reached between ${start} and ${end}, where ${seen}` };
  }
  const value = along(sweep, result.x);
  if (result.jumps)
    return {
      found: false,
      reason: `the measure jumps past the target near ${formatQuantity(value, parameter.input.dimension)}`,
    };
  return { found: true, value, reached: target + result.residual };
}
