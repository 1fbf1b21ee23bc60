import { expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { linearSpace } from '../../../src/numerics/arrays';
import { REFERENCE_PROBLEMS } from '../../../src/validation/problems';
import { missRatio, verifyJob } from '../../../src/validation/verify';
import { GOLD_OPTICS, largestRise, maxDifference, SHORT_PULSE, solve } from '../../helpers';

const FIXED = { kind: 'melting', method: 'fixed-grid' };
const reference = (id) => REFERENCE_PROBLEMS.find((problem) => problem.id === id);
const gold = (fluence) => ({
  layers: [{ material: 'Au', thickness: 1e-7 }],
  pulses: [{ ...SHORT_PULSE, fluence }],
  absorption: GOLD_OPTICS,
  duration: 1e-11,
  tolerance: 1e-2,
});
const wax = (more) => ({
  layers: [
    {
      thickness: 0.01,
      properties: { heatCapacity: 2e6, conductivity: 2, meltingPoint: 320, latentHeat: 3e8 },
    },
  ],
  duration: 100,
  ...more,
});

test.each(['stefan-neumann-melting', 'zhang-melting-ratio-law'])('the fixed grid meets %s', (id) => {
  const problem = reference(id);
  const verdict = finish(
    verifyJob({ ...problem, case: { ...problem.case, tolerance: 1e-2, models: [FIXED] } }),
  );
  expect(verdict.checks.filter((check) => missRatio(check) > 1)).toEqual([]);
});

test('it takes the cells and steps given, and nears Neumann’s front at first order', () => {
  const { case: film, checks } = reference('stefan-neumann-melting');
  const { t, value } = checks.find(({ name }) => name === 'front-1000ps');
  const [coarse, fine] = [40, 160].map((steps) => {
    const run = solve(film, { ...FIXED, cells: 10 * steps, steps }, [0], [t], { unmeasured: true });
    expect(run.grid).toBe(`${10 * steps} graded cells, ${steps} steps`);
    expect(run.scalars.energyError).toBeLessThan(1e-10);
    return run.fields.meltDepth[0] - value;
  });
  expect(Math.log2(coarse / fine) / 2).toBeCloseTo(1, 0.7);
});

test('a weak pulse melts nothing, and heats as the two-temperature model does', () => {
  const [run, solid] = [FIXED, 'two-temperature'].map((model) =>
    solve(gold(100), model, [0, 5e-8], linearSpace(0, 1e-11, 20)),
  );
  expect(largestRise(run.fields.meltDepth, 0)).toBe(0);
  expect(run.fields.frontSpeed.every(Number.isNaN)).toBe(true);
  for (const name of ['temperature', 'electronTemperature'])
    expect(
      maxDifference(run.fields[name], solid.fields[name]) / largestRise(solid.fields[name]),
    ).toBeLessThan(0.03);
});

test('heat let in through a face ends as the melt that its latent heat allows', () => {
  // 2e6 J/m² in all, of which 4e5 bring the layer to its melting point.
  const front = { kind: 'flux', value: 0, formula: '4e4*exp(-t/50)' };
  const run = solve(wax({ front, duration: 1000, tolerance: 3e-3 }), FIXED, [0], [1000]);
  expect(run.fields.meltDepth[0] / (1.6e6 / 3e8)).toBeCloseTo(1, 2);
});

test('between jump faces it gives every field of the default method', () => {
  const film = wax({
    front: { kind: 'jump', value: 400, length: 1e-3 },
    back: { kind: 'jump', value: 290, length: 1e-3 },
  });
  // The flux jumps at the front, so no depth lies near it.
  const [run, tracked] = [FIXED, 'melting'].map((model) =>
    solve(film, model, [0, 1e-3, 8e-3, 0.01], [20, 100]),
  );
  expect(Object.keys(run.fields)).toEqual(Object.keys(tracked.fields));
  for (const [name, values] of Object.entries(tracked.fields)) {
    const scale = largestRise(values, name.endsWith('emperature') ? 300 : 0);
    expect(maxDifference(run.fields[name], values) / scale).toBeLessThan(0.02);
  }
});

test('it refuses what it cannot take', () => {
  const { layers } = gold(1);
  expect(() => solve({ ...gold(1), layers: [...layers, ...layers] }, FIXED, [0], [0])).toThrow(
    /single layer/,
  );
  expect(() => solve(gold(1), { ...FIXED, degree: 2 }, [0], [0])).toThrow(/degree/);
  expect(() =>
    solve({ ...gold(1), spot: { kind: 'round', radius: 1e-6, extent: 5e-6 } }, FIXED, [0], [0]),
  ).toThrow(/spot/);
});
