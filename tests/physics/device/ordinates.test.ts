import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logUniform, solve } from '../../helpers';
import { solveDevice, unitSquare } from './helpers';

const black = (value) => ({ kind: 'black', value });
const [periodic, mirror] = [{ kind: 'periodic' }, { kind: 'specular' }];
const HOT_WALL = { left: black(300), right: black(300), bottom: black(301), top: black(300) };
const ALONG = { left: { ...periodic, drop: 1 }, right: periodic, steady: true };
const GRAY = { kind: 'boltzmann', method: 'discrete-ordinates' };
const QUICK = { budget: 0.01 };

describe('steady ordinates', () => {
  test.each([1e-4, 1e-2, 1, 1e3])('take at most 10 sweeps in a square at Kn = %f', (knudsen) => {
    const run = solveDevice(
      { ...unitSquare(knudsen), ...HOT_WALL, steady: true },
      GRAY,
      { x: [0.5], y: [0.5] },
      QUICK,
    );
    expect(run.scalars.sweeps).toBeLessThanOrEqual(10);
    expect(run.at('temperature', 0, 0)).toBeCloseTo(0.25, 2);
  });

  test('meet Fuchs and Sondheimer along a film', () => {
    expect(solveDevice({ ...unitSquare(1), ...ALONG }, GRAY).scalars.conductivity * 3).toBeCloseTo(
      0.68386,
      2,
    );
  });

  test('keep the diffusion limit round a circle, at second order', () => {
    const shapes = [
      { kind: 'pore', outline: { kind: 'circle', x: 0.5, y: 0.5, radius: Math.sqrt(0.2 / Math.PI) } },
    ];
    const cell = { ...unitSquare(1e-6), ...ALONG, bottom: periodic, top: periodic, shapes };
    const errorOf = (cells) =>
      solveDevice(cell, { ...GRAY, cells, directions: 8 }).scalars.conductivity * 3e6 - 0.666531;
    expect(Math.log2(errorOf(12) / errorOf(24))).toBeCloseTo(2, 0);
  });

  test('pass nothing through a cell that a pore blocks', () => {
    const shapes = [{ kind: 'pore', outline: { kind: 'rectangle', x: 0.4, y: 0.5, width: 0.2, height: 2 } }];
    const run = solveDevice({ ...unitSquare(0.3), ...ALONG, shapes }, GRAY, { x: [0], y: [0] }, QUICK);
    expect(run.scalars.conductivity).toBeCloseTo(0, 8);
  });

  test.each([{}, { scattering: 'separate' }, { fourierAbove: 10 }])(
    'agree with the film lab across silicon on oxide, with %o',
    (options) => {
      const model = { kind: 'spectral-boltzmann', ...options };
      const held = (value) => ({ kind: 'temperature', value });
      const layers = ['Si', 'SiO2'].map((material) => ({ material, thickness: 1e-8 }));
      const film = solve(
        { layers, steady: 'across', front: held(301), back: held(300) },
        model,
        [15e-9],
        [0],
      );
      const shapes = [{ kind: 'region', material: 'SiO2', outline: { kind: 'layer', y: 1e-8 } }];
      const sides = { left: periodic, right: periodic, bottom: black(301), top: black(300) };
      const stack = { width: 4e-8, height: 2e-8, material: 'Si', shapes, ...sides, steady: true };
      const run = solveDevice(stack, { ...model, directions: 24, frequencies: 12 }, { x: [0], y: [15e-9] });
      expect(Math.abs(run.at('heatFluxY', 0, 0) / film.at('heatFlux', 0, 0) - 1)).toBeLessThan(0.01);
    },
  );

  test('give one answer by all three iterations', () => {
    const [first, ...others] = ['discrete-ordinates', 'source-iteration', 'implicit-kinetic'].map((method) =>
      solveDevice(
        { ...unitSquare(0.1), ...HOT_WALL, steady: true },
        { ...GRAY, method, cells: 8 },
        { x: [0.3], y: [0.3] },
      ),
    );
    for (const run of others)
      expect(run.at('temperature', 0, 0)).toBeCloseTo(first.at('temperature', 0, 0), 3);
  });

  test.each([{ mostSweeps: 20 }, { stopAt: 1e-2 }])(
    'do not pass off plain sweeps with %o as converged',
    (options) => {
      const model = { ...GRAY, method: 'source-iteration', ...options };
      const run = solveDevice({ ...unitSquare(0.01), ...HOT_WALL, steady: true }, model, {}, QUICK);
      expect(run.status).not.toBe('converged');
      expect(run.warnings.join()).toMatch(/stalled|too soon/);
    },
  );
});

