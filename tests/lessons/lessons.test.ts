import { describe, expect, test } from 'vitest';
import { finish } from '../../src/case/job';
import { LESSONS } from '../../src/lessons';
import { caseAfter, caseBefore, conclude, runsOf } from '../../src/lessons/lesson';
import { PRESETS } from '../../src/physics/presets';
import { readingJob } from '../../src/physics/study/readingJob';
import { slowIf } from '../tiers';

const play = (lesson, step) =>
  conclude(
    lesson,
    step,
    runsOf(lesson, step).map(({ subject, index }) => finish(readingJob(subject, index))),
  );

describe.each(LESSONS)('$name', (lesson) => {
  test('has a picture', () => {
    expect(PRESETS.map(({ name }) => name)).toContain(lesson.picture);
  });

  for (const [index, step] of lesson.steps.entries())
    test(`step ${index} claims only what its runs show`, slowIf(index > 0), () => {
      const { explanation, falseClaims } = play(lesson, step);
      expect(falseClaims).toEqual([]);
      expect(step.claims.length).toBeGreaterThan(0);
      expect(step.choices[step.answer]).toBeDefined();
      expect(caseAfter(lesson, step)).not.toEqual(caseBefore(lesson, step));
      expect(explanation).not.toMatch(/[{}]|NaN/);
      expect(explanation).not.toBe(step.explanation);
    });
});

test('a step whose change is left out fails its claims', () => {
  const [lesson] = LESSONS;
  expect(play(lesson, { ...lesson.steps[0], change: {} }).falseClaims).toEqual(lesson.steps[0].claims);
});
