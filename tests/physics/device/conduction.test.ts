import { describe, expect, test } from 'vitest';
import { solveDevice } from './helpers';

const UNIT = { width: 1, height: 1, properties: { conductivity: 1, heatCapacity: 1 } };
const black = (value) => ({ kind: 'black', value });
const periodic = { kind: 'periodic' };
const DRIVEN = {
  left: { ...periodic, drop: 1 },
  right: periodic,
  bottom: periodic,
  top: periodic,
  steady: true,
};
const circle = (x, y, radius) => ({ kind: 'circle', x, y, radius });

describe('Fourier’s law on triangles', () => {
  test('is of second order in space and time', () => {
    const errorOf = (cells) => {
      const cosine = { ...UNIT, duration: 0.05, initialRise: 'cos(pi*x)*cos(pi*y)' };
      const run = solveDevice(
        cosine,
        { kind: 'fourier', cells, steps: cells },
        { x: [0.25], y: [0.25], t: [0.05] },
      );
      return run.at('temperature', 0, 0) - Math.exp(-0.1 * Math.PI ** 2) / 2;
    };
    expect(Math.log2(errorOf(16) / errorOf(32))).toBeCloseTo(2, 0);
  });

  test.each([
    [0.5, 0.5],
    [0.1, 0.93],
  ])('meets Rayleigh’s conductivity with an inclusion at %f, %f of a periodic cell', (x, y) => {
    const shapes = [{ kind: 'region', outline: circle(x, y, 0.2), properties: { conductivity: 3 } }];
    const share = 0.5 * Math.PI * 0.2 ** 2;
    const { scalars } = solveDevice({ ...UNIT, ...DRIVEN, shapes }, 'fourier');
    expect(scalars.conductivity).toBeCloseTo((1 + share) / (1 - share), 2);
  });

  test('passes nothing between pores that overlap', () => {
    const run = solveDevice(
      { ...UNIT, ...DRIVEN, shapes: [{ kind: 'pore', outline: circle(0.5, 0.5, 0.55) }] },
      'fourier',
    );
    expect(run.status).toBe('converged');
    expect(run.scalars.conductivity).toBeCloseTo(0, 9);
  });

  test('follows a wall step over five decades of time', () => {
    const t = [1e-7, 1e-5, 1e-2];
    const x = t.map(Math.sqrt);
    const mirrors = { bottom: { kind: 'specular' }, top: { kind: 'specular' } };
    const run = solveDevice({ ...UNIT, ...mirrors, left: black(301), duration: 0.01 }, 'fourier', {
      x,
      y: [0.5],
      t,
    });
    const erfcOfHalf = 0.4795;
    for (const n of [0, 1, 2])
      expect(Math.abs(run.at('temperature', n, 0, n) - erfcOfHalf)).toBeLessThan(0.01);
  });

  test('keeps all the heat of a pulse that is far shorter than a step', () => {
    const shapes = [{ kind: 'heater', outline: circle(0.3, 0.3, 0.2), power: 1e6, until: 1e-6 }];
    const run = solveDevice({ ...UNIT, shapes, duration: 10 }, 'fourier', { x: [1], y: [1], t: [10] });
    expect(run.at('temperature', 0, 0) / (Math.PI * 0.04)).toBeCloseTo(1, 2);
    expect(run.scalars.energyError).toBeLessThan(1e-9);
  });

  test('refuses a steady state for a heated part that a pore cuts off', () => {
    const shapes = [{ kind: 'pore', outline: { kind: 'rectangle', x: 0.5, y: 0.5, width: 0.1, height: 2 } }];
    const cut = { ...UNIT, shapes, steady: true, left: black(300), right: { kind: 'flux', value: 1 } };
    expect(() => solveDevice(cut, 'fourier')).toThrow(/steady: cannot be reached/);
  });
});
