import type { Cost } from '../../../case/job';
import { sum } from '../../../numerics/arrays';
import { Random } from '../../../numerics/random';
import type { Iteration } from '../../modelEntry';
import { stalledNote } from '../../phonons/iterating';
import { steadyBalance } from '../mesh/ladder';
import { pausing } from '../mesh/march';
import type { Frame, Pass, Pause, Report } from '../method';
import type { Stop } from '../ordinates/iteration';
import { gridText, steadyStop } from '../ordinates/passes';
import { steadySystem, type Setting } from '../ordinates/steadySystem';
import { TrackBook } from '../particles/tracks';
import { Walker } from '../particles/walker';
import type { Grid } from '../tracing/grid';
import { Averages, digestOf, type Digest } from './averages';
import { ParticleBand } from './band';
import type { Zones } from './zones';

/** The particles of the first exchanges, as shares of a later one's. They are not averaged. */
export const WARM_UP = [1 / 8, 1];
const TRACKS = 60;
/** After an exchange, the sweeps stop at this share of the change that it made. */
const SETTLED = 0.03;

/** What one pass hands to the next. */
export interface Experience {
  /** The ordinates' answer without particles. From pass to pass it shows the error of their grid, free of noise. */
  start?: Digest;
  seconds: number;
  history: NonNullable<Report['errorHistory']>;
}

export const noExperience = (): Experience => ({
  start: undefined,
  seconds: 0,
  history: { seconds: [], temperature: [], flux: [] },
});

export interface Rung {
  level: number;
  seed: number;
  ordinates: Setting;
  zones: Zones;
  /** Of each band. */
  tallies: Grid[];
  /** Those that are averaged, and the particles that each flies in each band. */
  exchanges: number;
  count: number;
}

/**
 * Ran, Huang and Wang's alternation of ordinates and particles. Alone it stalls where little heat is lost in an exchange,
 * so here the ordinates sweep the bands too, as a forecast. Where a ray leaves a band it jumps by what the particles
 * brought less that forecast. The forecast cancels at the fixed point, and only sets how soon that is reached.
 */
export class HybridPass implements Pass {
  constructor(
    private readonly rung: Rung,
    private readonly experience: Experience,
    readonly cost: Cost,
  ) {}

  *run(): Generator<Frame | Pause, Report, void> {
    const { experience } = this;
    if (this.rung.level === 0) Object.assign(experience, noExperience());
    const work = this.exchange();
    for (;;) {
      const started = performance.now();
      const step = work.next();
      experience.seconds += (performance.now() - started) / 1000;
      if (step.done) return step.value;
      yield step.value;
    }
  }

  private *exchange(): Generator<Frame | Pause, Report, void> {
    const { experience } = this;
    const { level, seed, ordinates, zones, tallies, exchanges, count } = this.rung;
    const { problem, grid } = ordinates;
    const shares = [...WARM_UP, ...Array<number>(exchanges).fill(1)];
    const system = yield* pausing(steadySystem(ordinates), () => ({ progress: 0 }));
    const { transport, view } = system;
    const stop = steadyStop(ordinates);
    const notes: string[] = [];
    let [sweeps, progress] = [0, 0];
    function* settle(own: Stop) {
      const record: Iteration = { changes: [], end: 'running' };
      const result = yield* pausing(system.solve(own, record), () => ({ progress }));
      if (record.end === 'stalled' && notes.length === 0) notes.push(stalledNote(record, own.at));
      sweeps += record.changes.length;
      return result;
    }

    let state = yield* settle(stop);
    const forecast = view.frame(state.fields, { imbalance: 0, turnover: 0 });
    yield { progress, draft: () => forecast };
    const before = experience.start;
    const start = (experience.start = digestOf(problem, forecast, view.meanFlux(state.fields)));
    const bias = before && start.map((value, i) => value - before[i]);

    const walker = new Walker(problem, grid.phonons.spectra);
    const book = new TrackBook(walker);
    const bands = zones.spans.map((span, b) => new ParticleBand(transport, walker, zones, span, tallies[b]));
    const averages = new Averages(transport, view, bands);
    const jumps = (transport.edges.jumps = new Float64Array(transport.unknowns.length));
    const changes: number[] = [];
    let { rises } = averages.rises(start);
    let imbalance = 0;
    for (const [n, share] of shares.entries()) {
      if (n > 0) state = yield* settle({ ...stop, ofFirst: SETTLED });
      const added = sum(bands.map((band) => band.powerOf(jumps)));
      walker.random = new Random(seed, level, n);
      const tracked = n === shares.length - 1 ? TRACKS / bands.length : 0;
      for (const [b, band] of bands.entries())
        for (const done of band.fly(share * count, jumps, book, tracked))
          yield { progress: (progress = (n + (b + done) / bands.length) / shares.length) };
      const averaged = n + 1 - WARM_UP.length;
      if (averaged < 1) continue;
      averages.add();
      imbalance += (state.power + added) / exchanges;
      const now = averages.rises();
      const squares = now.rises.reduce((total, rise, i) => total + (rise - rises[i]) ** 2, 0);
      changes.push(Math.sqrt(squares / rises.length) / now.range);
      ({ rises } = now);
      if (!bias || (2 * averaged) % exchanges > 0) continue;
      const { temperature, flux } = averages.errors(bias);
      experience.history.seconds.push(experience.seconds);
      experience.history.temperature.push(temperature);
      experience.history.flux.push(flux);
    }

    const flow = averages.flow();
    const floor = 1e-6 * averages.rises().range * sum(bands.map((band) => band.conductance));
    yield averages.frame(steadyBalance(problem, { ...state, power: imbalance }, flow.meanFlux, floor));
    const errors = bias && averages.errors(bias);
    const particles = Math.round(sum(shares) * count * bands.length);
    return {
      grid: `${gridText(transport.layout, grid)}; ${particles.toLocaleString('en')} particles in ${shares.length} exchanges`,
      processor: 'cpu',
      notes,
      ...flow,
      estimatedError: errors && Math.max(errors.temperature, problem.drive ? errors.flux : 0),
      iteration: { changes, end: notes.length > 0 ? 'stalled' : 'converged' },
      errorHistory: structuredClone(experience.history),
      tracks: book.tracks,
      particleZones: bands.map(({ zone }) => zone),
      scalars: { particles, sweeps },
    };
  }
}
