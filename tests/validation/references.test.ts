import { expect, test } from 'vitest';
import { finish } from '../../src/case/job';
import { REFERENCE_PROBLEMS } from '../../src/validation/problems';
import { missRatio, passes, verifyJob } from '../../src/validation/verify';

test.each(REFERENCE_PROBLEMS)('$id', (problem) => {
  expect(finish(verifyJob(problem)).checks.filter((check) => missRatio(check) > 1)).toEqual([]);
});

test('a wrong or unreadable check is a miss', () => {
  const [problem] = REFERENCE_PROBLEMS;
  const [check] = problem.checks;
  for (const change of [{ value: check.value + 2 * check.within }, { field: 'nothing' }]) {
    expect(passes(finish(verifyJob({ ...problem, checks: [{ ...check, ...change }] })))).toBe(false);
  }
});
