import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { linearSpace } from '../../../src/numerics/arrays';
import { detailAt } from '../../../src/physics/film/run';
import { METHODS } from '../../../src/physics/film/methods';
import { MODELS } from '../../../src/physics/film/models';
import { readingJob } from '../../../src/physics/film/measures';
import { filmCase, largestRise, logUniform, maxDifference, solve } from '../../helpers';
import { SLOW } from '../../tiers';

const [C, v] = [1.66e6, 6400];
const gray = (thickness, meanFreePath, more = {}) => ({
  thickness,
  properties: { heatCapacity: C, groupVelocity: v, meanFreePath, ...more },
});
const held = (value) => ({ kind: 'temperature', value });
const mirror = { kind: 'adiabatic', specularity: 1 };
const lit = {
  pulses: [{ fluence: 1, fwhm: 2e-12, peakTime: 5e-12 }],
  absorption: { kind: 'beer-lambert', reflectivity: 0, depth: 2e-8 },
  duration: 4e-11,
  tolerance: 3e-3,
};
const points = [linearSpace(0, 8e-8, 8), [8e-12, 4e-11]];
const apart = (a, b, field = 'temperature') =>
  maxDifference(a.fields[field], b.fields[field]) / largestRise(b.fields[field]);

test('each model lists exactly the methods that there are for it', () => {
  const names = (lists) =>
    Object.fromEntries(lists.map(([kind, methods]) => [kind, Object.keys(methods).toSorted()]));
  expect(names(MODELS.map(({ kind, methods }) => [kind, methods]))).toEqual(names(Object.entries(METHODS)));
});

describe('limits in time', () => {
  const stack = (more = {}) => ({
    layers: [gray(5e-8, 4e-8, more), gray(3e-8, 1e-8, { heatCapacity: 1e6, ...more })],
    back: held(300),
    ...lit,
  });
  const plain = solve(stack(), 'boltzmann', ...points);

  test('bands that are all alike are gray', () => {
    const film = stack();
    for (const { properties } of film.layers)
      properties.phonons = {
        bands: [0.2, 0.3, 0.5].map((share) => ({
          ...properties,
          heatCapacity: share * properties.heatCapacity,
        })),
      };
    for (const scattering of ['shared', 'separate'])
      expect(apart(solve(film, { kind: 'spectral-boltzmann', scattering }, ...points), plain)).toBeLessThan(
        2e-3,
      );
  });

  test('Callaway without normal collisions is gray, and with them is not', () => {
    const departure = (normalMeanFreePath) =>
      apart(solve(stack({ normalMeanFreePath }), 'callaway', ...points), plain);
    expect(departure(1)).toBeLessThan(1e-4);
    expect(departure(1e-8)).toBeGreaterThan(5e-3);
  });

  test('a thick spectral layer obeys Fourier’s law with its bands’ sums', () => {
    const bands = [
      { heatCapacity: 1e6, groupVelocity: 1000, meanFreePath: 3e-9 },
      { heatCapacity: 5e5, groupVelocity: 6000, meanFreePath: 2e-8 },
    ];
    const film = {
      layers: [
        { thickness: 1e-4, properties: { phonons: { bands }, heatCapacity: 1.5e6, conductivity: 21 } },
      ],
      front: { kind: 'flux', value: 1e6 },
      duration: 3e-4,
    };
    const where = [linearSpace(0, 1e-4, 5), [5e-5, 3e-4]];
    expect(apart(solve(film, 'spectral-boltzmann', ...where), solve(film, 'fourier', ...where))).toBeLessThan(
      2e-3,
    );
  });

  test('electrons and phonons with short paths follow the two-temperature model', () => {
    const metal = {
      electronHeatCapacity: 2e4,
      electronVelocity: 1.5e8,
      electronMeanFreePath: 3e-10,
      electronConductivity: 300,
      latticeConductivity: (C * v * 1e-11) / 3,
      coupling: 3e16,
    };
    const film = { layers: [gray(8e-8, 1e-11, metal)], ...lit };
    const [kinetic, diffusive] = ['electron-phonon-boltzmann', 'two-temperature'].map((kind) =>
      solve(film, kind, ...points),
    );
    for (const field of ['temperature', 'electronTemperature'])
      expect(apart(kinetic, diffusive, field)).toBeLessThan(5e-3);
  });

  test('a layer that is told to obey Fourier’s law does, however thin it is', () => {
    const film = {
      layers: [gray(8e-8, 4e-8, { conductivity: (C * v * 4e-8) / 3 })],
      back: held(301),
      ...lit,
    };
    const fourier = solve(film, 'fourier', ...points);
    expect(apart(solve(film, { kind: 'boltzmann', fourierAbove: 1 }, ...points), fourier)).toBeLessThan(3e-3);
    expect(apart(solve(film, 'boltzmann', ...points), fourier)).toBeGreaterThan(0.05);
  });
});

