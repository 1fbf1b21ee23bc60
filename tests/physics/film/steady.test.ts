import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { decayRate } from '../../../src/physics/phonons/iterating';
import { ShareSweeper } from '../../../src/physics/film/kinetic/share';
import { FilmJob } from '../../../src/physics/film/solve';
import { conductivityCurveJob } from '../../../src/physics/study/conductivityCurve';
import { filmCase, logUniform, maxDifference, solve } from '../../helpers';

const [C, v] = [1.66e6, 6400];
const gray = (thickness, meanFreePath, more = {}) => ({
  thickness,
  properties: { heatCapacity: C, groupVelocity: v, meanFreePath, ...more },
});
const held = (value) => ({ kind: 'temperature', value });
const across = (layers, more = {}) => ({
  layers,
  steady: 'across',
  front: held(301),
  back: held(300),
  ...more,
});
const steady = (film, model, x = [0]) => solve(film, model, x, [0]);
const silicon = (thickness) => across([{ material: 'Si', thickness }]);

describe('the default method', () => {
  test.each([1e-3, 1e-2, 0.1, 1, 10, 100])('takes at most 10 sweeps at Kn = %f', (knudsen) => {
    const slab = (resistive, normal) =>
      across([gray(1e-6, 1e-6 * resistive, { normalMeanFreePath: 1e-6 * normal })]);
    const runs = [
      steady(slab(knudsen, 1), 'boltzmann'),
      steady(slab(1e5, knudsen), 'callaway'),
      steady(slab(knudsen, knudsen), 'callaway'),
      steady(silicon(1e-7 / knudsen), 'spectral-boltzmann'),
      steady(across([{ material: 'Au', thickness: 33e-9 / knudsen }]), 'electron-phonon-boltzmann'),
    ];
    for (const { status, scalars } of runs) {
      expect(status).toBe('converged');
      expect(scalars.sweeps).toBeLessThanOrEqual(10);
      expect(scalars.energyError).toBeLessThan(1e-6);
    }
  });

  test('gives Fourier’s law, with Milne’s jumps, when thick', () => {
    const { conductivity, bulkConductivity } = steady(across([gray(1e-5, 1e-8)]), 'boltzmann').scalars;
    expect(conductivity / bulkConductivity).toBeCloseTo(1 / (1 + 2 * 0.710446e-3), 6);
    const { scalars } = steady(silicon(0.1), 'spectral-boltzmann');
    expect(scalars.conductivity / scalars.bulkConductivity).toBeCloseTo(1, 3);
  });

  test('gives the ballistic flux when thin', () => {
    const bands = [1000, 7000].map((groupVelocity) => ({
      heatCapacity: 5e5,
      groupVelocity,
      meanFreePath: groupVelocity * 1e-8,
    }));
    const run = steady(
      across([{ thickness: 1e-9, properties: { phonons: { bands } } }]),
      'spectral-boltzmann',
    );
    expect(run.at('heatFlux', 0, 0) / ((5e5 * 8000) / 4)).toBeCloseTo(1, 3);
  });

  test('gives the gray answer for one band, and for a Debye solid with one path', () => {
    const band = gray(1e-7, 4e-8).properties;
    const plain = steady(across([gray(1e-7, 4e-8)]), 'boltzmann').scalars;
    const spectral = (properties) =>
      steady(across([{ thickness: 1e-7, properties }]), 'spectral-boltzmann').scalars;
    expect(spectral({ phonons: { bands: [band] } }).conductivity / plain.conductivity).toBeCloseTo(1, 9);
    const debye = spectral({ ...band, phonons: 'debye', debyeTemperature: 500 });
    expect(debye.conductivity / debye.bulkConductivity).toBeCloseTo(
      plain.conductivity / plain.bulkConductivity,
      3,
    );
  });

  test('is where a run in time ends', () => {
    const film = {
      layers: ['Ge', 'Si'].map((material) => ({ material, thickness: 2e-8 })),
      front: { kind: 'flux', value: 1e9 },
      back: held(300),
      tolerance: 0.03,
    };
    const [x, entry] = [
      [0, 1e-8, 3e-8],
      { kind: 'spectral-boltzmann', frequencies: 9, directions: 3, cells: 3 },
    ];
    const late = solve({ ...film, duration: 1e-4 }, entry, x, [1e-4], { unmeasured: true });
    expect(
      maxDifference(
        late.fields.temperature,
        steady({ ...film, steady: 'across' }, entry, x).fields.temperature,
      ),
    ).toBeLessThan(1e-4);
  });

  test('a graded path gives the flux of a uniform slab of the same optical depth', () => {
    const graded = { ...gray(1e-7, 1e-7), formulas: { meanFreePath: 'value/(1 + 18*x/1e-7)' } };
    expect(steady(across([graded]), 'boltzmann').at('heatFlux', 0, 0) / ((C * v) / 4)).toBeCloseTo(
      0.116745,
      4,
    );
  });

  test('an even source leaves through both walls, and lifts a thick slab by S·L²/8k', () => {
    const layer = { ...gray(1e-4, 1e-9, { conductivity: (C * v * 1e-9) / 3 }), formulas: { source: '1e10' } };
    for (const kind of ['boltzmann', 'fourier']) {
      const run = steady(across([layer], { front: held(300) }), kind, [0, 5e-5]);
      expect(run.at('heatFlux', 0, 0) / -5e5).toBeCloseTo(1, 5);
      expect((run.at('temperature', 0, 1) - 300) / (100 / 8 / layer.properties.conductivity)).toBeCloseTo(
        1,
        3,
      );
    }
  });

  test('any gray stack has the resistance of its parts in series', () => {
    const layer = fc.record({
      thickness: logUniform(1e-9, 1e-6),
      meanFreePath: logUniform(1e-9, 1e-6),
      groupVelocity: logUniform(1e3, 2e4),
    });
    fc.assert(
      fc.property(
        fc.array(layer, { minLength: 2, maxLength: 4 }),
        logUniform(1e-11, 1e-8),
        (given, resistance) => {
          const layers = given.map(({ thickness, meanFreePath, groupVelocity }) =>
            gray(thickness, meanFreePath, { groupVelocity }),
          );
          const resistanceOf = (film) => 1 / steady(film, 'boltzmann').at('heatFlux', 0, 0);
          const parts = layers.reduce((total, own) => total + resistanceOf(across([own])), resistance);
          expect(resistanceOf(across(layers, { interfaces: [{ resistance }] })) / parts).toBeCloseTo(1, 3);
        },
      ),
      { numRuns: 15 },
    );
  });
});

