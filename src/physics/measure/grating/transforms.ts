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
/** Below this |z|², six terms of d = z²/3 − z⁴/5 + … give it to 2e-13; below its square, three do. */
const SERIES_BELOW = 0.01;
const SERIES = Float64Array.of(1 / 13, 1 / 11, 1 / 9, 1 / 7, 1 / 5, 1 / 3);

/** Writes d = 1 − atan(z)/z, for z = x + iy with x > 0, into `out` at `at` and after it. */
function putDeficit(x: number, y: number, out: Float64Array, at: number): void {
  const size = x * x + y * y;
  if (size < SERIES_BELOW) {
    const squareRe = x * x - y * y;
    const squareIm = 2 * x * y;
    let re = 0;
    let im = 0;
    for (let n = size < SERIES_BELOW * SERIES_BELOW ? 3 : 0; n < SERIES.length; n++) {
      const factor = SERIES[n] - re;
      re = squareRe * factor + squareIm * im;
      im = squareIm * factor - squareRe * im;
    }
    out[at] = re;
    out[at + 1] = im;
    return;
  }
  const angle = Math.atan2(2 * x, 1 - size) / 2;
  const logarithm = Math.log((x * x + (y + 1) * (y + 1)) / (x * x + (y - 1) * (y - 1))) / 4;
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
   * Writes ∂T/∂ln τ of each mode, at the s last asked for. With w = z²/(1 + z²), ∂F/∂p = −(1 − w)/p². The mode is fed
   * g = 1 + θ/τ and would exceed θ by h = (1 − s·θ)/p if it stood still, so its slope is (C/τ)·[h² + (2θ·d − w·g/p)·g/p]/Σ C, in
   * which nothing cancels.
   */
  slopes(outRe: Float64Array, outIm: Float64Array): void {
    const { s, pseudo, deficits, modes } = this;
    const unfed = subtract(ONE, multiply(s, pseudo));
    for (let m = 0; m < modes.length; m++) {
      const { share, streaming, rate } = modes[m];
      const inverse = 1 / ((s.re + rate) * (s.re + rate) + s.im * s.im);
      // 1/p
      const re = (s.re + rate) * inverse;
      const im = -s.im * inverse;
      const squareRe = streaming * streaming * (re * re - im * im);
      const squareIm = 2 * streaming * streaming * re * im;
      const below = 1 / ((1 + squareRe) * (1 + squareRe) + squareIm * squareIm);
      const wRe = (squareRe * (1 + squareRe) + squareIm * squareIm) * below;
      const wIm = squareIm * below;
      // g/p
      const fedRe = (1 + rate * pseudo.re) * re - rate * pseudo.im * im;
      const fedIm = (1 + rate * pseudo.re) * im + rate * pseudo.im * re;
      const hRe = unfed.re * re - unfed.im * im;
      const hIm = unfed.re * im + unfed.im * re;
      const dRe = deficits[2 * m];
      const dIm = deficits[2 * m + 1];
      const innerRe = 2 * (pseudo.re * dRe - pseudo.im * dIm) - (wRe * fedRe - wIm * fedIm);
      const innerIm = 2 * (pseudo.re * dIm + pseudo.im * dRe) - (wRe * fedIm + wIm * fedRe);
      outRe[m] = share * rate * (hRe * hRe - hIm * hIm + innerRe * fedRe - innerIm * fedIm);
      outIm[m] = share * rate * (2 * hRe * hIm + innerRe * fedIm + innerIm * fedRe);
    }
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
