import type { FilmCase } from '../../physics/film/schema';
import { labOf, type Case } from '../../physics/labs';
import { edit, storeOf, tryEdit } from '../state/caseStore';

export const { useOwn: useFilm, current: currentFilm } = storeOf('film');

/** A change to a film, as one to any case that has a stack. */
const onStack = (change: (film: FilmCase) => FilmCase) => (current: Case) => {
  if (current.lab === 'film') return change(current);
  const { stack } = labOf(current);
  return stack ? stack.with(current, change(stack.of(current))) : current;
};

export const editFilm = (change: (film: FilmCase) => FilmCase): void => edit(onStack(change));

export const tryEditFilm = (change: (film: FilmCase) => FilmCase, gestureName?: string) =>
  tryEdit(onStack(change), gestureName);
