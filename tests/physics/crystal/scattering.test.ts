import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish, pausing } from '../../../src/case/job';
import { linkTo } from '../../../src/case/link';
import { sum } from '../../../src/numerics/arrays';
import { diagonal, inner } from '../../../src/numerics/vectors';
import { restoreCase } from '../../../src/physics/cases';
import { chartChoices } from '../../../src/physics/crystal/charts';
import { Crystal } from '../../../src/physics/crystal/crystal';
import { fieldOf } from '../../../src/physics/crystal/forces/field';
import { anisotropyText, MATERIAL_LABS, materialCase } from '../../../src/physics/crystal/material/cases';
import { cubes, SOLIDS } from '../../../src/physics/crystal/presets/parts';
import { massVariancesOf } from '../../../src/physics/crystal/scattering/isotopes';
import { forgetScattering } from '../../../src/physics/crystal/scattering/kept';
import { cubicOf, recipeOf, Scatterer } from '../../../src/physics/crystal/scattering/scatterer';
import { PointServer } from '../../../src/physics/crystal/scattering/pointServer';
import { Crew } from '../../../src/physics/crystal/scattering/sharing';
import { CubicTransform, tensorOf } from '../../../src/physics/crystal/scattering/transform';
import { carriersOf } from '../../../src/physics/crystal/scattering/transport';
import { Supercell } from '../../../src/physics/crystal/structure/supercell';
import { ballisticConductance, capacityOf, conductivityOf } from '../../../src/physics/phonons/spectrum';
import { crystalCase, solve } from './helpers';

const drained = (work) => finish({ cost: { seconds: 0, bytes: 0 }, updates: () => pausing(work) });

const scattering = (solid, options = {}, fields = {}) => ({
  ...solid,
  mesh: { divisions: 5 },
  models: [{ kind: 'three-phonon', ...options }],
  ...fields,
});
const conductivity = (...given) => solve(scattering(...given)).scalars.conductivity;
const ARGON = { ...SOLIDS.argon, potential: { kind: 'lennard-jones', cutoff: '4.5 Å' }, temperature: 20 };

describe('cubic force constants', () => {
  // Three waves of q = (1/3, 0, 0) close on a reciprocal vector, so a frozen one has E‴ = N·Re Φ₃(w, w, w)/4.
  test.each(Object.keys(SOLIDS))('of %s give the cubic energy of a frozen wave', (name) => {
    const subject = crystalCase(scattering(SOLIDS[name]));
    const crystal = new Crystal(subject);
    const size = 3 * crystal.cell.atoms.length;
    const q = [1 / 3, 0, 0];
    const { triples, waves } = drained(cubicOf(crystal, recipeOf(subject, 0)));
    const [transform, cube] = [new CubicTransform(triples, size), tensorOf(size ** 3)];
    transform.holdFirst(q);
    transform.into(cube, q);
    waves?.addTo(cube, Array(3).fill(waves.pairSums(q)));
    const supercell = new Supercell(crystal.cell, diagonal([3, 1, 1]));
    const field = fieldOf(subject.potential, supercell.cell);
    const angles = fc.array(fc.double({ min: 0, max: 7, noNaN: true }), { minLength: size, maxLength: size });
    fc.assert(
      fc.property(angles, (phases) => {
        const shape = Float64Array.from({ length: 3 * supercell.size }, (_, at) => {
          const s = Math.floor(at / 3);
          return Math.cos(
            2 * Math.PI * inner(q, supercell.cellOf(s)) + phases[3 * supercell.atomOf(s) + (at % 3)],
          );
        });
        const slope = (step) => {
          const forces = new Float64Array(shape.length);
          field(
            shape.map((part) => step * part),
            forces,
          );
          return -sum([...forces].map((force, at) => force * shape[at]));
        };
        const step = 2e-4;
        const frozen = (slope(step) + slope(-step) - 2 * slope(0)) / step ** 2;
        const summed = sum(
          [...cube.re].map((re, at) => {
            const angle =
              phases[at % size] + phases[Math.floor(at / size) % size] + phases[Math.floor(at / size ** 2)];
            return re * Math.cos(angle) - cube.im[at] * Math.sin(angle);
          }),
        );
        expect(Math.abs(0.75 * summed - frozen)).toBeLessThan(1e-4 * Math.hypot(...cube.re, ...cube.im));
      }),
      { seed: 9, numRuns: 6 },
    );
  });

  test('from pairs of displacements agree with the derivatives', () => {
    const paired = conductivity(ARGON, { method: 'finite-displacement' }, { supercell: cubes(2) });
    expect(paired / conductivity(ARGON)).toBeCloseTo(1, 3);
  });
});

