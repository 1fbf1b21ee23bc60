import { DIMENSIONS } from '../../../case/units';
import { jointExtent, largest } from '../../../numerics/arrays';
import type { Experiment } from '../../../physics/measure/experiment';
import { kindOf, quantityName, rangeOf } from '../../../physics/measure/experiments';
import type { Trace } from '../../../physics/measure/run';
import type { Scene } from '../../../physics/measure/scene';
import type { MeasureCase } from '../../../physics/measure/schema';
import type { Axis, ChartSpec } from '../../charts/spec';
import type { Curve as CurveOf } from '../../models/curves';

export type Curve = CurveOf<Scene>;

/** What every chart of the lab is drawn from. */
export interface Setting {
  subject: MeasureCase;
  /** Pinned ones first. */
  curves: readonly Curve[];
}

/** A result that is about to be replaced may still belong to other experiments. */
export const traceOf = ({ subject }: Setting, { scene: { run } }: Curve, number: number) =>
  run.traces.length === subject.experiments.length ? run.traces[number] : undefined;

/** The curve whose fit, residuals and sensitivities are drawn where only one can be. */
export const leadingCurve = ({ curves }: Setting): Curve | undefined => curves.find(({ pinned }) => !pinned);

const MOST_APART = 4;

/**
 * The experiments of each chart of signals. Those that measure one thing share a chart, unless there are several
 * models and so few experiments that each can have its own.
 */
export function groupsOf({ experiments, models }: MeasureCase): number[][] {
  const apart = models.length > 1 && experiments.length <= MOST_APART;
  const keys = experiments.map((experiment, n) =>
    apart ? String(n) : `${experiment.kind} ${quantityName(experiment)}`,
  );
  return [...new Set(keys)].map((key) => [...keys.keys()].filter((n) => keys[n] === key));
}

/** Ranges that differ many times over need a logarithmic axis, whatever the kind's own. */
export function experimentAxis(subject: MeasureCase, group: readonly number[]): Axis {
  const experiments = group.map((n) => subject.experiments[n]);
  const { axis } = kindOf(experiments[0]);
  const ranges = experiments.map((experiment) => rangeOf(subject, experiment));
  const [from, to] = jointExtent(ranges);
  const shortest = Math.min(...ranges.map(([, end]) => end));
  const log = (axis.log && from > 0) || (to > 12 * shortest && shortest > 0);
  const start = log && !(from > 0) ? shortest / 40 : from;
  const range: [number, number] = log
    ? [start / (to / start) ** 0.015, to * (to / start) ** 0.015]
    : [from, to];
  return { title: axis.name, dimension: axis.dimension, log, range };
}

/** The windows that a lone experiment leaves out. A chart shades every second band. */
export function excludedBands(subject: MeasureCase, group: readonly number[]): ChartSpec['bands'] {
  const { exclude = [] }: Experiment = subject.experiments[group[0]];
  return group.length === 1 && exclude.length > 0
    ? exclude.flatMap(({ from, to }) => [
        { from, to: from, label: '' },
        { from, to, label: 'left out' },
      ])
    : undefined;
}

export const PERCENT = { dimension: DIMENSIONS.number, unit: { symbol: '%', size: 0.01 } };

/** The period of an experiment's field, s, if it oscillates. */
export function wavePeriod({ frequency }: Experiment, trace: Trace | undefined): number | undefined {
  return trace?.imaginary && typeof frequency === 'number' && frequency > 0 ? 1 / frequency : undefined;
}

/** What the playback shows, s: the longest period of any field. */
export function periodOf(setting: Setting): number | undefined {
  const periods = setting.subject.experiments.flatMap((experiment, n) =>
    setting.curves.flatMap((curve) => wavePeriod(experiment, traceOf(setting, curve, n)) ?? []),
  );
  return periods.length > 0 ? largest(periods) : undefined;
}
