import { Check as Tick, Copy, FileDown } from 'lucide-react';
import { useState } from 'react';
import { LIMITS } from '../../case/limits';
import { Button, Segments, TextField } from '../controls/basics';
import { Dialog } from '../controls/overlays';
import { linkOf } from '../state/address';
import { trySet, useCase } from '../state/caseStore';
import { downloadJson, fileName } from '../state/files';
import { addressOf, useRoute } from '../state/route';
import { AssignmentForm, useAssignment } from './AssignmentForm';
import { StagePicker } from './StagePicker';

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

const asAttribute = (text: string): string =>
  text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);

const frameFor = (link: string, title = 'FilmHeat'): string =>
  `<iframe src="${asAttribute(link)}" title="${asAttribute(title)}" width="100%" height="620" style="border:1px solid #ccd" loading="lazy"></iframe>`;

export default function ShareDialog({ onClose }: { onClose: () => void }) {
  const current = useCase((state) => state.current);
  const route = useRoute();
  const assignment = useAssignment();
  const [way, setWay] = useState<'link' | 'assignment' | 'embed'>('link');
  const shared = way === 'assignment' ? assignment : current;
  const page = route.page === 'sweep' && way === 'link' ? 'sweep' : 'lab';
  const link = linkOf(shared, { page, stage: way === 'embed' ? 'embed' : undefined });
  const ways = { link: 'Link', ...(!current.assignment && { assignment: 'Assignment' }), embed: 'Embed' };
  return (
    <Dialog title="Share this case" wide={way !== 'link'} onClose={onClose}>
      <Segments label="Way to share" value={way} choices={ways} onChange={setWay} />
      {link === undefined ? (
        <p className="callout error">
          This case is over the limit of {LIMITS.linkBytes / 1e6} MB for a link. Share it as a file.
        </p>
      ) : (
        <>
          {way === 'embed' ? (
            <CopyBox label="Code" text={frameFor(link, current.title)} />
          ) : (
            <CopyBox label="Link" text={link} />
          )}
          <p className="hint">
            The whole case is in the link’s {link.length} characters. Nothing is uploaded.
          </p>
          {link.length > LIMITS.comfortableLinkLength && (
            <p className="callout">
              Mail and chat programs may cut a link this long. The case file is safer.
            </p>
          )}
        </>
      )}
      {way === 'link' && route.lesson && (
        <CopyBox label="Lesson link" text={addressOf({ page: 'lab', lesson: route.lesson })} />
      )}
      {!current.assignment && (
        <>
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
        </>
      )}
      {way === 'assignment' && <AssignmentForm />}
      {way === 'embed' && <StagePicker />}
      <div className="buttons">
        <Button icon={FileDown} onClick={() => downloadJson(fileName('json'), shared)}>
          Save as a file
        </Button>
        {link && way !== 'link' && (
          <a className="button" href={link} target="_blank" rel="noreferrer">
            See it as a student will
          </a>
        )}
      </div>
    </Dialog>
  );
}
