import fc from 'fast-check';
import { GPU } from 'gpu.js';
import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { sum } from '../../../src/numerics/arrays';
import { benchmarkJob } from '../../../src/physics/device/benchmark';
import { foldedDirections } from '../../../src/physics/device/explicit/directions';
import { black, PERIODIC } from '../../../src/physics/device/presets/parts';
import { logUniform, maxDifference, maxOf, solve } from '../../helpers';
import { solveDevice, unitSquare } from './helpers';

const LATTICES = ['D2Q9', 'D2Q7', 'D3Q7', 'D3Q15', 'D3Q19', 'D3Q27'];
const lattice = (name, more = {}) => ({ kind: 'lattice', lattice: name, ...more });
const [DUGKS, UPWIND] = ['dugks', 'upwind'].map((method) => ({ kind: 'boltzmann', method }));
const FLUID = { kind: 'guyer-krumhansl' };
const SPECULAR = { bottom: { kind: 'specular' }, top: { kind: 'specular' } };
const circle = (x, y, radius) => ({ kind: 'circle', x, y, radius });
const rectangle = (x, y, width, height) => ({ kind: 'rectangle', x, y, width, height });
const centres = (count) => Array.from({ length: count }, (_, i) => (i + 0.5) / count);

describe('lattices', () => {
  test.each(LATTICES)('%s diffuses a mode at the bulk rate, to second order', (name) => {
    const mode = { ...unitSquare(1e-3), ...PERIODIC, duration: 15 };
    const errorOn = (cells) => {
      const initialRise = 'cos(2*pi*x)*cos(2*pi*y)';
      const { at } = solveDevice({ ...mode, initialRise }, lattice(name, { cells }), {
        x: [0.5],
        y: [0.5],
        t: [15],
      });
      return Math.abs(at('temperature', 0, 0) - Math.exp((-8 * Math.PI ** 2 * 15e-3) / 3));
    };
    const [coarse, fine] = [26, 52].map(errorOn);
    expect(fine).toBeLessThan(0.01);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.7);
  });

  test.each([...LATTICES, 'D1Q2'])('%s has both limits of a slab, when asked', (name) => {
    const slab = { ...unitSquare(0.5), ...SPECULAR, left: black(301), right: black(300), steady: true };
    const [thin, thick] = [1e3, 1e-3].map(
      (path) =>
        solveDevice(
          { ...slab, ...unitSquare(path) },
          lattice(name, { latticeSpeed: 'both-limits', cells: 26 }),
        ).scalars,
    );
    // A mirror does not fit the hexagonal grid, and scatters a little at its ends.
    expect(thin.conductivity).toBeCloseTo(1 / 4, name === 'D2Q7' ? 2 : 3);
    expect(thick.conductivity / (1e-3 / 3)).toBeCloseTo(1, 2);
  });

  test.each([lattice('D2Q9'), lattice('D2Q7'), lattice('D3Q19'), FLUID])(
    '%o settles in the state that is solved for',
    (entry) => {
      const shapes = [
        { kind: 'pore', outline: circle(0.6, 0.5, 0.2) },
        { kind: 'heater', power: 2, outline: circle(0.2, 0.3, 0.15) },
      ];
      const cell = {
        ...unitSquare(0.3, { normalMeanFreePath: 0.1 }),
        shapes,
        left: black(301),
        top: SPECULAR.top,
        right: { kind: 'flux', value: 0.1 },
      };
      const points = { x: [0.1, 0.9], y: [0.05, 0.3, 0.95], t: [400] };
      const [steady, late] = [{ steady: true }, { duration: 400 }].map((when) =>
        solveDevice({ ...cell, ...when }, { ...entry, cells: 13 }, points),
      );
      for (const field of ['temperature', 'heatFluxX', 'heatFluxY'])
        expect(maxDifference(steady.fields[field][0], late.fields[field][0])).toBeLessThan(1e-6);
    },
  );

  test('D1Q2 is the film lab’s two-stream lattice, with Bose-Einstein statistics too', () => {
    const { properties } = unitSquare(0.3);
    const options = { latticeSpeed: 'bulk', frequency: 1.3e13, cells: 100 };
    const x = [0.1, 0.3, 0.45];
    const film = solve(
      { layers: [{ thickness: 1, properties }], front: { kind: 'temperature', value: 600 }, duration: 1.2 },
      { kind: 'boltzmann', method: 'two-stream', ...options },
      x,
      [1.2],
    );
    const plane = solveDevice(
      { ...unitSquare(0.3), height: 0.04, left: black(600), duration: 1.2 },
      lattice('D1Q2', options),
      { x, y: [0.02], t: [1.2] },
    );
    x.forEach((_, i) =>
      expect(300 + plane.at('temperature', i, 0)).toBeCloseTo(film.at('temperature', 0, i), 1),
    );
  });

  test('a ballistic spot on D2Q7 flies apart as six, 60° apart', () => {
    const spot = {
      ...unitSquare(1e3),
      ...PERIODIC,
      duration: 0.3,
      shapes: [{ kind: 'hot-spot', rise: 1, outline: circle(0.5, 0.5, 0.05) }],
    };
    const riseAt = (degrees) => {
      const [x, y] = [Math.cos, Math.sin].map((part) => [0.5 + 0.3 * part((degrees * Math.PI) / 180)]);
      return solveDevice(spot, lattice('D2Q7', { latticeSpeed: 'full', cells: 78 }), { x, y, t: [0.3] }).at(
        'temperature',
        0,
        0,
      );
    };
    for (const degrees of [0, 60, 240]) expect(riseAt(degrees)).toBeCloseTo(1 / 6, 3);
    expect(riseAt(90)).toBeCloseTo(0, 3);
  });

  test('D2Q8 gives Poiseuille’s parabola', () => {
    const channel = {
      ...unitSquare(1e6, { normalMeanFreePath: 2e-3 }),
      width: 0.04,
      left: { kind: 'periodic', drop: 0.04 },
      right: PERIODIC.right,
      steady: true,
    };
    const { at } = solveDevice(channel, { ...FLUID, cells: 400 }, { x: [0.02], y: [0.25, 0.5] });
    // q = 5·C·v·∇T·y(1 − y)/(6·Λ_C), plus a slip that cancels in the difference.
    expect((at('heatFluxX', 0, 1) - at('heatFluxX', 0, 0)) / (5 / 16 / (6 * 2e-3))).toBeCloseTo(1, 2);
  });

  test('D2Q8 carries second sound at v/√3, and damps it as the equations do', () => {
    const [wave, period] = [2 * Math.PI * Math.SQRT2, Math.sqrt(3 / 2)];
    const ringing = {
      ...unitSquare(20, { normalMeanFreePath: 4e-3 }),
      ...PERIODIC,
      initialRise: 'cos(2*pi*(x + y))',
      duration: 2,
    };
    const { at } = solveDevice(
      ringing,
      { ...FLUID, cells: 64 },
      { x: [0.5], y: [0.5], t: [period / 4, period] },
    );
    expect(Math.abs(at('temperature', 0, 0, 0))).toBeLessThan(0.02);
    expect(at('temperature', 0, 0, 1)).toBeCloseTo(
      Math.exp(-period * (1 / 40 + (2 / 15) * 4e-3 * wave ** 2)),
      2,
    );
  });

  test.each([
    [
      { shapes: [{ kind: 'region', material: 'Ge', outline: circle(0.5, 0.5, 0.2) }] },
      lattice('D2Q9'),
      /regions/,
    ],
    [{ top: black(301) }, lattice('D1Q2'), /along x only/],
    [{}, lattice('D2Q9', { steps: 10 }), /set cells/],
    [{}, lattice('D2Q9', { relaxation: 'uncentred', cells: 4 }), /at least 8/],
    [unitSquare(10, { normalMeanFreePath: 1e-3 }), { ...FLUID, cells: 50 }, /unstable/],
    [{}, { ...DUGKS, cells: 20, steps: 20 }, /at least 29/],
    [
      {
        steady: true,
        left: black(300),
        shapes: [{ kind: 'pore', outline: rectangle(0.5, 0.5, 0.2, 1) }],
        right: { kind: 'flux', value: 1 },
      },
      lattice('D2Q9'),
      /no way to a black side/,
    ],
  ])('refusal %#', (changes, entry, message) => {
    expect(() => solveDevice({ ...unitSquare(0.1), duration: 1, ...changes }, entry)).toThrow(message);
  });
});

