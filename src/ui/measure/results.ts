import type { Table } from '../../formats/csv';
import { shownExperiment } from '../../physics/measure/experiments';
import { runsTable } from '../../physics/measure/output';
import { modelRuns } from '../models/runs';
import { periodOf } from './charts/setting';

export const {
  jobs: measureJobs,
  progress,
  usePinned,
  useResults,
  finalCurves,
  keepSolved,
} = modelRuns('measure', {
  // Simulated data come from the first model, unless the simulation names its own.
  alsoKeyedBy: (subject) =>
    JSON.stringify([
      shownExperiment(subject),
      subject.view.charts?.includes('sensitivity'),
      subject.simulation && { ...subject.models[0], label: '' },
    ]),
  timeAxis(subject, curves) {
    const duration = periodOf({ subject, curves });
    return duration ? { duration } : undefined;
  },
});

export function resultsTable(): Table | undefined {
  const curves = finalCurves();
  const { subject } = measureJobs.use.getState();
  return (
    curves &&
    subject &&
    runsTable(
      subject,
      curves.map(({ name, scene: { run } }) => ({ run, name })),
    )
  );
}
