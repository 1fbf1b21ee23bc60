import { sum } from '../../../numerics/arrays';
import { addScaled } from '../../../numerics/gmres';
import { ballisticConductance } from '../../phonons/spectrum';
import { elementOf, endOf, forcingOf, startOf } from '../mesh/mesh';
import { mirrored } from './directions';
import type { Edge, Layout } from './layout';

/** An edge, and where its values lie: as [end][channel] if it emits, and else as [azimuth][end][ray]. */
export interface PlacedEdge extends Edge {
  at: number;
  /** Its start and its end. */
  corners: [number, number];
  /** The outward unit normal. */
  x: number;
  y: number;
  /** By azimuth: its weight times its outward cosine. */
  outward: Float64Array;
  /** By azimuth: its place among those that cross in the same sense. */
  ranks: Int32Array;
  /** The quadrature's own 4⟨s·n⟩ over what leaves, which is 1 in the limit. */
  norm: number;
  partner?: PlacedEdge;
}

/** The power through the sides, W/m: net inwards, and with every face counted as positive. */
export interface Inflow {
  power: number;
  powerSize: number;
}

/**
 * What enters a sweep at walls, interfaces and sides. What depends on the sweep itself is among the unknowns:
 * the emission of each channel at diffuse walls and interfaces, and each entering ray at mirrors and periodic sides.
 */
export class Edges {
  readonly all: PlacedEdge[];
  /** Where the unknowns end. */
  readonly end: number;
  /** The flux-weighted mean of what arrives at emitting edges, laid out like their unknowns. */
  readonly arrivals: Float64Array;
  /** Added by a forced sweep to the rays that cross seams, laid out like the unknowns, K. */
  jumps?: Float64Array;
  private readonly inflows: Float64Array;

  /** @param first where their unknowns start */
  constructor(
    private readonly layout: Layout,
    first: number,
  ) {
    const { mesh, directions } = layout;
    const { azimuths, polar } = directions;
    const meanSine = sum(polar.map(({ sine, weight }) => sine * weight));
    let end = first;
    this.all = layout.edges.map(({ face, kind, wall, ghost }): PlacedEdge => {
      const [x, y] = [mesh.normalX[face] / mesh.lengths[face], mesh.normalY[face] / mesh.lengths[face]];
      const outward = new Float64Array(azimuths.map((own) => own.weight * (own.x * x + own.y * y)));
      const seen = [0, 0];
      const ranks = new Int32Array(azimuths.map((_, a) => seen[Number(outward[a] > 0)]++));
      const at = end;
      const rays = azimuths.length * layout.raysAt(face).count;
      if (kind === 'emitting') end += 2 * layout.carriersAt(face).conductances.length;
      else if (kind !== 'black') end += rays;
      const norm = 2 * meanSine * outward.reduce((total, value) => total + Math.abs(value), 0);
      const corners: [number, number] = [startOf(face), endOf(face)];
      return { face, kind, wall, ghost, at, corners, x, y, outward, ranks, norm, partner: undefined };
    });
    const byFace = new Map(this.all.map((edge) => [edge.face, edge]));
    for (const edge of this.all) edge.partner = byFace.get(mesh.across[edge.face]);
    this.end = end;
    this.arrivals = new Float64Array(end);
    this.inflows = new Float64Array(this.all.length);
  }

  /** Where the rays of an azimuth start, at one end of an edge that keeps each ray. */
  placeOf(edge: PlacedEdge, azimuth: number, end: number): number {
    return edge.at + (2 * edge.ranks[azimuth] + end) * this.layout.raysAt(edge.face).count;
  }

  /** The azimuth in which what enters a mirror or a periodic side left, or the other way round. */
  turned({ kind, x }: PlacedEdge, azimuth: number): number {
    const { length } = this.layout.directions.azimuths;
    return kind === 'specular' ? mirrored(azimuth, length, Math.abs(x) > 0.5) : azimuth;
  }

  clear(): void {
    this.arrivals.fill(0);
    this.inflows.fill(0);
  }

