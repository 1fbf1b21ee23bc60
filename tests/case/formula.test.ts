import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFormula } from '../../src/case/formula';
import { InputError, orInputError } from '../../src/case/inputError';

const valueOf = (text) => parseFormula(text, ['x', 'T'], 'formula')([0.5, 3]);

test.each([
  ['1 + 2*T^2', 19],
  ['-T^2', -9],
  ['2^-1^2 * 4', 2],
  ['2^3^2', 512],
  ['8/4/2 - 1 - 1', -1],
  ['sin(pi*x) × max(T, 1e1)', 10],
  ['step(x - 1) + T**2', 9],
])('%s is %d', (text, value) => {
  expect(valueOf(text)).toBeCloseTo(value, 12);
});

test.each([
  ['2 T', /character 3, an operator such as \* is expected/],
  ['1,5*x', /decimals take a point/],
  ['sinn(x)', /"sinn" is not a function; did you mean "sin"/],
  ['constructor', /"constructor" is not known/],
  ['(x + ', /at its end/],
  [`${'('.repeat(70)}x${')'.repeat(70)}`, /limit of 64 deep/],
  ['x+'.repeat(1001), /limit of 2000 characters/],
])('a bad formula is refused (%#)', (text, message) => {
  expect(() => valueOf(text)).toThrow(message);
});

test('any text gives a number or an input error', () => {
  const pieces = fc.array(
    fc.constantFrom(...'x T 1 2.5 + - * / ^ ( ) , min exp . e toString valueOf'.split(' '), ' '),
    { maxLength: 14 },
  );
  fc.assert(
    fc.property(pieces, (parts) => {
      const result = orInputError(() => valueOf(parts.join('')));
      expect(result instanceof InputError || typeof result === 'number').toBe(true);
    }),
    { numRuns: 3000 },
  );
});
