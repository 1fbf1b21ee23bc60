import { expose, wrap } from 'comlink';
import type { PointServer } from '../src/physics/crystal/scattering/pointServer';
import type { ScatteringMate } from '../src/physics/crystal/scattering/sharing';
import { ShareSweeper, type Mate } from '../src/physics/film/kinetic/share';

/** Asks the pool for lines to so many other workers. It may give fewer. */
export type Recruit = (count: number) => Promise<MessagePort[]>;

/** The same, as a job sees it. */
export type Enlist = (count: number) => Promise<(Mate & ScatteringMate)[]>;

/** Milliseconds after which a mate that has not answered counts as lost. */
const PATIENCE = 10_000;

/** Sweeps for whoever holds the other end of a line, until that end is closed. */
export const serveSweeps = (port: MessagePort): void => expose(new ShareSweeper(), port);

/** What a mate can do: sweep a film's shares, or scatter a crystal's points. */
function services(inTurns: ConstructorParameters<typeof PointServer>[0]) {
  let server: Promise<PointServer> | undefined;
  const loaded = () =>
    (server ??= import('../src/physics/crystal/scattering/pointServer').then(
      (own) => new own.PointServer(inTurns),
    ));
  const scattering: ScatteringMate = {
    begin: async (subject, index) => (await loaded()).begin(subject, index),
    scatter: async (divisions, point) => (await loaded()).scatter(divisions, point),
  };
  return Object.assign(new ShareSweeper(), scattering);
}

/** Like `serveSweeps`, for a worker of the pool, which may be asked for either. */
export const serve = (port: MessagePort, inTurns: Parameters<typeof services>[0]): void =>
  expose(services(inTurns), port);

export function mateOn(port: MessagePort): Mate & ScatteringMate {
  const remote = wrap<ReturnType<typeof services>>(port);
  return {
    begin: (subject, index) => remote.begin(subject, index),
    scatter: (divisions, point) => remote.scatter(divisions, point),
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
