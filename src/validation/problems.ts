import electrons from './references/electrons.json';
import interfaces from './references/interfaces.json';
import kinetic from './references/kinetic.json';
import lagging from './references/lagging.json';

/** It reads a `field` at `x` and `t`, or a `scalar`. `within` is absolute. */
export interface Check {
  name: string;
  value: number;
  within: number;
  field?: string;
  x?: number;
  t?: number;
  scalar?: string;
}

/** A problem whose answer FilmHeat did not make. */
export interface ReferenceProblem {
  id: string;
  origin: string;
  method: string;
  problem: string;
  case: unknown;
  checks: Check[];
}

export const REFERENCE_GROUPS: Record<string, ReferenceProblem[]> = {
  'Fourier, lagging conduction and optics': lagging,
  'Electrons and lattice': electrons,
  'Phonon Boltzmann equation': kinetic,
  'Interfaces and hydrodynamics': interfaces,
};

export const REFERENCE_PROBLEMS = Object.values(REFERENCE_GROUPS).flat();