describe('the other iterations', () => {
  const slab = (knudsen) => across([gray(1e-6, 1e-6 * knudsen, { normalMeanFreePath: 1e-7 })]);

  test.each([
    ['boltzmann', 'source-iteration'],
    ['boltzmann', 'implicit-kinetic'],
    ['boltzmann', 'general-synthetic'],
    ['callaway', 'source-iteration'],
    ['callaway', 'general-synthetic'],
  ])('%s by %s reaches the default’s answer', (kind, method) => {
    const [own, usual] = [{ kind, method }, kind].map((model) => steady(slab(0.1), model, [1e-8, 2e-7]));
    expect(maxDifference(own.fields.temperature, usual.fields.temperature)).toBeLessThan(5e-4);
    expect(own.scalars.sweeps).toBeGreaterThan(usual.scalars.sweeps);
  });

  test('plain sweeps shrink the slowest error by atan(Λθ)/(Λθ)', () => {
    // Between opposite walls the slowest mode is one whole wave across the slab and its two jump lengths.
    const angle = (0.03 * 2 * Math.PI) / (1 + 2 * 0.7104 * 0.03);
    const { iteration } = steady(slab(0.03), { kind: 'boltzmann', method: 'source-iteration' });
    expect((1 - decayRate(iteration)) / (1 - Math.atan(angle) / angle)).toBeCloseTo(1, 2);
  });

  test('one that stalls, diverges or stops too soon says so', () => {
    const plain = { kind: 'boltzmann', method: 'source-iteration' };
    const cut = steady(slab(0.001), { ...plain, mostSweeps: 300 });
    const diverged = steady(slab(0.001), { kind: 'boltzmann', method: 'implicit-kinetic', stiffness: 0.01 });
    for (const run of [cut, diverged]) {
      expect(run.status).toBe('unconverged');
      expect(run.warnings.join()).toContain('The iteration stalled');
    }
    const early = steady(slab(0.01), { ...plain, stopAt: 1e-4 });
    expect(early.status).toBe('unconverged');
    expect(early.warnings.join()).toContain('stopped too soon');
  });
});

