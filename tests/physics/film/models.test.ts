import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linearSpace, sum } from '../../../src/numerics/arrays';
import { MODELS } from '../../../src/physics/film/models';
import { GOLD_OPTICS, largestRise, logUniform, maxDifference, SHORT_PULSE, solve } from '../../helpers';
import { SLOW } from '../../tiers';

const gold = (thickness, properties = {}) => ({ material: 'Au', thickness, properties });
const lit = { pulses: [SHORT_PULSE], absorption: GOLD_OPTICS };
const FIRST_SIX = [
  'fourier',
  'cattaneo',
  'dpl',
  'two-temperature',
  'hyperbolic-two-temperature',
  'boltzmann',
];

test.each(MODELS.filter((model) => model.reducesTo))(
  '$kind reduces to $reducesTo.kind',
  ({ kind, reducesTo }) => {
    const film = {
      layers: [gold(5e-8), gold(3e-8, { heatCapacity: 4e6 })],
      ...lit,
      duration: 3e-12,
      tolerance: 1e-4,
    };
    const points = [linearSpace(0, 8e-8, 7), [4e-13, 3e-12]];
    const simple = solve(film, reducesTo.kind, ...points).fields.temperature;
    const departure = (properties, options = {}) =>
      maxDifference(solve(film, { kind, properties, ...options }, ...points).fields.temperature, simple) /
      largestRise(simple);
    expect(departure(reducesTo.when, reducesTo.options)).toBeLessThan(2e-4);
    expect(departure(reducesTo.departsWith ?? {})).toBeGreaterThan(1e-3);
  },
);

test('strongly coupled electrons and lattice conduct as one', () => {
  const properties = {
    heatCapacity: 2e6,
    electronHeatCapacity: 5e5,
    electronConductivity: 200,
    latticeConductivity: 50,
    coupling: 1e23,
  };
  const film = (own) => ({ layers: [{ thickness: 1e-7, properties: own }], ...lit, duration: 1e-11 });
  const points = [linearSpace(0, 1e-7, 5), [1e-12, 1e-11]];
  const one = solve(film({ heatCapacity: 2.5e6, conductivity: 250 }), 'fourier', ...points).fields
    .temperature;
  expect(
    maxDifference(solve(film(properties), 'two-temperature', ...points).fields.temperature, one) /
      largestRise(one),
  ).toBeLessThan(1e-3);
});

/** The uniform rise of insulated library gold that has absorbed a fluence, for any of the models. */
function settledRise(kind, fluence, thickness) {
  const energy = fluence / thickness;
  return kind.includes('two-temperature')
    ? (Math.sqrt(2.49e6 ** 2 + 2 * 70 * energy) - 2.49e6) / 70
    : energy / 2.49e6;
}

describe.each(FIRST_SIX)('%s at the extremes', (kind) => {
  test.each([1e-8, 3e-6, 1e-3])(
    '%f m of gold under a femtosecond pulse settles, an hour later, at the right temperature',
    (thickness) => {
      const run = solve(
        { layers: [gold(thickness)], ...lit, duration: 3600 },
        kind,
        [0, thickness],
        [5e-13, 3600],
      );
      const absorbed = 7 * -Math.expm1(-thickness / 15.3e-9);
      for (const j of [0, 1])
        expect((run.at('temperature', 1, j) - 300) / settledRise(kind, absorbed, thickness)).toBeCloseTo(
          1,
          4,
        );
      expect(run.scalars.energyError).toBeLessThan(1e-8);
      expect(run.scalars.estimatedError).toBeLessThan(3e-3);
    },
  );

  test('a millimetre of metal starts out as a micrometre does', () => {
    const [thin, thick] = [1e-6, 1e-3].map(
      (thickness) =>
        solve(
          { layers: [gold(thickness)], pulses: [SHORT_PULSE], duration: 2e-12 },
          kind,
          [0, 2e-8],
          [4e-13, 2e-12],
        ).fields.temperature,
    );
    expect(maxDifference(thin, thick) / largestRise(thin)).toBeLessThan(2e-3);
  });

  test('short pulses tens of nanoseconds apart are all taken in', () => {
    const pulses = ['gaussian', 'sech2', 'rectangular', 'instantaneous'].map((shape, i) => ({
      ...SHORT_PULSE,
      shape,
      peakTime: 1e-12 + i * 3e-8,
    }));
    const run = solve(
      { layers: [gold(2e-8)], pulses, absorption: GOLD_OPTICS, duration: 1.2e-7, tolerance: 0.01 },
      kind,
      [0],
      [2.9e-8, 5.9e-8, 8.9e-8, 1.2e-7],
    );
    const each = 7 * -Math.expm1(-2e-8 / 15.3e-9);
    for (const i of [0, 1, 2, 3])
      expect((run.at('temperature', i, 0) - 300) / settledRise(kind, (i + 1) * each, 2e-8)).toBeCloseTo(1, 3);
  });
});

test.each(FIRST_SIX.slice(0, 5))('in %s, 200 like layers are one layer', (kind) => {
  const points = [
    [0, 3.3e-8, 2e-7],
    [5e-13, 5e-12],
  ];
  const [one, many] = [1, 200].map(
    (count) =>
      solve({ layers: Array(count).fill(gold(1e-6 / count)), ...lit, duration: 5e-12 }, kind, ...points)
        .fields.temperature,
  );
  expect(maxDifference(one, many) / largestRise(one)).toBeLessThan(2e-3);
});

