import { DIMENSIONS } from '../../case/units';
import type { Axis } from './spec';
import { clamp } from '../../numerics/arrays';

/* Axes that several labs draw. */

export const freePathAxis = (range: readonly [number, number]): Axis => ({
  title: 'Mean free path',
  dimension: DIMENSIONS.length,
  log: true,
  range,
});

/** Phonons that flow as a fluid conduct hundreds of kilowatts. */
export const conductivityUnit = (highest: number): Pick<Axis, 'unit'> =>
  highest > 2e4 ? { unit: { symbol: 'kW/(m K)', size: 1e3 } } : {};

/** A shape is drawn true, unless that would make it a sliver. */
export const shownAspect = (width: number, height: number): number => clamp(height / width, 0.3, 2.5);
