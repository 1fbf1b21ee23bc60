import { useMemo } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Table } from '../../formats/csv';
import { fourierTwin, plainFourierIndex } from '../../physics/film/explanation';
import { repeatOf } from '../../physics/modelEntry';
import { entryName } from '../../physics/film/labels';
import { modelOf } from '../../physics/film/models';
import { runsTable } from '../../physics/film/output';
import { isFinal } from '../../physics/accuracy';
import type { Scene } from '../../physics/film/scene';
import type { FilmCase } from '../../physics/film/schema';
import { lineStyle, type LineStyle } from '../charts/palette';
import { useCase } from '../state/caseStore';
import { LiveJobs } from '../state/liveJobs';
import { setTimeAxis, start, usePlayback } from '../state/playback';
import type { Theme } from '../state/theme';
import { solveConductivities } from './conductivities';

export const filmJobs = new LiveJobs<'filmScene', FilmCase>(
  'filmScene',
  ({ run }) => run.status !== 'solving',
);

/** Fourier's answer, to compare with, where the case itself does not ask for it. */
export const fourierJob = new LiveJobs<'filmScene', FilmCase>('filmScene', () => true);

/** One model's result, as the charts draw it. */
export interface Curve {
  name: string;
  /** In the case's `models`. */
  index: number;
  scene: Scene;
  line: number;
  repeat: number;
  pinned?: boolean;
}

export const usePinned = create<{ pinned: Curve[] }>(() => ({ pinned: [] }));

export function curvesOf({ models }: FilmCase, scenes: readonly (Scene | undefined)[]): Curve[] {
  return scenes.flatMap((scene, i) => {
    if (!scene) return [];
    const name = entryName(models, i) + (scene.run.status === 'unconverged' ? ' (not converged)' : '');
    return [{ name, index: i, scene, line: modelOf(models[i].kind).line, repeat: repeatOf(models, i) }];
  });
}

export function styleOf({ line, repeat, pinned, scene }: Curve, theme: Theme): LineStyle {
  const style = lineStyle(line, theme, repeat);
  if (pinned) return { ...style, dash: [], width: 5, opacity: 0.28 };
  return scene.run.status === 'unconverged' ? { ...style, width: 1, opacity: 0.6 } : style;
}

/** The case that the results belong to, and a curve for each model that has one. */
export function useResults(): { film: FilmCase | undefined; curves: Curve[] } {
  const film = filmJobs.use((state) => state.subject);
  const scenes = filmJobs.use(useShallow((state) => state.slots.map((slot) => slot.result)));
  return useMemo(() => ({ film, curves: film ? curvesOf(film, scenes) : [] }), [film, scenes]);
}

export function currentCurves(): Curve[] {
  const { subject, slots } = filmJobs.use.getState();
  return subject
    ? curvesOf(
        subject,
        slots.map((slot) => (slot.stale ? undefined : slot.result)),
      )
    : [];
}

export const pinCurrent = (): void =>
  usePinned.setState({
    pinned: currentCurves().map((curve) => ({ ...curve, name: `${curve.name}, pinned`, pinned: true })),
  });

/** The curves, once no job is running and each that there is is final. */
export function finalCurves(): Curve[] | undefined {
  const curves = currentCurves();
  const solving = filmJobs.use.getState().slots.some((slot) => slot.progress !== undefined);
  return solving || curves.length === 0 || !curves.every(({ scene }) => isFinal(scene.run))
    ? undefined
    : curves;
}

export function resultsTable(): Table | undefined {
  const curves = finalCurves();
  return curves && runsTable(curves.map(({ name, scene: { run } }) => ({ run, label: name, asked: run })));
}

/** Equal for two cases whose models would give the same results. */
function physicsKey(film: FilmCase): string {
  const {
    title: _title,
    note: _note,
    source: _source,
    view: _view,
    sweep: _sweep,
    assignment: _assignment,
    models: _models,
    convergence: _convergence,
    measured: _measured,
    ...physics
  } = film;
  return JSON.stringify(physics);
}

function solve(film: FilmCase, fresh: boolean): void {
  const shared = physicsKey(film);
  const requests = film.models.map((entry, index) => ({
    id: `${entry.kind} ${repeatOf(film.models, index)}`,
    key: shared + JSON.stringify({ ...entry, label: undefined }),
    input: { film, index },
  }));
  filmJobs.update(film, requests, fresh);
  const twin =
    plainFourierIndex(film) < 0
      ? [{ id: 'fourier', key: shared, input: { film: fourierTwin(film), index: 0 } }]
      : [];
  fourierJob.update(film, twin, true);
  solveConductivities(film, physicsKey, fresh);
}

export const logStart = ({ duration }: FilmCase, curves: readonly Curve[]): number =>
  Math.min(curves.at(0)?.scene.firstLogTime ?? Infinity, duration / 100);

let lastOpened = -1;

/** Solves the current case, and again after every edit. @returns a function that stops it */
export function keepSolved(): () => void {
  let followed = '';
  const follow = () => {
    const { current, opened } = useCase.getState();
    const fresh = opened !== lastOpened;
    // The time is left out, so that scrubbing does not rebuild the charts.
    const key = JSON.stringify([opened, { ...current, view: { ...current.view, time: 0 } }]);
    if (key === followed) return;
    if (fresh || followed === '') usePlayback.setState({ position: 0, playing: false, started: false });
    if (fresh) usePinned.setState({ pinned: [] });
    [followed, lastOpened] = [key, opened];
    solve(current, fresh);
  };
  const stopFollowingResults = filmJobs.use.subscribe(({ subject, slots }) => {
    if (!subject) return;
    if (subject.steady) return usePlayback.setState({ position: 0, playing: false, started: false });
    const curves = curvesOf(
      subject,
      slots.map((slot) => slot.result),
    );
    setTimeAxis({
      duration: subject.duration,
      logFrom: subject.view.timeScale === 'log' ? logStart(subject, curves) : undefined,
    });
    if (curves.length > 0 && !usePlayback.getState().started) start(useCase.getState().current.view.time);
  });
  const stopFollowingCase = useCase.subscribe(follow);
  follow();
  return () => {
    stopFollowingCase();
    stopFollowingResults();
    usePlayback.setState({ playing: false, started: false });
  };
}
