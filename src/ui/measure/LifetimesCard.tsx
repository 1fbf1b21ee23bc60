import { Download } from 'lucide-react';
import { findingsOf } from '../../physics/measure/reconstruction/numbers';
import { tableSpectrum } from '../../physics/phonons/spectrum';
import { spectrumTable } from '../../physics/phonons/table';
import { Button } from '../controls/basics';
import { downloadCsv } from '../state/files';
import { reconstructionsIn } from './charts/lifetimes';
import type { Setting } from './charts/setting';
import { ValuesCard } from './ValuesCard';

/** The numbers of a reconstruction, each with one standard deviation. */
export function LifetimesCard({ setting }: { setting: Setting }) {
  const finished = reconstructionsIn(setting).filter(
    ({ curve, found }) => !curve.pinned && found.converged !== undefined,
  );
  return (
    <ValuesCard title="Recovered values">
      {finished.length === 0 && <p className="chart-empty">They show here when the search ends.</p>}
      {finished.map(({ curve, found }) => (
        <div key={curve.index}>
          {finished.length > 1 && <h3>{curve.name}</h3>}
          {found.converged ? (
            <>
              <ul className="plain">
                {findingsOf(found).map(({ name, text, truth }) => (
                  <li key={name}>
                    <div className="fitted">
                      <span>{name}</span>
                      <strong>{text}</strong>
                      {truth && <span className="hint">true: {truth}</span>}
                    </div>
                  </li>
                ))}
              </ul>
              <div className="fit-foot">
                <Button
                  icon={Download}
                  onClick={() => downloadCsv(spectrumTable(tableSpectrum(found.bands)), 'bands')}
                >
                  Save as a table of bands
                </Button>
              </div>
            </>
          ) : (
            <p className="warn">The search did not settle, so there is no answer.</p>
          )}
        </div>
      ))}
      {finished.length > 0 && (
        <p className="hint">
          The errors hold only if the true lifetimes can be drawn with so few segments. Add one: a value that
          then moves by more than its error was not known.
        </p>
      )}
    </ValuesCard>
  );
}
