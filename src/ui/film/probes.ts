import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { layerBounds } from '../../physics/film/problem';
import { MOST_PROBES } from '../../physics/film/schema';
import { MARKERS } from '../charts/palette';
import type { Picked } from '../charts/plot';
import { set } from '../state/caseStore';
import { currentFilm } from './store';

export const probeName = (probes: readonly number[], index: number): string =>
  `${MARKERS[index].glyph} ${formatQuantity(probes[index], DIMENSIONS.length, 4)}`;

/** Pixels within which a click means a face or an existing probe. */
const REACH = 7;

/** Places a probe at a round depth near x, or removes the one that is there. With too many, the oldest goes. */
export function toggleProbe({ x, perPixel }: Picked): void {
  const current = currentFilm();
  const { probes } = current.view;
  const isNear = (other: number) => Math.abs(other - x) <= REACH * perPixel;
  const total = layerBounds(current)[current.layers.length];
  const grain = 10 ** Math.floor(Math.log10(3 * perPixel));
  const rounded = Number((Math.round(x / grain) * grain).toPrecision(12));
  const placed = [0, total].find(isNear) ?? Math.min(rounded, total);
  set(
    ['view', 'probes'],
    probes.some(isNear) ? probes.filter((probe) => !isNear(probe)) : [...probes, placed].slice(-MOST_PROBES),
  );
}
