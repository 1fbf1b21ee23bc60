import { describe, expect, test } from 'vitest';
import { linearSpace, sum } from '../../../src/numerics/arrays';
import { gauss } from '../../../src/numerics/quadrature';
import { largestRise, maxDifference, maxOf, solve } from '../../helpers';

/** C = k = d = 1, flashed at t = 0 with the profile exp(−x/δ)/δ. */
const DEPTH = 0.2;
const flashedSlab = (fluxLag, gradientLag) => ({
  layers: [{ thickness: 1, properties: { heatCapacity: 1, conductivity: 1, fluxLag, gradientLag } }],
  pulses: [{ fluence: 1, peakTime: 0, shape: 'instantaneous' }],
  absorption: { kind: 'beer-lambert', reflectivity: 0, depth: DEPTH },
  duration: 0.2,
});

/** Its cosine series: each mode obeys τq·a″ + (1 + λ·τT)·a′ + λ·a = 0, with w = 0 at the start. */
function cosineSeries(x, t, fluxLag, gradientLag) {
  let rise = 1 - Math.exp(-1 / DEPTH);
  for (let n = 1; n < 4000; n++) {
    const lambda = (n * Math.PI) ** 2;
    const start = (2 * (1 - (-1) ** n * Math.exp(-1 / DEPTH))) / (1 + lambda * DEPTH ** 2);
    let decay = Math.exp(-lambda * t);
    if (fluxLag > 0) {
      const damping = (1 + lambda * gradientLag) / (2 * fluxLag);
      const push = damping - (lambda * gradientLag) / fluxLag;
      const square = damping ** 2 - lambda / fluxLag;
      const root = Math.sqrt(Math.abs(square));
      decay =
        square < 0
          ? Math.exp(-damping * t) * (Math.cos(root * t) + (push / root) * Math.sin(root * t))
          : ((1 + push / root) * Math.exp((root - damping) * t) +
              (1 - push / root) * Math.exp((-root - damping) * t)) /
            2;
    }
    rise += start * decay * Math.cos(n * Math.PI * x);
  }
  return 300 + rise;
}

const x = linearSpace(0, 1, 40);
const t = [0.02, 0.07, 0.2];
const series = (fluxLag, gradientLag, times = t) =>
  times.flatMap((time) => x.map((depth) => cosineSeries(depth, time, fluxLag, gradientLag)));

describe.each([
  ['fourier', 0, 0],
  ['dpl', 0.05, 0.2],
  ['dpl', 0.1, 0.005],
  ['cattaneo', 0.1, 0],
])('%s with lags %f and %f, after a flash', (kind, fluxLag, gradientLag) => {
  test.each(kind === 'cattaneo' ? [1e-3] : [1e-3, 1e-6])('meets a tolerance of %f', (tolerance) => {
    const run = solve({ ...flashedSlab(fluxLag, gradientLag), tolerance }, kind, x, t);
    const largestChange = 1 / DEPTH;
    expect(maxDifference(run.fields.temperature, series(fluxLag, gradientLag)) / largestChange).toBeLessThan(
      2 * tolerance,
    );
  });
});

test('fixed cells converge at second order, and the estimate is their true error', () => {
  const exact = series(0, 0, [0.2]);
  const errors = [10, 20, 40].map((cells) => {
    const run = solve(
      { ...flashedSlab(0, 0), tolerance: 1e-6 },
      { kind: 'fourier', cells },
      [0, 0.5, 1],
      [0.2],
    );
    return {
      error: maxDifference(run.fields.temperature, [exact[0], exact[20], exact[40]]),
      estimate: run.scalars.estimatedError,
    };
  });
  expect(Math.log2(errors[0].error / errors[1].error)).toBeCloseTo(2, 1);
  expect(Math.log2(errors[1].error / errors[2].error)).toBeCloseTo(2, 1);
  expect(errors[0].estimate).toBeGreaterThan(errors[2].estimate);
  errors.forEach(({ error, estimate }) => expect(estimate).toBeGreaterThan(error * DEPTH));
});

const besselI1 = (z) =>
  sum(Array.from({ length: 30 }, (_, k) => (z / 2) ** (2 * k + 1) / factorial(k) / factorial(k + 1)));
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

