import { MODELS as FILM_MODELS } from '../film/models';
import type { FilmCase } from '../film/schema';
import type { ModelEntry } from '../modelEntry';
import type { MeasureCase } from './schema';

/* A sample is a film's stack, under the same field names. */

type Stack = Pick<
  FilmCase,
  | 'materials'
  | 'layers'
  | 'interfaces'
  | 'pulses'
  | 'absorption'
  | 'front'
  | 'back'
  | 'supports'
  | 'initialTemperature'
>;

export const stackOf = ({
  materials,
  layers,
  interfaces,
  pulses,
  absorption,
  front,
  back,
  supports,
  initialTemperature,
}: Stack): Stack => ({
  materials,
  layers,
  interfaces,
  pulses,
  absorption,
  front,
  back,
  supports,
  initialTemperature,
});

/** The measure lab's own models all read a spectrum. Methods that the film lab lacks are dropped. */
function filmEntry(entry: ModelEntry): ModelEntry {
  const model = FILM_MODELS.find(({ kind }) => kind === entry.kind);
  if (!model) return { kind: 'spectral-boltzmann', properties: entry.properties };
  return entry.method === undefined || entry.method in model.methods
    ? entry
    : { ...entry, method: undefined };
}

/** The sample as a case of the film lab. */
export const filmOf = (subject: MeasureCase, duration = 1e-10): FilmCase => ({
  version: subject.version,
  lab: 'film',
  ...stackOf(subject),
  duration,
  models: subject.models.map(filmEntry),
  tolerance: subject.tolerance,
  view: { probes: [0], timeScale: 'linear', depthScale: 'linear' },
});

/** A film's case as a measurement: by pump and probe if it has a pulse, or else by TDTR. */
export function measurementOf(film: FilmCase): object {
  const first = film.pulses.at(0);
  const { title, measured } = film;
  const common = {
    version: film.version,
    lab: 'measure',
    title: title && `${title.slice(0, 180)}, measured`,
    ...stackOf(film),
  };
  if (!first) return { ...common, experiments: [{ kind: 'tdtr' }], models: [{ kind: 'fourier' }] };
  const probe = {
    kind: 'pump-probe',
    depth: film.view.probes.at(0) ?? 0,
    from: -Math.min(first.peakTime, film.duration),
    to: Math.max(film.duration - first.peakTime, 0),
    ...(measured && {
      data: { x: measured.t.map((time) => time - first.peakTime), y: measured.values },
      normalise: true,
    }),
  };
  return { ...common, experiments: [probe], models: film.models, tolerance: film.tolerance };
}
