import { formatQuantity, formatUncertain } from '../../../case/display';
import { DIMENSIONS, type Dimension } from '../../../case/units';
import type { Cell } from '../../../formats/csv';
import type { MeasureName } from '../../study/reading';
import type { Estimate, Reconstruction } from './result';
import type { LifetimeSettings } from './schema';

/* A reconstruction's numbers, as sweeps, tables and texts take them. */

const { time, number, conductivity, frequency, length } = DIMENSIONS;

/** Laws are counted in the order of their names, so LA is the first. */
export function lifetimeMeasures({ branches }: LifetimeSettings): Record<string, MeasureName> {
  const laws = { shared: [''], polarisation: ['first ', 'second '], each: ['first ', 'second ', 'third '] }[
    branches
  ];
  return {
    ...Object.fromEntries(
      laws.flatMap((which, j) => [
        [`lifetime${j + 1}`, { name: `Lifetime by the ${which}recovered law`, dimension: time }],
        [`exponent${j + 1}`, { name: `Exponent of the ${which}recovered law`, dimension: number }],
      ]),
    ),
    recoveredConductivity: { name: 'Conductivity of the recovered lifetimes', dimension: conductivity },
    recoveredUncertainty: { name: 'Uncertainty of that conductivity, as a share', dimension: number },
  };
}

export const lifetimeNumbers = ({
  branches,
  conductivity: { value, error = NaN },
}: Reconstruction): Record<string, number> => ({
  ...Object.fromEntries(
    branches.flatMap(({ lifetime, exponent }, j) => [
      [`lifetime${j + 1}`, lifetime.value],
      [`exponent${j + 1}`, exponent.value],
    ]),
  ),
  recoveredConductivity: value,
  recoveredUncertainty: error / value,
});

/** Each as quantity, x, unit of x, value, error and unit. */
export function lifetimeRows({ branches, conductivity: bulk, cumulative }: Reconstruction): Cell[][] {
  return [
    ['conductivity', undefined, '', bulk.value, bulk.error, conductivity.si],
    ...branches.flatMap(({ name, frequencies, recovered, logErrors }) =>
      frequencies.map((at, i) => [
        `lifetime, ${name}`,
        at,
        frequency.si,
        recovered[i],
        logErrors && logErrors[i] * recovered[i],
        time.si,
      ]),
    ),
    ...cumulative.lengths.map((at, i) => [
      'cumulative share',
      at,
      length.si,
      cumulative.recovered[i],
      cumulative.errors?.[i],
      '',
    ]),
  ];
}

export interface Finding {
  name: string;
  text: string;
  truth?: string;
}

export function findingsOf({ branches, conductivity: bulk }: Reconstruction): Finding[] {
  const finding = (name: string, { value, error, truth }: Estimate, dimension: Dimension): Finding => ({
    name,
    text: error ? formatUncertain(value, error, dimension) : formatQuantity(value, dimension),
    truth:
      truth === undefined ? undefined : formatQuantity(truth, dimension, dimension === conductivity ? 4 : 3),
  });
  return [
    finding('Bulk conductivity', bulk, conductivity),
    ...branches.flatMap(({ name, at, lifetime, exponent }) => [
      finding(`${name}: lifetime at ${formatQuantity(at, frequency)}`, lifetime, time),
      finding(`${name}: exponent n of τ ∝ ν⁻ⁿ there`, exponent, number),
    ]),
  ];
}
