import { clamp } from '../../numerics/arrays';
import { erf } from '../../numerics/special';
import type { Pulse } from './schema';

/** A pulse of unit area against u = (t − peak time)/FWHM. It is zero outside −reach < u ≤ reach. */
export interface PulseShape {
  reach: number;
  power(u: number): number;
  /** The share of the pulse that has arrived by u. */
  arrived(u: number): number;
  /** The time over which it rises, in FWHM: the standard deviation of a smooth pulse, 0 for one with edges. */
  rise: number;
}

/** Cuts off wings that hold under 1e-8 of the pulse, and scales the rest back to unit area. */
function smooth(
  reach: number,
  rise: number,
  power: (u: number) => number,
  oddIntegral: (u: number) => number,
): PulseShape {
  const area = 2 * oddIntegral(reach);
  return {
    reach,
    rise,
    power: (u) => power(u) / area,
    arrived: (u) => 0.5 + oddIntegral(clamp(u, -reach, reach)) / area,
  };
}

const GAUSS = 2 * Math.sqrt(Math.LN2);
const SECH = 2 * Math.acosh(Math.SQRT2);

export const SHAPES: Record<Pulse['shape'], PulseShape> = {
  gaussian: smooth(
    2.5,
    1 / (GAUSS * Math.SQRT2),
    (u) => (GAUSS / Math.sqrt(Math.PI)) * Math.exp(-((GAUSS * u) ** 2)),
    (u) => erf(GAUSS * u) / 2,
  ),
  sech2: smooth(
    5.5,
    1 / (SECH * Math.SQRT2),
    (u) => SECH / 2 / Math.cosh(SECH * u) ** 2,
    (u) => Math.tanh(SECH * u) / 2,
  ),
  rectangular: { reach: 0.5, rise: 0, power: () => 1, arrived: (u) => clamp(u + 0.5, 0, 1) },
  instantaneous: { reach: 0, rise: 0, power: () => 0, arrived: () => 1 },
};
