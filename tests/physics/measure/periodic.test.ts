import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linearSpace } from '../../../src/numerics/arrays';
import { parametersOf } from '../../../src/physics/measure/parameters';
import { measureCase, solveMeasure } from './helpers';

const [THICKNESS, SPEED, CAPACITY] = [1e-6, 1e3, 1e6];
const DEGREE = Math.PI / 180;

/** The frequency at which ωL/v has this value. */
const paced = (omega: number) => (omega * SPEED) / (2 * Math.PI * THICKNESS);

const crystal = (resistive: number, normal = 1, more = {}) => ({
  layers: [
    {
      thickness: THICKNESS,
      properties: {
        heatCapacity: CAPACITY,
        groupVelocity: SPEED,
        meanFreePath: resistive * THICKNESS,
        normalMeanFreePath: normal * THICKNESS,
        conductivity: (CAPACITY * SPEED * resistive * THICKNESS) / 3,
        ...more,
      },
    },
  ],
});

const wave = (sample, model, omega: number, settings = {}, places = linearSpace(0, 1, 20)) =>
  solveMeasure(
    {
      ...sample,
      models: [model],
      experiments: [{ kind: 'thermal-wave', frequency: paced(omega), ...settings }],
    },
    places.map((x) => x * THICKNESS),
  );

const heated = (sample, model, omega: number, settings = {}) =>
  solveMeasure({ ...sample, models: [model], experiments: [{ kind: 'periodic-heating', ...settings }] }, [
    paced(omega),
  ]).traces[0].values[0];

/** The largest distance between two waves. */
const gap = ({ traces: [a] }, { traces: [b] }) =>
  Math.max(...a.values.map((value, i) => Math.hypot(value - b.values[i], a.imaginary[i] - b.imaginary[i])));

const [boltzmann, callaway, fourier] = [{ kind: 'boltzmann' }, { kind: 'callaway' }, { kind: 'fourier' }];
const deep = { geometry: 'half-space' };

describe('eigenmodes', () => {
  test.each([1e-9, 1e-3, 1, 30, 1e6])('give T(0) = (1 − √(1 − c))/c in a half-space at ωτ = %d', (omega) => {
    // It is 1/(1 + √(1 − c)), with 1 − c = iωτ/(1 + iωτ).
    const [size, angle] = [Math.sqrt(omega / Math.hypot(1, omega)), Math.atan(1 / omega) / 2];
    const exact = 1 / Math.hypot(1 + size * Math.cos(angle), size * Math.sin(angle));
    expect(heated(crystal(1), boltzmann, omega, { ...deep, quantity: 'temperatureAmplitude' })).toBeCloseTo(
      exact,
      7,
    );
  });

  test('follow free rays through thousands of waves, where ½E₂(iωx) is 1/(2ωx)', () => {
    const amplitude = heated(crystal(1e4), boltzmann, 1e4, {
      ...deep,
      quantity: 'temperatureAmplitude',
      depth: THICKNESS,
    });
    expect(amplitude * 2e4).toBeCloseTo(1, 2);
  });

  test.each([1e-5, 1e-2])('give the steady flux of Milne’s problem at Kn = %d', (knudsen) => {
    const [flux] = wave(crystal(knudsen), boltzmann, 0, { quantity: 'flux' }).traces[0].values;
    expect(flux / (CAPACITY * SPEED) / ((2 * knudsen) / 3 / (1 + 2 * 0.7104461 * knudsen))).toBeCloseTo(1, 6);
  });

  test('reach Fourier’s law and the Guyer-Krumhansl equation', () => {
    expect(gap(wave(crystal(1e-5), boltzmann, 1e-3), wave(crystal(1e-5), fourier, 1e-3))).toBeLessThan(3e-4);
    const [fluid, inside] = [crystal(100, 1e-3), linearSpace(0.1, 0.9, 16)];
    const viscous = wave(fluid, { kind: 'guyer-krumhansl' }, 2, {}, inside);
    expect(gap(wave(fluid, callaway, 2, {}, inside), viscous)).toBeLessThan(0.02);
  });

  test('conserve energy, draw power from the wall and meet their tolerance at any scales', () => {
    const decades = (from: number, to: number) =>
      fc.integer({ min: 10 * from, max: 10 * to }).map((tenths) => 10 ** (tenths / 10));
    fc.assert(
      fc.property(decades(-5, 5), decades(-5, 5), decades(-10, 6), (resistive, normal, pace) => {
        const omega = Math.min(pace * (1 / resistive + 1 / normal), 1e7);
        const step = 1e-4 * Math.min(1, 1 / Math.sqrt(omega * (omega + 1 / resistive)), resistive, normal);
        const places = [0, 1e3 * step, 1001 * step, 1002 * step];
        const [heat, flow] = ['temperature', 'flux'].map((quantity) =>
          wave(crystal(resistive, normal), callaway, omega, { quantity }, places),
        );
        const [temperature, flux] = [heat.traces[0], flow.traces[0]];
        expect([heat.status, flow.status]).toEqual(['converged', 'converged']);
        expect(flux.values[0]).toBeGreaterThan(0);
        const change = (flux.values[3] - flux.values[1]) / (CAPACITY * SPEED);
        expect(Math.abs(change - 2 * step * omega * temperature.imaginary![2])).toBeLessThan(
          1e-4 * step * omega + 1e-13,
        );
      }),
      { seed: 7, numRuns: 40 },
    );
  });
});

