import { InputError, orInputError } from '../../case/inputError';
import { asPart, jointCost, type Job } from '../../case/job';
import { withSize } from './edits';
import { plainEntry, type SizeCurve } from './sizes';
import type { DeviceCase } from './schema';
import { DeviceJob } from './solve';

/** A model's conductivity when the whole structure is scaled, by its usual method, to the accuracy that a chart shows. */
export function sizeCurveJob(device: DeviceCase, index: number, sizes: number[]): Job<SizeCurve> {
  const plain = {
    ...device,
    models: [plainEntry(device.models[index])],
    tolerance: Math.max(device.tolerance, 0.03),
  };
  // Fourier's law has no length of its own.
  const solved = plain.models[0].kind === 'fourier' ? sizes.slice(0, 1) : sizes;
  const jobs = solved.map((size) =>
    orInputError(() => new DeviceJob(withSize(plain, size), 0, { x: [], y: [], t: [] })),
  );
  return {
    cost: jointCost(jobs.flatMap((job) => (job instanceof InputError ? [] : job.cost))),
    *updates() {
      const conductivities = sizes.map(() => NaN);
      for (const [i, job] of jobs.entries()) {
        if (job instanceof InputError) continue;
        const { status, scalars } = yield* asPart(job, i / jobs.length, (i + 1) / jobs.length);
        if (status !== 'unconverged')
          conductivities.fill(scalars.conductivity ?? NaN, i, solved === sizes ? i + 1 : undefined);
        yield { progress: (i + 1) / jobs.length, result: () => ({ sizes, conductivities, complete: false }) };
      }
      return { sizes, conductivities, complete: true };
    },
  };
}
