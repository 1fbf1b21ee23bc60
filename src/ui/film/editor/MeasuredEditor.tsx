import { FolderOpen, X } from 'lucide-react';
import { useState } from 'react';
import { InputError, orInputError } from '../../../case/inputError';
import { readTrace } from '../../../formats/trace';
import type { FilmCase } from '../../../physics/film/schema';
import { Button, Disclosure, Select } from '../../controls/basics';
import { set } from '../../state/caseStore';
import { chooseFile, readFile } from '../../state/files';
import { notify } from '../../state/notices';

const UNITS = {
  '': 'As its header says',
  ...Object.fromEntries(['fs', 'ps', 'ns', 'µs', 'ms', 's'].map((unit) => [unit, unit])),
};

export function MeasuredEditor({ film: { measured } }: { film: FilmCase }) {
  const [unit, setUnit] = useState('');
  async function open(file: File) {
    const bytes = await readFile(file);
    const trace = bytes && orInputError(() => readTrace(bytes, file.name, unit || undefined));
    if (trace instanceof InputError)
      notify(`The trace could not be opened, so nothing was changed. ${trace.message}.`, 'error');
    else if (trace) set(['measured'], trace);
  }
  return (
    <Disclosure title="A measured trace" summary={measured && `${measured.t.length} points`}>
      <p className="hint">
        Two columns: the time, on this case’s clock, and a signal that is zero at rest. It is laid over the
        first probe.
      </p>
      <Select<string> label="Unit of its times" value={unit} choices={UNITS} onChange={setUnit} />
      <div className="buttons">
        <Button icon={FolderOpen} onClick={() => chooseFile('.csv,.tsv,.txt,.dat', open)}>
          Open a trace…
        </Button>
        {measured && (
          <Button icon={X} onClick={() => set(['measured'], undefined)}>
            Remove it
          </Button>
        )}
      </div>
    </Disclosure>
  );
}
