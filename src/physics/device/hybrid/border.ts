import { countBelow, sum } from '../../../numerics/arrays';
import { Lottery } from '../../../numerics/random';
import { elementOf } from '../mesh/mesh';
import type { PlacedEdge } from '../ordinates/edges';
import type { Transport } from '../ordinates/transport';
import type { Source } from '../particles/sources';
import type { Walker } from '../particles/walker';
import type { AxisName, Zones } from './zones';

/** The rise that particles are counted from, at a place along the band. */
export type Base = (along: number) => number;

/** Sorts a share of the flux, from 0 to 1, into bins that each take their own share. */
class Bins {
  private readonly ends: number[];

  /** @param members in order, each with its flux */
  constructor(private readonly members: readonly { index: number; flux: number }[]) {
    const total = sum(members.map(({ flux }) => flux));
    let reached = 0;
    this.ends = members.slice(0, -1).map(({ flux }) => (reached += flux / total));
  }

  at(share: number): number {
    return this.members[countBelow(this.ends, share)].index;
  }
}

/** The rays that enter the mesh through some faces on one line, as flat lists. */
interface Rays {
  /** Among the transport's unknowns. */
  places: Int32Array;
  /** The power that one kelvin carries, W/(m K). */
  conductances: Float64Array;
  /** Where, along the band, the end of the face is. */
  positions: Float64Array;
  /** [face, azimuth, end, ray] of each. */
  labels: Int32Array;
}

const LABELS = 4;

/** One edge of a band, where rays become particles and particles become rays. */
export class Border {
  /** Those that go into the band, and those that come out of it. */
  readonly inward: Rays;
  readonly outward: Rays;
  /** The faces on the band's side and on the ordinates', in order along the band. */
  private readonly inner: PlacedEdge[];
  private readonly outer: PlacedEdge[];
  private readonly joints: number[];
  private readonly along: AxisName;
  private readonly coordinates: Float64Array;
  private readonly azimuths: Bins;
  private readonly angles: Bins;

  /** @param way +1 if the band lies below `at`, and −1 if above */
  constructor(
    private readonly transport: Transport,
    { across, along }: Zones,
    private readonly at: number,
    way: number,
  ) {
    const { mesh, directions } = transport.layout;
    const coordinates = (this.coordinates = mesh[along]);
    this.along = along;
    const startOf = ({ corners }: PlacedEdge) => Math.min(...corners.map((corner) => coordinates[corner]));
    const facing = (sign: number) =>
      transport.edges.all
        .filter((edge) => edge[across] * sign > 0 && edge.corners.every((c) => mesh[across][c] === at))
        .toSorted((a, b) => startOf(a) - startOf(b));
    this.inner = facing(way);
    this.outer = facing(-way);
    this.joints = this.outer.slice(1).map(startOf);
    this.inward = this.raysThrough(this.inner);
    this.outward = this.raysThrough(this.outer);
    const { outward } = this.outer[0];
    this.azimuths = new Bins(
      directions.azimuths
        .map((azimuth, index) => ({ index, flux: -outward[index], sine: azimuth[along] }))
        .filter(({ flux }) => flux > 0)
        .toSorted((a, b) => a.sine - b.sine),
    );
    this.angles = new Bins(
      directions.polar
        .map(({ sine, weight }, index) => ({ index, flux: sine * weight, sine }))
        .toSorted((a, b) => a.sine - b.sine),
    );
  }

  private raysThrough(faces: readonly PlacedEdge[]): Rays {
    const { edges, layout } = this.transport;
    const [places, conductances, positions, labels]: number[][] = [[], [], [], []];
    faces.forEach((edge, n) =>
      edge.outward.forEach((outward, azimuth) => {
        for (const end of outward < 0 ? [0, 1] : [])
          layout.raysAt(edge.face).inFlux.forEach((inFlux, ray) => {
            places.push(edges.placeOf(edge, azimuth, end) + ray);
            conductances.push((-outward * inFlux * layout.mesh.lengths[edge.face]) / 2);
            positions.push(this.coordinates[edge.corners[end]]);
            labels.push(n, azimuth, end, ray);
          });
      }),
    );
    return {
      places: new Int32Array(places),
      conductances: new Float64Array(conductances),
      positions: new Float64Array(positions),
      labels: new Int32Array(labels),
    };
  }

