import { useMemo } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { JobInput } from '../../../workers/jobs';
import { valueAt } from '../../case/paths';
import { isFinal } from '../../physics/accuracy';
import type { Case, Cases, LabName } from '../../physics/labs';
import { repeatOf } from '../../physics/modelEntry';
import { useCase } from '../state/caseStore';
import { LiveJobs, type Slot } from '../state/liveJobs';
import { setTimeAxis, start, usePlayback, type TimeAxis } from '../state/playback';
import { curvesOf, type AnyScene, type Curve, type SceneOf } from './curves';

/** The fields of a case that no solver reads. */
const UNREAD = [
  'title',
  'note',
  'source',
  'view',
  'sweep',
  'assignment',
  'models',
  'convergence',
  'measured',
];

/** Equal for two cases in which the same model entry would give the same results. */
export const physicsKey = (subject: Case): string =>
  JSON.stringify(Object.entries(subject).filter(([name]) => !UNREAD.includes(name)));

/** What the views that all labs share need of a lab's runs. */
export interface Progress {
  useSlots(): { subject?: Case; slots: Slot<AnyScene>[] };
  insist(id: string): void;
  cancelAll(): void;
  useHasPinned(): boolean;
  togglePin(): void;
}

interface Settings<Subject, Scene extends AnyScene> {
  /** What else a scene depends on, such as a part of the view. */
  alsoKeyedBy?(subject: Subject): string;
  /** Starts the lab's other jobs. */
  solveBeside?(subject: Subject, fresh: boolean): void;
  /** Undefined if there is nothing to play. */
  timeAxis(subject: Subject, curves: readonly Curve<Scene>[]): TimeAxis | undefined;
}

let lastOpened = -1;

/** Keeps one scene for each model of a lab's case, and the playback, in step with the edits. */
export function modelRuns<Name extends LabName>(lab: Name, settings: Settings<Cases[Name], SceneOf<Name>>) {
  type Subject = Cases[Name];
  type Scene = SceneOf<Name>;
  const jobs = new LiveJobs<`${Name}Scene`, Subject, Scene>(
    `${lab}Scene`,
    ({ run }) => run.status !== 'solving',
  );
  const usePinned = create<{ pinned: Curve<Scene>[] }>(() => ({ pinned: [] }));

  /** The case that the results belong to, and a curve for each model that has one. */
  function useResults(): { subject: Subject | undefined; curves: Curve<Scene>[] } {
    const subject = jobs.use((state) => state.subject);
    const scenes = jobs.use(useShallow((state) => state.slots.map((slot) => slot.result)));
    return useMemo(() => ({ subject, curves: subject ? curvesOf(subject, scenes) : [] }), [subject, scenes]);
  }

  function currentCurves(): Curve<Scene>[] {
    const { subject, slots } = jobs.use.getState();
    return subject
      ? curvesOf(
          subject,
          slots.map((slot) => (slot.stale ? undefined : slot.result)),
        )
      : [];
  }

  /** The curves, once no job is running and each that there is is final. */
  function finalCurves(): Curve<Scene>[] | undefined {
    const curves = currentCurves();
    const solving = jobs.use.getState().slots.some((slot) => slot.progress !== undefined);
    return solving || curves.length === 0 || !curves.every(({ scene }) => isFinal(scene.run))
      ? undefined
      : curves;
  }

  function solve(subject: Subject, fresh: boolean): void {
    const shared = physicsKey(subject) + (settings.alsoKeyedBy?.(subject) ?? '');
    const requests = subject.models.map((entry, index) => ({
      id: `${entry.kind} ${repeatOf(subject.models, index)}`,
      key: shared + JSON.stringify({ ...entry, label: undefined }),
      input: { subject, index } as JobInput<`${Name}Scene`>,
    }));
    jobs.update(subject, requests, fresh);
    settings.solveBeside?.(subject, fresh);
  }

  /** Solves the current case, and again after every edit. @returns a function that stops it */
  function keepSolved(): () => void {
    let followed = '';
    let wasSteady: unknown = valueAt(jobs.use.getState().subject, ['steady']);
    const follow = () => {
      const { current, opened } = useCase.getState();
      if (current.lab !== lab) return jobs.clear();
      const fresh = opened !== lastOpened;
      // The time is left out, so that scrubbing does not rebuild the charts.
      const key = JSON.stringify([opened, { ...current, view: { ...current.view, time: 0 } }]);
      if (key === followed) return;
      const steady = valueAt(current, ['steady']);
      const askedAnew = fresh || steady !== wasSteady;
      if (askedAnew || followed === '') usePlayback.setState({ position: 0, playing: false, started: false });
      if (askedAnew) usePinned.setState({ pinned: [] });
      [followed, lastOpened, wasSteady] = [key, opened, steady];
      solve(current as Subject, askedAnew);
    };
    const stopFollowingResults = jobs.use.subscribe(({ subject, slots }) => {
      if (!subject) return;
      const curves = curvesOf(
        subject,
        slots.map((slot) => slot.result),
      );
      const axis = settings.timeAxis(subject, curves);
      if (!axis) return usePlayback.setState({ position: 0, playing: false, started: false });
      setTimeAxis(axis);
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

  const progress: Progress = {
    useSlots: () => jobs.use(),
    insist: (id) => jobs.insist(id),
    cancelAll: () => jobs.cancelAll(),
    useHasPinned: () => usePinned((state) => state.pinned.length > 0),
    togglePin: () =>
      usePinned.setState(({ pinned }) => ({
        pinned:
          pinned.length > 0
            ? []
            : currentCurves().map((curve) => ({ ...curve, name: `${curve.name}, pinned`, pinned: true })),
      })),
  };

  return { jobs, progress, usePinned, useResults, finalCurves, keepSolved };
}
