import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { MessageChannel, Worker, workerData, type WorkerOptions } from 'node:worker_threads';
import { mateOn, serveSweeps } from '../../workers/mates';
import type { Mate } from '../physics/film/kinetic/share';

/** What a thread that `withMates` started does. */
export const serveAsMate = (): void => serveSweeps((workerData as { port: MessagePort }).port);

/** This program once more. In a checkout it is TypeScript, whose loader a thread does not inherit. */
function startThread(options: WorkerOptions): Worker {
  const program = process.argv[1];
  if (!program.endsWith('.ts')) return new Worker(program, options);
  const address = JSON.stringify(pathToFileURL(program).href);
  return new Worker(`import('tsx/esm/api').then(({ register }) => register() && import(${address}))`, {
    ...options,
    eval: true,
  });
}

/** Starts up to so many other threads of this program, for as long as `work` lasts. */
export async function withMates<Result>(
  count: number,
  work: (mates: Mate[]) => Promise<Result>,
): Promise<Result> {
  const threads = Array.from({ length: Math.min(count, availableParallelism() - 1) }, () => {
    const { port1, port2 } = new MessageChannel();
    const worker = startThread({ workerData: { port: port1 }, transferList: [port1] });
    // A thread that fails stops answering, and the solver then goes on alone.
    worker.on('error', () => undefined);
    return { worker, mate: mateOn(port2 as unknown as MessagePort), port: port2 };
  });
  try {
    return await work(threads.map(({ mate }) => mate));
  } finally {
    for (const { worker, port } of threads) {
      port.close();
      void worker.terminate();
    }
  }
}
