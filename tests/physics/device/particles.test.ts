import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../src/numerics/random';
import { PORE } from '../../../src/physics/device/geometry';
import { problemOf } from '../../../src/physics/device/models';
import { ForwardFlights } from '../../../src/physics/device/particles/forward';
import { Sources, sourcesOf } from '../../../src/physics/device/particles/sources';
import { Tally } from '../../../src/physics/device/particles/tally';
import { Walker } from '../../../src/physics/device/particles/walker';
import { black, DRIVEN, PERIODIC } from '../../../src/physics/device/presets/parts';
import { gridOf, parcelsOf } from '../../../src/physics/device/tracing/grid';
import { resistiveFlow } from '../../../src/physics/phonons/inPlane';
import { graySpectrum } from '../../../src/physics/phonons/spectrum';
import { solve } from '../../helpers';
import { deviceCase, solveDevice, unitSquare } from './helpers';

const particles = (count, more = {}) => ({
  kind: 'boltzmann',
  method: 'monte-carlo',
  particles: count,
  ...more,
});
const mirrors = { bottom: { kind: 'specular' }, top: { kind: 'specular' } };
const disc = (x, y, radius) => ({ kind: 'circle', x, y, radius });
const box = (x, y, width, height) => ({ kind: 'rectangle', x, y, width, height });

/** Under 1 if a value is within four standard errors and what the grid may add, and those errors are themselves small. */
function fieldMiss(run, field, [i, j, frame], exact, scale = 1) {
  const error = run.at(`${field}Error`, i, j, frame);
  const off = Math.abs(run.at(field, i, j, frame) - exact);
  return Math.max(error / (0.04 * scale), off / (4 * error + 0.004 * scale));
}

const conductivityMiss = ({ scalars: { conductivity, conductivityError } }, exact) =>
  Math.max(conductivityError / (0.025 * exact), Math.abs(conductivity - exact) / (4 * conductivityError));

test('germanium on silicon, with their spectra, is the film lab’s bilayer', () => {
  const [x, held] = [[1e-8, 3e-8], (value) => ({ kind: 'temperature', value })];
  const layers = ['Ge', 'Si'].map((material) => ({ material, thickness: 2e-8 }));
  const film = solve(
    { layers, steady: 'across', front: held(301), back: held(300) },
    'spectral-boltzmann',
    x,
    [0],
  );
  const shapes = [{ kind: 'region', material: 'Si', outline: box(3e-8, 2e-8, 2e-8, 4e-8) }];
  const run = solveDevice(
    {
      width: 4e-8,
      height: 4e-8,
      material: 'Ge',
      shapes,
      steady: true,
      left: black(301),
      right: black(300),
      ...mirrors,
    },
    particles(1e5, { kind: 'spectral-boltzmann', cells: 8 }),
    { x, y: [2e-8] },
  );
  for (const i of [0, 1])
    expect(fieldMiss(run, 'temperature', [i, 0], film.at('temperature', 0, i) - 300)).toBeLessThan(1);
  expect(conductivityMiss(run, film.at('heatFlux', 0, 0) * 4e-8)).toBeLessThan(1);
});

test('the heat of a flux side and of a heater all leaves by the black side', () => {
  const shapes = [{ kind: 'heater', power: 4, outline: box(0.25, 0.5, 0.5, 3) }];
  const run = solveDevice(
    {
      ...unitSquare(0.5),
      shapes,
      steady: true,
      thickness: 2,
      left: { kind: 'flux', value: 1 },
      right: black(310),
      ...mirrors,
    },
    particles(3e4, { cells: 8 }),
    { x: [0.25, 0.8], y: [0.5] },
  );
  expect(fieldMiss(run, 'heatFluxX', [0, 0], 2, 3)).toBeLessThan(1);
  expect(fieldMiss(run, 'heatFluxX', [1, 0], 3, 3)).toBeLessThan(1);
});

