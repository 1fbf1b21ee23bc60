import { InputError } from '../../case/inputError';
import { jointCost, type Cost } from '../../case/job';
import { largest, linearSpace } from '../../numerics/arrays';
import { Random } from '../../numerics/random';
import type { Experiment } from './experiment';
import { kindOf, quantityOf, rangeOf } from './experiments';
import { truthOf } from './parameters';
import type { MeasureCase } from './schema';
import { signalOf } from './signals';

/** An experiment's points, measured or simulated, in ascending order. */
export interface DataSet {
  /** Of the experiment in the case. */
  number: number;
  x: number[];
  y: number[];
  errors?: number[];
  /** The places of those that are in the range, and in no excluded window. */
  used: number[];
  simulated: boolean;
}

const USUAL_COUNT = 40;

/** So many places over a range, evenly or in equal ratios. */
export function spread([from, to]: readonly [number, number], count: number, log: boolean): number[] {
  return linearSpace(0, 1, count - 1).map((share) =>
    share === 1 ? to : log && from > 0 ? from * (to / from) ** share : from + share * (to - from),
  );
}

export function checkedRange(subject: MeasureCase, number: number): [number, number] {
  const [from, to] = rangeOf(subject, subject.experiments[number]);
  if (!(to > from))
    throw new InputError(
      ['experiments', number, subject.experiments[number].to === undefined ? 'from' : 'to'],
      'leaves no range; give both `from` and `to`',
    );
  return [from, to];
}

function usedOf(
  x: readonly number[],
  [from, to]: readonly [number, number],
  { exclude = [] }: Experiment,
): number[] {
  const slack = (end: number) => 1e-9 * Math.abs(end);
  const within = (at: number, low: number, high: number) =>
    at >= low - slack(low) && at <= high + slack(high);
  return [...x.keys()].filter(
    (i) => within(x[i], from, to) && !exclude.some((window) => within(x[i], window.from, window.to)),
  );
}

/** The data of a case: where they lie is known at once, and simulated values follow from `read`. */
export function dataOf(subject: MeasureCase): {
  sets: DataSet[];
  cost: Cost;
  read(): Generator<number, DataSet[], void>;
} {
  const { simulation } = subject;
  const truth = truthOf(subject);
  const planned = subject.experiments.flatMap((experiment, number) => {
    const { data, count = USUAL_COUNT, spacing } = experiment;
    if (!data && !simulation) return [];
    const range = checkedRange(subject, number);
    const order = data && [...data.x.keys()].toSorted((a, b) => data.x[a] - data.x[b]);
    const sorted = (column: number[] | undefined) => column && order?.map((i) => column[i]);
    const x =
      sorted(data?.x) ?? spread(range, count, spacing ? spacing === 'log' : kindOf(experiment).axis.log);
    const set: DataSet = {
      number,
      x,
      y: sorted(data?.y) ?? [],
      errors: sorted(data?.errors),
      used: usedOf(x, range, experiment),
      simulated: !data,
    };
    return { set, signal: data ? undefined : signalOf(truth, 0, number, x) };
  });
  return {
    sets: planned.map(({ set }) => set),
    cost: jointCost(planned.flatMap(({ signal }) => signal?.cost ?? [])),
    *read() {
      const sets: DataSet[] = [];
      for (const { set, signal } of planned) {
        const clean = signal && [...(yield* signal.predict(false)).values];
        const { relative, size = largest(clean?.filter(Number.isFinite).map(Math.abs) ?? []) } = quantityOf(
          subject.experiments[set.number],
        );
        const random = new Random(simulation?.seed ?? 1, set.number);
        const y =
          clean?.map(
            (value) =>
              value + (simulation?.noise ?? 0) * (relative ? Math.abs(value) : size) * random.normal(),
          ) ?? set.y;
        sets.push({ ...set, y, used: set.used.filter((i) => Number.isFinite(y[i])) });
      }
      return sets;
    },
  };
}
