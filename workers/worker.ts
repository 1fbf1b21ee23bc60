import { expose, releaseProxy, type Remote } from 'comlink';
import { InputError, messageOf } from '../src/case/inputError';
import { abandon, type Job } from '../src/case/job';
import { JOBS, type JobName } from './jobs';
import { mateOn, serve, type Enlist, type Recruit } from './mates';
import type { Outcome, Progress } from './protocol';

/** Milliseconds of work before other jobs, and a cancellation, get their turn. */
const TURN = 6;
/** Milliseconds between reports of partial results. */
const REPORT_INTERVAL = 150;

/** After its first whole result a job rests, ms: the page needs the cores to draw it, and a moving slider will cancel it. */
const REST = 70;

const running = new Set<number>();

const waiting: (() => void)[] = [];
const { port1, port2 } = new MessageChannel();
port1.addEventListener('message', () => waiting.shift()?.());
port1.start();

/** Unlike a timer, a message is not delayed by 4 ms. */
const nextTurn = () =>
  new Promise<void>((resume) => {
    waiting.push(resume);
    port2.postMessage(undefined);
  });

/** Work for another worker's job, which lets this one's own jobs have their turns. */
async function inTurns<Result>(steps: Generator<void, Result, void>): Promise<Result> {
  for (let turnStarted = performance.now(); ;) {
    const next = steps.next();
    if (next.done) return next.value;
    if (performance.now() - turnStarted < TURN) continue;
    await nextTurn();
    turnStarted = performance.now();
  }
}

async function work(
  id: number,
  job: Job<unknown>,
  report: (update: Progress<unknown>) => unknown,
): Promise<Outcome<unknown>> {
  const updates = job.updates();
  let turnStarted = performance.now();
  let reported = turnStarted;
  let rested = false;
  while (running.has(id)) {
    const next = updates.next();
    if (next.done) return { kind: 'done', result: next.value };
    const { progress, result, milestone, waitFor } = next.value;
    const now = performance.now();
    if (milestone || now - reported > REPORT_INTERVAL) {
      report({ progress, result: result?.() });
      reported = now;
    }
    if (waitFor) await waitFor;
    if (!milestone && now - turnStarted < TURN) continue;
    await (milestone && !rested ? new Promise((resume) => setTimeout(resume, REST)) : nextTurn());
    rested ||= milestone === true;
    turnStarted = performance.now();
  }
  abandon(updates);
  return { kind: 'cancelled' };
}

const api = {
  async run(
    id: number,
    name: JobName,
    input: unknown,
    mostSeconds: number,
    report: (update: Progress<unknown>) => void,
    recruit: Recruit,
  ): Promise<Outcome<unknown>> {
    running.add(id);
    let lines: MessagePort[] = [];
    const enlist: Enlist = async (count) => (lines = await recruit(count)).map(mateOn);
    try {
      const job = await JOBS[name](input as never, enlist);
      return job.cost.seconds > mostSeconds
        ? { kind: 'too-long', cost: job.cost }
        : await work(id, job, report);
    } catch (error) {
      return error instanceof InputError
        ? { kind: 'refused', message: error.message, path: error.path }
        : { kind: 'failed', message: messageOf(error) };
    } finally {
      running.delete(id);
      for (const line of lines) line.close();
      for (const callback of [report, recruit]) (callback as Remote<typeof callback>)[releaseProxy]();
    }
  },
  cancel: (id: number) => void running.delete(id),
  ping: () => true,
  serve: (port: MessagePort) => serve(port, inTurns),
};

export type WorkerApi = typeof api;

expose(api);