test('a ballistic grating decays as sin(qvt)/(qvt)', () => {
  const t = [0, 0.25, 0.7];
  const run = solveDevice(
    { ...unitSquare(1e3), ...PERIODIC, duration: 1, initialRise: 'cos(2*pi*x)' },
    particles(2e5, { cells: 20 }),
    { x: [0.5], y: [0.5], t },
  );
  t.forEach((time, frame) =>
    expect(
      fieldMiss(
        run,
        'temperature',
        [0, 0, frame],
        time ? -Math.sin(2 * Math.PI * time) / (2 * Math.PI * time) : -1,
      ),
    ).toBeLessThan(1),
  );
});

test('a hot spot and a pulse of heat settle, across an interface, to the temperature that their energy gives', () => {
  const shapes = [
    {
      kind: 'region',
      properties: unitSquare(1, { heatCapacity: 3, groupVelocity: 2 }).properties,
      outline: box(0.75, 0.5, 0.5, 1),
    },
    { kind: 'pore', outline: disc(0.75, 0.5, 0.2) },
    { kind: 'hot-spot', rise: 8, outline: disc(0.25, 0.3, 0.2) },
    { kind: 'heater', power: 10, until: 2, outline: box(0.25, 0.8, 0.2, 0.2) },
  ];
  const run = solveDevice({ ...unitSquare(1), shapes, duration: 12 }, particles(3e4, { cells: 6 }), {
    x: [0.25, 0.75],
    y: [0.2],
    t: [12],
  });
  const hole = Math.PI * 0.04;
  for (const i of [0, 1])
    expect(
      fieldMiss(run, 'temperature', [i, 0], (8 * hole + 0.8) / (0.5 + 3 * (0.5 - hole)), 1.5),
    ).toBeLessThan(1);
});

test('a drop switched on across a periodic cell ends in the flow that roaming walkers find', () => {
  const ribbon = { ...unitSquare(0.5), ...DRIVEN, bottom: { kind: 'diffuse' }, top: { kind: 'diffuse' } };
  const exact = resistiveFlow(1, 0.5, [0, 0]);
  const points = { x: [0.3], y: [0.5], t: [4] };
  const steady = solveDevice(ribbon, particles(2e4, { cells: 8 }), points);
  const late = solveDevice({ ...ribbon, steady: false, duration: 4 }, particles(3e5, { cells: 6 }), points);
  expect(conductivityMiss(steady, exact.mean / 6)).toBeLessThan(1);
  for (const run of [steady, late]) {
    expect(fieldMiss(run, 'heatFluxX', [0, 0], exact.at(0.5) / 6, 0.3)).toBeLessThan(1);
    expect(fieldMiss(run, 'temperature', [0, 0], 0.2)).toBeLessThan(1);
  }
});

test('walkers and the membrane’s characteristics agree on a thin cell with a pore', () => {
  const cell = {
    ...unitSquare(0.5),
    ...DRIVEN,
    thickness: 0.5,
    tolerance: 0.05,
    shapes: [{ kind: 'pore', outline: disc(0.5, 0.5, 0.3) }],
  };
  const points = { x: [0.12], y: [0.5, 0.1] };
  const [run, membrane] = [particles(4000, { cells: 10 }), 'membrane'].map((model) =>
    solveDevice(cell, model, points),
  );
  expect(conductivityMiss(run, membrane.scalars.conductivity)).toBeLessThan(1);
  for (const j of [0, 1])
    expect(fieldMiss(run, 'temperature', [0, j], membrane.at('temperature', 0, j))).toBeLessThan(1);
  expect(run.tracks).toHaveLength(40);
});

