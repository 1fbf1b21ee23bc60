import { DIMENSIONS } from '../../case/units';
import { interpolate, linearSpace } from '../../numerics/arrays';
import { fitRinging } from '../../numerics/ringing';
import { conductanceOf, jumpOf, junctionsOf, type Junction } from './junctions';
import { decayRate } from '../phonons/iterating';
import type { Measure, Spot } from './measures';
import { historyAt, type FilmRun } from './run';
import type { FilmCase } from './schema';

const nearest = (run: FilmRun, { x, t }: Spot, film: FilmCase): Junction | undefined =>
  junctionsOf(film, run, t)
    .toSorted((a, b) => Math.abs(a.depth - x) - Math.abs(b.depth - x))
    .at(0);

const SAMPLES = 40;

/** The first fifth of the run is left out, while faster modes die away. */
function ringing(run: FilmRun, { x }: Spot, { duration, steady }: FilmCase) {
  const history = historyAt(run, 'temperature', x);
  const samples = linearSpace(duration / 5, duration, SAMPLES).map((time) =>
    interpolate(run.t, history, time),
  );
  return steady ? undefined : fitRinging(samples, (0.8 * duration) / SAMPLES);
}

const { conductivity, number } = DIMENSIONS;

/** What steady films, walls and interfaces, and second sound are judged by. */
export const TRANSPORT_MEASURES: Record<string, Measure> = {
  conductivity: {
    name: 'Conductivity of the steady film',
    dimension: conductivity,
    of: (run) => run.scalars.conductivity,
  },
  bulkConductivity: {
    name: 'Bulk conductivity',
    dimension: conductivity,
    of: (run) => run.scalars.bulkConductivity,
  },
  conductivityRatio: {
    name: 'Conductivity over the bulk’s',
    dimension: number,
    of: ({ scalars }) => (scalars.conductivity ?? NaN) / (scalars.bulkConductivity ?? NaN),
  },
  jump: {
    name: 'Jump at the wall or interface nearest the probe',
    dimension: DIMENSIONS.temperatureDifference,
    of(run, spot, _problem, film) {
      const junction = nearest(run, spot, film);
      return junction && jumpOf(junction);
    },
  },
  interfaceConductance: {
    name: 'Flux over that jump',
    dimension: DIMENSIONS.conductance,
    of(run, spot, _problem, film) {
      const junction = nearest(run, spot, film);
      return junction && conductanceOf(junction);
    },
  },
  ringingSpeed: {
    name: 'Speed of the stack’s standing wave',
    dimension: DIMENSIONS.speed,
    // Half a wavelength fits between the faces.
    of: (run, spot, { bounds }, film) =>
      ((ringing(run, spot, film)?.angularFrequency ?? NaN) * bounds[bounds.length - 1]) / Math.PI,
  },
  ringingDamping: {
    name: 'Damping of that wave',
    dimension: DIMENSIONS.rate,
    of: (run, spot, _problem, film) => ringing(run, spot, film)?.damping,
  },
  sweeps: { name: 'Sweeps to the steady state', dimension: number, of: (run) => run.scalars.sweeps },
  decayRate: {
    name: 'Share of the error that a sweep leaves',
    dimension: number,
    of: ({ iteration }) => iteration && decayRate(iteration),
  },
};
