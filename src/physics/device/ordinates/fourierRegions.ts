import { Entries } from '../../../numerics/sparse';
import { conductivityOf } from '../../phonons/spectrum';
import { elementOf, endOf, forcingOf, startOf, type Wall } from '../mesh/mesh';
import type { Edges, Inflow } from './edges';
import { diffusionForm, faceMass } from './forms';
import type { Layout } from './layout';
import type { Sweep } from './sweep';

/**
 * The media of a hybrid that obey Fourier's law. All their phonons reach an interface at the local temperature,
 * so the flux across it is linear: q = Σ G·(what arrives from the other side − T).
 */
export class FourierRegions {
  private readonly elements: number[];
  private readonly conductivities: number[];
  private readonly stiffness = new Entries();
  /** The terms of black and periodic sides, in which a temperature counts from the side's own. */
  private readonly onSides: { corner: number; other: number; value: number; face: number; wall: Wall }[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly edges: Edges,
  ) {
    const { mesh, rays, phonons } = layout;
    this.elements = [...mesh.media.keys()].filter((e) => rays[mesh.media[e]].diffusive);
    this.conductivities = phonons.media.map(({ bands }) => conductivityOf(bands));
    const diffusers = this.conductivities.map((conductivity, m) =>
      rays[m].diffusive ? { conductivity, leastPenalty: 0, held: true } : undefined,
    );
    diffusionForm(mesh, diffusers, (corner, other, value, face) => {
      const wall = mesh.walls.get(face);
      this.stiffness.add(corner, other, value);
      if (wall && elementOf(other) === elementOf(face))
        this.onSides.push({ corner, other, value, face, wall });
    });
  }

  /**
   * Does for these media what a sweep does for the others. Their change is the heat left over, per coupling.
   * @param past their temperatures, by corner
   * @returns what enters them through black sides
   */
  balance({ unknowns, rate, heating, change, fields }: Sweep, past?: Float64Array, time?: number): Inflow {
    const { layout, edges } = this;
    const { mesh } = layout;
    if (this.elements.length === 0) return { power: 0, powerSize: 0 };
    const surplus = new Float64Array(3 * mesh.count);
    this.stiffness.multiplyInto(surplus, -1, unknowns);
    const inflows = new Map<number, number>();
    for (const { corner, other, value, face, wall } of this.onSides) {
      const level = time === undefined ? 0 : wall.kind === 'periodic' ? wall.shift : forcingOf(wall, time);
      surplus[corner] += value * level;
      if (wall.kind === 'black')
        inflows.set(face, (inflows.get(face) ?? 0) + value * (level - unknowns[other]));
    }
    for (const { face, kind, at, corners, norm } of edges.all) {
      if (kind !== 'emitting' || !layout.raysAt(face).diffusive) continue;
      const { conductances } = layout.carriersAt(face);
      faceMass(mesh, face, face, (corner, other, value) =>
        conductances.forEach((conductance, channel) => {
          const place = at + corners.indexOf(other) * conductances.length + channel;
          edges.arrivals[place] = unknowns[other];
          surplus[corner] += value * norm * conductance * (unknowns[place] - unknowns[other]);
        }),
      );
    }
    const [rise, fluxX, fluxY] = fields;
    for (const e of this.elements) {
      const { capacity, pools } = layout.rays[mesh.media[e]];
      const factor = this.conductivities[mesh.media[e]] / (2 * mesh.areas[e]);
      for (let c = 3 * e; c < 3 * e + 3; c++) {
        const [a, b] = [startOf(c), endOf(c)];
        const conducted = (3 * (3 * surplus[c] - surplus[a] - surplus[b])) / mesh.areas[e];
        const stored = rate * capacity * (unknowns[c] - (past?.[c] ?? 0));
        change[c] = (conducted + (heating?.[e] ?? 0) - stored) / pools[0].coupling;
        rise[c] = unknowns[c];
        const [toA, toB] = [factor * (unknowns[a] - unknowns[c]), factor * (unknowns[b] - unknowns[c])];
        fluxX[c] = toA * mesh.normalX[a] + toB * mesh.normalX[b];
        fluxY[c] = toA * mesh.normalY[a] + toB * mesh.normalY[b];
      }
    }
    const inflow = { power: 0, powerSize: 0 };
    for (const power of inflows.values()) {
      inflow.power += power;
      inflow.powerSize += Math.abs(power);
    }
    return inflow;
  }
}
