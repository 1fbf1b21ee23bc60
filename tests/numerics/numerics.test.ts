import fc from 'fast-check';
import { expect, test } from 'vitest';
import { integrate } from '../../src/numerics/esdirk';
import { gradedEdges } from '../../src/numerics/gradedMesh';
import { gauss, lobatto } from '../../src/numerics/quadrature';
import { SkylineMatrix } from '../../src/numerics/skyline';
import { erf } from '../../src/numerics/special';
import { maxDifference } from '../helpers';

const moment = ({ nodes, weights }, power) =>
  weights.reduce((total, weight, i) => total + weight * nodes[i] ** power, 0);

test.each([2, 5, 7, 64, 256])('rules of %i points integrate polynomials to their degree', (count) => {
  expect(moment(gauss(count), 2 * count - 1) * 2 * count).toBeCloseTo(1, 11);
  expect(moment(lobatto(count), 2 * count - 3) * (2 * count - 2)).toBeCloseTo(1, 11);
});

test('erf matches tabulated values', () => {
  expect(erf(0.5)).toBeCloseTo(0.5204998778130465, 15);
  expect(erf(-3)).toBeCloseTo(-0.9999779095030014, 14);
});

test('the skyline solver recovers a known solution for any band', () => {
  const entry = fc.integer({ min: -100, max: 100 });
  fc.assert(
    fc.property(
      fc.array(fc.nat(6), { minLength: 1, maxLength: 30 }),
      fc.infiniteStream(entry),
      fc.boolean(),
      (bands, entries, bySums) => {
        const size = bands.length;
        const reach = bands.map((band, k) => Math.min(size - 1, k + band));
        const matrix = new SkylineMatrix(reach);
        const wanted = bands.map(() => entries.next().value);
        const right = new Float64Array(size);
        const sums = new Float64Array(size);
        const put = (i, j, value) => {
          matrix.add(i, j, value);
          right[i] += value * wanted[j];
          sums[j] += value;
        };
        reach.forEach((last, i) => {
          put(i, i, 2000);
          for (let j = i + 1; j <= last; j++) {
            put(i, j, entries.next().value);
            put(j, i, entries.next().value);
          }
        });
        matrix.factor(bySums ? sums : undefined);
        matrix.solve(right);
        expect(maxDifference(right, wanted)).toBeLessThan(1e-10);
      },
    ),
  );
});

test('a heat capacity survives beside a conductance 1e20 times larger', () => {
  const matrix = new SkylineMatrix([1, 1]);
  matrix.add(0, 1, -1e20);
  matrix.add(1, 0, -1e20);
  matrix.factor(Float64Array.of(1, 3));
  const energy = Float64Array.of(8, 0);
  matrix.solve(energy);
  expect(maxDifference(energy, [2, 2])).toBeLessThan(1e-12);
});

test('graded edges follow the size that is asked for', () => {
  const edges = gradedEdges(1, (x) => 1e-6 + x / 2);
  expect([edges[0], edges.at(-1)]).toEqual([0, 1]);
  edges.slice(1).forEach((end, i) => expect(end - edges[i]).toBeLessThan(1e-6 + end / 2));
  expect(edges.length).toBeLessThan(30);
});

/** The error at t = 2 of y′ = −y + sin t, whose solution is (sin t − cos t + exp(−t))/2. */
function forcedDecayError(steps) {
  const system = {
    size: 1,
    fieldCount: 1,
    leastGrowth: 0,
    iterates: false,
    prepare() {},
    solveStage(h, known, drive, out) {
      out[0] = (known[0] + h * drive[0]) / (1 + h);
      return true;
    },
    measure: (_error, sizes) => sizes.fill(1),
  };
  const drive = {
    channels: 1,
    stops: [],
    rates: (t, out) => out.fill(Math.sin(t)),
    totals: (t, out) => out.fill(2 * Math.sin(t / 2) ** 2),
    longestStep: () => Infinity,
    headroom: () => 1,
  };
  const last = [
    ...integrate(system, drive, { duration: 2, tolerance: 1, firstStep: 1e-3, fixedStep: 2 / steps }),
  ].at(-1);
  return Math.abs(last.state[0] - (Math.sin(2) - Math.cos(2) + Math.exp(-2)) / 2);
}

test('the integrator is of fourth order', () => {
  expect(Math.log2(forcedDecayError(32) / forcedDecayError(64))).toBeCloseTo(4, 0);
});
