import type { Matrix, Vector } from '../../numerics/vectors';
import type { RunStatus } from '../accuracy';
import type { Regime } from '../modelEntry';
import type { ScatteringMate } from './scattering/sharing';
import type { ChartName } from './schema';
import type { SelfConsistentParts } from './selfConsistent/results';
import type { Path } from './structure/path';

/* All results are in SI. An imaginary frequency is given as a negative one. */

/** Along a path, with one list for each band. */
export interface Bands {
  /** Shares of the path. */
  distances: number[];
  corners: Path['corners'];
  /** In the primitive cell's reciprocal coordinates. */
  q: Vector[];
  frequencies: number[][];
  /** Of the free energy's Hessian, where `frequencies` are auxiliary ones. */
  hessian?: number[][];
  speeds?: number[][];
  gruneisen?: number[][];
  /** Where a frozen wave lies on the path: its own frequencies, to which the bands were fitted. */
  sampled?: { distance: number; frequencies: number[] }[];
}

export interface PointResult {
  label: string;
  q: Vector;
  frequencies: number[];
  velocities: Vector[];
  gruneisen?: number[];
  /** As a `Carrier`'s, where the point is on the mesh. */
  halfWidths?: number[];
  /** Of the defective crystal: its levels by their weights, and the weighted means of the frequency and its square. */
  unfolded?: { total: number; mean: number; meanSquare: number; levels: Level[] };
}

export interface Level {
  frequency: number;
  weight: number;
}

/** States per hertz and primitive cell. */
export interface Density {
  frequencies: number[];
  total: number[];
  elements: Record<string, number[]>;
}

/** Of one primitive cell. `meanSquare` is that of one component of an atom's displacement in the supercell. */
export type Thermal = Record<'temperatures' | 'heatCapacity' | 'entropy' | 'freeEnergy', number[]> & {
  meanSquare?: number[];
};

/** One block of force constants, N/m by rows, to an atom at `vector`. Atoms count from 1. */
export interface Constant {
  from: number;
  to: number;
  vector: Vector;
  block: number[];
}

/** A frozen wave's matrix C(k), N/m, with only lattice vectors in its phases, as Lawler, Chang and Shirley write it. */
export interface FrozenWave {
  label: string;
  q: Vector;
  cells: number;
  real: number[][];
  imaginary: number[][];
  frequencies: number[];
}

/** One mode of an irreducible point of the mesh, which stands for its whole star. */
export interface Carrier {
  q: Vector;
  /** From 0. */
  band: number;
  frequency: number;
  velocity: Vector;
  /** J/(m³ K) */
  heatCapacity: number;
  /** Γ/2π of three-phonon scattering alone, Hz. */
  halfWidth: number;
  /** From all causes. A mode that nothing on the mesh scatters has none, and is left out of the conductivity. */
  lifetime?: number;
  /** C·v²·τ/3 */
  conductivity: number;
}

/** The tensor's xx, yy and zz against temperature. */
export interface ConductivityCurve {
  divisions: Vector;
  temperatures: number[];
  diagonals: Vector[];
}

/** How a crystal conducts heat. All but the curves are at the case's temperature. */
export interface Transport {
  tensor: Matrix;
  carriers: Carrier[];
  curve: ConductivityCurve;
  /** That of the mesh before. */
  coarser?: ConductivityCurve;
  /** The conductivity, averaged over directions, on each mesh so far. */
  meshes: { divisions: Vector; points: number; conductivity: number }[];
  /** Of the real substance, along x. */
  measured?: { temperatures: number[]; conductivities: number[] };
}

/** What a model found. Each fills the parts that it has. */
export interface CrystalRun extends SelfConsistentParts {
  model: string;
  method: string;
  status: RunStatus;
  processor: 'cpu';
  grid: string;
  warnings: string[];
  /** Named in measures.ts. */
  scalars: Partial<Record<string, number>> & { solveSeconds: number };
  bands?: Bands;
  points?: PointResult[];
  density?: Density;
  thermal?: Thermal;
  constants?: Constant[];
  frozenWaves?: FrozenWave[];
  transport?: Transport;
  unfolded?: { distances: number[]; levels: Level[][] };
}

/** What is wanted of a run, beyond its scalars. */
export interface Wanted {
  /** The parts that these charts draw. */
  charts: readonly ChartName[];
  /** Wave vectors, written as a path is. */
  points?: string;
  /** Those of the density of states, Hz. */
  frequencies?: readonly number[];
  /** For a small picture: the first, rough result is enough. */
  sketch?: boolean;
  /** Asks for other workers to share a long job with. */
  enlist?: () => Promise<ScatteringMate[]>;
}

export interface Scene {
  run: CrystalRun;
  regime: Regime;
}
