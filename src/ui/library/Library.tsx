import { Download, Pencil, Save, Trash2, Upload } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../controls/basics';
import { openCase, useCase } from '../state/caseStore';
import { chooseFile, download } from '../state/files';
import { goTo } from '../state/route';
import { downloadItems, importFile, remove, rename, saveCase, useLibrary, type Stored } from './storage';
import { summaryOf } from './summary';

function focusAndSelect(box: HTMLInputElement | null): void {
  box?.focus();
  box?.select();
}

function Row({ stored }: { stored: Stored }) {
  const { item, text } = stored;
  const name = item?.name ?? 'A damaged item';
  const [draft, setDraft] = useState<string>();
  const finish = () => {
    if (draft !== undefined) rename(stored, draft.trim());
    setDraft(undefined);
  };
  return (
    <li className="saved">
      <div>
        {draft === undefined ? (
          <strong>{name}</strong>
        ) : (
          <input
            ref={focusAndSelect}
            aria-label={`New name for ${name}`}
            value={draft}
            maxLength={200}
            onChange={(event) => setDraft(event.target.value)}
            onBlur={finish}
            onKeyDown={({ key }) => {
              if (key === 'Enter') finish();
              if (key === 'Escape') setDraft(undefined);
            }}
          />
        )}
        {item && (
          <p className="hint">
            {summaryOf(item)} ·{' '}
            {new Date(item.savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
          </p>
        )}
      </div>
      {item?.kind === 'case' && (
        <Button
          label={`Open ${name}`}
          onClick={() => openCase(() => item.case, 'The saved case') && goTo('lab')}
        >
          Open
        </Button>
      )}
      {item?.kind === 'case' && (
        <Button icon={Pencil} label={`Rename ${name}`} onClick={() => setDraft(name)} />
      )}
      <Button
        icon={Download}
        label={`Export ${name}`}
        onClick={() => (item ? downloadItems([item]) : download('filmheat-damaged.txt', new Blob([text])))}
      />
      <Button icon={Trash2} label={`Delete ${name}`} onClick={() => remove(stored)} />
    </li>
  );
}

function Shelf({ title, stored, empty }: { title: string; stored: Stored[]; empty: string }) {
  return (
    <section className="card group">
      <h2>{title}</h2>
      {stored.length === 0 && <p className="hint">{empty}</p>}
      <ul className="plain">
        {stored.map((entry) => (
          <Row key={entry.key} stored={entry} />
        ))}
      </ul>
    </section>
  );
}

export default function Library() {
  const { stored, blocked } = useLibrary();
  const items = stored.flatMap(({ item }) => item ?? []);
  return (
    <main className="page narrow">
      <h1>My cases and materials</h1>
      <p className="lead">
        These are kept in this browser only, and go if its site data is cleared. Export them to keep or move
        them.
      </p>
      {blocked && (
        <p className="callout error">
          This browser blocks storage, so nothing can be kept here. Use links or case files.
        </p>
      )}
      <div className="buttons">
        <Button icon={Save} className="primary" onClick={() => saveCase(useCase.getState().current)}>
          Save the current case
        </Button>
        <Button icon={Download} disabled={items.length === 0} onClick={() => downloadItems(items)}>
          Export all
        </Button>
        <Button icon={Upload} onClick={() => chooseFile('.json', importFile)}>
          Import…
        </Button>
      </div>
      <Shelf
        title="Cases"
        stored={stored.filter(({ item }) => item?.kind !== 'material')}
        empty="None yet. A case is saved under its title, and can be renamed here."
      />
      <Shelf
        title="Materials"
        stored={stored.filter(({ item }) => item?.kind === 'material')}
        empty="None yet. In a layer’s settings, make a custom material and save it; it is then offered in every case."
      />
    </main>
  );
}