describe('between mirrors', () => {
  const grating = (meanFreePath, more) => ({
    layers: [{ ...gray(5e-8, meanFreePath, more), formulas: { initial: 'T0 + cos(pi*x/5e-8)' } }],
    front: mirror,
    back: mirror,
  });

  test('a ballistic grating falls as sin(Kvt)/(Kvt)', () => {
    const times = [2e-12, 8e-12, 1.2e-11, 2e-11];
    const run = solve({ ...grating(1), duration: 2e-11 }, 'boltzmann', [0], times);
    const phases = times.map((t) => (Math.PI * v * t) / 5e-8);
    expect(
      maxDifference(
        run.fields.temperature,
        phases.map((phase) => 300 + Math.sin(phase) / phase),
      ),
    ).toBeLessThan(1e-3);
  });

  test('frequent normal collisions make it ring at v/√3, damped by their viscosity', () => {
    const film = filmCase({
      ...grating(1, { normalMeanFreePath: 5e-10 }),
      duration: 8e-11,
      tolerance: 1e-4,
      models: [{ kind: 'callaway' }],
    });
    const { measures } = finish(readingJob(film, 0));
    expect(measures.ringingSpeed / (v / Math.sqrt(3))).toBeCloseTo(1, 2);
    expect(measures.ringingDamping / ((2 / 15) * 5e-10 * v * (Math.PI / 5e-8) ** 2)).toBeCloseTo(1, 1);
  });

  test('a mirror face gives half of a symmetric film', SLOW, () => {
    const film = { front: held(301), duration: 3e-11, tolerance: 2e-3 };
    const where = [[0, 1e-8, 2e-8], [3e-11]];
    const whole = solve({ ...film, layers: [gray(4e-8, 1e-7)], back: held(301) }, 'boltzmann', ...where);
    const half = (back) =>
      apart(solve({ ...film, layers: [gray(2e-8, 1e-7)], back }, 'boltzmann', ...where), whole);
    expect(half(mirror)).toBeLessThan(2e-3);
    expect(half({ kind: 'adiabatic' })).toBeGreaterThan(5e-3);
  });
});

test('a face that is switched off puts in its flux for exactly that long', () => {
  const film = {
    layers: [gray(1e-7, 1e-8, { conductivity: 35 })],
    front: { kind: 'flux', value: 1e9, until: 1e-11 },
    duration: 1e-7,
  };
  for (const kind of ['boltzmann', 'fourier'])
    expect(solve(film, kind, [5e-8], [1e-7]).at('temperature', 0, 0)).toBeCloseTo(300 + 1e-2 / (C * 1e-7), 6);
});

test('the details add up to the fields', () => {
  const film = {
    layers: [{ material: 'Si', thickness: 2e-7 }],
    steady: 'across',
    front: held(301),
    back: held(300),
    view: { probes: [5e-8] },
  };
  const run = solve(film, 'spectral-boltzmann', [0, 5e-8], [0], { detailed: true });
  const { direction, freePath } = run.details;
  expect(detailAt(freePath, 1, 0).at(-1) / run.at('heatFlux', 0, 1)).toBeCloseTo(1, 9);
  // A black wall sends its own temperature in every direction, and what comes back is cooler.
  const atWall = [...detailAt(direction, 0, 0)];
  expect(maxDifference(atWall.slice(11), atWall.slice(11).fill(301))).toBeLessThan(1e-9);
  expect(Math.max(...atWall.slice(0, 11))).toBeLessThan(300.9);
  const inside = detailAt(direction, 1, 0);
  const mean = direction.y
    .slice(1)
    .reduce((total, cosine, i) => total + ((cosine - direction.y[i]) * (inside[i] + inside[i + 1])) / 4, 0);
  expect(Math.abs(mean - run.at('temperature', 0, 1))).toBeLessThan(3e-3);
});

test('random stacks of any carriers keep their energy, and stay finite', () => {
  const layer = fc.record({
    thickness: logUniform(2e-9, 1e-6),
    path: logUniform(1e-9, 1e-6),
    normal: logUniform(2e-8, 1e-5),
    speed: logUniform(1e3, 1e4),
    metal: fc.boolean(),
  });
  const face = fc.constantFrom({ kind: 'adiabatic' }, { kind: 'adiabatic', specularity: 0.6 }, held(305), {
    kind: 'flux',
    value: 1e10,
    until: 1e-11,
  });
  const model = fc.constantFrom(
    { kind: 'callaway' },
    { kind: 'electron-phonon-boltzmann' },
    { kind: 'spectral-boltzmann' },
    { kind: 'spectral-boltzmann', scattering: 'separate', fourierAbove: 10 },
  );
  fc.assert(
    fc.property(
      fc.array(layer, { minLength: 1, maxLength: 3 }),
      face,
      face,
      model,
      (layers, front, back, entry) => {
        const stack = layers.map(({ thickness, path, normal, speed, metal }) =>
          gray(thickness, path, {
            groupVelocity: speed,
            normalMeanFreePath: normal,
            phonons: {
              bands: [1, 10].slice(metal ? 1 : 0).map((factor) => ({
                heatCapacity: C / factor,
                groupVelocity: speed,
                meanFreePath: path * factor,
              })),
            },
            ...(metal && {
              electronHeatCapacity: 2e4,
              electronVelocity: 1e6,
              electronMeanFreePath: 3e-8,
              coupling: 3e16,
            }),
          }),
        );
        const run = solve({ layers: stack, front, back, ...lit, tolerance: 0.2 }, entry, [0], [4e-11]);
        expect(run.scalars.energyError).toBeLessThan(1e-6);
        expect(run.at('temperature', 0, 0)).toBeGreaterThan(299);
      },
    ),
    { numRuns: 12 },
  );
});
