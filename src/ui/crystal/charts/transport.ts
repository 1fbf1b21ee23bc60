import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { jointExtent, largest } from '../../../numerics/arrays';
import type { Carrier, ConductivityCurve } from '../../../physics/crystal/run';
import { accumulated, freePathOf } from '../../../physics/crystal/scattering/transport';
import { decades } from '../../charts/axes';
import { INK } from '../../charts/palette';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import { styleOf } from '../../models/curves';
import type { Theme } from '../../state/theme';
import { frequencyAxis, fromZero, having, WAITING, type Setting } from './setting';

const NO_HEAT = 'No mode of this mesh carries heat.';

const along = (lines: readonly Line[], axis: 'x' | 'y') => lines.map((line) => line[axis] as number[]);

const positiveExtent = (values: readonly number[][]): [number, number] =>
  jointExtent(values.map((own) => own.filter((value) => value > 0)));

const conductivityAxis = (title: string, lines: readonly Line[]): Axis => ({
  title,
  dimension: DIMENSIONS.conductivity,
  range: fromZero(along(lines, 'y')),
});

/** The axes along which a crystal conducts differently, each named with those that equal it. */
function distinctAxes({ diagonals }: ConductivityCurve): { axis: number; name: string }[] {
  const equal = (a: number, b: number) =>
    diagonals.every((own) => Math.abs(own[a] - own[b]) <= 1e-3 * own[a]);
  return [0, 1, 2].flatMap((axis) => {
    const same = [0, 1, 2].filter((other) => equal(axis, other));
    return same[0] === axis ? { axis, name: same.map((other) => 'xyz'[other]).join(' and ') } : [];
  });
}

const AXIS_DASHES = [undefined, [6, 2], [2, 1.5]];

export function conductivityChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'transport');
  if (all.length === 0) return WAITING;
  const lines = all.flatMap(({ curve, part }): Line[] => {
    const axes = distinctAxes(part.curve);
    const style = styleOf(curve, theme);
    const coarser = all.length === 1 && part.coarser;
    const lineOf = ({ temperatures, diagonals }: ConductivityCurve, axis: number) => ({
      x: temperatures,
      y: diagonals.map((own) => own[axis] || NaN),
    });
    return axes.flatMap(({ axis, name }, n) => [
      {
        name: `${axes.length === 1 ? curve.name : all.length === 1 ? `Along ${name}` : `${curve.name}, ${name}`}: ${formatQuantity(part.tensor[axis][axis], DIMENSIONS.conductivity)}`,
        ...lineOf(part.curve, axis),
        style: { ...style, dash: AXIS_DASHES[axis] ?? style.dash },
      },
      ...(coarser
        ? [
            {
              name: 'The mesh before',
              ...lineOf(coarser, axis),
              style: { ...style, dash: [], width: 1.2, opacity: 0.5 },
              unlisted: n < axes.length - 1,
            },
          ]
        : []),
    ]);
  });
  const { measured } = all[all.length - 1].part;
  if (measured)
    lines.push({
      name: 'Measured',
      x: measured.temperatures,
      y: measured.conductivities,
      scattered: true,
      dotSize: 8,
      style: { color: INK[theme].text, dash: [] },
    });
  const [low, high] = positiveExtent(along(lines, 'y'));
  if (!(low <= high)) return NO_HEAT;
  const [coldest, hottest] = positiveExtent(along(lines, 'x'));
  return {
    x: {
      title: 'Temperature',
      dimension: DIMENSIONS.temperature,
      log: true,
      range: [coldest / 1.1, 1.1 * hottest],
    },
    panels: [{ title: 'κ', dimension: DIMENSIONS.conductivity, log: true, range: decades([low, high]) }],
    lines,
    marks: [{ x: setting.subject.temperature, label: '' }],
    legend: true,
  };
}

