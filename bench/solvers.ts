import { finish } from '../src/case/job';
import { largest } from '../src/numerics/arrays';
import { restoreCaseOf } from '../src/physics/cases';
import { FILM_SHELVES } from '../src/physics/film/presets';
import { entryName } from '../src/physics/film/labels';
import { sceneJob } from '../src/physics/film/scene';
import type { FilmCase } from '../src/physics/film/schema';
import { FilmJob } from '../src/physics/film/solve';
import { median, report, timed } from './report';

/** Models with the tightest budget, by their default method in one dimension. */
const SMOOTH = ['fourier', 'dpl', 'two-temperature'];

function untilFirstCurves(film: FilmCase, index: number): void {
  for (const update of sceneJob(film, index, { preview: true }).updates()) {
    if (update.result) return void update.result();
  }
}

/** Each model of each preset, warm, as the page solves it. The slowest of each kind is reported. */
export function presets(): void {
  const rows = Object.values(FILM_SHELVES)
    .flat()
    .flatMap((preset) => {
      const film = restoreCaseOf('film', preset.case);
      return film.models.map(({ kind, method }, index) => ({
        name: `${preset.name}, ${entryName(film.models, index)}`,
        group: film.spot
          ? 'spot'
          : kind === 'spectral-boltzmann' && !film.steady
            ? 'spectral'
            : SMOOTH.includes(kind) && !method
              ? 'smooth'
              : 'other',
        whole: median(timed(3, () => finish(sceneJob(film, index, { preview: true })))),
        first: median(timed(3, () => untilFirstCurves(film, index))),
      }));
    });
  const slowest = (what: string, group: string, time: 'whole' | 'first', most: number) => {
    const own = rows.filter((row) => row.group === group).toSorted((a, b) => b[time] - a[time]);
    for (const row of own.filter((other, i) => i === 0 || other[time] > most))
      report(`${what} (${row.name})`, row[time], 'ms', { most });
  };
  slowest('slowest Fourier, DPL or two-temperature', 'smooth', 'whole', 100);
  slowest('slowest other, first curves', 'other', 'first', 100);
  slowest('slowest other, refined', 'other', 'whole', 1000);
  slowest('slowest spectrum in time, first curves', 'spectral', 'first', 1000);
  slowest('slowest spectrum in time, refined', 'spectral', 'whole', 10_000);
  slowest('slowest in two dimensions, first curves', 'spot', 'first', 500);
  slowest('slowest in two dimensions, refined', 'spot', 'whole', 10_000);
}

const pulse = { fluence: 10, fwhm: 1e-13, peakTime: 3e-13 };
const base = {
  version: 1,
  lab: 'film',
  layers: [{ material: 'Au', thickness: 1e-7 }],
  pulses: [pulse],
  duration: 1e-10,
  models: [{ kind: 'two-temperature' }],
};
const periods = (count: number, materials: string[]) =>
  Array.from({ length: count }, (_, i) => ({ material: materials[i % 2], thickness: 2e-8 }));

const GROWTHS: Record<string, (size: number) => object> = {
  layers: (size) => ({ layers: periods(40 * size, ['Au', 'Cr']) }),
  'Boltzmann layers': (size) => ({
    layers: periods(10 * size, ['Si', 'Ge']),
    models: [{ kind: 'boltzmann' }],
    absorption: { kind: 'beer-lambert', reflectivity: 0, depth: 2e-8 },
  }),
  pulses: (size) => ({
    pulses: [{ ...pulse, train: { count: 20 * size, period: 1e-11 } }],
    duration: 2e-10 * size,
  }),
  cells: (size) => ({ models: [{ kind: 'two-temperature', cells: 500 * size }] }),
  'fractional steps': (size) => ({ models: [{ kind: 'fractional', steps: 500 * size }] }),
  duration: (size) => ({ duration: 1e-10 * size }),
};

export function scaling(): void {
  for (const [name, grown] of Object.entries(GROWTHS)) {
    const jobs = [1, 10].map(
      (size) => () =>
        new FilmJob(restoreCaseOf('film', { ...base, ...grown(size) }), 0, { x: [0], t: [1e-10] }),
    );
    const [small, large] = jobs.map((job) => Math.min(...timed(4, () => finish(job()))));
    const [few, many] = jobs.map((job) => job().cost.bytes);
    report(
      `ten times the ${name}: the larger of time and estimated memory`,
      largest([large / small, many / few]),
      'times',
      { most: 12 },
    );
  }
}
