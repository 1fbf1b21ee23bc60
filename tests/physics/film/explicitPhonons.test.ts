import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { linearSpace } from '../../../src/numerics/arrays';
import { gauss } from '../../../src/numerics/quadrature';
import { convergenceJob } from '../../../src/physics/study/convergence';
import { REFERENCE_PROBLEMS } from '../../../src/validation/problems';
import { filmCase, largestRise, logUniform, maxDifference, solve } from '../../helpers';

const [C, V, PATH] = [1.66e6, 6400, 4e-8];
const LIFETIME = PATH / V;
const BULK = (C * V * PATH) / 3;
const silicon = { heatCapacity: C, groupVelocity: V, meanFreePath: PATH };
const walls = { front: { kind: 'temperature', value: 301 }, back: { kind: 'temperature', value: 300 } };
const MIRROR = { kind: 'adiabatic', specularity: 1 };
const gray = (method, options = {}) => ({ kind: 'boltzmann', method, ...options });
const once = (...given) => solve(...given, { unmeasured: true });
const share = (values, exact, start = 300) => maxDifference(values, exact) / largestRise(exact, start);

/** The middle of a film between black walls, once it has settled. */
function settled(layers, model, duration, interfaces = []) {
  const run = once({ layers, interfaces, ...walls, duration }, model, [layers[0].thickness / 2], [duration]);
  return { flux: run.at('heatFlux', 0, 0), grid: run.grid };
}

test.each([
  ['both-limits', 1 / 2, 1],
  ['half', 1 / 2, 3 / 4],
  ['bulk', 1 / Math.sqrt(3), 1],
  ['full', 1, 3],
])('two streams at the speed "%s" have the resistance 2/(C·c) + L/k', (latticeSpeed, speed, ofBulk) => {
  const model = gray('two-stream', { latticeSpeed, cells: 20 });
  const { flux, grid } = settled([{ thickness: 2e-7, properties: silicon }], model, 4e-9);
  expect(flux * (2 / (C * speed * V) + 2e-7 / (ofBulk * BULK))).toBeCloseTo(1, 6);
  expect(parseFloat(grid.split('conduct ')[1]) / BULK).toBeCloseTo(ofBulk, 2);
});

test('relaxing by Δt/τ takes half a step off the lifetime, and the lattice says so', () => {
  const model = gray('two-stream', { latticeSpeed: 'bulk', relaxation: 'uncentred', cells: 20 });
  const { flux, grid } = settled([{ thickness: 2e-7, properties: silicon }], model, 4e-9);
  const conductivity = BULK * (1 - (1e-8 * Math.sqrt(3)) / V / 2 / LIFETIME);
  expect(flux * ((2 * Math.sqrt(3)) / (C * V) + 2e-7 / conductivity)).toBeCloseTo(1, 6);
  expect(parseFloat(grid.split('conduct ')[1]) / conductivity).toBeCloseTo(1, 2);
});

test.each([
  [{ resistance: 1e-9 }, { heatCapacity: 1e6, groupVelocity: 3900 }, 1e-9 + 4 / (1e6 * 3900)],
  [{ transparent: true }, {}, 0],
])('two streams cross the interface %o with its resistance', (contact, changes, added) => {
  const other = { ...silicon, meanFreePath: 1e-8, ...changes };
  const layers = [silicon, other].map((properties, i) => ({ thickness: [5e-8, 7.3e-8][i], properties }));
  const resistance =
    4 / (C * V) + 5e-8 / BULK + (3 * 7.3e-8) / (other.heatCapacity * other.groupVelocity * 1e-8) + added;
  expect(settled(layers, gray('two-stream', { cells: 40 }), 6e-9, [contact]).flux * resistance).toBeCloseTo(
    1,
    2,
  );
});

/** Half a period between mirrors, with ξ = 2π·Λ/period. */
function grating(xi, lifetimes) {
  const thickness = (Math.PI * PATH) / xi;
  const formulas = { initial: `300 + cos(pi*x/${thickness})` };
  return {
    layers: [{ thickness, properties: silicon, formulas }],
    front: MIRROR,
    back: MIRROR,
    duration: lifetimes * LIFETIME,
  };
}

/**
 * Its amplitude, from the transform F/(1 − F) with F = atan(ξ/(s + 1))/ξ. That is a pole at s = ξ·cot ξ − 1, for
 * ξ < π/2, and a cut along s = −1 + i·ξ·μ, on whose sides ξ·F = ±π/2 − i·artanh μ.
 */
