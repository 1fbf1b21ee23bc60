import { DIMENSIONS } from '../../../../case/units';
import { extent, interpolate, jointExtent, largest } from '../../../../numerics/arrays';
import type { Branch, BranchPoint } from '../../../../physics/crystal/selfConsistent/results';
import type { LineStyle } from '../../../charts/palette';
import type { Axis, ChartSpec, Line } from '../../../charts/spec';
import { styleOf } from '../../../models/curves';
import type { Theme } from '../../../state/theme';
import { fromZero, having, type Setting } from '../setting';
import { axisOf, faint, missing, nameIn, rangeOf, sideStyle, TERAHERTZ_UNIT, ys } from './parts';

function lineOf(
  name: string,
  points: readonly BranchPoint[],
  quantity: keyof BranchPoint,
  style: LineStyle,
): Line[] {
  const known = points.filter((point) => point[quantity] !== undefined);
  return known.length > 0
    ? [
        {
          name,
          x: known.map(({ temperature }) => temperature),
          y: known.map((point) => point[quantity] ?? NaN),
          style,
        },
      ]
    : [];
}

const pointsOf = (branches: readonly Branch[], name: Branch['name']): BranchPoint[] =>
  branches.find((branch) => branch.name === name)?.points ?? [];

function againstTemperature(setting: Setting, lines: Line[], axis: Axis): ChartSpec {
  const all = having(setting, 'warming');
  const { subject } = setting;
  const hottest = largest(all.map(({ part }) => part.hottest));
  const { soft = 0, upper, melting } = all.at(-1)?.part.transitions ?? {};
  const both = upper !== undefined && upper - soft > 0.01 * hottest;
  return {
    x: axisOf(setting, 'Temperature', DIMENSIONS.temperature, [0, hottest]),
    panels: [axis],
    lines,
    // Every second band is shaded, so each has a plain one before it.
    bands: [
      ...(both ? [{ from: soft, to: upper, label: 'Hysteresis' }] : []),
      ...(melting !== undefined && melting < hottest
        ? [{ from: melting, to: hottest, label: 'No solution' }]
        : []),
    ].flatMap((band, n, list) => [{ from: n > 0 ? list[n - 1].to : 0, to: band.from, label: '' }, band]),
    marks: [{ x: subject.toy?.temperature ?? subject.temperature, label: '' }],
    legend: lines.length > 1,
  };
}

/** What answers to heat: the distortion where there is one, or else the lattice constant where it may change, or the pressure. */
export function warmingChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'warming');
  if (all.length === 0) return missing(setting);
  const { toy, cell } = setting.subject;
  const points = all.flatMap(({ part }) => part.branches.flatMap((branch) => branch.points));
  const [least, most] = extent(points.map(({ latticeConstant = 0 }) => latticeConstant));
  const distorts = toy || points.some(({ order }) => order > 3e-3 * (cell?.scale ?? 0));
  const quantity = distorts ? 'order' : most > (1 + 1e-9) * least ? 'latticeConstant' : 'pressure';
  const lines = all.flatMap(({ curve, part }) =>
    distorts && part.branches.some(({ name }) => name === 'heating')
      ? [
          ...lineOf(
            nameIn(all, curve, 'Heating'),
            pointsOf(part.branches, 'heating'),
            quantity,
            sideStyle(curve, theme, 'heating'),
          ),
          ...lineOf(
            nameIn(all, curve, 'Cooling'),
            pointsOf(part.branches, 'cooling'),
            quantity,
            sideStyle(curve, theme, 'cooling'),
          ),
        ]
      : lineOf(curve.name, pointsOf(part.branches, 'symmetric'), quantity, styleOf(curve, theme)),
  );
  const { branches = [], transitions } = all.at(-1)?.part ?? {};
  const heated = pointsOf(branches, 'heating');
  if (distorts && transitions?.crossing !== undefined) {
    const [temperatures, orders] = [
      heated.map((point) => point.temperature),
      heated.map((point) => point.order),
    ];
    const order = interpolate(temperatures, orders, transitions.crossing);
    const x = [transitions.crossing, transitions.crossing];
    lines.push({ name: 'Equal free energies', x, y: [0, order], style: faint(theme) });
  }
  const top = largest(ys(lines).flat());
  const axes = {
    order: () =>
      axisOf(
        setting,
        'Distortion',
        DIMENSIONS.atomicLength,
        top > 1e-6 || !toy ? [-0.04 * top, 1.2 * top] : [-1, 1],
      ),
    latticeConstant: () => axisOf(setting, 'Lattice constant', DIMENSIONS.atomicLength, rangeOf(ys(lines))),
    pressure: () => axisOf(setting, 'Pressure', DIMENSIONS.stress, rangeOf(ys(lines))),
  };
  return lines.length > 0 ? againstTemperature(setting, lines, axes[quantity]()) : missing(setting);
}

/** The lowest mode at Γ; or, with one atom in the cell, the highest of all. */
export function softeningChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'warming');
  const lines = all.flatMap(({ curve, part: { branches, transitions } }) => {
    const symmetric = pointsOf(branches, 'symmetric');
    const named = (name: string) => nameIn(all, curve, name);
    if (symmetric.every(({ auxiliary }) => auxiliary === undefined))
      return lineOf(named('Highest auxiliary mode'), symmetric, 'highest', styleOf(curve, theme));
    const distorted = pointsOf(branches, 'heating').filter(
      ({ temperature }) => temperature < (transitions.upper ?? 0),
    );
    return [
      ...lineOf(named('Auxiliary'), symmetric, 'auxiliary', styleOf(curve, theme)),
      ...lineOf(named('Hessian'), symmetric, 'hessian', sideStyle(curve, theme, 'hessian')),
      ...lineOf(named('Bubble'), symmetric, 'bubble', sideStyle(curve, theme, 'bubble')).map((line) => ({
        ...line,
        offAxis: symmetric[0].hessian !== undefined,
      })),
      ...lineOf(named('Distorted'), distorted, 'hessian', { ...faint(theme), dash: [3, 2] }),
    ];
  });
  if (lines.length === 0) return missing(setting);
  const [low, high] = jointExtent(ys(lines));
  const title = lines.some(({ name }) => name.startsWith('Highest'))
    ? 'Highest frequency'
    : setting.subject.toy
      ? 'Frequency'
      : 'Lowest optical mode';
  return againstTemperature(
    setting,
    lines,
    axisOf(
      setting,
      title,
      DIMENSIONS.frequency,
      low < 0 ? [1.4 * low, 1.1 * Math.max(high, 0)] : fromZero([[high]]),
      TERAHERTZ_UNIT,
    ),
  );
}
