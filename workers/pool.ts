import { proxy, transfer, wrap, type Remote } from 'comlink';
import { clamp } from '../src/numerics/arrays';
import type { JobInput, JobName, JobResult } from './jobs';
import type { Outcome, Progress } from './protocol';
import type { WorkerApi } from './worker';

export const POOL_SIZE = clamp((navigator.hardwareConcurrency || 2) - 1, 2, 6);

/** Seconds of silence after which a worker counts as dead. A job's second try gets longer, in case it was only slow. */
const PATIENCE = [4, 90];

interface Task {
  id: number;
  tries: number;
  start(api: Remote<WorkerApi>): Promise<Outcome<unknown>>;
  settle(outcome: Outcome<unknown>): void;
}

/** One worker, its tasks, and the watch on whether it still answers. */
class Station {
  readonly tasks = new Set<Task>();
  readonly api: Remote<WorkerApi>;
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly watch = setInterval(() => this.check(), 1000);
  private silentSeconds = 0;
  private hasAnswered = false;

  constructor() {
    this.api = wrap<WorkerApi>(this.worker);
    this.worker.addEventListener('error', () => this.replace());
    this.worker.addEventListener('message', () => {
      this.silentSeconds = 0;
      this.hasAnswered = true;
    });
  }

  async take(task: Task): Promise<void> {
    this.tasks.add(task);
    const outcome = await task
      .start(this.api)
      .catch((error: unknown): Outcome<never> => ({ kind: 'failed', message: String(error) }));
    if (this.tasks.delete(task)) task.settle(outcome);
  }

  private check(): void {
    if (this.tasks.size === 0) return;
    // A worker that has never answered may still be downloading.
    const patient = !this.hasAnswered || [...this.tasks].some((task) => task.tries > 0);
    if (++this.silentSeconds > PATIENCE[patient ? 1 : 0]) this.replace();
    else void this.api.ping();
  }

  private replace(): void {
    clearInterval(this.watch);
    this.worker.terminate();
    stations.delete(this);
    const orphans = [...this.tasks];
    this.tasks.clear();
    for (const task of orphans) {
      if (++task.tries < PATIENCE.length) assign(task);
      else
        task.settle({
          kind: 'failed',
          message: 'the solver’s worker stopped twice; the browser may be short of memory',
        });
    }
  }
}

const stations = new Set<Station>();
let lastId = 0;

function assign(task: Task): void {
  const idlest = [...stations].toSorted((a, b) => a.tasks.size - b.tasks.size).at(0);
  const station = idlest && (idlest.tasks.size === 0 || stations.size >= POOL_SIZE) ? idlest : new Station();
  stations.add(station);
  void station.take(task);
}

/** Lines from a task's worker to so many others of the pool, the idlest first. */
function recruit(task: Task, count: number): MessagePort[] {
  while (stations.size < Math.min(count + 1, POOL_SIZE)) stations.add(new Station());
  const others = [...stations]
    .filter(({ tasks }) => !tasks.has(task))
    .toSorted((a, b) => a.tasks.size - b.tasks.size);
  const lines = others.slice(0, count).map(({ api }) => {
    const { port1, port2 } = new MessageChannel();
    void api.serve(transfer(port1, [port1]));
    return port2;
  });
  return transfer(lines, lines);
}

export interface RunningJob<Result> {
  outcome: Promise<Outcome<Result>>;
  cancel(): void;
}

interface JobOptions<Result> {
  onProgress?: (update: Progress<Result>) => void;
  /** A job that is estimated to take longer ends as `too-long` without starting. */
  mostSeconds?: number;
  /** Cancels the job. */
  signal?: AbortSignal;
}

/** Runs a job off the main thread. Jobs on one worker take turns, so a long one never holds up a short one. */
export function startJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  options: JobOptions<JobResult<Name>> = {},
): RunningJob<JobResult<Name>> {
  const { onProgress, mostSeconds = Infinity, signal } = options;
  let resolve: (outcome: Outcome<JobResult<Name>>) => void;
  const outcome = new Promise<Outcome<JobResult<Name>>>((settle) => (resolve = settle));
  let settled = false;
  const report = (update: Progress<unknown>) => {
    if (!settled) onProgress?.(update as Progress<JobResult<Name>>);
  };
  const task: Task = {
    id: ++lastId,
    tries: 0,
    start: (api) =>
      api.run(
        task.id,
        name,
        input,
        mostSeconds,
        proxy(report),
        proxy(async (count: number) => recruit(task, count)),
      ),
    settle(result) {
      settled = true;
      resolve(result as Outcome<JobResult<Name>>);
    },
  };
  const cancel = () => {
    for (const station of stations) if (station.tasks.delete(task)) void station.api.cancel(task.id);
    task.settle({ kind: 'cancelled' });
  };
  signal?.addEventListener('abort', cancel);
  void outcome.then(() => signal?.removeEventListener('abort', cancel));
  assign(task);
  return { outcome, cancel };
}

/** Runs many jobs, as many at a time as there are workers, until they are done or `signal` aborts. */
export async function runBatch<Name extends JobName>(
  name: Name,
  inputs: readonly JobInput<Name>[],
  onOutcome: (index: number, outcome: Outcome<JobResult<Name>>) => void,
  signal: AbortSignal,
  mostSeconds?: number,
): Promise<void> {
  let next = 0;
  async function lane(): Promise<void> {
    while (next < inputs.length && !signal.aborted) {
      const index = next++;
      const outcome = await startJob(name, inputs[index], { signal, mostSeconds }).outcome;
      if (!signal.aborted) onOutcome(index, outcome);
    }
  }
  await Promise.all(Array.from({ length: POOL_SIZE }, lane));
}
