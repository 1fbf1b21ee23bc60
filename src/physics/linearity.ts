import { formatQuantity } from '../case/display';
import { DIMENSIONS } from '../case/units';

/** Beyond this share of the starting temperature, properties that were taken there are noticeably off. */
const LINEAR = 0.15;

/** @param range of the rise, K, which is empty if no temperature was recorded @param what the properties that the model takes at the start */
export function linearityWarnings(
  start: number,
  [low, high]: readonly [number, number],
  what: string,
): string[] {
  const isEmpty = low > high;
  if (isEmpty) return [];
  if (start + low < 0)
    return [
      `This model would cool below absolute zero, since it keeps ${what} as they are at the start. Take less heat out.`,
    ];
  const furthest = high > -low ? high : low;
  if (!(Math.abs(furthest) > LINEAR * start)) return [];
  const [reached, taken] = [start + furthest, start].map((kelvin) =>
    formatQuantity(kelvin, DIMENSIONS.temperature, 4),
  );
  return [
    `The temperature reaches ${reached}, but this model keeps ${what} as they are at the starting ${taken}, so its numbers are not to be trusted. Heat less, or start nearer to where the case runs.`,
  ];
}
