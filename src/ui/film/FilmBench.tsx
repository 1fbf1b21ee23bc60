import { Pin, PinOff } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { Button, Check } from '../controls/basics';
import { Transport } from '../controls/Transport';
import { Workbench } from '../shell/Workbench';
import { set, useCase } from '../state/caseStore';
import { Editor } from './editor/Editor';
import { FilmCharts } from './FilmCharts';
import { ModelCards, Quality, Stops, Warnings } from './Findings';
import { filmJobs, keepSolved, pinCurrent, usePinned, useResults } from './results';
import { StackView } from './StackView';

function ViewControls() {
  const view = useCase((state) => state.current.view);
  const hasPinned = usePinned((state) => state.pinned.length > 0);
  return (
    <>
      <Check
        checked={view.timeScale === 'log'}
        onChange={(log) => set(['view', 'timeScale'], log ? 'log' : 'linear')}
      >
        Log time
      </Check>
      <Check
        checked={view.depthScale === 'log'}
        onChange={(log) => set(['view', 'depthScale'], log ? 'log' : 'linear')}
      >
        Log depth
      </Check>
      <Button
        icon={hasPinned ? PinOff : Pin}
        onClick={hasPinned ? () => usePinned.setState({ pinned: [] }) : pinCurrent}
      >
        {hasPinned ? 'Unpin' : 'Pin this run'}
      </Button>
    </>
  );
}

function Heading() {
  const title = useCase((state) => state.current.title);
  const note = useCase((state) => state.current.note);
  return (
    <div className="case-heading">
      <h1>{title || 'Untitled case'}</h1>
      {note && <p>{note}</p>}
    </div>
  );
}

function Results() {
  const { film, curves } = useResults();
  const pinned = usePinned((state) => state.pinned);
  const solving = filmJobs.use((state) => state.slots.some((slot) => slot.progress !== undefined));
  const setting = useMemo(() => film && { film, curves: [...pinned, ...curves] }, [film, curves, pinned]);
  return (
    <>
      <div className="first-screen">
        <Heading />
        <Stops />
        <Warnings curves={curves} />
        {setting && <StackView setting={setting} />}
        {setting ? (
          <FilmCharts
            setting={setting}
            waiting={curves.length > 0 || solving ? 'Solving…' : 'No model has a result.'}
          />
        ) : (
          <div className="charts" />
        )}
      </div>
      <ModelCards curves={curves} />
      {film?.source && <p className="hint">About this case: {film.source}</p>}
    </>
  );
}

export function FilmBench() {
  useEffect(keepSolved, []);
  const dock = (
    <>
      <Transport>
        <ViewControls />
      </Transport>
      <Quality />
    </>
  );
  return (
    <Workbench editor={<Editor />} dock={dock}>
      <Results />
    </Workbench>
  );
}
