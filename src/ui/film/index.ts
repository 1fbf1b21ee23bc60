import type { Lab } from '../shell/labs';
import { chartChoices, shownCharts } from './charts/catalogue';
import { onConductivities } from './conductivities';
import { Editor } from './editor/Editor';
import { ModelChoice } from './editor/ModelsEditor';
import { Dock, Results } from './FilmBench';
import { PresetPicture } from './PresetPicture';
import { reportFindings } from './report';
import { filmJobs, keepSolved, resultsTable } from './results';

export const filmLab: Lab = {
  title: 'Film',
  keepSolved,
  Editor,
  ModelChoice,
  Results,
  Dock,
  Picture: PresetPicture,
  chartChoices,
  shownCharts,
  resultsTable,
  findings: reportFindings,
  onResults(listener) {
    const stops = [filmJobs.use.subscribe(listener), onConductivities(listener)];
    return () => stops.forEach((stop) => stop());
  },
};
