import { jobOf, type Job } from '../../case/job';
import { clamp } from '../../numerics/arrays';
import type { Regime } from '../modelEntry';
import { fieldAt, rasterPoints, type Shown } from './raster';
import { regimeOf } from './regime';
import type { DeviceRun } from './run';
import type { DeviceCase } from './schema';
import { DeviceJob, type SolveOptions } from './solve';

type Range = [low: number, high: number];

/** A run on the grid that the page draws, with all else that the page would otherwise have to compute. */
export interface Scene {
  run: DeviceRun;
  regime: Regime;
  /** Of each frame solved so far. */
  ranges: Partial<Record<Shown, Range[]>>;
}

const RANGED = ['temperature', 'heatFlux', 'heatFluxX', 'heatFluxY'] as const;

/** A flux has no bound at a sharp corner, so this share of its pixels may lie off the scale at each end. */
const OFF_SCALE = 0.004;

/** Pixels along the longer side. A lattice that the user has sized gets one for each node. */
const pixelsFor = ({ steady, models }: DeviceCase, index: number): number =>
  steady ? 240 : clamp(models[index].cells ?? 0, 144, 256);

function rangeOf(values: Float64Array, trimmed: number): Range {
  const stride = trimmed > 0 ? 7 : 1;
  const known: number[] = [];
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i += stride) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
    if (trimmed > 0 && !Number.isNaN(values[i])) known.push(values[i]);
  }
  if (known.length === 0) return [low, high];
  const sorted = Float64Array.from(known).sort();
  const off = Math.floor(trimmed * sorted.length);
  return [sorted[off], sorted[sorted.length - 1 - off]];
}

/** @param pixels for a small picture, in place of the page's */
export function sceneJob(
  device: DeviceCase,
  index: number,
  options: SolveOptions,
  pixels?: number,
): Job<Scene> {
  const points = rasterPoints(device, pixels ?? pixelsFor(device, index), pixels && 8);
  const job = new DeviceJob(device, index, points, { ...options, picture: true });
  const regime = regimeOf(job.problem, device.models[index]);
  return jobOf(
    job,
    (run) => {
      const solved = run.t.slice(0, run.fields.temperature?.length ?? 0);
      const rangesOf = (field: Shown) =>
        solved.map((time) =>
          rangeOf(fieldAt(run, field, time) ?? new Float64Array(), field === 'temperature' ? 0 : OFF_SCALE),
        );
      return { run, regime, ranges: Object.fromEntries(RANGED.map((field) => [field, rangesOf(field)])) };
    },
    true,
  );
}
