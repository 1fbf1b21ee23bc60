import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, orInputError } from '../../../src/case/inputError';
import { withValue } from '../../../src/case/paths';
import { restoreCase } from '../../../src/physics/cases';
import { PRESETS } from '../../../src/physics/presets';
import { flipStack, moveLayer, removeLayer, repeatLayers } from '../../../src/physics/film/edits';
import { FilmJob } from '../../../src/physics/film/solve';
import { filmCase, GOLD_OPTICS, SHORT_PULSE, solve } from '../../helpers';

const base = {
  layers: [
    { material: 'Au', thickness: '50 nm' },
    { material: 'Si', thickness: '50 nm' },
  ],
  pulses: [SHORT_PULSE],
  duration: '5 ps',
  models: [{ kind: 'fourier' }],
};

test.each([
  [
    { layers: [{ material: 'Au', thicknes: 1 }] },
    'layers[0].thicknes: is not a known field here; did you mean "thickness"?',
  ],
  [
    { layers: [{ material: 'gold', thickness: 1 }] },
    'layers[0].material: "gold" is not in the library; did you mean "Au"?',
  ],
  [
    { layers: [{ material: 'constructor', thickness: 1 }] },
    'layers[0].material: "constructor" is not in the library',
  ],
  [{ layers: [{ material: 'Au', thickness: '-5 nm' }] }, 'layers[0].thickness: must be from'],
  [{ layers: [{ material: 'Au', thickness: null }] }, 'layers[0].thickness: must be a length, not null'],
  [
    { layers: [{ thickness: 1, properties: { refractiveIndex: { n: 1, kk: 2 } } }] },
    'layers[0].properties.refractiveIndex.kk: is not a known field',
  ],
  [{ layers: Array(2001).fill(base.layers[0]) }, 'layers: is over the limit of 2000'],
  [{ layers: [] }, 'layers: must not be empty'],
  [{ duration: undefined }, 'duration: is missing'],
  [{ models: [{ kind: 'catteneo' }] }, 'models[0].kind: "catteneo" is not known; did you mean "cattaneo"?'],
  [{ models: [{ kind: 'fourier', cells: 2.5 }] }, 'models[0].cells: must be a whole number'],
  [{ models: [{ kind: 'dpl' }] }, 'layers[1].properties.gradientLag: is missing: Si has no gradient lag'],
  [
    { models: [{ kind: 'boltzmann' }], back: { kind: 'jump', value: 300, length: 1e-9 } },
    'back.kind: cannot be "jump" in a Boltzmann model',
  ],
  [
    { models: [{ kind: 'boltzmann' }], interfaces: [{ transparent: true }] },
    'interfaces[0].transparent: needs',
  ],
  [{ models: [{ kind: 'boltzmann', cells: 1e5 }] }, 'over the limit of 1 GB'],
  [{ models: [{ kind: 'boltzmann', method: 'dugks' }], duration: '1 h' }, 'over the limit of a day'],
  [{ interfaces: [{}, {}] }, 'interfaces: lists 2, but a stack of 2 has only 1'],
  [{ front: { kind: 'temperature' } }, 'front.value: is missing'],
  [{ pulses: [{ fluence: 1, peakTime: 0 }] }, 'pulses[0].fwhm: is missing'],
  [
    { pulses: [{ ...SHORT_PULSE, wavelength: '10 um' }] },
    'Au has no refractive index at a wavelength of 10 µm',
  ],
  [
    { pulses: Array(2).fill({ ...SHORT_PULSE, train: { count: 600, period: 1e-9 } }) },
    'pulses: come to 1200 with their trains',
  ],
  [{ lab: 'flim' }, 'lab: "flim" is not known'],
])('bad input is refused with its field and cause (%#)', (change, message) => {
  expect(() => new FilmJob(filmCase({ ...base, ...change }), 0, { x: [0], t: [0] })).toThrow(message);
});

const pathsIn = (data, path = []) =>
  typeof data === 'object' && data
    ? [
        path,
        ...Object.entries(data).flatMap(([key, value]) =>
          pathsIn(value, [...path, Array.isArray(data) ? Number(key) : key]),
        ),
      ]
    : [path];

test('a case with any one value replaced is accepted or refused, and never crashes the checks', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...PRESETS),
      fc.nat(),
      fc.jsonValue({ maxDepth: 2 }),
      (preset, pick, value) => {
        const paths = pathsIn(preset.case);
        const result = orInputError(() =>
          restoreCase(withValue(preset.case, paths[pick % paths.length], value)),
        );
        expect(result instanceof InputError ? result.reason : result.lab).not.toMatch(/^Invalid|^Too /);
      },
    ),
    { numRuns: 1000 },
  );
});

test('points on an interface read the layer in front, and a dielectric has no electrons', () => {
  const film = {
    ...base,
    layers: [...Array(3).fill({ material: 'Au', thickness: 1e-8 }), base.layers[1]],
    interfaces: [{}, {}, { resistance: 1e-7 }],
    absorption: GOLD_OPTICS,
  };
  const run = solve(film, 'two-temperature', [2.999e-8, 3e-8, 3.001e-8, 8e-8 * (1 + 1e-15)], [0, 5e-12]);
  expect(run.at('temperature', 0, 0)).toBe(300);
  expect(run.at('temperature', 1, 1)).toBeCloseTo(run.at('temperature', 1, 0), 1);
  expect(run.at('temperature', 1, 1) - run.at('temperature', 1, 2)).toBeGreaterThan(10);
  expect(run.at('electronTemperature', 1, 2)).toBeNaN();
  expect(run.at('heatFlux', 1, 3)).toBeCloseTo(0, 0);
});

test('interfaces stay with their layers when a stack is edited', () => {
  const film = filmCase({
    ...base,
    layers: ['Au', 'Cr', 'Si'].map((material) => ({ material, thickness: 1e-8 })),
    interfaces: [{ resistance: 1 }, { resistance: 2 }],
  });
  const spelt = ({ layers, interfaces }) =>
    layers.map(({ material }, i) => material + (interfaces[i]?.resistance ?? '')).join('');
  expect(spelt(flipStack(film))).toBe('Si2Cr1Au');
  expect(spelt(removeLayer(film, 0))).toBe('Cr2Si');
  expect(spelt(moveLayer(film, 0, 2))).toBe('Cr2Si0Au');
  expect(spelt(repeatLayers(film, 0, 1, 2))).toBe('Au1Cr1Au1Cr2Si');
});
