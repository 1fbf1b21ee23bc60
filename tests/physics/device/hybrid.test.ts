import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../src/numerics/random';
import { SeriesMeans } from '../../../src/physics/device/particles/statistics';
import { black, DRIVEN } from '../../../src/physics/device/presets/parts';
import { solve } from '../../helpers';
import { solveDevice, unitSquare } from './helpers';
import { SLOW } from '../../tiers';

const hybrid = (more = {}) => ({ kind: 'boltzmann', method: 'hybrid', ...more });
const ROUGHLY = { tolerance: 0.05 };
const [mirror, diffuse] = [{ kind: 'specular' }, { kind: 'diffuse' }];
const ACROSS = { steady: true, bottom: black(301), top: black(300), left: mirror, right: mirror };
const ALONG = { ...DRIVEN, bottom: diffuse, top: diffuse };
const layer = (outline, material) => ({
  kind: 'region',
  outline: { kind: 'layer', ...outline },
  ...material,
});
const gray = (heatCapacity, groupVelocity, meanFreePath) => ({
  properties: { heatCapacity, groupVelocity, meanFreePath },
});

/** Under 1 if the conductivity is within four standard errors and a share for the grid, and those errors are small. */
const miss = ({ scalars: { conductivity, conductivityError } }, exact, share) =>
  Math.max(
    conductivityError / (0.02 * exact),
    Math.abs(conductivity - exact) / (4 * conductivityError + share * exact),
  );

test.each([
  [1, 0.55341],
  [1e-4, 4 / 3 / (1e4 + 1.42089)],
])('a slab at Kn = %f passes Heaslet and Warming’s flux', (path, passed) => {
  const run = solveDevice({ ...unitSquare(path), ...ACROSS, ...ROUGHLY }, hybrid());
  expect(miss(run, passed / 4, 2e-3)).toBeLessThan(1);
  expect(run.status).toBe('converged');
});

test('the band’s answer is the particles’, however poor the ordinates’ forecast is there', SLOW, () => {
  const disc = {
    kind: 'region',
    outline: { kind: 'circle', x: 0.5, y: 0.5, radius: 0.3 },
    ...gray(10, 1, 1),
  };
  const conductivityBy = (model) =>
    solveDevice({ ...unitSquare(0.1), ...ACROSS, shapes: [disc] }, model).scalars.conductivity;
  // Four cells make a small polygon of the disc, and lose 3 % of the flux.
  const coarse = { cells: 4, directions: 32 };
  const fine = conductivityBy({ kind: 'boltzmann' });
  const forecast = conductivityBy({ kind: 'boltzmann', ...coarse });
  const found = conductivityBy(hybrid({ ...coarse, particles: 2e5 }));
  expect(Math.abs(found - fine)).toBeLessThan(Math.abs(forecast - fine) / 2);
});

test('germanium on silicon, with their spectra, is the film lab’s bilayer', () => {
  const [y, held] = [[1e-8, 1.9e-8, 3e-8], (value) => ({ kind: 'temperature', value })];
  const layers = ['Ge', 'Si'].map((material) => ({ material, thickness: 2e-8 }));
  const film = solve(
    { layers, steady: 'across', front: held(301), back: held(300) },
    'spectral-boltzmann',
    y,
    [0],
  );
  const run = solveDevice(
    {
      ...ACROSS,
      width: 4e-7,
      height: 4e-8,
      material: 'Ge',
      shapes: [layer({ y: 2e-8 }, { material: 'Si' })],
    },
    hybrid({ kind: 'spectral-boltzmann', directions: 48, frequencies: 18, particles: 1e5 }),
    { x: [1e-7], y, t: [0] },
  );
  expect(miss(run, film.at('heatFlux', 0, 0) * 4e-8, 0.01)).toBeLessThan(1);
  y.forEach((_, j) =>
    expect(Math.abs(300 + run.at('temperature', 0, j) - film.at('temperature', 0, j))).toBeLessThan(0.01),
  );
});

test.each(['hybrid', 'discrete-ordinates'])(
  '%s finds the conductance between thick gray layers',
  (method) => {
    const bilayer = { ...unitSquare(0.05), ...ACROSS, shapes: [layer({ y: 0.5 }, gray(3, 1, 0.05))] };
    const model = { kind: 'boltzmann', method, ...(method === 'hybrid' && { particles: 1.5e5 }) };
    // The jump is √3·q·Σ 1/(C·v).
    const { interfaceConductance } = solveDevice(bilayer, model).scalars;
    expect(Math.abs(interfaceConductance * Math.sqrt(3) * (1 + 1 / 3) - 1)).toBeLessThan(0.08);
  },
);

