import { readCaseFile } from '../../formats/caseFile';
import { headOf, type NamedFile } from '../../formats/file';
import { kindOfFile } from '../../formats/phonopy/kinds';
import type { LabName } from '../../physics/labs';
import { readFiles } from '../state/files';
import { goTo } from '../state/route';
import { viewsOf } from './labs';
import { enterLab, openFromOutside } from './opening';

/** The lab that reads a file which is no case. A table with velocities holds modes, and any other one measured data. */
function readerOf(file: NamedFile): LabName | undefined {
  if (kindOfFile(file)) return 'crystal';
  const head = headOf(file);
  if (!/\.(csv|tsv|dat|xlsx?)$/i.test(file.name) && !/^[^{]*\n\s*[-+.\d]/.test(head)) return undefined;
  return /\bv_?g?[ _]?y\b/i.test(head) ? 'device' : 'measure';
}

/** Opens a case file, or hands data to the lab that reads them. */
export async function openFiles(given: readonly File[]): Promise<void> {
  const files = await readFiles(given);
  if (!files?.length) return;
  const lab = files.map(readerOf).find(Boolean);
  if (lab) {
    if (await enterLab(lab)) viewsOf({ lab }).importFiles?.(files);
  } else if (await openFromOutside(() => readCaseFile(files[0].bytes, files[0].name), 'The file'))
    goTo('lab');
}
