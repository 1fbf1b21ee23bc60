import { chartChoices, shownCharts } from '../../physics/crystal/charts';
import { OPENING } from '../../physics/crystal/presets/opening';
import type { CrystalCase } from '../../physics/crystal/schema';
import type { Views } from '../shell/labs';
import '../styles/crystal.css';
import { CHARTS } from './charts/catalogue';
import { Dock, Results } from './CrystalBench';
import { Editor } from './editor/Editor';
import { importFiles } from './files';
import { PresetPicture } from './PresetPicture';
import { reportFindings } from './report';
import { crystalJobs, keepSolved, pictureJobs, resultsTable } from './results';

export const crystalViews: Views = {
  opening: OPENING,
  keepSolved,
  Editor,
  Results,
  Dock,
  Picture: PresetPicture,
  importFiles: (files) => void importFiles(files),
  chartChoices: (subject: CrystalCase) =>
    Object.fromEntries(chartChoices(subject).map((name) => [name, CHARTS[name].title])),
  shownCharts,
  resultsTable,
  findings: reportFindings,
  onResults(listener) {
    const stops = [crystalJobs.use.subscribe(listener), pictureJobs.use.subscribe(listener)];
    return () => stops.forEach((stop) => stop());
  },
};
