import { PORE } from '../geometry';
import type { DeviceProblem } from '../problem';
import { lengthOf } from '../tracing/faces';
import { RUNS_BETWEEN_PAUSES } from './forward';
import { boxSource, Sources, type Source } from './sources';
import type { Tally } from './tally';
import type { TrackBook } from './tracks';
import { EVENT, type Walker } from './walker';

/** The memory moves on in so many blocks. */
const BLOCKS = 16;
/** A walker is tallied for so many times the flights that it first spends filling its memory, and for at least the second. */
const TALLIED_MEMORIES = 8;
const FEWEST_FLIGHTS = 16;

export const flightsPerWalker = (memory: number): number =>
  memory + Math.max(FEWEST_FLIGHTS, TALLIED_MEMORIES * memory);

/** All the flights that start in equilibrium at one kelvin: after collisions, and on walls and interfaces. */
export function equilibriumSources(problem: DeviceProblem, roamer: Walker): Sources {
  const { tracer, carriers } = roamer;
  const { width, height, thickness = Infinity, geometry } = problem;
  const fromFaces = carriers.map(({ byConductance }) => (2 * byConductance.total) / thickness);
  const rates = carriers.map(({ byRate }, medium) => byRate.total + fromFaces[medium]);
  const setOut = (walker: Walker) => {
    const { medium } = walker.tracer;
    const chance = (walker.random.next() * rates[medium]) / fromFaces[medium];
    if (chance < 1) return walker.leaveMembraneFace(chance < 0.5);
    walker.drawBand(carriers[medium].byRate);
    walker.turnAnywhere();
  };
  const cell = { left: 0, right: width, bottom: 0, top: height };
  const volumes = rates.map((rate, medium): Source => {
    const anywhere = boxSource(problem, cell, 1, (_x, _y, found) => Number(found === medium), setOut);
    return {
      strength: rate * geometry.shareOf(medium) * width * height,
      emit(walker) {
        while (anywhere.emit(walker, walker.random.next()) === 0);
        return 1;
      },
    };
  });
  const walls = tracer.faces.flatMap((face, index): Source[] =>
    face.medium === PORE || !roamer.scatters(index)
      ? []
      : [
          {
            strength: lengthOf(face) * carriers[face.medium].byConductance.total,
            emit(walker, share) {
              walker.leave(face, share);
              return 1;
            },
          },
        ],
  );
  // A medium that fills next to nothing would take for ever to be found.
  const found = volumes.filter(({ strength }, medium) => strength > 1e-7 * rates[medium] * width * height);
  return new Sources([...found, ...walls]);
}

/** Of a batch: integrals over the cell of the flux along the fall times the fall, W K/m². */
export interface Works {
  /** What the second half of the memory adds. */
  late: number;
  /** With no memory at all, which is an upper bound. */
  direct: number;
}

/**
 * A periodic cell under a mean fall G, with nothing to take particles up. Walkers roam it in equilibrium, and each carries
 * the temperature −G·r of the place r where it was `memory` flights ago. What that exceeds −G·r here by is the periodic
 * part of its temperature, up to a remainder that dies exponentially as the walker forgets its place in the cell.
 */
export class EquilibriumFlights {
  /** G·r at the starts of the last blocks, as a ring, with r unwrapped across the periodic sides. */
  private readonly marks = new Float64Array(BLOCKS + 1);
  private readonly blocks: number;
  private readonly blockFlights: number;
  private readonly works: Works = { late: 0, direct: 0 };
  private potential = 0.5;
  private atFlightStart = 0.5;
  private flight = 0;
  private runs = 0;

  /** @param memory in flights: 0, or a multiple of 16 */
  constructor(
    private readonly walker: Walker,
    private readonly sources: Sources,
    private readonly tally: Tally,
    private readonly fall: Record<'x' | 'y', number>,
    private readonly memory: number,
    private readonly book: TrackBook,
  ) {
    this.blocks = Math.min(BLOCKS, memory);
    this.blockFlights = Math.max(1, memory / BLOCKS);
  }

  /** As ForwardFlights.batch. */
  *batch(count: number, tracked: number): Generator<number, Works, void> {
    const { walker, sources, memory, works, book } = this;
    works.late = works.direct = 0;
    for (let particle = 0; particle < count; particle++) {
      const weight = sources.emit(walker, particle, count) / (flightsPerWalker(memory) - memory);
      if (particle % Math.ceil(count / tracked) === 0) book.begin(weight);
      this.marks.fill(0);
      this.potential = this.atFlightStart = this.flight = 0;
      while (!this.roam(weight)) {
        this.runs = 0;
        yield particle / count;
      }
      book.close();
    }
    return { ...works };
  }

  /** Follows the walker to its last flight, and returns true; or until a pause is due. */
  private roam(weight: number): boolean {
    const { walker, tally, fall, marks, memory, blocks, blockFlights, works, book } = this;
    const { tracer } = walker;
    const flights = flightsPerWalker(memory);
    const ring = blocks + 1;
    while (this.flight < flights) {
      const block = Math.floor(this.flight / blockFlights);
      const oldest = marks[(block + 1) % ring];
      const halfway = marks[(block + 1 + (blocks >> 1)) % ring];
      for (const end = (block + 1) * blockFlights; this.flight < end;) {
        if (this.runs++ >= RUNS_BETWEEN_PAUSES) return false;
        walker.aim(Infinity);
        const slope = fall.x * tracer.dx + fall.y * tracer.dy;
        const gain = slope * walker.length;
        if (this.flight >= memory) {
          tally.addRun(weight * (this.potential - oldest), weight * slope);
          works.late += weight * gain * (halfway - oldest);
          works.direct += weight * gain * (this.potential - this.atFlightStart + gain / 2);
        }
        this.potential += gain;
        if ((book.open ? book.land() : walker.land()) !== EVENT.scattered) continue;
        this.flight++;
        this.atFlightStart = this.potential;
      }
      marks[(block + 1) % ring] = this.potential;
    }
    return true;
  }
}