describe('lifetimes', () => {
  test('are the same without any symmetry', () => {
    const subject = crystalCase(scattering(SOLIDS.silicon, { deltas: 'gaussians', smearing: '0.5 THz' }));
    const [reduced, whole] = [48, 1].map((count) => {
      const crystal = new Crystal(subject);
      crystal.operations.length = count;
      const scatterer = drained(Scatterer.of(crystal, recipeOf(subject, 0)));
      const points = crystal
        .mesh([4, 4, 4])
        .irreducible.map((_, n) => drained(scatterer.scatter([4, 4, 4], n)));
      const carriers = drained(
        carriersOf(points, { crystal, massVariances: [1e-3, 1e-3], size: Infinity }, 300),
      );
      return {
        triplets: sum(points.map(({ triplets }) => triplets)),
        total: sum(carriers.map(({ heatCapacity, lifetime }) => heatCapacity * lifetime)),
      };
    });
    expect(reduced.total / whole.total).toBeCloseTo(1, 5);
    expect(reduced.triplets).toBeLessThan(whole.triplets / 8);
  });

  test('give a classical conductivity that goes as 1/(T·√m)', () => {
    const [light, heavy] = [
      { temperature: 2000, masses: { Ar: '40 amu' } },
      { temperature: 6000, masses: { Ar: '160 amu' } },
    ].map((fields) => conductivity(ARGON, {}, fields));
    expect(light / heavy).toBeCloseTo(6, 2);
  });

  test('between near walls give Casimir’s C·v·L/3', () => {
    const { scalars } = solve(scattering(SOLIDS.silicon, { boundary: '1 nm' }, { temperature: 60 }));
    expect(scalars.conductivity / ((4 / 3) * scalars.ballisticConductance * 1e-9)).toBeCloseTo(1, 2);
  });

  test('among isotopes follow the density of states, as (π/6)·g·ω²·D(ω) in a cubic crystal', () => {
    const { carriers } = solve(
      scattering(ARGON, { massVariance: 0.01 }, { mesh: { divisions: 7 } }),
    ).transport;
    const frequencies = carriers.map(({ frequency }) => frequency * (1 + 1e-9));
    const { total } = solve(
      { ...ARGON, mesh: { divisions: 7 } },
      { charts: ['density'], frequencies },
    ).density;
    const found = sum(carriers.map(({ lifetime, halfWidth }) => 1 / lifetime - 4 * Math.PI * halfWidth));
    const exact = sum(
      frequencies.map((frequency, n) => (Math.PI ** 2 / 3) * 0.01 * frequency ** 2 * total[n]),
    );
    // The tetrahedra lack some of the cube's symmetry, which the formula assumes.
    expect(Math.abs(found / exact - 1)).toBeLessThan(0.02);
  });

  test('of natural silicon have its mass variance', () => {
    const subject = crystalCase(scattering(SOLIDS.silicon, { isotopes: 'natural' }));
    expect(massVariancesOf(new Crystal(subject).cell, recipeOf(subject, 0))[0]).toBeCloseTo(2.01e-4, 6);
  });
});

