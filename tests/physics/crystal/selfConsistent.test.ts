import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IDENTITY } from '../../../src/numerics/vectors';
import { chartChoices } from '../../../src/physics/crystal/charts';
import { Crystal } from '../../../src/physics/crystal/crystal';
import { withSolid, withToy } from '../../../src/physics/crystal/edits';
import { cubes, SOLIDS } from '../../../src/physics/crystal/presets/parts';
import { Bath } from '../../../src/physics/crystal/selfConsistent/gaussian';
import { minimise } from '../../../src/physics/crystal/selfConsistent/minimise';
import { Solid } from '../../../src/physics/crystal/selfConsistent/solid';
import { ROOT_TO_THZ } from '../../../src/physics/crystal/units';
import { crystalCase, frequenciesAt, largestGap, solve } from './helpers';

const entry = (options = {}) => ({ models: [{ kind: 'self-consistent', hessian: 'none', ...options }] });
const scalarsOf = (fields, options = {}, wanted = {}) =>
  solve({ ...fields, ...entry(options) }, wanted).scalars;
const scaled = (solid, scale: number) => ({
  ...solid,
  cell: { ...solid.cell, scale: scale * 1e-10 },
  path: 'Γ X',
});
const argon = (scale = 5.5) => ({
  ...scaled(SOLIDS.argon, scale),
  potential: { kind: 'lennard-jones', cutoff: '4.6 Å' },
  supercell: [2, 2, 2],
  temperature: 50,
});
const salt = (scale = 5.64) => ({ ...scaled(SOLIDS.salt, scale), supercell: [2, 2, 2] });

