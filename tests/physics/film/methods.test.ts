import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { linearSpace } from '../../../src/numerics/arrays';
import { newmark, timeGalerkin } from '../../../src/numerics/secondOrder';
import { Entries } from '../../../src/numerics/sparse';
import { restoreCase } from '../../../src/physics/cases';
import { PRESETS } from '../../../src/physics/presets';
import { FilmJob } from '../../../src/physics/film/solve';
import { convergenceJob } from '../../../src/physics/study/convergence';
import {
  filmCase,
  GOLD_OPTICS,
  largestRise,
  logUniform,
  maxDifference,
  SHORT_PULSE,
  solve,
} from '../../helpers';

const lit = { pulses: [SHORT_PULSE], absorption: GOLD_OPTICS };
const linearGold = {
  layers: [
    {
      material: 'Au',
      thickness: 1e-7,
      properties: { electronHeatCapacity: 21_000, electronConductivityLaw: 'constant' },
    },
  ],
  ...lit,
  duration: 1e-12,
};
const bilayer = {
  layers: ['Au', 'Cr'].map((material) => ({ material, thickness: 5e-8 })),
  ...lit,
  duration: 3e-12,
};

/** How far a method is from the default one, as a share of the largest rise. */
function departure(film, entry, field = 'temperature', start = 300) {
  const points = [linearSpace(0, 1e-7, 7), [0.4, 1].map((share) => share * film.duration)];
  const usual = solve(
    { ...film, tolerance: 1e-4 },
    { ...entry, method: undefined, cells: undefined, steps: undefined },
    ...points,
  ).fields[field];
  return (
    maxDifference(solve(film, entry, ...points, { unmeasured: true }).fields[field], usual) /
    largestRise(usual, start)
  );
}

describe('a method agrees with the default one', () => {
  test.each(['fourier', 'cattaneo', 'dpl', 'fractional'])('exact, for %s', (kind) => {
    expect(
      departure(
        { ...bilayer, interfaces: [{ resistance: 1e-9 }], back: { kind: 'jump', value: 305, length: 1e-7 } },
        { kind, method: 'exact' },
      ),
    ).toBeLessThan(2e-3);
  });

  test.each([
    ['two-temperature', 'exact', {}, 1e-3],
    ['hyperbolic-two-temperature', 'exact', {}, 2e-3],
    ['two-temperature', 'series', {}, 1e-3],
    ['two-temperature', 'crank-nicolson', { cells: 100, steps: 200 }, 2e-3],
    ['two-temperature', 'lattice-boltzmann', { cells: 50, steps: 10_000 }, 4e-3],
    ['hyperbolic-two-temperature', 'lattice-boltzmann', { cells: 50, steps: 10_000 }, 4e-3],
    ['hyperbolic-two-temperature', 'differential-transform', { cells: 100 }, 4e-3],
  ])('%s by %s', (kind, method, grid, within) => {
    const film =
      method === 'series'
        ? {
            ...linearGold,
            layers: [
              {
                thickness: 1e-7,
                properties: {
                  heatCapacity: 2.5e6,
                  electronHeatCapacity: 21_000,
                  electronConductivity: 315,
                  coupling: 2.6e16,
                },
              },
            ],
            pulses: [{ fluence: 10, shape: 'instantaneous', peakTime: 0 }],
          }
        : linearGold;
    expect(departure(film, { kind, method, ...grid }, 'electronTemperature')).toBeLessThan(within);
  });

  test.each(['time-galerkin', 'newmark'])('thermoelastic by %s', (method) => {
    const film = {
      ...lit,
      layers: [{ material: 'Au', thickness: 1e-7 }],
      pulses: [{ fluence: 100, fwhm: 4e-12, peakTime: 1e-11 }],
      duration: 4e-11,
    };
    const entry = { kind: 'thermoelastic', method, cells: 300, steps: 600 };
    expect(departure(film, entry)).toBeLessThan(5e-3);
    expect(departure(film, entry, 'displacement', 0)).toBeLessThan(5e-3);
  });
});

test('fractional lags of any orders agree with their Laplace solution', () => {
  const order = fc.integer({ min: 0, max: 20 }).map((n) => n / 20);
  fc.assert(
    fc.property(order, order, logUniform(1e-13, 1e-11), (fluxOrder, gradientOrder, gradientLag) => {
      expect(
        departure(bilayer, {
          kind: 'fractional',
          method: 'exact',
          fluxOrder,
          gradientOrder,
          properties: { gradientLag },
        }),
      ).toBeLessThan(3e-3);
    }),
    { numRuns: 8 },
  );
});

