import { mix } from '../../../numerics/arrays';
import type { Track } from '../../../physics/device/method';
import type { DeviceCase } from '../../../physics/device/schema';
import { shownAspect } from '../../charts/quantities';
import { Strokes, type Curve } from './setting';

const endOf = ({ points }: Track): number => points.findLast((value, i) => i % 3 === 2 && value >= 0) ?? 0;

/** How long the playback of a steady case's particles lasts: until a third of them are still in flight. 0 if it has none. */
export function flightTime(curves: readonly Curve[]): number {
  const ends = (curves.find(({ scene }) => scene.run.tracks?.length)?.scene.run.tracks ?? [])
    .map(endOf)
    .toSorted((a, b) => a - b);
  return Number((ends.at(Math.floor((2 * ends.length) / 3)) ?? 0).toPrecision(2));
}

/** A trail is at most this share of the cell's width, so that fast particles do not hide the map. */
const LONGEST_TRAIL = 0.15;

/** The time in which a particle covers a length of its path, on average. */
function timeToFly({ points }: Track, length: number): number {
  let [flown, taken] = [0, 0];
  for (let i = 3; i < Math.min(points.length, 90); i += 3) {
    const step = Math.hypot(points[i] - points[i - 3], points[i + 1] - points[i - 2]);
    if (step > 0) [flown, taken] = [flown + step, taken + points[i + 2] - points[i - 1]];
  }
  return (length * taken) / flown || Infinity;
}

/** Each particle of one sign as a small diamond, with the last stretch of its path. @param longest how far back that may reach, s */
export function particlesAt(
  { width, height }: DeviceCase,
  tracks: readonly Track[],
  sign: number,
  time: number,
  longest: number,
): Strokes {
  const strokes = new Strokes();
  const [dx, dy] = [0.006 * width, (0.006 * height) / shownAspect(width, height)];
  for (const track of tracks.filter((other) => other.sign === sign)) {
    const { points } = track;
    const window = Math.min(longest, timeToFly(track, LONGEST_TRAIL * width));
    let path: [number, number][] = [];
    for (let i = 3; i < points.length; i += 3) {
      const [from, to] = [points[i - 1], points[i + 2]];
      const at = (when: number): [number, number] => {
        const share = (when - from) / (to - from || 1);
        return [mix(points[i - 3], points[i], share), mix(points[i - 2], points[i + 1], share)];
      };
      if (Number.isNaN(points[i] + points[i - 3])) path.push([NaN, NaN]);
      else if (from <= time && to >= time - window) {
        const [x, y] = at(Math.min(to, time));
        path.push(at(Math.max(from, time - window)), [x, y]);
        if (to >= time) path.push([x + dx, y], [x, y + dy], [x - dx, y], [x, y - dy], [x + dx, y]);
      } else if (to < time - window) path = [];
    }
    if (path.length > 1) strokes.add(path);
  }
  return strokes;
}
