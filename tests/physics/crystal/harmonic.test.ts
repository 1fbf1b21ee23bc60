import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { InputError, orInputError } from '../../../src/case/inputError';
import { sum } from '../../../src/numerics/arrays';
import { determinant } from '../../../src/numerics/vectors';
import { Crystal } from '../../../src/physics/crystal/crystal';
import { pictureJob } from '../../../src/physics/crystal/picture';
import { cubes, SOLIDS } from '../../../src/physics/crystal/presets/parts';
import { crystalCase, frequenciesAt, largestGap, solve } from './helpers';

const [BOLTZMANN, AMU, EV] = [1.380649e-23, 1.6605390666e-27, 1.602176634e-19];
const GENERAL = '(0.13, 0.27, 0.06) (0.41, -0.2, 0.33)';
const by = (method, more = {}) => ({ models: [{ kind: 'harmonic', method, ...more }] });

test('nearest neighbours at the bottom of their well give the closed form of a face-centred lattice', () => {
  const bond = 2 ** (1 / 6) * 3.4e-10;
  const spring = (72 * 0.0104 * EV) / bond ** 2;
  const argon = {
    cell: { ...SOLIDS.argon.cell, scale: Math.SQRT2 * bond },
    potential: { kind: 'lennard-jones', cutoff: '4.5 Å' },
  };
  const { points, scalars } = solve(argon, { points: '[0.3, 0, 0]' });
  const [across, along] = [4, 8].map(
    (factor) => Math.sqrt((factor * spring) / (39.948 * AMU)) / (2 * Math.PI),
  );
  expect(points[0].frequencies[0] / (across * Math.sin(0.15 * Math.PI))).toBeCloseTo(1, 7);
  expect(points[0].frequencies[2] / (along * Math.sin(0.15 * Math.PI))).toBeCloseTo(1, 7);
  expect(
    points[0].velocities[2][0] / ((Math.PI / 2) * Math.SQRT2 * bond * along * Math.cos(0.15 * Math.PI)),
  ).toBeCloseTo(1, 5);
  expect(scalars.staticEnergy / EV).toBeCloseTo(-6 * 0.0104, 9);
  expect(Math.abs(scalars.pressure)).toBeLessThan(1e3);
});

test('rock salt has Madelung’s energy, and the split of Lyddane, Sachs and Teller', () => {
  const { scalars, points } = solve(SOLIDS.salt, { points: '[1e-6, 2e-6, 0]' });
  expect((2 * scalars.staticEnergy) / EV).toBeCloseTo(
    (-1.747565 * 14.399645) / 2.82 + 6 * 1106.3 * Math.exp(-2.82 / 0.321),
    4,
  );
  const reduced = AMU / (1 / 22.98976928 + 1 / 35.453);
  const split = EV ** 2 / (8.8541878e-12 * (5.64e-10 ** 3 / 4) * reduced) / (2 * Math.PI) ** 2;
  expect((points[0].frequencies[5] ** 2 - points[0].frequencies[3] ** 2) / split).toBeCloseTo(1, 5);
});

test.each(['silicon', 'tersoffSilicon', 'salt'])(
  'displacements, frozen waves and derivatives agree on %s',
  (name) => {
    const exact = frequenciesAt(SOLIDS[name], GENERAL);
    expect(
      largestGap(frequenciesAt({ ...SOLIDS[name], ...by('finite-displacement') }, GENERAL), exact),
    ).toBeLessThan(2e-3);
    expect(
      largestGap(frequenciesAt({ ...SOLIDS[name], ...by('frozen-waves') }, GENERAL), exact),
    ).toBeLessThan(2e-3);
  },
);

