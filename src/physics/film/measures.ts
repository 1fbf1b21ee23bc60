import { jobOf, type Job } from '../../case/job';
import { DIMENSIONS, type Dimension } from '../../case/units';
import { extent, interpolate, mix, sortedUnique } from '../../numerics/arrays';
import type { FieldName } from './fields';
import { displayPoints, firstLogDepth, firstLogTime, heatedDepth } from './grids';
import { layerBounds, poseProblem } from './problem';
import { historyAt, profileAt, type FilmRun, type RunStatus } from './run';
import type { FilmCase } from './schema';
import { FilmJob } from './solve';

/** Where and when a measure looks: the first probe, and the view's time or else the end. */
export interface Spot {
  x: number;
  t: number;
}

export interface Measure {
  name: string;
  dimension: Dimension;
  /** NaN or undefined where a run has no such thing. */
  of(run: FilmRun, spot: Spot): number | undefined;
}

/** The top of a history, by a parabola through the three highest frames if they are evenly spaced and smooth. */
function summit(times: readonly number[], values: Float64Array): { time: number; value: number } {
  const i = values.indexOf(extent(values)[1]);
  if (i < 0) return { time: NaN, value: NaN };
  const plain = { time: times[i], value: values[i] };
  if (i < 2 || i > values.length - 3) return plain;
  const slope = (a: number) => (values[a + 1] - values[a]) / (times[a + 1] - times[a]);
  const bend = (a: number) => (slope(a) - slope(a - 1)) / (times[a + 1] - times[a - 1]);
  if (![i - 1, i + 1].every((a) => bend(a) / bend(i) > 0.3 && bend(a) / bend(i) < 3)) return plain;
  const shift = -(slope(i - 1) + bend(i) * (times[i] - times[i - 1])) / (2 * bend(i));
  return { time: times[i] + shift, value: values[i] - bend(i) * shift ** 2 };
}

function peakAnywhere(run: FilmRun, field: FieldName): number | undefined {
  const values = run.fields[field];
  const at = values?.indexOf(extent(values)[1]) ?? -1;
  return at < 0 ? undefined : summit(run.t, historyAt(run, field, run.x[at % run.x.length])).value;
}

function halfRiseTime(run: FilmRun, x: number): number | undefined {
  const history = historyAt(run, 'temperature', x);
  const change = history.map((value) => Math.abs(value - history[0]));
  const half = extent(change)[1] / 2;
  const i = change.findIndex((value) => value >= half);
  return i > 0 && half > 1e-9 * history[0]
    ? mix(run.t[i - 1], run.t[i], (half - change[i - 1]) / (change[i] - change[i - 1]))
    : undefined;
}

const { temperature, time, heatFlux, number } = DIMENSIONS;

const atSpot = (name: string, dimension: Dimension, field: FieldName): Measure => ({
  name: `${name} at the probe and the time`,
  dimension,
  of: (run, { x, t }) => interpolate(run.t, historyAt(run, field, x), t),
});

export const MEASURES: Record<string, Measure> = {
  peakTemperature: {
    name: 'Peak temperature',
    dimension: temperature,
    of: (run) => peakAnywhere(run, 'temperature'),
  },
  peakElectronTemperature: {
    name: 'Peak electron temperature',
    dimension: temperature,
    of: (run) => peakAnywhere(run, 'electronTemperature'),
  },
  probePeakTemperature: {
    name: 'Peak temperature at the probe',
    dimension: temperature,
    of: (run, { x }) => summit(run.t, historyAt(run, 'temperature', x)).value,
  },
  probePeakTime: {
    name: 'Time of the peak at the probe',
    dimension: time,
    of: (run, { x }) => summit(run.t, historyAt(run, 'temperature', x)).time,
  },
  halfRiseTime: {
    name: 'Time to half the change at the probe',
    dimension: time,
    of: (run, { x }) => halfRiseTime(run, x),
  },
  temperature: atSpot('Temperature', temperature, 'temperature'),
  electronTemperature: atSpot('Electron temperature', temperature, 'electronTemperature'),
  heatFlux: atSpot('Heat flux', heatFlux, 'heatFlux'),
  absorbedFluence: {
    name: 'Absorbed fluence',
    dimension: DIMENSIONS.fluence,
    of: (run) => run.scalars.absorbedFluence,
  },
  reflectance: { name: 'Reflectance', dimension: number, of: (run) => run.scalars.reflectance },
  transmittance: { name: 'Transmittance', dimension: number, of: (run) => run.scalars.transmittance },
  estimatedError: { name: 'Estimated error', dimension: number, of: (run) => run.scalars.estimatedError },
};

/** One run, boiled down to what sweeps and lessons use. */
export interface Reading {
  status: RunStatus;
  warnings: string[];
  spot: Spot;
  /** Only those that the run has. */
  measures: Partial<Record<string, number>>;
  /** Temperature at the spot's depth, and at its time. */
  history: { t: readonly number[]; temperature: Float64Array };
  profile: { x: readonly number[]; temperature: Float64Array };
  /** What a logarithmic axis should cover. A linear one starts at zero. */
  extents: Record<'time' | 'depth', number[]>;
}

export const spotOf = (film: FilmCase): Spot => ({
  x: Math.min(film.view.probes.at(0) ?? 0, layerBounds(film)[film.layers.length]),
  t: Math.min(film.view.time ?? Infinity, film.duration),
});

export function readingJob(film: FilmCase, index: number): Job<Reading> {
  const spot = spotOf(film);
  const problem = poseProblem(film, film.models[index].properties);
  const usual = displayPoints(problem, 120, 360);
  const points = { x: sortedUnique([...usual.x, spot.x]), t: sortedUnique([...usual.t, spot.t]) };
  return jobOf(new FilmJob(film, index, points), (run) => ({
    status: run.status,
    warnings: run.warnings,
    spot,
    measures: Object.fromEntries(
      Object.entries(MEASURES)
        .map(([name, measure]) => [name, measure.of(run, spot)] as const)
        .filter(([, value]) => Number.isFinite(value)),
    ),
    history: { t: run.t, temperature: historyAt(run, 'temperature', spot.x) },
    extents: {
      time: [firstLogTime(problem), film.duration],
      depth: [firstLogDepth(problem), heatedDepth(problem)],
    },
    profile: { x: run.x, temperature: profileAt(run, 'temperature', spot.t) },
  }));
}
