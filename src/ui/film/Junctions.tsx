import { Download } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import type { Table } from '../../formats/csv';
import {
  conductanceOf,
  jumpOf,
  junctionName,
  junctionsOf,
  junctionsTable,
} from '../../physics/film/junctions';
import { Button } from '../controls/basics';
import { DataTable } from '../controls/DataTable';
import { downloadCsv } from '../state/files';
import { currentTime, onTime } from '../state/playback';
import type { Setting } from './charts/setting';

const MOST_ROWS = 60;
/** Numbers that change faster than this cannot be read, ms. */
const REFRESH = 250;

function useSlowTime(): number {
  const [time, setTime] = useState(currentTime);
  useEffect(() => {
    let pending: ReturnType<typeof setTimeout> | undefined;
    const stop = onTime(() => {
      pending ??= setTimeout(() => {
        pending = undefined;
        setTime(currentTime());
      }, REFRESH);
    });
    return () => {
      stop();
      clearTimeout(pending);
    };
  }, []);
  return time;
}

/** How far the temperature jumps at each held face and each interface, and the conductance that this implies. */
export function Junctions({ setting: { film, curves } }: { setting: Setting }) {
  const time = useSlowTime();
  const byModel = curves
    .filter(
      ({ pinned, scene }) => !pinned && scene.run.fields.temperature && scene.run.status !== 'unconverged',
    )
    .map(({ name, scene }) => ({
      name,
      range: scene.ranges.temperature ?? [0, 0],
      junctions: junctionsOf(film, scene.run, time),
    }));
  const rows = byModel.flatMap(({ name, range, junctions }) => {
    const jumping = junctions.filter((junction) => Math.abs(jumpOf(junction)) > 1e-6 * (range[1] - range[0]));
    return jumping.map((junction) => [
      byModel.length > 1 ? `${junctionName(film, junction)}, ${name}` : junctionName(film, junction),
      formatQuantity(jumpOf(junction), DIMENSIONS.temperatureDifference),
      junction.carrier
        ? 'both carriers share the flux'
        : formatQuantity(conductanceOf(junction), DIMENSIONS.conductance),
    ]);
  });
  const table: Table = { columns: ['Where', 'Drop', 'Flux over the drop'], rows: rows.slice(0, MOST_ROWS) };
  const title = 'Jumps at walls and interfaces';
  return (
    <figure className="card chart junctions" aria-label={title}>
      <div className="chart-head">
        <h2>{title}</h2>
        <Button
          icon={Download}
          label={`Export: ${title}`}
          disabled={rows.length === 0}
          onClick={() => downloadCsv(junctionsTable(film, byModel), title)}
        />
      </div>
      <div className="chart-area">
        {rows.length > 0 ? (
          <DataTable label={title} table={table} />
        ) : (
          <p className="chart-empty">The temperature jumps at no held face and no interface.</p>
        )}
      </div>
    </figure>
  );
}