describe('ordinates', () => {
  test.each([4, 8, 30, 100])('%i directions a quadrant have the moments of a sphere', (count) => {
    const mean = (of) => sum(foldedDirections(count).map((direction) => direction.weight * of(direction)));
    expect([mean(() => 1), mean(({ x }) => x * x), mean(({ y }) => y * y)]).toEqual(
      [1, 1 / 3, 1 / 3].map((value) => expect.closeTo(value, 13)),
    );
    expect(Math.abs(mean(({ x }) => Math.abs(x)) - 0.5)).toBeLessThan(0.1 / count);
  });

  test.each([
    [{ ...DUGKS, slopes: 'central' }, 2],
    [UPWIND, 1],
  ])('%o has the order %i on a grating in free flight', (entry, order) => {
    const exact = sum(
      foldedDirections(4).map(({ x, y, weight }) => weight * Math.cos(2 * Math.PI * 0.2 * (x + y))),
    );
    const errorOn = (cells) => {
      const grating = { ...unitSquare(1e6), ...PERIODIC, initialRise: 'cos(2*pi*(x + y))', duration: 0.2 };
      const { at } = solveDevice(
        grating,
        { ...entry, cells, directions: 16 },
        { x: [0.5], y: [0.5], t: [0.2] },
      );
      return Math.abs(at('temperature', 0, 0) - exact);
    };
    expect(Math.log2(errorOn(32) / errorOn(64))).toBeCloseTo(order, 0);
  });

  test('DUGKS keeps the diffusion limit on cells of 60 free paths, and upwind says that it does not', () => {
    const thick = {
      ...unitSquare(1e-3),
      height: 0.125,
      ...SPECULAR,
      left: black(300),
      right: black(300),
      initialRise: 'sin(pi*x)',
      duration: 100,
    };
    const [dugks, upwind] = [{ ...DUGKS, slopes: 'central' }, UPWIND].map((entry) =>
      solveDevice(thick, { ...entry, cells: 16, directions: 8 }, { x: [0.5], y: [0.06], t: [100] }),
    );
    expect(Math.abs(dugks.at('temperature', 0, 0) - Math.exp(-(Math.PI ** 2) / 30))).toBeLessThan(0.015);
    expect(upwind.warnings.join()).toMatch(/false conductivity/);
  });

  test.each([DUGKS, UPWIND])('%o follows the film lab through an interface, from a flux side', (entry) => {
    const [first, second] = [
      unitSquare(0.2).properties,
      { heatCapacity: 3, groupVelocity: 0.6, meanFreePath: 0.05 },
    ];
    const y = [0.1, 0.4, 0.55, 0.7];
    const film = solve(
      {
        layers: [first, second].map((properties) => ({ thickness: 0.5, properties })),
        front: { kind: 'flux', value: 1 },
        back: { kind: 'temperature', value: 300 },
        duration: 3,
      },
      'boltzmann',
      y,
      [3],
    );
    const stack = {
      ...unitSquare(0.2),
      width: 0.02,
      left: PERIODIC.left,
      right: PERIODIC.right,
      bottom: { kind: 'flux', value: 1 },
      top: black(300),
      shapes: [{ kind: 'region', properties: second, outline: { kind: 'layer', y: 0.5 } }],
      duration: 3,
    };
    const { at } = solveDevice(stack, { ...entry, cells: 100, directions: 96 }, { x: [0.01], y, t: [3] });
    y.forEach((_, j) => {
      expect(Math.abs(300 + at('temperature', 0, j) - film.at('temperature', 0, j))).toBeLessThan(
        entry === DUGKS ? 0.03 : 0.15,
      );
      expect(Math.abs(at('heatFluxY', 0, j) - film.at('heatFlux', 0, j))).toBeLessThan(
        entry === DUGKS ? 0.01 : 0.05,
      );
    });
  });

  test('a periodic drop between diffuse faces gives Fuchs and Sondheimer’s conductivity', () => {
    const channel = {
      ...unitSquare(0.2),
      width: 0.1,
      left: { kind: 'periodic', drop: 0.1 },
      right: PERIODIC.right,
      duration: 5,
    };
    const { fields } = solveDevice(
      channel,
      { ...DUGKS, cells: 40, directions: 128 },
      { x: [0.05], y: centres(40), t: [5] },
    );
    expect(sum([...fields.heatFluxX[0]]) / 40 / (0.2 / 3)).toBeCloseTo(0.925, 2);
  });

  test.each([
    ['a pore', [rectangle(0.5, 0.5, 1e-4, 1)]],
    ['a gap', [rectangle(0.5, 0, 0.25, 0.998), rectangle(0.5, 1, 0.25, 0.998)]],
  ])('%s too thin for the cells is not passed off as converged', (_, outlines) => {
    const shapes = outlines.map((outline) => ({ kind: 'pore', outline }));
    const barrier = { ...unitSquare(0.3), left: black(301), duration: 1, shapes };
    expect(solveDevice(barrier, { ...DUGKS, cells: 16, directions: 8 }).status).toBe('unconverged');
  });
});

