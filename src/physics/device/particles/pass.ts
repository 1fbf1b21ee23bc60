import type { Cost } from '../../../case/job';
import { sum } from '../../../numerics/arrays';
import { Random } from '../../../numerics/random';
import { bandConductivity, conductivityOf } from '../../phonons/spectrum';
import type { Frame, Pass, Pause, Report } from '../method';
import { parcelsOf, type Grid, type Parcel } from '../tracing/grid';
import { EquilibriumFlights, flightsPerWalker } from './equilibrium';
import { ForwardFlights } from './forward';
import { Reconstruction } from './reconstruction';
import { noExperience, type Experience, type Setting } from './setting';
import { BatchMeans, CONFIDENCE, mapErrors, slotsOf } from './statistics';
import { FIELDS, Tally } from './tally';
import { TrackBook } from './tracks';

export const BATCHES = 16;
const TRACKS = 40;
/** More times than fit in this many bytes are done in turns, each with the same particles. */
export const FRAME_BYTES = 1e8;
const FRAMES_BETWEEN_PAUSES = 50;
/** The error is judged at so many of the times. */
const JUDGED_TIMES = 6;
/** A particle that stays this many times longer than it should is shut in. */
const PATIENCE = 300;
/** A band is not sampled if fewer of its flights than this are expected. */
const FEWEST_FLIGHTS = 10;

/** Places in what each batch gives besides its maps. */
const TOTAL = { fluxX: 0, fluxY: 1, late: 2, direct: 3, count: 4 } as const;

/** What all batches found for one turn of the times. */
interface Findings {
  frames: BatchMeans[];
  totals: BatchMeans;
}

/** Independent batches of particles, tallied on one grid. */
export class ParticlePass implements Pass {
  /**
   * @param count particles in each batch
   */
  constructor(
    private readonly setting: Setting,
    private readonly experience: Experience,
    private readonly level: number,
    private readonly grid: Grid,
    private readonly count: number,
    readonly cost: Cost,
  ) {}

  *run(times: readonly number[]): Generator<Frame | Pause, Report, void> {
    const { setting, experience, grid } = this;
    const { problem, walker } = setting;
    if (this.level === 0) Object.assign(experience, noExperience(setting));
    const parcels = parcelsOf(walker.tracer, grid);
    const reconstruction = new Reconstruction(grid, parcels, walker.carriers.length);
    const { count, memory } = this.walkers();
    const perTurn = Math.ceil(
      FRAME_BYTES / (8 * FIELDS * (parcels.length + 2 * reconstruction.nodes.length)),
    );
    const stride = Math.ceil(times.length / JUDGED_TIMES);
    const judged: BatchMeans[] = [];
    for (let first = 0; ; first += perTurn) {
      const own = times.slice(first, first + perTurn);
      const frames = own.map(() => new BatchMeans(FIELDS * reconstruction.nodes.length));
      judged.push(...frames.filter((_, i) => (times.length - 1 - first - i) % stride === 0));
      const last = first + perTurn >= times.length;
      const findings = {
        frames,
        totals: new BatchMeans(TOTAL.count),
      };
      const book = new TrackBook(walker);
      const work = this.batches(own, parcels, reconstruction, findings, book);
      const errorsSoFar = () => {
        const maps = mapErrors(judged, reconstruction, times.length > 1);
        return { ...maps, flux: this.conductivityError(findings.totals) ?? maps.flux };
      };
      for (
        let started = performance.now(), step = work.next();
        !step.done;
        started = performance.now(), step = work.next()
      ) {
        experience.seconds += (performance.now() - started) / 1000;
        if (last && (step.value === 0.5 || step.value === 1)) {
          const { temperature, flux } = errorsSoFar();
          experience.history.seconds.push(experience.seconds);
          experience.history.temperature.push(temperature);
          experience.history.flux.push(flux);
        }
        yield { progress: (first + own.length * step.value) / times.length };
      }
      for (const frame of frames) {
        const slots = slotsOf(frame);
        yield {
          at: (x, y, out) => reconstruction.read(slots, x, y, problem.geometry.mediumAt(x, y), out),
          // A particle keeps its energy until it is taken up, so none can be lost.
          balance: { imbalance: 0, turnover: this.setting.sources.strength },
        };
      }
      if (!last) continue;
      const { totals } = findings;
      const estimatedError = Math.max(errorsSoFar().temperature, this.conductivityError(totals) ?? 0);
      if (this.memoryError(totals) > 0) experience.memory = 2 * memory;
      return {
        grid: `${grid.x.cells} × ${grid.y.cells} cells, ${(count * BATCHES).toLocaleString('en')} ${setting.fall ? `walkers that remember ${memory} flights` : 'particles'}`,
        processor: 'cpu',
        ...(problem.steady && {
          meanFlux: [totals.means[TOTAL.fluxX], totals.means[TOTAL.fluxY]],
          meanFluxError: [totals.errorOf(TOTAL.fluxX), totals.errorOf(TOTAL.fluxY)],
        }),
        estimatedError,
        errorHistory: structuredClone(experience.history),
        tracks: book.tracks,
        scalars: { particles: count * BATCHES },
      };
    }
  }

