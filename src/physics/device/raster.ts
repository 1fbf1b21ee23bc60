import { bracket, clamp, linearSpace, logSpace, mix } from '../../numerics/arrays';
import type { FieldName } from './method';
import type { DeviceRun, Points } from './run';
import type { DeviceCase } from './schema';

/* The grid on which the page draws a run, and how it is read between its points. */

/** What a map or a cut can show: a field, or the size of the flux. */
export type Shown = FieldName | 'heatFlux';

const FRAMES = 60;

export const firstLogTime = ({ duration }: DeviceCase): number => duration / 1e4;

/** The middles of about square pixels, `count` along the longer side. */
export function rasterPoints(device: DeviceCase, count: number, frames = FRAMES): Points {
  const { width, height, duration, steady, view } = device;
  const [x, y] = [width, height].map((length) => {
    const pixels = Math.round(count * Math.max(0.4, length / Math.max(width, height)));
    return Array.from({ length: pixels }, (_, i) => (length * (i + 0.5)) / pixels);
  });
  const t =
    view.timeScale === 'log'
      ? [0, ...logSpace(firstLogTime(device), duration, frames / 4)]
      : linearSpace(0, duration, frames);
  return { x, y, t: steady ? [0] : t };
}

/** A field at any time, as [y][x], joining frames by straight lines. Undefined past the frames solved so far. */
export function fieldAt(run: DeviceRun, field: Shown, time: number): Float64Array | undefined {
  if (field === 'heatFlux') {
    const [across, up] = [fieldAt(run, 'heatFluxX', time), fieldAt(run, 'heatFluxY', time)];
    for (let i = 0; across && up && i < across.length; i++)
      across[i] = Math.sqrt(across[i] * across[i] + up[i] * up[i]);
    return across;
  }
  const { below, above, share } = bracket(run.t, time);
  const [earlier, later] = [run.fields[field]?.[below], run.fields[field]?.[above]];
  if (!earlier || !later) return undefined;
  const values = new Float64Array(earlier);
  for (let i = 0; share > 0 && i < values.length; i++) values[i] += share * (later[i] - values[i]);
  return values;
}

/** Reads one frame of a raster between its pixels. Beside a pore it uses the pixels that are in the material; inside, it is NaN. */
export function between(
  { x: xs, y: ys }: Pick<Points, 'x' | 'y'>,
  values: ArrayLike<number>,
  x: number,
  y: number,
): number {
  const across = clamp(x / (2 * xs[0]) - 0.5, 0, xs.length - 1);
  const up = clamp(y / (2 * ys[0]) - 0.5, 0, ys.length - 1);
  const i = Math.min(Math.floor(across), xs.length - 2);
  const j = Math.min(Math.floor(up), ys.length - 2);
  let total = 0;
  let weights = 0;
  for (let corner = 0; corner < 4; corner++) {
    const value = values[(j + (corner >> 1)) * xs.length + i + (corner & 1)];
    const weight = (corner & 1 ? across - i : 1 - across + i) * (corner >> 1 ? up - j : 1 - up + j);
    if (Number.isNaN(value)) continue;
    total += weight * value;
    weights += weight;
  }
  return weights >= 0.5 ? total / weights : NaN;
}

function inFrame(run: DeviceRun, field: Shown, frame: number, x: number, y: number): number {
  if (field === 'heatFlux')
    return Math.hypot(inFrame(run, 'heatFluxX', frame, x, y), inFrame(run, 'heatFluxY', frame, x, y));
  const values = run.fields[field]?.[frame];
  return values ? between(run, values, x, y) : NaN;
}

export function valueAt(run: DeviceRun, field: Shown, x: number, y: number, time: number): number {
  const { below, above, share } = bracket(run.t, time);
  return mix(inFrame(run, field, below, x, y), inFrame(run, field, above, x, y), share);
}

export const historyAt = (run: DeviceRun, field: Shown, x: number, y: number): Float64Array =>
  Float64Array.from(run.t, (_, frame) => inFrame(run, field, frame, x, y));

/** A field at each pixel along a line. */
export const cutAt = (
  run: DeviceRun,
  field: Shown,
  { along, at }: { along: 'x' | 'y'; at: number },
  time: number,
): Float64Array =>
  Float64Array.from(run[along], (place) =>
    along === 'x' ? valueAt(run, field, place, at, time) : valueAt(run, field, at, place, time),
  );
