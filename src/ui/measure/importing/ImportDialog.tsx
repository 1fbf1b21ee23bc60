import { FolderOpen } from 'lucide-react';
import { useEffect, useState } from 'react';
import { InputError, messageOf } from '../../../case/inputError';
import { readSheet, type Sheet } from '../../../formats/sheet';
import { Button, Select } from '../../controls/basics';
import { Dialog } from '../../controls/overlays';
import { chooseFile, readFile } from '../../state/files';
import { Preview } from './Preview';
import { pasted, startImport, type ImportRequest } from './state';

const close = () => startImport(undefined);

/** The table in a request's file, once it is read; or why it cannot be. */
function useSheet(
  { bytes, name = '' }: ImportRequest,
  wanted: string | undefined,
): Sheet | string | undefined {
  const [read, setRead] = useState<{ bytes: Uint8Array; sheet: Sheet | string }>();
  useEffect(() => {
    let current = true;
    if (bytes)
      void readSheet(bytes, name, wanted)
        .catch((error: unknown) =>
          error instanceof InputError ? error.message : `${name}: ${messageOf(error)}`,
        )
        .then((sheet) => current && setRead({ bytes, sheet }));
    return () => void (current = false);
  }, [bytes, name, wanted]);
  return read?.bytes === bytes ? read?.sheet : undefined;
}

export default function ImportDialog({ request }: { request: ImportRequest }) {
  const [choice, setChoice] = useState<{ request: ImportRequest; sheet: string }>();
  const sheet = useSheet(request, choice?.request === request ? choice.sheet : undefined);
  const [typed, setTyped] = useState('');
  async function open(file: File) {
    const bytes = await readFile(file);
    if (bytes) startImport({ ...request, bytes, name: file.name });
  }
  return (
    <Dialog title={typeof sheet === 'object' ? `Import ${request.name}` : 'Import data'} wide onClose={close}>
      {typeof sheet === 'string' && (
        <p className="callout error" role="alert">
          {sheet}. Nothing was changed.
        </p>
      )}
      {typeof sheet === 'object' ? (
        <>
          {sheet.sheets && sheet.sheets.length > 1 && (
            <Select
              label="Sheet"
              value={sheet.sheet ?? ''}
              choices={Object.fromEntries(sheet.sheets.map((name) => [name, name]))}
              onChange={(name) => setChoice({ request, sheet: name })}
            />
          )}
          <Preview
            key={`${request.name} ${sheet.sheet} ${sheet.rows.length}`}
            table={sheet}
            request={request}
            onDone={close}
          />
        </>
      ) : (
        <>
          <p>
            Open a CSV, text or Excel file, drop one anywhere on the page, or paste its columns here. The file
            stays on your computer.
          </p>
          <textarea
            className="written paste-box"
            aria-label="Paste columns of data"
            rows={6}
            placeholder={'delay (ps), ratio\n100, 10.3\n300, 8.26'}
            onPaste={({ clipboardData }) =>
              startImport({ ...request, ...pasted(clipboardData.getData('text')) })
            }
            onChange={({ target }) => setTyped(target.value)}
          />
          <div className="buttons">
            <Button
              icon={FolderOpen}
              className="primary"
              onClick={() => chooseFile('.csv,.tsv,.txt,.dat,.xlsx', open)}
            >
              Open a file…
            </Button>
            {typed.trim() && (
              <Button onClick={() => startImport({ ...request, ...pasted(typed) })}>Read this text</Button>
            )}
          </div>
        </>
      )}
    </Dialog>
  );
}
