import { DIMENSIONS } from '../../../case/units';
import { jointExtent } from '../../../numerics/arrays';
import type { CrystalRun, Scene } from '../../../physics/crystal/run';
import type { CrystalCase } from '../../../physics/crystal/schema';
import { roundRange } from '../../charts/axes';
import type { Axis } from '../../charts/spec';
import type { Curve as AnyCurve } from '../../models/curves';

export type Curve = AnyCurve<Scene>;

export interface Setting {
  subject: CrystalCase;
  curves: readonly Curve[];
}

/** The curves whose runs have a part, each with it. */
export const having = <Name extends keyof CrystalRun>({ curves }: Setting, name: Name) =>
  curves.flatMap((curve) => {
    const part = curve.scene.run[name];
    return part === undefined ? [] : { curve, part: part as NonNullable<CrystalRun[Name]> };
  });

/** From zero, unless values lie well below it. */
export function fromZero(values: readonly ArrayLike<number>[]): [number, number] {
  const [low, high] = jointExtent(values);
  const [from, to] = roundRange([Math.min(low, 0), Math.max(high, 0)]);
  return [low < -2e-3 * Math.abs(high) ? from : 0, to];
}

export const frequencyAxis = (values: readonly ArrayLike<number>[]): Axis => ({
  title: 'Frequency',
  dimension: DIMENSIONS.frequency,
  unit: { symbol: 'THz', size: 1e12 },
  range: fromZero(values),
});

export const WAITING = 'Solving…';