test('fractional lags of order 0 are Fourier’s law', () => {
  const run = (entry) => solve(bilayer, entry, [0, 4e-8], [5e-13, 3e-12]).fields.temperature;
  const fourier = run('fourier');
  expect(
    maxDifference(run({ kind: 'fractional', fluxOrder: 0, gradientOrder: 0 }), fourier) /
      largestRise(fourier),
  ).toBeLessThan(1e-3);
});

test('the memory of fractional lags does not grow with the steps', () => {
  const bytes = (steps) =>
    new FilmJob(
      filmCase({ ...bilayer, models: [{ kind: 'fractional', steps }] }),
      0,
      { x: [0], t: [3e-12] },
      { unmeasured: true },
    ).cost.bytes;
  expect(bytes(100_000)).toBe(bytes(100));
});

test.each([
  ['compact-scheme', 0, 4],
  ['compact-scheme', 1, 2],
  ['three-layer-scheme', 0, 2],
  ['tungsten', 1, 2],
])('%s: model %i has order %i', (name, index, order) => {
  const film = restoreCase(PRESETS.find((preset) => preset.name === name).case);
  const { rows } = finish(convergenceJob(film, index, { ...film.convergence, levels: 3 }));
  expect(Math.abs(rows.at(-1).order - order)).toBeLessThan(0.15);
});

test.each([
  ['Newmark', newmark, 2],
  ['time-discontinuous Galerkin', timeGalerkin, 3],
])('%s has its order on a damped, forced oscillator', (_, stepper, order) => {
  const single = (value) => {
    const entries = new Entries();
    entries.add(0, 0, value);
    return entries;
  };
  // u = sin t solves u″ + u′/2 + 4u = 3 sin t + cos(t)/2.
  const impulse = (t) => -3 * Math.cos(t) + Math.sin(t) / 2;
  const error = (steps) => {
    const dt = 2 / steps;
    const step = stepper({ size: 1, mass: single(1), damping: single(0.5), stiffness: single(4) }, dt);
    const [u, rate] = [Float64Array.of(0), Float64Array.of(1)];
    for (let n = 0; n < steps; n++)
      step(
        u,
        rate,
        ...[0, 0.5].map((half) => Float64Array.of(impulse((n + half + 0.5) * dt) - impulse((n + half) * dt))),
      );
    return Math.hypot(u[0] - Math.sin(2), rate[0] - Math.cos(2));
  };
  expect(Math.log2(error(40) / error(80))).toBeCloseTo(order, 1);
});

test('Coronel’s discrete energy does not grow without sources, even with huge steps', () => {
  const film = {
    layers: [{ material: 'Au', thickness: 1e-7, formulas: { initial: 'T0 + step(x - 5e-8)' } }],
    duration: 1e-9,
  };
  const energy = solve(
    film,
    { kind: 'dpl', method: 'finite-difference', cells: 30, steps: 10 },
    [0],
    linearSpace(1e-10, 1e-9, 9),
    { unmeasured: true },
  ).fields.schemeEnergy;
  expect(energy[0]).toBeGreaterThan(0);
  for (let i = 1; i < energy.length; i++) expect(energy[i]).toBeLessThanOrEqual(energy[i - 1] * (1 + 1e-12));
});

test.each([
  [{ kind: 'two-temperature', method: 'exact' }, {}, /layers\[0\].*/],
  [
    { kind: 'boltzmann' },
    { layers: linearGold.layers, spot: { kind: 'round', radius: 1e-6, extent: 1e-5 } },
    /spot: .*cannot take a round spot/,
  ],
  [{ kind: 'fourier', method: 'exact', cells: 5 }, {}, /cells: .*no grid/],
  [
    { kind: 'fourier' },
    { front: { kind: 'flux', value: 1, formula: 'sqrt(-t - 1)' } },
    /front.formula: gives NaN/,
  ],
])('what a method cannot solve is refused by name: %j', (entry, more, message) => {
  expect(() => solve({ ...bilayer, ...more }, entry, [0], [1e-12])).toThrow(message);
});