  /** Fills the ghosts of an azimuth. @param time undefined if nothing forces the system */
  enter(azimuth: number, unknowns: Float64Array, h: Float64Array, time?: number): void {
    const { layout } = this;
    const angles = layout.directions.polar.length;
    for (const edge of this.all) {
      const { face, kind, wall, ghost, at } = edge;
      if (edge.outward[azimuth] > 0) continue;
      const { count } = layout.raysAt(face);
      if (kind === 'emitting') {
        const { bands, conductances } = layout.carriersAt(face);
        for (let r = 0; r < count; r++) {
          const { channel } = bands[(r / angles) | 0];
          h[ghost + r] = unknowns[at + channel];
          h[ghost + count + r] = unknowns[at + conductances.length + channel];
        }
      } else if (kind === 'black')
        h.fill(wall && time !== undefined ? forcingOf(wall, time) : 0, ghost, ghost + 2 * count);
      else
        for (let i = 0, from = this.placeOf(edge, azimuth, 0); i < 2 * count; i++)
          h[ghost + i] = unknowns[from + i];
    }
  }

  /** Collects what an azimuth's sweep brought to the edges. New values of the entering rays go into `next`. */
  leave(azimuth: number, h: Float64Array, next: Float64Array, forced: boolean): void {
    const { layout, arrivals, inflows, all } = this;
    const angles = layout.directions.polar.length;
    for (let n = 0; n < all.length; n++) {
      const edge = all[n];
      const { face, kind, partner, ghost } = edge;
      const outward = edge.outward[azimuth];
      const { count, inFlux } = layout.raysAt(face);
      for (let end = 0; end < 2; end++) {
        const from = outward > 0 ? layout.slots[edge.corners[end]] : ghost + end * count;
        if (kind === 'black')
          for (let r = 0; r < count; r++) inflows[n] -= (outward * inFlux[r] * h[from + r]) / 2;
        if (outward <= 0 || kind === 'black') continue;
        if (kind === 'emitting') {
          const { bands, conductances } = layout.carriersAt(face);
          const to = edge.at + end * conductances.length;
          for (let r = 0; r < count; r++) {
            const { channel } = bands[(r / angles) | 0];
            arrivals[to + channel] +=
              (outward * inFlux[r] * h[from + r]) / (edge.norm * conductances[channel]);
          }
        } else {
          const to = this.placeOf(partner ?? edge, this.turned(edge, azimuth), partner ? 1 - end : end);
          const shift = forced && partner ? shiftAt(partner) : 0;
          for (let r = 0; r < count; r++) next[to + r] = h[from + r] + shift;
        }
      }
    }
  }

  /** Adds to `next` what diffuse walls and interfaces emit, from the `arrivals`. */
  emit(next: Float64Array, time?: number): void {
    const { layout, arrivals } = this;
    const { media } = layout.mesh;
    if (this.jumps && time !== undefined) addScaled(next, 1, this.jumps);
    for (const edge of this.all) {
      const { face, kind, wall, partner, at } = edge;
      if (kind !== 'emitting') continue;
      const { conductances } = layout.carriersAt(face);
      const channels = conductances.length;
      const fed = wall && time !== undefined ? forcingOf(wall, time) / (edge.norm * sum(conductances)) : 0;
      for (let i = at; i < at + 2 * channels; i++) next[i] += arrivals[i] + fed;
      if (!partner) continue;
      const shift = time === undefined ? 0 : shiftAt(edge);
      const theirs = layout.carriersAt(partner.face).conductances.length;
      for (const link of layout.phonons.links(media[elementOf(face)], media[elementOf(partner.face)]))
        for (let end = 0; end < 2; end++) {
          const here = at + end * channels + link.channels[0];
          const there = partner.at + (1 - end) * theirs + link.channels[1];
          next[here] +=
            (link.conductance / conductances[link.channels[0]]) * (arrivals[there] + shift - arrivals[here]);
        }
    }
  }

  /** After a forced sweep. */
  inflow(time: number): Inflow {
    let [power, powerSize] = [0, 0];
    this.all.forEach(({ face, wall }, n) => {
      const flux = wall?.kind === 'flux' ? forcingOf(wall, time) : this.inflows[n];
      power += flux * this.layout.mesh.lengths[face];
      powerSize += Math.abs(flux) * this.layout.mesh.lengths[face];
    });
    return { power, powerSize };
  }

