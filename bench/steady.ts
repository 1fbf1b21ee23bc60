import { finish } from '../src/case/job';
import { largest } from '../src/numerics/arrays';
import { restoreCaseOf } from '../src/physics/cases';
import { sceneJob } from '../src/physics/film/scene';
import { median, report, timed } from './report';

export const steadySilicon = (thickness: number, entry: object) =>
  restoreCaseOf('film', {
    version: 1,
    lab: 'film',
    layers: [{ material: 'Si', thickness }],
    steady: 'across',
    front: { kind: 'temperature', value: 301 },
    back: { kind: 'temperature', value: 300 },
    models: [entry],
    view: { charts: ['race'] },
  });

const KNUDSEN_NUMBERS = [1e-3, 1e-2, 0.1, 1, 10, 100];
const PATH = 41.8e-9;

export function steady(): void {
  const entries = [
    { kind: 'boltzmann' },
    { kind: 'spectral-boltzmann' },
    { kind: 'callaway', properties: { meanFreePath: 1e-2, normalMeanFreePath: PATH } },
  ];
  const sweeps = entries.flatMap((entry) =>
    KNUDSEN_NUMBERS.map(
      (knudsen) => finish(sceneJob(steadySilicon(PATH / knudsen, entry), 0, {})).run.scalars.sweeps ?? NaN,
    ),
  );
  report(
    'steady Boltzmann, gray, spectral and Callaway, Kn 0.001 to 100: most sweeps',
    largest(sweeps),
    'sweeps',
    { most: 10 },
  );
  const thick = steadySilicon(1e-4, { kind: 'spectral-boltzmann' });
  report(
    'spectral silicon, 100 µm, steady, error estimate included',
    median(timed(5, () => finish(sceneJob(thick, 0, { preview: true })))),
    'ms',
    { most: 1000 },
  );
}
