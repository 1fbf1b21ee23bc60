import { DIMENSIONS } from '../../../case/units';
import { extent, jointExtent, largest } from '../../../numerics/arrays';
import { layerBounds } from '../../../physics/film/problem';
import { decades, roundRange } from '../../charts/axes';
import type { ChartSpec, Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { styleOf } from '../../models/curves';
import { conductivityUnit } from '../../charts/quantities';
import type { Setting } from './setting';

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
    high > 30 * largest(drawn.map(({ curve }) => curve.scene.run.scalars.conductivity ?? high));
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