const ENTRIES = [
  lattice('D2Q9'),
  lattice('D2Q7'),
  lattice('D3Q7'),
  lattice('D3Q27'),
  FLUID,
  DUGKS,
  { ...DUGKS, slopes: 'central' },
  UPWIND,
];
const withDirections = (entry) => (entry.kind === 'boltzmann' ? { ...entry, directions: 16 } : entry);

test.each(ENTRIES)('%o stores what a spot, a heater and a flux side put in', (entry) => {
  const shapes = [
    { kind: 'hot-spot', rise: 2, outline: circle(0.31, 0.4, 0.013) },
    { kind: 'heater', power: 3, until: 0.37, outline: rectangle(0.6, 0.63, 0.21, 0.1) },
  ];
  const box = {
    ...unitSquare(0.3, { normalMeanFreePath: 0.2 }),
    shapes,
    left: { kind: 'flux', value: 0.02, until: 0.5 },
    top: SPECULAR.top,
    duration: 60,
  };
  const { at } = solveDevice(box, { ...withDirections(entry), cells: 13 }, { x: [0.5], y: [0.5], t: [60] });
  expect(at('temperature', 0, 0) / (2 * Math.PI * 0.013 ** 2 + 3 * 0.021 * 0.37 + 0.01)).toBeCloseTo(1, 3);
});

