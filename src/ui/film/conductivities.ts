import { useShallow } from 'zustand/react/shallow';
import type { FilmCase } from '../../physics/film/schema';
import type { ConductivityCurve } from '../../physics/study/conductivityCurve';
import { TEMPERATURE_COURSE, thicknessCourse } from '../../physics/study/courses';
import { physicsKey } from '../models/runs';
import { LiveJobs } from '../state/liveJobs';

/** Each steady model's conductivity against thickness or temperature. */
const curveJobs = new LiveJobs<'conductivityCurve', FilmCase>(
  'conductivityCurve',
  ({ complete }) => complete,
);

/** Only a spectrum that comes from a law changes with the temperature. */
export const hasSpectralModel = ({ models }: FilmCase): boolean =>
  models.some(({ kind }) => kind === 'spectral-boltzmann');

export const courseOf = (film: FilmCase) =>
  film.view.against === 'temperature' && hasSpectralModel(film) ? TEMPERATURE_COURSE : thicknessCourse(film);

export function solveConductivities(film: FilmCase, fresh: boolean): void {
  const wanted = film.steady && (film.view.charts?.includes('conductivity') ?? true);
  if (!wanted) return curveJobs.update(film, [], fresh);
  const course = courseOf(film);
  const byThickness = course.against === 'thickness';
  // A slider that only moves the case along the curve does not solve it again.
  const [{ thickness: first }] = film.layers;
  const shape = byThickness
    ? {
        ...film,
        layers: film.layers.map((layer) => ({
          ...layer,
          thickness: Number((layer.thickness / first).toPrecision(9)),
        })),
      }
    : { ...film, initialTemperature: 0 };
  const requests = film.models.flatMap((entry, index) =>
    byThickness || entry.kind === 'spectral-boltzmann'
      ? {
          id: String(index),
          key: physicsKey(shape) + JSON.stringify([{ ...entry, label: undefined }, course]),
          input: { film, index, course },
        }
      : [],
  );
  curveJobs.update(film, requests, fresh);
}

function byModel({ slots }: ReturnType<typeof curveJobs.use.getState>): (ConductivityCurve | undefined)[] {
  const count = Math.max(0, ...slots.map(({ id }) => Number(id) + 1));
  return Array.from({ length: count }, (_, index) => slots.find(({ id }) => id === String(index))?.result);
}

export const useConductivities = () => curveJobs.use(useShallow(byModel));

/** Undefined while any is being solved. */
export function finalConductivities(): (ConductivityCurve | undefined)[] | undefined {
  const state = curveJobs.use.getState();
  return state.slots.some(({ progress }) => progress !== undefined) ? undefined : byModel(state);
}

export const onConductivities = (listener: () => void) => curveJobs.use.subscribe(listener);
