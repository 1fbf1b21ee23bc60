import { clamp, interpolate, largest, sum } from '../../../numerics/arrays';
import type { Dissection } from '../../../numerics/dissection';
import { SparseSymmetric } from '../../../numerics/multifrontal';
import { accumulation, ballisticConductance, bandConductivity } from '../../phonons/spectrum';
import { islandsOf } from '../mesh/islands';
import { elementOf, endOf, startOf } from '../mesh/mesh';
import type { Carriers } from './carriers';
import { diffusionForm, elementMass, faceMass, weighed, type Visit } from './forms';
import { thicknessesOf, type Layout } from './layout';
import type { Transport } from './transport';

/** Turns the change that a sweep asks for into a better one, in place. */
export type Correction = (change: Float64Array) => void;

/** Bands of like free paths, which diffuse as one. */
interface Group {
  conductivity: number;
  capacity: number;
  /** C·v/4 */
  conductance: number;
  /** Σ C/τ, W/(m³ K) */
  coupling: number;
}

/** A medium's bands as a correction sees them. */
interface Grouping {
  groups: Group[];
  /** By band; −1 if it is of another pool. */
  groupOf: number[];
  /** By channel: the groups that it is part of, and their shares of its conductance. */
  shares: Map<number, number>[];
  coupling: number;
}

/** The work of a factoring goes as the cube of this. */
export const MOST_GROUPS = 3;
/** The free paths of a group span about this factor. */
const GROUP_SPAN = 8;

/** Of each medium: the mean flight from one diffuse wall to the next. Phonons diffuse no faster than that allows. */
export function longestFlights({ mesh }: Layout): number[] {
  const size = Math.max(mesh.problem.width, mesh.problem.height);
  const thicknesses = thicknessesOf(mesh, ({ kind }) => kind === 'diffuse' || kind === 'flux');
  return thicknesses.map((thickness) => Math.min(3 * thickness, 100 * size));
}

/** @param pathOf the free path with which a band diffuses */
function groupingOf(
  { bands, conductances }: Carriers,
  pool: number,
  most: number,
  pathOf: (band: Carriers['bands'][number]) => number,
): Grouping {
  const slowed = bands.map((band) => ({ ...band, meanFreePath: pathOf(band) }));
  const members = slowed.filter((band) => band.pool === pool);
  const { lengths, shares: below } = accumulation(members);
  const [low, high] = [0.02, 0.99].map((share) => Math.log(interpolate(below, lengths, share)));
  const count = members.length > 0 ? clamp(Math.ceil((high - low) / Math.log(GROUP_SPAN)), 1, most) : 0;
  const bins = slowed.map((band) => {
    const share = count > 1 ? (Math.log(band.meanFreePath) - low) / (high - low) : 0;
    return band.pool === pool ? clamp(Math.floor(count * share), 0, count - 1) : -1;
  });
  const used = [...new Set(bins)].filter((bin) => bin >= 0);
  const groupOf = bins.map((bin) => used.indexOf(bin));
  const groups = used.map(() => ({ conductivity: 0, capacity: 0, conductance: 0, coupling: 0 }));
  const shares = conductances.map(() => new Map<number, number>());
  bands.forEach((band, b) => {
    const [group, own] = [groups[groupOf[b]], shares[band.channel]];
    if (!group) return;
    group.conductivity += bandConductivity(slowed[b]);
    group.capacity += band.heatCapacity;
    group.conductance += ballisticConductance(band);
    group.coupling += (band.heatCapacity * band.groupVelocity) / band.meanFreePath;
    own.set(groupOf[b], (own.get(groupOf[b]) ?? 0) + ballisticConductance(band) / conductances[band.channel]);
  });
  return { groups, groupOf, shares, coupling: sum(groups.map(({ coupling }) => coupling)) };
}

/**
 * The error that a sweep leaves in one pool, as a few groups φ that diffuse on the same elements:
 * rate·C·φ − ∇·(k ∇φ) + w·(φ − φ̄) = w·(the sweep's change), where w = Σ C/τ and φ̄ is the mean weighted by it.
 */
