import { startJob } from '../../../workers/pool';
import type { NamedFile } from '../../formats/file';
import type { ExportName } from '../../physics/crystal/files/names';
import { openCase } from '../state/caseStore';
import { download } from '../state/files';
import { notify } from '../state/notices';
import { currentCrystal } from './store';

export async function importFiles(files: readonly NamedFile[]): Promise<void> {
  const outcome = await startJob('crystalInFiles', { files, onto: currentCrystal() }).outcome;
  if (outcome.kind === 'done') openCase(() => outcome.result, 'The files');
  else if ('message' in outcome)
    notify(`The files could not be read, so nothing was changed. ${outcome.message}.`, 'error');
}

export async function exportFile(name: ExportName): Promise<void> {
  const outcome = await startJob('crystalFile', { subject: currentCrystal(), name }).outcome;
  if (outcome.kind === 'done')
    download(name, new Blob([outcome.result], { type: 'application/octet-stream' }));
  else if ('message' in outcome) notify(`${name} could not be written. ${outcome.message}.`, 'error');
}
