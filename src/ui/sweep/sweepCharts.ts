import { formatQuantity } from '../../case/display';
import { parameterName } from '../../case/teaching';
import { DIMENSIONS } from '../../case/units';
import { extent, jointExtent, thinned } from '../../numerics/arrays';
import { entryNames, modelOfEntry, type Case } from '../../physics/labs';
import { repeatOf } from '../../physics/modelEntry';
import { studyOf } from '../../physics/study/studies';
import type { Reading } from '../../physics/study/reading';
import { measureOf, type Sweep } from '../../physics/study/sweep';
import { roundRange } from '../charts/axes';
import { INK, lineStyle, rampStyle } from '../charts/palette';
import type { ChartSpec, Line } from '../charts/spec';
import type { Theme } from '../state/theme';

const MOST_CURVES = 12;

/** One model's curves, one for each value: at the probe against time, or at the time along a line. */
export function familyChart(
  subject: Case,
  sweep: Sweep,
  readings: readonly (Reading | undefined)[],
  against: 'time' | 'place',
  theme: Theme,
): ChartSpec | string {
  const lines = thinned([...sweep.values.keys()], MOST_CURVES).flatMap((i, rank, shown): Line[] => {
    const reading = readings[i];
    if (!reading || reading.status === 'unconverged') return [];
    const [x, y] =
      against === 'time'
        ? [reading.history.t, reading.history.values]
        : [reading.profile.x, reading.profile.values];
    return [
      {
        name: formatQuantity(sweep.values[i], sweep.parameter.input.dimension),
        x,
        y,
        style: rampStyle(rank, shown.length, theme),
      },
    ];
  });
  const first = readings.find((reading) => reading);
  if (!first || lines.length === 0) return 'No run is in yet.';
  const curves = studyOf(subject).curves(subject);
  const log = against === 'time' ? curves.logTime : curves.logPlace;
  const ends = readings.flatMap((reading) => (reading ? reading.extents[against] : []));
  const [low, high] = extent(ends);
  return {
    x: {
      title: against === 'time' ? 'Time' : curves.place.name,
      dimension: against === 'time' ? DIMENSIONS.time : curves.place.dimension,
      log,
      range: [log ? low : Math.min(0, low), high],
    },
    panels: [
      {
        title: curves.name,
        dimension: curves.dimension,
        range: roundRange(jointExtent(lines.map(({ y }) => y as Float64Array))),
      },
    ],
    lines,
    legend: true,
  };
}

/** The chosen measure against the input, one line for each model, with the target across them. */
export function measureChart(
  subject: Case,
  sweep: Sweep,
  readings: readonly (readonly (Reading | undefined)[])[],
  theme: Theme,
): ChartSpec | string {
  const { parameter, measure, measureName, values, target, log } = sweep;
  const { models } = subject;
  const order = [...values.keys()].toSorted((a, b) => values[a] - values[b]);
  const x = order.map((i) => values[i]);
  const lines = readings
    .map((row, index) => ({
      name: entryNames(subject)[index],
      x,
      y: order.map((i) => measureOf(row[i], measureName)),
      style: lineStyle(modelOfEntry(subject, index).line, theme, repeatOf(models, index)),
      dots: true,
    }))
    .filter(({ y }) => y.some(Number.isFinite));
  if (lines.length === 0)
    return readings.flat().some((reading) => reading)
      ? 'These models have no such measure.'
      : 'No run is in yet.';
  const range = extent(x);
  const [low, high] = jointExtent(lines.map(({ y }) => y));
  // An axis stretched to a far-off target would flatten the curves, so the legend says where that lies.
  const far = target !== undefined && Math.max(low - target, target - high) > high - low;
  const aim =
    target === undefined
      ? []
      : [
          {
            name: far
              ? `Target, ${formatQuantity(target, measure.dimension, 4)}: far ${target > high ? 'above' : 'below'}`
              : 'Target',
            x: range,
            y: [target, target],
            style: { color: INK[theme].soft, dash: [1, 1], width: 1.2 },
          },
        ];
  const margin = log ? (range[1] / range[0]) ** 0.03 : 0.03 * (range[1] - range[0]);
  return {
    x: {
      title: parameterName(parameter),
      dimension: parameter.input.dimension,
      log,
      range: log ? [range[0] / margin, range[1] * margin] : [range[0] - margin, range[1] + margin],
    },
    panels: [
      {
        title: measure.name.replace(/ at the probe.*/, ''),
        dimension: measure.dimension,
        range: roundRange(jointExtent((far ? lines : [...lines, ...aim]).map(({ y }) => y))),
      },
    ],
    lines: [...lines, ...aim],
    legend: true,
  };
}
