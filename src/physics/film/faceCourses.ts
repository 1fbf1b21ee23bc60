import { linearSpace, smallest } from '../../numerics/arrays';
import { valueInTime } from './formulas';
import { isDriven, SIDES, type FilmProblem } from './problem';

const INTERVALS = 2000;

/** Each load on a face, less its value at rest, at even times through the run. */
export function faceCourses({
  faces,
  supports,
  faceValues,
  duration,
  initialTemperature,
}: FilmProblem): number[][] {
  const courses = [
    ...faces.flatMap((face, side) =>
      isDriven(face, initialTemperature)
        ? [(t: number) => faceValues[side](t) - (face.kind === 'flux' ? 0 : initialTemperature)]
        : [],
    ),
    ...supports.flatMap((support, side) =>
      support.kind === 'loaded' ? [valueInTime(support, initialTemperature, ['supports', SIDES[side]])] : [],
    ),
  ];
  return courses.map((course) => linearSpace(0, duration, INTERVALS).map((t) => course(t)));
}

/** How many times larger the loads on the faces will become than they have been by a time. */
export function faceHeadroom(problem: FilmProblem): (time: number) => number {
  const ratios = faceCourses(problem).map((course) => {
    let most = Number.MIN_VALUE;
    const soFar = course.map((value) => (most = Math.max(most, Math.abs(value))));
    return soFar.map((value) => Math.min(most / value, 1e12));
  });
  return (time) =>
    smallest(
      ratios.map((ratio) => ratio[Math.min(INTERVALS, Math.ceil((INTERVALS * time) / problem.duration))]),
    );
}
