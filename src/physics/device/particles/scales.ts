import { sum } from '../../../numerics/arrays';
import { PORE } from '../geometry';
import type { DeviceProblem } from '../problem';
import { lengthOf } from '../tracing/faces';
import type { Source } from './sources';
import type { Walker } from './walker';

/** A walker remembers for so many times the flights in which it diffuses over a period. */
const RELAXATIONS = 5;

/** How much flying a problem takes, from the rates of its phonons in equilibrium. Rates are per kelvin and metre of depth. */
export class Scales {
  /** J/(m K) */
  readonly capacity: number;
  /** W/(m K): straight runs of every kind, and what black sides take up. */
  readonly runRate: number;
  readonly blackRate: number;
  /** Σ C·v over the area, W/K: the distance that is flown. */
  readonly distanceRate: number;
  /** Of the material between walls: its mean 1/diffusivity, and the most flights to diffuse over a unit length squared. */
  private readonly slowness: number;
  private readonly flightsPerArea: number;
  /** How far heat is from a black side. */
  private readonly depth: number;

  constructor(
    private readonly problem: DeviceProblem,
    private readonly walker: Walker,
  ) {
    const { geometry, width, height, thickness = Infinity } = problem;
    const faces = walker.tracer.faces.map((face, index) => ({
      medium: face.medium,
      length: lengthOf(face),
      index,
    }));
    const media = walker.carriers
      .map(({ bands, byCapacity, byRate, byConductance }, medium) => {
        const area = geometry.shareOf(medium) * width * height;
        const lengthWhere = (counts: (index: number) => boolean) =>
          sum(faces.map((face) => (face.medium === medium && counts(face.index) ? face.length : 0)));
        const walls = lengthWhere((index) => walker.scatters(index)) + (2 * area) / thickness;
        const chord = Math.min((4 * area) / walls, Math.max(width, height));
        const conductivity = sum(
          bands.map(
            (band) => (band.heatCapacity * band.groupVelocity) / (1 / band.meanFreePath + 1 / chord) / 3,
          ),
        );
        const black = lengthWhere((index) => walker.absorbs(index));
        return {
          area,
          black,
          capacity: area * byCapacity.total,
          runRate:
            area * byRate.total + (lengthWhere(() => true) + (2 * area) / thickness) * byConductance.total,
          blackRate: black * byConductance.total,
          distanceRate: 4 * area * byConductance.total,
          slowness: (area * byCapacity.total) / conductivity,
          flights: (area * byRate.total + walls * byConductance.total) / conductivity,
        };
      })
      .filter(({ area }) => area > 0);
    const total = (name: keyof (typeof media)[number]) => sum(media.map((medium) => medium[name]));
    this.capacity = total('capacity');
    this.runRate = total('runRate');
    this.blackRate = total('blackRate');
    this.distanceRate = total('distanceRate');
    this.slowness = total('slowness') / total('area');
    this.flightsPerArea = total('flights') / total('area');
    this.depth = Math.min(total('area') / total('black'), 1.5 * Math.max(width, height));
  }

  /** How long a particle that starts anywhere stays, s. */
  get escapeTime(): number {
    return this.capacity / this.blackRate + (this.slowness * this.depth ** 2) / 2;
  }

  /** How long the sources' particles are followed on average, s. */
  lifeOf(sources: readonly Source[]): number {
    const { steady, duration } = this.problem;
    const longest = steady ? Infinity : duration;
    // From a black side: the heat that is held, over the rate of its exchange. Early on, only a skin holds any.
    const skin = Math.min(1, Math.sqrt(longest / this.slowness) / this.depth);
    const fromBlack = (skin * this.capacity) / this.blackRate;
    const lives = sources.map(
      ({ strength, black }) => strength * Math.min(longest, black ? fromBlack : this.escapeTime),
    );
    return sum(lives) / sum(sources.map(({ strength }) => strength)) || 0;
  }

  /** The flights after which a walker has forgotten its place along a mean fall: 0 where no wall faces that. */
  memoryFor(fall: Record<'x' | 'y', number>): number {
    const { walker, problem } = this;
    const faced = walker.tracer.faces.some(
      ({ shape, medium }, index) =>
        medium !== PORE && walker.scatters(index) && (shape === 'arc' || fall[shape] !== 0),
    );
    const period = Math.max(fall.x === 0 ? 0 : problem.width, fall.y === 0 ? 0 : problem.height);
    const flights = RELAXATIONS * this.flightsPerArea * (period / (2 * Math.PI)) ** 2;
    return faced ? 16 * Math.ceil(1 + flights / 16) : 0;
  }
}
