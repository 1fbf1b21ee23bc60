import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { logUniform } from '../../helpers';
import { slab, solveMeasure } from './helpers';

const SPECTRAL = [{ kind: 'spectral-boltzmann' }];
const deep = (quantity) => [{ kind: 'periodic-heating', geometry: 'half-space', quantity }];
const silicon = (thickness) => [{ material: 'Si', thickness }];
const signal = (fields, x) => [...solveMeasure({ models: SPECTRAL, ...fields }, x).traces[0].values];
const ofBands = (bands) => [{ thickness: 1, properties: { phonons: { bands } } }];

describe('periodic heating of a spectrum', () => {
  test.each([0.01, 1, 10])('one band has the closed form T(0) = (1 − √(1 − c))/c at ωτ = %f', (pace) => {
    // T(0) = 1/(1 + s), with s² = 1 − c = iωτ/(1 + iωτ).
    const [size, angle] = [Math.sqrt(pace / Math.hypot(1, pace)), Math.atan2(1, pace) / 2];
    const layers = ofBands([{ heatCapacity: 1, groupVelocity: 1, meanFreePath: 1 }]);
    const [amplitude] = signal({ layers, experiments: deep('temperatureAmplitude') }, [pace / (2 * Math.PI)]);
    expect(amplitude * Math.hypot(1 + size * Math.cos(angle), size * Math.sin(angle))).toBeCloseTo(1, 2.7);
  });

  test.each([
    [1e-8, 5.42],
    [1e-6, 92.2],
    [1e-4, 143.2],
  ])('slow heating gives the cross-plane conductivity of %f m of silicon', (thickness, conductivity) => {
    const experiments = [{ kind: 'periodic-heating', quantity: 'fluxAmplitude' }];
    const [flux] = signal({ layers: silicon(thickness), experiments }, [1e-3]);
    expect((flux * thickness) / 2 / conductivity).toBeCloseTo(1, 2);
  });

  test('any bands pass from Fourier’s law to free flight', () => {
    const band = fc.record({
      heatCapacity: logUniform(1e3, 1e6),
      groupVelocity: logUniform(100, 1e4),
      meanFreePath: logUniform(1e-9, 1e-5),
    });
    fc.assert(
      fc.property(fc.array(band, { minLength: 1, maxLength: 4 }), (bands) => {
        const total = (term) =>
          bands.reduce((sum, own) => sum + own.heatCapacity * own.groupVelocity * term(own), 0);
        const layers = ofBands(bands);
        const [slow] = signal({ layers, experiments: deep('apparentConductivity') }, [1e-4]);
        const [fast] = signal({ layers, experiments: deep('fluxAmplitude') }, [1e16]);
        expect(slow / total(({ meanFreePath }) => meanFreePath / 3)).toBeCloseTo(1, 3);
        expect(fast / total(() => 1 / 4)).toBeCloseTo(1, 3);
      }),
      { seed: 7, numRuns: 10 },
    );
  });

  test('a fit finds the thickness of a silicon film', () => {
    const key = 'layers[0].thickness';
    const { fit } = solveMeasure({
      layers: silicon(2e-6),
      experiments: [{ kind: 'periodic-heating', quantity: 'fluxAmplitude', from: 1e6, to: 1e8, count: 4 }],
      models: SPECTRAL,
      fit: { free: [{ key }] },
      simulation: { values: { [key]: 1e-6 } },
      tolerance: 5e-3,
    });
    expect(fit.inputs[0].value / 1e-6).toBeCloseTo(1, 2);
  });

  test('free flight across a slab at high frequency is not passed off as accurate', () => {
    const experiments = [{ kind: 'periodic-heating', quantity: 'fluxAmplitude' }];
    expect(solveMeasure({ layers: silicon(1e-8), experiments, models: SPECTRAL }, [1e13]).status).not.toBe(
      'converged',
    );
  });
});

describe('apparent conductivity', () => {
  test('is k/|1 + iωτ| under Cattaneo’s law', () => {
    const fields = {
      layers: [slab(1, 10, 1e6, { fluxLag: 1e-9 })],
      experiments: deep('apparentConductivity'),
      models: [{ kind: 'cattaneo' }],
    };
    expect(signal(fields, [1e9])[0]).toBeCloseTo(10 / Math.hypot(1, 2 * Math.PI), 10);
  });

  test('needs a half-space', () => {
    const experiments = [{ kind: 'periodic-heating', quantity: 'apparentConductivity' }];
    expect(() => signal({ layers: silicon(1e-6), experiments }, [1e6])).toThrow(/half-space/);
  });
});
