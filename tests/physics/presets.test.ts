import { expect, test } from 'vitest';
import { finish } from '../../src/case/job';
import { restoreCase } from '../../src/physics/cases';
import { shownCharts } from '../../src/physics/crystal/charts';
import { sceneJob as crystalScene } from '../../src/physics/crystal/solvers';
import { sceneJob as deviceScene } from '../../src/physics/device/scene';
import { sceneJob as filmScene } from '../../src/physics/film/scene';
import { sceneJob as measureScene } from '../../src/physics/measure/scene';
import { PRESETS } from '../../src/physics/presets';

const SCENES = {
  film: (subject, index) => filmScene(subject, index, {}, 40),
  device: (subject, index) => deviceScene(subject, index, { budget: 0 }, 24),
  measure: (subject, index) => measureScene(subject, index, true),
  crystal: (subject, index) => crystalScene(subject, index, { charts: shownCharts(subject), sketch: true }),
};

test.each(PRESETS)('the preset $name runs to an answer', (preset) => {
  const subject = restoreCase(preset.case);
  const failed = subject.models.filter(
    (_, index) => !['converged', 'limited'].includes(finish(SCENES[subject.lab](subject, index)).run.status),
  );
  expect(failed.map(({ label }) => label)).toEqual(preset.fails ?? []);
});

test('no two presets share a name', () => {
  expect(new Set(PRESETS.map(({ name }) => name)).size).toBe(PRESETS.length);
});
