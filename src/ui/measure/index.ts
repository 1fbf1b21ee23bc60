import { OPENING } from '../../physics/measure/presets/opening';
import type { Views } from '../shell/labs';
import '../styles/measure.css';
import { chartChoices, shownCharts } from './charts/catalogue';
import { Editor } from './editor/Editor';
import { startImport } from './importing/state';
import { Dock, Results } from './MeasureBench';
import { PresetPicture } from './PresetPicture';
import { reportFindings } from './report';
import { keepSolved, measureJobs, resultsTable } from './results';

export const measureViews: Views = {
  opening: OPENING,
  keepSolved,
  Editor,
  Results,
  Dock,
  Picture: PresetPicture,
  importFiles: ([{ bytes, name }]) => startImport({ bytes, name }),
  chartChoices,
  shownCharts,
  resultsTable,
  findings: reportFindings,
  onResults: (listener) => measureJobs.use.subscribe(listener),
};
