import type { FilmModel } from '../model';
import { poseProblem, type FilmProblem } from '../problem';
import type { FilmCase } from '../schema';
import { boltzmann, spectralBoltzmann } from './boltzmann';
import { electronPhonon } from './electronPhonon';
import { callaway, guyerKrumhansl } from './hydrodynamic';
import { fractional } from './fractional';
import { cattaneo, dpl, fourier } from './lagging';
import { melting } from './melting';
import { thermoelastic } from './thermoelastic';
import { hyperbolicTwoTemperature, twoTemperature } from './twoTemperature';

export const MODELS: readonly FilmModel[] = [
  fourier,
  cattaneo,
  dpl,
  twoTemperature,
  hyperbolicTwoTemperature,
  boltzmann,
  fractional,
  melting,
  thermoelastic,
  spectralBoltzmann,
  callaway,
  guyerKrumhansl,
  electronPhonon,
];

export function modelOf(kind: string): FilmModel {
  const model = MODELS.find((candidate) => candidate.kind === kind);
  if (!model) throw new Error(`no model of kind ${kind}`);
  return model;
}

export function methodNameOf({ models, steady }: FilmCase, index: number): string {
  const entry = models[index];
  const model = modelOf(entry.kind);
  return entry.method ?? model.pickMethod?.(entry, steady !== undefined) ?? Object.keys(model.methods)[0];
}

/** A case as one of its model entries sees it. */
export function problemOf(film: FilmCase, index: number): FilmProblem {
  const { kind, properties } = film.models[index];
  const { electronsApart, front } = modelOf(kind);
  const problem = poseProblem(film, properties, electronsApart);
  const wave = front?.wave(problem.layers[problem.layers.length - 1].medium, film.initialTemperature);
  return wave?.decayTime === Infinity ? { ...problem, soundSpeed: wave.speed } : problem;
}
