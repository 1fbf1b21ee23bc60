import { finish } from '../src/case/job';
import { restoreCaseOf } from '../src/physics/cases';
import { FILM_SHELVES } from '../src/physics/film/presets';
import { entryName } from '../src/physics/film/labels';
import { sceneJob } from '../src/physics/film/scene';
import type { FilmCase } from '../src/physics/film/schema';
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
