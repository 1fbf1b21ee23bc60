import { finish } from '../src/case/job';
import { restoreCaseOf } from '../src/physics/cases';
import { loadAllLabs } from '../src/physics/labs';
import { RECONSTRUCTION_PRESETS } from '../src/physics/measure/presets/gratings';
import { OPENING } from '../src/physics/measure/presets/opening';
import { sceneJob } from '../src/physics/measure/scene';
import { MeasureJob } from '../src/physics/measure/solve';
import { median, milliseconds, report, timed } from './report';

export async function measurements(): Promise<void> {
  await loadAllLabs();
  const curve = restoreCaseOf('measure', { ...OPENING.case, fit: {}, simulation: undefined });
  report(
    'a TDTR curve of 160 delays, error estimate included',
    median(timed(9, () => finish(new MeasureJob(curve, 0)))),
    'ms',
    { most: 50 },
  );
  const opening = restoreCaseOf('measure', OPENING.case);
  report(
    'the opening TDTR fit of two inputs, with error bars and sensitivities',
    median(timed(5, () => finish(sceneJob(opening, 0)))),
    'ms',
    { most: 1000 },
  );
  for (const preset of RECONSTRUCTION_PRESETS) {
    const subject = restoreCaseOf('measure', preset.case);
    report(`reconstruction: ${preset.name}`, milliseconds(() => finish(sceneJob(subject, 0))) / 1000, 's', {
      most: 10,
    });
  }
}
