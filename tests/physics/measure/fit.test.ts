import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reconcile } from '../../../src/physics/cases';
import { moveLayer } from '../../../src/physics/film/edits';
import { labOf } from '../../../src/physics/labs';
import { measurementOf } from '../../../src/physics/measure/sample';
import { filmCase, GOLD_OPTICS, logUniform, SHORT_PULSE, solve } from '../../helpers';
import { measureCase, slab, solveMeasure } from './helpers';
import { SLOW } from '../../tiers';

const K = 'layers[1].properties.conductivity';
const C = 'layers[1].properties.heatCapacity';
const G = 'interfaces[0].conductance';
const D = 'layers[0].thickness';
const keys = (...names) => names.map((key) => ({ key }));

const sample = { layers: [slab(8e-8, 200, 2.42e6), slab(1e-3, 20, 3e6)], interfaces: [{ conductance: 1e8 }] };
const truth = { [K]: 35, [G]: 5e7 };
const fdtr = { kind: 'fdtr', count: 24 };

describe('signals', () => {
  test('under a wide spot a half-space lags by 45°, with the amplitude of a plane wave', () => {
    const at = (quantity) =>
      solveMeasure(
        {
          layers: [slab(1, 10, 2e6)],
          experiments: [{ kind: 'fdtr', quantity, pumpRadius: 1e-2, probeRadius: 1e-2 }],
        },
        [1e6],
      ).traces[0].values[0];
    expect(at('phase')).toBeCloseTo(-Math.PI / 4, 6);
    expect(at('amplitude') * Math.sqrt(2 * Math.PI * 1e6 * 10 * 2e6) * Math.PI * 1e-4).toBeCloseTo(1, 6);
  });

  test('a slow wave on an anisotropic half-space gives the steady rise of a Gaussian spot', () => {
    const layers = [slab(1e3, 4, 1e6, { lateralConductivity: 100 })];
    const [amplitude] = solveMeasure(
      { layers, experiments: [{ kind: 'fdtr', quantity: 'amplitude', pumpRadius: 3e-6, probeRadius: 4e-6 }] },
      [1e-3],
    ).traces[0].values;
    expect(amplitude * Math.sqrt(4 * 100) * Math.sqrt(2 * Math.PI) * 5e-6).toBeCloseTo(1, 4);
  });

  test('the drop of TDTR between two delays is that of one pulse in the film lab', () => {
    const stack = {
      layers: [slab(8e-8, 200, 2.42e6), slab(2e-5, 140, 1.6e6)],
      interfaces: [{ conductance: 1.5e8 }],
    };
    const [radius, repetition] = [1e-2, 1e6];
    const delays = [2e-10, 2e-9];
    const experiment = {
      kind: 'tdtr',
      quantity: 'inPhase',
      pumpRadius: radius,
      probeRadius: radius,
      modulation: 1e3,
      repetition,
    };
    const [early, late] = solveMeasure({ ...stack, experiments: [experiment] }, delays).traces[0].values;
    const pulse = {
      pulses: [{ fluence: 1, peakTime: 0, shape: 'instantaneous' }],
      absorption: { kind: 'beer-lambert', reflectivity: 0, depth: 1e-9 },
    };
    const film = solve({ ...stack, ...pulse, duration: 2e-9 }, 'fourier', [0], delays);
    const drop = film.at('temperature', 0, 0) - film.at('temperature', 1, 0);
    expect(((early - late) * Math.PI * radius ** 2 * repetition) / drop).toBeCloseTo(1, 2);
  });

  test('splitting a layer in two changes nothing, on any stack', () => {
    fc.assert(
      fc.property(
        logUniform(1e-8, 1e-5),
        logUniform(0.1, 2000),
        logUniform(0.1, 2000),
        logUniform(1e-6, 1e-4),
        fc.constantFrom('tdtr', 'fdtr'),
        (d, k, below, radius, kind) => {
          const run = (layers) =>
            solveMeasure({ layers, experiments: [{ kind, quantity: 'phase', pumpRadius: radius }] });
          const [whole, split] = [[slab(d, k, 2e6)], [slab(d / 4, k, 2e6), slab((3 * d) / 4, k, 2e6)]].map(
            (top) => run([...top, slab(1e-3, below, 1e6)]),
          );
          expect(whole.status).toBe('converged');
          whole.traces[0].values.forEach((value, i) =>
            expect(split.traces[0].values[i]).toBeCloseTo(value, 7),
          );
        },
      ),
      { numRuns: 20 },
    );
  });

  test('a film that is sent to be measured predicts its own probe', () => {
    const given = {
      layers: [{ material: 'Au', thickness: 5e-8 }],
      pulses: [SHORT_PULSE],
      absorption: GOLD_OPTICS,
      duration: 2e-12,
    };
    const sent = measurementOf(filmCase({ ...given, models: [{ kind: 'two-temperature' }] }));
    const rise = solve(given, 'two-temperature', [0], [1e-12]).at('electronTemperature', 0, 0) - 300;
    expect(solveMeasure(sent, [1e-12 - SHORT_PULSE.peakTime]).traces[0].values[0] / rise).toBeCloseTo(1, 2);
  });
});

