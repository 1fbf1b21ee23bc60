import { orInputError } from '../../../case/inputError';
import { interpolate, jointExtent, linearSpace } from '../../../numerics/arrays';
import type { FieldName } from '../../../physics/film/fields';
import { valueInTime } from '../../../physics/film/formulas';
import { modelOf } from '../../../physics/film/models';
import { layerBounds, SIDES } from '../../../physics/film/problem';
import { historyAt, profileAt } from '../../../physics/film/run';
import { valueAlong } from '../../charts/axes';
import { INK, MARKERS, type LineStyle } from '../../charts/palette';
import type { ChartSpec, Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { styleOf } from '../../models/curves';
import type { Curve } from '../results';
import {
  depthAxis,
  fieldAxis,
  following,
  layerBands,
  rangeOver,
  temperatureFields,
  timeAxis,
  type Setting,
} from './setting';

function profileSpec(
  setting: Setting,
  theme: Theme,
  fields: FieldName[],
  range: (field: FieldName) => [number, number] | undefined,
): ChartSpec {
  const { film, curves } = setting;
  const lines = fields.flatMap((field, panel) =>
    curves
      .filter(({ scene }) => scene.run.fields[field])
      .map((curve): Line => {
        const { run } = curve.scene;
        // A pinned run that was shorter shows nothing past its end.
        const y = following(setting, (time) =>
          time > run.t[run.t.length - 1] * (1 + 1e-9) && curve.pinned && run.t.length > 1
            ? run.x.map(() => NaN)
            : profileAt(run, field, time),
        );
        return { name: curve.name, panel, x: run.x, y, style: styleOf(curve, theme) };
      }),
  );
  const spec = {
    x: depthAxis(setting),
    panels: fields.map((field) => fieldAxis(field, range(field), fields.length > 1)),
    lines,
    bands: layerBands(film),
    marks: film.view.probes.map((x, i) => ({ x, label: MARKERS[i].glyph })),
  };
  return { ...spec, lines: [...lines, ...frontLines(setting, theme, fields, spec)] };
}

/** Upright lines: for each model with a wave, where theory puts its front now, and for each with a melt, where that ends. */
function frontLines(
  { film, curves }: Setting,
  theme: Theme,
  fields: FieldName[],
  { panels }: ChartSpec,
): Line[] {
  return curves
    .filter(({ pinned }) => !pinned)
    .flatMap((curve): Line[] => {
      const { front, run, ranges } = curve.scene;
      const upright = (
        name: string,
        field: FieldName,
        depth: (time: number) => number,
        dash: number[],
      ): Line[] => {
        const panel = fields.indexOf(field);
        const style = { color: styleOf(curve, theme).color, dash, width: 1.1, opacity: 0.8 };
        return panel < 0
          ? []
          : [
              {
                name: `${name}, ${curve.name}`,
                panel,
                x: (time) => [depth(time), depth(time)],
                y: panels[panel].range,
                style,
                backdrop: true,
              },
            ];
      };
      if (ranges.frontSpeed) {
        const depths = historyAt(run, 'meltDepth', 0);
        return upright('Melt front', 'temperature', (time) => interpolate(run.t, depths, time) || NaN, []);
      }
      if (!front || film.view.fronts === false) return [];
      const { t, x } = front;
      return upright(
        'Predicted front',
        front.field,
        (time) => (time >= t[0] && time <= t[t.length - 1] ? interpolate(t, x, time) : NaN),
        [1.5, 1.5],
      );
    });
}

/** The held faces, where some model lets the film differ from its wall. */
export const shownWalls = ({ film, curves }: Setting) =>
  curves.some(({ scene }) => modelOf(scene.run.model).followsPhonons)
    ? SIDES.filter((side) => film[side].kind === 'temperature')
    : [];

export const wallStyle = (theme: Theme): LineStyle => ({
  color: INK[theme].text,
  dash: [],
  width: 4.5,
  opacity: 0.75,
});

export function temperatureProfiles(setting: Setting, theme: Theme): ChartSpec {
  const { film, curves } = setting;
  const fields = temperatureFields(curves);
  const walls = shownWalls(setting).map((side) => ({
    side,
    at: valueInTime(film[side], film.initialTemperature, [side]),
  }));
  const held = walls
    .flatMap(({ at }) => orInputError(() => at(0)))
    .filter((value) => typeof value === 'number');
  const spec = profileSpec(setting, theme, fields, (field) =>
    jointExtent([held, rangeOver(curves, field) ?? []]),
  );
  const total = layerBounds(film)[film.layers.length];
  const stubs = fields.flatMap((_, panel) =>
    walls
      .filter(({ side }) => held.length === walls.length && (side === 'front' || spec.x.range[1] >= total))
      .map(({ side, at }): Line => ({
        name: 'Wall',
        panel,
        x: (side === 'front' ? [0, 0.025] : [0.975, 1]).map((share) => valueAlong(spec.x, share)),
        y: following(setting, (time) => [at(time), at(time)]),
        style: wallStyle(theme),
      })),
  );
  const scattering = curves
    .filter(({ scene, pinned }) => film.view.scattering && !pinned && scene.ranges.scatteringTemperature)
    .map((curve): Line => ({
      name: `${curve.name}, scattering temperature`,
      panel: fields.length - 1,
      x: curve.scene.run.x,
      y: following(setting, (time) => profileAt(curve.scene.run, 'scatteringTemperature', time)),
      style: { ...styleOf(curve, theme), dash: [1, 1.2], width: 1.5 },
    }));
  return { ...spec, lines: [...spec.lines, ...scattering, ...stubs] };
}

/**
 * The flux after a sudden change can be many times what it is for the rest of the run, and has no bound under Fourier's
 * law. So the axis holds what nine tenths of the playback needs, and the brief spike runs off the top.
 */
function usualRange(
  setting: Setting,
  curves: readonly Curve[],
  field: FieldName,
): [number, number] | undefined {
  const axis = timeAxis(setting);
  const extremes = linearSpace(0, 1, 40).map((share) =>
    jointExtent([[0], ...curves.map(({ scene }) => profileAt(scene.run, field, valueAlong(axis, share)))]),
  );
  const whole = rangeOver(curves, field);
  if (!whole) return undefined;
  const [lows, highs] = [0, 1].map((end) =>
    extremes.map((pair) => pair[end]).toSorted((a, b) => Math.abs(b) - Math.abs(a)),
  );
  const [low, high] = [Math.max(whole[0], 1.3 * lows[4]), Math.min(whole[1], 1.3 * highs[4])];
  return high - low > 0.02 * (whole[1] - whole[0]) || setting.film.pulses.length === 0 ? [low, high] : whole;
}

export const fieldProfiles = (setting: Setting, theme: Theme, field: FieldName): ChartSpec =>
  profileSpec(setting, theme, [field], () =>
    setting.film.steady
      ? jointExtent([[0], rangeOver(setting.curves, field) ?? []])
      : field === 'heatFlux' && !setting.film.view.fitPeak
        ? usualRange(setting, setting.curves, field)
        : rangeOver(setting.curves, field),
  );
