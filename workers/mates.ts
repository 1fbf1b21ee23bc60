import { expose, wrap } from 'comlink';
import { ShareSweeper, type Mate } from '../src/physics/film/kinetic/share';

/** Asks the pool for lines to so many other workers. It may give fewer. */
export type Recruit = (count: number) => Promise<MessagePort[]>;

/** The same, as a job sees it. */
export type Enlist = (count: number) => Promise<Mate[]>;

/** Milliseconds after which a mate that has not answered counts as lost. */
const PATIENCE = 10_000;

/** Sweeps for whoever holds the other end of a line, until that end is closed. */
export const serveSweeps = (port: MessagePort): void => expose(new ShareSweeper(), port);

export function mateOn(port: MessagePort): Mate {
  const remote = wrap<ShareSweeper>(port);
  return {
    load: (shares) => remote.load(shares),
    sweep: (x) =>
      new Promise((resolve, reject) => {
        const timer = setTimeout(reject, PATIENCE);
        void remote
          .sweep(x)
          .then(resolve, reject)
          .finally(() => clearTimeout(timer));
      }),
  };
}
