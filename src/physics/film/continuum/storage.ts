import type { Law } from '../../materials/laws';
import type { SquareLaw } from './carriers';
import type { Network, Segment } from './network';

/** Neighbouring temperatures of a table differ by this share. */
const SPACING = 0.004;

/** Energy per volume against the rise, for a heat capacity that is a law: straight between tabulated points. */
export class EnergyTable {
  /** The capacity at the last rise asked for. */
  capacity = 0;
  /** By the number of spacings above the start, and below it. They grow as far as they are asked. */
  private readonly sides = [0, 1].map(() => ({ rises: [0], energies: [0], capacities: [] as number[] }));

  constructor(
    private readonly law: Law,
    private readonly start: number,
    private readonly floor: number,
  ) {
    for (const side of this.sides) side.capacities.push(law(start, start));
  }

  energy(rise: number): number {
    const sign = rise < 0 ? -1 : 1;
    const { rises, energies, capacities } = this.sides[rise < 0 ? 1 : 0];
    const inside = Math.min(1e8, Math.max(rise, this.floor - this.start)) || 0;
    const i = Math.floor(Math.abs(Math.log1p(inside / this.start)) / SPACING);
    for (let n = rises.length; n <= i + 1; n++) {
      rises[n] = this.start * Math.expm1(sign * n * SPACING);
      capacities[n] = this.law(this.start + rises[n], this.start + rises[n]);
      energies[n] = energies[n - 1] + ((capacities[n - 1] + capacities[n]) * (rises[n] - rises[n - 1])) / 2;
    }
    this.capacity =
      capacities[i] + ((capacities[i + 1] - capacities[i]) * (inside - rises[i])) / (rises[i + 1] - rises[i]);
    return (
      energies[i] +
      ((capacities[i] + this.capacity) * (inside - rises[i])) / 2 +
      this.capacity * (rise - inside)
    );
  }
}

/** Between the nodes' energies and their rises. */
export class Storage {
  private readonly linearNodes: number[] = [];
  private readonly squareLawNodes: number[] = [];
  private readonly tabulatedNodes: number[];
  private readonly tables: [Segment, EnergyTable][];
  private readonly tableOf = new Map<Law, EnergyTable>();
  private readonly energies: Float64Array;
  private readonly capacities: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly masses: Float64Array,
    private readonly law: SquareLaw,
  ) {
    this.tables = network.holders.flatMap((segment): [Segment, EnergyTable][] => {
      const { capacityLaw } = segment.carrier;
      if (!capacityLaw) return [];
      const table = this.tableOf.get(capacityLaw) ?? new EnergyTable(capacityLaw, law.start, law.floor);
      this.tableOf.set(capacityLaw, table);
      return [[segment, table]];
    });
    const tabulated = new Set(this.tables.flatMap(([{ nodes }]) => [...nodes]));
    this.tabulatedNodes = [...tabulated];
    for (let i = 0; i < network.nodeCount; i++)
      if (!tabulated.has(i)) (network.sommerfeld[i] > 0 ? this.squareLawNodes : this.linearNodes).push(i);
    this.energies = new Float64Array(network.nodeCount);
    this.capacities = new Float64Array(network.nodeCount);
  }

  get isLinear(): boolean {
    return this.squareLawNodes.length === 0 && this.tables.length === 0;
  }

  /** J/m³ in a segment's carrier. */
  density({ carrier }: Segment, rise: number): number {
    const table = carrier.capacityLaw && this.tableOf.get(carrier.capacityLaw);
    return table ? table.energy(rise) : carrier.capacity * rise + carrier.sommerfeld * this.law.value(rise);
  }

  /** Writes each node's energy, and its slope against the rise. */
  evaluate(rise: Float64Array, energies = this.energies, capacities = this.capacities): void {
    const { nodeCount, capacity, sommerfeld } = this.network;
    const { law, masses } = this;
    for (let i = 0; i < nodeCount; i++) {
      energies[i] = capacity[i] * rise[i] + sommerfeld[i] * law.value(rise[i]);
      capacities[i] = capacity[i] + sommerfeld[i] * law.slope(rise[i]);
    }
    for (let n = 0; n < this.tables.length; n++) {
      const [{ nodes, width, area }, table] = this.tables[n];
      for (let j = 0; j < nodes.length; j++) {
        const volume = area * width * masses[j];
        energies[nodes[j]] += volume * table.energy(rise[nodes[j]]);
        capacities[nodes[j]] += volume * table.capacity;
      }
    }
  }

  /** @param rise on entry, a guess; nodes with a tabulated law iterate from it */
  toRise(energy: Float64Array, rise: Float64Array): void {
    const { capacity, sommerfeld } = this.network;
    const { law, squareLawNodes, linearNodes } = this;
    for (let n = 0; n < linearNodes.length; n++)
      rise[linearNodes[n]] = energy[linearNodes[n]] / capacity[linearNodes[n]];
    for (let n = 0; n < squareLawNodes.length; n++) {
      const i = squareLawNodes[n];
      rise[i] = law.rise(energy[i], capacity[i], sommerfeld[i]);
    }
    if (this.tabulatedNodes.length > 0) this.invertTables(energy, rise);
  }

  private invertTables(energy: Float64Array, rise: Float64Array): void {
    const { law, tabulatedNodes, energies, capacities } = this;
    for (const i of tabulatedNodes) rise[i] ||= 0;
    for (let iteration = 0, largest = 1; largest > 1e-5 && iteration < 60; iteration++) {
      this.evaluate(rise);
      largest = 0;
      for (const i of tabulatedNodes) {
        const kelvin = law.slope(rise[i]);
        const change = Math.min(kelvin, (energy[i] - energies[i]) / capacities[i]);
        rise[i] += change;
        largest = Math.max(largest, Math.abs(change) / kelvin);
      }
    }
  }
}
