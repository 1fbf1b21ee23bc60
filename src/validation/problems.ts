import type { SmithGroups } from '../physics/study/regimeMap';
import conductivities from './references/conductivities.json';
import crystals from './references/crystals.json';
import deviceOrdinates from './references/device-ordinates.json';
import electrons from './references/electrons.json';
import explicitDevices from './references/explicit-devices.json';
import gratings from './references/gratings.json';
import hotMetals from './references/hot-metals.json';
import hydrodynamics from './references/hydrodynamics.json';
import steadyFilms from './references/steady-films.json';
import interfaces from './references/interfaces.json';
import kinetic from './references/kinetic.json';
import lagging from './references/lagging.json';
import membranes from './references/membranes.json';
import periodicHeating from './references/periodic-heating.json';
import schemes from './references/schemes.json';
import selfConsistent from './references/self-consistent.json';
import thermoreflectance from './references/thermoreflectance.json';
import thermoelastic from './references/thermoelastic.json';

/** What a check reads is one of `field`, `scalar`, `measure`, `convergence` and `critical`. `within` is absolute. */
export interface Check {
  name: string;
  value: number;
  within: number;
  /** Changes to the problem's case, by their keys. */
  with?: Record<string, unknown>;
  field?: string;
  scalar?: string;
  measure?: string;
  x?: number;
  y?: number;
  t?: number;
  /** Of a crystal: a wave vector, written as a path is; or the vector between two atoms, over the lattice constant. */
  q?: string;
  pair?: number[];
  /** In place of the problem's. */
  samples?: string;
  /** The error of the first grid of this study. */
  convergence?: { refine: string; cells: number; steps: number };
  critical?: SmithGroups;
  /** Taken from what was read, for a reference that counts from another zero. */
  minus?: number;
  /** It is then divided by this, for a reference in other units. */
  per?: number;
  /** The reference can be shown to be wrong. It stays as a known miss, and the result is held to this value instead. */
  disputed?: { value: number; reason: string };
}

/** A problem whose answer FilmHeat did not make. */
export interface ReferenceProblem {
  id: string;
  origin: string;
  method: string;
  problem: string;
  /** The folder of phonopy's files that `case` adds to, among samples that are not part of FilmHeat. */
  samples?: string;
  case: unknown;
  checks: Check[];
}

export const REFERENCE_GROUPS: Record<string, ReferenceProblem[]> = {
  'Fourier, lagging conduction and optics': lagging,
  'Electrons and lattice': electrons,
  'Fractional lags, and the papers’ schemes': schemes,
  'Thermoelastic waves': thermoelastic,
  'Finite spots, wide-range laws and melting': hotMetals,
  'Phonon Boltzmann equation': kinetic,
  'Interfaces and hydrodynamics': interfaces,
  'Steady films and spectra': steadyFilms,
  'Normal scattering and second sound': hydrodynamics,
  'Lattices and explicit steps in two dimensions': explicitDevices,
  'Porous membranes and rough interfaces': membranes,
  'Devices: finite elements and discrete ordinates': deviceOrdinates,
  'Thermoreflectance and fits': thermoreflectance,
  'Periodic heating of phonons': periodicHeating,
  'Transient gratings and phonon lifetimes': gratings,
  'Lattice dynamics': crystals,
  'Three-phonon scattering': conductivities,
  'Self-consistent phonons': selfConsistent,
};

export const REFERENCE_PROBLEMS = Object.values(REFERENCE_GROUPS).flat();

export const needsSamples = ({ samples, checks }: ReferenceProblem): boolean =>
  samples !== undefined || checks.some((check) => check.samples !== undefined);
