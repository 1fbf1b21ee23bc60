import { messageOf, orInputError } from '../../case/inputError';
import { valueAt } from '../../case/paths';
import { readCaseFile } from '../../formats/caseFile';
import { isLabName, type LabName } from '../../physics/labs';
import { openCase, returnTo } from '../state/caseStore';
import { readFile } from '../state/files';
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

export async function openCaseFile(file: File): Promise<void> {
  const bytes = await readFile(file);
  if (bytes && (await openFromOutside(() => readCaseFile(bytes, file.name), 'The file'))) goTo('lab');
}

/** Shows a lab, with the case that it last had, or else its opening one. */
export async function enterLab(lab: LabName): Promise<void> {
  if (!(await fetchLab(lab))) return;
  if (!returnTo(lab)) openCase(() => viewsOf({ lab }).opening.case, 'The example');
  goTo('lab');
}