class PoolDiffusion {
  readonly matrix: SparseSymmetric;
  readonly groupings: Grouping[];
  /** [corner × width + group]: the sources, and then φ. */
  readonly values: Float64Array;
  readonly width: number;

  /** @param stiffness if given, one group conducts so many times as well as the bulk, and black sides hold it at zero */
  constructor(
    private readonly transport: Transport,
    graph: Dissection,
    private readonly pool: number,
    stiffness?: number,
  ) {
    const { layout, rate } = transport;
    const { mesh, rays, phonons } = layout;
    const flights = longestFlights(layout);
    const groupings = (this.groupings = phonons.media.map((own, m) =>
      rays[m].diffusive || stiffness
        ? groupingOf(own, pool, 1, (band) => (stiffness ?? 1) * band.meanFreePath)
        : groupingOf(
            own,
            pool,
            phonons.pools > 1 ? 1 : MOST_GROUPS,
            (band) => 1 / (1 / band.meanFreePath + rate / band.groupVelocity + 1 / flights[m]),
          ),
    ));
    this.width = largest(groupings.map(({ groups }) => groups.length));
    this.values = new Float64Array(3 * mesh.count * this.width);
    this.matrix = new SparseSymmetric(graph, 3 * this.width);
    const isHeld = rays.map(({ diffusive }) => diffusive || stiffness !== undefined);
    for (let g = 0; g < this.width; g++) {
      const diffusers = groupings.map(({ groups }, m) => {
        if (g >= groups.length) return undefined;
        const { conductivity, conductance } = groups[g];
        return { conductivity, leastPenalty: rays[m].diffusive ? 0 : conductance, held: isHeld[m] };
      });
      diffusionForm(mesh, diffusers, this.between(g, g, 1));
    }
    this.addCollisions();
    this.addEdges(isHeld);
    if (rate === 0) this.holdIslands();
  }

  private between(g: number, h: number, factor: number): Visit {
    const { matrix, width } = this;
    return (i, j, value) =>
      matrix.add(elementOf(i), (i % 3) * width + g, elementOf(j), (j % 3) * width + h, factor * value);
  }

  private addCollisions(): void {
    const { layout, rate } = this.transport;
    const terms = this.groupings.map(({ groups, coupling }) =>
      Array.from({ length: this.width }, (_, g) => {
        // A group that a medium lacks gets an equation of its own.
        if (g >= groups.length) return this.between(g, g, 1);
        const others = sum(groups.map((other, h) => (h === g ? 0 : other.coupling)));
        const share = groups[g].coupling / coupling;
        return groups.map((other, h) =>
          this.between(g, h, h === g ? rate * other.capacity + share * others : -share * other.coupling),
        );
      }).flat(),
    );
    layout.mesh.media.forEach((m, e) => terms[m].forEach((term) => elementMass(layout.mesh, e, term)));
  }

  /** Marshak's conditions: what arrives at a wall is φ + q/(2c), with c = C·v/4. */
  private addEdges(isHeld: readonly boolean[]): void {
    const { layout, edges } = this.transport;
    const { mesh, phonons, rays } = layout;
    const known = new Map<string, { here: Visit; there: Visit }[]>();
    const termsOf = (m: number, beyond: number, kind: string) => {
      const { groups, shares } = this.groupings[m];
      const own = groups.map(() => groups.map(() => 0));
      const crossing = groups.map(() => Array.from({ length: this.width }, () => 0));
      if (kind === 'emitting')
        shares.forEach((mixed, channel) => {
          const conductance = 2 * phonons.media[m].conductances[channel];
          for (const [g, share] of mixed)
            for (const [h, other] of mixed) own[g][h] += conductance * share * (Number(g === h) - other);
        });
      else if (!isHeld[m]) groups.forEach((group, g) => (own[g][g] = 2 * group.conductance));
      for (const { channels, conductance } of beyond < 0 ? [] : phonons.links(m, beyond)) {
        const slips = [m, beyond].map((side, i) =>
          rays[side].diffusive ? 0 : 0.5 / phonons.media[side].conductances[channels[i]],
        );
        const effective = 1 / (1 / conductance - sum(slips));
        for (const [g, share] of shares[channels[0]]) {
          for (const [h, other] of shares[channels[0]]) own[g][h] += effective * share * other;
          for (const [h, other] of this.groupings[beyond].shares[channels[1]])
            crossing[g][h] -= effective * share * other;
        }
      }
      return crossing.flatMap((row, g) =>
        row.map((value, h) => ({
          here: this.between(g, h, own[g][h] ?? 0),
          there: this.between(g, h, value),
        })),
      );
    };
    for (const { face, kind, partner } of edges.all) {
      if (kind === 'periodic' || kind === 'specular') continue;
      const [m, beyond] = [mesh.media[elementOf(face)], partner ? mesh.media[elementOf(partner.face)] : -1];
      const key = `${m} ${beyond} ${kind}`;
      const terms = known.get(key) ?? termsOf(m, beyond, kind);
      known.set(key, terms);
      for (const { here, there } of terms) {
        faceMass(mesh, face, face, here);
        if (partner) faceMass(mesh, face, partner.face, there);
      }
    }
  }

