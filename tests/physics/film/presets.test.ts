import { expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { restoreCase } from '../../../src/physics/cases';
import { PRESETS } from '../../../src/physics/presets';
import { sceneJob } from '../../../src/physics/film/scene';

test.each(PRESETS.filter((preset) => preset.case.lab === 'film'))(
  'the preset $name runs to an answer',
  (preset) => {
    const film = restoreCase(preset.case);
    const failed = film.models.filter(
      (_, index) => !['converged', 'limited'].includes(finish(sceneJob(film, index, {}, 40)).run.status),
    );
    expect(failed.map(({ label }) => label)).toEqual(preset.fails ?? []);
  },
);

test('no two presets share a name', () => {
  expect(new Set(PRESETS.map(({ name }) => name)).size).toBe(PRESETS.length);
});
