import { useEffect, useState } from 'react';
import { runBatch, startJob } from '../../../workers/pool';
import type { Outcome } from '../../../workers/protocol';
import { InputError, orInputError } from '../../case/inputError';
import { costText } from '../../case/job';
import { LIMITS } from '../../case/limits';
import type { Case } from '../../physics/labs';
import type { Reading } from '../../physics/study/reading';
import { caseAt, solveForTarget, type Solution, type Sweep } from '../../physics/study/sweep';

export interface SweepResults {
  /** [model][value] */
  readings: (Reading | undefined)[][];
  finished: number;
  /** Why some runs have no reading. */
  problems: string[];
  tooLong: boolean;
}

/** A sweep waits for a dragged slider to rest this long, ms. */
const REST = 250;

function problemOf(outcome: Outcome<Reading>): string[] {
  if (outcome.kind === 'too-long')
    return [`A run would take ${costText(outcome.cost)}, so it has not started`];
  if (outcome.kind === 'done')
    return outcome.result.status === 'unconverged' ? ['Runs that did not converge are left out'] : [];
  return 'message' in outcome ? [outcome.message] : [];
}

const nothingYet = (subject: Case, sweep: Sweep): SweepResults => ({
  readings: subject.models.map(() => sweep.values.map(() => undefined)),
  finished: 0,
  problems: [],
  tooLong: false,
});

/**
 * Solves every model at every value on the worker pool, and again when the arguments change.
 * @param mode `unasked` leaves out runs that would make the whole sweep long
 */
export function useSweepRuns(
  subject: Case,
  sweep: Sweep,
  mode: 'unasked' | 'asked' | 'stopped',
): SweepResults {
  const [state, setState] = useState({ sweep, results: nothingYet(subject, sweep) });
  useEffect(() => {
    if (mode === 'stopped') return undefined;
    const stop = new AbortController();
    let results = nothingYet(subject, sweep);
    const record = (model: number, i: number, outcome: Outcome<Reading>) => {
      results = {
        readings: results.readings.with(
          model,
          results.readings[model].with(i, outcome.kind === 'done' ? outcome.result : undefined),
        ),
        finished: results.finished + 1,
        problems: [...new Set([...results.problems, ...problemOf(outcome)])].slice(0, 3),
        tooLong: results.tooLong || outcome.kind === 'too-long',
      };
      setState({ sweep, results });
    };
    const start = () => {
      const runs = sweep.values.flatMap((value, i) => {
        const varied = orInputError(() => caseAt(subject, sweep.parameter, value));
        if (!(varied instanceof InputError))
          return subject.models.map((_, index) => ({
            subject: varied,
            index,
            i,
            measure: sweep.measureName,
          }));
        for (const index of subject.models.keys())
          record(index, i, { kind: 'refused', message: varied.message, path: varied.path });
        return [];
      });
      const mostSeconds = mode === 'asked' ? Infinity : (4 * LIMITS.unaskedSeconds) / runs.length;
      void runBatch(
        'reading',
        runs,
        (n, outcome) => record(runs[n].index, runs[n].i, outcome),
        stop.signal,
        mostSeconds,
      );
    };
    const waiting = setTimeout(start, REST);
    return () => {
      clearTimeout(waiting);
      stop.abort();
    };
  }, [subject, sweep, mode]);
  return state.sweep === sweep ? state.results : nothingYet(subject, sweep);
}

/** Finds the input at which one model meets the target. Undefined if `signal` aborts first. */
export async function findTarget(
  subject: Case,
  sweep: Sweep,
  target: number,
  index: number,
  signal: AbortSignal,
): Promise<Solution | undefined> {
  const search = solveForTarget(sweep, target);
  let step = search.next();
  while (!step.done) {
    const { value } = step;
    const varied = orInputError(() => caseAt(subject, sweep.parameter, value));
    if (varied instanceof InputError) return { found: false, reason: varied.message };
    const outcome = await startJob(
      'reading',
      { subject: varied, index, measure: sweep.measureName },
      { signal },
    ).outcome;
    if (signal.aborted) return undefined;
    if ('message' in outcome) return { found: false, reason: outcome.message };
    step = search.next(outcome.kind === 'done' ? outcome.result : undefined);
  }
  return step.value;
}
