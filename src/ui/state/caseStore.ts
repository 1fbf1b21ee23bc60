import { create } from 'zustand';
import { InputError, orInputError, pathText, type Path } from '../../case/inputError';
import { valueAt, withValue } from '../../case/paths';
import type { Case, Cases, LabName } from '../../physics/labs';
import { reconcile, restoreCase } from '../../physics/cases';
import { OPENING } from '../../physics/film/presets/opening';
import { notify } from './notices';

interface Snapshot {
  current: Case;
  /** As it was opened. */
  original: Case;
}

export const ROLES = ['exposed', 'locked', 'hidden'] as const;
export type Role = (typeof ROLES)[number];

interface CaseState extends Snapshot {
  past: Snapshot[];
  future: Snapshot[];
  /** An author's choices, by key. They are apart from the case, so that making an assignment does not lock its author out. */
  roles: Partial<Record<string, Role>>;
  /** Counts the cases that were opened, as opposed to edited. */
  opened: number;
}

const MOST_UNDO_STEPS = 200;
/** Changes to one field that follow each other this closely are one undo step, ms. */
const GESTURE_GAP = 700;

const opening = restoreCase(OPENING.case);

export const useCase = create<CaseState>(() => ({
  current: opening,
  original: opening,
  past: [],
  future: [],
  roles: {},
  opened: 0,
}));

/** The case that each lab last had. */
const latest = new Map<LabName, Snapshot>([['film', useCase.getState()]]);
useCase.subscribe(({ current, original }) => latest.set(current.lab, { current, original }));

let gesture = { name: '', at: 0 };

function commit(next: Case, gestureName = '', also: Partial<CaseState> = {}): void {
  const { current, original, past } = useCase.getState();
  const continues =
    gestureName !== '' && gestureName === gesture.name && performance.now() - gesture.at < GESTURE_GAP;
  gesture = { name: gestureName, at: performance.now() };
  useCase.setState({
    current: next,
    past: continues ? past : [...past, { current, original }].slice(-MOST_UNDO_STEPS),
    future: [],
    ...also,
  });
}

/** Applies a change if the result is a valid case. Otherwise the case is kept, and the error is returned. */
export function tryEdit(change: (current: Case) => Case, gestureName?: string): InputError | undefined {
  const { current } = useCase.getState();
  const next = orInputError(() => {
    const changed = reconcile(current, change(current));
    restoreCase(changed);
    return changed;
  });
  if (next instanceof InputError) return next;
  if (JSON.stringify(next) !== JSON.stringify(current)) commit(next, gestureName);
  return undefined;
}

/** For changes made by buttons and lists, which have no place of their own for an error. */
export function edit(change: (current: Case) => Case): void {
  const error = tryEdit(change);
  if (error) notify(`That change was not made. ${error.message}.`, 'error');
}

export const trySet = (path: Path, value: unknown, sliding = false): InputError | undefined =>
  tryEdit((current) => withValue(current, path, value), sliding ? pathText(path) : undefined);

export const set = (path: Path, value: unknown): void => edit((current) => withValue(current, path, value));

/** Changes how the case is looked at. That travels in the link, but is no step to undo. */
export function setView(
  name: { [Name in LabName]: keyof Cases[Name]['view'] }[LabName],
  value: unknown,
): void {
  const { current } = useCase.getState();
  if (valueAt(current.view, [name]) !== value)
    useCase.setState({ current: withValue(current, ['view', name], value) });
}

/** Replaces the case by one from outside, as a step that can be undone. Bad data gets a message and changes nothing. */
export function openCase(read: () => unknown, what: string): boolean {
  const next = orInputError(() => restoreCase(read()));
  if (next instanceof InputError) {
    const cause = next.path[0] === 'link' ? `It ${next.reason}` : next.message;
    notify(`${what} could not be opened, so nothing was changed. ${cause}.`, 'error');
    return false;
  }
  commit(next, '', { original: next, roles: {}, opened: useCase.getState().opened + 1 });
  return true;
}

export function startAgain(): void {
  const { current, original } = useCase.getState();
  if (JSON.stringify(current) !== JSON.stringify(original)) commit(original);
}

/** Stops undo at the case as it now stands. @returns a function that opens the way to the earlier steps again */
export function fenceUndo(): () => void {
  const earlier = useCase.getState().past;
  useCase.setState({ past: [] });
  return () => useCase.setState(({ past }) => ({ past: [...earlier, ...past].slice(-MOST_UNDO_STEPS) }));
}

export function undo(): void {
  const { current, original, past, future } = useCase.getState();
  gesture.name = '';
  if (past.length > 0)
    useCase.setState({
      ...past[past.length - 1],
      past: past.slice(0, -1),
      future: [{ current, original }, ...future],
    });
}

export function redo(): void {
  const { current, original, past, future } = useCase.getState();
  gesture.name = '';
  if (future.length > 0)
    useCase.setState({ ...future[0], past: [...past, { current, original }], future: future.slice(1) });
}

/** Goes back to the case that a lab last had. @returns false if it has had none */
export function returnTo(lab: LabName): boolean {
  const { current, opened } = useCase.getState();
  const last = latest.get(lab);
  if (last && lab !== current.lab)
    commit(last.current, '', { original: last.original, roles: {}, opened: opened + 1 });
  return last !== undefined;
}

/** The store as one lab's views see it. In the moment before they make way for another lab's, they keep their last case. */
export function storeOf<Name extends LabName>(lab: Name) {
  const ownOf = ({ current }: Snapshot) =>
    (current.lab === lab ? current : latest.get(lab)?.current) as Cases[Name];
  const lifted = (change: (own: Cases[Name]) => Cases[Name]) => (current: Case) =>
    current.lab === lab ? change(current as Cases[Name]) : current;
  return {
    useOwn: <Part>(select: (own: Cases[Name]) => Part): Part => useCase((state) => select(ownOf(state))),
    current: (): Cases[Name] => ownOf(useCase.getState()),
    edit: (change: (own: Cases[Name]) => Cases[Name]) => edit(lifted(change)),
    tryEdit: (change: (own: Cases[Name]) => Cases[Name], gestureName?: string) =>
      tryEdit(lifted(change), gestureName),
  };
}
