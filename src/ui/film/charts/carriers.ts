import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { extent, jointExtent } from '../../../numerics/arrays';
import { detailAt, nearestDepth } from '../../../physics/film/run';
import type { DetailName } from '../../../physics/film/model';
import { layerBounds, locate, mediumOf } from '../../../physics/film/problem';
import { spectraOf } from '../../../physics/phonons/ofMedium';
import { accumulation } from '../../../physics/phonons/spectrum';
import { roundRange } from '../../charts/axes';
import { INK } from '../../charts/palette';
import type { ChartSpec, Line } from '../../charts/spec';
import type { Theme } from '../../state/theme';
import { styleOf } from '../../models/curves';
import { following, type Setting } from './setting';
import { freePathAxis } from '../../charts/quantities';

export const PERCENT = { symbol: '%', size: 0.01 };

/** Each curve that has a detail, with the recorded depth nearest to the first probe. */
const withDetail = ({ film, curves }: Setting, name: DetailName) =>
  curves.flatMap((curve) => {
    const detail = curve.scene.run.details?.[name];
    return detail ? { curve, detail, column: nearestDepth(detail, film.view.probes.at(0) ?? 0) } : [];
  });

export function probedDepth(setting: Setting, name: DetailName): string {
  const last = withDetail(setting, name).at(-1);
  return last ? ` at ${formatQuantity(last.detail.x[last.column], DIMENSIONS.length)}` : '';
}

/** Flat in equilibrium, tilted where heat diffuses, and a step where carriers come straight from the walls. */
export function directionChart(setting: Setting, theme: Theme): ChartSpec | string {
  const shown = withDetail(setting, 'direction');
  const range = jointExtent(
    shown.flatMap(({ detail, column }) => detail.t.map((time) => detailAt(detail, column, time))),
  );
  if (!(range[0] <= range[1]))
    return 'A Boltzmann model, by its default method, shows here how warm its carriers are in each direction.';
  return {
    x: { title: 'Cosine of the angle to the depth axis', dimension: DIMENSIONS.number, range: [-1, 1] },
    panels: [{ title: 'Temperature', dimension: DIMENSIONS.temperature, range: roundRange(range) }],
    lines: shown.map(({ curve, detail, column }) => ({
      name: curve.scene.ranges.electronTemperature
        ? `${curve.name}, electrons where there are any`
        : curve.name,
      x: detail.y,
      y: following(setting, (time) => detailAt(detail, column, time)),
      style: styleOf(curve, theme),
    })),
    bands: [
      { from: -1, to: 0, label: '← to the front' },
      { from: 0, to: 1, label: 'to the back →' },
    ],
    legend: shown.some(({ curve }) => curve.scene.ranges.electronTemperature),
  };
}

/** The share of the flux that paths up to each length carry, beside the same in the bulk. */
export function freePathChart(setting: Setting, theme: Theme): ChartSpec | string {
  const { film } = setting;
  const shown = withDetail(setting, 'freePath');
  const own = shown.find(({ curve }) => !curve.pinned);
  if (!own) return 'Spectral Boltzmann shows here which mean free paths carry the heat.';
  const { layer } = locate(layerBounds(film), own.detail.x[own.column]);
  const medium = mediumOf(film, layer, film.models[own.curve.index].properties);
  const { lengths, shares } = accumulation(spectraOf([medium], film.initialTemperature)[0].bands);
  const inFilm = shown.map(({ curve, detail, column }): Line => {
    const total = (fluxes: Float64Array) => fluxes[fluxes.length - 1];
    const peak = Math.max(
      ...extent(detail.t.map((time) => total(detailAt(detail, column, time)))).map(Math.abs),
    );
    const y = following(setting, (time) => {
      const fluxes = detailAt(detail, column, time);
      // Where next to nothing flows, its shares mean nothing.
      return fluxes.map((flux) => (Math.abs(total(fluxes)) > 2e-3 * peak ? flux / total(fluxes) : NaN));
    });
    return { name: curve.name, x: detail.y, y, style: styleOf(curve, theme) };
  });
  const [low, high] = extent(own.detail.y);
  const visible = (share: number) =>
    lengths[
      Math.max(
        0,
        shares.findIndex((reached) => reached > share),
      )
    ];
  return {
    x: freePathAxis([
      Math.max(low, Math.min(visible(0.002) / 10, high / 100)),
      Math.min(high, Math.max(10 * visible(0.98), 100 * low)),
    ]),
    panels: [{ title: 'Cumulative', dimension: DIMENSIONS.number, unit: PERCENT, range: [-0.04, 1.04] }],
    lines: [
      {
        name: `Bulk ${medium.label}`,
        x: [low, ...lengths, high],
        y: [0, ...shares, 1],
        style: { color: INK[theme].soft, dash: [1, 1.4], width: 1.6 },
      },
      ...inFilm,
    ],
    marks: [{ x: film.layers[layer].thickness, label: 'thickness' }].filter(({ x }) => x > low),
    legend: true,
  };
}