function resultOf(work) {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

describe('a crystal', () => {
  test.each([
    ['salt', { ...salt(), supercell: [3, 3, 3], masses: { Na: '9000 amu', Cl: '9900 amu' } }],
    ['silicon', { ...scaled(SOLIDS.silicon, 5.431), supercell: [2, 2, 2], masses: { Si: '9000 amu' } }],
  ])('of cold, heavy %s is harmonic, between its supercell’s waves too', (name, solid) => {
    const points = '[0.01,0,0] [0.37,0.21,0.08] L';
    const harmonic = frequenciesAt(solid, points);
    const own = frequenciesAt(
      { ...solid, temperature: 0, ...entry(name === 'silicon' ? { population: 60 } : {}) },
      points,
    );
    expect(largestGap(own, harmonic)).toBeLessThan(2e-3 * Math.max(...harmonic.flat()));
  });

  test.each([
    ['argon', argon, 5.5],
    ['salt', salt, 5.64],
  ])('of %s has the pressure −dF/dV', (_name, solid, scale) => {
    const [small, own, large] = [0.999, 1, 1.001].map((factor) => scalarsOf(solid(scale * factor)));
    const slope =
      (own.atoms * (large.variationalFreeEnergy - small.variationalFreeEnergy)) /
      (large.cellVolume - small.cellVolume);
    expect(-slope / own.pressure).toBeCloseTo(1, 2);
  });

  test('relaxes to the pressure that is held, and back to a cube at a fixed volume', () => {
    const { latticeConstant } = scalarsOf(argon(), { relax: 'pressure', pressure: '200 MPa' });
    expect(scalarsOf(argon(latticeConstant * 1e10)).pressure / 2e8).toBeCloseTo(1, 3);
    const tall = argon();
    tall.cell.vectors = tall.cell.vectors.map(([x, y, z]) => [x, y, 1.04 * z]);
    const { vectors, stress } = solve({ ...tall, path: undefined, ...entry({ relax: 'volume' }) }).relaxed;
    const lengths = vectors.map((vector) => Math.hypot(...vector) * 1e10);
    for (const length of lengths) expect(length).toBeCloseTo((5.5 * Math.cbrt(1.04)) / Math.SQRT2, 4);
    expect(stress[2][2] / stress[0][0]).toBeCloseTo(1, 2);
  });

  test('has a Hessian at X that is the curvature of the free energy of a frozen wave', () => {
    const fields = { ...argon(), supercell: cubes(2) };
    const { hessian } = solve({ ...fields, ...entry({ hessian: 'full' }) }).bands;
    // Two planes of atoms in a cell, which the wave moves against each other.
    const vectors = [
      [0, 0.5, 0.5],
      [0, -0.5, 0.5],
      [1, 0, 0],
    ];
    const atoms = [0, 0.5].map((along) => ({ element: 'Ar', position: [along, along, along] }));
    const supercell = [
      [2, 2, 0],
      [-2, 2, 0],
      [0, 0, 2],
    ];
    const subject = crystalCase({
      ...fields,
      cell: { scale: '5.5 Å', vectors, atoms },
      primitive: IDENTITY,
      supercell,
    });
    const solid = new Solid(new Crystal(subject), subject.potential);
    const system = solid.system(true, IDENTITY);
    const bath = new Bath(system.hbar, 50 * solid.boltzmann);
    const [still, moved] = [0, 0.003].map(
      (move) =>
        resultOf(
          minimise(system, bath, { shift: Float64Array.of(move, 0, 0, -move, 0, 0) }, { pinned: true }),
        ).freeEnergy,
    );
    const frequency = Math.sqrt((moved - still) / (39.948 * 0.003 ** 2)) * ROOT_TO_THZ;
    expect(hessian[2].at(-1) / 1e12 / frequency).toBeCloseTo(1, 3);
  });

  test('has a self-energy whose static limit is the bubble, and a spectrum of weight one half', () => {
    const fields = {
      ...argon(),
      supercell: [3, 3, 3],
      path: 'Γ (1/3,0,0)',
      temperature: 0,
      view: { along: 1, band: 3 },
    };
    const run = (smearing: string) =>
      solve(
        { ...fields, ...entry({ hessian: 'bubble', divisions: 3, smearing }) },
        { charts: ['lineshape'] },
      );
    const { bands, lineShape } = run('1 GHz');
    const shift = (bands.hessian[2].at(-1) ** 2 - lineShape.auxiliary ** 2) / (2 * lineShape.auxiliary);
    expect(lineShape.shifts[0] / shift).toBeCloseTo(1, 3);
    const { frequencies, chosen } = run('100 GHz').lineShape;
    const area = chosen
      .slice(1)
      .reduce(
        (total, value, n) => total + ((value + chosen[n]) / 2) * (frequencies[n + 1] - frequencies[n]),
        0,
      );
    expect(area).toBeCloseTo(0.5, 1.7);
  });

  test('that is stable comes back to its places when its symmetry is released', () => {
    const [kept, released] = ['kept', 'released'].map((symmetry) => scalarsOf(salt(), { symmetry }));
    expect(released.order).toBeLessThan(1e-15);
    expect(released.variationalFreeEnergy / kept.variationalFreeEnergy).toBeCloseTo(1, 8);
  });
});

describe('sampling', () => {
  /** Over some seeds: the root mean square of the miss, in its own error bars. */
  function misses(fields, options, pairs: [value: string, error: string][]) {
    const exact = scalarsOf(fields, options);
    const runs = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) =>
      scalarsOf({ ...fields, seed }, { ...options, method: 'sampling', population: 300 }),
    );
    return pairs.map(([value, error]) => {
      const size = (run) => (error === 'estimatedError' ? run[error] * run[value] : run[error]);
      return (
        Math.hypot(...runs.map((run) => (run[value] - exact[value]) / size(run))) / Math.sqrt(runs.length)
      );
    });
  }

  test.each([
    [
      'argon',
      argon(),
      {},
      [
        ['variationalFreeEnergy', 'freeEnergyError'],
        ['pressure', 'pressureError'],
        ['highestFrequency', 'estimatedError'],
      ],
    ],
    [
      'the ring',
      { toy: { kind: 'ring', temperature: 4 } },
      {},
      [
        ['reducedVariationalFreeEnergy', 'reducedFreeEnergyError'],
        ['reducedAuxiliaryFrequency', 'estimatedError'],
      ],
    ],
  ])(
    'of %s agrees with the noise-free averages within error bars that are not inflated',
    (_name, fields, options, pairs) => {
      for (const miss of misses(fields, options, pairs)) {
        expect(miss).toBeLessThan(2);
        expect(miss).toBeGreaterThan(0.2);
      }
    },
  );

  test('is reproduced by its seed, and draws anew once the effective size has fallen', () => {
    const [first, again, other] = [1, 1, 2].map(
      (seed) =>
        solve({ ...argon(), seed, ...entry({ method: 'sampling', population: 100, step: 0.1 }) }).trace,
    );
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    const spent = first.findIndex(({ share }) => share < 0.5);
    expect(first[spent + 1]).toMatchObject({
      population: first[spent].population + 1,
      share: expect.closeTo(1, 9),
    });
  });
});

