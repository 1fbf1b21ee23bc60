import { useMemo } from 'react';
import { Check } from '../controls/basics';
import { Transport } from '../controls/Transport';
import { setView } from '../state/caseStore';
import { FilmCharts } from './FilmCharts';
import { ModelCards, PinButton, Quality, Stops, Warnings } from '../models/Findings';
import { filmJobs, progress, usePinned, useResults } from './results';
import { StackView } from './StackView';
import { WhyTheyDiffer } from './WhyTheyDiffer';
import { useFilm } from './store';

function ViewControls() {
  const view = useFilm((own) => own.view);
  const steady = useFilm((own) => own.steady);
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
      <PinButton progress={progress} />
    </>
  );
}

export function Results({ brief }: { brief: boolean }) {
  const { subject: film, curves } = useResults();
  const pinned = usePinned((state) => state.pinned);
  const solving = filmJobs.use((state) => state.slots.some((slot) => slot.progress !== undefined));
  const setting = useMemo(() => film && { film, curves: [...pinned, ...curves] }, [film, curves, pinned]);
  if (!setting) return null;
  return (
    <>
      <Stops progress={progress} />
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
  const steady = useFilm((own) => own.steady);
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
      <Quality progress={progress} />
    </>
  );
}