/** The telegraph equation's response to a unit step on a half-space, with wave speed and flux lag 1. */
function telegraphStep(depth, time) {
  if (time <= depth) return 0;
  const { nodes, weights } = gauss(40);
  const tail = weights.map((weight, i) => {
    const s = depth + nodes[i] * (time - depth);
    const proper = Math.sqrt(s * s - depth * depth);
    return (weight * (time - depth) * Math.exp(-s / 2) * besselI1(proper / 2)) / proper;
  });
  return Math.exp(-depth / 2) + (depth / 2) * sum([...tail]);
}

test('a Cattaneo front neither rings nor smears far, before or after it reflects', () => {
  const depths = linearSpace(0, 1, 400);
  const times = [0.1, 0.6, 1.5];
  const slab = {
    layers: [{ thickness: 1, properties: { heatCapacity: 1, conductivity: 1, fluxLag: 1 } }],
    front: { kind: 'temperature', value: 301 },
    duration: 1.8,
  };
  const run = solve(slab, 'cattaneo', depths, times);
  times.forEach((time, i) => {
    const exact = (depth) => 300 + telegraphStep(depth, time) + telegraphStep(2 - depth, time);
    const front = time < 1 ? time : 2 - time;
    const sides = [exact(front - 1e-6), exact(front + 1e-6)];
    depths.forEach((depth, j) => {
      const value = run.at('temperature', i, j);
      const allowed = Math.abs(depth - front) > 0.03 ? [exact(depth)] : [exact(depth), ...sides];
      expect(value).toBeGreaterThan(Math.min(...allowed) - 2e-3);
      expect(value).toBeLessThan(maxOf(allowed) + 2e-3);
    });
  });
});

const silicon = { heatCapacity: 1.66e6, groupVelocity: 6400, meanFreePath: 4e-8 };
const walls = { front: { kind: 'temperature', value: 301 }, back: { kind: 'temperature', value: 300 } };
const BALLISTIC_FLUX = (1.66e6 * 6400) / 4;

test.each([
  ['discrete-ordinates', 500, 1e-4],
  ['discrete-ordinates', 1e6, 1e-4],
  ['dugks', 30, 1e-2],
])('%s keeps the diffusion limit across %d mean free paths', (method, paths, within) => {
  const thickness = paths * silicon.meanFreePath;
  const duration = (4 * thickness ** 2) / (6400 * 4e-8);
  const run = solve(
    { layers: [{ thickness, properties: silicon }], ...walls, duration, tolerance: 10 * within },
    { kind: 'boltzmann', method },
    [thickness / 2],
    [duration],
  );
  // Milne's extrapolation length is 0.710446 mean free paths at each wall.
  expect(
    Math.abs(run.at('heatFlux', 0, 0) / ((BALLISTIC_FLUX * 4) / 3 / (paths + 1.420892)) - 1),
  ).toBeLessThan(within);
});

test.each(['discrete-ordinates', 'dugks'])(
  '%s passes the ballistic flux through an interface with a resistance',
  (method) => {
    const layers = [1.66e6, 0.5e6].map((heatCapacity) => ({
      thickness: 1e-8,
      properties: { ...silicon, heatCapacity, meanFreePath: 1 },
    }));
    const run = solve(
      { layers, interfaces: [{ resistance: 1e-9 }], ...walls, duration: 2e-10, tolerance: 0.02 },
      { kind: 'boltzmann', method },
      [5e-9, 1.5e-8],
      [2e-10],
    );
    const exact = 1 / (1 / BALLISTIC_FLUX + 4 / (0.5e6 * 6400) + 1e-9);
    expect(maxDifference(run.fields.heatFlux, [exact, exact]) / exact).toBeLessThan(2e-3);
  },
);

test.each(['discrete-ordinates', 'dugks'])(
  'in %s a transparent interface is no interface, and a plain one is',
  (method) => {
    const solveWith = (thicknesses, interfaces) =>
      solve(
        {
          layers: thicknesses.map((thickness) => ({ thickness, properties: silicon })),
          interfaces,
          ...walls,
          duration: 6e-11,
          tolerance: 3e-3,
        },
        { kind: 'boltzmann', method },
        [2e-8, 7e-8],
        [6e-11],
      ).fields.temperature;
    const whole = solveWith([1e-7], []);
    expect(
      maxDifference(solveWith([4e-8, 6e-8], [{ transparent: true }]), whole) / largestRise(whole),
    ).toBeLessThan(3e-3);
    expect(maxDifference(solveWith([4e-8, 6e-8], []), whole) / largestRise(whole)).toBeGreaterThan(1e-2);
  },
);
