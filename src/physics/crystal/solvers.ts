import { jobOf, type Job } from '../../case/job';
import { HarmonicJob } from './harmonic/solve';
import { SCALARS } from './measures';
import type { CrystalRun, Scene, Wanted } from './run';
import { ThreePhononJob } from './scattering/solve';
import type { CrystalCase } from './schema';
import { SelfConsistentJob } from './selfConsistent/solve';

type Solver = (subject: CrystalCase, index: number, wanted: Wanted) => Job<CrystalRun>;

/** By the kinds in models/index.ts. */
const SOLVERS: Record<string, Solver> = {
  harmonic: (subject, index, wanted) => new HarmonicJob(subject, index, wanted),
  'three-phonon': (subject, index, wanted) => new ThreePhononJob(subject, index, wanted),
  'self-consistent': (subject, index, wanted) => new SelfConsistentJob(subject, index, wanted),
};

export const crystalJob: Solver = (subject, index, wanted) =>
  SOLVERS[subject.models[index].kind](subject, index, wanted);

export const sceneJob = (subject: CrystalCase, index: number, wanted: Wanted): Job<Scene> =>
  jobOf(
    crystalJob(subject, index, wanted),
    (run) => ({
      run,
      regime: {
        warnings: [],
        numbers: Object.entries(SCALARS).flatMap(([name, { listed, ...measure }]) => {
          const value = run.scalars[name];
          return listed && value !== undefined ? { ...measure, value } : [];
        }),
      },
    }),
    true,
  );