test('any geometry keeps its energy, stays bounded, and leaves an equilibrium alone', () => {
  const share = fc.integer({ min: 0, max: 100 }).map((n) => n / 100);
  const size = logUniform(0.03, 0.5);
  const outline = fc.oneof(
    fc.tuple(share, share, size).map(([x, y, r]) => circle(x, y, r / 2)),
    fc.tuple(share, share, size, size).map((sizes) => rectangle(...sizes)),
  );
  const wall = fc.constantFrom(
    black(301),
    { kind: 'diffuse' },
    { kind: 'specular' },
    { kind: 'flux', value: 0 },
  );
  const pair = fc.oneof(fc.tuple(wall, wall), fc.constant([PERIODIC.left, PERIODIC.right]));
  const shape = fc.record({ outline, path: fc.option(logUniform(1e-2, 10), { freq: 2 }) });
  const draws = [
    fc.constantFrom(...ENTRIES),
    pair,
    pair,
    fc.array(shape, { maxLength: 4 }),
    logUniform(1e-2, 1e2),
    fc.integer({ min: 8, max: 17 }),
  ];
  fc.assert(
    fc.property(...draws, (entry, [left, right], [bottom, top], drawn, path, cells) => {
      const shapes = drawn.map((one) =>
        one.path && entry.kind === 'boltzmann'
          ? {
              kind: 'region',
              outline: one.outline,
              properties: { heatCapacity: 3, groupVelocity: 0.7, meanFreePath: one.path },
            }
          : { kind: 'pore', outline: one.outline },
      );
      const cell = {
        ...unitSquare(path, { normalMeanFreePath: 0.05 }),
        left,
        right,
        bottom,
        top,
        shapes,
        duration: 6,
      };
      const points = { x: centres(5), y: centres(5), t: [6] };
      const [level, stirred] = ['1', 'sin(7*x + 4*y)'].map((initialRise) =>
        solveDevice({ ...cell, initialRise }, { ...withDirections(entry), cells }, points),
      );
      expect(maxOf(level.fields.temperature[0].map((rise) => Math.abs(rise - 1)))).toBeLessThan(1e-11);
      expect(maxOf(stirred.fields.temperature[0].map(Math.abs))).toBeLessThan(3);
      expect(stirred.scalars.energyError).toBeLessThan(1e-11);
    }),
  );
});

