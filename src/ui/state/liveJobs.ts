import { create } from 'zustand';
import type { JobInput, JobName, JobResult } from '../../../workers/jobs';
import { startJob, type RunningJob } from '../../../workers/pool';
import type { Outcome, Progress } from '../../../workers/protocol';
import { LIMITS } from '../../case/limits';

export interface Request<Input> {
  /** Says which old result a new one replaces. */
  id: string;
  /** The job is redone when this changes. */
  key: string;
  input: Input;
}

export interface Slot<Result> {
  id: string;
  result?: Result;
  /** The result belongs to an earlier case, and stays only until the new one comes. */
  stale: boolean;
  /** Set while the job runs. */
  progress?: number;
  /** Why there is no result, or no final one. */
  stop?: Exclude<Outcome<Result>, { kind: 'done' }>;
}

/** After an edit, results are held back until all are in, so that charts redraw once; but no longer than this, ms. */
const GATHER = 120;

/** Finer results are then shown in batches, at this interval, ms. */
const BATCH = 100;

/** Keeps a set of jobs in step with a case that is being edited. Every lab shows its results through one of these. */
export class LiveJobs<Name extends JobName, Subject, Result extends JobResult<Name> = JobResult<Name>> {
  /** The slots, and the case that they are for. */
  readonly use = create<{ subject?: Subject; slots: Slot<Result>[] }>(() => ({ slots: [] }));
  private entries = new Map<
    string,
    { request: Request<JobInput<Name>>; slot: Slot<Result>; job?: RunningJob<unknown> }
  >();
  private subject: Subject | undefined;
  private gathering: ReturnType<typeof setTimeout> | undefined;
  private batching: ReturnType<typeof setTimeout> | undefined;
  private queued: (() => void) | undefined;

  /** @param isWhole whether a result so far may replace the curves of an earlier case */
  constructor(
    private readonly name: Name,
    private readonly isWhole: (result: Result) => boolean,
  ) {}

  /**
   * Cancels the jobs that no longer match, and starts those that are new.
   * @param fresh the case has nothing to do with the last, so its old results go at once
   */
  update(subject: Subject, requests: Request<JobInput<Name>>[], fresh: boolean): void {
    // A dragged slider edits faster than jobs finish; cancelling each at once would show nothing until it stops.
    if (this.gathering && !fresh) {
      this.queued = () => this.update(subject, requests, false);
      return;
    }
    const old = this.entries;
    this.queued = undefined;
    this.subject = subject;
    this.entries = new Map();
    for (const request of requests) {
      const before = old.get(request.id);
      if (before?.request.key === request.key) {
        this.entries.set(request.id, before);
        old.delete(request.id);
      } else {
        this.entries.set(request.id, {
          request,
          slot: { id: request.id, result: fresh ? undefined : before?.slot.result, stale: true },
        });
      }
    }
    for (const { job } of old.values()) job?.cancel();
    for (const [id, { slot, job }] of this.entries)
      if (slot.stale && !job) this.start(id, LIMITS.unaskedSeconds);
    clearTimeout(this.batching);
    clearTimeout(this.gathering);
    this.gathering = setTimeout(() => this.publish(), GATHER);
    this.publishWhenGathered();
  }

  /** Whether these are the jobs that it has. */
  holds(requests: readonly Request<JobInput<Name>>[]): boolean {
    return (
      requests.length === this.entries.size &&
      requests.every(({ id, key }) => this.entries.get(id)?.request.key === key)
    );
  }

  /** Runs a job that was too long to start unasked, or that was stopped. */
  insist(id: string): void {
    this.start(id, Infinity);
    this.publish();
  }

  cancelAll(): void {
    for (const { job } of this.entries.values()) job?.cancel();
  }

  /** Cancels and forgets all, so that the next update starts afresh. */
  clear(): void {
    this.cancelAll();
    this.entries = new Map();
    this.queued = undefined;
    this.publish();
  }

  private start(id: string, mostSeconds: number): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    const change = (changes: Partial<Slot<Result>>) => {
      entry.slot = { ...entry.slot, ...changes };
      if (this.entries.get(id) === entry) this.publishWhenGathered();
    };
    let showsOld = entry.slot.result !== undefined && mostSeconds < Infinity;
    entry.slot = { ...entry.slot, stop: undefined, progress: 0 };
    entry.job = startJob(this.name, entry.request.input, {
      mostSeconds,
      onProgress: (update) => {
        const { progress, result } = update as Progress<Result>;
        if (result && this.isWhole(result)) showsOld = false;
        change(result && !showsOld ? { progress, result, stale: false } : { progress });
      },
    });
    void (entry.job.outcome as Promise<Outcome<Result>>).then((outcome) => {
      entry.job = undefined;
      if (outcome.kind === 'done')
        return change({ result: outcome.result, stale: false, progress: undefined });
      const keepsPartial = outcome.kind === 'cancelled' && !entry.slot.stale;
      return change({
        stop: outcome,
        result: keepsPartial ? entry.slot.result : undefined,
        stale: false,
        progress: undefined,
      });
    });
  }

  private publishWhenGathered(): void {
    if (!this.gathering) this.batching ??= setTimeout(() => this.publish(), BATCH);
    else if ([...this.entries.values()].every(({ slot }) => !slot.stale)) this.publish();
  }

  private publish(): void {
    clearTimeout(this.batching);
    this.batching = undefined;
    clearTimeout(this.gathering);
    this.gathering = undefined;
    this.use.setState({ subject: this.subject, slots: [...this.entries.values()].map(({ slot }) => slot) });
    this.queued?.();
  }
}
