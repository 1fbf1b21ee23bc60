import { asPart, jobOf, jointCost, type Job } from '../../case/job';
import { DIMENSIONS, type Dimension } from '../../case/units';
import { extent, interpolate, mix, sortedUnique } from '../../numerics/arrays';
import { FIELDS, mainField, type FieldName } from './fields';
import { displayPoints, firstLogDepth, firstLogTime, heatedDepth } from './grids';
import { FILM_INPUTS } from './inputs';
import { compareTrace } from './measured';
import { problemOf } from './models';
import { layerBounds, type FilmProblem } from './problem';
import { historyAt, profileAt, type FilmRun } from './run';
import type { FilmCase } from './schema';
import { FilmJob } from './solve';
import { incubatedThresholdJob, thresholdJob } from './threshold';
import { TRANSPORT_MEASURES } from './transportMeasures';
import type { MeasureName, Reading, Spot, Study } from '../study/reading';

export interface Measure extends MeasureName {
  /** NaN or undefined where a run has no such thing. */
  of(run: FilmRun, spot: Spot, problem: FilmProblem, film: FilmCase): number | undefined;
  /** In place of `of`, for a measure that takes several runs. It is found only when it is asked for by name. */
  search?(film: FilmCase, index: number): Job<number>;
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

const uniformSummit = (run: FilmRun, field: FieldName, sign = 1) =>
  summit(
    run.t,
    historyAt(run, field, 0).map((value) => sign * value),
  );

/** When the front face first reaches the melting point. */
function meltOnset(run: FilmRun, meltingPoint: number): number | undefined {
  const history = historyAt(run, 'temperature', 0);
  const i = history.findIndex((value) => value >= meltingPoint);
  return i > 0 && run.fields.meltDepth
    ? mix(run.t[i - 1], run.t[i], (meltingPoint - history[i - 1]) / (history[i] - history[i - 1]))
    : undefined;
}

/** When the last of the melt freezes, from its depth and speed just before. */
function meltEnd(run: FilmRun): number | undefined {
  const speeds = historyAt(run, 'frontSpeed', 0);
  const i = speeds.findLastIndex((speed) => speed < 0);
  return i >= 0 && i < speeds.length - 1
    ? Math.min(run.t[i + 2] ?? Infinity, run.t[i] - historyAt(run, 'meltDepth', 0)[i] / speeds[i])
    : undefined;
}

const meltingPointOf = ({ layers }: FilmProblem): number => layers[0].medium.find('meltingPoint') ?? NaN;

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
  probePeakElectronTemperature: {
    name: 'Peak electron temperature at the probe',
    dimension: temperature,
    of: (run, { x }) => summit(run.t, historyAt(run, 'electronTemperature', x)).value,
  },
  probeElectronPeakTime: {
    name: 'Time of the electrons’ peak at the probe',
    dimension: time,
    of: (run, { x }) => summit(run.t, historyAt(run, 'electronTemperature', x)).time,
  },
  scatteringTemperature: atSpot('Scattering temperature', temperature, 'scatteringTemperature'),
  alongConductivity: atSpot(
    'Flux along the film over the gradient',
    DIMENSIONS.conductivity,
    'alongConductivity',
  ),
  ...TRANSPORT_MEASURES,
  stress: atSpot('Stress', DIMENSIONS.stress, 'stress'),
  displacement: atSpot('Displacement', DIMENSIONS.displacement, 'displacement'),
  peakTension: {
    name: 'Peak tension',
    dimension: DIMENSIONS.stress,
    of: (run) => peakAnywhere(run, 'stress'),
  },
  meltOnsetTime: {
    name: 'Time at which melting starts',
    dimension: time,
    of: (run, _, problem) => meltOnset(run, meltingPointOf(problem)),
  },
  peakMeltDepth: {
    name: 'Deepest melt',
    dimension: DIMENSIONS.length,
    of: (run) => uniformSummit(run, 'meltDepth').value,
  },
  peakMeltTime: {
    name: 'Time of the deepest melt',
    dimension: time,
    of: (run) =>
      uniformSummit(run, 'meltDepth').value > 0 ? uniformSummit(run, 'meltDepth').time : undefined,
  },
  meltEndTime: { name: 'Time at which all is solid again', dimension: time, of: meltEnd },
  peakFrontSpeed: {
    name: 'Fastest melting',
    dimension: DIMENSIONS.speed,
    of: (run) => uniformSummit(run, 'frontSpeed').value,
  },
  superheating: {
    name: 'Superheating of the front',
    dimension: temperature,
    of: (run, _, problem) => uniformSummit(run, 'frontTemperature').value - meltingPointOf(problem),
  },
  undercooling: {
    name: 'Undercooling of the front',
    dimension: temperature,
    of: (run, _, problem) => meltingPointOf(problem) + uniformSummit(run, 'frontTemperature', -1).value,
  },
  damageThreshold: {
    name: 'Damage threshold',
    dimension: DIMENSIONS.fluence,
    of: () => undefined,
    search: thresholdJob,
  },
  incubatedThreshold: {
    name: 'Damage threshold by the incubation rule',
    dimension: DIMENSIONS.fluence,
    of: () => undefined,
    search: incubatedThresholdJob,
  },
  misfit: {
    name: 'Misfit to the measured trace',
    dimension: number,
    of: (run, { x }, _, film) =>
      film.measured && compareTrace(film.measured, run, x, film.initialTemperature).misfit,
  },
  absorbedFluence: {
    name: 'Absorbed fluence',
    dimension: DIMENSIONS.fluence,
    of: (run) => run.scalars.absorbedFluence,
  },
  reflectance: { name: 'Reflectance', dimension: number, of: (run) => run.scalars.reflectance },
  transmittance: { name: 'Transmittance', dimension: number, of: (run) => run.scalars.transmittance },
  estimatedError: { name: 'Estimated error', dimension: number, of: (run) => run.scalars.estimatedError },
};