  /** A longer memory than was planned is paid for with fewer walkers. */
  private walkers(): { count: number; memory: number } {
    const flights = this.count * flightsPerWalker(noExperience(this.setting).memory);
    let { memory } = this.experience;
    while (flightsPerWalker(memory) > flights) memory /= 2;
    return { count: Math.floor(flights / flightsPerWalker(memory)), memory };
  }

  /** Yields the share that is done. It is exactly a whole number of batches only once that batch is in the findings. */
  private *batches(
    times: readonly number[],
    parcels: readonly Parcel[],
    reconstruction: Reconstruction,
    { frames, totals }: Findings,
    book: TrackBook,
  ): Generator<number, void, void> {
    const { problem, walker, sources, scales, fall, seed } = this.setting;
    const { count, memory } = this.walkers();
    const tally = new Tally(walker, this.grid, parcels, times.length);
    const mostRuns = 3e6 + (PATIENCE * scales.escapeTime * scales.runRate) / scales.capacity;
    const flights = fall
      ? new EquilibriumFlights(walker, sources, tally, fall, memory, book)
      : new ForwardFlights(walker, sources, tally, problem.steady ? { mostRuns, book } : { times, book });
    const values = new Float64Array(FIELDS * reconstruction.nodes.length);
    const area = problem.width * problem.height;
    for (let batch = 0; batch < BATCHES; batch++) {
      walker.random = new Random(seed, this.level, batch);
      tally.sums.fill(0);
      const work = flights.batch(count, Math.ceil((TRACKS - book.tracks.length) / (BATCHES - batch)));
      let step = work.next();
      for (; !step.done; step = work.next()) yield (batch + 0.01 + 0.98 * step.value) / BATCHES;
      const { late, direct } = step.value ?? { late: 0, direct: 0 };
      const [rise, fluxX, fluxY] = [0, 1, 2].map((field) =>
        tally.frame(0).reduce((total, value, i) => total + (i % FIELDS === field ? value : 0), 0),
      );
      totals.add([fluxX / area, fluxY / area, late / area, direct / area]);
      const baseAt = this.baseOf(parcels, rise);
      const bases = reconstruction.nodes.map(({ column, row }) =>
        baseAt(this.grid.x.edges[column], this.grid.y.edges[row]),
      );
      for (const [index, frame] of frames.entries()) {
        reconstruction.apply(tally.frame(index), values);
        for (let node = 0; node < bases.length; node++) values[FIELDS * node] += bases[node];
        frame.add(values);
        if ((index + 1) % FRAMES_BETWEEN_PAUSES === 0) yield (batch + 0.99) / BATCHES;
      }
      yield (batch + 1) / BATCHES;
    }
  }

  /** The rise that the particles' own is added to. @param integral of their own over the material */
  private baseOf(parcels: readonly Parcel[], integral: number): (x: number, y: number) => number {
    const { fall, baseRise } = this.setting;
    if (!fall) return () => baseRise;
    const linear = (x: number, y: number) => -fall.x * x - fall.y * y;
    const mean =
      (integral + sum(parcels.map(({ x, y, area }) => area * linear(x, y)))) /
      sum(parcels.map(({ area }) => area));
    return (x, y) => linear(x, y) - mean;
  }

  /** What the second half of the walkers' memory changed in the mean flux times the fall, if that stands out of the noise. */
  private memoryError(totals: BatchMeans): number {
    const late = Math.abs(totals.means[TOTAL.late]);
    return late > 3 * totals.errorOf(TOTAL.late) ? late : 0;
  }

  /** Relative. Undefined where the case has no conductivity. */
  private conductivityError(totals: BatchMeans): number | undefined {
    const { problem, sources, fall } = this.setting;
    const { drive, width, height } = problem;
    if (!drive) return undefined;
    const slot = drive.axis === 'x' ? TOTAL.fluxX : TOTAL.fluxY;
    // A structure that lets nothing through has no relative error in its conductivity.
    const least = fall
      ? Math.abs((0.01 * totals.means[TOTAL.direct]) / drive.fall)
      : (1e-9 * sources.strength) / (width + height);
    const error = CONFIDENCE * totals.errorOf(slot) + this.memoryError(totals) / Math.abs(drive.fall);
    return (error / Math.max(Math.abs(totals.means[slot]), least) || 0) + this.unsampledShare();
  }

  /** Where no wall cuts flights short: the share of the conductivity in bands that collide too seldom to be met. */
  private unsampledShare(): number {
    const { walker, fall, problem } = this.setting;
    if (!fall || problem.thickness || walker.tracer.faces.some((_, face) => walker.scatters(face))) return 0;
    const { bands, byRate } = walker.carriers[walker.tracer.faces[0].medium];
    const flights = BATCHES * this.count * flightsPerWalker(0);
    const rare = bands.filter(
      (band) =>
        (flights * band.heatCapacity * band.groupVelocity) / band.meanFreePath <
        FEWEST_FLIGHTS * byRate.total,
    );
    return sum(rare.map(bandConductivity)) / conductivityOf(bands);
  }
}
