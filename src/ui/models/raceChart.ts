import { DIMENSIONS } from '../../case/units';
import { jointExtent, largest, logSpace, sortedUnique } from '../../numerics/arrays';
import { decades, roundRange } from '../charts/axes';
import type { ChartSpec, Line } from '../charts/spec';
import type { Theme } from '../state/theme';
import { styleOf, type Curve } from './curves';

/** The race of the steady methods. Both axes are logarithmic, since the counts differ a thousandfold. */
export function raceChart({ curves }: { curves: readonly Curve[] }, theme: Theme): ChartSpec | string {
  const lines = curves.flatMap((curve): Line[] => {
    const { changes = [], conductivities } = curve.scene.run.iteration ?? {};
    const x = sortedUnique([1, ...logSpace(1, changes.length, 60).map(Math.round)]);
    const y = x.map((sweep) => Math.max(changes[sweep - 1], 1e-16));
    const name = `${curve.name}: ${changes.length} sweeps`;
    const line = {
      name,
      x,
      y,
      style: { ...styleOf(curve, theme), width: undefined },
      dots: changes.length < 13,
    };
    const values = conductivities && {
      ...line,
      y: x.map((sweep) => conductivities[sweep - 1]),
      panel: 1,
      unlisted: true,
    };
    return changes.length > 0 ? [line, ...(values ? [values] : [])] : [];
  });
  const [changes, values] = [undefined, 1].map((own) =>
    lines.filter(({ panel }) => panel === own).map(({ y }) => y as number[]),
  );
  if (lines.length === 0) return 'Boltzmann models show here how their sweeps converge.';
  const most = largest(curves.map(({ scene }) => scene.run.iteration?.changes.length ?? 0));
  return {
    x: {
      title: 'Sweeps',
      dimension: DIMENSIONS.number,
      log: true,
      range: [0.9, decades([1, most])[1] * 1.3],
    },
    panels: [
      {
        title: values.length > 0 ? 'Change' : 'Change in a sweep',
        dimension: DIMENSIONS.number,
        log: true,
        range: decades(jointExtent(changes)),
      },
      ...(values.length > 0
        ? [
            {
              title: 'k',
              dimension: DIMENSIONS.conductivity,
              range: roundRange(jointExtent(values)),
            },
          ]
        : []),
    ],
    lines,
    legend: true,
  };
}