describe('a teaching model', () => {
  const between = (min: number, max: number) =>
    fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);

  test('in a well never has a free energy below the exact one', () => {
    const wells = fc.record({
      quadratic: between(-8, 3),
      cubic: between(-2, 2),
      quartic: between(0.5, 6),
      mass: between(0.5, 10),
      temperature: between(0, 3),
    });
    fc.assert(
      fc.property(wells, (well) => {
        const { status, scalars } = solve({
          toy: { kind: 'double-well', ...well },
          ...entry({ hessian: 'full' }),
        });
        expect(status).toBe('converged');
        expect(scalars.reducedVariationalFreeEnergy).toBeGreaterThan(scalars.reducedExactFreeEnergy);
        expect(scalars.reducedCurvature).toBeGreaterThan(0);
      }),
      { seed: 9, numRuns: 15 },
    );
  });

  test('warns of an unstable ring, which distorts and gains once it is released', () => {
    const [kept, released] = ['kept', 'released'].map((symmetry) =>
      solve({ toy: { kind: 'ring', temperature: 1 }, ...entry({ symmetry, hessian: 'full' }) }),
    );
    expect(kept.warnings.join()).toMatch(/would distort/);
    expect(released.warnings).toEqual([]);
    expect(released.scalars.reducedVariationalFreeEnergy).toBeLessThan(
      kept.scalars.reducedVariationalFreeEnergy,
    );
  });

  test('takes the place of a crystal, and gives it back', () => {
    const toy = withToy(crystalCase(SOLIDS.silicon), 'ring');
    expect(chartChoices(toy)).toContain('softening');
    expect(withSolid(toy, SOLIDS.argon)).not.toHaveProperty('toy');
  });
});

test.each([
  [{ ...SOLIDS.silicon, ...entry({ method: 'quadrature' }) }, /method.*sampling/],
  [{ ...SOLIDS.silicon, supercell: [2, 2, 2], ...entry({ population: 8 }) }, /population.*at least/],
  [{ ...argon(), supercell: [1, 1, 1], ...entry() }, /supercell.*two atoms/],
  [{ ...argon(), toy: { kind: 'ring' }, ...entry() }, /cell.*together with `toy`/],
  [{ toy: { kind: 'ring' }, ...entry({ relax: 'pressure' }) }, /relax.*no cell/],
  [{ ...argon(), temperature: 900, ...entry({ relax: 'pressure' }) }, /at this temperature/],
  [
    {
      cell: SOLIDS.argon.cell,
      forces: {
        positions: [[0, 0, 0]],
        supercell: [1, 1, 1],
        sets: [{ atom: 0, move: [0.01, 0, 0], forces: [0, 0, 0] }],
      },
      ...entry(),
    },
    /needs a potential/,
  ],
])('what cannot be solved is refused with its cause (%#)', (fields, cause) => {
  expect(() => solve(fields)).toThrow(cause);
});
