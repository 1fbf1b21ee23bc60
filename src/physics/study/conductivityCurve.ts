import { InputError, orInputError } from '../../case/inputError';
import { asPart, jointCost, type Job } from '../../case/job';
import type { FilmCase } from '../film/schema';
import { FilmJob } from '../film/solve';
import { alongCourse, type Course } from './courses';

export interface ConductivityCurve extends Course {
  /** W/(m K). NaN where there is no answer, or none yet. */
  conductivities: number[];
  complete: boolean;
}

/** What says how an entry is solved, and not what. */
const NUMERICS = [
  'method',
  'cells',
  'steps',
  'directions',
  'frequencies',
  'stopAt',
  'mostSweeps',
  'workers',
  'processor',
];

/** A steady model's conductivity along a course, by its default method, to the accuracy that a chart shows. */
export function conductivityCurveJob(film: FilmCase, index: number, course: Course): Job<ConductivityCurve> {
  const entry = { ...film.models[index], ...Object.fromEntries(NUMERICS.map((name) => [name, undefined])) };
  const plain = { ...film, models: [entry], tolerance: Math.max(film.tolerance, 5e-3) };
  const jobs = course.values.map((value) =>
    orInputError(() => new FilmJob(alongCourse(plain, course.against, value), 0, { x: [], t: [0] })),
  );
  return {
    cost: jointCost(jobs.flatMap((job) => (job instanceof InputError ? [] : job.cost))),
    *updates() {
      const conductivities = course.values.map(() => NaN);
      for (const [i, job] of jobs.entries()) {
        if (job instanceof InputError) continue;
        const { status, scalars } = yield* asPart(job, i / jobs.length, (i + 1) / jobs.length);
        if (status !== 'unconverged') conductivities[i] = scalars.conductivity ?? NaN;
        yield {
          progress: (i + 1) / jobs.length,
          result: () => ({ ...course, conductivities, complete: false }),
        };
      }
      return { ...course, conductivities, complete: true };
    },
  };
}
