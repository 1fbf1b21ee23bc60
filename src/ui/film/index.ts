import type { Lab } from '../shell/labs';
import { FilmBench } from './FilmBench';
import { PresetPicture } from './PresetPicture';
import { resultsTable } from './results';

export const filmLab: Lab = { title: 'Film', Bench: FilmBench, Picture: PresetPicture, resultsTable };
