import { sortedUnique, sum } from '../../../numerics/arrays';
import type { Corridor } from './torus';

/** A range of angles from x, within 0 … π, and the angle that stands for it. */
export interface Sector {
  from: number;
  to: number;
  angle: number;
}

/** The angle that a velocity had before it was stretched. */
export const unstretched = (angle: number, stretch: Record<'x' | 'y', number>): number =>
  Math.atan2(Math.abs(Math.sin(angle)) / stretch.y, Math.cos(angle) / stretch.x);

/** How strongly a corridor that is wide open along the flow draws directions to itself. */
const PULL = 0.4;
/** In radians. Nearer to a corridor than this, lines would grow too long. */
const FINEST = 1e-4;

/**
 * About `count` sectors. A flight at an angle δ to a corridor of width w stays in it for w/δ, so the sectors shrink
 * geometrically towards each corridor, down to w over the longest free path that matters. None is centred on one.
 * @param flow the angle of the mean gradient
 */
export function sectorsOf(
  count: number,
  corridors: readonly Corridor[],
  longPath: number,
  flow: number,
  stretch: Record<'x' | 'y', number>,
): Sector[] {
  const widest = Math.max(...corridors.map(({ width }) => width));
  const pulls = corridors.flatMap(({ angle, open, width }) =>
    [-Math.PI, 0, Math.PI].map((turn) => ({
      centre: angle + turn,
      strength: PULL * Math.sqrt((open * width) / widest) * Math.abs(Math.cos(angle - flow)),
      reach: Math.max(FINEST, (0.5 * width) / longPath),
    })),
  );
  /** Sectors are equally wide in this. */
  const measure = (angle: number) =>
    (angle + unstretched(angle, stretch)) / 2 +
    sum(pulls.map(({ centre, strength, reach }) => strength * Math.asinh((angle - centre) / reach)));
  const breaks = sortedUnique([0, Math.PI / 2, Math.PI, ...corridors.map(({ angle }) => angle)]);
  const width = (measure(Math.PI) - measure(0)) / count;
  return breaks.slice(1).flatMap((end, i) => {
    const [low, high] = [measure(breaks[i]), measure(end)];
    const parts = Math.max(1, Math.round((high - low) / width));
    const angleAt = (part: number) => {
      let [below, above] = [breaks[i], end];
      for (let halving = 0; halving < 30; halving++) {
        const middle = (below + above) / 2;
        if (measure(middle) < low + ((high - low) * part) / parts) below = middle;
        else above = middle;
      }
      return (below + above) / 2;
    };
    const edges = Array.from({ length: parts + 1 }, (_, part) => angleAt(part));
    return edges.slice(1).map((to, part) => ({ from: edges[part], to, angle: angleAt(part + 0.5) }));
  });
}

/** Sectors round given angles, which ascend. Each reaches half way to its neighbours. */
export const sectorsRound = (angles: readonly number[]): Sector[] =>
  angles.map((angle, i) => ({
    from: i === 0 ? 0 : (angles[i - 1] + angle) / 2,
    to: i === angles.length - 1 ? Math.PI : (angle + angles[i + 1]) / 2,
    angle,
  }));
