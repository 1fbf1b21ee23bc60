import { Download } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../controls/basics';
import { DataTable } from '../controls/DataTable';
import { Dialog } from '../controls/overlays';
import { downloadCsv } from '../state/files';
import { currentTime } from '../state/playback';
import { describeChart } from './describe';
import { chartTable } from './exportChart';
import type { ChartSpec } from './spec';

/** Rows for each curve; the CSV has them all. */
const POINTS = 21;

export function DataDialog({
  title,
  spec,
  onClose,
}: {
  title: string;
  spec: ChartSpec;
  onClose: () => void;
}) {
  const [time] = useState(currentTime);
  return (
    <Dialog title={title} wide onClose={onClose}>
      <p>{describeChart(spec, time)}</p>
      <DataTable label={`Data of ${title}`} table={chartTable(spec, time, POINTS)} />
      <div className="buttons">
        <Button icon={Download} onClick={() => downloadCsv(chartTable(spec, time), title)}>
          Every point (CSV)
        </Button>
      </div>
    </Dialog>
  );
}
