import { finish } from '../src/case/job';
import { restoreCaseOf } from '../src/physics/cases';
import { crystal, SOLIDS } from '../src/physics/crystal/presets/parts';
import { forgetScattering } from '../src/physics/crystal/scattering/kept';
import { crystalJob } from '../src/physics/crystal/solvers';
import { median, milliseconds, report } from './report';

function secondsFor(divisions: number, temperature: number): number {
  const subject = restoreCaseOf('crystal', {
    ...crystal,
    ...SOLIDS.silicon,
    mesh: { divisions },
    temperature,
    models: [{ kind: 'three-phonon' }],
  });
  return milliseconds(() => finish(crystalJob(subject, 0, { charts: [] }))) / 1000;
}

export function conductivity(): void {
  for (const [divisions, most] of [
    [7, 3],
    [11, 20],
  ]) {
    forgetScattering();
    report(
      `silicon’s conductivity on a ${divisions}³ mesh, with the coarser ones, on one core`,
      secondsFor(divisions, 300),
      's',
      { most },
    );
  }
  report(
    'the same at another temperature',
    1000 * median([200, 400, 500, 600, 700].map((kelvin) => secondsFor(11, kelvin))),
    'ms',
    { most: 100 },
  );
}
