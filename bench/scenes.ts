import type { Job } from '../src/case/job';
import type { RunStatus } from '../src/physics/accuracy';
import { shownCharts } from '../src/physics/crystal/charts';
import { sceneJob as crystalScene } from '../src/physics/crystal/solvers';
import { sceneJob as deviceScene } from '../src/physics/device/scene';
import { sceneJob as filmScene } from '../src/physics/film/scene';
import type { Case } from '../src/physics/labs';
import { sceneJob as measureScene } from '../src/physics/measure/scene';

/** One model of any lab's case, as the page solves it on one core. */
export function sceneOf(subject: Case, index: number): Job<{ run: { status: RunStatus } }> {
  switch (subject.lab) {
    case 'film':
      return filmScene(subject, index, { preview: true });
    case 'device':
      return deviceScene(subject, index, {});
    case 'measure':
      return measureScene(subject, index);
    case 'crystal':
      return crystalScene(subject, index, { charts: shownCharts(subject) });
  }
}