test.each(['hybrid', 'monte-carlo'])(
  '%s meets the reference for teeth 10 nm high and 40 nm apart',
  (method) => {
    const shapes = [layer({ y: 2e-8, teeth: 1e-8, period: 4e-8 }, gray(1.66e6, 6400, 4.1792e-8))];
    const film = { ...ALONG, ...ROUGHLY, width: 4e-8, height: 4e-8, ...gray(1.67e6, 3900, 2.75e-8), shapes };
    const grid = { cells: 10, directions: 64, particles: 1e5 };
    const run = solveDevice(film, { kind: 'boltzmann', method, ...(method === 'hybrid' && grid) });
    expect(miss(run, 45.85, 5e-3)).toBeLessThan(1);
  },
);

test('particles stay in a band that holds all the teeth', () => {
  const shapes = [layer({ y: 0.5, teeth: 0.2 }, gray(2, 1, 0.5))];
  const model = hybrid({ band: 0.1, cells: 4, directions: 16, particles: 1e4 });
  const { particleZones, tracks } = solveDevice({ ...unitSquare(0.5), ...ALONG, shapes }, model);
  expect(particleZones).toEqual([
    { left: 0, right: 1, bottom: expect.closeTo(0.35), top: expect.closeTo(0.65) },
  ]);
  const heights = tracks.flatMap(({ points }) => [...points].filter((_, i) => i % 3 === 1));
  expect(tracks.length).toBeGreaterThan(20);
  expect(heights.filter((y) => Math.abs(y - 0.5) > 0.1501)).toEqual([]);
});

test('the error bars are the scatter from seed to seed', SLOW, () => {
  const bilayer = { ...unitSquare(0.3), ...ALONG, shapes: [layer({ y: 0.5, teeth: 0.5 }, gray(2, 1, 0.3))] };
  const runs = Array.from(
    { length: 14 },
    (_, n) => solveDevice(bilayer, hybrid({ seed: n + 1, cells: 2, directions: 16, particles: 1e4 })).scalars,
  );
  const meanOf = (value) => runs.reduce((total, run) => total + value(run), 0) / runs.length;
  const mean = meanOf((run) => run.conductivity);
  const ratio = Math.sqrt(
    meanOf((run) => (run.conductivity - mean) ** 2) / meanOf((run) => run.conductivityError ** 2),
  );
  expect(ratio).toBeGreaterThan(0.55);
  expect(ratio).toBeLessThan(1.5);
});

test('the error of a series allows for the correlation of neighbours', () => {
  const [random, series, count] = [new Random(1), new SeriesMeans(1), 10_000];
  for (let n = 0, last = 0; n < count; n++) series.add([last + (last = random.normal())]);
  expect(series.errorOf(0) * Math.sqrt(count)).toBeCloseTo(2, 1);
});

test.each([
  [{ steady: false, duration: 1 }, /a case in time/],
  [{ shapes: [{ kind: 'pore', outline: { kind: 'circle', x: 0.5, y: 0.5, radius: 0.1 } }] }, /pores/],
  [
    { shapes: [{ kind: 'region', outline: { kind: 'circle', x: 0, y: 0, radius: 0.5 }, ...gray(2, 1, 1) }] },
    /no band/,
  ],
])('what it cannot solve is refused', (more, words) => {
  expect(() => solveDevice({ ...unitSquare(1), ...ACROSS, ...more }, hybrid())).toThrow(words);
});

test('random layers, heaters and sides agree with the ordinates', () => {
  const share = (min, max) => fc.integer({ min, max }).map((n) => n / 100);
  const heater = {
    kind: 'heater',
    power: 2,
    outline: { kind: 'rectangle', x: 0.5, y: 0.5, width: 0.5, height: 0.5 },
  };
  const sides = fc.constantFrom(
    ACROSS,
    ALONG,
    DRIVEN,
    { ...ACROSS, left: black(300), right: { kind: 'flux', value: 0.2 }, shapes: [heater] },
    { ...ACROSS, top: black(301) },
  );
  const points = { x: [0.3], y: [0.1, 0.52], t: [0] };
  fc.assert(
    fc.property(sides, share(30, 70), share(0, 30), share(10, 100), (own, y, teeth, path) => {
      const shapes = [layer({ y, teeth }, gray(2, 1, path)), ...(own.shapes ?? [])];
      const cell = { ...unitSquare(path), ...own, shapes };
      const grid = { cells: 8, directions: 32 };
      const run = solveDevice(cell, hybrid({ ...grid, particles: 4e4 }), points);
      const other = solveDevice(cell, { kind: 'boltzmann', ...grid }, points);
      expect(run.iteration.end).toBe('converged');
      for (const j of [0, 1])
        expect(Math.abs(run.at('temperature', 0, j) - other.at('temperature', 0, j))).toBeLessThan(
          0.03 + 4 * run.at('temperatureError', 0, j),
        );
    }),
    { seed: 3, numRuns: 10 },
  );
});
