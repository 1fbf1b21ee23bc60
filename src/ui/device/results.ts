import type { Table } from '../../formats/csv';
import { nearest } from '../../numerics/arrays';
import { withSize } from '../../physics/device/edits';
import { runsTable } from '../../physics/device/output';
import { firstLogTime } from '../../physics/device/raster';
import type { DeviceCase } from '../../physics/device/schema';
import { plainEntry, sizesOf } from '../../physics/device/sizes';
import { modelRuns, physicsKey } from '../models/runs';
import { LiveJobs } from '../state/liveJobs';
import { currentTime } from '../state/playback';
import { shownCharts } from './charts/catalogue';
import { flightTime } from './charts/tracks';

/** Each kind of model's conductivity against the size of the structure. */
export const sizeJobs = new LiveJobs<'sizeCurve', DeviceCase>('sizeCurve', ({ complete }) => complete);

/** Scaling rounds the last digits, which must not look like another shape. */
const shapeKey = (device: DeviceCase): string =>
  JSON.stringify(JSON.parse(physicsKey(withSize(device, 1))), (_, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(8)) : value,
  );

function sizeRequests(device: DeviceCase) {
  const sizes = shownCharts(device, false).includes('conductivity') ? sizesOf(device) : undefined;
  const entries = device.models.map((entry) => JSON.stringify(plainEntry(entry)));
  return entries.flatMap((entry, index) =>
    sizes && entries.indexOf(entry) === index
      ? { id: entry, key: shapeKey(device) + sizes.join(), input: { device, index, sizes } }
      : [],
  );
}

export const {
  jobs: deviceJobs,
  progress,
  usePinned,
  useResults,
  finalCurves,
  keepSolved,
} = modelRuns('device', {
  alsoKeyedBy: ({ view, steady }) => (steady ? '' : view.timeScale),
  // Curves that are out of date go at once. New ones wait until the case itself is solved.
  solveBeside(device, fresh) {
    const requests = sizeRequests(device);
    if (fresh || !sizeJobs.holds(requests)) sizeJobs.clear();
  },
  timeAxis(device, curves) {
    const duration = device.steady ? flightTime(curves) : device.duration;
    const log = !device.steady && device.view.timeScale === 'log';
    return duration ? { duration, logFrom: log ? firstLogTime(device) : undefined } : undefined;
  },
});

deviceJobs.use.subscribe(({ subject, slots }) => {
  if (slots.length === 0) sizeJobs.clear();
  else if (subject && slots.every((slot) => slot.progress === undefined && !slot.stale))
    sizeJobs.update(subject, sizeRequests(subject), false);
});

export function resultsTable(): Table | undefined {
  const curves = finalCurves();
  const start = deviceJobs.use.getState().subject?.initialTemperature ?? 0;
  // Every frame of a map would be millions of rows, so the one on show is given.
  const timeOf = ({ t }: { t: readonly number[] }) => t[nearest(t, currentTime())];
  return (
    curves &&
    runsTable(curves.map(({ name, scene: { run } }) => ({ run, label: name, start, times: [timeOf(run)] })))
  );
}
