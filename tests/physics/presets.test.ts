import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sceneOf } from '../../bench/scenes';
import { finish } from '../../src/case/job';
import { LIMITS } from '../../src/case/limits';
import { linkTo, unpackLink } from '../../src/case/link';
import { restoreCase } from '../../src/physics/cases';
import { PAPERS } from '../../src/physics/papers';
import { PRESETS, searchPresets, SHELVES } from '../../src/physics/presets';
import { REFERENCE_PROBLEMS } from '../../src/validation/problems';
import { slowIf } from '../tiers';

const opened = (preset) => restoreCase(unpackLink(linkTo(restoreCase(preset.case), 'https://example.org/')));

function jobsOf(preset) {
  const subject = opened(preset);
  return subject.models.map(({ label }, index) => ({ label, job: sceneOf(subject, index) }));
}

test.each(PRESETS)('the link to $name holds its case, and no model of it waits to be asked', (preset) => {
  expect(opened(preset)).toEqual(restoreCase(preset.case));
  expect(jobsOf(preset).filter(({ job }) => job.cost.seconds > LIMITS.unaskedSeconds)).toEqual([]);
});

const FIRST_OF_EACH_LAB = Object.values(SHELVES).map((shelves) => Object.values(shelves)[0][0]);

for (const preset of PRESETS)
  test(`the link to ${preset.name} runs to an answer`, slowIf(!FIRST_OF_EACH_LAB.includes(preset)), () => {
    const runs = jobsOf(preset).map(({ label, job }) => ({ label, ...finish(job).run }));
    const failed = runs.filter(({ status }) => !['converged', 'limited'].includes(status));
    expect(failed.map(({ label }) => label)).toEqual(preset.fails ?? []);
    expect(runs.flatMap(({ warnings }) => warnings).join()).not.toMatch(/Infinity|NaN|undefined/);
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
