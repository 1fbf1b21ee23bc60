import { InputError, type Path } from '../../case/inputError';
import type { FormulaName } from './formulas';
import type { FilmModel, Method } from './model';
import { SIDES, type FilmProblem } from './problem';

/** What a case may hold that not every method can solve. A method lists those that it can. */
export type Feature =
  | 'laws'
  | 'across'
  | 'along'
  | 'specular'
  | 'graded'
  | 'layerFormulas'
  | 'lagFormulas'
  | 'initialElectrons'
  | 'faceFormulas'
  | 'switchedFaces'
  | 'round'
  | 'strip'
  | 'resistance'
  | 'flux'
  | 'jump'
  | 'temperature';

/** Every kind of face, and interface resistances. */
export const ANY_STACK: readonly Feature[] = ['resistance', 'flux', 'jump', 'temperature'];

/** Each formula of a layer, with the feature that it needs. */
const FORMULAS: [FormulaName, Feature, string][] = [
  ['source', 'layerFormulas', 'sources or initial fields given by formulas'],
  ['initial', 'layerFormulas', 'sources or initial fields given by formulas'],
  ['laggedSource', 'lagFormulas', 'a lagged source'],
  ['initialRate', 'lagFormulas', 'an initial rate'],
  ['initialElectrons', 'initialElectrons', 'electrons that start at their own temperature'],
  ['meanFreePath', 'graded', 'a mean free path that varies with depth'],
];

function* featuresOf(
  { layers, faces, interfaces, spot, steady }: FilmProblem,
  model: FilmModel,
): Generator<[Feature, Path, string]> {
  if (steady) yield [steady, ['steady'], `a steady flow ${steady} the film`];
  for (const [i, { medium, formulas }] of layers.entries()) {
    const law = model.uses(medium).find((name) => name in medium.laws);
    if (law)
      yield ['laws', ['layers', i, 'properties', 'laws', law], 'properties that depend on temperature'];
    for (const [name, feature, words] of FORMULAS)
      if (
        formulas[name] &&
        (feature !== 'graded' || model.followsPhonons) &&
        !(steady && name.startsWith('initial'))
      )
        yield [feature, ['layers', i, 'formulas', name], words];
  }
  for (const [side, face] of faces.entries()) {
    if (face.kind === 'adiabatic') {
      const finish = face.roughness === undefined ? 'specularity' : 'roughness';
      if (model.followsPhonons && (face.specularity || face.roughness !== undefined))
        yield ['specular', [SIDES[side], finish], 'a face that reflects like a mirror'];
      continue;
    }
    yield [face.kind, [SIDES[side], 'kind'], `a ${face.kind} face`];
    if (face.formula !== undefined)
      yield ['faceFormulas', [SIDES[side], 'formula'], 'a face given by a formula'];
    if (face.until !== undefined && !steady)
      yield ['switchedFaces', [SIDES[side], 'until'], 'a face that is switched off'];
  }
  const resistive = interfaces.findIndex(
    ({ resistance, electronResistance }) =>
      resistance > 0 || (electronResistance > 0 && model.electronsApart),
  );
  if (resistive >= 0) yield ['resistance', ['interfaces', resistive], 'an interface resistance'];
  if (spot) yield [spot.kind, ['spot'], `a ${spot.kind} spot`];
}

/** Refuses the first thing in the problem that the method would otherwise ignore. */
export function requireFeatures(
  problem: FilmProblem,
  model: FilmModel,
  methods: Record<string, Method>,
  method: string,
): void {
  for (const [feature, path, words] of featuresOf(problem, model)) {
    if (methods[method].accepts.includes(feature)) continue;
    const able = Object.keys(methods).find((name) => methods[name].accepts.includes(feature));
    throw new InputError(
      path,
      able
        ? `the method "${method}" cannot take ${words}; "${able}" can`
        : `the model "${model.kind}" cannot take ${words}`,
    );
  }
}

export function requireOneLayer({ layers }: FilmProblem, method: string): void {
  if (layers.length > 1)
    throw new InputError('layers', `must be a single layer for ${method}, as in its paper`);
}
