import { expect, test } from 'vitest';
import { finish } from '../../../src/case/job';
import { linearSpace } from '../../../src/numerics/arrays';
import { REFERENCE_PROBLEMS } from '../../../src/validation/problems';
import { missRatio, verifyJob } from '../../../src/validation/verify';
import { largestRise, maxDifference, solve } from '../../helpers';

const [C, V, L] = [1.66e6, 6400, 1e-6];
const fluid = (resistive, normal, formulas = {}) => [
  {
    thickness: L,
    properties: {
      heatCapacity: C,
      groupVelocity: V,
      meanFreePath: resistive * L,
      normalMeanFreePath: normal * L,
    },
    formulas,
  },
];
const CROSSING = L / V;
const DEPTHS = linearSpace(0, L, 20);
const walls = { front: { kind: 'temperature', value: 301 }, back: { kind: 'temperature', value: 300 } };
const gk = (options = {}) => ({ kind: 'guyer-krumhansl', ...options });
const share = (values, exact) => maxDifference(values, exact) / largestRise(exact);

const DEPTH = 0.1 * L;
const PULSE = 0.1 * CROSSING;
const lit = {
  pulses: [{ fluence: 1, fwhm: PULSE, peakTime: PULSE / 2, shape: 'rectangular' }],
  absorption: { kind: 'beer-lambert', reflectivity: 0, depth: DEPTH },
};

/**
 * The temperature under that pulse, between insulated faces. With T = θ·cos κx and q = Q·sin κx, each mode obeys
 * C θ′ = S − κQ and τR Q′ = kκθ − (1 + ℓ²κ²) Q, where ℓ² = (4/15)·Λ_C·Λ_R. It is solved in closed form.
 */
function cosineSeries(resistive, normal, times) {
  const lag = resistive * CROSSING;
  const viscosity = ((4 / 15) * resistive * L * L) / (1 / resistive + 1 / normal);
  const sinceSwitch = (wavenumber, t) => {
    if (t <= 0 || wavenumber === 0) return Math.max(0, t);
    const damping = (1 + viscosity * wavenumber ** 2) / lag / 2;
    const stiffness = (V * wavenumber) ** 2 / 3;
    const root = Math.sqrt(Math.abs(damping ** 2 - stiffness));
    const [slow, fast] = [root - damping, -root - damping].map((rate) => Math.exp(rate * t) / 2);
    const [even, odd] =
      damping ** 2 > stiffness
        ? [slow + fast, (slow - fast) / root]
        : [Math.cos(root * t), Math.sin(root * t) / root].map((wave) => wave * Math.exp(-damping * t));
    return ((2 * damping) / stiffness) * (1 - even - damping * odd) + odd;
  };
  return times.flatMap((t) =>
    DEPTHS.map((x) => {
      let kelvin = 300;
      for (let n = 0; n < 4000; n++) {
        const wavenumber = (n * Math.PI) / L;
        const source =
          ((n ? 2 : 1) * (1 - (-1) ** n * Math.exp(-L / DEPTH))) / (1 + (wavenumber * DEPTH) ** 2);
        const response = sinceSwitch(wavenumber, t) - sinceSwitch(wavenumber, t - PULSE);
        kelvin += (source / (C * L * PULSE)) * response * Math.cos(wavenumber * x);
      }
      return kelvin;
    }),
  );
}

const TIMES = [0.08, 0.3, 1].map((crossings) => crossings * CROSSING);

test('under light, the viscous term acts on the source, which a gradient lag alone misses', () => {
  const exact = cosineSeries(2, 0.05, TIMES);
  const film = { layers: fluid(2, 0.05), ...lit, duration: CROSSING, tolerance: 1e-4 };
  expect(share(solve(film, gk(), DEPTHS, TIMES).fields.temperature, exact)).toBeLessThan(3e-4);
  const properties = {
    conductivity: (C * V * 2 * L) / 3,
    fluxLag: 2 * CROSSING,
    gradientLag: (0.8 * CROSSING) / 20.5,
  };
  expect(
    share(solve(film, { kind: 'dpl', properties }, DEPTHS, TIMES).fields.temperature, exact),
  ).toBeGreaterThan(0.02);
});

test('a source formula and an instantaneous pulse get the same term', () => {
  const film = { duration: CROSSING, tolerance: 1e-4 };
  const source = `exp(-x/${DEPTH})/${DEPTH * PULSE}`;
  const early = solve({ ...film, layers: fluid(2, 0.05, { source }), duration: TIMES[0] }, gk(), DEPTHS, [
    TIMES[0],
  ]);
  expect(share(early.fields.temperature, cosineSeries(2, 0.05, [TIMES[0]]))).toBeLessThan(3e-4);

  // Heat that arrives at once sets nothing flowing, so it equals a start from rest.
  const flash = { ...lit, pulses: [{ fluence: 1, peakTime: 0, shape: 'instantaneous' }] };
  const initial = `300 + exp(-x/${DEPTH})/${C * DEPTH}`;
  const [flashed, started] = [
    { ...flash, layers: fluid(2, 0.05) },
    { layers: fluid(2, 0.05, { initial }) },
  ].map((given) => solve({ ...film, ...given }, gk(), DEPTHS, TIMES).fields.temperature);
  expect(share(flashed, started)).toBeLessThan(1e-3);
});

