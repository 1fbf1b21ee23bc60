import { once } from 'node:events';
import { costText, finish, type Job } from '../case/job';
import { LIMITS } from '../case/limits';

/** Writes to standard output without holding all of a large result in memory. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let pending = '';
  const flush = async () => {
    const flowing = process.stdout.write(pending);
    pending = '';
    if (!flowing) await once(process.stdout, 'drain');
  };
  for (const piece of pieces) {
    pending += piece;
    if (pending.length > 1 << 16) await flush();
  }
  await flush();
}

const QUIET_MILLISECONDS = 2000;

/** Progress on standard error, once work has gone on for a while: rewritten on a terminal, repeated elsewhere. */
export function progressLine(name: string): { show: (progress: number) => void; end: () => void } {
  const { isTTY } = process.stderr;
  const started = performance.now();
  let due = started + QUIET_MILLISECONDS;
  return {
    show(progress) {
      const now = performance.now();
      if (now < due) return;
      due = now + (isTTY ? 200 : 5000);
      const line = `${name}: ${Math.floor(100 * progress)} % after ${Math.round((now - started) / 1000)} s`;
      process.stderr.write(isTTY ? `\r${line}\x1b[K` : `${line}\n`);
    },
    end() {
      if (isTTY && due > started + QUIET_MILLISECONDS) process.stderr.write('\r\x1b[K');
    },
  };
}

function announce(name: string, { cost }: Job<unknown>): ReturnType<typeof progressLine> {
  if (cost.seconds > LIMITS.unaskedSeconds) console.error(`${name}: this will take ${costText(cost)}`);
  return progressLine(name);
}

export function finishAloud<Result>(name: string, job: Job<Result>): Result {
  const progress = announce(name, job);
  try {
    return finish(job, progress.show);
  } finally {
    progress.end();
  }
}

/** The same for a job that shares its work with other threads, and so must wait for them. */
export async function finishShared<Result>(name: string, job: Job<Result>): Promise<Result> {
  const progress = announce(name, job);
  const updates = job.updates();
  try {
    for (;;) {
      const next = updates.next();
      if (next.done) return next.value;
      progress.show(next.value.progress);
      await next.value.waitFor;
    }
  } finally {
    progress.end();
  }
}
