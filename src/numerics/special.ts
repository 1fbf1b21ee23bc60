/** The error function, to about 1e-15 absolute, by its series of positive terms. */
export function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let term = x;
  let total = x;
  for (let n = 1; Math.abs(term) > 1e-17 * Math.abs(total); n++) {
    term *= (2 * x * x) / (2 * n + 1);
    total += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total;
}

/** ∫₀^length exp(−rate·x) dx, for any rate from 0 up. */
export const decayIntegral = (rate: number, length: number): number =>
  rate === 0 ? length : -Math.expm1(-rate * length) / rate;