test('a steady source lifts the temperature by τV·S/C above Fourier’s', () => {
  const [power, lag, conductivity] = [1e16, (0.8 * CROSSING) / 20.5, (C * V * 2 * L) / 3];
  const layers = fluid(2, 0.05, { source: `${power}*sin(pi*x/${L})` });
  const film = { layers, front: walls.back, back: walls.back, steady: 'across' };
  const exact = power * ((L / Math.PI) ** 2 / conductivity + lag / C);
  expect(
    (solve(film, gk({ walls: 'held' }), [L / 2], [0]).at('temperature', 0, 0) - 300) / exact,
  ).toBeCloseTo(1, 3);
});

test.each([
  ['light', lit, 0.01],
  ['a wall that is switched on', walls, 0.06],
])('with %s, it follows Callaway’s equation at a small normal Knudsen number', (_, drive, within) => {
  const film = { layers: fluid(0.5, 0.01), ...drive, duration: CROSSING, tolerance: within / 3 };
  const [fluidLike, kinetic] = [gk(), 'callaway'].map(
    (model) => solve(film, model, DEPTHS.slice(1), TIMES.slice(1)).fields.temperature,
  );
  expect(share(fluidLike, kinetic)).toBeLessThan(within);
});

test('a wall passes (C·v/2)·(Tw − T) at all times, unless it is held; a jump face stays literal', () => {
  const film = { layers: fluid(1, 0.05), ...walls, duration: CROSSING };
  const atWall = (given, model) => {
    const run = solve({ ...film, ...given }, model, [0], [0.3 * CROSSING]);
    return [run.at('temperature', 0, 0), run.at('heatFlux', 0, 0)];
  };
  const [kelvin, flux] = atWall({}, gk());
  expect(flux / ((C * V * (301 - kelvin)) / 2)).toBeCloseTo(1, 3);
  expect(atWall({}, gk({ walls: 'held' }))[0]).toBeCloseTo(301, 6);

  const front = { kind: 'jump', value: 301, length: (2 / 3) * L };
  const properties = { conductivity: (C * V * L) / 3, fluxLag: CROSSING, gradientLag: (0.8 * CROSSING) / 21 };
  const [literal] = atWall({ front }, gk());
  expect(literal).toBeCloseTo(atWall({ front }, { kind: 'dpl', properties })[0], 3);
  expect(Math.abs(literal - kelvin)).toBeGreaterThan(0.05);
});

const lattice = (options = {}) => gk({ method: 'lattice-boltzmann', ...options });

test.each(REFERENCE_PROBLEMS.filter(({ id }) => id.startsWith('gk-heat-pulse')))(
  'the lattice meets $id',
  (problem) => {
    const { checks } = finish(
      verifyJob({ ...problem, case: { ...problem.case, tolerance: 3e-3, models: [lattice()] } }),
    );
    expect(checks.filter((check) => missRatio(check) > 1)).toEqual([]);
  },
);

test.each([
  ['jump', 0.1, 4.648],
  ['jump', 1, 4.648],
  ['jump', 100, 4.648],
  ['held', 0.1, 0],
])('with %s walls at Kn_R = %d, the lattice’s steady flux is C·v·ΔT/(3/Kn_R + %d)', (kind, resistive, b) => {
  const duration = 80 * CROSSING;
  const film = { layers: fluid(resistive, 0.01), ...walls, duration };
  const run = solve(film, lattice({ cells: 60, walls: kind }), [L / 2], [duration], { unmeasured: true });
  expect((run.at('heatFlux', 0, 0) / (C * V)) * (3 / resistive + b)).toBeCloseTo(1, 3);
});

test('a flux that ends inside a step of the lattice gets its share of that step', () => {
  const until = 0.0123 * CROSSING;
  const film = {
    layers: fluid(0.05, 0.01),
    front: { kind: 'flux', value: 1e12, until },
    duration: 150 * CROSSING,
  };
  const run = solve(film, lattice({ cells: 10 }), [L / 2], [film.duration], { unmeasured: true });
  expect((run.at('temperature', 0, 0) - 300) / ((1e12 * until) / (C * L))).toBeCloseTo(1, 6);
});

test('under light the lattice follows the cosine series, and is second order', () => {
  const film = { layers: fluid(2, 0.005), ...lit, duration: CROSSING };
  expect(
    share(solve(film, lattice(), DEPTHS, TIMES).fields.temperature, cosineSeries(2, 0.005, TIMES)),
  ).toBeLessThan(0.01);
  const smooth = {
    ...film,
    layers: fluid(2, 0.02),
    pulses: [{ fluence: 1, fwhm: PULSE, peakTime: 3 * PULSE }],
  };
  const [coarse, middle, fine] = [100, 200, 400].map(
    (cells) => solve(smooth, lattice({ cells }), DEPTHS, [CROSSING], { unmeasured: true }).fields.temperature,
  );
  expect(Math.log2(maxDifference(coarse, middle) / maxDifference(middle, fine))).toBeCloseTo(2, 0);
});