export function lifetimesChart(setting: Setting, theme: Theme): ChartSpec | string {
  const lines = having(setting, 'transport').map(({ curve, part }): Line => {
    const scattered = part.carriers.filter(({ lifetime }) => lifetime !== undefined);
    return {
      name: curve.name,
      x: scattered.map(({ frequency }) => frequency),
      y: scattered.map(({ lifetime = NaN }) => lifetime),
      scattered: true,
      dotSize: 5,
      style: { ...styleOf(curve, theme), opacity: 0.7 },
    };
  });
  if (lines.length === 0) return WAITING;
  const [low, high] = positiveExtent(along(lines, 'y'));
  if (!(low <= high)) return 'Nothing on this mesh scatters the modes.';
  return {
    x: frequencyAxis(along(lines, 'x')),
    panels: [
      {
        title: 'Lifetime',
        dimension: DIMENSIONS.time,
        log: true,
        range: decades([low, Math.min(high, 1e9 * low)]),
      },
    ],
    lines,
    legend: lines.length > 1,
  };
}

/** Each mode is a step. */
const stairs = (setting: Setting, theme: Theme, quantity: (carrier: Carrier) => number): Line[] =>
  having(setting, 'transport').map(({ curve, part }, _, all) => {
    const { values, totals } = accumulated(part.carriers, quantity);
    return {
      name: curve.name,
      x: values.flatMap((value) => [value, value]),
      y: totals.flatMap((total, n) => [totals[n - 1] ?? 0, total]),
      style: styleOf(curve, theme),
      filled: all.length === 1,
    };
  });

/** Lines that run on, level, to the axis's end. */
function accumulationChart(lines: readonly Line[], x: Axis): ChartSpec {
  return {
    x,
    panels: [conductivityAxis('Σκ', lines)],
    lines: lines.map((line) => ({
      ...line,
      x: [...(line.x as number[]), x.range[1]],
      y: [...(line.y as number[]), (line.y as number[]).at(-1) ?? 0],
    })),
    legend: lines.length > 1,
  };
}

export function byPathChart(setting: Setting, theme: Theme): ChartSpec | string {
  const lines = stairs(setting, theme, freePathOf);
  if (lines.length === 0) return WAITING;
  // Modes that hardly move have paths of any shortness.
  const [low, high] = positiveExtent(
    along(lines, 'x').map((paths, n) => {
      const totals = lines[n].y as number[];
      return paths.filter((_, at) => totals[at] > 1e-3 * totals[totals.length - 1]);
    }),
  );
  if (!(low <= high)) return NO_HEAT;
  return accumulationChart(lines, {
    title: 'Mean free path',
    dimension: DIMENSIONS.length,
    log: true,
    // Under three decades, the ticks between them would crowd a narrow chart.
    range: decades([Math.min(low, high / 100), high]),
  });
}

export function byFrequencyChart(setting: Setting, theme: Theme): ChartSpec | string {
  const lines = stairs(setting, theme, ({ frequency }) => frequency);
  if (lines.length === 0) return WAITING;
  return lines.some(({ x }) => x.length > 0)
    ? accumulationChart(lines, frequencyAxis(along(lines, 'x')))
    : NO_HEAT;
}

export function meshesChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'transport');
  if (all.length === 0) return WAITING;
  const lines = all.map(({ curve, part: { meshes } }): Line => ({
    name: curve.name,
    x: meshes.map(({ points }) => Math.cbrt(points)),
    y: meshes.map(({ conductivity }) => conductivity),
    dots: true,
    style: styleOf(curve, theme),
  }));
  const end = largest(along(lines, 'x').flat()) + 2;
  const doubts = all.map(({ curve }, n): Line => {
    const { conductivity = 0, estimatedError = 1 } = curve.scene.run.scalars;
    const from = largest(lines[n].x as number[]);
    return {
      name: 'Estimated error',
      x: [from, end, end, from],
      y: [-1, -1, 1, 1].map((sign) => conductivity * (1 + sign * estimatedError)),
      enclosed: true,
      style: { ...styleOf(curve, theme), dash: [], width: 0.6 },
      unlisted: n > 0,
    };
  });
  return {
    x: {
      title: 'Cube root of the mesh’s points',
      dimension: DIMENSIONS.number,
      range: [0, end],
    },
    panels: [conductivityAxis('κ', [...lines, ...doubts])],
    lines: [...lines, ...doubts],
    legend: true,
  };
}