describe('ordinates in time', () => {
  const MIRRORS = { left: mirror, right: mirror, bottom: mirror, top: mirror };

  test('meet backward Monte Carlo after a wall step', () => {
    const points = { x: [0.5], y: [0.1, 0.25], t: [0.5, 2] };
    const run = solveDevice({ ...unitSquare(0.1), ...HOT_WALL, duration: 2 }, GRAY, points, QUICK);
    [0.36383, 0.07588, 0.62399, 0.35691].forEach((value, n) =>
      expect(run.at('temperature', 0, n % 2, n >> 1)).toBeCloseTo(value, 2),
    );
  });

  test('carry second sound at v/√3', () => {
    const gas = { ...unitSquare(1e5, { normalMeanFreePath: 1e-4 }), ...MIRRORS, height: 0.1, duration: 1 };
    const model = { kind: 'callaway', cells: 16, steps: 12, directions: 16 };
    const run = solveDevice({ ...gas, initialRise: 'cos(pi*x)' }, model, { x: [0], y: [0], t: [1] });
    expect(run.at('temperature', 0, 0)).toBeCloseTo(Math.cos(Math.PI / Math.sqrt(3)), 2);
  });

  test('keep the heat of a pulse across an interface with Fourier’s law', () => {
    const properties = { heatCapacity: 3, groupVelocity: 1, meanFreePath: 0.01 };
    const shapes = [
      { kind: 'region', outline: { kind: 'layer', y: 0.5 }, properties },
      { kind: 'heater', outline: { kind: 'layer', y: 0.25 }, power: 8, until: 1 },
    ];
    const model = { ...GRAY, fourierAbove: 10, cells: 4, directions: 8 };
    const run = solveDevice({ ...unitSquare(1), shapes, duration: 1e4 }, model, {
      x: [0.5],
      y: [0.1],
      t: [1e4],
    });
    expect(run.at('temperature', 0, 0)).toBeCloseTo(3, 2);
  });
});

test('any steady layout stays between its walls’ temperatures, and balances', () => {
  const place = fc.integer({ min: 0, max: 16 }).map((n) => n / 16);
  const size = fc.integer({ min: 2, max: 6 }).map((n) => n / 16);
  const outline = fc.oneof(
    fc.record({ kind: fc.constant('circle'), x: place, y: place, radius: size }),
    fc.record({ kind: fc.constant('rectangle'), x: place, y: place, width: size, height: size }),
  );
  const properties = logUniform(1e-3, 10).map(
    (path) => unitSquare(path, { normalMeanFreePath: 0.3 }).properties,
  );
  const shape = fc.oneof(
    fc.record({ kind: fc.constant('pore'), outline }),
    fc.record({ kind: fc.constant('region'), outline, properties }),
  );
  const side = fc.constantFrom(periodic, mirror, { kind: 'diffuse' }, black(300.5));
  const model = fc.constantFrom(
    { kind: 'fourier' },
    ...['boltzmann', 'callaway'].map((kind) => ({ kind, directions: 16 })),
  );
  const places = [0.1, 0.35, 0.6, 0.9];
  fc.assert(
    fc.property(fc.array(shape, { maxLength: 3 }), properties, side, model, (shapes, own, wall, entry) => {
      const sides = { left: black(301), right: black(300), bottom: wall, top: wall };
      const layout = { width: 1, height: 1, properties: own, shapes, ...sides, steady: true };
      const run = solveDevice(layout, { ...entry, cells: 10 }, { x: places, y: places });
      expect(run.iteration?.end).not.toBe('stalled');
      expect(run.scalars.energyError).toBeLessThan(2e-3);
      for (const rise of run.fields.temperature[0]) expect(Math.abs(rise - 0.5) > 0.52).toBe(false);
    }),
    { seed: 6, numRuns: 20 },
  );
});
