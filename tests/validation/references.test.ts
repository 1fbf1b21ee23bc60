import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { finish } from '../../src/case/job';
import { filesAt } from '../../src/cli/crystal';
import { importCrystal } from '../../src/physics/crystal/files/importing';
import { needsSamples, REFERENCE_PROBLEMS } from '../../src/validation/problems';
import { missRatio, standingOf, verifyJob } from '../../src/validation/verify';
import { slowIf } from '../tiers';

/** Other programs' files are not part of FilmHeat. The problems that read them are left out where their folder, SAMPLES, is absent. */
const samples = process.env.SAMPLES ?? '../shared/samples';
const imported = (folder) => importCrystal(filesAt(join(samples, folder)));

const isSlow = ({ id }) =>
  [
    /-iterations$/,
    /^ji-(l1|gold)/,
    /^guo-(three|plane)/,
    /^liu-damage/,
    /^bte-(graded|laser-ballistic|slab-step-kn10|square-step)/,
    /^(lattice-hot|si-square|rough-bilayer|callaway-square-hydro)/,
    /^porous-(gray-suppression|silicon)/,
    /^crystal-(import-.*|sw)-conductivity/,
  ].some((pattern) => pattern.test(id));

for (const problem of REFERENCE_PROBLEMS.filter((each) => existsSync(samples) || !needsSamples(each)))
  test(`${problem.id} passes`, slowIf(isSlow(problem)), () => {
    const { checks } = finish(verifyJob(problem, imported));
    expect(checks.filter((check) => missRatio({ ...check, ...check.disputed }) > 1)).toEqual([]);
  });

test('a wrong or unreadable check is a miss', () => {
  const [problem] = REFERENCE_PROBLEMS;
  const [check] = problem.checks;
  for (const change of [{ value: check.value + 2 * check.within }, { field: 'nothing' }]) {
    expect(standingOf(finish(verifyJob({ ...problem, checks: [{ ...check, ...change }] })))).toBe('miss');
  }
});

test('a disputed reference is a known miss only while the result meets the value that replaces it', () => {
  const check = { name: 'q', value: 1, within: 0.1, disputed: { value: 2, reason: '' } };
  const standings = [1, 2, 3].map((computed) => standingOf({ id: '', checks: [{ ...check, computed }] }));
  expect(standings).toEqual(['pass', 'known miss', 'miss']);
});
