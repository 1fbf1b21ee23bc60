import { formatNumber, formatQuantity } from './display';
import { InputError, type Path } from './inputError';
import { LIMITS } from './limits';
import { DIMENSIONS } from './units';

/** Estimated before anything large is allocated. */
export interface Cost {
  seconds: number;
  bytes: number;
}

export interface Update<Result> {
  /** 0 to 1. */
  progress: number;
  /** Builds the result so far. It must be used before the job goes on. */
  result?: () => Result;
  /** That result is whole, and better than the last. */
  milestone?: boolean;
  /** The job cannot go on until this settles. Only a job that was given other workers to use ever waits. */
  waitFor?: Promise<unknown>;
}

/** Work that any lab hands to a worker or to the command line. It stops when its caller stops asking. */
export interface Job<Result> {
  cost: Cost;
  updates(): Generator<Update<Result>, Result, void>;
}

export function finish<Result>(job: Job<Result>, onProgress?: (progress: number) => void): Result {
  const updates = job.updates();
  for (;;) {
    const next = updates.next();
    if (next.done) return next.value;
    onProgress?.(next.value.progress);
  }
}

export const costText = ({ seconds, bytes }: Cost): string =>
  `about ${formatQuantity(seconds, DIMENSIONS.time, 1)} and ${formatNumber(Math.max(1, bytes / 1e6), 2)} MB`;

export function requireAffordable({ seconds, bytes }: Cost, path: Path, remedy: string): void {
  if (!(bytes <= LIMITS.jobBytes)) {
    throw new InputError(
      path,
      `needs about ${formatNumber(bytes / 1e9, 2)} GB of memory, over the limit of ${LIMITS.jobBytes / 1e9} GB. ${remedy}`,
    );
  }
  if (!(seconds <= LIMITS.jobSeconds)) {
    throw new InputError(
      path,
      `would take about ${formatQuantity(seconds, DIMENSIONS.time, 1)}, over the limit of a day. ${remedy}`,
    );
  }
}

/**
 * A job that does another, and makes something else of its result.
 * @param partialToo convert the results so far as well, instead of dropping them
 */
export const jobOf = <Inner, Result>(
  inner: Job<Inner>,
  convert: (result: Inner) => Result,
  partialToo = false,
): Job<Result> => ({
  cost: inner.cost,
  *updates() {
    const updates = inner.updates();
    try {
      for (;;) {
        const next = updates.next();
        if (next.done) return convert(next.value);
        const { result, ...rest } = next.value;
        yield result && partialToo
          ? { ...rest, result: () => convert(result()) }
          : { progress: rest.progress, waitFor: rest.waitFor };
      }
    } finally {
      abandon(updates);
    }
  },
});

/** A job of one step, such as the reading of a file. */
export const atOnce = <Result>(work: () => Result): Job<Result> => ({
  cost: { seconds: 0, bytes: 0 },
  *updates() {
    yield { progress: 0 };
    return work();
  },
});

/** Does work that only pauses, and knows nothing of its progress, as a part of a job. */
export const pausing = <Result>(work: Generator<unknown, Result, void>) =>
  new Stopwatch().timed(work, () => 0);

/** Adds up the time that a job really works, without its pauses. */
export class Stopwatch {
  seconds = 0;

  time<Result>(work: () => Result): Result {
    const started = performance.now();
    const result = work();
    this.seconds += (performance.now() - started) / 1000;
    return result;
  }

  /** Does work that only pauses, as a part of a job. */
  *timed<Result>(
    work: Generator<unknown, Result, void>,
    progress: () => number,
  ): Generator<Update<never>, Result, void> {
    for (;;) {
      const next = this.time(() => work.next());
      if (next.done) return next.value;
      yield { progress: progress() };
    }
  }
}

/** Lets a job that may be unfinished free what it holds, such as GPU textures. */
export const abandon = (updates: Iterator<unknown, unknown, void>): void => void updates.return?.();

/** Runs a job as the part `from` … `to` of a larger one's progress. */
export function* asPart<Result>(
  job: Job<Result>,
  from: number,
  to: number,
): Generator<Update<never>, Result, void> {
  const updates = job.updates();
  try {
    for (;;) {
      const next = updates.next();
      if (next.done) return next.value;
      yield { progress: from + (to - from) * next.value.progress };
    }
  } finally {
    abandon(updates);
  }
}

export const jointCost = (costs: readonly Cost[]): Cost => ({
  seconds: costs.reduce((total, { seconds }) => total + seconds, 0),
  bytes: costs.reduce((most, { bytes }) => Math.max(most, bytes), 0),
});
