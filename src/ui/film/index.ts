import type { Lab } from '../shell/labs';
import { Editor } from './editor/Editor';
import { ModelChoice } from './editor/ModelsEditor';
import { BRIEF_CHARTS, CHART_TITLES } from './FilmCharts';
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
  charts: CHART_TITLES,
  briefCharts: BRIEF_CHARTS,
  resultsTable,
  findings: reportFindings,
  onResults: (listener) => filmJobs.use.subscribe(listener),
};
