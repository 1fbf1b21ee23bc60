import type { Cell, Table } from '../../formats/csv';
import type { CrystalRun } from './run';

/** JSON has no NaN, which becomes null. */
export function runJson({ processor: _processor, grid: _grid, ...run }: CrystalRun, label?: string): object {
  return { label, ...run };
}

/** One row for each model, wave vector and band: of the asked points, or else along the path. */
export function runsTable(answers: readonly { name: string; run: CrystalRun }[]): Table {
  // A teaching model has no bands, so its table holds its scalars.
  if (answers.every(({ run }) => !run.bands && !run.points))
    return {
      columns: ['model', 'quantity', 'value'],
      rows: answers.flatMap(({ name, run }) =>
        Object.entries(run.scalars).map((scalar) => [name, ...scalar]),
      ),
    };
  function* rows(): Generator<Cell[]> {
    for (const {
      name,
      run: { points, bands },
    } of answers) {
      for (const { label, q, frequencies, velocities, gruneisen } of points ?? [])
        for (const [band, frequency] of frequencies.entries())
          yield [
            name,
            label,
            undefined,
            ...q,
            band + 1,
            frequency,
            Math.hypot(...velocities[band]),
            gruneisen?.[band],
          ];
      if (points || !bands) continue;
      for (const [n, distance] of bands.distances.entries()) {
        const label = bands.corners.find(({ q }) =>
          q.every((part, k) => Math.abs(part - bands.q[n][k]) < 1e-12),
        )?.label;
        for (const [band, own] of bands.frequencies.entries())
          yield [
            name,
            label,
            distance,
            ...bands.q[n],
            band + 1,
            own[n],
            bands.speeds?.[band][n],
            bands.gruneisen?.[band][n],
          ];
      }
    }
  }
  return {
    columns: [
      'model',
      'point',
      'share of the path',
      'q1',
      'q2',
      'q3',
      'band',
      'frequency (Hz)',
      'speed (m/s)',
      'gruneisen',
    ],
    rows: rows(),
  };
}
