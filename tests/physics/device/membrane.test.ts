import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DRIVEN, PERIODIC } from '../../../src/physics/device/presets/parts';
import { resistiveFlow } from '../../../src/physics/phonons/inPlane';
import { logUniform } from '../../helpers';
import { solveDevice, unitSquare } from './helpers';

const circle = (x, y, radius) => ({ kind: 'pore', outline: { kind: 'circle', x, y, radius } });
const slab = (x, y, width, height) => ({ kind: 'pore', outline: { kind: 'rectangle', x, y, width, height } });
const cell = (path, shapes, more = {}) => ({
  ...unitSquare(path),
  ...DRIVEN,
  shapes,
  tolerance: 0.05,
  ...more,
});
const coarse = (more = {}) => ({ kind: 'membrane', cells: 12, ...more });
const share = ({ scalars }) => scalars.conductivity / scalars.bulkConductivity;
const PORE = circle(0.5, 0.5, 0.25);

test.each([0.01, 1, 100])('a ribbon with a free path of %f widths is Fuchs and Sondheimer’s film', (path) => {
  const diffuse = { kind: 'diffuse' };
  const run = solveDevice(cell(path, [], { bottom: diffuse, top: diffuse }), 'membrane', {
    x: [0.3],
    y: [0.5],
  });
  const exact = resistiveFlow(1, path, [0, 0]);
  expect(share(run) / exact.mean).toBeCloseTo(1, 2);
  expect(run.at('heatFluxX', 0, 0) / run.scalars.bulkConductivity / exact.at(0.5)).toBeCloseTo(1, 1);
  expect(run.at('temperature', 0, 0)).toBeCloseTo(0.2, 1);
});

test('a mirror on one side makes a ribbon twice as wide, and the flow may run along y', () => {
  const sides = {
    left: { kind: 'specular' },
    right: { kind: 'diffuse' },
    bottom: { kind: 'periodic', drop: -2 },
  };
  const run = solveDevice(cell(1, [], sides), coarse(), { x: [0], y: [0.5] });
  const exact = resistiveFlow(2, 1, [0, 0]);
  expect(share(run) / exact.mean).toBeCloseTo(1, 2);
  expect(run.at('heatFluxY', 0, 0) / run.scalars.bulkConductivity).toBeCloseTo(-2 * exact.at(1), 1);
});

test.each([0.01, 1, 100])('a whole membrane with a free path of %f thicknesses is that film too', (ratio) => {
  const run = solveDevice(cell(0.1 * ratio, [], { thickness: 0.1 }), coarse());
  expect(share(run) / resistiveFlow(1, ratio, [0, 0]).mean).toBeCloseTo(1, 2);
});

test('short paths give Rayleigh’s factor, and the flux of Fourier’s law', () => {
  const points = { x: [0.1, 0.5], y: [0.15] };
  const [run, fourier] = ['membrane', { kind: 'fourier' }].map((model) =>
    solveDevice(cell(1e-4, [PORE]), model, points),
  );
  const porosity = Math.PI / 16;
  expect(share(run)).toBeCloseTo((1 - porosity) / (1 + porosity), 2);
  expect(run.at('temperature', 0, 0)).toBeCloseTo(fourier.at('temperature', 0, 0), 2);
  expect(run.at('heatFluxX', 1, 0) / fourier.at('heatFluxX', 1, 0)).toBeCloseTo(1, 1);
});

test.each([1e-3, 10])('a thin slit across the cell lets nothing through at a free path of %f', (path) => {
  expect(Math.abs(share(solveDevice(cell(path, [slab(0.3, 0.5, 1e-3, 2)]), coarse())))).toBeLessThan(1e-6);
});

test('slits that the grid cannot follow give no answer', () => {
  const slits = Array.from({ length: 30 }, (_, i) => slab((i + 0.4) / 30, 0.5, 1e-3, 0.8));
  const run = solveDevice(cell(1e-3, slits), coarse());
  expect(run.status).toBe('unconverged');
  expect(run.warnings.join(' ')).toMatch(/more thin slits/);
});

test('nothing flows where nothing drives', () => {
  const run = solveDevice(cell(1, [PORE], PERIODIC), coarse(), { x: [0.1], y: [0.1] });
  expect(Math.abs(run.at('temperature', 0, 0))).toBe(0);
});

