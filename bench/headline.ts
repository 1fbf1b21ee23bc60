import { spawnSync } from 'node:child_process';
import { finish } from '../src/case/job';
import { largest, linearSpace } from '../src/numerics/arrays';
import { restoreCaseOf } from '../src/physics/cases';
import { FilmJob } from '../src/physics/film/solve';
import { median, report, timed } from './report';

const metal = (sommerfeld: number, electronConductivity: number, heatCapacity: number, coupling: number) => ({
  thickness: 50e-9,
  properties: {
    sommerfeld,
    electronConductivity,
    heatCapacity,
    coupling,
    latticeConductivity: 0,
    electronConductivityLaw: 'ratio',
  },
});

/** The problem of baselines/gold_chromium_scipy.py, at its 601 times and 50 nodes. */
const film = restoreCaseOf('film', {
  version: 1,
  lab: 'film',
  layers: [metal(71, 315, 2.5e6, 2.6e16), metal(194, 94, 3.3e6, 42e16)],
  pulses: [{ fluence: 500, fwhm: 100e-15, peakTime: 200e-15 }],
  absorption: { kind: 'beer-lambert', reflectivity: 0.93, depth: 15.3e-9 },
  duration: 6e-12,
  models: [{ kind: 'two-temperature' }],
});
const points = {
  x: [...linearSpace(0, 50e-9, 24), ...linearSpace(50e-9 * (1 + 1e-11), 100e-9, 24)],
  t: linearSpace(0, 6e-12, 600),
};
const FIELDS = ['electronTemperature', 'temperature'] as const;
const solve = () => finish(new FilmJob(film, 0, points, { fields: FIELDS }));

function python(code: string): unknown {
  const { stdout, status } = spawnSync(
    'python3',
    ['-B', '-c', `from gold_chromium_scipy import *\n${code}`],
    { cwd: 'bench/baselines', encoding: 'utf8', maxBuffer: 1e8 },
  );
  return status === 0 ? JSON.parse(stdout) : undefined;
}

const CONVERGED =
  'print(json.dumps([field[:, :, ::CONVERGED[0] // CELLS].ravel().tolist() for field in solve(*CONVERGED)]))';
const TIMED =
  'import timeit\nprint(json.dumps(timeit.repeat(lambda: solve(CELLS, RTOL), number=1, repeat=6)[1:]))';

export function headline(): void {
  const converged = python(CONVERGED) as number[][] | undefined;
  if (!converged) {
    console.log('skip gold on chromium against SciPy: needs python3 with scipy');
    return;
  }
  const { fields } = solve();
  FIELDS.forEach((name, f) => {
    const error =
      largest(converged[f].map((value, i) => Math.abs(value - (fields[name]?.[i] ?? NaN)))) /
      (largest(converged[f]) - 300);
    report(`gold on chromium: error in ${name} against SciPy's converged run`, error, '', { most: 1e-3 });
  });
  timed(300, solve);
  // The two take short turns, so that a busy spell on the machine slows both sides of a round.
  const rounds = Array.from({ length: 15 }, () => ({
    scipy: 1000 * median(python(TIMED) as number[]),
    ours: median(timed(60, solve)),
  }));
  const [scipy, ours] = (['scipy', 'ours'] as const).map((side) =>
    median(rounds.map((round) => round[side])),
  );
  const ratio = median(rounds.map((round) => round.scipy / round.ours));
  report(
    `gold on chromium: SciPy (${scipy.toFixed(1)} ms) over FilmHeat with its estimate (${ours.toFixed(2)} ms)`,
    ratio,
    'times',
    { least: 10 },
  );
}
