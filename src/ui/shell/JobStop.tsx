import type { ReactNode } from 'react';
import { costText } from '../../case/job';
import { Button } from '../controls/basics';
import type { Slot } from '../state/liveJobs';

interface JobStopProps {
  name: string;
  stop: NonNullable<Slot<unknown>['stop']>;
  onRun: () => void;
  /** Replaces the plain message of a refusal, where the lab can offer a way to mend it. */
  remedy?: ReactNode;
}

/** Says why a job has no final result, and what can be done. */
export function JobStop({ name, stop, onRun, remedy }: JobStopProps) {
  const isError = stop.kind === 'refused' || stop.kind === 'failed';
  return (
    <div className={`callout ${isError ? 'error' : ''}`} role={isError ? 'alert' : 'status'}>
      <p>
        <strong>{name}</strong>
        {stop.kind === 'too-long' && ` would take ${costText(stop.cost)}, so it has not started.`}
        {stop.kind === 'cancelled' && ' was stopped. What it shows is not final.'}
        {stop.kind === 'refused' &&
          (remedy ? ' cannot run until you fill this in.' : ` cannot run. ${stop.message}.`)}
        {stop.kind === 'failed' && ` failed: ${stop.message}.`}
      </p>
      {stop.kind === 'refused' ? (
        remedy
      ) : (
        <Button onClick={onRun}>{stop.kind === 'too-long' ? 'Run it' : 'Run it again'}</Button>
      )}
    </div>
  );
}