test('the three methods agree, and plain iteration starts from Fourier’s solution', () => {
  const [interpolated, resolved, plain] = ['interpolated', 'mode-resolved', 'source-iteration'].map(
    (method) => solveDevice(cell(0.5, [PORE], { thickness: 0.5, tolerance: 1e-3 }), coarse({ method })),
  );
  expect(share(resolved) / share(interpolated)).toBeCloseTo(1, 2);
  expect(share(plain) / share(interpolated)).toBeCloseTo(1, 3);
  expect(plain.iteration.conductivities.at(-1) / plain.scalars.conductivity).toBeCloseTo(1, 3);
  const stopped = solveDevice(
    cell(0.1, [PORE], { tolerance: 1e-4 }),
    coarse({ method: 'source-iteration', mostSweeps: 2 }),
  );
  expect(stopped.status).toBe('unconverged');
});

test.each(['interpolated', 'mode-resolved'])(
  '%s: listed modes in a ribbon each follow their own exact law',
  (method) => {
    // A tilted mode alone would drive heat sideways, so each has its mirror image.
    const modes = {
      heatCapacity: [0.5, 1, 0.5, 1, 5],
      vx: [1, -0.5, 1, 0.5, 0],
      vy: [0.3, 1, -0.3, 1, 0],
      vz: [0.2, 0, 0, 0, 1],
      lifetime: [2, 1, 2, 1, 1],
    };
    const diffuse = { kind: 'diffuse' };
    const run = solveDevice(
      cell(1, [], { modes, bottom: diffuse, top: diffuse }),
      coarse({ method, angles: 200 }),
    );
    // A mode regains its bulk flux exponentially from the wall that it left.
    const exact = (across) => 1 + across * Math.expm1(-1 / across);
    expect(run.scalars.bulkConductivity).toBe(2.5);
    expect(run.scalars.suppression1).toBeCloseTo(exact(0.6), 2);
    expect(run.scalars.suppression2).toBeCloseTo(exact(1), 2);
    expect(run.suppression.shares.reduce((total, { effective }) => total + effective, 0)).toBeCloseTo(
      run.scalars.conductivity,
      2,
    );
  },
);

test('modes exactly along a corridor do not keep their bulk conductivity', () => {
  const modes = { heatCapacity: [1, 1], vx: [1, 1], vy: [0, 0], vz: [0, 0], lifetime: [1e3, 1e3] };
  const run = solveDevice(cell(1, [PORE], { modes }), coarse());
  expect(share(run)).toBeLessThan(0.02);
  expect(run.warnings.join(' ')).toMatch(/2 of the modes point exactly along a corridor/);
});

test('many sampled modes give what the spectrum does, stretched too', () => {
  const [whole, sampled] = [{}, { sampledModes: 20_000 }].map((more) =>
    solveDevice(cell(1, [PORE]), coarse({ stretchX: 2, ...more })),
  );
  expect(sampled.scalars.bulkConductivity).toBeCloseTo(4 / 3, 12);
  expect(sampled.scalars.modes).toBe(20_000);
  expect(share(sampled) / share(whole)).toBeCloseTo(1, 1);
});

test('what is no membrane is refused by name', () => {
  const closed = { ...unitSquare(1), steady: true };
  expect(() => solveDevice(closed, 'membrane')).toThrow(/^left.kind: must be "periodic"/);
  expect(() => solveDevice(cell(1, [PORE]), { kind: 'membrane', paths: 8 })).toThrow(
    /paths: must be at least/,
  );
  const modes = { heatCapacity: [1], vx: [1e300], vy: [0], vz: [0], lifetime: [1] };
  expect(() => solveDevice(cell(1, [], { modes }), 'membrane')).toThrow(/^modes.vx\[0\]: must be from/);
});

test('any pores leave a conductivity between none and the bulk’s, which does not depend on where the cell is cut', () => {
  const place = fc.integer({ min: 0, max: 20 }).map((n) => n / 20);
  const size = fc.integer({ min: 2, max: 6 }).map((n) => n / 20);
  const pores = fc.array(fc.tuple(fc.boolean(), place, place, size, size), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(pores, logUniform(1e-3, 3), (drawn, path) => {
      const [here, moved] = [0, 0.35].map((shift) => {
        const shapes = drawn.map(([round, x, y, a, b]) =>
          round ? circle((x + shift) % 1, y, a) : slab((x + shift) % 1, y, 2 * a, 2 * b),
        );
        return solveDevice(cell(path, shapes), coarse({ cells: 16, angles: 64 }));
      });
      expect(share(here)).toBeGreaterThan(-1e-6);
      expect(share(here)).toBeLessThan(1);
      expect(Math.abs(share(here) - share(moved))).toBeLessThan(0.02);
      expect(here.scalars.energyError).toBeLessThan(1e-8);
    }),
    { seed: 1, numRuns: 6 },
  );
});