function gratingAmplitude(xi, t) {
  const pole = xi < Math.PI / 2 ? (xi / Math.sin(xi)) ** 2 * Math.exp((xi / Math.tan(xi) - 1) * t) : 0;
  const { nodes, weights } = gauss(200);
  return weights.reduce((total, weight, i) => {
    const stretched = 14 * nodes[i];
    const [re, im] = [xi ** 2 - stretched ** 2 - Math.PI ** 2 / 4, 2 * xi * stretched];
    const phase = xi * Math.tanh(stretched) * t;
    const jump = (xi ** 2 * (re * Math.cos(phase) + im * Math.sin(phase))) / (re ** 2 + im ** 2);
    return total + (14 * weight * Math.exp(-t) * jump) / Math.cosh(stretched) ** 2;
  }, pole);
}

test.each([
  [0.1, 300],
  [1, 3],
  [5, 1.5],
])('DUGKS follows the exact grating at ξ = %d', (xi, lifetimes) => {
  const times = linearSpace(0, lifetimes, 6);
  const run = solve(
    grating(xi, lifetimes),
    gray('dugks'),
    [0],
    times.map((t) => t * LIFETIME),
  );
  expect(
    maxDifference(
      run.fields.temperature,
      times.map((t) => 300 + gratingAmplitude(xi, t)),
    ),
  ).toBeLessThan(2e-3);
});

test.each([
  ['dugks', {}, [64, 128], [100, 200], 2],
  ['dugks', { slopes: 'central' }, [64, 128], [100, 200], 2],
  ['upwind', {}, [64, 128], [100, 400], 2],
  ['implicit-step', {}, [64, 128], [100, 200], 1],
])('%s %o, on %j cells and %j steps, has order %d', (method, options, cells, steps, order) => {
  const film = grating(1, 2);
  const depths = linearSpace(0, Math.PI * PATH, 8);
  const exact = depths.map((x) => 300 + gratingAmplitude(1, 2) * Math.cos(x / PATH));
  const [coarse, fine] = [0, 1].map((level) => {
    const grid = { cells: cells[level], steps: steps[level], directions: 8 };
    return maxDifference(
      once(film, gray(method, { ...options, ...grid }), depths, [film.duration]).fields.temperature,
      exact,
    );
  });
  expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.25);
});

test('on a fixed grid, the upwind scheme is first order in time', () => {
  const film = filmCase({ ...grating(1, 2), models: [gray('upwind', { directions: 8 })] });
  const { rows } = finish(convergenceJob(film, 0, { refine: 'steps', cells: 32, steps: 100, levels: 2 }));
  expect(rows[1].order).toBeCloseTo(1, 1);
});

test('a convergence study refines a lattice by its cells, and finds second order', () => {
  const film = filmCase({ ...grating(1, 2), models: [gray('two-stream')] });
  const { rows } = finish(convergenceJob(film, 0, { refine: 'both', cells: 32, steps: 50, levels: 3 }));
  expect(rows[2].order).toBeCloseTo(2, 0);
  expect(rows.map(({ steps }) => steps)).toEqual([11, 21, 41]);
});

test('central slopes ring beside a front, and van Leer’s do not', () => {
  const film = {
    layers: [{ thickness: 1e-7, properties: { ...silicon, meanFreePath: 1 } }],
    ...walls,
    duration: 1e-11,
  };
  const coldest = (slopes) =>
    Math.min(
      ...once(film, gray('dugks', { slopes, cells: 40, directions: 1 }), linearSpace(0, 1e-7, 80), [1e-11])
        .fields.temperature,
    );
  expect(coldest('van-leer')).toBeGreaterThan(300 - 1e-9);
  expect(coldest('central')).toBeLessThan(300 - 1e-3);
});

test('on cells of 10 free paths, first-order upwinding adds the conductivity C·v·Δx/4, and DUGKS adds none', () => {
  const layers = [{ thickness: 200 * PATH, properties: silicon }];
  const conductivity = (model, duration) => {
    const run = once({ layers, ...walls, duration }, model, [50 * PATH, 150 * PATH], [duration]);
    return (
      (run.at('heatFlux', 0, 0) * 100 * PATH) / (run.at('temperature', 0, 0) - run.at('temperature', 0, 1))
    );
  };
  const grid = { cells: 20, directions: 4 };
  const added = conductivity(gray('implicit-step', { ...grid, steps: 20 }), 1e-5) - BULK;
  expect(added / ((C * V * 10 * PATH) / 4)).toBeCloseTo(1, 2);
  expect(conductivity(gray('dugks', grid), 1e-6) / BULK).toBeCloseTo(1, 2);
});

