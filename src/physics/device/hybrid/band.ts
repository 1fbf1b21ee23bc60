import { largest, sum } from '../../../numerics/arrays';
import type { Transport } from '../ordinates/transport';
import { ForwardFlights } from '../particles/forward';
import { Reconstruction } from '../particles/reconstruction';
import { Sources, sourcesOf, type Source } from '../particles/sources';
import { FIELDS, Tally } from '../particles/tally';
import type { TrackBook } from '../particles/tracks';
import type { Walker, Zone } from '../particles/walker';
import type { DeviceProblem } from '../problem';
import { parcelsOf, type Grid, type Parcel } from '../tracing/grid';
import { Border, type Base } from './border';
import { ENDS, lengthAlong, zoneOf, type Span, type Zones } from './zones';

/** The particles' part of the cell: one band, between two borders with the ordinates. */
export class ParticleBand {
  readonly zone: Zone;
  readonly reconstruction: Reconstruction;
  /** Of the last flight, [node][field]. */
  readonly values: Float64Array;
  /** Of the last flight: each field's integral over the band. */
  readonly integrals = new Float64Array(FIELDS);
  /** Of the rays that leave it, W/(m K). */
  readonly conductance: number;
  private readonly borders: [low: Border, high: Border];
  private readonly parcels: Parcel[];
  private readonly tally: Tally;
  /** The mean fall in temperature along the band, K/m. The base follows it, so the particles' own rise is periodic. */
  private readonly fall: number;
  /** The problem as particles see it, with no drop at its sides. */
  private readonly level: DeviceProblem;
  /** No black side or heater lies in it, so its particles pass on exactly the power that the ordinates would. */
  private readonly isClosed: boolean;

  constructor(
    private readonly transport: Transport,
    private readonly walker: Walker,
    private readonly zones: Zones,
    span: Span,
    private readonly grid: Grid,
  ) {
    const { problem } = transport.layout.mesh;
    const [first, last] = ENDS[zones.along];
    const side = problem.sides[first];
    this.zone = zoneOf(problem, zones, span);
    this.borders = [new Border(transport, zones, span[0], -1), new Border(transport, zones, span[1], 1)];
    this.conductance = sum(
      this.borders.map(({ outward }) => outward.conductances.reduce((a, b) => a + b, 0)),
    );
    this.parcels = parcelsOf(walker.tracer, grid);
    this.tally = new Tally(walker, grid, this.parcels);
    this.reconstruction = new Reconstruction(grid, this.parcels, walker.carriers.length);
    this.values = new Float64Array(FIELDS * this.reconstruction.nodes.length);
    this.fall = side.kind === 'periodic' ? side.shift / lengthAlong(problem, zones.along) : 0;
    const still = { kind: 'periodic', shift: 0 } as const;
    this.level =
      side.kind === 'periodic'
        ? { ...problem, sides: { ...problem.sides, [first]: still, [last]: still } }
        : problem;
    this.isClosed =
      [first, last].every((name) => problem.sides[name].kind !== 'black') &&
      sourcesOf(this.level, walker, 0, this.zone).length === 0;
  }

  /**
   * Flies particles from what the ordinates now send in, and sets the jumps that turn the rays that the ordinates
   * expect out of the band into those that the particles bring. It yields the share that is done.
   */
  *fly(count: number, jumps: Float64Array, book: TrackBook, tracked: number): Generator<number, void, void> {
    const { walker, borders, tally, zones } = this;
    const base = this.base();
    const sources = [
      ...borders.flatMap((border) => border.sources(base)),
      ...this.fallSources(),
      ...sourcesOf(this.level, walker, base(0), this.zone),
    ].filter(({ strength }) => strength > 0);
    const strength = sum(sources.map((source) => source.strength));
    const powers = new Float64Array(jumps.length);
    const onExit = (own: Walker, weight: number) => {
      const isRising = (zones.across === 'x' ? own.tracer.dx : own.tracer.dy) > 0;
      borders[Number(isRising)].collect(own, weight, powers);
    };
    walker.zone = this.zone;
    tally.sums.fill(0);
    let done = 0;
    for (const source of sources) {
      const share = source.strength / strength;
      const flights = new ForwardFlights(walker, new Sources([source]), tally, { onExit, book });
      const drawn = Math.floor(share * tracked + walker.random.next());
      for (const progress of flights.batch(Math.ceil(share * count), drawn)) yield done + share * progress;
      yield (done += share);
    }
    this.handOver(powers, base, jumps);
    this.readTally(base);
  }

  /** The power that the jumps add, W/m. */
  powerOf(jumps: Float64Array): number {
    return sum(
      this.borders.map(({ outward: { places, conductances } }) =>
        conductances.reduce((total, own, i) => total + own * jumps[places[i]], 0),
      ),
    );
  }

  /** The mean of what comes in. The less the rays differ from it, the less noise the particles make. */
  private base(): Base {
    const { fall, transport } = this;
    let [power, conductance] = [0, 0];
    for (const { inward } of this.borders)
      inward.conductances.forEach((own, i) => {
        power += own * (transport.unknowns[inward.places[i]] + fall * inward.positions[i]);
        conductance += own;
      });
    return (along) => power / conductance - fall * along;
  }

  /** C·v·s·G in each volume (the paper's equation 28): an excess that flies down the fall G, and an equal lack that flies up it. */
  private fallSources(): Source[] {
    const { zone, fall, level, zones } = this;
    const conductances = this.walker.carriers.map(({ byConductance }) => byConductance.total);
    const most = largest(this.parcels.map(({ medium }) => conductances[medium]));
    const strength =
      Math.abs(fall) * sum(this.parcels.map(({ medium, area }) => area * conductances[medium]));
    return [1, -1].map((sign) => ({
      strength,
      emit(walker) {
        const { random, tracer } = walker;
        do {
          const x = zone.left + random.next() * (zone.right - zone.left);
          const y = zone.bottom + random.next() * (zone.top - zone.bottom);
          walker.place(x, y, level.geometry.mediumAt(x, y));
        } while (random.next() * most > conductances[tracer.medium]);
        walker.drawBand(walker.carriers[tracer.medium].byConductance);
        const way = sign * Math.sign(fall);
        walker.turnFrom(zones.along === 'x' ? way : 0, zones.along === 'y' ? way : 0, 0);
        return sign;
      },
    }));
  }

  private handOver(powers: Float64Array, base: Base, jumps: Float64Array): void {
    const { unknowns } = this.transport;
    const rays = this.borders.map(({ outward }) => outward);
    for (const { places, conductances, positions } of rays)
      places.forEach((place, i) => {
        if (conductances[i] > 0)
          jumps[place] += base(positions[i]) + powers[place] / conductances[i] - unknowns[place];
      });
    if (this.zones.layered) for (const border of this.borders) border.even(jumps);
    if (!this.isClosed) return;
    // What is left is the sweeps' own residual. A cell with no black side would have no steady state with it.
    const excess = this.powerOf(jumps) / this.conductance;
    for (const { places } of rays) for (const place of places) jumps[place] -= excess;
  }

  private readTally(base: Base): void {
    const { reconstruction, values, integrals, grid, zones } = this;
    const sums = this.tally.frame(0);
    reconstruction.apply(sums, values);
    reconstruction.nodes.forEach(({ column, row }, node) => {
      values[FIELDS * node] += base(grid[zones.along].edges[zones.along === 'x' ? column : row]);
    });
    integrals.fill(0);
    sums.forEach((value, i) => (integrals[i % FIELDS] += value));
    integrals[0] += sum(this.parcels.map((parcel) => parcel.area * base(parcel[zones.along])));
  }
}
