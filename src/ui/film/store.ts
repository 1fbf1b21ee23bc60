import { storeOf } from '../state/caseStore';

export const {
  useOwn: useFilm,
  current: currentFilm,
  edit: editFilm,
  tryEdit: tryEditFilm,
} = storeOf('film');
