import { expect, test } from 'vitest';
import { finish } from '../../src/case/job';
import { REFERENCE_PROBLEMS } from '../../src/validation/problems';
import { missRatio, standingOf, verifyJob } from '../../src/validation/verify';

test.each(REFERENCE_PROBLEMS)('$id', (problem) => {
  expect(
    finish(verifyJob(problem)).checks.filter((check) => missRatio({ ...check, ...check.disputed }) > 1),
  ).toEqual([]);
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
