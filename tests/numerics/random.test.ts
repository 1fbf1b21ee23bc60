import { expect, test } from 'vitest';
import { Lottery, quasiRandom, Random } from '../../src/numerics/random';

const COUNT = 100_000;
const meanOf = (draw) => Array.from({ length: COUNT }, (_, i) => draw(i)).reduce((a, b) => a + b) / COUNT;

test('a seed and a stream fix the numbers, and neighbouring ones are uncorrelated', () => {
  expect(new Random(7, 1, 2).next()).toBe(new Random(7, 1, 2).next());
  for (const other of [new Random(8, 1, 2), new Random(7, 2, 1), new Random(7, 1, 3)]) {
    const random = new Random(7, 1, 2);
    expect(Math.abs(meanOf(() => random.normal() * other.normal()))).toBeLessThan(4 / Math.sqrt(COUNT));
  }
  const random = new Random(0);
  expect(meanOf(() => random.next() ** 2)).toBeCloseTo(1 / 3, 2);
  expect(meanOf(() => random.normal() ** 2)).toBeCloseTo(1, 1);
});

test('quasi-random points integrate far better than chance', () => {
  expect(meanOf((i) => quasiRandom(i, 0) * quasiRandom(i, 1))).toBeCloseTo(1 / 4, 4);
});

test('a lottery picks by weight, and never what has none', () => {
  const lottery = new Lottery([0, 1, 0, 3, 0]);
  expect([1e-9, 0.24, 0.26, 1 - 1e-9].map((chance) => lottery.pick(chance))).toEqual([1, 1, 3, 3]);
});
