import { DIMENSIONS } from '../../../case/units';
import { extent, jointExtent, largest, logSpace, sortedUnique } from '../../../numerics/arrays';
import { layerBounds } from '../../../physics/film/problem';
import { roundRange } from '../../charts/axes';
import type { ChartSpec, Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { styleOf } from '../results';
import { conductivityUnit, type Setting } from './setting';

const decades = ([low, high]: readonly [number, number]): [number, number] => [
  10 ** Math.floor(Math.log10(low)),
  10 ** Math.ceil(Math.log10(high * 1.001)),
];

/** Each model's conductivity at other thicknesses or temperatures, with a dot for the case itself. */
export function conductivityChart(
  { film, curves, conductivities = [] }: Setting,
  theme: Theme,
): ChartSpec | string {
  if (
    film.layers.some(({ formulas }) => formulas?.source ?? formulas?.laggedSource ?? formulas?.meanFreePath)
  )
    return 'A stack with formulas in depth cannot be scaled to other thicknesses.';
  const drawn = curves.flatMap((curve) => {
    const found = curve.pinned ? undefined : conductivities[curve.index];
    return found?.conductivities.some((value) => value > 0) ? { curve, ...found } : [];
  });
  if (drawn.length === 0)
    return conductivities.every((found) => !found || found.complete) && conductivities.some(Boolean)
      ? 'The faces must differ in temperature.'
      : 'Solving…';
  const [{ against, values }] = drawn;
  const byThickness = against === 'thickness';
  const here = byThickness ? layerBounds(film)[film.layers.length] : film.initialTemperature;
  const lines = drawn.flatMap(({ curve, values: x, conductivities: y }): Line[] => {
    const { name, scene } = curve;
    const style = styleOf(curve, theme);
    const own = scene.run.status === 'unconverged' ? NaN : (scene.run.scalars.conductivity ?? NaN);
    return [
      { name, x, y, style },
      { name: `${name}, this case`, x: [here], y: [own], style, dots: true },
    ];
  });
  const [low, high] = jointExtent(drawn.map((own) => own.conductivities.filter((value) => value > 0)));
  const log =
    !byThickness ||
    high > 300 * largest(drawn.map(({ curve }) => curve.scene.run.scalars.conductivity ?? high));
  return {
    x: byThickness
      ? { title: 'Thickness', dimension: DIMENSIONS.length, log: true, range: extent(values) }
      : { title: 'Temperature', dimension: DIMENSIONS.temperature, log: true, range: extent(values) },
    panels: [
      {
        title: 'Conductivity',
        dimension: DIMENSIONS.conductivity,
        ...conductivityUnit(high),
        log,
        range: log ? decades([Math.max(low, 1e-7 * high), high]) : roundRange([0, high]),
      },
    ],
    lines,
  };
}

/** The race of the steady methods. Both axes are logarithmic, since the counts differ a thousandfold. */
export function raceChart({ curves }: Setting, theme: Theme): ChartSpec | string {
  const lines = curves.flatMap((curve): Line[] => {
    const { changes = [] } = curve.scene.run.iteration ?? {};
    const x = sortedUnique([1, ...logSpace(1, changes.length, 60).map(Math.round)]);
    const y = x.map((sweep) => Math.max(changes[sweep - 1], 1e-16));
    const name = `${curve.name}: ${changes.length}`;
    return changes.length > 0
      ? [{ name, x, y, style: { ...styleOf(curve, theme), width: undefined }, dots: changes.length < 13 }]
      : [];
  });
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
        title: 'Change in a sweep',
        dimension: DIMENSIONS.number,
        log: true,
        range: decades(jointExtent(lines.map(({ y }) => y as number[]))),
      },
    ],
    lines,
    legend: true,
  };
}
