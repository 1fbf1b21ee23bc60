import { DIMENSIONS } from '../../../case/units';
import { bracket, extent, linearSpace, mix, nearest } from '../../../numerics/arrays';
import { chosenMode } from '../../../physics/crystal/measures';
import type { Bands } from '../../../physics/crystal/run';
import { roundRange } from '../../charts/axes';
import { INK } from '../../charts/palette';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import { styleOf } from '../../models/curves';
import type { Theme } from '../../state/theme';
import { nameIn, sideStyle } from './selfConsistent/parts';
import { frequencyAxis, fromZero, having, WAITING, type Setting } from './setting';

function pathAxis({ corners }: Bands): Axis {
  const values = [...new Set(corners.map(({ distance }) => distance))];
  const texts = values.map((value) =>
    [...new Set(corners.filter(({ distance }) => distance === value).map(({ label }) => label))].join('|'),
  );
  return { title: 'Wave vector', dimension: DIMENSIONS.number, range: [0, 1], ticks: { values, texts } };
}

/** All bands as one line, with gaps between bands and between legs, which may jump. */
function joined(distances: readonly number[], byBand: readonly number[][]): Pick<Line, 'x' | 'y'> {
  const gapped = (values: readonly number[]) => [
    ...values.flatMap((value, n) => (distances[n] === distances[n - 1] ? [NaN, value] : value)),
    NaN,
  ];
  return { x: byBand.flatMap(() => gapped(distances)), y: byBand.flatMap(gapped) };
}

type Quantity = 'frequencies' | 'speeds' | 'gruneisen';

/** One line for each model, and a dot on the chosen mode of the first. */
function linesOf(setting: Setting, theme: Theme, quantity: Quantity): Line[] {
  const all = having(setting, 'bands').flatMap(({ curve, part }) =>
    part[quantity] ? { curve, part, values: part[quantity] } : [],
  );
  const own = all.find(({ curve }) => !curve.pinned);
  const { along, band } = chosenMode(setting.subject);
  const station = own ? nearest(own.part.distances, along) : 0;
  const chosen =
    own &&
    (setting.subject.view.motion ?? 'mode') === 'mode' &&
    own.values[Math.min(band, own.values.length - 1)][station];
  return [
    ...all.map(({ curve, part, values }) => ({
      name: curve.name,
      ...joined(part.distances, values),
      // Where bands cross they swap their slopes, and a line would jump.
      ...(quantity !== 'frequencies' && { scattered: true, dotSize: 3.2 }),
      style: { width: values.length > 9 ? 1.5 : 2, ...styleOf(curve, theme) },
    })),
    ...(own && typeof chosen === 'number'
      ? [
          {
            name: 'The chosen mode',
            x: [own.part.distances[station]],
            y: [chosen],
            dots: true,
            dotSize: 13,
            backdrop: true,
            style: { color: INK[theme].text, dash: [] },
          },
        ]
      : []),
  ];
}

function chartOf(setting: Setting, lines: Line[], axis: Axis): ChartSpec | string {
  const bands = having(setting, 'bands').at(-1)?.part;
  if (!bands || lines.length === 0) return WAITING;
  return {
    x: pathAxis(bands),
    panels: [axis],
    lines,
    legend: lines.filter(({ backdrop }) => !backdrop).length > 1,
  };
}

const valuesOf = (lines: readonly Line[]) => lines.map(({ y }) => y as number[]);

export function bandsChart(setting: Setting, theme: Theme): ChartSpec | string {
  const sampled = having(setting, 'bands').findLast(({ part }) => part.sampled)?.part.sampled;
  const dots = sampled && {
    name: 'Frozen waves',
    x: sampled.flatMap(({ distance, frequencies }) => frequencies.map(() => distance)),
    y: sampled.flatMap(({ frequencies }) => frequencies),
    scattered: true,
    dotSize: 7,
    style: { color: INK[theme].text, dash: [] },
  };
  const all = having(setting, 'bands');
  const hessians = all.flatMap(({ curve, part: { distances, hessian } }) =>
    hessian
      ? {
          name: nameIn(
            all.filter(({ part }) => part.hessian),
            curve,
            'Hessian',
          ),
          ...joined(distances, hessian),
          style: { width: 1.5, ...sideStyle(curve, theme, 'hessian') },
        }
      : [],
  );
  const lines = [...linesOf(setting, theme, 'frequencies'), ...hessians, ...(dots ? [dots] : [])];
  return chartOf(setting, lines, frequencyAxis(valuesOf(lines)));
}

