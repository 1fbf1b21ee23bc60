import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { complex } from '../../../src/numerics/complex';
import { abscissa, inverseIn, twoPoleInverse } from '../../../src/numerics/laplace';
import { SpectralTransform } from '../../../src/physics/measure/grating/transforms';
import { EIGHTY_MODES } from '../../../src/physics/measure/presets/gratings';
import { solveMeasure } from './helpers';

const solid = (properties) => ({ thickness: 1, properties });
const gray = (meanFreePath, more = {}) =>
  solid({ heatCapacity: 1e6, groupVelocity: 3000, meanFreePath, conductivity: 1e9 * meanFreePath, ...more });
const run = (layer, model, period, times, experiment = {}, more = {}) =>
  solveMeasure(
    { layers: [layer], models: [model], experiments: [{ kind: 'grating', period, ...experiment }], ...more },
    times,
  );
const decay = (...given) => [...run(...given).traces[0].values];
const gap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
const TURN = 2 * Math.PI;

/** Fourth-order Runge-Kutta steps of y′ = f(y). */
function march(slope, start, duration, steps = 2000) {
  const h = duration / steps;
  const ahead = (y, k, share) => y.map((value, i) => value + share * h * k[i]);
  let y = start;
  for (let n = 0; n < steps; n++) {
    const a = slope(y);
    const b = slope(ahead(y, a, 0.5));
    const c = slope(ahead(y, b, 0.5));
    const d = slope(ahead(y, c, 1));
    y = y.map((value, i) => value + (h * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6);
  }
  return y;
}

describe('inverse transforms', () => {
  test.each([0.1, 3, 50, 1e4])('the series gives exp(−%f t) over its window', (rate) => {
    const s = Array.from({ length: 80 }, (_, j) => abscissa(j, 1));
    const size = ({ re, im }) => (re + rate) ** 2 + im ** 2;
    const at = inverseIn(
      1,
      Float64Array.from(s, (z) => (z.re + rate) / size(z)),
      Float64Array.from(s, (z) => -z.im / size(z)),
    );
    for (const time of [0.34, 0.4, 0.7, 1])
      expect(Math.abs(at(time) - Math.exp(-rate * time))).toBeLessThan(3.4e-4);
  });

  test.each([0.3, 2, 2 + 1e-9, 9])('two poles, with a damping of %f, follow their equation', (damping) => {
    const [value] = march(([y, rate]) => [rate, -damping * rate - y], [1, 0.5 - damping], 3);
    expect(twoPoleInverse([1, 0.5], [1, damping, 1])(3)).toBeCloseTo(value, 9);
  });
});

describe('limits', () => {
  test('without collisions a grating is sin(qvt)/(qvt), over hundreds of swings', () => {
    const phases = [0, 0.7, 4.5, 30, 1000.3];
    const values = decay(
      gray(1e-7),
      { kind: 'spectral-boltzmann', collisions: 'none' },
      1e-6,
      phases.map((phase) => (phase * 1e-6) / TURN / 3000),
    );
    expect(
      gap(
        values,
        phases.map((phase) => (phase === 0 ? 1 : Math.sin(phase) / phase)),
      ),
    ).toBeLessThan(3e-5);
  });

  test.each([
    'boltzmann',
    'callaway',
    'cattaneo',
    'dpl',
    'two-temperature',
    'effective-conductivity',
    'electron-phonon-boltzmann',
  ])('%s is Fourier’s law for a period of 1e7 free paths', (kind) => {
    const layer = gray(1e-9, { normalMeanFreePath: 1e-9, fluxLag: 1e-12, gradientLag: 1e-13 });
    const life = 1 / (1e-6 * (TURN / 1e-2) ** 2);
    const shares = [0, 0.01, 1, 4];
    expect(
      gap(
        decay(
          layer,
          { kind },
          1e-2,
          shares.map((share) => share * life),
        ),
        shares.map((share) => Math.exp(-share)),
      ),
    ).toBeLessThan(1e-4);
  });

  test('with equal lags, dual-phase-lag is Fourier’s law', () => {
    const layer = gray(1e-7, { fluxLag: 1e-9, gradientLag: 1e-9 });
    const times = [1e-11, 1e-10, 1e-9];
    expect(
      gap(decay(layer, { kind: 'dpl' }, 1e-6, times), decay(layer, { kind: 'fourier' }, 1e-6, times)),
    ).toBeLessThan(1e-12);
  });

  test('Callaway’s gas rings at v/√3 when normal collisions dominate, and is gray without them', () => {
    const phases = [1, 3, 20];
    const times = phases.map((phase) => (phase * Math.sqrt(3) * 1e-5) / TURN / 3000);
    expect(
      gap(
        decay(gray(1e3, { conductivity: 1, normalMeanFreePath: 1e-11 }), { kind: 'callaway' }, 1e-5, times),
        phases.map(Math.cos),
      ),
    ).toBeLessThan(3e-4);
    const layer = gray(2e-6, { normalMeanFreePath: 1e5 });
    expect(
      gap(decay(layer, { kind: 'callaway' }, 1e-5, times), decay(layer, { kind: 'boltzmann' }, 1e-5, times)),
    ).toBeLessThan(1e-6);
  });

  test('a metal follows the two-temperature equations, and Boltzmann’s tend to them', () => {
    const metal = gray(1e-10, {
      latticeConductivity: 0.1,
      electronHeatCapacity: 2e4,
      electronVelocity: 1e6,
      electronMeanFreePath: 1e-9,
      electronConductivity: 20 / 3,
      coupling: 2e16,
    });
    const squared = (TURN / 3e-7) ** 2;
    const [hot, cold] = march(
      ([e, l]) => [
        (-squared * (20 / 3) * e - 2e16 * (e - l)) / 2e4,
        (-squared * 0.1 * l + 2e16 * (e - l)) / 1e6,
      ],
      [1, 0],
      2e-12,
    );
    for (const [quantity, expected] of Object.entries({
      electrons: hot,
      lattice: cold,
      amplitude: hot + 50 * cold,
    })) {
      expect(
        decay(metal, { kind: 'two-temperature' }, 3e-7, [2e-12], { quantity })[0] / expected,
      ).toBeCloseTo(1, 8);
      expect(
        decay(metal, { kind: 'electron-phonon-boltzmann' }, 3e-7, [2e-12], { quantity })[0] / expected,
      ).toBeCloseTo(1, 2);
    }
  });

  test.each([
    [{ kind: 'fourier', bulk: 'spectrum' }, 0.119],
    [{ kind: 'effective-conductivity' }, 0.403],
    [{ kind: 'effective-conductivity', form: 'corrected' }, 0.389],
  ])('%o gives the tabulated exponential at 1 µm and 400 ps', (model, expected) => {
    expect(decay(EIGHTY_MODES, model, 1e-6, [4e-10])[0]).toBeCloseTo(expected, 2.9);
  });
});

test('the slopes in the lifetimes are those of the transform', () => {
  const modes = [
    { share: 0.5, streaming: 1, rate: 300 },
    { share: 0.3, streaming: 4, rate: 2 },
    { share: 0.2, streaming: 9, rate: 0.01 },
  ];
  const s = complex(0.7, 3);
  const [re, im] = [0, 1].map(() => new Float64Array(3));
  const transform = new SpectralTransform(modes);
  transform.at(s);
  transform.slopes(re, im);
  modes.forEach((mode, m) => {
    const [longer, shorter] = [-1e-4, 1e-4].map((shift) =>
      new SpectralTransform(modes.with(m, { ...mode, rate: mode.rate * Math.exp(shift) })).at(s),
    );
    expect((longer.re - shorter.re) / 2e-4 / re[m]).toBeCloseTo(1, 5);
    expect((longer.im - shorter.im) / 2e-4 / im[m]).toBeCloseTo(1, 5);
  });
});

test('particles agree with the inversion within their standard errors, for any bands', () => {
  const power = (low, high) =>
    fc.double({ min: low, max: high, noNaN: true }).map((exponent) => 10 ** exponent);
  const band = fc.record({
    heatCapacity: power(4, 6),
    groupVelocity: power(2.5, 4),
    meanFreePath: power(-7.5, -4),
  });
  fc.assert(
    fc.property(fc.array(band, { minLength: 1, maxLength: 4 }), power(-7.5, -5.5), (bands, period) => {
      const layer = solid({ phonons: { bands } });
      const times = [0.03, 0.2, 1].map((share) => (share * period) / 2000);
      const exact = run(layer, { kind: 'spectral-boltzmann' }, period, times);
      const [{ values, errors }] = run(
        layer,
        { kind: 'spectral-boltzmann', method: 'monte-carlo', particles: 3000 },
        period,
        times,
      ).traces;
      expect(exact.status).toBe('converged');
      values.forEach((value, i) =>
        expect(Math.abs(value - exact.traces[0].values[i])).toBeLessThan(4.5 * errors[i] + 1e-3),
      );
    }),
    { seed: 7, numRuns: 25 },
  );
});

test('simulated particles are not those of the model that they are compared with', () => {
  const model = { kind: 'boltzmann', method: 'monte-carlo', particles: 100 };
  const { data } = run(gray(1e-7), model, 1e-6, undefined, { count: 5 }, { simulation: {} }).traces[0];
  expect(Math.max(...data.residuals.map(Math.abs))).toBeGreaterThan(1e-3);
});

test('what cannot be predicted is refused by name', () => {
  expect(() => decay(gray(1e-7), { kind: 'fourier' }, 1e-6, [1e-9], { quantity: 'electrons' })).toThrow(
    /quantity.*two temperatures/,
  );
  expect(() => decay(gray(1e-7), { kind: 'two-temperature' }, 1e-6, [1e-9], { quantity: 'lattice' })).toThrow(
    /needs a metal/,
  );
  expect(() =>
    decay(gray(1e6, { conductivity: 1, normalMeanFreePath: 1e-12 }), { kind: 'callaway' }, 1e-3, [1]),
  ).toThrow(/\.to.*swings/);
  expect(() => decay(gray(1e-9), { kind: 'boltzmann', method: 'monte-carlo' }, 1e-2, [1])).toThrow(
    /limit of a day/,
  );
});
