import { Check as Tick, Copy, FileDown } from 'lucide-react';
import { useState } from 'react';
import { InputError, orInputError } from '../../case/inputError';
import { LIMITS } from '../../case/limits';
import { linkTo } from '../../case/link';
import { Button, TextField } from '../controls/basics';
import { Dialog } from '../controls/overlays';
import { baseAddress } from '../state/address';
import { trySet, useCase } from '../state/caseStore';
import { saveCaseFile } from '../state/files';

function CopyBox({ label, text }: { label: string; text: string }) {
  const [copied, setCopied] = useState<string | false>();
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      setCopied(false);
    }
  }
  return (
    <>
      <div className="copy-box">
        <input readOnly aria-label={label} value={text} onFocus={(event) => event.target.select()} />
        <Button icon={copied === text ? Tick : Copy} className="primary" onClick={() => void copy()}>
          {copied === text ? 'Copied' : `Copy ${label.toLowerCase()}`}
        </Button>
      </div>
      {copied === false && (
        <p className="field-error" role="alert">
          The browser would not copy it. Select the text and copy it yourself.
        </p>
      )}
    </>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }) {
  const current = useCase((state) => state.current);
  const link = orInputError(() => linkTo(current, baseAddress()));
  return (
    <Dialog title="Share this case" onClose={onClose}>
      {link instanceof InputError ? (
        <p className="callout error">The link {link.reason}.</p>
      ) : (
        <>
          <CopyBox label="Link" text={link} />
          <p className="hint">The whole case is in these {link.length} characters. Nothing is uploaded.</p>
          {link.length > LIMITS.comfortableLinkLength && (
            <p className="callout">
              Mail and chat programs may cut a link this long. The case file is safer.
            </p>
          )}
        </>
      )}
      <TextField
        label="Title"
        value={current.title}
        longest={200}
        onChange={(title) => trySet(['title'], title, true)}
      />
      <TextField
        label="Note"
        value={current.note}
        longest={5000}
        rows={3}
        onChange={(note) => trySet(['note'], note, true)}
      />
      <div className="buttons">
        <Button icon={FileDown} onClick={saveCaseFile}>
          Save as a file
        </Button>
      </div>
    </Dialog>
  );
}