test('DUGKS meets the graded film’s temperatures', () => {
  const { case: film, checks } = REFERENCE_PROBLEMS.find(({ id }) => id === 'bte-graded-film');
  const early = checks.filter(({ field, t }) => field === 'temperature' && t === 10);
  const run = once(
    { ...film, duration: 10 },
    gray('dugks', { cells: 300, directions: 12 }),
    early.map(({ x }) => x),
    [10],
  );
  early.forEach(({ minus, value, within }, i) =>
    expect(Math.abs(run.at('temperature', 0, i) - minus - value)).toBeLessThan(within),
  );
});

test('each scheme agrees with the default method on a stack with formulas, a half mirror and a varying face', () => {
  const formulas = { initial: '300 + cos(pi*x/1e-7)', source: '1e24*x*sin(t/1e-11)' };
  const film = {
    layers: [
      { thickness: 6e-8, properties: silicon, formulas },
      {
        thickness: 4e-8,
        properties: { ...silicon, heatCapacity: 1e6 },
        formulas: { meanFreePath: 'value*x/2e-7' },
      },
    ],
    interfaces: [{ resistance: 2e-10 }],
    front: { kind: 'adiabatic', specularity: 0.5 },
    back: { kind: 'flux', value: 1e9, formula: 'value*sin(t/1e-11)^2', until: 3e-11 },
    duration: 4e-11,
    tolerance: 2e-3,
  };
  const points = [linearSpace(0, 1e-7, 7), [1e-11, 4e-11]];
  const exact = solve(film, 'boltzmann', ...points).fields;
  for (const [method, steps, within] of [
    ['dugks', 600, 2e-3],
    ['upwind', 1200, 1e-2],
    ['implicit-step', 300, 2e-2],
  ]) {
    const { fields } = once(film, gray(method, { cells: 80, steps, directions: 10 }), ...points);
    expect(share(fields.temperature, exact.temperature)).toBeLessThan(within);
    expect(share(fields.heatFlux, exact.heatFlux, 0)).toBeLessThan(3 * within);
  }
});

const gold = {
  heatCapacity: 2.5e6,
  groupVelocity: 1.5e-9 / 0.679e-12,
  meanFreePath: 1.5e-9,
  electronHeatCapacity: 2.1e4,
  electronVelocity: 33e-9 / 0.0243e-12,
  electronMeanFreePath: 33e-9,
  coupling: 2.6e16,
};
const METAL = 'electron-phonon-boltzmann';
const laxWendroff = (options = {}) => ({ kind: METAL, method: 'lax-wendroff', ...options });
const electronGrating = (period, duration) => ({
  layers: [
    {
      thickness: period / 2,
      properties: gold,
      formulas: { initialElectrons: `300 + cos(2*pi*x/${period})` },
    },
  ],
  front: MIRROR,
  back: MIRROR,
  duration,
});

test('Lax-Wendroff meets the exact 100 nm grating, at second order', () => {
  const times = [0.01, 0.025, 0.05, 0.08, 0.1, 0.15].map((ps) => ps * 1e-12);
  const exact = { 0: 0.8858617, 1: 0.5237029, 2: 0.08773426, 3: -0.002311059, 5: -0.0000998878 };
  const [coarse, fine] = [25, 50].map((cells) =>
    once(electronGrating(1e-7, 1.5e-13), laxWendroff({ cells, directions: 24 }), [0], times),
  );
  const error = (run) =>
    Math.max(
      ...Object.entries(exact).map(([i, rise]) =>
        Math.abs(run.at('electronTemperature', Number(i), 0) - 300 - rise),
      ),
    );
  expect(error(fine)).toBeLessThan(1e-3);
  expect(Math.log2(error(coarse) / error(fine))).toBeCloseTo(2, 0);
  expect((fine.at('temperature', 1, 0) - 300) / 0.0002105806).toBeCloseTo(1, 2);
  expect((fine.at('temperature', 4, 0) - 300) / 0.000287049).toBeCloseTo(1, 2);
});

test('in a 10 µm grating, Lax-Wendroff takes steps of four electron lifetimes', () => {
  const film = electronGrating(1e-5, 120 * 0.0243e-12);
  const points = [linearSpace(0, 5e-6, 4), linearSpace(0, film.duration, 5)];
  const exact = solve(film, METAL, ...points).fields;
  const { fields, grid } = once(film, laxWendroff({ cells: 30, steps: 30, directions: 4 }), ...points);
  expect(grid).toBe('30 cells, 8 directions, 30 steps');
  for (const field of ['temperature', 'electronTemperature'])
    expect(share(fields[field], exact[field])).toBeLessThan(3e-3);
});