describe('the continuum limits', () => {
  const decay = Math.sqrt(1.5 / 0.01);

  test('Fourier’s wave leads by 45°, and its phase and reach follow √(ω/2α)', () => {
    expect(heated(crystal(0.01), fourier, 1, deep)).toBeCloseTo(45 * DEGREE, 12);
    const reach = heated(crystal(0.01), fourier, 1, { ...deep, quantity: 'penetrationDepth' });
    expect(reach / THICKNESS).toBeCloseTo(Math.log(100) / decay, 8);
    const { values } = wave(crystal(0.01), fourier, 1, { ...deep, quantity: 'temperaturePhase' }, [1, 5])
      .traces[0];
    expect(values[0]).toBeCloseTo(-decay, 8);
    expect(values[1]).toBeNaN();
  });

  test('lags turn the lead by half of their angles', () => {
    const lagging = crystal(0.01, 1, { fluxLag: 2e-9, gradientLag: 1e-9 });
    expect(heated(lagging, { kind: 'cattaneo' }, 1, deep)).toBeCloseTo(Math.PI / 4 - Math.atan(2) / 2, 10);
    expect(heated(lagging, { kind: 'dpl' }, 1, deep)).toBeCloseTo((3 * Math.PI) / 8 - Math.atan(2) / 2, 10);
  });
});

describe('the iterations', () => {
  const by = (method: string, more = {}) => ({ kind: 'callaway', method, ...more });

  test.each(['source-iteration', 'general-synthetic', 'discrete-ordinates'])(
    '%s is second order, and states its error',
    (method) => {
      const exact = wave(crystal(0.3, 0.3), callaway, 5);
      const runs = [41, 81].map((cells) => wave(crystal(0.3, 0.3), by(method, { cells }), 5));
      const [coarse, fine] = runs.map((run) => gap(run, exact));
      expect(Math.log2(coarse / fine)).toBeGreaterThan(1.7);
      expect(runs[1].scalars.estimatedError).toBeGreaterThan(fine);
    },
  );

  test('a few directions converge where the synthetic scheme says that it stalls', () => {
    const stalled = wave(crystal(100, 0.01), by('general-synthetic'), 2);
    expect(stalled.status).toBe('unconverged');
    expect(stalled.warnings.join()).toMatch(/stalled/);
    expect(wave(crystal(100, 0.01), by('discrete-ordinates'), 2).traces[0].scalars.sweeps).toBeLessThan(8);
  });

  test.each([0.1, 1, 30])('a slow plain sweep leaves atan(Kn)/Kn of an error at Kn = %d', (knudsen) => {
    const radius = heated(crystal(knudsen), { kind: 'boltzmann', method: 'source-iteration' }, 1e-9, {
      quantity: 'spectralRadius',
    });
    expect(radius).toBeCloseTo(Math.atan(knudsen) / knudsen, 8);
  });

  test('a slow synthetic sweep leaves 3·Kn·|⟨(μ³ − 3μ/5)/(1 + iKnμ)⟩| of it', () => {
    const radius = heated(crystal(1), { kind: 'boltzmann', method: 'general-synthetic' }, 1e-9, {
      quantity: 'spectralRadius',
    });
    expect(radius).toBeCloseTo(3 * Math.abs(1 / 3 - 1.6 * (1 - Math.PI / 4)), 6);
  });

  test('refuse what they cannot solve', () => {
    expect(() => wave(crystal(1), by('source-iteration'), 1, deep)).toThrow(/geometry/);
    expect(() => wave(crystal(1), by('source-iteration', { cells: 2 }), 1)).toThrow(/cells/);
    expect(() => heated(crystal(1), callaway, 1, { quantity: 'spectralRadius' })).toThrow(/does not iterate/);
    expect(() => heated(crystal(1), callaway, 1, { depth: 1 })).toThrow(/must lie in the slab/);
  });
});

test('the thickness is an input of a slab, and not of a half-space', () => {
  const listsThickness = (settings) =>
    parametersOf(measureCase({ ...crystal(1), experiments: [{ kind: 'thermal-wave', ...settings }] })).some(
      ({ key }) => key === 'layers[0].thickness',
    );
  expect([listsThickness({}), listsThickness(deep)]).toEqual([true, false]);
});