describe('a run', () => {
  test('that reuses another temperature’s scattering equals a fresh one', () => {
    conductivity(ARGON);
    const reused = conductivity(ARGON, { isotopes: 'natural' }, { temperature: 50 });
    forgetScattering();
    expect(conductivity(ARGON, { isotopes: 'natural' }, { temperature: 50 })).toBe(reused);
  });

  test('states an error that covers the way to a much finer mesh', () => {
    const { status, scalars } = solve(scattering(SOLIDS.silicon, {}, { mesh: { divisions: 7 } }));
    expect(status).toBe('limited');
    // The reference for a mesh of 15³ is 541 W/(m K).
    expect(scalars.conductivity * (1 + scalars.estimatedError)).toBeGreaterThan(541);
  });

  test('too cold for its mesh is no answer, and makes no material', () => {
    const cold = scattering(SOLIDS.silicon, {}, { temperature: 0.01 });
    const run = solve(cold);
    expect(run.status).toBe('unconverged');
    expect(Object.values(run.scalars).some(Number.isNaN)).toBe(false);
    expect(() => materialCase(crystalCase(cold), run, 'film')).toThrow(/has not converged/);
  });

  test.each([
    [{ temperature: 0 }, /temperature: must be above 0 K/],
    [{ mesh: { shifted: true } }, /mesh.shifted/],
    [{ mesh: { divisions: 2 } }, /mesh.divisions: must be 3 or more/],
    [{ mesh: { divisions: 100 } }, /over the limit/],
    [{ cell: { ...ARGON.cell, scale: '3.65 Å', vectors: diagonal([1, 1, 1]) } }, /cell: is unstable/],
    [{ cell: { ...ARGON.cell, scale: '12 Å' } }, /too far apart/],
  ])('refuses %j', (fields, message) => expect(() => solve(scattering(ARGON, {}, fields))).toThrow(message));

  test('alone offers only the charts that it fills', () =>
    expect(chartChoices(crystalCase(scattering(ARGON)))).not.toContain('bands'));

  test('gets the same points from a mate, and loses nothing to one that fails', async () => {
    const subject = crystalCase(scattering(ARGON));
    const lost = { begin: async () => {}, scatter: () => Promise.reject(new Error('gone')) };
    const crew = new Crew(subject, 0, async () => [lost, new PointServer(async (work) => drained(work))]);
    const found = Array(8).fill(undefined);
    crew.help([4, 4, 4], found, () => 3);
    await expect.poll(() => found.filter(Boolean).length).toBe(3);
    const own = drained(Scatterer.of(new Crystal(subject), recipeOf(subject, 0)));
    expect(found).toEqual(found.map((point, n) => point && drained(own.scatter([4, 4, 4], n))));
    expect(crew.helping.size).toBe(1);
  });
});

describe('a crystal as a material', () => {
  test.each([
    ['silicon', scattering(SOLIDS.silicon, {}, { mesh: { divisions: 7 } })],
    [
      'cold silicon',
      scattering(SOLIDS.silicon, { boundary: '1 mm' }, { mesh: { divisions: 7 }, temperature: 60 }),
    ],
    ['argon', scattering(ARGON)],
    ['graphite', scattering(SOLIDS.graphite, {}, { mesh: { divisions: [7, 7, 3] } })],
  ])('of %s keeps its sums within 1 %, and fits in a link', (name, fields) => {
    const run = solve(fields);
    expect(anisotropyText(run.transport) !== undefined).toBe(name === 'graphite');
    const { heatCapacity, cellVolume } = solve({ ...fields, models: [{ kind: 'harmonic' }] }).scalars;
    for (const lab of MATERIAL_LABS) {
      const made = restoreCase(materialCase(crystalCase(fields), run, lab));
      const [
        {
          phonons: { bands },
        },
      ] = Object.values(made.materials);
      const shares = [
        capacityOf(bands) / (heatCapacity / cellVolume),
        conductivityOf(bands) / run.scalars.conductivity,
        sum(bands.map(ballisticConductance)) / run.scalars.ballisticConductance,
      ];
      for (const share of shares) expect(share).toBeCloseTo(1, 2);
      expect(linkTo(made, 'https://example.org/course/filmheat/').length).toBeLessThan(2000);
    }
  });
});
