import { InputError, type Path } from '../../case/inputError';
import type { FilmModel } from './model';
import { SIDES, type FilmProblem } from './problem';

/** What a case may hold that not every method can solve. A method lists those that it can. */
export type Feature =
  | 'laws'
  | 'layerFormulas'
  | 'faceFormulas'
  | 'round'
  | 'strip'
  | 'resistance'
  | 'flux'
  | 'jump'
  | 'temperature';

/** Every kind of face, and interface resistances. */
export const ANY_STACK: readonly Feature[] = ['resistance', 'flux', 'jump', 'temperature'];

function* featuresOf(
  { layers, faces, interfaces, spot }: FilmProblem,
  model: FilmModel,
): Generator<[Feature, Path, string]> {
  for (const [i, { medium, formulas }] of layers.entries()) {
    const law = model.uses(medium).find((name) => name in medium.laws);
    if (law)
      yield ['laws', ['layers', i, 'properties', 'laws', law], 'properties that depend on temperature'];
    const formula = Object.keys(formulas).find((name) => name !== 'exact');
    if (formula)
      yield [
        'layerFormulas',
        ['layers', i, 'formulas', formula],
        'sources or initial fields given by formulas',
      ];
  }
  for (const [side, face] of faces.entries()) {
    if (face.kind === 'adiabatic') continue;
    yield [face.kind, [SIDES[side], 'kind'], `a ${face.kind} face`];
    if (face.formula !== undefined)
      yield ['faceFormulas', [SIDES[side], 'formula'], 'a face given by a formula'];
  }
  const resistive = interfaces.findIndex(
    ({ resistance, electronResistance }) =>
      resistance > 0 || (electronResistance > 0 && model.electronsApart),
  );
  if (resistive >= 0) yield ['resistance', ['interfaces', resistive], 'an interface resistance'];
  if (spot) yield [spot.kind, ['spot'], `a ${spot.kind} spot`];
}

/** Refuses the first thing in the problem that the method would otherwise ignore. */
export function requireFeatures(problem: FilmProblem, model: FilmModel, method: string): void {
  for (const [feature, path, words] of featuresOf(problem, model)) {
    if (model.methods[method].accepts.includes(feature)) continue;
    const able = Object.keys(model.methods).find((name) => model.methods[name].accepts.includes(feature));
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
