import { finish } from '../src/case/job';
import { largest } from '../src/numerics/arrays';
import { PRESETS, restoreCase } from '../src/physics/cases';
import { entryName } from '../src/physics/film/labels';
import { sceneJob } from '../src/physics/film/scene';
import type { FilmCase } from '../src/physics/film/schema';
import { FilmJob } from '../src/physics/film/solve';
import { median, report, timed } from './report';

const SMOOTH = ['fourier', 'dpl', 'two-temperature'];

function untilFirstCurves(film: FilmCase, index: number): void {
  for (const update of sceneJob(film, index, { preview: true }).updates()) {
    if (update.milestone) return void update.result?.();
  }
}

/** Each model of each preset, warm, as the page solves it. The slowest of each kind is reported. */
export function presets(): void {
  const rows = PRESETS.flatMap((preset) => {
    const film = restoreCase(preset.case);
    return film.models.map(({ kind }, index) => ({
      name: `${preset.name}, ${entryName(film.models, index)}`,
      smooth: SMOOTH.includes(kind),
      whole: median(timed(3, () => finish(sceneJob(film, index, { preview: true })))),
      first: median(timed(3, () => untilFirstCurves(film, index))),
    }));
  });
  const slowest = (what: string, smooth: boolean, time: 'whole' | 'first', most: number) => {
    const own = rows.filter((row) => row.smooth === smooth).toSorted((a, b) => b[time] - a[time]);
    for (const row of own.filter((other, i) => i === 0 || other[time] > most))
      report(`${what} (${row.name})`, row[time], 'ms', { most });
  };
  slowest('slowest Fourier, DPL or two-temperature', true, 'whole', 100);
  slowest('slowest other, first curves', false, 'first', 100);
  slowest('slowest other, refined', false, 'whole', 1200);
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
  duration: (size) => ({ duration: 1e-10 * size }),
};

export function scaling(): void {
  for (const [name, grown] of Object.entries(GROWTHS)) {
    const jobs = [1, 10].map(
      (size) => () => new FilmJob(restoreCase({ ...base, ...grown(size) }), 0, { x: [0], t: [1e-10] }),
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