  /**
   * What the ordinates send into the band, drawn from the cumulative distribution of its size (the paper's equations 14 to 21).
   * The excess and the lack are two sources, so that each gives out exactly its power.
   */
  sources(base: Base): Source[] {
    const { places, conductances, positions } = this.inward;
    const { unknowns } = this.transport;
    const powers = conductances.map((own, i) => own * (unknowns[places[i]] - base(positions[i])));
    return [1, -1].map((sign) => {
      const lottery = new Lottery(powers.map((power) => Math.max(0, sign * power)));
      return {
        strength: lottery.total,
        emit: (walker, share) => {
          this.launch(walker, LABELS * lottery.pick(Math.min(share, 1 - Number.EPSILON)));
          return sign;
        },
      };
    });
  }

  private launch(walker: Walker, label: number): void {
    const { labels } = this.inward;
    const { mesh, directions } = this.transport.layout;
    const { face, corners } = this.inner[labels[label]];
    const azimuth = directions.azimuths[labels[label + 1]];
    const near = this.coordinates[corners[labels[label + 2]]];
    const far = this.coordinates[corners[1 - labels[label + 2]]];
    const ray = labels[label + 3];
    const { sine } = directions.polar[ray % directions.polar.length];
    // Each end's value falls linearly to zero at the other end.
    const position = far + (near - far) * Math.sqrt(walker.random.next());
    const medium = mesh.media[elementOf(face)];
    if (this.along === 'x') walker.place(position, this.at, medium);
    else walker.place(this.at, position, medium);
    walker.setBand(Math.floor(ray / directions.polar.length));
    walker.tracer.dx = sine * azimuth.x;
    walker.tracer.dy = sine * azimuth.y;
    walker.dz = Math.sqrt(1 - sine * sine);
  }

  /** Gives each ray that comes out the mean of its values along the border. */
  even(values: Float64Array): void {
    const { places, conductances, labels } = this.outward;
    const { layout } = this.transport;
    const { count } = layout.raysAt(this.outer[0].face);
    const kindOf = (i: number) => labels[LABELS * i + 1] * count + labels[LABELS * i + 3];
    const [powers, totals] = [0, 1].map(() => new Float64Array(layout.directions.azimuths.length * count));
    places.forEach((place, i) => {
      powers[kindOf(i)] += conductances[i] * values[place];
      totals[kindOf(i)] += conductances[i];
    });
    places.forEach((place, i) => (values[place] = powers[kindOf(i)] / totals[kindOf(i)] || 0));
  }

  /**
   * Bins a particle that leaves by face, direction and band (equations 22 to 26), and projects it on the face's two ends.
   * Each direction's bin holds its share of the flux, so that an even glow stays even.
   * @param powers W/m, laid out like the unknowns
   */
  collect({ tracer, band }: Walker, weight: number, powers: Float64Array): void {
    const { edges, layout } = this.transport;
    const isAlongX = this.along === 'x';
    const position = isAlongX ? tracer.x : tracer.y;
    const edge = this.outer[countBelow(this.joints, position)];
    const sine = Math.min(1, Math.sqrt(tracer.dx * tracer.dx + tracer.dy * tracer.dy));
    const azimuth = this.azimuths.at((1 + (isAlongX ? tracer.dx : tracer.dy) / sine) / 2);
    const angle = this.angles.at((2 / Math.PI) * (Math.asin(sine) - sine * Math.sqrt(1 - sine * sine)));
    const ray = band * layout.directions.polar.length + angle;
    const start = this.coordinates[edge.corners[0]];
    const share = (position - start) / (this.coordinates[edge.corners[1]] - start);
    powers[edges.placeOf(edge, azimuth, 0) + ray] += weight * (2 - 3 * share);
    powers[edges.placeOf(edge, azimuth, 1) + ray] += weight * (3 * share - 1);
  }
}
