import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { linearSpace } from '../../../src/numerics/arrays';
import { readingJob } from '../../../src/physics/film/measures';
import { FilmJob } from '../../../src/physics/film/solve';
import {
  filmCase,
  GOLD_OPTICS,
  largestRise,
  logUniform,
  maxDifference,
  SHORT_PULSE,
  solve,
} from '../../helpers';
import { SLOW } from '../../tiers';

const goldFilm = (fluence, more = {}) => ({
  layers: [{ material: 'Au', thickness: 1e-7 }],
  pulses: [{ ...SHORT_PULSE, fluence }],
  absorption: GOLD_OPTICS,
  duration: 2e-12,
  ...more,
});

/** erf by its series, which is all that the arguments here need. */
function erf(x) {
  let [term, total] = [x, x];
  for (let n = 1; n < 120; n++) total += (term *= (-x * x) / n) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * total;
}

describe('a spot', () => {
  test.each(['fourier', 'two-temperature'])('that is wide gives one dimension, in %s', (kind) => {
    const run = (more) =>
      solve(goldFilm(100, { tolerance: 3e-3, ...more }), kind, [0, 5e-8], [5e-13, 2e-12]).fields.temperature;
    const [plain, wide, tight] = [undefined, 1e-4, 3e-8].map((radius) =>
      run({ spot: radius && { kind: 'round', radius, extent: 5 * radius } }),
    );
    expect(maxDifference(wide, plain) / largestRise(plain)).toBeLessThan(3e-3);
    expect(maxDifference(tight, plain) / largestRise(plain)).toBeGreaterThan(0.1);
  });

  test('on a thin film spreads as a Gaussian', SLOW, () => {
    const [radius, diffusivity, time] = [1e-6, 1e-4, 5e-9];
    const film = filmCase({
      layers: [{ thickness: 1e-8, properties: { heatCapacity: 1e6, conductivity: 1e6 * diffusivity } }],
      pulses: [{ fluence: 1, shape: 'instantaneous', peakTime: 0 }],
      absorption: { kind: 'beer-lambert', reflectivity: 0, depth: 1e-8, absorbAll: true },
      spot: { kind: 'round', radius, extent: 2e-5 },
      duration: time,
      models: [{ kind: 'fourier' }],
    });
    const y = linearSpace(0, 4e-6, 8);
    const spread = radius ** 2 + 4 * diffusivity * time;
    const exact = y.map((r) => 300 + ((100 * radius ** 2) / spread) * Math.exp(-(r ** 2) / spread));
    expect(
      maxDifference(finish(new FilmJob(film, 0, { x: [0], y, t: [time] })).lateralFields.temperature, exact),
    ).toBeLessThan(0.05);
  });
});

describe('melting', () => {
  test('does not start under a weak pulse', () => {
    const run = solve(goldFilm(100), 'melting', [0], linearSpace(0, 2e-12, 20));
    expect(largestRise(run.fields.meltDepth, 0)).toBe(0);
    expect(run.warnings.join()).not.toMatch(/melt/i);
  });

  test('follows Neumann’s solution, at any scale and Stefan number', () => {
    fc.assert(
      fc.property(logUniform(1e-6, 1), logUniform(0.05, 3), (thickness, stefan) => {
        const [capacity, conductivity, superheat, subcooling] = [2e6, 50, 200, 100];
        const duration = (thickness / 8) ** 2 / (conductivity / capacity);
        const mismatch = (l) =>
          stefan * Math.exp(-l * l) * (1 / erf(l) - subcooling / superheat / (1 - erf(l))) -
          l * Math.sqrt(Math.PI);
        let [low, high] = [1e-3, 2];
        while (high - low > 1e-9)
          [low, high] = mismatch((low + high) / 2) > 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
        const properties = {
          heatCapacity: capacity,
          conductivity,
          meltingPoint: 400,
          latentHeat: (capacity * superheat) / stefan,
        };
        const run = solve(
          { layers: [{ thickness, properties }], front: { kind: 'temperature', value: 600 }, duration },
          'melting',
          [0],
          [duration],
        );
        expect(run.fields.meltDepth[0] / ((2 * low * thickness) / 8)).toBeCloseTo(1, 2);
        expect(run.scalars.energyError).toBeLessThan(1e-6);
      }),
      { numRuns: 6 },
    );
  });

  test('through the layer is reported', () => {
    const run = solve(goldFilm(8000, { duration: 1e-9, tolerance: 1e-2 }), 'melting', [0], [1e-9]);
    expect(run.warnings.join()).toMatch(/through/);
  });
});

describe('laws', () => {
  const withLaws = (laws) => ({ kind: 'fourier', properties: { laws } });

  test('a formula and its table give the rise that their energy implies', () => {
    const film = goldFilm(2000, { duration: 1e-8, absorption: { ...GOLD_OPTICS, absorbAll: true } });
    // ∫ 1e4·T dT = 140 J/m² over 100 nm.
    const settled = Math.sqrt(300 ** 2 + (2 * 1.4e9) / 1e4);
    for (const heatCapacity of [
      '1e4*T',
      [
        [100, 1e6],
        [5000, 5e7],
      ],
    ])
      expect(solve(film, withLaws({ heatCapacity }), [0], [1e-8]).fields.temperature[0]).toBeCloseTo(
        settled,
        1,
      );
  });

  test('a steady film follows Kirchhoff’s transform', () => {
    const film = {
      layers: [{ material: 'Au', thickness: 1e-7 }],
      front: { kind: 'temperature', value: 900 },
      back: { kind: 'temperature', value: 300 },
      duration: 1e-8,
    };
    expect(
      solve(film, withLaws({ conductivity: '9e4/T' }), [5e-8], [1e-8]).fields.temperature[0],
    ).toBeCloseTo(Math.sqrt(900 * 300), 0);
  });

  test('one that turns negative is refused by name', () => {
    expect(() => solve(goldFilm(500), withLaws({ conductivity: '350 - T' }), [0], [1e-12])).toThrow(
      /laws.conductivity: gives/,
    );
  });
});

test('at the damage threshold, the face just reaches its melting point', () => {
  const film = (fluence) =>
    filmCase({ ...goldFilm(fluence), duration: 4e-11, models: [{ kind: 'two-temperature' }] });
  const { damageThreshold } = finish(readingJob(film(100), 0, 'damageThreshold')).measures;
  expect(
    Math.abs(finish(readingJob(film(damageThreshold), 0)).measures.probePeakTemperature - 1336),
  ).toBeLessThan(3);
});

test('a pressure step travels at the speed of sound, and doubles at a clamp', () => {
  const properties = {
    heatCapacity: 1e6,
    conductivity: 1,
    fluxLag: 0,
    density: 1000,
    longitudinalModulus: 1e9,
    thermalStress: 0,
  };
  const film = {
    layers: [{ thickness: 1, properties }],
    supports: { front: { kind: 'loaded', value: 1e6 }, back: { kind: 'clamped' } },
    duration: 1.5e-3,
    tolerance: 1e-2,
  };
  const run = solve(film, 'thermoelastic', [0.25, 0.75], [5e-4, 1.5e-3]);
  expect(maxDifference(run.fields.stress, [-1e6, 0, -1e6, -2e6])).toBeLessThan(1e4);
});
