import { asPart, type Job } from '../../case/job';
import { searchRoot } from '../../numerics/roots';
import { restoreCaseOf } from '../cases';
import { smithGroups } from '../film/models/twoTemperature';
import { poseProblem } from '../film/problem';
import type { FilmCase } from '../film/schema';
import { FilmJob } from '../film/solve';

/** Smith, Hostetler and Norris's groups: D = ke/(G·δ²), and N = pulse width over the cooling time Ce/G. */
export interface SmithGroups {
  D: number;
  N: number;
}

/** The map as it is drawn. */
export const REGIME_GRID = { D: [0.3, 1, 3], N: [0.05, 0.1, 0.3, 1, 2, 5] };

export const REGIME_POINTS: SmithGroups[] = REGIME_GRID.D.flatMap((D) =>
  REGIME_GRID.N.map((N) => ({ D, N })),
);

/** Where a case lies on the map, if it has a pulse on a metal. */
export const groupsOf = (film: FilmCase) => smithGroups(poseProblem(film, undefined, true));

// Any values with Ce/Cl = 0.01 give the same map.
const DEPTH = 20e-9;
const CAPACITY = 2.4e4;
const COUPLING = 1.2e17;
const START = 300;
const RANGE = [0.5, 300];

/** A film 20 depths thick, read at its front 20 cooling times after the pulse's peak. */
function riseJob({ D, N }: SmithGroups, fluence: number, constant: boolean): FilmJob {
  const cooling = CAPACITY / COUPLING;
  const duration = (3 * N + 20) * cooling;
  const electrons = constant
    ? { electronHeatCapacity: CAPACITY }
    : { sommerfeld: CAPACITY / START, electronConductivityLaw: 'ratio' };
  const film = restoreCaseOf('film', {
    version: 1,
    lab: 'film',
    layers: [
      {
        thickness: 20 * DEPTH,
        properties: {
          heatCapacity: 100 * CAPACITY,
          coupling: COUPLING,
          electronConductivity: D * COUPLING * DEPTH ** 2,
          ...electrons,
        },
      },
    ],
    pulses: [{ fluence: fluence * CAPACITY * START * DEPTH, fwhm: N * cooling, peakTime: 3 * N * cooling }],
    absorption: { kind: 'beer-lambert', reflectivity: 0, depth: DEPTH },
    duration,
    models: [{ kind: 'two-temperature' }],
    tolerance: 2e-4,
  });
  return new FilmJob(film, 0, { x: [0], t: [duration] });
}

/** The fluence S = absorbed/(Ce·T₀·δ) at which the electrons' rise there is 10 % below what constant properties give. NaN if there is none up to 300. */
export function criticalFluenceJob(groups: SmithGroups): Job<number> {
  const linear = riseJob(groups, 1, true);
  const fluenceAt = (share: number) => RANGE[0] * (RANGE[1] / RANGE[0]) ** share;
  return {
    cost: { ...linear.cost, seconds: 20 * linear.cost.seconds },
    *updates() {
      const rise = function* (job: FilmJob) {
        return ((yield* asPart(job, 0, 0)).fields.electronTemperature?.[0] ?? NaN) - START;
      };
      const perFluence = yield* rise(linear);
      const search = searchRoot(2e-4);
      let step = search.next();
      while (!step.done) {
        const fluence = fluenceAt(step.value);
        step = search.next((yield* rise(riseJob(groups, fluence, false))) / (fluence * perFluence) - 0.9);
      }
      return step.value.found ? fluenceAt(step.value.x) : NaN;
    },
  };
}