describe('the GPU kernels', () => {
  const device = (isLost = () => false) => ({ gpu: new GPU({ mode: 'cpu' }), real: false, isLost });
  const shapes = [
    { kind: 'pore', outline: circle(0.6, 0.5, 0.15) },
    { kind: 'heater', power: 3, until: 0.3, outline: circle(0.2, 0.7, 0.15) },
    { kind: 'hot-spot', rise: 2, outline: circle(0.3, 0.3, 0.15) },
  ];
  const region = {
    kind: 'region',
    properties: unitSquare(0.05, { heatCapacity: 2 }).properties,
    outline: { kind: 'layer', y: 0.8 },
  };
  const cell = {
    ...unitSquare(0.2, { normalMeanFreePath: 0.05 }),
    left: { kind: 'periodic', drop: 1 },
    right: PERIODIC.right,
    bottom: black(301),
    top: SPECULAR.top,
    duration: 0.8,
  };
  const both = (entry, gpu) =>
    ['cpu', 'gpu'].map((processor) =>
      solveDevice(
        { ...cell, shapes: entry.kind === 'boltzmann' ? [region, ...shapes] : shapes },
        { ...withDirections(entry), cells: 13, processor },
        { x: centres(4), y: centres(4), t: [0.2, 0.4, 0.8] },
        { gpu: () => gpu },
      ),
    );

  test.each(ENTRIES)('of %o agree with the CPU’s', (entry) => {
    const [cpu, gpu] = both(entry, device());
    expect([gpu.processor, gpu.warnings.join()]).toEqual(['gpu', expect.not.stringContaining('GPU')]);
    for (const field of ['temperature', 'heatFluxX', 'heatFluxY'])
      expect(maxDifference(cpu.fields[field][2], gpu.fields[field][2])).toBeLessThan(1e-5);
    expect(gpu.scalars.energyError).toBeLessThan(1e-5);
  });

  test('hand a run back to the CPU when the context is lost', () => {
    let asked = 0;
    const [cpu, gpu] = both(
      DUGKS,
      device(() => ++asked > 4),
    );
    expect([gpu.processor, gpu.warnings.join()]).toEqual(['cpu', expect.stringContaining('lost')]);
    expect(gpu.fields.temperature[2]).toEqual(cpu.fields.temperature[2]);
  });

  test('are left out of the benchmark where there is no adapter', () => {
    expect(finish(benchmarkJob()).map(({ cpuRate, gpuRate }) => [cpuRate > 0, gpuRate])).toEqual(
      [1, 2, 3].map(() => [true, undefined]),
    );
  });
});