describe('shared sweeps', () => {
  const mate = (failsAt = Infinity) => {
    const sweeper = new ShareSweeper();
    let sweeps = 0;
    return {
      load: async (shares) => sweeper.load(structuredClone(shares)),
      sweep: async (x) => (++sweeps >= failsAt ? Promise.reject(new Error('lost')) : sweeper.sweep(x)),
    };
  };
  async function withMates(entry, mates) {
    const film = across(
      ['Ge', 'Si'].map((material) => ({ material, thickness: 5e-8 })),
      { tolerance: 0.01 },
    );
    const updates = new FilmJob(
      filmCase({ ...film, models: [{ kind: 'spectral-boltzmann', ...entry }] }),
      0,
      { x: [1e-8, 7e-8], t: [0] },
      { mates },
    ).updates();
    let next = updates.next();
    for (; !next.done; next = updates.next()) await next.value.waitFor;
    return next.value;
  }

  test.each([
    ['directions', 'shared'],
    ['bands', 'shared'],
    ['bands', 'separate'],
  ])('split by %s, with %s scattering, they give one worker’s answer', async (split, scattering) => {
    const [alone, shared] = await Promise.all([
      withMates({ scattering }),
      withMates({ scattering, split, workers: 3 }, [mate(), mate()]),
    ]);
    expect(shared.grid).toContain('on 3 workers');
    expect(maxDifference(shared.fields.temperature, alone.fields.temperature)).toBeLessThan(1e-9);
  });

  test('a lost worker does not lose the run', async () => {
    const [alone, lost] = await Promise.all([withMates({}), withMates({ workers: 2 }, [mate(3)])]);
    expect(lost.warnings.join()).toContain('A worker was lost');
    expect(maxDifference(lost.fields.temperature, alone.fields.temperature)).toBeLessThan(1e-9);
  });
});

describe('conduction models', () => {
  test.each(['fourier', 'cattaneo', 'dpl', 'fractional'])('%s has the resistances in series', (kind) => {
    const film = across(
      ['Au', 'Cr'].map((material) => ({ material, thickness: 1e-7 })),
      { interfaces: [{ resistance: 1e-9 }] },
    );
    expect(steady(film, kind).scalars.conductivity * (1e-7 / 318 + 1e-9 + 1e-7 / 93.9)).toBeCloseTo(2e-7, 12);
  });

  test('a conductivity that varies follows Kirchhoff’s transform', () => {
    const layer = { thickness: 1e-3, properties: { heatCapacity: C, laws: { conductivity: '3e4/T' } } };
    expect(
      steady(across([layer], { front: held(900) }), 'fourier', [5e-4]).at('temperature', 0, 0),
    ).toBeCloseTo(Math.sqrt(900 * 300), 1);
  });
});

describe('Bose-Einstein statistics', () => {
  test('a ballistic film holds the mean of its walls’ occupations, not of their temperatures', () => {
    const theta = (6.62607015e-34 * 2e13) / 1.380649e-23;
    const occupation = (1 / Math.expm1(theta / 600) + 1 / Math.expm1(theta / 300)) / 2;
    const run = steady(
      across([gray(1e-9, 1e-3)], { front: held(600) }),
      { kind: 'boltzmann', frequency: 2e13 },
      [5e-10],
    );
    expect(run.at('temperature', 0, 0)).toBeCloseTo(theta / Math.log1p(1 / occupation), 3);
  });

  test('a cold Debye solid radiates as T⁴', () => {
    const layer = gray(1e-9, 1e-3, { phonons: 'debye', debyeTemperature: 2000 });
    const film = across([layer], { front: held(12), back: held(10), initialTemperature: 10 });
    const run = steady(
      film,
      { kind: 'spectral-boltzmann', scattering: 'separate', statistics: 'bose-einstein' },
      [5e-10],
    );
    const stefan = (Math.PI ** 2 * 1.380649e-23 ** 4) / (40 * 1.054571817e-34 ** 3 * v ** 2);
    expect(run.at('heatFlux', 0, 0) / (stefan * (12 ** 4 - 10 ** 4))).toBeCloseTo(1, 2);
    expect(run.at('temperature', 0, 0)).toBeCloseTo(((12 ** 4 + 10 ** 4) / 2) ** 0.25, 2);
  });
});

