import { largest } from '../../../numerics/arrays';
import { complex, type Complex } from '../../../numerics/complex';

export interface PulseTrain {
  /** Hz. */
  modulation: number;
  repetition: number;
}

/** How finely the sum is taken. */
export interface Fineness {
  /** Its cut-off is exp(−(f/fc)⁴) with fc = this over the time to the nearest pulse. */
  reach: number;
  /** Samples of H in each factor e of frequency. */
  samples: number;
}

/** The cut-off is below 1e-10 beyond this many times fc. */
const TAIL = 2.2;

/** Up to here the two sidebands of a harmonic differ enough to be computed, and not interpolated. */
const EXACT_HARMONICS = 2;

export const gapToPulse = (delay: number, { repetition }: PulseTrain): number =>
  Math.abs(delay * repetition - Math.round(delay * repetition)) / repetition;

export const harmonicsFor = (delay: number, train: PulseTrain, reach: number): number =>
  Math.ceil((TAIL * reach) / (gapToPulse(delay, train) * train.repetition));

/** H·f is smooth in log f, so it is sampled there and read by six-point Lagrange interpolation. */
function interpolated(
  response: (frequency: number) => Complex,
  from: number,
  to: number,
  samples: number,
): (frequency: number) => Complex {
  const step = 1 / samples;
  const first = Math.log(from) - 2 * step;
  const table = Array.from({ length: Math.ceil(Math.log(to / from) * samples) + 7 }, (_, n) => {
    const frequency = Math.exp(first + n * step);
    const { re, im } = response(frequency);
    return complex(re * frequency, im * frequency);
  });
  return (frequency) => {
    const place = (Math.log(frequency) - first) / step;
    const start = Math.max(0, Math.floor(place) - 2);
    let [re, im] = [0, 0];
    for (let i = 0; i < 6; i++) {
      let weight = 1 / frequency;
      for (let j = 0; j < 6; j++) if (j !== i) weight *= (place - start - j) / (i - j);
      re += weight * table[start + i].re;
      im += weight * table[start + i].im;
    }
    return complex(re, im);
  };
}

/** Vin + i·Vout = Σ H(f + m·frep)·exp(2πi·m·frep·t) over all whole m, with H(−f) the conjugate of H(f). */
export function lockInSignal(
  response: (frequency: number) => Complex,
  train: PulseTrain,
  delays: readonly number[],
  { reach, samples }: Fineness,
): Complex[] {
  const { modulation, repetition } = train;
  const most = largest(delays.map((delay) => harmonicsFor(delay, train, reach)));
  const smooth = interpolated(
    response,
    (EXACT_HARMONICS + 0.5) * repetition,
    (Math.max(most, EXACT_HARMONICS) + 1) * repetition,
    samples,
  );
  // The terms m and −m together are even·cos + odd·sin of the angle 2π·m·frep·t.
  const [evenRe, evenIm, oddRe, oddIm] = [0, 1, 2, 3].map(() => new Float64Array(most + 1));
  for (let m = 1; m <= most; m++) {
    const read = m <= EXACT_HARMONICS ? response : smooth;
    const [upper, lower] = [read(m * repetition + modulation), read(m * repetition - modulation)];
    evenRe[m] = upper.re + lower.re;
    evenIm[m] = upper.im - lower.im;
    oddRe[m] = -(upper.im + lower.im);
    oddIm[m] = upper.re - lower.re;
  }
  const centre = response(modulation);
  return delays.map((delay) => {
    const count = harmonicsFor(delay, train, reach);
    const perHarmonic = (gapToPulse(delay, train) * repetition) / reach;
    const turnCos = Math.cos(2 * Math.PI * repetition * delay);
    const turnSin = Math.sin(2 * Math.PI * repetition * delay);
    let { re, im } = centre;
    for (let m = 1, cos = turnCos, sin = turnSin; m <= count; m++) {
      const square = m * perHarmonic * (m * perHarmonic);
      const window = Math.exp(-square * square);
      re += window * (evenRe[m] * cos + oddRe[m] * sin);
      im += window * (evenIm[m] * cos + oddIm[m] * sin);
      const turned = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turned;
    }
    return complex(re, im);
  });
}