export function speedsChart(setting: Setting, theme: Theme): ChartSpec | string {
  const lines = linesOf(setting, theme, 'speeds');
  return chartOf(setting, lines, {
    title: 'Group speed',
    dimension: DIMENSIONS.speed,
    unit: { symbol: 'km/s', size: 1e3 },
    range: fromZero(valuesOf(lines)),
  });
}

/** A soft mode's parameter grows without bound, so the axis leaves out the farthest few. */
export function gruneisenChart(setting: Setting, theme: Theme): ChartSpec | string {
  const lines = linesOf(setting, theme, 'gruneisen');
  const sorted = valuesOf(lines)
    .flat()
    .filter(Number.isFinite)
    .toSorted((a, b) => a - b);
  const [low, high] = [0.01, 0.99].map((share) => sorted[Math.floor(share * sorted.length)] ?? 0);
  return chartOf(setting, lines, {
    title: 'γ = −d ln ν / d ln V',
    dimension: DIMENSIONS.number,
    range: roundRange([Math.min(0, low), Math.max(0, high)]),
  });
}

const [COLUMNS, ROWS] = [240, 200];
/** Each level is drawn so wide, as a share of the axis. */
const LEVEL_WIDTH = 0.009;

/** The defective crystal's levels as colours, under the perfect one's bands. */
export function unfoldedChart(setting: Setting, theme: Theme): ChartSpec | string {
  const found = having(setting, 'unfolded').at(-1);
  const bands = found?.curve.scene.run.bands;
  if (!found || !bands) return WAITING;
  const { distances, levels } = found.part;
  const axis = frequencyAxis([...bands.frequencies, levels.flat().map(({ frequency }) => frequency)]);
  const [low, high] = axis.range;
  const centres = (count: number) => linearSpace(0.5 / count, 1 - 0.5 / count, count - 1);
  const places = centres(COLUMNS).map((distance) => bracket(distances, distance));
  const values = centres(ROWS).map((share) => {
    const weights = levels.map((own) =>
      own.reduce(
        (total, { frequency, weight }) =>
          total + weight * Math.exp(-0.5 * (((frequency - low) / (high - low) - share) / LEVEL_WIDTH) ** 2),
        0,
      ),
    );
    return Float64Array.from(places, ({ below, above, share: part }) =>
      mix(weights[below], weights[above], part),
    );
  });
  const scale: Axis = {
    title: 'Weight',
    dimension: DIMENSIONS.number,
    range: [0, Math.min(2, Math.max(...values.map((row) => extent(row)[1])))],
  };
  const lines = linesOf({ ...setting, curves: [found.curve] }, theme, 'frequencies').map((line) => ({
    ...line,
    name: line.backdrop ? line.name : 'The perfect crystal',
    style: { color: '#7fdcff', dash: [2, 2], width: 1.2 },
  }));
  return {
    x: pathAxis(bands),
    panels: [axis],
    lines,
    map: { sample: () => ({ scale, values }), divisions: [] },
    legend: true,
  };
}

/** The mode whose curve passes nearest to a place on one of these charts. */
export function modeNear(
  setting: Setting,
  quantity: Quantity,
  { x, y }: { x: number; y: number },
): { along: number; band: number } | undefined {
  const bands = having(setting, 'bands').find(({ curve }) => !curve.pinned)?.part;
  const station = bands ? nearest(bands.distances, x) : 0;
  const gaps = bands?.[quantity]?.map((values) => Math.abs(values[station] - y) || 0);
  return (
    bands &&
    gaps && { along: Number(bands.distances[station].toFixed(4)), band: gaps.indexOf(Math.min(...gaps)) + 1 }
  );
}
