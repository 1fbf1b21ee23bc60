import { sum } from '../../numerics/arrays';
import { PORE } from './geometry';
import { SLOT, type Frame } from './method';
import type { DeviceProblem } from './problem';

/** The jump is a mean of so many places along the interface. */
const PLACES = 24;

/** The fall in temperature at the first interface of flat layers that a steady flow crosses, K. Undefined in any other case. */
export function interfaceJump(
  { drive, geometry, width, height }: DeviceProblem,
  frame: Frame,
): number | undefined {
  if (!drive) return undefined;
  const { axis } = drive;
  const [length, breadth] = axis === 'x' ? [width, height] : [height, width];
  const isFlat =
    geometry.patches.every(({ piece, medium }) => piece.kind === 'rectangle' && medium !== PORE) &&
    geometry.breaks(axis === 'x' ? 'y' : 'x').length === 2;
  if (!isFlat) return undefined;
  const placeAt = (across: number, along: number): [number, number] =>
    axis === 'x' ? [across, along] : [along, across];
  const hair = 1e-10 * length;
  const mediumAt = (across: number) => geometry.mediumAt(...placeAt(across, breadth / 2));
  const place = geometry
    .breaks(axis)
    .slice(1, -1)
    .find((at) => mediumAt(at - hair) !== mediumAt(at + hair));
  if (place === undefined) return undefined;
  const out = new Float64Array(SLOT.count);
  const meanAt = (across: number) =>
    sum(
      Array.from({ length: PLACES }, (_, i) => {
        frame.at(...placeAt(across, (breadth * (i + 0.5)) / PLACES), out);
        return out[SLOT.temperature] / PLACES;
      }),
    );
  return meanAt(place - hair) - meanAt(place + hair);
}
