import { gamma } from '../../../numerics/special';

/** A sum of exponential memories, each relaxing at its rate towards ofFlux·q − ofFourier·f. */
export interface Poles {
  rates: number[];
  ofFlux: number[];
  ofFourier: number[];
  /** What memories too slow to be listed add to q and to f at once. */
  steadyFlux: number;
  steadyFourier: number;
}

export interface Lags {
  fluxLag: number;
  gradientLag: number;
  poles?: Poles;
}

const NO_POLES: Poles = { rates: [], ofFlux: [], ofFourier: [], steadyFlux: 0, steadyFourier: 0 };

/**
 * How a flux q follows the Fourier flux f = −k·∂T/∂x:  q + τq ∂q/∂t = f + τT ∂f/∂t, plus any poles.
 * The first memory is w = τq·q − τT·f, which never jumps. In an implicit stage, q = remembered + gain·f.
 * A point's memories lie `stride` apart.
 */
export class LagLaw {
  readonly memories: number;
  gain = 1;
  /** The weight of w in what is remembered. */
  ofMemory = 0;
  private readonly poles: Poles;
  private readonly keeps: Float64Array;
  private h = NaN;

  constructor(readonly lags: Lags) {
    this.poles = lags.poles ?? NO_POLES;
    this.memories = 1 + this.poles.rates.length;
    this.keeps = new Float64Array(this.memories - 1);
  }

  prepare(h: number): this {
    if (h === this.h) return this;
    const { rates, ofFlux, ofFourier, steadyFlux, steadyFourier } = this.poles;
    let onFlux = 1 + steadyFlux;
    let onFourier = 1 + steadyFourier;
    for (let m = 0; m < rates.length; m++) {
      this.keeps[m] = 1 / (1 + h * rates[m]);
      onFlux += this.keeps[m] * ofFlux[m];
      onFourier += this.keeps[m] * ofFourier[m];
    }
    this.h = h;
    this.ofMemory = 1 / (this.lags.fluxLag + h * onFlux);
    this.gain = (this.lags.gradientLag + h * onFourier) * this.ofMemory;
    return this;
  }

  remembered(known: Float64Array, at: number, stride: number): number {
    let slow = 0;
    for (let m = 1; m < this.memories; m++) slow += this.keeps[m - 1] * known[at + m * stride];
    return (known[at] + this.h * slow) * this.ofMemory;
  }

  /** Writes a point's memories at the end of the stage. @returns its flux */
  advance(known: Float64Array, at: number, stride: number, fourier: number, out: Float64Array): number {
    const flux = this.remembered(known, at, stride) + this.gain * fourier;
    const { ofFlux, ofFourier } = this.poles;
    out[at] = this.lags.fluxLag * flux - this.lags.gradientLag * fourier;
    for (let m = 1; m < this.memories; m++) {
      const keep = this.keeps[m - 1];
      out[at + m * stride] =
        keep * known[at + m * stride] + (1 - keep) * (ofFlux[m - 1] * flux - ofFourier[m - 1] * fourier);
    }
    return flux;
  }
}

/** The same lag on the flux, and none on what drives it. */
export const fluxLagOnly = ({ fluxLag, poles }: Lags): Lags => ({
  fluxLag,
  gradientLag: 0,
  poles: poles && { ...poles, ofFourier: poles.rates.map(() => 0), steadyFourier: 0 },
});

/** The coefficient of a Caputo derivative of this order that stands for the lag: τ^order/Γ(1 + order). */
export const caputoCoefficient = (lag: number, order: number): number =>
  lag === 0 && order > 0 ? 0 : lag ** order / gamma(1 + order);

/**
 * (1 + a·D^α) q = (1 + b·D^β) f as a sum of exponentials, so that a step's cost does not grow with the history.
 * s^α = (sin πα/π) ∫ λ^α·s/(s + λ) d(ln λ), by the trapezoid rule, whose error is about exp(−2π²/spacing). Poles far
 * slower than the run act at once, and those far faster than the shortest time act as a plain lag. So orders of 0 and 1 are exact.
 */
export function fractionalLags(
  { fluxLag, gradientLag }: Lags,
  orders: readonly number[],
  shortest: number,
  duration: number,
  accuracy: number,
): Lags {
  const spacing = (2 * Math.PI ** 2) / Math.log(10 / accuracy);
  const slowest = accuracy ** 0.7 / duration;
  const count = Math.ceil(Math.log(1 / (accuracy ** 0.7 * shortest * slowest)) / spacing) + 1;
  const rates = Array.from({ length: count }, (_, m) => slowest * Math.exp(m * spacing));
  const [flux, fourier] = [fluxLag, gradientLag].map((lag, i) => {
    const order = orders[i];
    const coefficient = caputoCoefficient(lag, order);
    // A geometric tail, whose sine and ratio both vanish at one end of the orders.
    const tail = (power: number) =>
      power === 0 ? 1 : (spacing * Math.sin(Math.PI * power)) / Math.PI / Math.expm1(power * spacing);
    return {
      weights: rates.map(
        (rate) => (coefficient * spacing * Math.sin(Math.PI * order) * rate ** order) / Math.PI,
      ),
      steady: coefficient * tail(order) * slowest ** order,
      lag: coefficient * tail(1 - order) * rates[count - 1] ** (order - 1),
    };
  });
  return {
    fluxLag: flux.lag,
    gradientLag: fourier.lag,
    poles: {
      rates,
      ofFlux: flux.weights,
      ofFourier: fourier.weights,
      steadyFlux: flux.steady,
      steadyFourier: fourier.steady,
    },
  };
}
