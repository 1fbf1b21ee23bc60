import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { finish, pausing } from '../src/case/job';
import { filesAt } from '../src/cli/crystal';
import { restoreCaseOf } from '../src/physics/cases';
import { shownCharts } from '../src/physics/crystal/charts';
import { harmonicRecipe, springsOf } from '../src/physics/crystal/constants/springs';
import { Crystal } from '../src/physics/crystal/crystal';
import { importCrystal } from '../src/physics/crystal/files/importing';
import { densityOf } from '../src/physics/crystal/harmonic/meshResults';
import { crystal as blank, HARMONIC, SOLIDS } from '../src/physics/crystal/presets/parts';
import { bandsAlong } from '../src/physics/crystal/properties/bands';
import { meshModesOf } from '../src/physics/crystal/properties/spectrum';
import { crystalJob } from '../src/physics/crystal/solvers';
import { loadLab } from '../src/physics/labs';
import { median, report, timed } from './report';

const FOLDER = `${process.env.SAMPLES ?? '../shared/samples'}/phonopy/NaCl`;
const CORNERS = [
  [0, 0, 0],
  [0.5, 0, 0.5],
  [0.5, 0.25, 0.75],
  [0.5, 0.5, 0.5],
  [0, 0, 0],
];

const done = <Result>(work: Generator<void, Result, void>): Result =>
  finish({ cost: { seconds: 0, bytes: 0 }, updates: () => pausing(work) });

/** Seconds for each stage, from the first Python that has phonopy. */
function baseline(): Record<string, number> | undefined {
  for (const python of ['python3', '/usr/bin/python3']) {
    const { stdout, status } = spawnSync(
      python,
      ['-B', 'bench/baselines/phonopy_times.py', FOLDER, JSON.stringify(CORNERS)],
      {
        encoding: 'utf8',
        env: { ...process.env, OMP_NUM_THREADS: '1' },
      },
    );
    if (status === 0) return JSON.parse(stdout) as Record<string, number>;
  }
  return undefined;
}

function againstPhonopy(): void {
  const theirs = existsSync(FOLDER) ? baseline() : undefined;
  if (!theirs)
    return console.log(
      'skip the comparison with phonopy: it needs phonopy, and its NaCl example under SAMPLES',
    );
  function load() {
    const subject = {
      ...importCrystal(filesAt(FOLDER)),
      path: CORNERS.map((q) => `(${q.join()})`).join(' '),
    };
    const structure = new Crystal(subject);
    return { structure, ...done(springsOf(structure, harmonicRecipe(subject))) };
  }
  const { structure, dynamics } = load();
  const stages: Record<string, () => unknown> = {
    'force constants': load,
    bands: () => done(bandsAlong(dynamics, structure.path(400), false)),
    'density of states': () => densityOf(done(meshModesOf(dynamics, structure.mesh([21, 21, 21])))),
  };
  for (const [name, stage] of Object.entries(stages)) {
    const ours = Math.min(...timed(5, stage));
    report(
      `rock salt’s ${name}: phonopy’s ${(1000 * theirs[name]).toFixed(0)} ms over our ${ours.toFixed(0)}`,
      (1000 * theirs[name]) / ours,
      'times',
      { least: 1 },
    );
  }
}

export async function crystal(): Promise<void> {
  await loadLab('crystal');
  againstPhonopy();
  for (const [name, solid] of Object.entries(SOLIDS)) {
    const subject = restoreCaseOf('crystal', { ...blank, ...solid, models: [HARMONIC] });
    const first = () => {
      for (const { result } of crystalJob(subject, 0, { charts: shownCharts(subject) }).updates())
        if (result) return result();
      return undefined;
    };
    report(`${name}: an edit to its first bands, states and heat capacity`, median(timed(7, first)), 'ms', {
      most: 100,
    });
  }
}
