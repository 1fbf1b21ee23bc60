import type { Matrix } from '../../../numerics/vectors';
import type { System } from './gaussian';

/** What is solved: a crystal or a teaching model. `released` lets it lose its point symmetry, but never its period. */
export interface Specimen {
  /** One of its own units, in those of a run's results. */
  units: Record<'frequency' | 'energy' | 'length', number>;
  boltzmann: number;
  /** @param deformation applied to every vector */
  system(released: boolean, deformation: Matrix): System;
  /** Centroids to start from; the one that ends lowest is kept. If released, the first is off the symmetric places. */
  starts(released: boolean): Float64Array[];
  /** How far centroids are from having the symmetry. */
  orderOf(shift: Float64Array): number;
  /** Of a crystal: its cell's volume, and an orthonormal set of the strains that it may take, the first of which is a swelling. */
  elastic?: { volume: number; strains(released: boolean): Matrix[] };
}
