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

/** Γ(x) for x > 0, by Stirling's series after a shift, to about 1e-13. */
export function gamma(x: number): number {
  if (x < 15) return gamma(x + 1) / x;
  const series = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / 1680 / x ** 2) / x ** 2) / x ** 2) / x;
  return Math.sqrt((2 * Math.PI) / x) * Math.exp(x * Math.log(x) - x + series);
}

/** ∫₀^length exp(−rate·x) dx, for any rate from 0 up. */
export const decayIntegral = (rate: number, length: number): number =>
  rate === 0 ? length : -Math.expm1(-rate * length) / rate;
