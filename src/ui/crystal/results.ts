import type { Table } from '../../formats/csv';
import { clamp, jointExtent, nearest } from '../../numerics/arrays';
import { shownCharts } from '../../physics/crystal/charts';
import { chosenMode } from '../../physics/crystal/measures';
import { runsTable } from '../../physics/crystal/output';
import type { CrystalCase } from '../../physics/crystal/schema';
import { LINE_CHARTS } from '../../physics/crystal/selfConsistent/measures';
import { modelRuns, physicsKey } from '../models/runs';
import { LiveJobs } from '../state/liveJobs';
import type { Setting } from './charts/setting';

/** The moving block of atoms, and what symmetry says of the crystal. */
export const pictureJobs = new LiveJobs<'crystalPicture', CrystalCase>('crystalPicture', () => true);

/** The playback holds whole periods of the chosen mode, and more of them the faster it is. */
export function swingsOf({ subject, curves }: Setting): { periods: number; duration: number } | undefined {
  const bands = curves.find(({ scene }) => scene.run.bands)?.scene.run.bands;
  if (!bands || !shownCharts(subject).includes('motion')) return undefined;
  const { along, band } = chosenMode(subject);
  const highest = Math.max(...jointExtent(bands.frequencies).map(Math.abs), 1);
  const own =
    bands.frequencies[Math.min(band, bands.frequencies.length - 1)][nearest(bands.distances, along)];
  const frequency =
    (subject.view.motion ?? 'mode') === 'mode' ? Math.max(Math.abs(own), 1e-3 * highest) : highest / 2;
  const periods = clamp(Math.round((14 * frequency) / highest), 5, 14);
  return { periods, duration: periods / frequency };
}

export const {
  jobs: crystalJobs,
  progress,
  usePinned,
  useResults,
  finalCurves,
  keepSolved,
} = modelRuns('crystal', {
  alsoKeyedBy: (subject) =>
    String(
      shownCharts(subject)
        .filter((name) => name !== 'motion' && name !== 'zone')
        .toSorted(),
    ) +
    (subject.cell && shownCharts(subject).some((name) => LINE_CHARTS.includes(name))
      ? JSON.stringify(chosenMode(subject))
      : ''),
  solveBeside(subject, fresh) {
    const { along, band, motion, shown } = subject.view;
    const key =
      physicsKey(subject) +
      JSON.stringify([along, band, motion, shown, subject.models.find(({ kind }) => kind === 'harmonic')]);
    pictureJobs.update(subject, subject.cell ? [{ id: 'picture', key, input: subject }] : [], fresh);
  },
  timeAxis(subject, curves) {
    const swings = swingsOf({ subject, curves });
    return swings && { duration: swings.duration, cyclic: true };
  },
});

export function resultsTable(): Table | undefined {
  const curves = finalCurves();
  return curves && runsTable(curves.map(({ name, scene: { run } }) => ({ name, run })));
}
