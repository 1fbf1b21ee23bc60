import { add, complex, divide, multiply, scale, subtract, type Complex } from '../../../numerics/complex';
import type { BandValues } from '../../phonons/spectrum';

/*
 * Boltzmann's equation for one wave number q, in the Laplace domain. Averaged over directions, a mode that left
 * equilibrium is worth F = atan(z)/(z·p), with p = s + 1/τ and z = q·v/p. For short paths 1 − F/τ cancels, so everything
 * is written with the deficit d = 1 − atan(z)/z.
 */

/** A band as one grating sees it. */
export interface Mode {
  /** Of the heat capacity. */
  share: number;
  /** q·v, 1/s: how fast its flight alone smears the grating. */
  streaming: number;
  /** 1/τ */
  rate: number;
}

export function modesOf(bands: readonly BandValues[], waveNumber: number): Mode[] {
  const total = bands.reduce((sofar, band) => sofar + band.heatCapacity, 0);
  return bands.map(({ heatCapacity, groupVelocity, meanFreePath }) => ({
    share: heatCapacity / total,
    streaming: waveNumber * groupVelocity,
    rate: groupVelocity / meanFreePath,
  }));
}

const ONE = complex(1);
/** Below this |z|², six terms of the series give d to 2e-13. */
const SERIES_BELOW = 0.01;

/** Writes d = 1 − atan(z)/z, for z = x + iy with x > 0, into `out` at `at` and after it. */
function putDeficit(x: number, y: number, out: Float64Array, at: number): void {
  const size = x * x + y * y;
  if (size < SERIES_BELOW) {
    const squareRe = x * x - y * y;
    const squareIm = 2 * x * y;
    let re = 0;
    let im = 0;
    for (let odd = 13; odd > 1; odd -= 2) {
      const factor = 1 / odd - re;
      re = squareRe * factor + squareIm * im;
      im = squareIm * factor - squareRe * im;
    }
    out[at] = re;
    out[at + 1] = im;
    return;
  }
  const angle = Math.atan2(2 * x, 1 - size) / 2;
  const logarithm = Math.log1p((4 * y) / (x * x + (y - 1) * (y - 1))) / 4;
  out[at] = 1 - (angle * x + logarithm * y) / size;
  out[at + 1] = (angle * y - logarithm * x) / size;
}

export function deficit({ re, im }: Complex): Complex {
  const parts = new Float64Array(2);
  putDeficit(re, im, parts, 0);
  return complex(parts[0], parts[1]);
}

/**
 * Modes that relax to one pseudo-temperature θ = Σ C·F/τ over Σ (C/τ)(1 − F/τ). A probe reads the mean weighted by C:
 * T = (Σ C·F + θ·Σ C·F/τ)/Σ C.
 */
export class SpectralTransform {
  private readonly deficits: Float64Array;
  private s = ONE;
  private pseudo = ONE;

  constructor(private readonly modes: readonly Mode[]) {
    this.deficits = new Float64Array(2 * modes.length);
  }

  at(s: Complex): Complex {
    const { modes, deficits } = this;
    let [freeRe, freeIm, fedRe, fedIm, lostRe, lostIm] = [0, 0, 0, 0, 0, 0];
    for (let m = 0; m < modes.length; m++) {
      const { share, streaming, rate } = modes[m];
      const inverse = 1 / ((s.re + rate) * (s.re + rate) + s.im * s.im);
      // 1/p
      const re = (s.re + rate) * inverse;
      const im = -s.im * inverse;
      putDeficit(streaming * re, streaming * im, deficits, 2 * m);
      const overRe = deficits[2 * m] * re - deficits[2 * m + 1] * im;
      const overIm = deficits[2 * m] * im + deficits[2 * m + 1] * re;
      freeRe += share * (re - overRe);
      freeIm += share * (im - overIm);
      fedRe += share * rate * (re - overRe);
      fedIm += share * rate * (im - overIm);
      lostRe += share * rate * (s.re * re - s.im * im + rate * overRe);
      lostIm += share * rate * (s.re * im + s.im * re + rate * overIm);
    }
    const fed = complex(fedRe, fedIm);
    this.s = s;
    this.pseudo = lostRe === 0 && lostIm === 0 ? complex(0) : divide(fed, complex(lostRe, lostIm));
    return add(complex(freeRe, freeIm), multiply(this.pseudo, fed));
  }

  /**
   * ∂T/∂ln τ of one mode, at the s last asked for. With u = 1/(τ·p), w = z²/(1 + z²) and ∂F/∂p = −(1 − w)/p², it is
   * (C/τ)·[(1 − w)/p² − 2θ·(s/p − d + u·w)/p + θ²·((s/p)² + 2u·d − u²·w)]/Σ C, in which nothing cancels.
   */
  slope(m: number): Complex {
    const { s, pseudo, deficits } = this;
    const { share, streaming, rate } = this.modes[m];
    const d = complex(deficits[2 * m], deficits[2 * m + 1]);
    const inverse = divide(ONE, complex(s.re + rate, s.im));
    const squared = multiply(inverse, inverse);
    const zSquared = scale(squared, streaming * streaming);
    const w = divide(zSquared, add(ONE, zSquared));
    const u = scale(inverse, rate);
    const rest = multiply(s, inverse);
    const uw = multiply(u, w);
    const fed = multiply(inverse, add(subtract(rest, d), uw));
    const lost = add(multiply(rest, rest), multiply(u, subtract(scale(d, 2), uw)));
    const shared = multiply(pseudo, subtract(multiply(pseudo, lost), scale(fed, 2)));
    return scale(add(multiply(squared, subtract(ONE, w)), shared), share * rate);
  }
}

/** 1/F − 1/τ = (s + d/τ)/(1 − d): one over the transform of a lone gray carrier. */
function loneDecay({ streaming, rate }: Mode, s: Complex): Complex {
  const d = deficit(divide(complex(streaming), add(s, complex(rate))));
  return divide(add(s, scale(d, rate)), subtract(ONE, d));
}

/** Two gray carriers, of which the first starts at 1. @param exchange G/C of each, 1/s */
export function coupledTransforms(
  carriers: readonly Mode[],
  exchange: readonly number[],
  s: Complex,
): [Complex, Complex] {
  const [first, second] = carriers.map((mode) => loneDecay(mode, s));
  const held = add(second, complex(exchange[1]));
  const determinant = add(multiply(first, held), scale(second, exchange[0]));
  return [divide(held, determinant), divide(complex(exchange[1]), determinant)];
}

/** Callaway's gas: T = (1 − B)/(s + B/τ), with B = p·d/(p − 3d/(z²·τN)). @param mode its rate counts both kinds of collision */
export function callawayTransform({ streaming, rate }: Mode, normalRate: number, s: Complex): Complex {
  const p = add(s, complex(rate));
  const z = divide(complex(streaming), p);
  const d = deficit(z);
  const carried = divide(multiply(p, d), subtract(p, scale(divide(d, multiply(z, z)), 3 * normalRate)));
  return divide(subtract(ONE, carried), add(s, scale(carried, rate)));
}
