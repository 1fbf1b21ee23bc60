import { OPENING } from '../../physics/device/presets/opening';
import type { Views } from '../shell/labs';
import '../styles/device.css';
import { chartChoices, shownCharts } from './charts/catalogue';
import { Dock, Results } from './DeviceBench';
import { Editor } from './editor/Editor';
import { importModes } from './editor/ModesEditor';
import { PresetPicture } from './PresetPicture';
import { reportFindings } from './report';
import { deviceJobs, keepSolved, resultsTable, sizeJobs } from './results';

export const deviceViews: Views = {
  opening: OPENING,
  keepSolved,
  Editor,
  Results,
  Dock,
  importFiles: (files) => void importModes(files),
  Picture: PresetPicture,
  chartChoices,
  shownCharts,
  resultsTable,
  findings: reportFindings,
  onResults(listener) {
    const stops = [deviceJobs.use.subscribe(listener), sizeJobs.use.subscribe(listener)];
    return () => stops.forEach((stop) => stop());
  },
};
