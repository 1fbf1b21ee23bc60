import { messageOf, orInputError } from '../../case/inputError';
import { valueAt } from '../../case/paths';
import { isLabName, type LabName } from '../../physics/labs';
import { openCase, returnTo, useCase } from '../state/caseStore';
import { notify } from '../state/notices';
import { goTo } from '../state/route';
import { LAB_TITLES, loadViews, viewsOf } from './labs';

const fetchLab = (lab: LabName): Promise<boolean> =>
  loadViews(lab).then(
    () => true,
    (error: unknown) => {
      notify(
        `The ${LAB_TITLES[lab]} lab could not be fetched (${messageOf(error)}). Check the connection and reload the page.`,
        'error',
      );
      return false;
    },
  );

/** Like `openCase`, for data whose lab may not have been fetched yet. */
export async function openFromOutside(read: () => unknown, what: string): Promise<boolean> {
  const lab = valueAt(orInputError(read), ['lab']);
  return (!isLabName(lab) || (await fetchLab(lab))) && openCase(read, what);
}

/** Shows a lab, with the case that it last had, or else its opening one. @returns false if it cannot be fetched */
export async function enterLab(lab: LabName): Promise<boolean> {
  if (!(await fetchLab(lab))) return false;
  if (!returnTo(lab)) openCase(() => viewsOf({ lab }).opening.case, 'The example');
  goTo('lab');
  return true;
}

/** Sends the film to the measure lab, as its sample. */
export async function measureFilm(): Promise<void> {
  const { current } = useCase.getState();
  if (current.lab !== 'film' || !(await fetchLab('measure'))) return;
  const { measurementOf } = await import('../../physics/measure/sample');
  if (openCase(() => measurementOf(current), 'The measurement')) goTo('lab');
}
