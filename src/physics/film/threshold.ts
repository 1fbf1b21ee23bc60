import { InputError } from '../../case/inputError';
import { asPart, jobOf, type Job } from '../../case/job';
import { clamp, extent } from '../../numerics/arrays';
import { displayPoints } from './grids';
import { problemOf } from './models';
import type { FilmCase } from './schema';
import { FilmJob } from './solve';

const MOST_RUNS = 12;

/** The first pulse's fluence at which the lattice of the front face just reaches its melting point. All pulses are scaled together. */
export function thresholdJob(film: FilmCase, index: number): Job<number> {
  const problem = problemOf(film, index);
  if (problem.light.shots.length === 0)
    throw new InputError('pulses', 'must put energy in for there to be a damage threshold');
  const wanted = problem.layers[0].medium.need('meltingPoint') - film.initialTemperature;
  const points = { x: [0], t: displayPoints(problem).t };
  const runAt = (factor: number) =>
    new FilmJob(
      { ...film, pulses: film.pulses.map((pulse) => ({ ...pulse, fluence: factor * pulse.fluence })) },
      index,
      points,
      { fields: ['temperature'] },
    );
  const { seconds, bytes } = runAt(1).cost;
  return {
    cost: { seconds: 5 * seconds, bytes },
    // The secant rule on logarithms, in which the rise is nearly a straight line.
    *updates() {
      let [logFactor, slope] = [0, 1];
      let last: { logFactor: number; miss: number } | undefined;
      for (let n = 0; n < MOST_RUNS; n++) {
        const run = yield* asPart(runAt(Math.exp(logFactor)), 1 - 0.6 ** n, 1 - 0.6 ** (n + 1));
        const miss = Math.log((extent(run.fields.temperature ?? [])[1] - film.initialTemperature) / wanted);
        if (!Number.isFinite(miss) || run.status === 'unconverged') break;
        if (last) slope = clamp((miss - last.miss) / (logFactor - last.logFactor), 0.2, 3);
        last = { logFactor, miss };
        logFactor -= miss / slope;
        if (Math.abs(miss) < 3 * film.tolerance) return Math.exp(logFactor) * film.pulses[0].fluence;
      }
      return NaN;
    },
  };
}

/** The exponent ξ in J(m) = J(1)·m^(ξ − 1), which Liu, Li and Lou quote for gold. */
const INCUBATION = 0.87;

/** The threshold of one pulse, lowered by the empirical rule for as many as the first train has. */
export function incubatedThresholdJob(film: FilmCase, index: number): Job<number> {
  const single = thresholdJob(
    { ...film, pulses: film.pulses.slice(0, 1).map((pulse) => ({ ...pulse, train: undefined })) },
    index,
  );
  return jobOf(single, (threshold) => threshold * (film.pulses[0].train?.count ?? 1) ** (INCUBATION - 1));
}
