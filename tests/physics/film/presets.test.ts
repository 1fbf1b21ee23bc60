import { expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { restoreCase } from '../../../src/physics/cases';
import { PRESETS } from '../../../src/physics/presets';
import { sceneJob } from '../../../src/physics/film/scene';

test.each(PRESETS)('the preset $name runs to an answer', (preset) => {
  const film = restoreCase(preset.case);
  for (const index of film.models.keys())
    expect(['converged', 'limited']).toContain(finish(sceneJob(film, index, {}, 40)).run.status);
});

test('no two presets share a name', () => {
  expect(new Set(PRESETS.map(({ name }) => name)).size).toBe(PRESETS.length);
});
