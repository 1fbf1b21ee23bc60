import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { abandon, finish } from '../../src/case/job';
import { linkTo, unpackLink } from '../../src/case/link';
import { restoreCase } from '../../src/physics/cases';
import { shownCharts } from '../../src/physics/crystal/charts';
import { sceneJob as crystalScene } from '../../src/physics/crystal/solvers';
import { sceneJob as deviceScene } from '../../src/physics/device/scene';
import { sceneJob as filmScene } from '../../src/physics/film/scene';
import { sceneJob as measureScene } from '../../src/physics/measure/scene';
import { PAPERS } from '../../src/physics/papers';
import { PRESETS, searchPresets } from '../../src/physics/presets';
import { REFERENCE_PROBLEMS } from '../../src/validation/problems';
import { SLOW } from '../tiers';

const SCENES = {
  film: (subject, index) => filmScene(subject, index, {}, 40),
  device: (subject, index) => deviceScene(subject, index, { budget: 0 }, 24),
  measure: (subject, index) => measureScene(subject, index, true),
  crystal: (subject, index) => crystalScene(subject, index, { charts: shownCharts(subject), sketch: true }),
};

const opened = (preset) => restoreCase(unpackLink(linkTo(restoreCase(preset.case), 'https://example.org/')));

test.each(PRESETS)('the link to $name runs to an answer', SLOW, (preset) => {
  const subject = opened(preset);
  const failed = subject.models.filter(
    (_, index) => !['converged', 'limited'].includes(finish(SCENES[subject.lab](subject, index)).run.status),
  );
  expect(failed.map(({ label }) => label)).toEqual(preset.fails ?? []);
});

function firstRunOf(job) {
  const updates = job.updates();
  for (;;) {
    const { done, value } = updates.next();
    const scene = done ? value : value.result?.();
    if (!scene) continue;
    abandon(updates);
    return scene.run;
  }
}

const holdsNumbers = (part) =>
  typeof part === 'object' ? Object.values(part ?? {}).some(holdsNumbers) : Number.isFinite(part);

test.each(PRESETS)('the link to $name gives a first picture of every model', (preset) => {
  const subject = opened(preset);
  for (const [index, { label }] of subject.models.entries()) {
    if (preset.fails?.includes(label)) continue;
    const run = firstRunOf(SCENES[subject.lab](subject, index));
    const drawn = run.fields?.temperature ?? run.traces?.[0].values ?? { ...run, scalars: {} };
    expect(holdsNumbers(drawn)).toBe(true);
  }
});

test('no two presets share a name', () => {
  expect(new Set(PRESETS.map(({ name }) => name)).size).toBe(PRESETS.length);
});

test('a search finds an effect in every lab that has it, and a paper by its author', () => {
  const labs = searchPresets('Second SOUND').map((preset) => preset.case.lab);
  expect(labs).toEqual(expect.arrayContaining(['film', 'device', 'measure']));
  expect(labs.length).toBeLessThan(PRESETS.length / 5);
  expect(searchPresets('peraud')).toEqual(searchPresets('', PAPERS.forghani));
  expect(searchPresets('melting', PAPERS.togo)).toEqual([]);
});

test('the table of papers gives each of the 22 two presets that cite it, and reference problems that exist', () => {
  const rows = readFileSync('docs/papers.md', 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .slice(2);
  expect(rows).toHaveLength(22);
  for (const row of rows) {
    const [, paper, , presets, problems] = row.split('|').map((cell) => cell.trim());
    const named = (cell) => [...cell.matchAll(/`(.*?)`/g)].map(([, name]) => name);
    expect(named(presets).length).toBeGreaterThan(1);
    expect(searchPresets('', paper).map(({ name }) => name)).toEqual(expect.arrayContaining(named(presets)));
    for (const id of named(problems))
      expect(REFERENCE_PROBLEMS.map((problem) => problem.id)).toContainEqual(
        expect.stringMatching(`^${id.replace('*', '.*')}$`),
      );
  }
});
