import { DIMENSIONS } from '../../../case/units';
import { bracket, largest, mix } from '../../../numerics/arrays';
import type { FieldName } from '../../../physics/film/fields';
import { layerBounds } from '../../../physics/film/problem';
import { cutAt } from '../../../physics/film/run';
import { valueAlong } from '../../charts/axes';
import type { Axis, ChartSpec } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { styleOf } from '../../models/curves';
import type { Curve } from '../results';
import { depthAxis, fieldAxis, mapScale, rangeOver, type Setting } from './setting';

const COLUMNS = 96;
const ROWS = 60;

export const NO_SPOT = 'This case is the same all across the film. Give it a spot to see this chart.';

const lateralAxis = ({ film, curves }: Setting): Axis => ({
  title: film.spot?.kind === 'round' ? 'Radius' : 'Across the film',
  dimension: DIMENSIONS.length,
  range: [0, largest(curves.map(({ scene }) => scene.run.y?.at(-1) ?? 0))],
});

/** A slice through the film, now. */
export function sectionMap(setting: Setting, { scene }: Curve, field: FieldName): ChartSpec | string {
  const { run, ranges } = scene;
  if (!run.y) return NO_SPOT;
  const { y } = run;
  const across = lateralAxis(setting);
  const down = { ...depthAxis(setting), reversed: true };
  const columns = Array.from({ length: COLUMNS }, (_, i) =>
    bracket(y, valueAlong(across, (i + 0.5) / COLUMNS)),
  );
  const scale = mapScale(field, ranges[field] ?? [0, 0]);
  const sample = (time: number) => ({
    scale,
    values: Array.from({ length: ROWS }, (_, j) => {
      const cut = cutAt(run, field, time, valueAlong(down, (j + 0.5) / ROWS));
      return Float64Array.from(columns, ({ below, above, share }) => mix(cut[below], cut[above], share));
    }),
  });
  return {
    x: across,
    panels: [down],
    lines: [],
    map: { sample, live: true, divisions: layerBounds(setting.film).slice(1, -1) },
  };
}

/** Across the film, at the depth of the first probe. */
export function lateralCuts(setting: Setting, theme: Theme, fields: FieldName[]): ChartSpec | string {
  const curves = setting.curves.filter(({ scene }) => scene.run.y);
  if (curves.length === 0) return NO_SPOT;
  const depth = setting.film.view.probes.at(0) ?? 0;
  return {
    x: lateralAxis(setting),
    panels: fields.map((field) => fieldAxis(field, rangeOver(curves, field), fields.length > 1)),
    lines: fields.flatMap((field, panel) =>
      curves
        .filter(({ scene }) => scene.ranges[field])
        .map((curve) => ({
          name: curve.name,
          panel,
          x: curve.scene.run.y ?? [],
          y: (time: number) => cutAt(curve.scene.run, field, time, depth),
          style: styleOf(curve, theme),
        })),
    ),
  };
}
