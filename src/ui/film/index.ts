import { OPENING } from '../../physics/film/presets/opening';
import type { Views } from '../shell/labs';
import { chartChoices, shownCharts } from './charts/catalogue';
import { onConductivities } from './conductivities';
import { Editor } from './editor/Editor';
import { Dock, Results } from './FilmBench';
import { PresetPicture } from './PresetPicture';
import { reportFindings } from './report';
import { filmJobs, keepSolved, resultsTable } from './results';

export const filmViews: Views = {
  opening: OPENING,
  keepSolved,
  Editor,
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
