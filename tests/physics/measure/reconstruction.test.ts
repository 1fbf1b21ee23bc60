import { expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { nelderMead } from '../../../src/numerics/nelderMead';
import { withExperiments } from '../../../src/physics/measure/edits';
import { runsTable } from '../../../src/physics/measure/output';
import { brokenLaw, LawFamily } from '../../../src/physics/measure/reconstruction/law';
import { MeasureJob } from '../../../src/physics/measure/solve';
import { measureCase, solveMeasure } from './helpers';

const branch = (name, speed, to, rate) => ({ name, speed, to, rate });
const LA = branch('LA', 8000, 1e13, '(w/(2*pi*3e12))^2 / 100e-12');
const TA = branch('TA1', 4000, 5e12, '(w/(2*pi*3e12))^1.5 / 30e-12');

const problem = (lifetimes, { branches = [LA, TA], experiment = {}, ...more } = {}) => ({
  layers: [{ thickness: 1, properties: { phonons: { modes: 5, branches } } }],
  experiments: [
    [1e-7, 3e-11],
    [5e-7, 2e-10],
    [3e-6, 2e-9],
  ].map(([period, to]) => ({ kind: 'grating', period, from: to / 8, to, count: 16, ...experiment })),
  models: [{ kind: 'spectral-boltzmann' }],
  fit: { lifetimes: { at: 3e12, ...lifetimes } },
  simulation: {},
  ...more,
});

/** The worst miss: of a lifetime as a share, or half of that of an exponent. */
function missOf({ lifetimes: { converged, branches } }, laws) {
  if (!converged || branches.length !== laws.length) return Infinity;
  return Math.max(
    ...laws.flatMap(([lifetime, exponent], j) => [
      Math.abs(branches[j].lifetime.value / lifetime - 1),
      Math.abs(branches[j].exponent.value - exponent) / 2,
    ]),
  );
}

test('the simplex finds the bottom of Rosenbrock’s valley', () => {
  const search = nelderMead(
    {
      *objective([x, y]) {
        yield 0;
        return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
      },
      steps: [0.1, 0.1],
      isFlat: (best, worst) => worst - best < 1e-14,
      mostIterations: 1000,
    },
    Float64Array.of(-1.2, 1),
  );
  let next = search.next();
  while (!next.done) next = search.next();
  expect(next.value.converged).toBe(true);
  for (const value of next.value.point) expect(value).toBeCloseTo(1, 5);
});

test('a smoothed corner meets both segments in value and slope', () => {
  const [sharp, smooth] = [0, 1].map((width) => brokenLaw([1, 5, 20], [0, -1, -6], width));
  for (const frequency of [2, 4 + 1e-4, 6 - 1e-4, 30])
    expect(smooth(frequency)).toBeCloseTo(sharp(frequency), 7);
  expect(smooth(5)).toBeLessThan(sharp(5) - 0.05);
});

test('any variables keep the corners in order and apart', () => {
  const family = new LawFamily([1, 11], 4, 1);
  for (const logits of [
    [-6, -6, -6],
    [6, 6, 6],
    [6, -6, 0],
  ]) {
    const knots = family.knots([0, 0, 0, 0, 0, ...logits]);
    [1, 2, 2, 1].forEach((least, j) => expect(knots[j + 1] - knots[j]).toBeGreaterThanOrEqual(least));
  }
});

test.each(['least-squares', 'nelder-mead'])('%s recovers a power law for each polarisation', (method) => {
  expect(
    missOf(solveMeasure(problem({ branches: 'polarisation', method, starts: 1 })), [
      [1e-10, 2],
      [3e-11, 1.5],
    ]),
  ).toBeLessThan(0.01);
});

test('the fourth stage tells two transverse branches apart', () => {
  const branches = [LA, TA, branch('TA2', 2000, 4e12, '(w/(2*pi*3e12)) / 60e-12')];
  expect(
    missOf(solveMeasure(problem({ branches: 'each' }, { branches })), [
      [1e-10, 2],
      [3e-11, 1.5],
      [6e-11, 1],
    ]),
  ).toBeLessThan(0.02);
});

test('data in arbitrary units give the same answer', () => {
  const clean = problem({ branches: 'polarisation' });
  const { traces } = solveMeasure({ ...clean, fit: {} });
  const experiments = clean.experiments.map((experiment, n) => ({
    ...experiment,
    normalise: true,
    data: { x: traces[n].data.x, y: traces[n].data.y.map((value) => value * -40 * (n + 1)) },
  }));
  const run = solveMeasure({ ...clean, experiments, simulation: undefined });
  expect(
    missOf(run, [
      [1e-10, 2],
      [3e-11, 1.5],
    ]),
  ).toBeLessThan(0.02);
  expect(run.lifetimes.conductivity.truth).toBeUndefined();
});

test('the simplex can search with particles', () => {
  const models = [{ kind: 'spectral-boltzmann', method: 'monte-carlo', particles: 300 }];
  const simulation = { model: { kind: 'spectral-boltzmann' } };
  const { lifetimes } = solveMeasure(
    problem({ method: 'nelder-mead', starts: 1 }, { branches: [TA], models, simulation }),
  );
  const [{ lifetime }] = lifetimes.branches;
  expect(lifetimes.converged).toBe(true);
  expect(Math.abs(lifetime.value - 3e-11)).toBeLessThan(3 * lifetime.error);
  expect(lifetime.error).toBeLessThan(2e-11);
});

test('the stated error is the scatter over many draws of noise', () => {
  const scores = Array.from({ length: 16 }, (_, seed) => {
    const { lifetime } = solveMeasure(problem({}, { branches: [LA], simulation: { noise: 0.01, seed } }))
      .lifetimes.branches[0];
    return ((lifetime.value - 1e-10) / lifetime.error) ** 2;
  });
  const spread = Math.sqrt(scores.reduce((a, b) => a + b) / scores.length);
  expect(spread).toBeGreaterThan(0.65);
  expect(spread).toBeLessThan(1.4);
});

test('a known conductivity pulls the answer, and a wrong law is reported', () => {
  const free = solveMeasure(problem({}));
  expect(free.warnings.join()).toMatch(/streaks/);
  const known = 1.3 * free.lifetimes.conductivity.value;
  expect(
    solveMeasure(problem({ conductivity: known, weight: 1 })).lifetimes.conductivity.value / known,
  ).toBeCloseTo(1, 2);
});

test('it streams its steps, and its table holds the laws', () => {
  const subject = measureCase(problem({ branches: 'polarisation' }));
  const shown = [];
  for (const { result } of new MeasureJob(subject, 0, { detail: 2 }).updates())
    if (result) shown.push(result());
  expect(shown.length).toBeGreaterThan(3);
  expect(shown.at(-1).lifetimes.misfits.at(-1)).toBeLessThan(shown[0].lifetimes.misfits[0] / 100);
  const { rows } = runsTable(subject, [
    { run: finish(new MeasureJob(subject, 0, { detail: 2 })), name: 'fit' },
  ]);
  expect(new Set(rows.map((row) => row.length))).toEqual(new Set([9]));
  expect(rows.some((row) => row[3] === 'lifetime, TA')).toBe(true);
});

test('what cannot be reconstructed is refused by name', () => {
  const gray = [{ thickness: 1, properties: { heatCapacity: 1e6, groupVelocity: 3000, meanFreePath: 1e-7 } }];
  expect(() => solveMeasure(problem({}, { layers: gray }))).toThrow(/phonons.*frequencies/);
  expect(() => solveMeasure(problem({ segments: 6 }, { experiment: { count: 3 } }))).toThrow(
    /12 numbers from 9 points/,
  );
  const zeros = {
    normalise: true,
    data: { x: [1e-11, 2e-11, 3e-11], y: [0, 0, 0] },
    from: undefined,
    to: undefined,
  };
  expect(() => solveMeasure(problem({}, { experiment: zeros }))).toThrow(/all zero/);
  expect(withExperiments(measureCase(problem({})), [{ kind: 'tdtr' }]).fit.lifetimes).toBeUndefined();
});
