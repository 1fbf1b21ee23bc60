import { sum } from '../../../numerics/arrays';
import type { DataSet } from '../dataSets';
import { quantityOf } from '../experiments';
import type { MeasureCase } from '../schema';
import { signalOf } from '../signals';

/** A prediction against one data set, at its used points. */
export interface Comparison {
  predicted: Float64Array;
  /** The data are this many times the prediction: 1, unless they are in arbitrary units. */
  scale: number;
  /** Data less prediction, in the prediction's units; or as a share of it, for a relative quantity. */
  residuals: Float64Array;
  /** The same over each point's own error, where the data give errors. */
  weighted: Float64Array;
}

export const usedPlaces = ({ x, used }: DataSet): number[] => used.map((i) => x[i]);

export function compare(
  subject: MeasureCase,
  { number, y, errors, used }: DataSet,
  predicted: Float64Array,
): Comparison {
  const experiment = subject.experiments[number];
  const { relative } = quantityOf(experiment);
  const spreads = used.map((i, n) => errors?.[i] ?? (relative ? Math.abs(predicted[n]) : 1));
  const moment = (of: (n: number) => number) =>
    sum(used.map((_, n) => (predicted[n] * of(n)) / spreads[n] ** 2));
  const scale = experiment.normalise ? moment((n) => y[used[n]]) / moment((n) => predicted[n]) : 1;
  const gaps = predicted.map((value, n) => y[used[n]] - scale * value);
  // Over the mean of the two, a share is nearly ln(data/prediction), which favours neither, and it stays finite at zero.
  const shares = gaps.map(
    (gap, n) => (2 * gap * Math.sign(scale)) / (Math.abs(y[used[n]]) + Math.abs(scale * predicted[n])),
  );
  return {
    predicted,
    scale,
    residuals: relative ? shares : gaps.map((gap) => gap / scale),
    // In the data's own units, so that a fit cannot gain by shrinking its prediction.
    weighted: relative && !errors ? shares : gaps.map((gap, n) => gap / spreads[n]),
  };
}

export function* compareAll(
  subject: MeasureCase,
  index: number,
  sets: readonly DataSet[],
): Generator<number, Comparison[], void> {
  const all: Comparison[] = [];
  for (const set of sets)
    all.push(
      compare(
        subject,
        set,
        (yield* signalOf(subject, index, set.number, usedPlaces(set)).predict(false)).values,
      ),
    );
  return all;
}

export const rootMeanSquare = (values: ArrayLike<number>): number =>
  Math.sqrt(sum(Array.from(values, (value) => value * value)) / values.length);
