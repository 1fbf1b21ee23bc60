import { atOnce, type Job } from '../src/case/job';
import type { NamedFile } from '../src/formats/file';
import { loadGpu } from '../src/kernels/gpuDevice';
import type { ExportName } from '../src/physics/crystal/files/names';
import type { CrystalCase } from '../src/physics/crystal/schema';
import type { DeviceCase } from '../src/physics/device/schema';
import type { MeasureCase } from '../src/physics/measure/schema';
import type { Case } from '../src/physics/labs';
import { canUseGpu, methodOf } from '../src/physics/film/methods';
import { sceneJob } from '../src/physics/film/scene';
import type { FilmCase } from '../src/physics/film/schema';
import type { Course } from '../src/physics/study/courses';
import type { ConvergenceSettings } from '../src/physics/study/convergence';
import type { SmithGroups } from '../src/physics/study/regimeMap';
import type { ReferenceProblem } from '../src/validation/problems';
import type { Enlist } from './mates';
import type { SceneInput } from './protocol';

/** All that a worker can do. A lab adds its jobs here. */
export const JOBS = {
  async filmScene({ subject: film, index, sketch }: SceneInput<FilmCase>, enlist: Enlist) {
    const { processor, workers } = film.models[index];
    // The default steady method is over before gpu.js would have loaded.
    const worthTrying = processor !== 'cpu' && (!film.steady || methodOf(film, index).onlySteady);
    const gpu =
      canUseGpu(film, index) && (processor === 'gpu' || worthTrying)
        ? await loadGpu(processor === 'gpu')
        : undefined;
    const mates =
      film.steady === 'across' && typeof workers === 'number' ? await enlist(workers - 1) : undefined;
    return sceneJob(film, index, { preview: !sketch, gpu, mates }, sketch ? 80 : undefined);
  },
  // The rest is fetched when it is first needed, so that it does not delay the first chart.
  conductivityCurve: async ({ film, index, course }: { film: FilmCase; index: number; course: Course }) =>
    (await import('../src/physics/study/conductivityCurve')).conductivityCurveJob(film, index, course),
  convergence: async ({
    film,
    index,
    settings,
  }: {
    film: FilmCase;
    index: number;
    settings: ConvergenceSettings;
  }) => (await import('../src/physics/study/convergence')).convergenceJob(film, index, settings),
  deviceScene: async (input: SceneInput<DeviceCase>) => (await import('./deviceJobs')).deviceScene(input),
  sizeCurve: async ({ device, index, sizes }: { device: DeviceCase; index: number; sizes: number[] }) =>
    (await import('./deviceJobs')).sizeCurveJob(device, index, sizes),
  kernelBenchmark: async (_nothing: null) => (await import('./deviceJobs')).kernelBenchmark(),
  async modesInFile({ bytes, name }: NamedFile) {
    const { readModes } = await import('../src/formats/modes');
    return atOnce(() => readModes(bytes, name));
  },
  measureScene: async (input: SceneInput<MeasureCase>) =>
    (await import('../src/physics/measure/scene')).sceneJob(input.subject, input.index, input.sketch),
  crystalScene: async (input: SceneInput<CrystalCase>, enlist: Enlist) =>
    (await import('./crystalJobs')).crystalScene(input, enlist),
  crystalPicture: async (subject: CrystalCase) => (await import('./crystalJobs')).crystalPicture(subject),
  crystalFile: async ({ subject, name }: { subject: CrystalCase; name: ExportName }) =>
    (await import('../src/physics/crystal/files/exporting')).exportJob(subject, name),
  async crystalInFiles({ files, onto }: { files: readonly NamedFile[]; onto: CrystalCase }) {
    await (await import('../src/physics/labs')).loadLab('crystal');
    const { importCrystal } = await import('../src/physics/crystal/files/importing');
    return atOnce(() => importCrystal(files, onto));
  },
  reading: async ({ subject, index, measure }: { subject: Case; index: number; measure?: string }) =>
    (await import('../src/physics/study/readingJob')).readingJob(subject, index, measure),
  criticalFluence: async (groups: SmithGroups) =>
    (await import('../src/physics/study/regimeMap')).criticalFluenceJob(groups),
  async verify(problem: ReferenceProblem) {
    await (await import('../src/physics/labs')).loadAllLabs();
    return (await import('../src/validation/verify')).verifyJob(problem);
  },
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> =
  Awaited<ReturnType<(typeof JOBS)[Name]>> extends Job<infer Result> ? Result : never;
