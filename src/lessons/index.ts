import { whereConductivityComesFrom } from './crystal/conductivity';
import { whatAPhononIs } from './crystal/phonon';
import { aSoftMode } from './crystal/softMode';
import { pores } from './device/pores';
import { rayEffects } from './device/rays';
import { hotElectrons, whereLightGoes } from './film/laser';
import { howGoldMelts, stressWave } from './film/meltingAndStress';
import { thinFilms } from './film/phonons';
import { manyPaths, secondSound } from './film/spectraAndSecondSound';
import { heatAsAWave, infiniteSpeed, twoLags } from './film/waves';
import { measuringConductivity } from './measure/conductivity';
import { gratingPaths } from './measure/grating';
import type { Lesson } from './lesson';

export const LESSONS: readonly Lesson[] = [
  infiniteSpeed,
  heatAsAWave,
  twoLags,
  hotElectrons,
  thinFilms,
  manyPaths,
  secondSound,
  whereLightGoes,
  howGoldMelts,
  stressWave,
  pores,
  rayEffects,
  measuringConductivity,
  gratingPaths,
  whatAPhononIs,
  whereConductivityComesFrom,
  aSoftMode,
];