test('a seed fixes the answer, and the error bars tell how far other seeds stray', () => {
  const slab = { ...unitSquare(1), steady: true, left: black(301), right: black(300), ...mirrors };
  const runs = [1, ...Array(20).keys()].map(
    (seed) => solveDevice(slab, particles(3000, { seed, cells: 4 })).scalars,
  );
  expect(runs[0].conductivity).toBe(runs[2].conductivity);
  // Heaslet and Warming's flux through one free path is 0.5534 of the ballistic one.
  const squares = runs.map(
    ({ conductivity, conductivityError }) => ((conductivity - 0.5534 / 4) / conductivityError) ** 2,
  );
  expect(Math.abs(Math.log(squares.reduce((a, b) => a + b) / runs.length))).toBeLessThan(0.8);
});

test('heat that is shut off from the black side is refused', () => {
  const shapes = [{ kind: 'pore', outline: box(0.5, 0.5, 0.1, 2) }];
  const shut = {
    ...unitSquare(1),
    shapes,
    steady: true,
    left: { kind: 'flux', value: 1 },
    right: black(300),
  };
  expect(() => solveDevice(shut, particles(100))).toThrow(/^shapes: shut some of the heat off/);
});

const posed = (fields) => {
  const problem = problemOf(deviceCase({ steady: true, models: [{ kind: 'boltzmann' }], ...fields }), 0);
  const spectra = problem.media.map((medium) =>
    graySpectrum({ heatCapacity: 1, groupVelocity: 1, meanFreePath: medium.need('meanFreePath') }),
  );
  return { problem, walker: new Walker(problem, spectra) };
};

test('particles that leave a zone are handed over at its edge', () => {
  const { problem, walker } = posed({ ...unitSquare(0.5), left: black(301), right: black(300), ...mirrors });
  const grid = gridOf(problem.geometry, 4);
  walker.zone = { left: 0, right: 0.5, bottom: 0, top: 1 };
  let [power, off] = [0, 0];
  const onExit = ({ tracer }, weight) => {
    power += weight;
    off = Math.max(off, Math.abs(tracer.x - 0.5));
  };
  const tally = new Tally(walker, grid, parcelsOf(walker.tracer, grid));
  Array.from(
    new ForwardFlights(walker, new Sources(sourcesOf(problem, walker, 0)), tally, { onExit }).batch(1e5),
  );
  expect(off).toBeLessThan(1e-12);
  expect(power).toBeCloseTo(0.5534 / 4, 2);
});

test('among any shapes, touching and overlapping, a particle is always in the medium that it thinks it is', () => {
  const place = fc.integer({ min: 0, max: 10 }).map((n) => n / 10);
  const size = fc.integer({ min: 1, max: 3 }).map((n) => n / 10);
  const shape = fc
    .tuple(fc.integer({ min: 0, max: 2 }), fc.boolean(), place, place, size, size)
    .map(([kind, round, x, y, a, b]) => ({
      ...(kind === 0 ? { kind: 'pore' } : { kind: 'region', properties: unitSquare(kind / 3).properties }),
      outline: round ? disc(x, y, a) : box(x, y, 2 * a, 2 * b),
    }));
  fc.assert(
    fc.property(
      fc.array(shape, { maxLength: 12 }),
      fc.constantFrom(PERIODIC, mirrors, {}),
      (shapes, sides) => {
        const { problem, walker } = posed({ ...unitSquare(1), ...sides, shapes });
        const { tracer } = walker;
        const parcels = parcelsOf(tracer, gridOf(problem.geometry, 16));
        expect(parcels.reduce((total, { area }) => total + area, 0)).toBeCloseTo(
          1 - problem.geometry.shareOf(PORE),
          2,
        );
        walker.random = new Random(1);
        let strays = 0;
        for (const face of tracer.faces.filter(({ medium }) => medium !== PORE)) {
          walker.leave(face, walker.random.next());
          for (let run = 0; run < 100; run++) {
            walker.aim(Infinity);
            const half = walker.length / 2;
            if (
              half > 1e-6 &&
              problem.geometry.mediumAt(tracer.x + half * tracer.dx, tracer.y + half * tracer.dy) !==
                tracer.medium
            )
              strays++;
            walker.land();
          }
        }
        expect(strays).toBe(0);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});
