import { FileDown, FolderOpen, Link, Moon, Redo2, Sun, Table2, Undo2 } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../controls/basics';
import { Menu } from '../controls/overlays';
import { goTo, usePage, type Page } from '../state/address';
import { redo, undo, useCase } from '../state/caseStore';
import { chooseFile, downloadCsv, openCaseFile, saveCaseFile } from '../state/files';
import { notify } from '../state/notices';
import { toggleTheme, useTheme } from '../state/theme';
import { LABS } from './labs';
import { ShareDialog } from './ShareDialog';

function saveResults(): void {
  const table = LABS[useCase.getState().current.lab].resultsTable();
  if (table) downloadCsv(table, 'results');
  else notify('There are no final results to save yet.');
}

export function Header() {
  const page = usePage((state) => state.page);
  const lab = useCase((state) => state.current.lab);
  const canUndo = useCase((state) => state.past.length > 0);
  const canRedo = useCase((state) => state.future.length > 0);
  const dark = useTheme((state) => state.theme === 'dark');
  const [sharing, setSharing] = useState(false);
  const pages: [Page, string][] = [
    ['lab', LABS[lab].title],
    ['examples', 'Examples'],
    ['validation', 'Validation'],
  ];
  return (
    <header className="top">
      <span className="brand">
        <img src="./icon.svg" alt="" width={26} height={26} />
        FilmHeat
      </span>
      <nav aria-label="Pages">
        {pages.map(([name, words]) => (
          <button
            key={name}
            type="button"
            aria-current={page === name ? 'page' : undefined}
            onClick={() => goTo(name)}
          >
            {words}
          </button>
        ))}
      </nav>
      <div className="actions">
        <Button icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
        <Button icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
        <Button icon={dark ? Sun : Moon} label={dark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
        <Menu
          icon={FileDown}
          label="File"
          showLabel
          items={[
            {
              label: 'Open a case file…',
              icon: FolderOpen,
              run: () => chooseFile('.json,.txt', async (file) => (await openCaseFile(file)) && goTo('lab')),
            },
            { label: 'Save the case (JSON)', icon: FileDown, run: saveCaseFile },
            { label: 'Export all results (CSV)', icon: Table2, run: saveResults },
          ]}
        />
        <Button icon={Link} label="Share" className="primary" onClick={() => setSharing(true)}>
          Share
        </Button>
      </div>
      {sharing && <ShareDialog onClose={() => setSharing(false)} />}
    </header>
  );
}
