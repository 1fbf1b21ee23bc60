import { FileUp, Trash2 } from 'lucide-react';
import { startJob } from '../../../../workers/pool';
import type { NamedFile } from '../../../formats/file';
import { withModes } from '../../../physics/device/edits';
import type { DeviceCase } from '../../../physics/device/schema';
import { Button } from '../../controls/basics';
import { set } from '../../state/caseStore';
import { chooseFiles, readFiles } from '../../state/files';
import { notify } from '../../state/notices';
import { editDevice } from '../store';

export async function importModes([file]: readonly NamedFile[]): Promise<void> {
  const outcome = await startJob('modesInFile', file).outcome;
  if (outcome.kind === 'done') editDevice((device) => withModes(device, outcome.result));
  else if ('message' in outcome)
    notify(`The modes could not be read, so nothing was changed. ${outcome.message}.`, 'error');
}

const chooseModes = () =>
  chooseFiles(async (chosen) => {
    const files = await readFiles(chosen);
    if (files) await importModes(files);
  }, {});

/** A membrane's own list of modes, which takes the place of its material's spectrum. */
export function ModesEditor({ device: { modes, models } }: { device: DeviceCase }) {
  if (!modes && !models.some(({ kind }) => kind === 'membrane')) return null;
  return (
    <>
      <p className="hint">
        {modes
          ? `The porous membrane uses your ${modes.lifetime.length.toLocaleString('en')} modes, and not this material’s.`
          : 'The porous membrane also takes your own modes: a table of C, vx, vy, vz and τ.'}
      </p>
      <div className="buttons">
        <Button icon={FileUp} onClick={chooseModes}>
          Import modes…
        </Button>
        {modes && (
          <Button icon={Trash2} onClick={() => set(['modes'], undefined)}>
            Remove them
          </Button>
        )}
      </div>
    </>
  );
}
