import { InputError } from '../../../case/inputError';
import type { FilmProblem } from '../problem';
import type { Face } from '../schema';

/** With no face to fix its level, a stack has no steady temperature. */
export function requireHeldFace({ faces }: FilmProblem): void {
  if (!faces.some(({ kind }) => kind === 'temperature' || kind === 'jump'))
    throw new InputError(
      ['back', 'kind'],
      'must hold a temperature, unless the front does: a steady flow across the stack needs such a face',
    );
}

function heldStill({ faces, faceValues }: FilmProblem, side: number): Face {
  const face = faces[side];
  return face.kind === 'adiabatic'
    ? face
    : { ...face, value: faceValues[side](0), formula: undefined, until: undefined };
}

/** A steady case reads its formulas at t = 0, and has no start. */
export const frozen = (problem: FilmProblem): FilmProblem => ({
  ...problem,
  faces: [heldStill(problem, 0), heldStill(problem, 1)],
  faceValues: problem.faceValues.map((value) => () => value(0)),
  layers: problem.layers.map((layer) => {
    const { source, laggedSource, exact, meanFreePath } = layer.formulas;
    const steady = (source ?? laggedSource) && {
      source: (x: number) => (source?.(x, 0) ?? 0) + (laggedSource?.(x, 0) ?? 0),
    };
    return {
      ...layer,
      formulas: { ...steady, ...(exact && { exact }), ...(meanFreePath && { meanFreePath }) },
    };
  }),
});
