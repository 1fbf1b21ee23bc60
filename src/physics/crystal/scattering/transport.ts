import { sum } from '../../../numerics/arrays';
import { AXES, norm, rotated, type Matrix } from '../../../numerics/vectors';
import { BOLTZMANN, modeCapacity, thermalFrequency } from '../../phonons/statistics';
import type { Crystal } from '../crystal';
import type { Carrier } from '../run';
import { volumeOf } from '../structure/cell';
import { ANGSTROM, TERAHERTZ } from '../units';
import type { PointScattering } from './scatterer';

/** What scatters phonons, beside each other. */
export interface Sample {
  crystal: Crystal;
  /** For each atom of the primitive cell. */
  massVariances: readonly number[];
  /** The free path between walls, m. */
  size: number;
}

/** A mode above this many times kT is empty. */
const FROZEN = 600;

/** The swinging modes of a mesh's irreducible points at one temperature, with the rates of all causes added (Matthiessen's rule). */
export function* carriersOf(
  points: readonly PointScattering[],
  { crystal, massVariances, size }: Sample,
  temperature: number,
): Generator<void, Carrier[], void> {
  const quantum = thermalFrequency(temperature) / TERAHERTZ;
  const volume = volumeOf(crystal.cell) * ANGSTROM ** 3;
  const bands = points[0].frequencies.length;
  const occupations = new Float64Array(points.length * bands);
  points.forEach(({ frequencies }, point) =>
    occupations.set(
      frequencies.map((frequency) => (frequency > 0 ? 1 / Math.expm1(frequency / quantum) : 0)),
      point * bands,
    ),
  );
  const carriers: Carrier[] = [];
  for (const [point, own] of points.entries()) {
    const { q, share, frequencies, velocities, spontaneous, stimulated, disorder } = own;
    frequencies.forEach((frequency, band) => {
      if (frequency === 0) return;
      let collisions = spontaneous[band];
      for (let mode = 0, at = band * occupations.length; mode < occupations.length; mode++, at++)
        collisions += stimulated[at] * occupations[mode];
      // Gains and losses may cancel to a rounding below zero.
      collisions = Math.max(0, collisions);
      const speed = norm(velocities[band]);
      const isotopes = sum(
        massVariances.map((variance, atom) => variance * disorder[band * massVariances.length + atom]),
      );
      const rate = collisions + isotopes + speed / size;
      const heatCapacity =
        frequency < FROZEN * quantum ? (share * BOLTZMANN * modeCapacity(frequency / quantum)) / volume : 0;
      const lifetime = Number.isFinite(1 / rate) ? 1 / rate : undefined;
      carriers.push({
        q,
        band,
        frequency: frequency * TERAHERTZ,
        velocity: velocities[band],
        heatCapacity,
        halfWidth: collisions / (4 * Math.PI),
        lifetime,
        conductivity: (heatCapacity * speed * speed * (lifetime ?? 0)) / 3,
      });
    });
    if (point % 32 === 31) yield;
  }
  return carriers;
}

/** κ = Σ C·v⊗v·τ, W/(m K). The crystal's operations spread each irreducible point over its star. */
export function conductivityTensor(carriers: readonly Carrier[], { operations }: Crystal): Matrix {
  const own = AXES.map(() => [0, 0, 0]);
  for (const { heatCapacity, velocity, lifetime = 0 } of carriers)
    for (const a of AXES)
      for (const b of AXES) own[a][b] += heatCapacity * lifetime * velocity[a] * velocity[b];
  const turned = operations.map(({ cartesian }) => rotated(own, cartesian));
  return AXES.map((a) => AXES.map((b) => sum(turned.map((tensor) => tensor[a][b])) / turned.length));
}

export const meanOf = (tensor: Matrix): number => (tensor[0][0] + tensor[1][1] + tensor[2][2]) / 3;

export const freePathOf = ({ velocity, lifetime = 0 }: Carrier): number => norm(velocity) * lifetime;

/** The conductivity that the modes up to each value of a quantity carry, averaged over directions. */
export function accumulated(
  carriers: readonly Carrier[],
  quantity: (carrier: Carrier) => number,
): { values: number[]; totals: number[] } {
  const sorted = carriers
    .filter(({ conductivity }) => conductivity > 0)
    .toSorted((a, b) => quantity(a) - quantity(b));
  let total = 0;
  return { values: sorted.map(quantity), totals: sorted.map(({ conductivity }) => (total += conductivity)) };
}

/** The value of a quantity up to which the modes carry a share of the heat. */
export function quantile(
  carriers: readonly Carrier[],
  quantity: (carrier: Carrier) => number,
  share: number,
): number | undefined {
  const { values, totals } = accumulated(carriers, quantity);
  return values.find((_, n) => totals[n] >= share * totals[totals.length - 1]);
}

/** The share of the heat that modes below a frequency carry. */
export const shareBelow = (carriers: readonly Carrier[], limit: number): number =>
  sum(carriers.map(({ frequency, conductivity }) => (frequency < limit ? conductivity : 0))) /
  sum(carriers.map(({ conductivity }) => conductivity));
