import { sum } from '../../../numerics/arrays';
import type { Recipe } from '../constants/springs';
import type { Transport } from '../run';
import type { CrystalCase } from '../schema';
import { smearingOf, type PointScattering } from './scatterer';

/** What runs have found of one crystal. Another temperature, isotope or size needs nothing more. */
export interface Kept {
  /** By a mesh's divisions, its irreducible points. A run that was stopped leaves gaps. */
  meshes: Map<string, (PointScattering | undefined)[]>;
  /** The latest curves against temperature, by all else that they depend on. */
  curves: Map<string, Pick<Transport, 'curve' | 'coarser'>>;
  /** On the force constants. */
  warnings?: string[];
}

const MOST_CRYSTALS = 4;
const MOST_BYTES = 1e8;

/** The latest last. */
const shelf = new Map<string, Kept>();

const bytesOf = ({ meshes }: Kept): number =>
  sum([...meshes.values()].flat().map((point) => point?.stimulated.byteLength ?? 0));

export function keptFor(subject: CrystalCase, recipe: Recipe): Kept {
  const { cell, masses, charges, primitive, symmetryTolerance, potential, forces, supercell, mesh } = subject;
  const key = JSON.stringify([
    [cell, masses, charges, primitive, symmetryTolerance, potential, forces, supercell, mesh?.generalised],
    [recipe.method, recipe.entry.displacement, smearingOf(recipe)],
  ]);
  const kept = shelf.get(key) ?? { meshes: new Map(), curves: new Map() };
  shelf.delete(key);
  for (const oldest of shelf.keys())
    if (shelf.size >= MOST_CRYSTALS || sum([...shelf.values()].map(bytesOf)) > MOST_BYTES)
      shelf.delete(oldest);
  shelf.set(key, kept);
  return kept;
}

/** Makes the next run start from nothing, as a benchmark must. */
export const forgetScattering = (): void => shelf.clear();
