import { jobOf, type Job } from '../../case/job';
import { DIMENSIONS } from '../../case/units';
import { extent } from '../../numerics/arrays';
import { absorbedDensity, absorbedIn } from '../optics/profile';
import { explain, type Explanation } from './explanation';
import { predictFront, type FrontPath } from './predictedFront';
import { FIELD_NAMES, type FieldName } from './fields';
import { displayPoints, firstLogDepth, firstLogTime, heatedDepth, lateralPoints } from './grids';
import type { Regime } from '../modelEntry';
import { modelOf, problemOf } from './models';
import { locate, poseProblem, type FilmProblem } from './problem';
import type { FilmRun } from './run';
import type { FilmCase } from './schema';
import { FilmJob, type SolveOptions } from './solve';

/** Where the first pulse's light goes, as shares of it. */
export interface LightBudget {
  reflectance: number;
  transmittance: number;
  byLayer: number[];
  /** Absorbed per metre, at the run's depths. */
  density: number[];
}

/** A run on the grid that the page draws, with all else that the page would otherwise have to compute. */
export interface Scene {
  run: FilmRun;
  regime: Regime;
  /** Of the case as a whole, and so the same in each of its scenes. */
  explanation: Explanation;
  front?: FrontPath;
  /** Each field's lowest and highest value. */
  ranges: Partial<Record<FieldName, [number, number]>>;
  heatedDepth: number;
  firstLogDepth: number;
  firstLogTime: number;
  /** At the run's times: W/m², and J/m² so far. */
  absorbedPower: number[];
  absorbedFluence: number[];
  light?: LightBudget;
}

function lightBudget({ light, bounds }: FilmProblem, depths: readonly number[]): LightBudget | undefined {
  const beam = light.beams.at(0);
  if (!beam) return undefined;
  const density = depths
    .map((x) => locate(bounds, x))
    .map(({ layer, offset }) => absorbedDensity(beam.layers[layer], offset));
  return {
    reflectance: beam.reflectance,
    transmittance: beam.transmittance,
    byLayer: beam.layers.map(absorbedIn),
    density,
  };
}

/** @param detail about how many depths and times to draw */
export function sceneJob(film: FilmCase, index: number, options: SolveOptions, detail = 240): Job<Scene> {
  const { kind, properties } = film.models[index];
  const model = modelOf(kind);
  const { front } = model;
  const posed = problemOf(film, index);
  // With a spot there are two dozen columns, so each gets fewer points.
  const points = film.spot
    ? { ...displayPoints(posed, detail / 3, detail / 2), y: lateralPoints(posed, detail / 10) }
    : displayPoints(posed, detail, detail);
  const job = new FilmJob(film, index, points, { ...options, detailed: options.preview });
  const { problem } = job;
  const models = film.models.map((entry) => modelOf(entry.kind));
  const spectral = models.some((own) => own.kind === 'spectral-boltzmann');
  const { numbers, warnings } = model.regime(problem);
  // What a finer model of the case knows against this one.
  if (warnings.length === 0)
    warnings.push(
      ...[...new Set(models)].flatMap((finer) =>
        finer === model ? [] : (finer.overlooked?.(problem) ?? []),
      ),
    );
  const timeless = numbers.filter(
    ({ dimension, value }) => value > 0 && dimension !== DIMENSIONS.time && dimension !== DIMENSIONS.speed,
  );
  const setting = {
    regime: {
      numbers: film.steady ? timeless : numbers,
      warnings,
    },
    explanation: explain(properties || model.electronsApart ? poseProblem(film) : posed, {
      electronsApart: models.some((own) => own.electronsApart),
      kinetic: models.some((own) => own.followsPhonons),
      spectral,
    }),
    front:
      !front || film.steady
        ? undefined
        : predictFront(
            problem,
            front.field,
            problem.layers.map(({ medium }) => front.wave(medium, film.initialTemperature)),
          ),
    heatedDepth: heatedDepth(problem),
    firstLogDepth: firstLogDepth(problem),
    firstLogTime: firstLogTime(problem),
    absorbedPower: points.t.map((time) => problem.light.absorbedPower(time)),
    absorbedFluence: points.t.map((time) => problem.light.absorbedFluence(time)),
    light: lightBudget(problem, points.x),
  };
  return jobOf(
    job,
    (run) => {
      const ranges = FIELD_NAMES.flatMap((name) => {
        const values = (run.lateralFields ?? run.fields)[name];
        const range = values && extent(values.subarray(0, (run.frames * values.length) / run.t.length));
        return range && range[0] <= range[1] ? [[name, range] as const] : [];
      });
      return { ...setting, run, ranges: Object.fromEntries(ranges) };
    },
    true,
  );
}
