import type { FieldName } from './fields';
import type { Wave } from './model';
import { isDriven, type FilmProblem } from './problem';

/** Where theory puts the first wave front: straight lines between these corners. */
export interface FrontPath {
  field: FieldName;
  t: number[];
  x: number[];
}

/** E-folds after which a front is too faint to see. */
const FADED = 5;
const MOST_CORNERS = 400;

/** Follows a front from the heated face, through interfaces and back from the far side, until it fades. */
export function predictFront(
  problem: FilmProblem,
  field: FieldName,
  waves: readonly (Wave | undefined)[],
): FrontPath | undefined {
  const { faces, light, bounds, layers, duration, initialTemperature } = problem;
  const [front, back] = faces.map((face) => isDriven(face, initialTemperature));
  const shot = light.shots.at(0);
  if (!front && !back && !shot) return undefined;
  const fromBack = back && !front && !shot;
  let layer = fromBack ? layers.length - 1 : 0;
  let heading = fromBack ? -1 : 1;
  let time = front || fromBack ? 0 : Math.max(0, shot?.peakTime ?? 0);
  let loss = 0;
  const path = { field, t: [time], x: [bounds[fromBack ? layers.length : 0]] };
  for (let wave = waves[layer]; wave && path.t.length < MOST_CORNERS; wave = waves[layer]) {
    const crossing = layers[layer].thickness / wave.speed;
    const travel = Math.min(crossing, duration - time, (FADED - loss) * wave.decayTime);
    if (!(travel > 0)) break;
    time += travel;
    loss += travel / wave.decayTime;
    path.t.push(time);
    path.x.push(path.x[path.x.length - 1] + heading * wave.speed * travel);
    if (travel < crossing) break;
    if (waves[layer + heading]) layer += heading;
    else heading = -heading;
  }
  return path.t.length > 1 ? path : undefined;
}