test('the error of finite displacements is of second order', () => {
  const exact = frequenciesAt(SOLIDS.silicon, GENERAL);
  const [coarse, fine] = ['0.02 Å', '0.01 Å'].map((displacement) =>
    largestGap(
      frequenciesAt({ ...SOLIDS.silicon, ...by('finite-displacement', { displacement }) }, GENERAL),
      exact,
    ),
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
});

test('any supercell is exact at the waves that repeat with it', () => {
  const entry = fc.integer({ min: -2, max: 2 });
  const row = fc.tuple(entry, entry, entry);
  const matrices = fc.tuple(row, row, row).filter((matrix) => Math.abs(determinant(matrix)) > 1);
  fc.assert(
    fc.property(matrices, (supercell) => {
      const waves = new Crystal(crystalCase({ ...SOLIDS.argon, supercell })).supercell().commensuratePoints();
      expect(waves).toHaveLength(Math.abs(determinant(supercell)));
      const points = waves
        .slice(1, 4)
        .map((q) => `(${q.join()})`)
        .join(' ');
      const displaced = frequenciesAt({ ...SOLIDS.argon, supercell, ...by('finite-displacement') }, points);
      expect(largestGap(displaced, frequenciesAt(SOLIDS.argon, points))).toBeLessThan(1e-3);
    }),
    { seed: 8, numRuns: 8 },
  );
});

test('the conventional cell, turned and with its atoms in another order, is the same crystal', () => {
  const [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
  const corners = [
    [0.5, 0.5, 0],
    [0, 0, 0],
    [0, 0.5, 0.5],
    [0.5, 0, 0.5],
  ];
  const cell = {
    scale: '5.431 Å',
    vectors: [
      [cos, sin, 0],
      [-sin, cos, 0],
      [0, 0, 1],
    ],
    atoms: corners.flatMap((corner) =>
      [0.35, 0.1].map((shift) => ({ element: 'Si', position: corner.map((part) => part + shift) })),
    ),
  };
  expect(
    largestGap(
      frequenciesAt({ ...SOLIDS.silicon, cell }, 'X L K W'),
      frequenciesAt(SOLIDS.silicon, 'X L K W'),
    ),
  ).toBeLessThan(1e-6);
});

test.each([{}, { shifted: true }, { generalised: true }])(
  'on the mesh %j, the states add up, and the thermal sums obey thermodynamics',
  (kind) => {
    const at = (temperature) =>
      solve({ ...SOLIDS.salt, temperature, mesh: { divisions: 7, ...kind } }, { charts: ['density'] });
    const [{ scalars: colder }, { scalars, density }, { scalars: warmer }] = [149.9, 150, 150.1].map(at);
    const step = density.frequencies[1] - density.frequencies[0];
    expect(sum(density.total) * step).toBeCloseTo(6, 1);
    expect(sum(density.elements.Na) * step).toBeCloseTo(3, 1);
    expect((colder.freeEnergy - warmer.freeEnergy) / 0.2 / scalars.entropy).toBeCloseTo(1, 5);
    expect((150 * (warmer.entropy - colder.entropy)) / 0.2 / scalars.heatCapacity).toBeCloseTo(1, 5);
    expect(at(1e4).scalars.heatCapacity / BOLTZMANN).toBeCloseTo(6, 1);
  },
);

test('the stated error of the thermal sums covers the true one', () => {
  for (const temperature of [3, 20, 200]) {
    const [usual, fine] = [{}, { mesh: { divisions: 50 } }].map(
      (mesh) => solve({ ...SOLIDS.argon, temperature, ...mesh }).scalars,
    );
    expect(Math.abs(usual.heatCapacity / fine.heatCapacity - 1)).toBeLessThan(2 * usual.estimatedError);
  }
});

test('a defect of the crystal’s own mass unfolds into its bands, each of weight one', () => {
  const defect = { kind: 'mass', atom: 2, mass: '35.453 amu' };
  const [{ frequencies, unfolded }] = solve(
    { ...SOLIDS.salt, supercell: cubes(1), defect },
    { points: '(0.13, 0.27, 0.06)' },
  ).points;
  const levels = unfolded.levels
    .filter(({ weight }) => weight > 1e-4)
    .toSorted((a, b) => a.frequency - b.frequency);
  expect(levels).toEqual(
    frequencies.map((frequency) => ({
      frequency: expect.closeTo(frequency, -8),
      weight: expect.closeTo(1, 4),
    })),
  );
});

test.each([
  [{ mesh: { divisions: 1 } }, /mesh is too coarse/],
  [{ temperature: 3000 }, /melts/],
])('%j gets a warning', (change, warning) => {
  expect(solve({ ...SOLIDS.silicon, ...change }).warnings).toEqual([expect.stringMatching(warning)]);
});

test('an unstable lattice has negative frequencies, and says so', () => {
  const cell = {
    scale: '3.65 Å',
    vectors: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    atoms: [{ element: 'Ar', position: [0, 0, 0] }],
  };
  const { scalars, warnings } = solve({ ...SOLIDS.argon, cell });
  expect(scalars.lowestFrequency).toBeLessThan(-1e11);
  expect(warnings[0]).toMatch(/imaginary/);
});

test('in the picture of a long longitudinal wave, atoms swing along it', () => {
  const { swings, about } = finish(
    pictureJob(crystalCase({ ...SOLIDS.silicon, path: 'Γ X', view: { along: 0.2, band: 3 } })),
  );
  expect(about.wavelength).toBeCloseTo(5 * 5.431e-10, 15);
  for (const { cosine, sine } of swings)
    expect(Math.hypot(...cosine.slice(1), ...sine.slice(1))).toBeLessThan(
      1e-9 * Math.hypot(cosine[0], sine[0]),
    );
});

test.each([
  [{ cell: { ...SOLIDS.silicon.cell, scale: '9 Å' } }, /^cell: has no atom within reach/],
  [{ path: 'Γ Y' }, /^path: "Y" is no point/],
  [
    {
      supercell: [
        [1, 1, 0],
        [1, 1, 0],
        [0, 0, 1],
      ],
    },
    /^supercell: must not be flat/,
  ],
  [{ supercell: [9, 9, 9], ...by('finite-displacement') }, /^supercell: holds 1458 atoms/],
  [{ ...by('frozen-waves', { shells: 8 }), samples: 'Γ X' }, /^models\[0\].shells: .* fix only/],
  [{ ...by('frozen-waves'), samples: '(0.137, 0, 0)' }, /^samples: .* repeats in no supercell/],
  [{ potential: { kind: 'rigid-ion' }, charges: { Si: 1 } }, /^charges: must sum to zero/],
  [
    { cell: { ...SOLIDS.silicon.cell, atoms: [{ element: 'Xx', position: [0, 0, 0] }] } },
    /element: "Xx" has no standard mass/,
  ],
])('%j is refused by name', (change, message) => {
  expect(() => solve({ ...SOLIDS.silicon, ...change })).toThrow(message);
});

test('random cells give finite bands with three acoustic branches, or a clear refusal', () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const three = (item) => fc.tuple(item, item, item);
  const atom = fc.record({
    element: fc.constantFrom('Si', 'Ge'),
    position: three(fc.oneof(number(0, 1), fc.constantFrom(0, 0.5))),
  });
  const kind = fc.constantFrom('stillinger-weber', 'tersoff', 'lennard-jones');
  fc.assert(
    fc.property(
      three(number(-0.5, 0.5)),
      three(number(0.7, 1.4)),
      fc.array(atom, { minLength: 1, maxLength: 3 }),
      kind,
      ([a, b, c], [x, y, z], atoms, potential) => {
        const cell = {
          scale: '4 Å',
          vectors: [
            [x, 0, 0],
            [a, y, 0],
            [b, c, z],
          ],
          atoms,
        };
        const run = orInputError(() =>
          solve(
            { cell, potential: { kind: potential }, mesh: { divisions: 2 } },
            { points: 'Γ', charts: ['density', 'thermal'] },
          ),
        );
        if (run instanceof InputError) return;
        const sizes = run.points[0].frequencies.map(Math.abs).toSorted((p, q) => p - q);
        const { highestFrequency, lowestFrequency, heatCapacity } = run.scalars;
        expect(sizes[2]).toBeLessThanOrEqual(1e-5 * Math.max(highestFrequency, Math.abs(lowestFrequency)));
        expect([heatCapacity, ...run.density.total].every(Number.isFinite)).toBe(true);
      },
    ),
    { seed: 9, numRuns: 25 },
  );
});
