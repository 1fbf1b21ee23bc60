import type { Matrix, Vector } from '../../../numerics/vectors';

/* What the self-consistent model adds to a run: in SI for a crystal, and in reduced units for a teaching model. Energies are those of a cell. */

/** One step of the minimisation. */
export interface TracePoint {
  freeEnergy: number;
  freeEnergyError: number;
  /** The largest change that a whole step would make, as a share; and its error. */
  gradient: number;
  gradientError: number;
  /** A few auxiliary ones, from the lowest to the highest. */
  frequencies: number[];
  population?: number;
  /** The effective size, over the population's. */
  share?: number;
}

/** Frequencies are those of the lowest mode at Γ that is no translation, save `highest`, which is of all auxiliary modes. */
export type BranchPoint = Record<'temperature' | 'freeEnergy' | 'order' | 'highest', number> &
  Partial<Record<'auxiliary' | 'hessian' | 'bubble' | 'latticeConstant' | 'pressure', number>>;

export interface Branch {
  name: 'symmetric' | 'heating' | 'cooling';
  points: BranchPoint[];
}

/**
 * Temperatures. The symmetric phase is unstable below `soft`; the distorted one is the lower below `crossing`, and ends at
 * `upper`; `melting` is the first that was tried and has no solution.
 */
export type Transitions = Partial<Record<'soft' | 'softBubble' | 'crossing' | 'upper' | 'melting', number>>;

/** Spectral functions, per unit of frequency: of the chosen mode, and of all at its wave vector. */
export interface LineShape {
  q: Vector;
  frequencies: number[];
  chosen: number[];
  total: number[];
  /** The chosen mode's self-energy, over twice its auxiliary frequency. */
  shifts: number[];
  widths: number[];
  auxiliary: number;
  centre: number;
  halfWidth: number;
  smearing: number;
  /** The half-width against the smearing, on each of some meshes. */
  convergence: { waves: number; smearings: number[]; halfWidths: number[] }[];
}

/** One answer for a particle in a well. */
export interface WellAnswer {
  freeEnergy: number;
  position: number;
  density: number[];
}

export interface SelfConsistentParts {
  trace?: TracePoint[];
  warming?: { hottest: number; branches: Branch[]; transitions: Transitions };
  lineShape?: LineShape;
  /** With the centroids held at each place: the energy at rest, and the free energy less its least value. */
  landscape?: Record<'places' | 'potential' | 'freeEnergy', number[]>;
  well?: { places: number[]; potential: number[] } & Partial<
    Record<'harmonic' | 'variational' | 'exact', WellAnswer>
  >;
  /** The primitive cell's vectors, its atoms' centroids less their given places, and the stress, positive in tension. */
  relaxed?: { vectors: Matrix; shifts: Vector[]; stress: Matrix };
}

export type Scalars = Partial<Record<string, number>>;
