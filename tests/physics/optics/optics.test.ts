import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum } from '../../../src/numerics/arrays';
import { beerLambert } from '../../../src/physics/optics/beerLambert';
import { absorbedIn } from '../../../src/physics/optics/profile';
import { Schedule, shotsOf } from '../../../src/physics/optics/schedule';
import { transferMatrix } from '../../../src/physics/optics/transferMatrix';
import { logUniform } from '../../helpers';

const layer = fc.record({
  thickness: logUniform(1e-10, 1e-2),
  index: fc.record({ re: logUniform(0.05, 6), im: fc.oneof(fc.constant(0), logUniform(1e-6, 15)) }),
});
const beam = fc.record({
  wavelength: logUniform(2e-7, 2e-6),
  angle: logUniform(1e-3, 1.55),
  polarization: fc.constantFrom('s', 'p'),
});

test('any stack reflects, transmits or absorbs all of the light, and transmits alike both ways', () => {
  fc.assert(
    fc.property(fc.array(layer, { minLength: 1, maxLength: 8 }), beam, (stack, light) => {
      const { reflectance, transmittance, layers } = transferMatrix(stack, light);
      expect(reflectance + transmittance + sum(layers.map(absorbedIn))).toBeCloseTo(1, 8);
      expect(transferMatrix(stack.toReversed(), light).transmittance).toBeCloseTo(transmittance, 8);
    }),
    { numRuns: 300 },
  );
});

test('a centimetre of gold reflects as Fresnel’s half-space', () => {
  const [n, k] = [0.15, 4.9];
  const { reflectance, layers } = transferMatrix([{ thickness: 0.01, index: { re: n, im: k } }], {
    wavelength: 8e-7,
    angle: 0,
    polarization: 's',
  });
  expect(reflectance).toBeCloseTo(((n - 1) ** 2 + k * k) / ((n + 1) ** 2 + k * k), 12);
  expect(layers[0].decay).toBeCloseTo((4 * Math.PI * k) / 8e-7, 3);
});

test('a ballistic range lengthens the depth, and absorbAll keeps the light in the film', () => {
  const optics = { reflectivity: 0.6, depth: 2e-8, ballisticRange: 8e-8 };
  const absorbed = (absorbAll) =>
    sum(beerLambert([4e-8, 6e-8], { ...optics, absorbAll }).layers.map(absorbedIn));
  expect(absorbed(false)).toBeCloseTo(0.4 * (1 - Math.exp(-1)), 14);
  expect(absorbed(true)).toBeCloseTo(0.4, 14);
});

test.each(['gaussian', 'sech2', 'rectangular'])(
  'a train of %s pulses has its width, and its power integrates to its fluence',
  (shape) => {
    const schedule = new Schedule(
      shotsOf({ shape, fluence: 3, fwhm: 2, peakTime: 20, train: { count: 3, period: 30 } }),
    );
    expect(schedule.power(50.999) / schedule.power(50)).toBeGreaterThan(0.5);
    expect(schedule.power(51.001) / schedule.power(50)).toBeLessThan(0.5);
    const midpoints = Array.from({ length: 50_500 }, (_, i) => schedule.power((i + 0.5) / 1000) / 1000);
    expect(sum(midpoints)).toBeCloseTo(schedule.fluence(50.5), 6);
    expect(schedule.fluence(100)).toBeCloseTo(9, 12);
  },
);
