import type { GpuProvider } from '../../kernels/gpuDevice';
import type { Medium } from '../materials/medium';
import type { Properties, PropertyName } from '../materials/schema';
import type { Iteration, Model, ModelEntry, ModelOption, Regime } from '../modelEntry';
import type { Conductor } from './continuum/carriers';
import type { Feature } from './features';
import type { FieldName } from './fields';
import type { Mate } from './kinetic/share';
import type { FilmProblem } from './problem';
import type { RunScalars } from './run';

/** A front in one layer: m/s, and the time in which it falls by the factor e. */
export interface Wave {
  speed: number;
  decayTime: number;
}

type Steady = 'across' | 'along' | undefined;

export type Option = ModelOption<Steady>;

/** Its first method is the default, unless `pickMethod` says otherwise. */
export interface FilmModel extends Model<Steady> {
  /** If it is conduction, with or without lags and electrons: how a layer conducts. The general methods then solve it. */
  conductor?: (medium: Medium) => Conductor;
  /** It reads the case's `supports`. */
  mechanical?: boolean;
  /** It is built on phonons, so it reads a face's specularity and a graded mean free path. */
  followsPhonons?: boolean;
  /** Electrons have a temperature of their own, so `heatCapacity` is the lattice's. */
  electronsApart?: boolean;
  /** Those that it reads from the front layer, or from any, if they are there. */
  mayUse?(medium: Medium, index: number): PropertyName[];
  /** The settings of an interface that it reads, besides `resistance`. */
  interfaceSettings?: readonly ('electronResistance' | 'transparent')[];
  pickMethod?: (entry: ModelEntry, steady: boolean) => string | undefined;
  regime(problem: FilmProblem): Regime;
  /** Warnings for the other models of a case, on what they miss and this one follows. */
  overlooked?(problem: FilmProblem): string[];
  /** If it takes properties that change with temperature at the starting one: which, and the field that they follow. */
  frozen?(medium: Medium): { field: FieldName; what: string } | undefined;
  /** If it has a sharp front: the field that shows it, and how it moves in a layer. */
  front?: { field: FieldName; wave(medium: Medium, temperature: number): Wave | undefined };
  /** A limit in which it equals a simpler model. One shared test checks each. */
  reducesTo?: { kind: string; when: Properties; options?: Record<string, number>; departsWith?: Properties };
}

export interface PlanContext {
  /** The shortest time after a sudden change at which a result is wanted, s. */
  earliest: number;
  gpu?: GpuProvider;
  /** Other workers that can take a share of each steady sweep. */
  mates?: readonly Mate[];
}

export interface Method {
  accepts: readonly Feature[];
  /** It has no cells or steps to fix or refine. */
  gridless?: boolean;
  /** Its step is the time to cross a cell, so only `cells` can be fixed. */
  stepFollowsCells?: boolean;
  /** It has a gpu.js kernel, for all cases or for steady ones, so the entry's `processor` applies. */
  usesGpu?: true | 'across';
  /** It solves steady cases alone. */
  onlySteady?: boolean;
  /** Checks the problem and lays out its grids. It allocates nothing large and solves nothing. */
  plan(problem: FilmProblem, entry: ModelEntry, context: PlanContext): Plan;
}

/** A ladder of ever finer passes. The difference between two neighbours estimates the error. */
export interface Plan {
  pass(level: number): Pass;
  /** If the user fixed the grid or the steps: that pass. The ladder then only measures its error. */
  fixed?: Pass;
  /** Element edges in each layer, which show where passes should be compared. */
  edges: number[][];
  /** The share of those places that wave fronts may cover at one time. They are left out of the estimate. */
  frontShare: number;
  /** Fronts are jumps, which every further pass sharpens. */
  sharpen?: boolean;
  /** How many times the usual work it may spend on refining. */
  effort?: number;
  /** Across a steady stack: the conductivity of its layers in series, each with its bulk value. */
  bulkConductivity?: number;
}

export interface Pass {
  /** Nominal costs, from the problem alone, so that one case gives one answer on every machine. */
  steps: number;
  secondsPerStep: number;
  bytes: number;
  /**
   * @param depths ascending; those that will be read, for methods that have no fixed grid
   * @param fields those that will be read; a method may leave the others unwritten
   * @param detailed the `details` will be read too
   */
  start(depths: readonly number[], fields: readonly FieldName[], detailed?: boolean): Evolution;
}

/** A field in one layer: on each element, a polynomial through values at `nodes` (on 0 … 1). */
export interface Piecewise {
  edges: readonly number[];
  nodes: Float64Array;
  /** From one element's values to the next's, if neighbours share some. */
  stride?: number;
  /** Where the first element's values begin in a snapshot. */
  offset: number;
}

/** The first entries of a snapshot, J/m²: what each carrier holds, what has come in through each face, and what formulas or a melt front have added. */
export const LEDGER = { lattice: 0, electrons: 1, front: 2, back: 3, source: 4, size: 5 } as const;

export interface Snapshot {
  time: number;
  /** The ledger, then the fields. Temperatures are rises. The arrays may be reused by the next snapshot. */
  values: Float64Array;
  rates?: Float64Array;
  /** Rates at both ends describe the time since the last snapshot; otherwise values are joined by straight lines. */
  smooth: boolean;
  /** Time steps since the last snapshot, if not one. With none it is interpolated, and its energy is not audited. */
  steps?: number;
}

/** Work that gives no snapshot yet. The solver may have to wait for other workers before it can go on. */
export interface Pause {
  steps: number;
  waitFor?: Promise<unknown>;
}

/** How the carriers are spread over their direction cosine, and how much of the flux paths up to each length carry. */
export type DetailName = 'direction' | 'freePath';

/** A field that also depends on something besides depth and time, as a weighted sum of columns `stride` apart. */
export interface Detail {
  abscissae: number[];
  pieces: (Piecewise | undefined)[];
  stride: number;
  weights(abscissa: number): ArrayLike<number>;
}

export interface Report {
  grid: string;
  processor: 'cpu' | 'gpu';
  notes?: string[];
  iteration?: Iteration;
  /** Those that the method knows better than its snapshots tell. */
  scalars?: Partial<RunScalars>;
}

export interface Evolution {
  /** By layer; undefined where a layer lacks the field. */
  layout: Partial<Record<FieldName, (Piecewise | undefined)[]>>;
  /** Across the film, a field is a weighted sum of columns, each laid out as above and `stride` after the last. */
  lateral?: { stride: number; weights(y: number, field: FieldName): ArrayLike<number> };
  details?: Partial<Record<DetailName, Detail>>;
  /**
   * A steady case gives one snapshot, at time 0, whose ledger holds powers.
   * @param times the times that will be read, for methods that do not report every step
   */
  snapshots(times: readonly number[]): Iterable<Snapshot | Pause>;
  /** It takes no steps in time. */
  stepless?: boolean;
  /** After the run: how it was done. */
  report(): Report;
}
