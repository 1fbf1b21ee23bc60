import { jobOf, type Job } from '../../case/job';
import { extent, largest, linearSpace, sortedUnique, sum } from '../../numerics/arrays';
import type { Reading, Spot } from '../study/reading';
import { cutOf } from './marks';
import { MEASURES, spotOf } from './measures';
import { cutAt, fieldAt, firstLogTime, historyAt, rasterPoints, valueAt } from './raster';
import type { DeviceRun } from './run';
import type { DeviceCase } from './schema';
import { DeviceJob } from './solve';

/** Odd, so that the middle of the cell is a pixel. */
const PIXELS = 121;

/** 1 where heat has spread equally in all directions from the middle of the cell. */
function unevenness({ width, height }: DeviceCase, run: DeviceRun, { x, y, t }: Required<Spot>): number {
  const radius = Math.hypot(x - width / 2, y - height / 2);
  const rises = linearSpace(0, 2 * Math.PI, 240)
    .slice(1)
    .map((angle) =>
      valueAt(
        run,
        'temperature',
        width / 2 + radius * Math.cos(angle),
        height / 2 + radius * Math.sin(angle),
        t,
      ),
    );
  return radius > 0 && 2 * radius <= Math.min(width, height)
    ? (largest(rises) * rises.length) / sum(rises)
    : NaN;
}

export function readingJob(device: DeviceCase, index: number): Job<Reading> {
  const spot = spotOf(device);
  const raster = rasterPoints(device, PIXELS, 40);
  const cut = cutOf(device);
  return jobOf(new DeviceJob(device, index, { ...raster, t: sortedUnique([...raster.t, spot.t]) }), (run) => {
    const history = historyAt(run, 'temperature', spot.x, spot.y);
    const rise = valueAt(run, 'temperature', spot.x, spot.y, spot.t);
    const peak = device.steady ? NaN : extent(history)[1];
    const all: Record<string, number | undefined> = {
      ...run.scalars,
      conductivityRatio: (run.scalars.conductivity ?? NaN) / (run.scalars.bulkConductivity ?? NaN),
      temperature: device.initialTemperature + rise,
      rise,
      heatFlux: valueAt(run, 'heatFlux', spot.x, spot.y, spot.t),
      peakRise: extent(fieldAt(run, 'temperature', spot.t) ?? [])[1],
      probePeakRise: peak,
      probePeakTime: run.t[history.indexOf(peak)],
      unevenness: device.steady ? NaN : unevenness(device, run, spot),
    };
    return {
      status: run.status,
      warnings: run.warnings,
      spot,
      measures: Object.fromEntries(
        Object.keys(MEASURES).flatMap((name) => (Number.isFinite(all[name]) ? [[name, all[name]]] : [])),
      ),
      history: { t: run.t, values: history },
      profile: { x: run[cut.along], values: cutAt(run, 'temperature', cut, spot.t) },
      extents: {
        time: [firstLogTime(device), device.duration],
        place: [0, cut.along === 'x' ? device.width : device.height],
      },
    };
  });
}
