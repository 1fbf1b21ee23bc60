import { formatPercent } from '../../../case/display';
import { jointExtent, largest } from '../../../numerics/arrays';
import { FIELDS, type FieldName } from '../../../physics/film/fields';
import { compareTrace, tracedField } from '../../../physics/film/measured';
import { historyAt } from '../../../physics/film/run';
import { INK } from '../../charts/palette';
import { pointsAt, type Axis, type ChartSpec, type Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { probeName } from '../probes';
import { styleOf } from '../../models/curves';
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

/** The measured trace, scaled to the last model. */
function measuredLine({ film, curves }: Setting, theme: Theme, field: FieldName, panel: number): Line[] {
  const [run, depth] = [curves.at(-1)?.scene.run, film.view.probes[0]];
  if (!film.measured || !run || tracedField(run, depth) !== field) return [];
  const { t, scaled } = compareTrace(film.measured, run, depth, film.initialTemperature);
  return [
    {
      name: 'Measured, scaled to the peak',
      panel,
      x: t,
      y: scaled,
      style: { color: INK[theme].text, dash: [], width: 1, opacity: 0.6 },
      dots: t.length < 80,
    },
  ];
}

export function misfitText({
  film: { measured, view, initialTemperature },
  curves,
}: Setting): string | undefined {
  if (!measured || view.probes.length === 0) return undefined;
  const misfits = curves.map(({ name, scene }) => ({
    name,
    ...compareTrace(measured, scene.run, view.probes[0], initialTemperature),
  }));
  if (misfits.some(({ t }) => t.length < 2))
    return 'The measured trace lies outside the run. Check the unit of its times.';
  return `Misfit to the trace: ${misfits.map(({ name, misfit }) => `${name} ${Number.isFinite(misfit) ? formatPercent(misfit, 2) : 'unknown'}`).join(', ')}.`;
}

export function probeHistories(setting: Setting, theme: Theme, fields: FieldName[]): ChartSpec | string {
  const { probes } = setting.film.view;
  if (probes.length === 0) return 'Click a chart of depth to place a probe.';
  const byPanel = fields.map((field, panel): Line[] => {
    const { uniform } = FIELDS[field];
    const computed = setting.curves.flatMap((curve) =>
      (uniform ? [0] : probes)
        .map((depth, p) => ({
          name: uniform ? curve.name : `${curve.name} at ${probeName(probes, p)}`,
          panel,
          x: curve.scene.run.t,
          y: historyAt(curve.scene.run, field, depth),
          style: styleOf(curve, theme),
          marker: probes.length > 1 && !uniform && !curve.pinned ? p : undefined,
        }))
        .filter(({ y }) => y.some(Number.isFinite)),
    );
    return [...computed, ...measuredLine(setting, theme, field, panel)];
  });
  const panels = fields.map((field, panel) => {
    const { isTemperature, uniform } = FIELDS[field];
    const atRest = !isTemperature ? [0] : uniform ? [] : [setting.film.initialTemperature];
    return fieldAxis(
      field,
      jointExtent([atRest, ...byPanel[panel].map((line) => pointsAt(line, 0).y)]),
      fields.length > 1,
    );
  });
  const last = panels.length - 1;
  const laser = !FIELDS[fields[last]].isTemperature ? [] : pulseBackdrop(setting, panels[last], last, theme);
  return { x: timeAxis(setting), panels, lines: [...laser, ...byPanel.flat()], cursor: true };
}
