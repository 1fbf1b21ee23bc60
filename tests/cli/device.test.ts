import { expect, test } from 'vitest';
import { filmheat } from './filmheat';

const cell = (more) =>
  JSON.stringify({
    version: 1,
    lab: 'device',
    width: '100 nm',
    height: '50 nm',
    properties: { heatCapacity: 1e6, groupVelocity: 1000, meanFreePath: '30 nm', conductivity: 10 },
    left: { kind: 'black', value: 304 },
    right: { kind: 'black', value: 300 },
    steady: true,
    models: [{ kind: 'fourier' }],
    ...more,
  });

test('run prints a device’s fields as [t][y][x], with null in a pore', () => {
  const [plain] = JSON.parse(filmheat(['run', '-', '--x=25nm,75nm', '--y=10nm'], cell()).stdout).runs;
  expect(plain.fields.temperature).toEqual([[[expect.closeTo(303, 6), expect.closeTo(301, 6)]]]);
  expect(plain.scalars.conductivity).toBeCloseTo(10, 6);
  const shapes = [{ kind: 'pore', outline: { kind: 'circle', x: '25 nm', y: '10 nm', radius: '5 nm' } }];
  const [porous] = JSON.parse(filmheat(['run', '-', '--x=25nm', '--y=10nm'], cell({ shapes })).stdout).runs;
  expect(porous.fields.temperature).toEqual([[[null]]]);
});

test('a place outside the cell is refused by name', () => {
  const { status, stderr } = filmheat(['run', '-', '--y=60nm'], cell());
  expect([status, stderr]).toEqual([2, expect.stringContaining('y: 60 nm is outside')]);
});

test('conductivity follows a gray slab from one free path, after Heaslet and Warming, to the bulk', () => {
  const slab = cell({
    models: [{ kind: 'boltzmann' }],
    top: { kind: 'specular' },
    bottom: { kind: 'specular' },
  });
  const [thin, thick] = JSON.parse(filmheat(['conductivity', '-', '--at=30nm,100um'], slab).stdout).curves[0]
    .conductivities;
  expect(thin / (0.5534 * 7.5)).toBeCloseTo(1, 1);
  expect(thick / 10).toBeCloseTo(1, 2);
});

test('modes puts a table into a case, with the model that reads it', () => {
  const { modes, models } = JSON.parse(
    filmheat(['modes', 'silicon-with-pores', '-'], '1e6 1000 0 0 1e-11\n2e6 0 500 0 1e-12\n').stdout,
  );
  expect(modes).toMatchObject({ heatCapacity: [1e6, 2e6], vy: [0, 500] });
  expect(models.at(-1).kind).toBe('membrane');
});
