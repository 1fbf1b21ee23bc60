import { DIMENSIONS } from '../../../../case/units';
import { extent, jointExtent } from '../../../../numerics/arrays';
import { decades } from '../../../charts/axes';
import type { ChartSpec, Line } from '../../../charts/spec';
import { styleOf } from '../../../models/curves';
import type { Theme } from '../../../state/theme';
import { fromZero, having, type Setting } from '../setting';
import { axisOf, faint, missing, nameIn, sideStyle, TERAHERTZ_UNIT, ys } from './parts';

const STILL = 'This mode moves the whole crystal, and has no line. Click another place on the bands.';

/** On a logarithmic axis, so that satellites show beside the peak. */
export function lineShapeChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'lineShape');
  const last = all.at(-1);
  if (!last) return missing(setting);
  const { frequencies: x, total, auxiliary, centre, halfWidth } = last.part;
  if (auxiliary === 0) return STILL;
  const positive = (values: readonly number[]) => values.map((value) => (value > 0 ? value : NaN));
  const lorentzian = (at: number) => halfWidth / (2 * Math.PI * ((at - centre) ** 2 + halfWidth ** 2));
  const lines: Line[] = [
    ...(setting.subject.toy
      ? []
      : [{ name: 'All modes there', x, y: positive(total), style: { ...faint(theme), width: 1 } }]),
    ...all.map(({ curve, part }) => ({
      name: nameIn(all, curve, 'This mode'),
      x: part.frequencies,
      y: positive(part.chosen),
      style: styleOf(curve, theme),
    })),
    {
      name: 'Lorentzian',
      x,
      y: positive(x.map(lorentzian)),
      style: sideStyle(last.curve, theme, 'bubble'),
      offAxis: true,
    },
  ];
  const size = setting.subject.toy ? 1 : 1e-12;
  const peak = jointExtent(ys(lines))[1] / size;
  if (!(peak > 0 && halfWidth > 1e-12 * auxiliary))
    return 'Nothing scatters this mode: its line has no width.';
  const [, top] = decades([peak, peak]);
  const depth = peak * size * auxiliary > 30 ? 1e-6 : 1e-4;
  const end = x[total.findLastIndex((value) => value > depth * top * size)] ?? centre;
  return {
    x: axisOf(
      setting,
      'Frequency',
      DIMENSIONS.frequency,
      [0, Math.min(extent(x)[1], fromZero([[1.1 * end]])[1])],
      TERAHERTZ_UNIT,
    ),
    panels: [
      {
        ...axisOf(setting, 'Spectrum', DIMENSIONS.number, [depth * top * size, top * size], {
          symbol: '1/THz',
          size,
        }),
        log: true,
      },
    ],
    lines,
    marks: [{ x: auxiliary, label: 'ω' }],
    legend: true,
  };
}

export function selfEnergyChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'lineShape');
  const last = all.at(-1)?.part;
  if (!last) return missing(setting);
  if (last.auxiliary === 0) return STILL;
  const lines = all.flatMap(({ curve, part: { frequencies: x, shifts, widths } }): Line[] => [
    { name: nameIn(all, curve, 'Shift, Re Π/2ω'), x, y: shifts, style: styleOf(curve, theme) },
    { name: nameIn(all, curve, 'Width, −Im Π/2ω'), x, y: widths, style: sideStyle(curve, theme, 'hessian') },
  ]);
  return {
    x: axisOf(setting, 'Frequency', DIMENSIONS.frequency, extent(last.frequencies), TERAHERTZ_UNIT),
    panels: [axisOf(setting, 'Self-energy', DIMENSIONS.frequency, fromZero(ys(lines)))],
    lines,
    marks: [{ x: last.auxiliary, label: 'ω' }],
    legend: true,
  };
}

/** A width can be trusted where the curves of the finest meshes meet and lie flat. */
export function smearingChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = having(setting, 'lineShape');
  const last = all.at(-1)?.part;
  if (!last) return missing(setting);
  if (last.auxiliary === 0) return STILL;
  const lines = all.flatMap(({ curve, part }) =>
    part.convergence.map(({ waves, smearings, halfWidths }, n) => ({
      name: nameIn(all, curve, `${waves} waves`),
      x: smearings,
      y: halfWidths,
      style: n === 0 ? styleOf(curve, theme) : sideStyle(curve, theme, n === 1 ? 'cooling' : 'bubble'),
    })),
  );
  return {
    x: {
      ...axisOf(setting, 'Smearing δ', DIMENSIONS.frequency, extent(last.convergence[0].smearings)),
      log: true,
    },
    panels: [axisOf(setting, 'Half-width', DIMENSIONS.frequency, fromZero(ys(lines)))],
    lines,
    marks: [{ x: last.smearing, label: 'δ' }],
    legend: true,
  };
}
