import { DIMENSIONS } from '../../../../case/units';
import { jointExtent, largest } from '../../../../numerics/arrays';
import { ELECTRON_VOLT } from '../../../../physics/crystal/units';
import type { TracePoint } from '../../../../physics/crystal/selfConsistent/results';
import { decades } from '../../../charts/axes';
import type { Axis, ChartSpec, Line } from '../../../charts/spec';
import { styleOf } from '../../../models/curves';
import type { Theme } from '../../../state/theme';
import { fromZero, having, WAITING, type Setting } from '../setting';
import { axisOf, rangeOf, TERAHERTZ_UNIT, ys } from './parts';

const stepsOf = (trace: readonly TracePoint[]): number[] => trace.map((_, n) => n + 1);
const tracesOf = (setting: Setting) => having(setting, 'trace').filter(({ part }) => part.length > 0);

/** Every other population of the last sampled run is shaded. */
function bySteps(setting: Setting, lines: Line[], panels: Axis[]): ChartSpec {
  const all = tracesOf(setting);
  const sampled = all.findLast(({ part }) => part[0].population)?.part ?? [];
  const firsts = sampled.flatMap(({ share = 0 }, n) => (share > 1 - 1e-12 ? n + 1 : []));
  const steps = largest(all.map(({ part }) => part.length));
  return {
    x: { title: 'Step', dimension: DIMENSIONS.number, range: [0, 5 * Math.ceil((steps + 1) / 5)] },
    panels,
    lines,
    bands: firsts.map((from, n) => ({
      from: from - 0.5,
      to: (firsts.at(n + 1) ?? sampled.length + 1) - 0.5,
      label: firsts.length > 9 ? '' : n + 1 === firsts.length ? `Population ${n + 1}` : String(n + 1),
    })),
    legend: lines.filter(({ unlisted, backdrop }) => !unlisted && !backdrop).length > 1,
  };
}

/** Free energies are counted from the first model's last, since their changes are tiny beside them. */
export function traceChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = tracesOf(setting);
  if (all.length === 0) return WAITING;
  const zero = all[0].part.at(-1)?.freeEnergy ?? 0;
  const lines = all.flatMap(({ curve, part }): Line[] => {
    const x = stepsOf(part);
    const style = styleOf(curve, theme);
    const edge = (sign: number) =>
      part.map((point) => point.freeEnergy - zero + sign * point.freeEnergyError);
    const noise: Line[] = [
      {
        name: `${curve.name}, one standard error`,
        x: [...x, ...x.toReversed()],
        y: [...edge(1), ...edge(-1).toReversed()],
        style: { ...style, dash: [], width: 0 },
        enclosed: true,
        backdrop: true,
      },
      {
        name: 'Noise of the gradient',
        panel: 1,
        x,
        y: part.map(({ gradientError }) => gradientError || NaN),
        style: { ...style, dash: [1, 1.4] },
      },
    ];
    return [
      { name: curve.name, x, y: edge(0), style },
      {
        name: `${curve.name}, gradient`,
        panel: 1,
        x,
        y: part.map(({ gradient }) => gradient || NaN),
        style,
        unlisted: true,
      },
      ...(part[0].population ? noise : []),
    ];
  });
  const [low, high] = jointExtent(ys(lines, 1));
  const meV = ELECTRON_VOLT / 1e3;
  const [from, to] = rangeOf(
    ys(lines).map((values) => values.map((value) => value / (setting.subject.toy ? 1 : meV))),
  );
  return bySteps(setting, lines, [
    axisOf(
      setting,
      'ΔF',
      DIMENSIONS.atomicEnergy,
      setting.subject.toy ? [from, to] : [from * meV, to * meV],
      { symbol: 'meV', size: meV },
    ),
    {
      title: 'Gradient',
      dimension: DIMENSIONS.number,
      log: true,
      range: decades(
        high > 0
          ? [Math.max(low, (all.some(({ part }) => part[0].population) ? 1e-4 : 1e-8) * high), high]
          : [1e-8, 1],
      ),
    },
  ]);
}

export function stepsChart(setting: Setting, theme: Theme): ChartSpec | string {
  const all = tracesOf(setting);
  if (all.length === 0) return WAITING;
  const lines = all.flatMap(({ curve, part }): Line[] => {
    const x = stepsOf(part);
    const style = styleOf(curve, theme);
    const shares = {
      name: `${curve.name}, effective size`,
      panel: 1,
      x,
      y: part.map(({ share = NaN }) => share),
      style,
      dots: true,
      dotSize: 5,
      unlisted: true,
    };
    return [
      ...part[0].frequencies.map((_, mode) => ({
        name: mode === 0 ? curve.name : `${curve.name}, mode ${mode + 1}`,
        x,
        y: part.map(({ frequencies }) => frequencies[mode]),
        style,
        unlisted: mode > 0,
      })),
      ...(part[0].population ? [shares] : []),
    ];
  });
  const share: Axis = { title: 'Sample left', dimension: DIMENSIONS.number, range: [0, 1.08] };
  return bySteps(setting, lines, [
    axisOf(setting, 'ν', DIMENSIONS.frequency, fromZero(ys(lines)), TERAHERTZ_UNIT),
    ...(ys(lines, 1).length > 0 ? [share] : []),
  ]);
}
