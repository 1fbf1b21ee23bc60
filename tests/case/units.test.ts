import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatQuantity } from '../../src/case/display';
import { InputError, orInputError } from '../../src/case/inputError';
import { DIMENSIONS, parseQuantity } from '../../src/case/units';
import { logUniform } from '../helpers';

test.each([
  ['50 nm', 'length', 5e-8],
  ['1,5µm', 'length', 1.5e-6],
  ['153 Å', 'length', 1.53e-8],
  ['5e-8', 'length', 5e-8],
  ['1.37 mJ/cm²', 'fluence', 13.7],
  ['13.7 J m^-2', 'fluence', 13.7],
  ['0,125 J/cm2', 'fluence', 1250],
  ['3.15 W/cm/K', 'conductivity', 315],
  ['315 W/mK', 'conductivity', 315],
  ['315 W·m⁻¹·K⁻¹', 'conductivity', 315],
  ['315 W/(m °C)', 'conductivity', 315],
  ['2.6×10¹⁶ W/m3K', 'coupling', 2.6e16],
  ['2.49 J/(cm^3 K)', 'heatCapacity', 2.49e6],
  ['20 m²K/GW', 'resistance', 2e-8],
  ['2 h', 'time', 7200],
  ['20 °C', 'temperature', 293.15],
  ['−4e10 W/m^2', 'heatFlux', -4e10],
  ['90 deg', 'angle', Math.PI / 2],
  ['93 %', 'number', 0.93],
])('reads %s', (text, dimension, si) => {
  expect(parseQuantity(text, DIMENSIONS[dimension], 'field') / si).toBeCloseTo(1, 14);
});

test.each([
  ['50 ps', /is not a length/],
  ['50 parsecs', /unknown unit "parsecs"/],
  ['1,500 nm', /could mean 1500 or 1.500/],
  ['1.2.3 nm', /cannot read/],
  ['1 000 nm', /cannot read/],
  ['', /cannot read/],
  ['5 (nm', /unknown unit/],
])('refuses "%s"', (text, message) => {
  expect(() => parseQuantity(text, DIMENSIONS.length, 'thickness')).toThrow(message);
});

test('whatever is shown can be typed back', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.values(DIMENSIONS)),
      logUniform(1e-18, 1e18),
      (dimension, value) => {
        expect(parseQuantity(formatQuantity(value, dimension, 12), dimension, 'field') / value).toBeCloseTo(
          1,
          10,
        );
      },
    ),
    { numRuns: 400 },
  );
});

test('any text gives a number or an input error', () => {
  const pieces = fc.array(
    fc.constantFrom(...'1 5 , . e - ^ ( ) / m K W n ² ° % constructor'.split(' '), ' '),
    { maxLength: 12 },
  );
  fc.assert(
    fc.property(pieces, (parts) => {
      const result = orInputError(() => parseQuantity(`1${parts.join('')}`, DIMENSIONS.length, 'field'));
      expect(result instanceof InputError || !Number.isNaN(result)).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

test.each(Object.entries(DIMENSIONS))('every unit in which %s is shown can be typed', (_name, dimension) => {
  const sizes = dimension.shown.map((symbol) => parseQuantity(`1 ${symbol}`, dimension, 'value'));
  expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
  expect(parseQuantity(`1 ${dimension.si}`, dimension, 'value')).toBe(1);
});
