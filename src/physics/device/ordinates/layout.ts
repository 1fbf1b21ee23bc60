import { capacityOf, grayEquivalent } from '../../phonons/spectrum';
import { elementOf, type Mesh, type Wall } from '../mesh/mesh';
import type { Phonons } from './carriers';
import type { Directions } from './directions';

/** The rays of a medium, [band × polar angles + angle]. Those of one azimuth cross the mesh together. */
export interface Rays {
  count: number;
  sines: Float64Array;
  speeds: Float64Array;
  /** Collisions of both kinds, per length. */
  collisions: Float64Array;
  /** Weights of the temperature that each pool relaxes to, of the energy's temperature, and (in W/(m² K)) of the flux. */
  inScattering: Float64Array;
  inEnergy: Float64Array;
  inFlux: Float64Array;
  /** The pools that the medium has, each with its first ray, the one after its last, and Σ C·v × collisions in W/(m³ K). */
  pools: { pool: number; from: number; to: number; coupling: number }[];
  capacity: number;
  /** It obeys Fourier's law, and so has no rays. */
  diffusive: boolean;
}

/** A face at which a sweep starts and ends. */
export interface Edge {
  face: number;
  /** A diffuse wall and an interface both emit. */
  kind: 'black' | 'emitting' | 'periodic' | 'specular';
  wall?: Wall;
  /** Where what enters is put for the sweep, as [end][ray]. */
  ghost: number;
}

/** Of each medium: twice its area over the length of those of its faces that count. For a film, its thickness. */
export function thicknessesOf(mesh: Mesh, counts: (wall: Wall) => boolean): number[] {
  const { media, across, walls, areas, lengths } = mesh;
  const [area, outline] = [0, 1].map(() => mesh.problem.media.map(() => 0));
  across.forEach((other, face) => {
    const e = elementOf(face);
    const wall = walls.get(face);
    area[media[e]] += areas[e] / 3;
    if (other < 0 ? wall && counts(wall) : media[elementOf(other)] !== media[e])
      outline[media[e]] += lengths[face];
  });
  return area.map((own, m) => (outline[m] > 0 ? (2 * own) / outline[m] : Infinity));
}

function raysOf(
  { bands, normal }: Phonons['media'][number],
  { polar }: Directions,
  diffusive: boolean,
): Rays {
  const all = diffusive ? [] : bands.flatMap((band) => polar.map((angle) => ({ ...band, ...angle })));
  const each = (value: (ray: (typeof all)[number]) => number) => new Float64Array(all.map(value));
  const couplingOf = (band: (typeof bands)[number]) =>
    band.heatCapacity * band.groupVelocity * (1 / band.meanFreePath + normal);
  const pools: Rays['pools'] = [];
  bands.forEach((band, b) => {
    if (pools.at(-1)?.pool !== band.pool)
      pools.push({ pool: band.pool, from: b * polar.length, to: 0, coupling: 0 });
    pools[pools.length - 1].to = (b + 1) * polar.length;
    pools[pools.length - 1].coupling += couplingOf(band);
  });
  const couplings = new Map(pools.map(({ pool, coupling }) => [pool, coupling]));
  const capacity = capacityOf(bands);
  return {
    count: all.length,
    sines: each((ray) => ray.sine),
    speeds: each((ray) => ray.groupVelocity),
    collisions: each((ray) => 1 / ray.meanFreePath + normal),
    inScattering: each((ray) => (ray.weight * couplingOf(ray)) / (couplings.get(ray.pool) ?? 1)),
    inEnergy: each((ray) => (ray.weight * ray.heatCapacity) / capacity),
    inFlux: each((ray) => ray.weight * ray.heatCapacity * ray.groupVelocity * ray.sine),
    pools,
    capacity,
    diffusive,
  };
}

/** Where one azimuth's distribution lies in memory, and in which order a sweep finds it. */
export class Layout {
  readonly rays: Rays[];
  readonly edges: Edge[] = [];
  /** By corner: where its rays start. */
  readonly slots: Int32Array;
  /** [2 × face + end]: where the rays start that enter there, in the neighbour or in a ghost. */
  readonly upwind: Int32Array;
  /** Of the distribution, ghosts included. */
  readonly size: number;
  /** By face: the element that it hands its rays to within a sweep, or −1. */
  private readonly next: Int32Array;
  private readonly orders: Int32Array[] = [];

  /** @param fourierAbove a medium that is more free paths thick obeys Fourier's law */
  constructor(
    readonly mesh: Mesh,
    readonly phonons: Phonons,
    readonly directions: Directions,
    fourierAbove = Infinity,
  ) {
    const { across, media, walls } = mesh;
    const { width, height } = mesh.problem;
    const thicknesses = thicknessesOf(mesh, ({ kind }) => kind !== 'specular');
    this.rays = phonons.media.map((own, m) => {
      const paths =
        Math.min(thicknesses[m], Math.max(width, height)) / grayEquivalent(own.bands).meanFreePath;
      return raysOf(own, directions, paths > fourierAbove);
    });
    let size = 0;
    const take = (corner: number) => (size += this.raysAt(corner).count) - this.raysAt(corner).count;
    this.slots = across.map((_, corner) => take(corner));
    this.upwind = new Int32Array(2 * across.length);
    this.next = across.map((other, face) => {
      const wall = walls.get(face);
      const isInterface = other >= 0 && media[elementOf(other)] !== media[elementOf(face)];
      if (!wall && !isInterface) {
        const first = 3 * elementOf(other);
        this.upwind[2 * face] = this.slots[first + ((other + 2) % 3)];
        this.upwind[2 * face + 1] = this.slots[first + ((other + 1) % 3)];
        return elementOf(other);
      }
      const kind =
        !wall || isInterface || wall.kind === 'diffuse' || wall.kind === 'flux' ? 'emitting' : wall.kind;
      this.edges.push({ face, kind, wall, ghost: size });
      this.upwind[2 * face] = take(face);
      this.upwind[2 * face + 1] = take(face);
      return -1;
    });
    this.size = size;
  }

  raysAt(faceOrCorner: number): Rays {
    return this.rays[this.mesh.media[elementOf(faceOrCorner)]];
  }

  carriersAt(faceOrCorner: number): Phonons['media'][number] {
    return this.phonons.media[this.mesh.media[elementOf(faceOrCorner)]];
  }

  /** The elements, each after those upwind of it. Convex cells in a plane always have such an order. */
  order(azimuth: number): Int32Array {
    if (this.orders[azimuth]) return this.orders[azimuth];
    const { next } = this;
    const { normalX, normalY, lengths, count } = this.mesh;
    const { x, y } = this.directions.azimuths[azimuth];
    // A face that lies along the direction to within rounding passes nothing, and must not close a loop.
    const feeds = (face: number) =>
      next[face] >= 0 && x * normalX[face] + y * normalY[face] > 1e-13 * lengths[face];
    const waiting = new Uint8Array(count);
    for (let face = 0; face < next.length; face++) if (feeds(face)) waiting[next[face]]++;
    const order = new Int32Array(count);
    let found = 0;
    for (let e = 0; e < count; e++) if (waiting[e] === 0) order[found++] = e;
    for (let n = 0; n < found; n++)
      for (let face = 3 * order[n]; face < 3 * order[n] + 3; face++)
        if (feeds(face) && --waiting[next[face]] === 0) order[found++] = next[face];
    return (this.orders[azimuth] = order);
  }
}
