import { jobOf, type Job } from '../case/job';
import { sortedUnique } from '../numerics/arrays';
import type { DeviceRun } from '../physics/device/run';
import type { DeviceCase } from '../physics/device/schema';
import { DeviceJob } from '../physics/device/solve';
import type { Check } from './problems';

/** Reads checks off one run of a device's first model. A temperature is absolute. */
export function deviceChecksJob(device: DeviceCase, checks: readonly Check[]): Job<number[]> {
  const [xs, ys, ts] = (['x', 'y', 't'] as const).map((axis) =>
    sortedUnique(checks.flatMap((check) => (check.field ? (check[axis] ?? 0) : []))),
  );
  const read = (run: DeviceRun, { field = '', scalar, x = 0, y = 0, t = 0 }: Check): number => {
    if (scalar) return run.scalars[scalar] ?? NaN;
    const fields: Record<string, ArrayLike<number>[] | undefined> = run.fields;
    const value = fields[field]?.[run.t.indexOf(t)]?.[ys.indexOf(y) * xs.length + xs.indexOf(x)] ?? NaN;
    return field === 'temperature' ? device.initialTemperature + value : value;
  };
  return jobOf(new DeviceJob(device, 0, { x: xs, y: ys, t: ts }), (run) =>
    checks.map((check) => read(run, check)),
  );
}
