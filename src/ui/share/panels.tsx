import { ExternalLink, ListChecks, Maximize, QrCode as QrIcon, RotateCcw, X } from 'lucide-react';
import { lazy, Suspense, useEffect, useState } from 'react';
import { Button } from '../controls/basics';
import { Dialog } from '../controls/overlays';
import { useLink } from '../state/address';
import { startAgain, useCase } from '../state/caseStore';
import { go, goTo, useRoute } from '../state/route';
import { ControlList, LockedList, stageControls } from './ControlList';
import { StagePicker } from './StagePicker';

const QrCode = lazy(() => import('./QrCode'));

/** What a student sees in place of the editor. */
export function AssignmentPanel() {
  const { note, assignment } = useCase((state) => state.current);
  const original = useCase((state) => state.original);
  if (!assignment) return null;
  return (
    <div className="panel">
      <h2 className="eyebrow">Assignment</h2>
      {note && <p className="prose">{note}</p>}
      {assignment.exposed.length > 0 && (
        <>
          <h3>You can change</h3>
          <ControlList keys={assignment.exposed} />
          <div className="buttons">
            <Button icon={RotateCcw} disabled={!original.assignment} onClick={startAgain}>
              Start again
            </Button>
          </div>
        </>
      )}
      {assignment.locked.length > 0 && (
        <>
          <h3>Given</h3>
          <LockedList keys={assignment.locked} />
        </>
      )}
    </div>
  );
}

function PresenterTools() {
  const [dialog, setDialog] = useState<'choose' | 'code'>();
  const link = useLink({ page: 'lab' });
  useEffect(() => {
    const onKey = ({ key, target, ctrlKey, metaKey }: KeyboardEvent) => {
      if (
        ctrlKey ||
        metaKey ||
        (target instanceof Element && target.closest('dialog, input:not([type]), select'))
      )
        return;
      if (key === 'Escape') goTo('lab');
      if (key === 'q') setDialog('code');
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  const toggleFullScreen = () =>
    document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
  return (
    <div className="presenter-tools">
      <Suspense>
        <QrCode link={link} />
      </Suspense>
      <div className="buttons">
        <Button icon={QrIcon} label="Enlarge the QR code (Q)" onClick={() => setDialog('code')} />
        <Button icon={ListChecks} label="Choose charts and sliders" onClick={() => setDialog('choose')} />
        {document.fullscreenEnabled && (
          <Button icon={Maximize} label="Full screen" onClick={() => void toggleFullScreen()} />
        )}
        <Button icon={X} label="Stop presenting (Esc)" onClick={() => go({ page: 'lab' })} />
      </div>
      {dialog && (
        <Dialog
          title={dialog === 'code' ? 'Scan to open this case' : 'Charts and sliders'}
          wide={dialog === 'choose'}
          onClose={() => setDialog(undefined)}
        >
          <Suspense>{dialog === 'code' ? <QrCode link={link} /> : <StagePicker />}</Suspense>
        </Dialog>
      )}
    </div>
  );
}

function OpenInFull() {
  const link = useLink({ page: 'lab' });
  return (
    link && (
      <a href={link} target="_blank" rel="noreferrer">
        Open in FilmHeat <ExternalLink aria-hidden size="0.9em" />
      </a>
    )
  );
}

/** The chosen sliders, on a projector or in a course page. */
export function StagePanel() {
  const current = useCase((state) => state.current);
  const stage = useRoute((route) => route.stage);
  return (
    <div className="panel">
      <ControlList keys={stageControls(current)} />
      {stage === 'present' ? <PresenterTools /> : <OpenInFull />}
    </div>
  );
}
