import { PRESETS } from '../../physics/cases';
import { goTo } from '../state/address';
import { openCase } from '../state/caseStore';
import { LABS } from './labs';

export function Gallery() {
  return (
    <main className="page">
      <h1>Examples</h1>
      <p className="lead">
        Each opens in the lab, where you can change anything. Undo brings your own case back.
      </p>
      <ul className="gallery">
        {PRESETS.map((preset) => {
          const { Picture } = LABS[preset.case.lab];
          return (
            <li key={preset.name} className="card">
              <Picture preset={preset} />
              <h2>
                <button
                  type="button"
                  onClick={() => openCase(() => preset.case, 'The example') && goTo('lab')}
                >
                  {preset.case.title}
                </button>
              </h2>
              <p>{preset.case.note}</p>
            </li>
          );
        })}
      </ul>
    </main>
  );
}
