import { InputError } from '../../../case/inputError';
import type { Sources } from './sources';
import type { Tally } from './tally';
import type { TrackBook } from './tracks';
import { EVENT, type Walker } from './walker';

export const RUNS_BETWEEN_PAUSES = 150_000;

export interface ForwardOptions {
  /** The times of the tally's frames, ascending. Without them, the flow is steady. */
  times?: readonly number[];
  /** A steady particle that flies more runs than this is taken to be shut in. */
  mostRuns?: number;
  /** Is handed each particle that leaves the walker's zone, at the zone's edge. */
  onExit?: (walker: Walker, weight: number) => void;
  book?: TrackBook;
}

/**
 * The kinetic deviational method. Each particle carries a signed share of what the sources give out, and is followed on
 * its own until a black side takes it up, it leaves the zone, or the last frame is past.
 */
export class ForwardFlights {
  private weight = 0.5;
  private frame = 0;
  /** Of the present particle, and since the last pause. */
  private ownRuns = 0;
  private runs = 0;
  private readonly times: Float64Array;

  constructor(
    private readonly walker: Walker,
    private readonly sources: Sources,
    private readonly tally: Tally,
    private readonly options: ForwardOptions = {},
  ) {
    this.times = Float64Array.from(options.times ?? []);
  }

  /**
   * Adds to the tally an estimate of the whole field from `count` particles, and yields its progress now and then.
   * @param tracked how many of them go into the book
   */
  *batch(count: number, tracked = 0): Generator<number, void, void> {
    const { walker, sources, options, times } = this;
    if (sources.strength === 0) return;
    let nextTracked = tracked > 0 ? (walker.random.next() * count) / tracked : Infinity;
    for (let particle = 0; particle < count; particle++) {
      const weight = (this.weight = sources.emit(walker, particle, count));
      if (++this.runs >= RUNS_BETWEEN_PAUSES) yield this.rest(particle / count);
      if (weight === 0) continue;
      if (particle + 1 > nextTracked) {
        options.book?.begin(weight);
        nextTracked += count / tracked;
      }
      this.frame = this.ownRuns = 0;
      while (this.frame < times.length && times[this.frame] < walker.time) this.frame++;
      while (!this.fly()) {
        if (!sources.last.black && this.ownRuns > (options.mostRuns ?? Infinity))
          throw new InputError(
            'shapes',
            'shut some of the heat off from every black side, or nearly so, and it has no steady state to reach',
          );
        yield this.rest(particle / count);
      }
    }
  }

  private rest(progress: number): number {
    this.runs = 0;
    return progress;
  }

  /** Follows the particle until it is gone, and returns true; or until a pause is due. */
  private fly(): boolean {
    const { walker, tally, times, weight } = this;
    const { book, onExit } = this.options;
    const until = times.length > 0 ? times[times.length - 1] : Infinity;
    while (this.runs++ < RUNS_BETWEEN_PAUSES) {
      this.ownRuns++;
      walker.aim(until);
      if (until === Infinity) tally.addRun(weight);
      for (; this.frame < times.length; this.frame++) {
        const along = (times[this.frame] - walker.time) * walker.speed;
        if (along > walker.length) break;
        tally.addPoint(this.frame, along, weight);
      }
      const event = book?.open ? book.land() : walker.land();
      if (event === EVENT.leftZone) onExit?.(walker, weight);
      if (event >= EVENT.absorbed) return true;
    }
    return false;
  }
}
