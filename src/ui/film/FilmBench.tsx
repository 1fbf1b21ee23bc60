import { Pin, PinOff } from 'lucide-react';
import { useMemo } from 'react';
import { Button, Check } from '../controls/basics';
import { Transport } from '../controls/Transport';
import { setView, useCase } from '../state/caseStore';
import { FilmCharts } from './FilmCharts';
import { ModelCards, Quality, Stops, Warnings } from './Findings';
import { filmJobs, pinCurrent, usePinned, useResults } from './results';
import { StackView } from './StackView';
import { WhyTheyDiffer } from './WhyTheyDiffer';

function ViewControls() {
  const view = useCase((state) => state.current.view);
  const steady = useCase((state) => state.current.steady);
  const hasPinned = usePinned((state) => state.pinned.length > 0);
  return (
    <>
      {!steady && (
        <Check
          checked={view.timeScale === 'log'}
          onChange={(log) => setView('timeScale', log ? 'log' : 'linear')}
        >
          Log time
        </Check>
      )}
      <Check
        checked={view.depthScale === 'log'}
        onChange={(log) => setView('depthScale', log ? 'log' : 'linear')}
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

export function Results({ brief }: { brief: boolean }) {
  const { film, curves } = useResults();
  const pinned = usePinned((state) => state.pinned);
  const solving = filmJobs.use((state) => state.slots.some((slot) => slot.progress !== undefined));
  const setting = useMemo(() => film && { film, curves: [...pinned, ...curves] }, [film, curves, pinned]);
  if (!setting) return null;
  return (
    <>
      <Stops />
      <Warnings curves={curves} />
      <StackView setting={setting} />
      <FilmCharts
        setting={setting}
        brief={brief}
        waiting={curves.length > 0 || solving ? 'Solving…' : 'No model has a result.'}
      />
      {!brief && (
        <div className="below-fold">
          {/* It would give away hidden inputs, and answers. */}
          {!setting.film.assignment && <WhyTheyDiffer setting={setting} />}
          <ModelCards curves={curves} />
          {setting.film.source && <p className="hint">About this case: {setting.film.source}</p>}
        </div>
      )}
    </>
  );
}

export function Dock() {
  const steady = useCase((state) => state.current.steady);
  return (
    <>
      {steady ? (
        <div className="transport">
          <b className="steady">Steady flow {steady} the film</b>
          <div className="extras">
            <ViewControls />
          </div>
        </div>
      ) : (
        <Transport>
          <ViewControls />
        </Transport>
      )}
      <Quality />
    </>
  );
}