export const spotOf = (film: FilmCase): Spot => ({
  x: Math.min(film.view.probes.at(0) ?? 0, layerBounds(film)[film.layers.length]),
  t: film.steady ? 0 : Math.min(film.view.time ?? Infinity, film.duration),
});

/** @param wanted a measure to find even if it takes several runs */
export function readingJob(film: FilmCase, index: number, wanted = ''): Job<Reading> {
  const reading = oneReading(film, index);
  const search = MEASURES[wanted]?.search?.(film, index);
  if (!search) return reading;
  return {
    cost: jointCost([reading.cost, search.cost]),
    *updates() {
      const plain = yield* asPart(reading, 0, 0.2);
      return { ...plain, measures: { ...plain.measures, [wanted]: yield* asPart(search, 0.2, 1) } };
    },
  };
}

function oneReading(film: FilmCase, index: number): Job<Reading> {
  const spot = spotOf(film);
  const problem = problemOf(film, index);
  const usual = displayPoints(problem, 120, 360);
  const points = { x: sortedUnique([...usual.x, spot.x]), t: sortedUnique([...usual.t, spot.t]) };
  return jobOf(new FilmJob(film, index, points), (run) => ({
    status: run.status,
    warnings: run.warnings,
    spot,
    measures: Object.fromEntries(
      Object.entries(MEASURES)
        .map(([name, measure]) => [name, measure.of(run, spot, problem, film)] as const)
        .filter(([, value]) => Number.isFinite(value)),
    ),
    history: { t: run.t, values: historyAt(run, mainField(film), spot.x) },
    extents: {
      time: [firstLogTime(problem), film.duration],
      place: [firstLogDepth(problem), heatedDepth(problem)],
    },
    profile: { x: run.x, values: profileAt(run, mainField(film), spot.t) },
  }));
}

export const filmStudy: Study<FilmCase> = {
  measuresOf: () => MEASURES,
  durationOf: ({ steady, duration }) => (steady ? undefined : duration),
  usualMeasure: ({ steady }) => (steady ? 'conductivity' : 'temperature'),
  unnamedMeasure: () => 'peakTemperature',
  spotOf,
  placeInputs(film) {
    const span = [0, layerBounds(film)[film.layers.length]] as const;
    return { x: { ...FILM_INPUTS.probe, range: [0, span[1] * (1 + 1e-9)], slider: span } };
  },
  lookingAt: (film, { x }) => ({
    ...film,
    view: { ...film.view, probes: [x, ...film.view.probes.slice(1)] },
  }),
  curves: (film) => ({
    key: mainField(film),
    ...FIELDS[mainField(film)],
    place: { name: 'Depth', dimension: DIMENSIONS.length },
    logTime: film.view.timeScale === 'log',
    logPlace: film.view.depthScale === 'log',
  }),
};