describe('fits', () => {
  const fitOf = (more) =>
    solveMeasure({
      ...sample,
      experiments: [fdtr],
      fit: { free: keys(K, G) },
      simulation: { values: truth },
      ...more,
    });

  test('clean data give back their values, from any start', () => {
    fc.assert(
      fc.property(logUniform(1, 1000), logUniform(3e6, 1e9), (conductivity, conductance) => {
        const { fit, warnings } = fitOf({
          layers: [sample.layers[0], slab(1e-3, conductivity, 3e6)],
          interfaces: [{ conductance }],
        });
        expect(warnings).toEqual([]);
        for (const { key, value } of fit.inputs) expect(value / truth[key]).toBeCloseTo(1, 4);
      }),
      { numRuns: 8 },
    );
  });

  /** The share of one-sigma intervals that hold the truth. */
  function coverage(count, trial) {
    const inputs = Array.from({ length: count }, (_, seed) => trial(seed + 1).fit.inputs).flat();
    return (
      inputs.filter(({ key, value, error }) => Math.abs(value - truth[key]) < error).length / inputs.length
    );
  }
  const near = { layers: [sample.layers[0], slab(1e-3, 35, 3e6)], interfaces: [{ conductance: 5e7 }] };

  test('about two thirds of the one-sigma intervals hold the true value', SLOW, () => {
    const share = coverage(100, (seed) =>
      fitOf({ ...near, simulation: { values: truth, noise: 0.01, seed } }),
    );
    expect(Math.abs(share - 0.68)).toBeLessThan(0.09);
  });

  test('an uncertain input moves the answer by its share of the budget', () => {
    const [{ budget, error, scatter }] = fitOf({
      fit: { free: keys(K, G), uncertain: [{ key: D, share: 0.01 }] },
    }).fit.inputs;
    const [misled] = fitOf({ simulation: { values: { ...truth, [D]: 8.08e-8 } } }).fit.inputs;
    expect(Math.abs(misled.value - 35) / budget[0].error).toBeCloseTo(1, 1);
    expect(error).toBeCloseTo(Math.hypot(scatter, budget[0].error), 12);
  });

  test('inputs that act as one are called inseparable, and one that does not act is not determined', () => {
    const wide = { kind: 'fdtr', pumpRadius: 1e-3, probeRadius: 1e-3 };
    const noisy = { values: truth, noise: 0.01 };
    expect(
      fitOf({ ...near, experiments: [wide], fit: { free: keys(K, C) }, simulation: noisy }).warnings.join(),
    ).toMatch(/cannot separate/);
    const { fit, warnings } = fitOf({ fit: { free: keys(K, G, 'layers[1].thickness') }, simulation: noisy });
    expect(fit.inputs.map(({ determined }) => determined)).toEqual([true, true, false]);
    expect(warnings.join()).toMatch(/do not determine the thickness/);
  });

  test('a bound holds, and is reported', () => {
    const { fit, warnings } = fitOf({ fit: { free: [{ key: K, high: '30 W/(m K)' }, { key: G }] } });
    expect(fit.inputs[0].value).toBeCloseTo(30, 9);
    expect(warnings.join()).toMatch(/stopped at a bound/);
  });

  test('an excluded window hides spoilt points, and an unknown scale does no harm', () => {
    const experiment = { ...fdtr, quantity: 'amplitude' };
    const { x, y } = fitOf({ experiments: [experiment] }).traces[0].data;
    const data = { x, y: y.map((value, i) => -3e-7 * value * (x[i] > 1e6 && x[i] < 3e6 ? 1.3 : 1)) };
    const found = (more) => fitOf({ experiments: [{ ...experiment, data, normalise: true, ...more }] });
    expect(found({ exclude: [{ from: 1e6, to: 3e6 }] }).fit.inputs[0].value).toBeCloseTo(35, 2);
    expect(Math.abs(found({}).fit.inputs[0].value - 35)).toBeGreaterThan(1);
  });

  test('a noisy data set does not spoil a clean one', () => {
    const { x, y } = fitOf({ experiments: [{ kind: 'tdtr' }], simulation: { values: truth, noise: 1e-4 } })
      .traces[0].data;
    const { fit } = fitOf({
      experiments: [fdtr, { kind: 'tdtr', data: { x, y } }],
      simulation: { values: truth, noise: 0.05 },
    });
    expect(fit.inputs[0].value / 35).toBeCloseTo(1, 3);
  });

  test.each([
    [{ fit: { free: keys('layers[1].properties.conductivty') } }, /fit\.free\[0\]\.key.*not an input/],
    [{ fit: { free: [{ key: K, low: 50, high: 40 }] } }, /fit\.free\[0\]\.high/],
    [{ experiments: [{ ...fdtr, count: 2 }] }, /asks for 2 numbers from 2 points/],
    [{ experiments: [{ kind: 'tdtr', to: '20 ns' }] }, /next pulse comes at 12.5 ns/],
    [{ models: [{ kind: 'melting' }] }, /does not predict FDTR/],
  ])('bad input is named: %j', (change, message) => expect(() => fitOf(change)).toThrow(message));

  test('fitted inputs follow their layer when it moves', () => {
    const before = measureCase({ ...sample, experiments: [fdtr], fit: { free: keys(K) } });
    const { stack } = labOf(before);
    expect(reconcile(before, stack.with(before, moveLayer(stack.of(before), 1, 0))).fit.free).toEqual(
      keys('layers[0].properties.conductivity'),
    );
  });
});
