import { formatPercent } from '../../../case/display';
import { SWEEP_OPTIONS } from '../../phonons/options';
import type { FilmModel, Option } from '../model';
import { isDriven, type FilmProblem } from '../problem';
import { count } from '../../modelEntry';
import { processorOption } from './options';

/* What the entries of all Boltzmann models share. */

export const ORDINATES = {
  'discrete-ordinates': 'Discontinuous elements: implicit steps, or synthetic iteration',
};
export const SOURCE_ITERATION = { 'source-iteration': 'Steady: plain source iteration' };
export const IMPLICIT_KINETIC = { 'implicit-kinetic': 'Steady: a Fourier correction (Zhang, Chen, Guo)' };
export const GENERAL_SYNTHETIC = { 'general-synthetic': 'Steady: general synthetic scheme (Liu, Wu)' };

const across: Option['applies'] = (_method, steady) => steady === 'across';

export const MOST_WORKERS = 6;

export const kineticOptions = (gpuMethod: string): FilmModel['options'] => ({
  directions: count('Directions each way', 'N_μ', 512, 64),
  stopAt: { ...SWEEP_OPTIONS.stopAt, applies: across },
  mostSweeps: { ...SWEEP_OPTIONS.mostSweeps, applies: across },
  workers: { ...count('Workers that share a sweep', '', MOST_WORKERS, MOST_WORKERS), applies: across },
  split: { name: 'Share a sweep by', choices: { directions: 'Directions', bands: 'Bands' }, applies: across },
  processor: processorOption(gpuMethod),
});

export const CORRECTION_OPTIONS: FilmModel['options'] = {
  stiffness: { ...SWEEP_OPTIONS.stiffness, applies: (method) => method === 'implicit-kinetic' },
};

export const HYBRID_OPTIONS: FilmModel['options'] = {
  fourierAbove: {
    ...SWEEP_OPTIONS.fourierAbove,
    applies: (method, steady) => steady === 'across' || (!steady && method === 'discrete-ordinates'),
  },
};

/** For a model whose properties are those at the starting temperature. */
export function linearityWarnings({ faces, initialTemperature }: FilmProblem): string[] {
  const change = Math.max(
    ...faces.map((face) =>
      face.kind === 'temperature' && isDriven(face, initialTemperature)
        ? Math.abs(face.value / initialTemperature - 1)
        : 0,
    ),
  );
  return change > 0.15
    ? [
        `A face is ${formatPercent(change, 2)} off the starting temperature, at which all the carriers’ properties are taken.`,
      ]
    : [];
}
