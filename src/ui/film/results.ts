import type { Table } from '../../formats/csv';
import { fourierTwin, plainFourierIndex } from '../../physics/film/explanation';
import { runsTable } from '../../physics/film/output';
import type { Scene } from '../../physics/film/scene';
import type { FilmCase } from '../../physics/film/schema';
import type { Curve as CurveOf } from '../models/curves';
import { modelRuns, physicsKey } from '../models/runs';
import { LiveJobs } from '../state/liveJobs';
import { solveConductivities } from './conductivities';

export type Curve = CurveOf<Scene>;

/** Fourier's answer, to compare with, where the case itself does not ask for it. */
export const fourierJob = new LiveJobs<'filmScene', FilmCase>('filmScene', () => true);

export const logStart = ({ duration }: FilmCase, curves: readonly Curve[]): number =>
  Math.min(curves.at(0)?.scene.firstLogTime ?? Infinity, duration / 100);

export const {
  jobs: filmJobs,
  progress,
  usePinned,
  useResults,
  finalCurves,
  keepSolved,
} = modelRuns('film', {
  solveBeside(film, fresh) {
    const twin = { id: 'fourier', key: physicsKey(film), input: { subject: fourierTwin(film), index: 0 } };
    fourierJob.update(film, plainFourierIndex(film) < 0 ? [twin] : [], true);
    solveConductivities(film, fresh);
  },
  timeAxis: (film, curves) =>
    film.steady
      ? undefined
      : {
          duration: film.duration,
          logFrom: film.view.timeScale === 'log' ? logStart(film, curves) : undefined,
        },
});

export function resultsTable(): Table | undefined {
  const curves = finalCurves();
  return curves && runsTable(curves.map(({ name, scene: { run } }) => ({ run, label: name, asked: run })));
}