describe('along the film', () => {
  const along = (layers, model, faces = {}, x = [0]) =>
    steady({ layers, steady: 'along', ...faces }, model, x);

  test('a mirror face gives half of a film twice as thick, with normal collisions too', () => {
    for (const kind of ['boltzmann', 'callaway', 'guyer-krumhansl']) {
      const layer = (thickness) => [gray(thickness, 3e-7, { normalMeanFreePath: 2e-8 })];
      const half = along(layer(5e-8), kind, { back: { kind: 'adiabatic', specularity: 1 } }, [0, 2e-8]);
      expect(
        maxDifference(
          half.fields.alongConductivity,
          along(layer(1e-7), kind, {}, [0, 2e-8]).fields.alongConductivity,
        ),
      ).toBeLessThan(0.01);
    }
  });

  test('Callaway without normal collisions is Fuchs and Sondheimer’s film, for any faces', () => {
    fc.assert(
      fc.property(
        logUniform(1e-9, 1e-5),
        fc.integer({ min: 0, max: 10 }),
        fc.integer({ min: 0, max: 10 }),
        (thickness, front, back) => {
          const faces = {
            front: { kind: 'adiabatic', specularity: front / 10 },
            back: { kind: 'adiabatic', specularity: back / 10 },
          };
          const [resistive, both] = ['boltzmann', 'callaway'].map(
            (kind) =>
              along([gray(thickness, 1e-7, { normalMeanFreePath: 1 })], kind, faces).scalars.conductivity,
          );
          expect(both / resistive).toBeCloseTo(1, 4);
        },
      ),
      { numRuns: 20 },
    );
  });

  test('a roughness of an ångström is a mirror only when cold', () => {
    const faces = {
      front: { kind: 'adiabatic', roughness: 1e-10 },
      back: { kind: 'adiabatic', roughness: 1e-10 },
    };
    const ratio = (more) =>
      along([gray(1e-8, 4e-8)], 'boltzmann', more).scalars.conductivity / ((C * v * 4e-8) / 3);
    expect(ratio(faces) / ratio({})).toBeCloseTo(1, 1);
    expect(ratio({ ...faces, initialTemperature: 1 })).toBeCloseTo(1, 3);
  });
});

test('the curve against thickness holds what each thickness gives', () => {
  const film = filmCase({
    ...silicon(3e-7),
    models: [{ kind: 'spectral-boltzmann', method: 'source-iteration' }],
  });
  const { conductivities } = finish(
    conductivityCurveJob(film, 0, { against: 'thickness', values: [1e-8, 1e-4] }),
  );
  expect(conductivities[0] / 5.42468).toBeCloseTo(1, 2);
  expect(conductivities[1] / 143.214).toBeCloseTo(1, 2);
});

test.each([
  [
    { front: { kind: 'adiabatic' }, back: { kind: 'flux', value: 1 } },
    'boltzmann',
    'back.kind: must hold a temperature',
  ],
  [{ pulses: [{ fluence: 1, fwhm: 1e-12, peakTime: 0 }] }, 'boltzmann', 'pulses: cannot heat a steady case'],
  [{ steady: undefined }, 'boltzmann', 'duration: is missing'],
  [
    { steady: undefined, duration: 1 },
    { kind: 'boltzmann', method: 'source-iteration' },
    'finds a steady state',
  ],
  [
    {},
    { kind: 'boltzmann', method: 'dugks' },
    'steady: the method "dugks" cannot take a steady flow across the film',
  ],
  [{}, 'callaway', 'layers[0].properties.normalMeanFreePath: is missing'],
  [
    { back: { kind: 'adiabatic' } },
    { kind: 'boltzmann', method: 'general-synthetic' },
    'back.kind: must be "temperature"',
  ],
  [
    { layers: [{ thickness: 1e-7, properties: { phonons: 'silicone' } }] },
    'spectral-boltzmann',
    'phonons: "silicone" is not known; did you mean "silicon"',
  ],
  [
    {
      layers: [
        {
          thickness: 1e-7,
          properties: { phonons: { branches: [{ speed: 5000, to: '5 THz', rate: '1e9 - w' }] } },
        },
      ],
    },
    'spectral-boltzmann',
    'phonons.branches[0].rate: must give a positive rate',
  ],
  [
    {
      layers: [
        { material: 'Si', thickness: 1e-7 },
        { thickness: 1e-7, properties: { phonons: { bands: [gray(1, 1).properties] } } },
      ],
    },
    'spectral-boltzmann',
    'layers[1].properties.phonons.bands: needs a frequency',
  ],
  [
    { layers: [{ ...gray(1e-7, 1e-8), formulas: { meanFreePath: 'value - x' } }] },
    'boltzmann',
    'formulas.meanFreePath: must be positive',
  ],
])('a bad steady case is refused with its field and cause (%#)', (change, model, message) => {
  expect(() => steady({ ...silicon(1e-7), ...change }, model)).toThrow(message);
});