  /** Visits each unknown with its corner, and the flux that one kelvin of it brings in, W/(m² K). */
  forEachUnknown(
    visit: (place: number, corner: number, conductance: number, edge: PlacedEdge) => void,
  ): void {
    for (const edge of this.all) {
      const { conductances } = this.layout.carriersAt(edge.face);
      const { inFlux } = this.layout.raysAt(edge.face);
      edge.corners.forEach((corner, end) => {
        if (edge.kind === 'emitting')
          conductances.forEach((own, i) => visit(edge.at + end * conductances.length + i, corner, own, edge));
        else if (keepsRays(edge))
          edge.outward.forEach((outward, azimuth) => {
            const at = this.placeOf(edge, azimuth, end);
            for (let r = 0; outward < 0 && r < inFlux.length; r++)
              visit(at + r, corner, -outward * inFlux[r], edge);
          });
      });
    }
  }

  /** Visits what the edges' unknowns in `values` bring into each band: energy, and momentum along x and y, as fluxes. */
  forEachInflow(
    values: Float64Array,
    visit: (face: number, end: number, band: number, energy: number, x: number, y: number) => void,
  ): void {
    const { azimuths, polar } = this.layout.directions;
    for (const edge of this.all) {
      const { face, outward } = edge;
      const { bands, conductances } = this.layout.carriersAt(face);
      const { inFlux, sines, diffusive } = this.layout.raysAt(face);
      for (let end = 0; end < 2; end++)
        for (let b = 0; b < bands.length; b++)
          if (edge.kind === 'emitting') {
            const value = values[edge.at + end * conductances.length + bands[b].channel];
            const energy = edge.norm * ballisticConductance(bands[b]) * value;
            visit(face, end, b, energy, (-2 / 3) * edge.x * energy, (-2 / 3) * edge.y * energy);
          } else if (keepsRays(edge) && !diffusive) {
            let energy = 0;
            let x = 0;
            let y = 0;
            for (let a = 0; a < azimuths.length; a++) {
              if (outward[a] > 0) continue;
              for (
                let r = b * polar.length, at = this.placeOf(edge, a, end);
                r < (b + 1) * polar.length;
                r++
              ) {
                const flux = -outward[a] * inFlux[r] * values[at + r];
                energy += flux;
                x += flux * sines[r] * azimuths[a].x;
                y += flux * sines[r] * azimuths[a].y;
              }
            }
            visit(face, end, b, energy, x, y);
          }
    }
  }

  /** Adds to the edges' unknowns in `values` what a distribution, linear in the direction (x, y), would send back in. */
  addReturn(
    values: Float64Array,
    distribution: (corner: number, band: number, x: number, y: number) => number,
  ): void {
    const { layout, arrivals } = this;
    const { azimuths, polar } = layout.directions;
    arrivals.fill(0);
    for (const edge of this.all) {
      const { bands, conductances } = layout.carriersAt(edge.face);
      const { diffusive } = layout.raysAt(edge.face);
      for (let end = 0; end < 2; end++)
        for (let b = 0; b < bands.length; b++)
          if (edge.kind === 'emitting') {
            const { channel } = bands[b];
            arrivals[edge.at + end * conductances.length + channel] +=
              (ballisticConductance(bands[b]) / conductances[channel]) *
              distribution(edge.corners[end], b, (2 / 3) * edge.x, (2 / 3) * edge.y);
          } else if (keepsRays(edge) && !diffusive) {
            const corner = edge.partner ? edge.partner.corners[1 - end] : edge.corners[end];
            const mean = distribution(corner, b, 0, 0);
            const alongX = distribution(corner, b, 1, 0) - mean;
            const alongY = distribution(corner, b, 0, 1) - mean;
            for (let a = 0; a < azimuths.length; a++) {
              if (edge.outward[a] > 0) continue;
              const { x, y } = azimuths[this.turned(edge, a)];
              for (let p = 0, at = this.placeOf(edge, a, end) + b * polar.length; p < polar.length; p++)
                values[at + p] += mean + polar[p].sine * (x * alongX + y * alongY);
            }
          }
    }
    this.emit(values);
  }
}

const keepsRays = ({ kind }: Edge): boolean => kind === 'periodic' || kind === 'specular';

const shiftAt = ({ wall }: Edge): number => (wall?.kind === 'periodic' ? wall.shift : 0);
