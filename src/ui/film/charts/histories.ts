import { jointExtent, largest } from '../../../numerics/arrays';
import type { FieldName } from '../../../physics/film/fields';
import { historyAt } from '../../../physics/film/run';
import { INK } from '../../charts/palette';
import type { Axis, ChartSpec, Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { probeName } from '../probes';
import { styleOf } from '../results';
import { fieldAxis, timeAxis, type Setting } from './setting';

/** The laser's power, faintly, standing on the floor of a panel. */
function pulseBackdrop(
  { curves }: Setting,
  { range: [floor, ceiling] }: Axis,
  panel: number,
  theme: Theme,
): Line[] {
  const scene = curves.at(-1)?.scene;
  const peak = largest(scene?.absorbedPower ?? []);
  if (!scene || !(peak > 0)) return [];
  const y = scene.absorbedPower.map((power) => floor + (0.45 * (ceiling - floor) * power) / peak);
  return [
    {
      name: 'Laser',
      panel,
      x: scene.run.t,
      y,
      style: { color: INK[theme].light, dash: [], width: 0.5 },
      filled: true,
      backdrop: true,
    },
  ];
}

export function probeHistories(setting: Setting, theme: Theme, fields: FieldName[]): ChartSpec | string {
  const { probes } = setting.film.view;
  if (probes.length === 0) return 'Click a chart of depth to place a probe.';
  const byPanel = fields.map((field, panel) =>
    setting.curves.flatMap((curve) =>
      probes
        .map((depth, p) => ({
          name: `${curve.name} at ${probeName(probes, p)}`,
          panel,
          x: curve.scene.run.t,
          y: historyAt(curve.scene.run, field, depth),
          style: styleOf(curve, theme),
          marker: probes.length > 1 && !curve.pinned ? p : undefined,
        }))
        .filter(({ y }) => y.some(Number.isFinite)),
    ),
  );
  const panels = fields.map((field, panel) => {
    const atRest = field === 'heatFlux' ? 0 : setting.film.initialTemperature;
    return fieldAxis(field, jointExtent([[atRest], ...byPanel[panel].map(({ y }) => y)]), fields.length > 1);
  });
  const last = panels.length - 1;
  const laser = fields[last] === 'heatFlux' ? [] : pulseBackdrop(setting, panels[last], last, theme);
  return { x: timeAxis(setting), panels, lines: [...laser, ...byPanel.flat()], cursor: true };
}
