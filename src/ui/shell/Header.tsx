import {
  FileDown,
  FileText,
  FolderOpen,
  Link,
  LockOpen,
  Microscope,
  Moon,
  Presentation,
  Redo2,
  Save,
  Sun,
  Table2,
  Undo2,
} from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import { LAB_NAMES } from '../../physics/labs';
import { Button } from '../controls/basics';
import { Menu } from '../controls/overlays';
import { saveCase } from '../library/storage';
import { redo, set, undo, useCase } from '../state/caseStore';
import { enterLab, measureFilm } from './opening';
import { chooseFiles, downloadCsv, saveCaseFile } from '../state/files';
import { notify } from '../state/notices';
import { go, goTo, useRoute, type Page } from '../state/route';
import { toggleTheme, useTheme } from '../state/theme';
import { LAB_TITLES, viewsOf } from './labs';

const ShareDialog = lazy(() => import('../share/ShareDialog'));

/** The readers are fetched when a file first comes. */
export const openFiles = async (files: readonly File[]): Promise<void> =>
  (await import('./fileOpening')).openFiles(files);

const SPECTRAL_KINDS = ['spectral-boltzmann', 'membrane'];

function saveResults(): void {
  const table = viewsOf(useCase.getState().current).resultsTable();
  if (table) downloadCsv(table, 'results');
  else notify('There are no final results to save yet.');
}

export function Header() {
  const page = useRoute((route) => (route.lesson === undefined ? route.page : 'lessons'));
  const isAssignment = useCase((state) => state.current.assignment !== undefined);
  const hasStudy = useCase((state) => 'convergence' in state.current);
  const hasSpectrum = useCase(
    (state) =>
      !state.current.assignment && state.current.models.some(({ kind }) => SPECTRAL_KINDS.includes(kind)),
  );
  const lab = useCase((state) => state.current.lab);
  const canUndo = useCase((state) => state.past.length > 0);
  const canRedo = useCase((state) => state.future.length > 0);
  const dark = useTheme((state) => state.theme === 'dark');
  const [sharing, setSharing] = useState(false);
  const pages: [Page, string][] = [
    ['sweep', 'Sweep'],
    ...(hasStudy || page === 'numerics' ? [['numerics', 'Numerics'] as [Page, string]] : []),
    ...(hasSpectrum || page === 'phonons' ? [['phonons', 'Phonons'] as [Page, string]] : []),
    ['examples', 'Examples'],
    ['lessons', 'Lessons'],
    ['library', 'My cases'],
    ['validation', 'Validation'],
  ];
  return (
    <header className="top">
      <span className="brand">
        <img src="./icon.svg" alt="" width={26} height={26} />
        FilmHeat
      </span>
      <nav aria-label="Pages">
        {LAB_NAMES.map((name) => (
          <button
            key={name}
            type="button"
            className={name === lab ? 'lab own' : 'lab'}
            aria-current={name === lab && page === 'lab' ? 'page' : undefined}
            onClick={() => void enterLab(name)}
          >
            {LAB_TITLES[name]}
          </button>
        ))}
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
        {lab === 'film' && !isAssignment && (
          <Button icon={Microscope} label="Measure this stack" onClick={() => void measureFilm()} />
        )}
        <Button icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
        <Button icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
        <Button icon={dark ? Sun : Moon} label={dark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
        <Menu
          icon={FileDown}
          label="File"
          showLabel
          items={[
            {
              label: 'Open a case or data…',
              icon: FolderOpen,
              run: () => chooseFiles(openFiles, { multiple: true }),
            },
            { label: 'Save the case (JSON)', icon: FileDown, run: saveCaseFile },
            { label: 'Keep in My cases', icon: Save, run: () => saveCase(useCase.getState().current) },
            { label: 'Export all results (CSV)', icon: Table2, disabled: page !== 'lab', run: saveResults },
            { label: 'One-page report', icon: FileText, run: () => goTo('report') },
            ...(isAssignment
              ? [
                  {
                    label: 'Edit a copy with nothing locked',
                    icon: LockOpen,
                    run: () => set(['assignment'], undefined),
                  },
                ]
              : []),
          ]}
        />
        <Button
          icon={Presentation}
          label="Present"
          className="quiet wide-only"
          onClick={() => go({ page: 'lab', stage: 'present' })}
        >
          Present
        </Button>
        <Button icon={Link} label="Share" className="primary" onClick={() => setSharing(true)}>
          Share
        </Button>
      </div>
      <Suspense>{sharing && <ShareDialog onClose={() => setSharing(false)} />}</Suspense>
    </header>
  );
}
