import { DIMENSIONS } from '../../case/units';
import { clamp } from '../../numerics/arrays';
import type { MeasureName, Spot, Study } from '../study/reading';
import { kindOf, quantityOf, rangeOf } from './experiments';
import { GRATING_SCALARS } from './grating/models';
import { findParameter } from './parameters';
import { lifetimeMeasures } from './reconstruction/numbers';
import type { MeasureCase } from './schema';
import { parameterName } from '../../case/teaching';

const { number, time } = DIMENSIONS;

/** The numbers that a signal may give beside its curve, by their names. */
export const SCALARS: Record<string, MeasureName> = {
  ...GRATING_SCALARS,
  sweeps: { name: 'Sweeps', dimension: number },
};

function measuresOf(subject: MeasureCase): Record<string, MeasureName> {
  const { name, dimension } = quantityOf(subject.experiments[0]);
  const free = subject.fit.free.flatMap(({ key }) => findParameter(subject, key) ?? []);
  return {
    signal: { name: `${name} at the probe`, dimension },
    ...Object.fromEntries(
      free.flatMap((parameter, j): [string, MeasureName][] => [
        [
          `fitted${j + 1}`,
          { name: `${parameterName(parameter)}, fitted`, dimension: parameter.input.dimension },
        ],
        [
          `uncertainty${j + 1}`,
          { name: `${parameterName(parameter)}: its uncertainty, as a share`, dimension: number },
        ],
      ]),
    ),
    ...(free.length > 1 && {
      correlation: { name: 'Correlation of the first two fitted inputs', dimension: number },
    }),
    ...(subject.fit.lifetimes && lifetimeMeasures(subject.fit.lifetimes)),
    residual: {
      name: 'Root mean square residual of the first data',
      dimension: quantityOf(subject.experiments[0]).relative ? number : dimension,
    },
    ...(subject.experiments[0].kind === 'grating' && GRATING_SCALARS),
    sweeps: SCALARS.sweeps,
    solveSeconds: { name: 'Time to solve', dimension: time },
    estimatedError: { name: 'Estimated error', dimension: number },
  };
}

/** The view's place on the first experiment's axis, or else the middle of its range. */
export function spotOf(subject: MeasureCase): Spot {
  const [first] = subject.experiments;
  const [from, to] = rangeOf(subject, first);
  const middle = kindOf(first).axis.log && from > 0 ? Math.sqrt(from * to) : (from + to) / 2;
  return { x: subject.view.at ?? clamp(Number(middle.toPrecision(2)), from, to), t: 0 };
}

export const measureStudy: Study<MeasureCase> = {
  measuresOf,
  // Simulated data follow the swept input, so their fit stays at the truth, and only its uncertainty changes.
  usualMeasure: ({ fit, simulation }) =>
    fit.free.length > 0 ? (simulation ? 'uncertainty1' : 'fitted1') : fit.lifetimes ? 'lifetime1' : 'signal',
  unnamedMeasure: () => 'signal',
  durationOf: () => undefined,
  spotOf,
  placeInputs({ experiments: [first] }) {
    const { heading: _heading, ...axis } = kindOf(first).axis;
    return { x: axis };
  },
  lookingAt: (subject, { x }) => ({ ...subject, view: { ...subject.view, at: x } }),
  curves({ experiments: [first] }) {
    const { axis } = kindOf(first);
    const { name, dimension } = quantityOf(first);
    return {
      key: 'signal',
      name,
      dimension,
      place: { name: axis.name, dimension: axis.dimension },
      logPlace: axis.log,
    };
  },
};
