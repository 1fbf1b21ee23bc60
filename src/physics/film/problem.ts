import { formatQuantity } from '../../case/display';
import { InputError } from '../../case/inputError';
import { DIMENSIONS } from '../../case/units';
import { clamp, countBelow, runningSums, smallest } from '../../numerics/arrays';
import { mediumOfOwner, type Owner } from '../materials/owners';
import type { Medium } from '../materials/medium';
import type { Properties } from '../materials/schema';
import { Light } from '../optics/light';
import { zimanSpecularity } from '../phonons/walls';
import { layerFormulas, valueInTime, type LayerFormulas } from './formulas';
import type { Face, FilmCase, Interface, Spot, Support } from './schema';

export interface StackLayer {
  thickness: number;
  medium: Medium;
  formulas: LayerFormulas;
}

/** An `unlagged` jump is a plain conductance, k over its length, whatever lags the layer has. */
export type PosedFace = Face & { unlagged?: boolean };

/** A case as one model sees it: materials looked up, and light absorbed. */
export interface FilmProblem {
  layers: readonly StackLayer[];
  /** Depth of each layer's front, then of the back face. */
  bounds: readonly number[];
  interfaces: readonly Interface[];
  faces: readonly [front: PosedFace, back: PosedFace];
  /** Each face's `value` against time. */
  faceValues: ((t: number) => number)[];
  supports: readonly Support[];
  spot: Spot | undefined;
  /** In the last layer, if the model has a wave that never fades; otherwise 0. */
  soundSpeed: number;
  light: Light;
  initialTemperature: number;
  steady: FilmCase['steady'];
  duration: number;
  tolerance: number;
}

export const SIDES = ['front', 'back'] as const;

export const layerBounds = (film: Pick<FilmCase, 'layers'>): number[] =>
  runningSums(film.layers.map((layer) => layer.thickness));

export const layerOwner = (index: number): Owner => ({ path: ['layers', index], name: `layer ${index + 1}` });

export function mediumOf(
  film: FilmCase,
  index: number,
  modelOverrides?: Properties,
  electronsApart = false,
): Medium {
  return mediumOfOwner(film, layerOwner(index), modelOverrides, electronsApart);
}

export function poseProblem(
  film: FilmCase,
  modelOverrides?: Properties,
  electronsApart = false,
): FilmProblem {
  const layers = film.layers.map((layer, i) => ({
    thickness: layer.thickness,
    medium: mediumOf(film, i, modelOverrides, electronsApart),
    formulas: layerFormulas(layer, i, film.initialTemperature),
  }));
  return {
    layers,
    bounds: layerBounds(film),
    interfaces: film.interfaces,
    faces: [film.front, film.back],
    faceValues: SIDES.map((side) => valueInTime(film[side], film.initialTemperature, [side])),
    supports: SIDES.map((side) => film.supports?.[side] ?? { kind: 'free' }),
    spot: film.spot,
    soundSpeed: 0,
    light: new Light(film.pulses, film.absorption, layers, film.duration),
    initialTemperature: film.initialTemperature,
    steady: film.steady,
    duration: film.duration,
    tolerance: film.tolerance,
  };
}

/** The share of phonons of this speed that a face reflects like a mirror. */
export function specularityOf(
  { faces, initialTemperature }: FilmProblem,
  side: number,
  speed: number,
): number {
  const face = faces[side];
  if (face.kind !== 'adiabatic') return 0;
  return face.roughness === undefined
    ? (face.specularity ?? 0)
    : zimanSpecularity(face.roughness, speed, initialTemperature);
}

export function refuseJumpFaces({ faces }: FilmProblem): void {
  const side = faces.findIndex(({ kind }) => kind === 'jump');
  if (side >= 0)
    throw new InputError(
      [SIDES[side], 'kind'],
      'cannot be "jump" in a Boltzmann model, which makes its own jump; use a temperature face',
    );
}

/** The face disturbs the stack by itself, from t = 0. */
export const isDriven = (face: Face, initialTemperature: number): boolean =>
  face.kind !== 'adiabatic' &&
  (face.formula !== undefined || face.value !== (face.kind === 'flux' ? 0 : initialTemperature));

export const hasDrivenFace = ({ faces, initialTemperature }: FilmProblem): boolean =>
  faces.some((face) => isDriven(face, initialTemperature));

/** Sources or initial fields are given by formulas. */
export const hasLayerFormulas = ({ layers }: FilmProblem): boolean =>
  layers.some(
    ({ formulas }) =>
      formulas.source ??
      formulas.laggedSource ??
      formulas.initial ??
      formulas.initialElectrons ??
      formulas.initialRate,
  );

export const variesByFormula = ({ layers, faces, supports }: FilmProblem): boolean =>
  layers.some(({ formulas }) => formulas.source ?? formulas.laggedSource) ||
  [...faces, ...supports].some((side) => 'formula' in side && side.formula !== undefined);

export const switchOffTimes = ({ faces }: FilmProblem): number[] =>
  faces.flatMap((face) => (face.kind === 'adiabatic' ? [] : (face.until ?? [])));

/** The times at which something switches at once: a face, the edge of a pulse, an instantaneous pulse. */
export function suddenTimes(problem: FilmProblem): number[] {
  const edges = problem.light.shots.flatMap(({ start, end, peakTime, fwhm, shape }) => {
    if (shape.rise === 0) return [Math.max(0, start), end];
    return peakTime < 1.5 * fwhm ? [0] : []; // a smooth pulse that is already bright at t = 0
  });
  return [
    ...(hasDrivenFace(problem) ||
    hasLayerFormulas(problem) ||
    problem.supports.some(({ kind }) => kind === 'loaded')
      ? [0]
      : []),
    ...edges,
    ...switchOffTimes(problem),
  ].filter((time) => time < problem.duration);
}

export const shortestPulse = ({ light }: FilmProblem): number =>
  smallest(light.shots.map((shot) => shot.fwhm || Infinity));

/** The shortest time on which the solution must be resolved. */
export const shortestTime = (problem: FilmProblem, earliest: number): number =>
  Math.min(
    shortestPulse(problem),
    ...switchOffTimes(problem).map((time) => time / 10),
    suddenTimes(problem).length > 0 ? earliest : problem.duration,
    problem.duration,
  );

/** Where a depth lies. A point on an interface is in the layer in front; rounding cannot put it past either. */
export function locate(bounds: readonly number[], x: number): { layer: number; offset: number } {
  const total = bounds[bounds.length - 1];
  if (!(x >= -1e-9 * total && x <= total * (1 + 1e-9))) {
    const [asked, end] = [x, total].map((value) => formatQuantity(value, DIMENSIONS.length, 6));
    throw new InputError('x', `${asked} is outside the stack, which runs from 0 to ${end}`);
  }
  const layer = clamp(countBelow(bounds, x * (1 - 1e-13)) - 1, 0, bounds.length - 2);
  return { layer, offset: clamp(x - bounds[layer], 0, bounds[layer + 1] - bounds[layer]) };
}