  /** The level of a part that nothing holds is free, so one corner of it is tied down. */
  private holdIslands(): void {
    for (const [e] of freeIslands(this.transport.layout, this.pool)) {
      const [group] = this.groupings[this.transport.layout.mesh.media[e]].groups;
      this.matrix.add(e, 0, e, 0, group.conductivity);
    }
  }
}

/** The connected parts in which a pool's phonons meet no black side. */
export function freeIslands({ mesh, rays, phonons }: Layout, pool: number): number[][] {
  const has = rays.map(({ pools }) => pools.some((own) => own.pool === pool));
  const { media } = mesh;
  const conducts = (a: number, b: number) =>
    has[media[a]] && has[media[b]] && (media[a] === media[b] || phonons.links(media[a], media[b]).length > 0);
  return islandsOf(mesh, conducts).filter(([e]) => has[media[e]]);
}

/** Diffusion synthetic acceleration, at the transport's present rate. */
export function* diffusionCorrection(
  transport: Transport,
  graph: Dissection,
  stiffness?: number,
): Generator<void, Correction, void> {
  const { layout, edges } = transport;
  const { mesh, phonons, rays } = layout;
  const corners = 3 * mesh.count;
  const pools: PoolDiffusion[] = [];
  for (let pool = 0; pool < phonons.pools; pool++) {
    pools.push(new PoolDiffusion(transport, graph, pool, stiffness));
    yield;
    yield* pools[pool].matrix.factor();
  }
  return (change) => {
    pools.forEach(({ values, groupings, width }, pool) => {
      values.fill(0);
      for (let c = 0; c < corners; c++) {
        const { groups } = groupings[mesh.media[elementOf(c)]];
        const source = weighed(mesh, change, pool * corners, c);
        for (let g = 0; g < groups.length; g++) values[c * width + g] = groups[g].coupling * source;
      }
    });
    edges.forEachInflow(change, (face, end, band, energy) => {
      const m = mesh.media[elementOf(face)];
      const { values, groupings, width } = pools[phonons.media[m].bands[band].pool];
      const g = groupings[m].groupOf[band];
      values[startOf(face) * width + g] += (energy * mesh.lengths[face] * (2 - end)) / 6;
      values[endOf(face) * width + g] += (energy * mesh.lengths[face] * (1 + end)) / 6;
    });
    pools.forEach(({ matrix, values, groupings, width }, pool) => {
      matrix.solve(values);
      for (let c = 0; c < corners; c++) {
        const m = mesh.media[elementOf(c)];
        const { groups, coupling } = groupings[m];
        if (rays[m].diffusive) change[c] = 0;
        for (let g = 0; g < groups.length; g++)
          change[pool * corners + c] += (groups[g].coupling / coupling) * values[c * width + g];
      }
    });
    edges.addReturn(change, (corner, band) => {
      const m = mesh.media[elementOf(corner)];
      const { values, groupings, width } = pools[phonons.media[m].bands[band].pool];
      return values[corner * width + groupings[m].groupOf[band]];
    });
  };
}
