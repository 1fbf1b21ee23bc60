import type { Cell, Table } from '../../formats/csv';
import type { CrystalRun } from './run';

/** JSON has no NaN, which becomes null. */
export function runJson({ processor: _processor, grid: _grid, ...run }: CrystalRun, label?: string): object {
  return { label, ...run };
}

/** One row for each model, wave vector and band: of the asked points, or else along the path, or else of the mesh. */
export function runsTable(answers: readonly { name: string; run: CrystalRun }[]): Table {
  const scattered = answers.some(({ run }) => run.transport);
  // A teaching model has no bands, so its table holds its scalars.
  if (!scattered && answers.every(({ run }) => !run.bands && !run.points))
    return {
      columns: ['model', 'quantity', 'value'],
      rows: answers.flatMap(({ name, run }) =>
        Object.entries(run.scalars).map((scalar) => [name, ...scalar]),
      ),
    };
  function* rows(): Generator<Cell[]> {
    for (const {
      name,
      run: { points, bands, transport },
    } of answers) {
      for (const { label, q, frequencies, velocities, gruneisen, halfWidths } of points ?? [])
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
            halfWidths?.[band],
          ];
      for (const carrier of points ? [] : (transport?.carriers ?? []))
        yield [
          name,
          undefined,
          undefined,
          ...carrier.q,
          carrier.band + 1,
          carrier.frequency,
          Math.hypot(...carrier.velocity),
          undefined,
          carrier.halfWidth,
          carrier.lifetime,
          carrier.heatCapacity,
          carrier.conductivity,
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
  const columns = [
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
    ...(scattered
      ? ['half width (Hz)', 'lifetime (s)', 'heat capacity (J/(m^3 K))', 'conductivity (W/(m K))']
      : []),
  ];
  function* filled(): Generator<Cell[]> {
    for (const row of rows()) yield columns.map((_, n) => row[n]);
  }
  return { columns, rows: filled() };
}
