import {
  Component,
  lazy,
  Suspense,
  useEffect,
  useLayoutEffect,
  type ComponentType,
  type ReactNode,
} from 'react';
import { messageOf } from '../../case/inputError';
import { Button } from '../controls/basics';
import { useRoute, type Page } from '../state/route';
import { redo, undo, useCase } from '../state/caseStore';
import { droppedFiles, saveCaseFile } from '../state/files';
import { Bench } from './Bench';
import { Header, openFiles } from './Header';
import { afterAllLabs } from './labs';
import { Notices } from './Notices';

const PAGES: Record<Page, ComponentType> = {
  lab: Bench,
  examples: lazy(() => afterAllLabs(import('../pages/Gallery'))),
  lessons: lazy(() => afterAllLabs(import('../lessons/Lessons'))),
  sweep: lazy(() => import('../sweep/SweepPage')),
  numerics: lazy(() => import('../numerics/NumericsPage')),
  phonons: lazy(() => import('../phonons/PhononsPage')),
  benchmark: lazy(() => import('../pages/Benchmark')),
  library: lazy(() => afterAllLabs(import('../library/Library'))),
  report: lazy(() => import('../pages/Report')),
  validation: lazy(() => afterAllLabs(import('../pages/Validation'))),
};

/** A fault in one view must not blank the page, or take the case with it. */
class Guard extends Component<{ children: ReactNode }, { fault?: string }> {
  state: { fault?: string } = {};

  static getDerivedStateFromError = (error: unknown) => ({ fault: messageOf(error) });

  render() {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <main className="page" role="alert">
        <h1>This view has failed</h1>
        <p>{this.state.fault}. Your case is kept.</p>
        <div className="buttons">
          <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>
          <Button onClick={saveCaseFile}>Save the case</Button>
        </div>
      </main>
    );
  }
}

function onKey(event: KeyboardEvent): void {
  const typing =
    event.target instanceof Element &&
    event.target.matches('textarea, input:not([type]), input[type=search]');
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || typing || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  if (event.type === 'drop') void droppedFiles(event.dataTransfer).then(openFiles);
}

export function App() {
  const { page, stage } = useRoute();
  const View = PAGES[page];
  useLayoutEffect(() => {
    document.documentElement.dataset.stage = stage ?? '';
  }, [stage]);
  const title = useCase((state) => state.current.title);
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', onKey, listening);
    addEventListener('dragover', onDrag, listening);
    addEventListener('drop', onDrag, listening);
    return () => listening.abort();
  }, []);
  useEffect(() => {
    document.title = title ? `${title} · FilmHeat` : 'FilmHeat';
  }, [title]);
  return (
    <>
      {!stage && <Header />}
      <Guard key={page}>
        <Suspense>
          <View />
        </Suspense>
      </Guard>
      <Notices />
    </>
  );
}