test('200 Boltzmann layers add their resistances', SLOW, () => {
  const layers = Array(200).fill({
    thickness: 4e-9,
    properties: { heatCapacity: 1.66e6, groupVelocity: 6400, meanFreePath: 4e-8 },
  });
  const run = solve(
    {
      layers,
      front: { kind: 'temperature', value: 301 },
      back: { kind: 'temperature', value: 300 },
      duration: 1e-6,
      tolerance: 0.01,
    },
    'boltzmann',
    [4.02e-7],
    [1e-6],
  );
  // Heaslet and Warming's slab function is 0.9157 at a tenth of a mean free path.
  expect(run.at('heatFlux', 0, 0) / ((1.66e6 * 6400 * 0.9157) / 4 / 200)).toBeCloseTo(1, 3);
});

const randomLayer = fc.record({
  thickness: logUniform(2e-9, 2e-6),
  properties: fc.record({
    heatCapacity: logUniform(5e5, 5e6),
    conductivity: logUniform(1, 1000),
    fluxLag: logUniform(1e-13, 1e-11),
    gradientLag: logUniform(1e-12, 1e-10),
    sommerfeld: logUniform(50, 1000),
    electronConductivity: logUniform(20, 400),
    electronConductivityLaw: fc.constantFrom('constant', 'ratio'),
    latticeConductivity: fc.oneof(fc.constant(0), logUniform(1, 50)),
    coupling: logUniform(1e16, 1e18),
  }),
});
const randomFace = fc.oneof(
  fc.constant({ kind: 'adiabatic' }),
  fc.record({ kind: fc.constant('temperature'), value: logUniform(250, 400) }),
  fc.record({ kind: fc.constant('flux'), value: logUniform(1e7, 1e9) }),
  fc.record({ kind: fc.constant('jump'), value: logUniform(250, 400), length: logUniform(1e-9, 1e-7) }),
);
const randomFilm = fc.record({
  layers: fc.array(randomLayer, { minLength: 1, maxLength: 3 }),
  front: randomFace,
  back: randomFace,
  pulses: fc.array(
    fc.record({
      fluence: logUniform(1, 300),
      fwhm: logUniform(5e-14, 5e-12),
      peakTime: logUniform(1e-13, 1e-11),
      shape: fc.constantFrom('gaussian', 'sech2', 'rectangular', 'instantaneous'),
    }),
    { maxLength: 2 },
  ),
  absorption: fc.record({
    kind: fc.constant('beer-lambert'),
    reflectivity: fc.constant(0.8),
    depth: logUniform(5e-9, 2e-7),
  }),
  duration: logUniform(1e-11, 1e-8),
});

test.each(['fourier', 'dpl', 'two-temperature'])(
  'random %s cases keep their energy, and are within twice the tolerance of a much finer run',
  (kind) => {
    fc.assert(
      fc.property(randomFilm, (film) => {
        const x = linearSpace(0, sum(film.layers.map((layer) => layer.thickness)), 11);
        const t = [0.003, 0.02, 0.13, 0.5, 1].map((share) => share * film.duration);
        const run = solve(film, kind, x, t);
        const peaks = film.pulses
          .flatMap(({ peakTime, fwhm }) => [peakTime + 1e-3 * fwhm, peakTime + fwhm / 2])
          .filter((time) => time < film.duration);
        const times = [...t, ...peaks].toSorted((a, b) => a - b);
        const fine = solve(
          { ...film, tolerance: 2e-5 },
          kind,
          [
            ...x,
            ...film.layers.map((_, i) => sum(film.layers.slice(0, i + 1).map((layer) => layer.thickness))),
          ],
          times,
        );
        expect(run.scalars.energyError).toBeLessThan(1e-9);
        for (const field of Object.keys(run.fields).filter((name) => name !== 'heatFlux')) {
          const reference = t.flatMap((time) => x.map((_, j) => fine.at(field, times.indexOf(time), j)));
          expect(maxDifference(run.fields[field], reference)).toBeLessThanOrEqual(
            2e-3 * largestRise(fine.fields[field]),
          );
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 12), endOnFailure: true },
    );
  },
);

test('warnings name melting, and a coarse fixed grid is no answer', () => {
  const film = {
    layers: [gold(1e-6)],
    pulses: [{ ...SHORT_PULSE, fluence: 1e4 }],
    absorption: GOLD_OPTICS,
    duration: 1e-11,
  };
  expect(solve(film, 'fourier', [0], [1e-11]).warnings.join()).toMatch(
    /Au reaches .* past its melting point of 1337 K/,
  );
  expect(solve(film, { kind: 'fourier', cells: 3 }, [0], [1e-11]).status).toBe('unconverged');
});

test.each([
  ['two-temperature', 77, 'ratio'],
  ['two-temperature', 77, 'constant'],
  ['two-temperature', 3000, 'ratio'],
  ['hyperbolic-two-temperature', 1500, 'ratio'],
])('%s settles at a wall of %d K, with the %s law', (kind, value, electronConductivityLaw) => {
  const run = solve(
    {
      layers: [gold(1e-7, { electronConductivityLaw })],
      front: { kind: 'temperature', value },
      duration: 5e-9,
      tolerance: 0.01,
    },
    kind,
    [1e-7],
    [1e-12, 5e-9],
  );
  expect(run.at('temperature', 1, 0) / value).toBeCloseTo(1, 3);
  expect(run.scalars.energyError).toBeLessThan(1e-9);
});

test('a face that draws out all the heat of a metal is refused', () => {
  expect(() =>
    solve(
      { layers: [gold(1e-7)], front: { kind: 'flux', value: -1e13 }, duration: 5e-12 },
      'two-temperature',
      [0],
      [1e-12],
    ),
  ).toThrow(/front.value: .* absolute zero/);
});