test.each([
  ['light, between diffuse faces', { pulses: [{ fluence: 1, fwhm: 1e-13, peakTime: 2e-13 }] }, {}],
  ['a black wall, opposite a half mirror', { front: walls.front, back: { ...MIRROR, specularity: 0.5 } }, {}],
  ['both carriers started together', {}, { initial: '300 + (x/3e-8)^2' }],
])('Lax-Wendroff agrees with the default method for %s', (_, drive, formulas) => {
  const absorption = { kind: 'beer-lambert', reflectivity: 0.5, depth: 1.5e-8 };
  const film = {
    layers: [{ thickness: 3e-8, properties: gold, formulas }],
    absorption,
    ...drive,
    duration: 4e-13,
    tolerance: 3e-3,
  };
  const points = [linearSpace(0, 3e-8, 4), [2e-13, 4e-13]];
  const exact = solve(film, METAL, ...points).fields;
  const { fields } = once(film, laxWendroff({ cells: 160, steps: 3000, directions: 8 }), ...points);
  expect(share(fields.electronTemperature, exact.electronTemperature)).toBeLessThan(3e-3);
  expect(share(fields.temperature, exact.temperature)).toBeLessThan(1.5e-2);
  expect(share(fields.heatFlux, exact.heatFlux, 0)).toBeLessThan(2e-2);
});

test.each([
  [laxWendroff({ cells: 50, steps: 100 }), electronGrating(1e-7, 1.5e-13), 'must be at least 204'],
  [laxWendroff(), grating(1, 1), 'must be a metal'],
  [gray('dugks', { cells: 10, steps: 318 }), grating(0.1, 1000), 'must be at least 319'],
  [gray('upwind', { cells: 10, steps: 1000 }), grating(0.1, 1000), 'must be at least 1637'],
  [gray('two-stream', { steps: 100 }), grating(1, 1), 'cannot be set on a phonon lattice'],
  [gray('two-stream', { relaxation: 'uncentred', cells: 20 }), grating(0.1, 1), 'must be at least 24'],
  [
    gray('two-stream'),
    { ...grating(1, 1), front: { kind: 'jump', value: 301, length: 1e-9 } },
    'makes its own jump',
  ],
])('%o is refused with its reason', (model, film, reason) => {
  expect(() => solve(film, model, [0], [0])).toThrow(reason);
});

test('every scheme keeps its energy and stays finite, from ballistic to diffusive cells', () => {
  const face = fc.constantFrom(
    { kind: 'adiabatic' },
    { kind: 'adiabatic', specularity: 0.6 },
    MIRROR,
    { kind: 'temperature', value: 305 },
    { kind: 'temperature', value: 290, until: 1.7e-11 },
    { kind: 'flux', value: 1e9, formula: 'value*cos(t/1e-11)' },
  );
  const model = fc.constantFrom(
    ...['dugks', 'upwind', 'implicit-step', 'two-stream'].map((method) => gray(method, { directions: 3 })),
    { kind: 'guyer-krumhansl', method: 'lattice-boltzmann' },
    laxWendroff({ directions: 3 }),
  );
  const layer = fc.record({
    thickness: logUniform(2e-8, 2e-6),
    path: logUniform(1e-9, 1e-5),
    heatCapacity: logUniform(1e5, 3e6),
  });
  const property = fc.property(
    model,
    fc.array(layer, { minLength: 1, maxLength: 3 }),
    face,
    face,
    fc.integer({ min: 1, max: 12 }),
    (entry, drawn, front, back, cells) => {
      fc.pre(entry.kind !== METAL || (front.kind !== 'flux' && back.kind !== 'flux'));
      const layers = drawn
        .slice(0, entry.kind === 'boltzmann' ? 3 : 1)
        .map(({ thickness, path, heatCapacity }) => ({
          thickness,
          properties: {
            ...gold,
            ...silicon,
            electronVelocity: 3e4,
            heatCapacity,
            meanFreePath: path,
            normalMeanFreePath: 1e-8,
          },
          formulas: { initial: '301 + sin(x/1e-7)', source: '1e16*cos(t/1e-11)' },
        }));
      const film = {
        layers,
        front,
        back,
        pulses: [{ fluence: 0.01, fwhm: 5e-12, peakTime: 1e-11 }],
        absorption: { kind: 'beer-lambert', reflectivity: 0, depth: 1e-7 },
        duration: 1e-10,
      };
      const { fields, scalars } = once(
        film,
        { ...entry, cells },
        linearSpace(0, layers[0].thickness, 3),
        [0, 3e-11, 1e-10],
      );
      expect(scalars.energyError).toBeLessThan(1e-10);
      expect([...fields.temperature, ...fields.heatFlux].every(Number.isFinite)).toBe(true);
      expect(largestRise(fields.temperature)).toBeLessThan(100);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 150 });
});
